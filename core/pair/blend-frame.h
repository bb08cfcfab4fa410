/* A frame is the mix of two keys' distances at one time. Its shape is where the mix is positive.
 *
 * Where the keys do not overlap, as a ring and a dot in its middle do not, the plain mix is
 * negative all the way from one to the other. Such keys are mixed by squares instead. Each key
 * gives how far a pixel is below its peak, and the root of the weighted squares of these two depths
 * has a valley that moves evenly from one key to the other. The valley is filled until the shape
 * has the area that is due at that time. */

#pragma once

#include "blend.h"

#include "core/kernels/mix.h"

/* At most this many pixels are mixed at a time: some patches, and one more pixel at each end. */
#define DT_BLEND_PATCHES 128
#define DT_BLEND_SPAN (DT_BLEND_PATCHES * DT_PATCH + 2)

typedef struct
{
  const DtBlend *blend;
  DtPoint corner; /* of the grid, in the picture */
  DtBox drawn;    /* see dt_blend_get_drawn() */
  DtMix mix;
  guint8 *coverage;
} DtFrame;

/* Mixes @n pixels of the grid from (@x, @y). */
static inline void
dt_frame_mix (const DtFrame *frame, int x, int y, int n, float *mix)
{
  dt_kernels ()->mix_keys (&frame->mix, y * frame->mix.stride + x, n, mix);
}

/* Returns the mix in the middle of the patch whose corner is at (@left, @top). */
static inline float
dt_frame_mix_middle (const DtFrame *frame, int left, int top)
{
  return dt_mix_get (&frame->mix, (top + DT_PATCH / 2) * frame->mix.stride + left + DT_PATCH / 2,
                     frame->mix.by_squares);
}

/* Sets the level of a frame that is mixed by squares. */
gboolean dt_frame_find_level (DtFrame *frame, const DtControl *control, GError **error);
