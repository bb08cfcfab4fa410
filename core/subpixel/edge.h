/* This is the inside of a traced edge. Its segments are sorted into patches, on a grid that covers
 * the result and as much around it as can matter. */

#pragma once

#include "segments.h"

#include "core/base/array.h"
#include "core/base/box.h"
#include "core/include/dt-subpixel.h"
#include "core/kernels/kernels.h"

/* The side of a block, in patches. */
#define DT_BLOCK_PATCHES (DT_EDGE_BLOCK / DT_PATCH)

/* A strip is a row of patches. The y of its segments counts from its top row. */
typedef struct
{
  DtSegment *segments;
  int next; /* the first strip from this one on that has segments */
} DtStrip;

/* An axis describes the picture and the grid along x or along y. */
typedef struct
{
  int size;
  gboolean wraps;
  int pad;    /* the pixels from the grid's start to the result's; a whole number of patches */
  int length; /* the pixels that are traced, from the grid's start */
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
  float limit;     /* max_distance, or a finite number beyond all distances */
  DtStrip *strips; /* with one more at the end, of which only `next` is used */

  /* For each strip, this has the index of each patch's first segment, and then the strip's number
   * of segments. */
  guint32 *starts;

  /* This has each patch's distance, in patches, to the nearest one with a segment. It is NULL if
   * there are no segments. */
  float *gaps;
  DtTree *tree; /* NULL if no pixel has to look far */
};

/* Returns @n bytes of coverage, starting at (@x, @y) of the result, which may lie anywhere. They
 * are the picture's own bytes if possible, and are otherwise written to @spare. */
const guint8 *dt_edge_get_coverage (const DtEdge *edge, int x, int y, int n, guint8 *spare);

/* Appends the ends of the segments, as DtXY in the result, if they lie in a pixel of the @box. */
gboolean dt_edge_list_ends (const DtEdge *edge, DtBox box, DtArray *ends, GError **error);

/* Returns the @end (±1) of a strip's segment, on the grid. */
static inline DtXY
dt_segment_get_end (const DtSegment *segment, int strip, int end)
{
  return (DtXY) { (double) segment->x / DT_SEGMENT_STEPS +
                    (double) end * segment->to_x / DT_DIRECTION_STEPS,
                  (double) segment->y / DT_SEGMENT_STEPS +
                    (double) end * segment->to_y / DT_DIRECTION_STEPS + strip * DT_PATCH };
}

static inline guint32 *
dt_edge_get_starts (const DtEdge *edge, int strip)
{
  return edge->starts + (gsize) strip * (edge->x.n_patches + 1);
}
