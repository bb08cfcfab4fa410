/* The background of a layer is what lies along its frame. */

#pragma once

#include "shades.h"

/* Pixels with less alpha than this count as clear. */
#define DT_CLEAR_ALPHA 8

#define DT_N_TERMS 6

typedef struct
{
  /* For each color, the factors of 1, x, y, x², y² and xy, where x and y run from −1 to 1. Only the
   * first is not 0, unless the layer is lit unevenly. */
  float terms[3][DT_N_TERMS];
  gboolean is_even;

  double noise;       /* the standard deviation of the frame about that surface, in shades */
  gboolean is_grainy; /* that is the grain of paper, and not the content of a photograph */
  double clear_share; /* of the frame's pixels */
  double other_share; /* of the frame's visible pixels, that differ clearly from the background */
  gboolean is_patchwork; /* the frame has flat runs of many values, as a label image has */
} DtBackground;

gboolean dt_background_find (DtBackground *background, const DtSource *source,
                             const DtShades *shades, GError **error);

/* Writes one color's shades for @n pixels from (@x, @y) of a slice. */
void dt_background_get_span (const DtBackground *background, const GeglRectangle *area, int color,
                             int x, int y, int n, guint8 *shades);
