/* Prepares strokes for a pen plotter, which is slow to lift its pen and to move it. */

#pragma once

#include "lines.h"

/* Joins the strokes that end in one point, the straightest pair first. Also joins two that point at
 * each other across at most @max_gap pixels that are not in the @shape. */
gboolean dt_lines_join (DtLines *lines, const DtPicture *shape, double max_gap, GError **error);

/* Drops the strokes that are shorter than @min_length. If they are to be @sorted, each of the rest
 * is the one with an end nearest to where the pen was lifted, and starts at that end. */
gboolean dt_lines_arrange (DtLines *lines, double min_length, gboolean sorted, GError **error);

typedef struct
{
  double drawn;
  double travel; /* with the pen lifted, from the first stroke to the last */
} DtPenFigures;

/* Measures in a unit in which a pixel has this @size. */
DtPenFigures dt_lines_measure (const DtLines *lines, DtXY size);
