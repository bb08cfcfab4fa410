/* These are the terms that gap-search.c shares with the sweeps of shape/gaps.c. */

#pragma once

#include "kernels.h"

/* A column that has met nothing has object 0 at this row. */
#define DT_NO_SIGHTING (-1000000000)

/* This square is larger than that of any gap, and smaller than that of the way to no sighting. */
#define DT_NO_GAP 5e17

/* Objects are counted from 1 here, and 0 is none. */
typedef struct
{
  double square;
  guint32 object;
} DtGap;

static inline void
dt_keep_nearer (DtGap *best, DtGap gap)
{
  /* Among many objects a branch could not be predicted. */
  guint32 wins = -(guint32) ((gap.square < best->square) |
                             ((gap.square == best->square) & (gap.object < best->object)));

  best->object ^= (best->object ^ gap.object) & wins;
  best->square = MIN (gap.square, best->square);
}

/* A run of one object's pixels in a row. Both columns belong to it. */
typedef struct
{
  int left;
  int right;
  gint32 object;
} DtGapRun;

/* Each column remembers the last object that it met, and the last other one before that. */
struct DtGapSearch
{
  int width;     /* all arrays but `gaps` go on for DT_MAX_LANES columns without a sighting */
  double size_x; /* of a pixel */
  double size_y;
  gint32 *objects[2];
  gint32 *rows[2];
  gint32 *scratch;
  DtGap *gaps; /* the best so far of each object, from object 1 on */

  /* The row that is met next. */
  int row;
  DtGapRun *runs;
  int n_runs;
};
