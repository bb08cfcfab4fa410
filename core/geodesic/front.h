/* A front is the cost of the cheapest path to each corner of the pixels. march.c moves it over the
 * picture, and descent.c follows it back.
 *
 * Pixels are squares of one cost each, so a path is straight within a pixel, and comes in through
 * one of its sides. Here the corner (x, y) is the upper left one of the pixel (x, y). */

#pragma once

#include "core/base/base.h"

typedef struct
{
  int size[2]; /* in pixels */
  double spacing[2];
  const float *costs;
  guint8 *sources; /* a bit for each pixel */

  /* A corner that is not settled has a negative total, or NaN if no path may pass it. There is a
   * margin of such corners around the picture. */
  double *totals;
} DtFront;

static inline double *
dt_front_total (const DtFront *front, int x, int y)
{
  return front->totals + (y + 1) * ((gssize) front->size[0] + 2) + x + 1;
}

static inline gsize
dt_front_pixel (const DtFront *front, int x, int y)
{
  return (gsize) y * front->size[0] + x;
}

static inline float
dt_front_cost (const DtFront *front, int x, int y)
{
  return (guint) x < (guint) front->size[0] && (guint) y < (guint) front->size[1]
           ? front->costs[dt_front_pixel (front, x, y)]
           : INFINITY;
}

/* The pixel must be in the picture. */
static inline gboolean
dt_front_is_source (const DtFront *front, int x, int y)
{
  gsize pixel = dt_front_pixel (front, x, y);

  return front->sources[pixel / 8] >> pixel % 8 & 1;
}

/* The side of a pixel that runs along @axis. @far is 0 for the upper or left one, and else 1. */
typedef struct
{
  DtPoint pixel;
  int axis;
  int far;
} DtPixelSide;

/* Returns the cost of the cheapest path that comes in through a side, to a point that lies @along
 * that side and @away from it, both in pixels. @entry gets how far along the side it comes in. */
double dt_front_enter (const DtFront *front, DtPixelSide side, double along, double away,
                       double *entry);

/* Works like dt_ways_follow(). */
gsize dt_front_descend (const DtFront *front, DtPoint end, DtXY *points, gsize room);
