/* Arithmetic on places and vectors in the plane. */

#pragma once

#include "core/include/dt.h"

#include <math.h>

static inline DtXY
dt_xy_minus (DtXY a, DtXY b)
{
  return (DtXY) { a.x - b.x, a.y - b.y };
}

static inline DtXY
dt_xy_plus (DtXY a, DtXY b)
{
  return (DtXY) { a.x + b.x, a.y + b.y };
}

static inline DtXY
dt_xy_step (DtXY from, DtXY direction, double length)
{
  return (DtXY) { from.x + length * direction.x, from.y + length * direction.y };
}

static inline DtXY
dt_xy_mix (DtXY a, DtXY b, double t)
{
  return dt_xy_step (a, dt_xy_minus (b, a), t);
}

static inline double
dt_xy_dot (DtXY a, DtXY b)
{
  return a.x * b.x + a.y * b.y;
}

static inline double
dt_xy_cross (DtXY a, DtXY b)
{
  return a.x * b.y - a.y * b.x;
}

static inline double
dt_xy_length (DtXY vector)
{
  return sqrt (dt_xy_dot (vector, vector));
}

static inline double
dt_xy_distance (DtXY a, DtXY b)
{
  return dt_xy_length (dt_xy_minus (a, b));
}

static inline DtXY
dt_xy_normalize (DtXY vector)
{
  double length = dt_xy_length (vector);

  return length > 0 ? (DtXY) { vector.x / length, vector.y / length } : vector;
}
