/* Row kernels that are the same at every level: the reference, and the path for long sides and
 * oblong pixels. */

#pragma once

#include "core/include/dt.h"

/* Adds the steps along a row of cells, in both directions. @result may be @cells. */
void dt_scan_packed (const gint64 *packed, int n, gint64 weight, gint64 *result);

/* A line of pixels, each with a feature some way off the line. */
typedef struct
{
  const double *squares; /* of those ways; may be infinite */
  int n;
  double step_square;
  gboolean chessboard; /* take the larger of the two squares, not their sum */
} DtLineSearch;

/* The squared distance from pixel @x to the feature of pixel @u. */
static inline double
dt_line_cost (const DtLineSearch *search, int x, int u)
{
  double along = search->step_square * ((double) (x - u) * (x - u));

  return search->chessboard ? MAX (along, search->squares[u]) : along + search->squares[u];
}

/* Finds the u of least cost for each x, by halving: it never moves left as x grows. Under
 * Euclidean distance it is the leftmost such u. */
void dt_search_line (const DtLineSearch *search, gint32 *winners);
