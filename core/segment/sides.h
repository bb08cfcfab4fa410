/* Decides which of two sides is the background. */

#pragma once

#include "core/base/base.h"

typedef struct
{
  gboolean is_background; /* the pixels that were put forward are the background */
  gboolean is_close;      /* the other answer is about as good */
  double frame_share;     /* how much of the frame they have */
} DtVerdict;

/* Returns how far in from a picture's border a thin line around it has ended, or 0 if the picture
 * is too small to have one. */
static inline int
dt_frame_depth (int width, int height)
{
  return MIN (width, height) < 100 ? 0 : MIN (width, height) / 40;
}

/* Puts forward the pixels whose bytes are at least @level. Those whose @values are NaN are on
 * neither side, and the frame runs inside them. @values may be NULL. */
gboolean dt_judge_sides (const DtPicture *picture, const float *values, int level,
                         DtVerdict *verdict, GError **error);
