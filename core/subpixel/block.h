/* A block is a square of pixels that are measured together, to one batch of segments after another.
 */

#pragma once

#include "edge.h"

typedef struct
{
  const DtEdge *edge;
  int left; /* the block's place on the grid, in patches */
  int top;
  guint open; /* a bit for each patch that has to be measured */
  float squares[DT_BLOCK_PATCHES * DT_BLOCK_PATCHES][DT_PATCH * DT_PATCH];
  DtSegmentBatch batch;
} DtBlock;

/* Adds to the batch the segments of a strip's patches from @first up to @beyond. A batch that
 * becomes full is measured. */
void dt_block_collect (DtBlock *block, int strip, int first, int beyond);

/* Lowers the distances of the open patches to those of the batch, and empties the batch. */
void dt_block_measure_batch (DtBlock *block);
