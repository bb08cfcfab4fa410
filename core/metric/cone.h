/* A cone is the range of directions between two neighboring steps of a mask. Shortest paths in it
 * take only those two steps (Montanari 1968), so the distance at (1, slope) is a straight line. */

#pragma once

#include "core/include/dt.h"

#include <math.h>

typedef struct
{
  double start; /* the line's value at slope 0 */
  double rise;
} DtCone;

/* The step @low must have the smaller slope. */
static inline DtCone
dt_cone_new (DtStep low, DtStep high)
{
  double area = low.dx * high.dy - low.dy * high.dx;

  return (DtCone) { (low.weight * high.dy - high.weight * low.dy) / area,
                    (high.weight * low.dx - low.weight * high.dx) / area };
}

/* Returns the slope from @min_slope to @max_slope at which the line most exceeds the Euclidean
 * distance (Borgefors 1986, equation 8). */
static inline double
dt_cone_peak (DtCone cone, double min_slope, double max_slope)
{
  double slope = fabs (cone.rise) < 1 ? cone.rise / sqrt (1 - cone.rise * cone.rise)
                                      : copysign (INFINITY, cone.rise);

  return CLAMP (slope, min_slope, max_slope);
}
