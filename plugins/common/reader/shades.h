/* A layer's pixels on one scale, whatever its precision, for detection.
 *
 * A shade is a channel under the sRGB curve, from 0 to 255, as an 8-bit layer stores it. A deeper
 * layer that uses only a small part of its range, or goes beyond it, is stretched to fill the
 * scale. One that was converted from 8 bits gets its 8-bit values back. */

#pragma once

#include "plugins/common/source.h"

typedef struct
{
  const Babl *format; /* in which the source is to be read */
  int n_colors;
  gboolean has_alpha;
  gboolean is_bytes; /* the pixels are shades as they are */
  guint32 zero;      /* the stored number that stands for zero */
  float gain;        /* a shade is (value − offset) × gain */
  float offset;
  float highest; /* the highest value of a deeper layer, where 1 is white */
} DtShades;

gboolean dt_shades_init (DtShades *shades, const DtSource *source, const DtControl *control,
                         GError **error);

/* Converts @n pixels, at most DT_LONGEST_SPAN, to an array for each color and one for alpha. */
void dt_shades_convert (const DtShades *shades, gconstpointer pixels, int n,
                        guint8 planes[4][DT_LONGEST_SPAN]);

#define DT_ALPHA_PLANE 3
