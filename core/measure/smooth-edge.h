/* The edge of a picture's objects as it was before it was cut into pixels. */

#pragma once

#include "core/base/array.h"
#include "core/shape/domain.h"

/* The edge is a set of points, at most a pixel apart. Start with all zero. */
typedef struct
{
  const DtDomain *domain;
  DtArray points;  /* strip after strip of rows, and in each strip from left to right */
  guint32 *starts; /* the first point in each column of each strip, and then their number */
} DtSmoothEdge;

/* @coverage has the picture's stride and bytes as in dt-subpixel.h, or is NULL. The edge must be
 * cleared even after a failure. */
gboolean dt_smooth_edge_trace (DtSmoothEdge *edge, const DtDomain *domain, const guint8 *coverage,
                               const DtControl *control, GError **error);
void dt_smooth_edge_clear (DtSmoothEdge *edge);

/* Moves a @center that is within a pixel of the middle of a stroke to that middle. Returns the
 * diameter of the largest disc there. A good @guess at its radius saves time. Both are in the
 * domain's own lengths. */
double dt_smooth_edge_fit_disc (const DtSmoothEdge *edge, DtXY *center, double guess);
