/* What beams.c and light.c share. The first decides which beam moves next, and the second moves it.
 */

#pragma once

#include "beam-queue.h"
#include "terrain.h"

/* A beam is split once it is this many pixels wide. */
#define WIDEST_BEAM 32

/* Walls and beaten pixels can cut a beam into at most this many pieces in one line. */
#define MAX_PIECES (WIDEST_BEAM + 8)

typedef struct
{
  DtTerrain *terrain;
  double half[2]; /* half a pixel's width and height */
  int size[2];
  gsize stride[2];
  guint8 *turned; /* a bit for each pixel, set once its corner has been taken */
  DtBeamQueue queue;
  gboolean is_trial; /* beams light their pixels, but nothing is queued */
  gsize work;
} Light;

/* The pixels that a beam crosses next. */
typedef struct
{
  int number;  /* the line's coordinate along the beam's axis */
  gsize start; /* the index of its pixel 0 */
  gsize step;  /* from one of its pixels to the next */
  int center;  /* the root's position across the beam */
} Line;

typedef struct
{
  int n;
  struct
  {
    double low;
    double high;
  } slopes[MAX_PIECES];
} Pieces;

static inline double
measure (const Light *light, int axis, double along, double across)
{
  along *= light->half[axis];
  across *= light->half[!axis];
  return sqrt (along * along + across * across);
}

static inline DtPlace
get_place (const Light *light, const int at[2])
{
  return 2 * (DtPlace) dt_terrain_index (light->terrain, at[0] / 2, at[1] / 2) + at[0] % 2;
}

static inline gboolean
has_turned (const Light *light, gsize pixel)
{
  return light->turned[pixel / 8] >> pixel % 8 & 1;
}

/* The beam touches a wall's corner. That lies on the @side (±1) of the open @pixel, and at the end
 * of the line that is @ahead (±1). It is queued if the three other pixels around it are open,
 * or if paths may slip between two walls there. */
gboolean dt_light_touch_corner (Light *light, const DtBeam *beam, const Line *line, int pixel,
                                int side, int ahead, GError **error);

/* Moves a beam through its next line, and gives the pieces that come out. */
gboolean dt_light_cross_line (Light *light, const DtBeam *beam, Pieces *pieces, GError **error);
