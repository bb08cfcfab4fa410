/* Alpha and the selection are coverage as they are. Lightness is first stretched, so that ink and
 * paper of any colors count as all and nothing. The threshold is then brought to one half. */

#include "coverage.h"

#include <math.h>

/* See has_ripples(). */
#define FAINT_PEAK 25
#define MIN_RIPPLES 8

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

/* Maps the levels so that @lowest becomes 0, @highest 255, and @first the first level from 128 up.
 */
static void
stretch (guint8 *bytes, gsize n, int lowest, int first, int highest)
{
  double middle = first - 0.5;
  guint8 table[256];

  if (lowest == 0 && first == 128 && highest == 255)
    return;

  for (int level = 0; level < 256; level++)
    if (level < first ? level <= lowest : level >= highest)
      table[level] = level < first ? 0 : 255;
    else
      table[level] = (guint8) lround (
        127.5 + 127.5 * (level - middle) / (level > middle ? highest - middle : middle - lowest));

  for (gsize i = 0; i < n; i++)
    bytes[i] = table[bytes[i]];
}

/* How far a pixel's coverage is from all or nothing, whichever is nearer. */
static inline int
get_deviation (guint8 coverage)
{
  return MIN (coverage, 255 - coverage);
}

/* Returns the largest deviation among a pixel's neighbors, or −1 if the edge runs past it. */
static int
survey_neighbors (const DtPicture *picture, int x, int y)
{
  gboolean inside = picture->pixels[y * picture->stride + x] >= 128;
  int largest = 0;

  for (int j = MAX (y - 1, 0); j <= MIN (y + 1, picture->height - 1); j++)
    for (int i = MAX (x - 1, 0); i <= MIN (x + 1, picture->width - 1); i++)
      {
        guint8 coverage = picture->pixels[j * picture->stride + i];

        if ((coverage >= 128) != inside)
          return -1;
        if (i != x || j != y)
          largest = MAX (largest, get_deviation (coverage));
      }

  return largest;
}

/* Away from the edge, clean artwork has peaks of coverage only along thin strokes, and those are
 * strong. JPEG ringing and the grain of paper make many faint ones. */
static gboolean
has_ripples (const DtPicture *picture)
{
  gsize n_faint = 0;
  gsize n_strong = 0;

  for (int y = 0; y < picture->height; y++)
    for (int x = 0; x < picture->width; x++)
      {
        int deviation = get_deviation (picture->pixels[y * picture->stride + x]);
        int around = deviation > 0 ? survey_neighbors (picture, x, y) : -1;

        if (around >= 0 && deviation > around)
          (*(deviation <= FAINT_PEAK ? &n_faint : &n_strong))++;
      }

  return n_faint >= MIN_RIPPLES && n_faint > n_strong;
}

/* Ripples would be traced as thin strokes. */
static void
remove_ripples (DtPicture picture, int depth, gboolean is_noisy)
{
  for (int z = 0; z < depth; z++, picture.pixels += picture.stride * picture.height)
    if (is_noisy || has_ripples (&picture))
      for (int y = 0; y < picture.height; y++)
        for (int x = 0; x < picture.width; x++)
          {
            guint8 *pixel = (guint8 *) picture.pixels + y * picture.stride + x;

            if (get_deviation (*pixel) > 0 && survey_neighbors (&picture, x, y) >= 0)
              *pixel = *pixel >= 128 ? 255 : 0;
          }
}

gboolean
dt_coverage_from_levels (const DtPicture *picture, const DtSource *source, DtFeatures kind,
                         double threshold, const DtControl *control, GError **error)
{
  gboolean of_selection = kind == DT_FEATURES_SELECTED || kind == DT_FEATURES_UNSELECTED;
  gboolean falls =
    kind == DT_FEATURES_DARK || kind == DT_FEATURES_TRANSPARENT || kind == DT_FEATURES_UNSELECTED;
  int reached = (int) CLAMP (ceil (threshold * 255), 1, 255);
  g_autoptr (DtSource) selection = of_selection ? dt_source_of_selection (source) : NULL;
  const Babl *format = (of_selection ? selection : source)->format;
  gsize n = dt_source_count_pixels (source);
  Shading shading = {
    .bytes = (guint8 *) picture->pixels,
    .width = picture->width,
    .by_lightness = kind == DT_FEATURES_DARK || kind == DT_FEATURES_LIGHT,
    .flip = falls ? 255 : 0,
    .first = falls ? 256 - reached : reached,
  };
  guint8 lowest = shading.by_lightness ? 255 : 0;
  guint8 highest = 255 - lowest;

  format = shading.by_lightness && !source->is_mask
             ? babl_format ("Y'A u8")
             : dt_format_like (format, dt_format_is_gray (format), !of_selection, "u8");
  shading.n_channels = babl_format_get_n_components (format);
  if (!dt_source_read (of_selection ? selection : source, format, control, shade_span, &shading,
                       error))
    return FALSE;

  for (gsize i = 0; shading.by_lightness && i < n; i++)
    {
      lowest = MIN (lowest, picture->pixels[i]);
      highest = MAX (highest, picture->pixels[i]);
    }

  stretch (shading.bytes, n, lowest, shading.first, highest);
  if (shading.by_lightness)
    remove_ripples (*picture, source->depth, FALSE);

  return TRUE;
}

void
dt_coverage_from_detection (const DtPicture *picture, int depth, const DtDetection *detection)
{
  stretch ((guint8 *) picture->pixels, picture->stride * picture->height * depth, 0,
           detection->level, detection->ink);
  remove_ripples (*picture, depth, detection->is_noisy);
}
