#include "block.h"

void
dt_block_measure_batch (DtBlock *block)
{
  const DtKernels *kernels = dt_kernels ();

  if (block->batch.n == 0)
    return;

  kernels->prepare_batch (&block->batch);
  for (guint left = block->open; left; left &= left - 1)
    {
      int i = __builtin_ctz (left);
      DtPoint corner = { i % DT_BLOCK_PATCHES * DT_PATCH, i / DT_BLOCK_PATCHES * DT_PATCH };

      kernels->measure_patch (&block->batch, corner, block->edge->options.metric,
                              block->edge->limit, block->squares[i]);
    }

  block->batch.n = 0;
}

void
dt_block_collect (DtBlock *block, int strip, int first, int beyond)
{
  const DtEdge *edge = block->edge;
  const guint32 *starts = dt_edge_get_starts (edge, strip);
  const DtSegment *segments = edge->strips[strip].segments;
  guint32 end = starts[MIN (beyond, edge->x.n_patches)];
  DtSegmentBatch *batch = &block->batch;
  int left = block->left * DT_PATCH * DT_SEGMENT_STEPS;
  int top = (block->top - strip) * DT_PATCH * DT_SEGMENT_STEPS;

  for (guint32 i = starts[MAX (first, 0)]; i < end;)
    {
      int n = batch->n;

      for (; i < end && n < DT_BATCH_SIZE; i++, n++)
        {
          batch->x[n] = (float) (segments[i].x - left) / DT_SEGMENT_STEPS;
          batch->y[n] = (float) (segments[i].y - top) / DT_SEGMENT_STEPS;
          batch->along_x[n] = (float) segments[i].to_x / DT_DIRECTION_STEPS;
          batch->along_y[n] = (float) segments[i].to_y / DT_DIRECTION_STEPS;
        }
      if ((batch->n = n) == DT_BATCH_SIZE)
        dt_block_measure_batch (block);
    }
}
