#include "selection-mix.h"

#include "formats.h"

#include <string.h>

static void
mix (double *base, const double *result, int n_colors, gboolean has_alpha, double share)
{
  double of_base = (1 - share) * (has_alpha ? base[n_colors] : 1);
  double of_result = share * (has_alpha ? result[n_colors] : 1);
  double alpha = of_base + of_result;

  for (int c = 0; c < n_colors; c++)
    base[c] = alpha > 0 ? (of_base * base[c] + of_result * result[c]) / alpha : result[c];
  base[n_colors] = alpha;
}

void
dt_mix_by_selection (GeglBuffer *base, GeglBuffer *result, GeglBuffer *selection)
{
  const Babl *format = gegl_buffer_get_format (base);
  const Babl *samples =
    dt_format_like (babl_format ("Y float"), TRUE, FALSE, dt_format_get_type_name (format));
  const Babl *unpack = babl_fish (samples, "Y double");
  const Babl *pack = babl_fish ("Y double", samples);
  int n_channels = babl_format_get_n_components (format);
  gboolean has_alpha = babl_format_has_alpha (format);
  gsize size = babl_format_get_bytes_per_pixel (format);
  GeglBufferIterator *iterator =
    gegl_buffer_iterator_new (base, NULL, 0, format, GEGL_ACCESS_READWRITE, GEGL_ABYSS_NONE, 3);

  gegl_buffer_iterator_add (iterator, result, NULL, 0, format, GEGL_ACCESS_READ, GEGL_ABYSS_NONE);
  gegl_buffer_iterator_add (iterator, selection, NULL, 0, babl_format ("Y float"), GEGL_ACCESS_READ,
                            GEGL_ABYSS_NONE);

  while (gegl_buffer_iterator_next (iterator))
    for (int i = 0, end; i < iterator->length; i = end)
      {
        guint8 *below = (guint8 *) iterator->items[0].data + i * size;
        const guint8 *above = (guint8 *) iterator->items[1].data + i * size;
        const float *shares = iterator->items[2].data;
        float share = shares[i];
        double mixed[4], added[4];

        for (end = i + 1;
             (share <= 0 || share >= 1) && end < iterator->length && shares[end] == share;)
          end++;

        if (share >= 1)
          memcpy (below, above, (end - i) * size);
        else if (share > 0)
          {
            babl_process (unpack, below, mixed, n_channels);
            babl_process (unpack, above, added, n_channels);
            mix (mixed, added, n_channels - has_alpha, has_alpha, share);
            babl_process (pack, mixed, below, n_channels);
          }
      }
}
