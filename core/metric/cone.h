/* Between two neighboring steps of a mask, shortest paths take those two alone (Montanari 1968),
 * so the distance at (1, slope) is a straight line. */

#pragma once

#include "core/include/dt.h"

#include <math.h>

typedef struct
{
  double start; /* at slope 0 */
  double rise;
} DtCone;

/* @low must have the lesser slope. */
static inline DtCone
dt_cone_new (DtStep low, DtStep high)
{
  double area = low.dx * high.dy - low.dy * high.dx;

  return (DtCone) { (low.weight * high.dy - high.weight * low.dy) / area,
                    (high.weight * low.dx - low.weight * high.dx) / area };
}

/* The slope from @least to @most at which the line most exceeds the Euclidean distance: Borgefors
 * 1986, equation 8. */
static inline double
dt_cone_peak (DtCone cone, double least, double most)
{
  double slope = fabs (cone.rise) < 1 ? cone.rise / sqrt (1 - cone.rise * cone.rise)
                                      : copysign (INFINITY, cone.rise);

  return CLAMP (slope, least, most);
}
