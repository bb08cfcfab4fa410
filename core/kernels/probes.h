/* A template is matched by laying its points down as probes on a pyramid of distances. These are
 * the terms that probes.c shares with the search in pair/tile-search.c. */

#pragma once

#include "kernels.h"

/* This many squares of pivots are tried at once. */
#define DT_RUN_SQUARES 16

/* The sums are looked at after each batch of this many probes. */
#define DT_PROBE_BATCH 32

/* Bounds count no distance as more than this many steps, so that the sum of 16 squared distances
 * fits in 16 bits. */
#define DT_MOST_STEPS 63

/* This turns and scales points, and gives them in pixels. */
typedef struct
{
  double xx, xy, yx, yy;
} DtTurn;

static inline DtXY
dt_turn_apply (const DtTurn *turn, DtXY point)
{
  return (DtXY) { turn->xx * point.x + turn->xy * point.y,
                  turn->yx * point.x + turn->yy * point.y };
}

/* Rounds to the nearest pixel. Halves go up, also those that an inexact sine has left just short.
 */
static inline int
dt_round_to_pixel (double value)
{
  return (int) (value + (4 * DT_MAX_SIDE + 0.500001)) - 4 * DT_MAX_SIDE;
}

/* Returns where a level of the pyramid keeps a pixel. pair/pyramid.h explains the order. */
static inline guint32
dt_level_locate (guint32 width, int level, guint32 x, guint32 y)
{
  return y * width + (x & ((1u << level) - 1)) * (width >> level) + (x >> level);
}

typedef struct
{
  guint32 places[DT_PROBE_BATCH]; /* what each probe reads for the square at the corner */
  guint8 plays[DT_PROBE_BATCH];   /* by how many steps its distance could be less */
} DtProbeBatch;

struct DtProbes
{
  const DtXY *points;
  int n_points;
  DtXY pixel; /* the size of one */

  /* One level of the pyramid. */
  const guint8 *bytes;
  int width;
  int level;
  guint8 cap;  /* no distance counts as more than this many steps */
  float slope; /* a move of length 1 changes a distance by at most this many steps */

  /* The template is laid down with its pivot at the corner. */
  DtPoint corner;
  DtTurn turn;
  double turning; /* how far the angle can differ from that of the turn, in radians */
  double scaling; /* and by what share the scale can */

  /* Probes are laid as they are needed. Whoever changes the members above sets `n_laid` to 0. */
  DtProbeBatch *batches;
  int n_laid;
  gsize n_read; /* counts the batches that were read, as a measure of effort */

  float sums[DT_RUN_SQUARES]; /* of the squares that the last sifting has kept */
};
