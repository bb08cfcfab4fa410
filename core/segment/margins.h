/* Software often puts a photograph on a flat color: a frame, a margin, a microscope's caption bar,
 * or the corners that are left when it is turned. */

#pragma once

#include "samples.h"

/* Finds the box that lies inside straight margins. It is a whole slice if there are none. */
gboolean dt_find_margins (const DtSamples *samples, DtBox *inside, GError **error);

/* Returns the gray that all four corners have, or else NaN. */
double dt_find_corner_gray (const DtSamples *samples);

/* The same box of each slice of a picture. */
typedef struct
{
  DtSamples samples;
  const DtSamples *whole;
  DtBox box;
} DtCrop;

void dt_crop_init (DtCrop *crop, const DtSamples *whole, DtBox box);

/* Moves a byte for each pixel of the crop to its place in the whole, and clears the others. */
void dt_crop_spread (const DtCrop *crop, guint8 *bytes);
