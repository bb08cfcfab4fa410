/* Finds how the colors of a photograph are best turned into one number. */

#pragma once

#include "samples.h"

typedef struct
{
  float weights[3];

  /* If this is not 0, the number is instead the distance from the backdrop's color, times this, and
   * added to the backdrop's mean. */
  float sign;
  float backdrop[3];
} DtColorMix;

#define DT_LUMINANCE ((DtColorMix) { { 0.2125f, 0.7154f, 0.0721f } })

/* Takes the direction in which the colors of the @rows vary most. If things of several colors lie
 * on a plain backdrop, which the @frame shows, no one direction would show them all. */
DtColorMix dt_color_mix_find (const DtExcerpt *rows, const DtExcerpt *frame);

/* Mixes three planes of @n values each into the first. */
void dt_color_mix_apply (const DtColorMix *mix, float *planes, int n);
