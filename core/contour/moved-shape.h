/* A shape whose edge has been moved. Its arrays cover the picture and a margin around it. */

#pragma once

#include "core/include/dt-subpixel.h"

typedef struct
{
  int margin;
  int width;
  int height;
  guint8 *coverage;
  float *depth;    /* how far inside the new edge each pixel is; exact only near it */
  DtEdge *edge;    /* where the last move started */
  int edge_margin; /* how far the edge's own result reaches beyond the arrays */
  double last_move;
  DtMetric metric;
  guint8 *filled; /* the picture without its holes, if they were to be filled */
} DtOffset;

/* Returns the index of the picture's pixel (@x, @y), which may lie in the margin. */
static inline gsize
dt_offset_get_index (const DtOffset *offset, int x, int y)
{
  return (gsize) (y + offset->margin) * offset->width + (x + offset->margin);
}
