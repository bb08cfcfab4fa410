/* The queue of beams.c. It holds beams, and corners of walls from which new beams will start. The
 * one with the shortest path so far comes out first. */

#pragma once

#include "core/base/heap.h"

/* A beam is the rays from a root between two slopes. It moves along one axis, a line of pixels at a
 * time, and its slopes lie from −1 to 1. Positions count half pixels, so that centers are even and
 * corners are odd. */
typedef struct
{
  double key;  /* no path through the rest of the beam is shorter than this */
  double base; /* the length of the path to the root */
  double low;
  double high;
  int root[2]; /* x and y */
  int depth;   /* from the root to the centers of the next line; 0 if this is a corner */
  guint32 origin;

  /* For a corner, which is the root of beams to come, this is where its path comes from. */
  int parent[2];

  int axis; /* 0 for x and 1 for y */
  int sign;
} DtBeam;

/* A queue that is all zero is empty. */
typedef struct
{
  DtArray slots; /* the beams stay here, so that the heap has little to move */
  gsize first_free;
  DtHeap heap;
} DtBeamQueue;

gboolean dt_beam_queue_add (DtBeamQueue *queue, const DtBeam *beam, GError **error);

/* Returns FALSE if the queue is empty. */
gboolean dt_beam_queue_take (DtBeamQueue *queue, DtBeam *beam);

void dt_beam_queue_clear (DtBeamQueue *queue);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtBeamQueue, dt_beam_queue_clear)
