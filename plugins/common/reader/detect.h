/* Finds the shape of a layer: what differs from the background. docs/shapes.md gives the rules. */

#pragma once

#include "plugins/common/notice.h"
#include "plugins/common/source.h"

typedef struct
{
  int level;         /* a pixel of at least this strength belongs to the shape; from 1 to 255 */
  int ink;           /* the strength of a pixel that the shape covers completely */
  gboolean by_alpha; /* the shape is what is opaque, and the strength is alpha */
  gboolean is_hard;  /* it has no anti-aliasing */
  gboolean is_noisy; /* the background has grain */
} DtDetection;

/* Writes how far each pixel differs from the background, from 0 to 255, and finds the level. A
 * @threshold of 0.5 leaves that as it was found; 0 moves it to the background, and 1 to the ink. */
gboolean dt_detect (const DtSource *source, double threshold, guint8 *strengths,
                    DtDetection *detection, DtNotice *notice, const DtControl *control,
                    GError **error);
