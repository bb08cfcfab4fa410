/* Alpha and the selection are coverage as they are. Lightness is first stretched, so that ink and
 * paper of any colors count as all and nothing. The threshold is then brought to one half. */

#include "coverage.h"

#include <math.h>

typedef struct
{
  guint8 *bytes; /* not 0 on features at first, and then the levels */
  gsize width;
  int n_channels;
  gboolean by_lightness;
  guint8 flip;  /* makes levels rise towards the features */
  guint8 first; /* the lowest level of a feature */
} Shading;

/* Rounding must not move a pixel to the other side. */
static void
shade_span (gconstpointer pixels, int x, int y, int n, int worker, gpointer data)
{
  const Shading shading = *(Shading *) data;
  guint8 *restrict bytes = shading.bytes + y * shading.width + x;
  const guint8 *pixel = pixels;

  for (int i = 0; i < n; i++, pixel += shading.n_channels)
    {
      guint8 last = pixel[shading.n_channels - 1];
      guint8 level = shading.by_lightness ? MIN (*pixel ^ shading.flip, last) : last ^ shading.flip;

      bytes[i] = bytes[i] ? MAX (level, shading.first) : MIN (level, shading.first - 1);
    }
}

static void
stretch (const Shading *shading, gsize n)
{
  guint8 *bytes = shading->bytes;
  guint8 least = shading->by_lightness ? 255 : 0;
  guint8 most = 255 - least;
  double middle = shading->first - 0.5;
  guint8 table[256];

  for (gsize i = 0; shading->by_lightness && i < n; i++)
    {
      least = MIN (least, bytes[i]);
      most = MAX (most, bytes[i]);
    }
  if (least == 0 && most == 255 && shading->first == 128)
    return;

  for (int level = least; level <= most; level++)
    table[level] = (guint8) lround (127.5 + 127.5 * (level - middle) /
                                              (level > middle ? most - middle : middle - least));
  for (gsize i = 0; i < n; i++)
    bytes[i] = table[bytes[i]];
}

static gboolean
shade (DtFeatureMap *map, const DtSource *source, const DtReading *reading,
       const DtControl *control, GError **error)
{
  gboolean of_selection = dt_reading_uses_selection (reading);
  gboolean falls = map->kind == DT_FEATURES_DARK || map->kind == DT_FEATURES_TRANSPARENT ||
                   map->kind == DT_FEATURES_UNSELECTED;
  int reached = (int) CLAMP (ceil (reading->threshold * 255), 1, 255);
  g_autoptr (DtSource) selection = of_selection ? dt_source_of_selection (source) : NULL;
  const Babl *format = (of_selection ? selection : source)->format;
  Shading shading = {
    .bytes = (guint8 *) map->picture.pixels,
    .width = map->picture.width,
    .by_lightness = map->kind == DT_FEATURES_DARK || map->kind == DT_FEATURES_LIGHT,
    .flip = falls ? 255 : 0,
    .first = falls ? 256 - reached : reached,
  };

  format = shading.by_lightness && !source->is_mask
             ? babl_format ("Y'A u8")
             : dt_format_like (format, dt_format_is_gray (format), !of_selection, "u8");
  shading.n_channels = babl_format_get_n_components (format);
  if (!dt_source_read (of_selection ? selection : source, format, control, shade_span, &shading,
                       error))
    return FALSE;

  stretch (&shading, shading.width * map->picture.height);
  return TRUE;
}

DtFeatureMap *
dt_coverage_new (const DtSource *source, const DtReading *reading, gboolean smooth,
                 const DtControl *control, GError **error)
{
  DtControl finding = dt_control_part (control, 0, 0.5);
  DtControl shading = dt_control_part (control, 0.5, 1);
  g_autoptr (DtFeatureMap) map = dt_feature_map_new (source, reading, &finding, error);
  gsize n = (gsize) source->area.width * source->area.height;
  guint8 *bytes;

  if (!map)
    return NULL;
  if (smooth && map->kind != DT_FEATURES_VISIBLE)
    return shade (map, source, reading, &shading, error) ? g_steal_pointer (&map) : NULL;

  bytes = (guint8 *) map->picture.pixels;
  for (gsize i = 0; i < n; i++)
    bytes[i] = bytes[i] ? 255 : 0;

  return g_steal_pointer (&map);
}
