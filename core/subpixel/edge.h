/* A traced edge. Its segments are filed by cell, on a grid that covers the result and as much
 * around it as can matter. */

#pragma once

#include "segments.h"

#include "core/include/dt-subpixel.h"
#include "core/kernels/kernels.h"
#include "core/base/base.h"

/* The side of a block, in patches. */
#define DT_BLOCK_PATCHES (DT_EDGE_BLOCK / DT_PATCH)

/* A row of cells. The y of its segments counts from its top row. */
typedef struct
{
  DtSegment *segments;
  int next; /* the first strip from this one on that has any */
} DtStrip;

/* One direction of the picture. */
typedef struct
{
  int size;
  gboolean wraps;
  int pad;    /* from the grid's start to the result's: a whole number of cells */
  int length; /* of what is traced, from the grid's start */
  int n_patches;
} DtAxis;

typedef struct DtTree DtTree;

struct DtEdge
{
  DtPicture picture;
  DtEdgeOptions options;
  DtAxis x;
  DtAxis y;
  int fill;        /* the coverage beyond a side that does not wrap, or −1 to repeat that side */
  float limit;     /* finite */
  DtStrip *strips; /* and one more, for its `next` */
  guint32 *starts; /* of each cell's segments in their strip, and then the end of the last */
  float *gaps;  /* from each cell to the nearest that has a segment, in cells; NULL if none has */
  DtTree *tree; /* NULL if no pixel has to look far */
};

/* Returns @n bytes of coverage from (@x, @y) of the result, which may lie anywhere. They are the
 * picture's own, or written to @spare. */
const guint8 *dt_edge_get_coverage (const DtEdge *edge, int x, int y, int n, guint8 *spare);

static inline guint32 *
dt_edge_get_starts (const DtEdge *edge, int strip)
{
  return edge->starts + (gsize) strip * (edge->x.n_patches + 1);
}
