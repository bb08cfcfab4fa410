/* The same box of each slice of a picture, which can be read as a picture of its own. */

#pragma once

#include "samples.h"

typedef struct
{
  DtSamples samples;
  const DtSamples *whole;
  DtBox box;
} DtCrop;

void dt_crop_init (DtCrop *crop, const DtSamples *whole, DtBox box);

/* Moves a byte for each pixel of the crop to its place in the whole, and clears the others. */
void dt_crop_spread (const DtCrop *crop, guint8 *bytes);
