#include "formats.h"

#include <string.h>

gboolean
dt_format_is_gray (const Babl *format)
{
  return !babl_format_is_palette (format) && babl_get_model_flags (format) & BABL_MODEL_FLAG_GRAY;
}

const char *
dt_format_get_type_name (const Babl *format)
{
  return babl_get_name (babl_format_get_type (format, 0));
}

gboolean
dt_format_has_type (const Babl *format, const char *type)
{
  return babl_format_get_type (format, 0) == babl_type (type);
}

gboolean
dt_format_is_float (const Babl *format)
{
  return dt_format_has_type (format, "float") || dt_format_has_type (format, "half") ||
         dt_format_has_type (format, "double");
}

const Babl *
dt_format_like (const Babl *like, gboolean gray, gboolean alpha, const char *type)
{
  BablModelFlag flags =
    babl_format_is_palette (like) ? BABL_MODEL_FLAG_NONLINEAR : babl_get_model_flags (like);
  const char *curve = flags & BABL_MODEL_FLAG_LINEAR       ? ""
                      : flags & BABL_MODEL_FLAG_PERCEPTUAL ? "~"
                                                           : "'";
  gboolean has_space =
    babl_format_is_palette (like) || flags & (BABL_MODEL_FLAG_GRAY | BABL_MODEL_FLAG_RGB);
  g_autofree char *colors =
    gray ? g_strconcat ("Y", curve, NULL) : g_strconcat ("R", curve, "G", curve, "B", curve, NULL);
  g_autofree char *name =
    g_strconcat (colors, alpha ? "A " : " ", type ? type : dt_format_get_type_name (like), NULL);

  return babl_format_with_space (name, has_space ? babl_format_get_space (like) : NULL);
}

const Babl *
dt_format_with_type (const Babl *format, const char *type)
{
  return dt_format_like (format, dt_format_is_gray (format), babl_format_has_alpha (format), type);
}

const Babl *
dt_format_with_alpha (const Babl *format, const char *type)
{
  return dt_format_like (format, dt_format_is_gray (format), TRUE, type);
}

gsize
dt_format_get_color_size (const Babl *format)
{
  gsize size = babl_format_get_bytes_per_pixel (format);

  return size - (babl_format_has_alpha (format) ? size / babl_format_get_n_components (format) : 0);
}

GeglColor *
dt_gegl_color_new (const double *rgba)
{
  GeglColor *color = gegl_color_new (NULL);

  gegl_color_set_pixel (color, babl_format ("R'G'B'A double"), rgba);
  return color;
}

void
dt_gegl_color_read (gpointer color, double *rgba)
{
  gegl_color_get_pixel (color, babl_format ("R'G'B'A double"), rgba);
}

const Babl *
dt_format_with_curve_of (const Babl *format, const Babl *other)
{
  return dt_format_like (other, dt_format_is_gray (format), babl_format_has_alpha (format),
                         dt_format_get_type_name (format));
}

static void
round_to_bytes (const float *restrict levels, int n, guint8 *restrict bytes)
{
  for (int i = 0; i < n; i++)
    {
      float scaled = levels[i] * 255 + 0.5f;

      scaled = scaled > 0 ? scaled : 0;
      bytes[i] = (guint8) (int) (scaled < 255 ? scaled : 255);
    }
}

static void
round_to_words (const float *restrict levels, int n, guint16 *restrict words)
{
  for (int i = 0; i < n; i++)
    {
      double scaled = levels[i] * 65535.0 + 0.5;

      scaled = scaled > 0 ? scaled : 0;
      words[i] = (guint16) (int) (scaled < 65535 ? scaled : 65535);
    }
}

/* Converts pixels of @n_in channels to pixels of @n_out: gray fills RGB, and missing alpha is 1. */
static void
spread_channels (const float *restrict in, int n_in, int n, int n_out, float *restrict out)
{
  for (int i = 0; i < n; i++, in += n_in, out += n_out)
    {
      for (int c = 0; c < (n_out > 2 ? 3 : 1); c++)
        out[c] = in[n_in > 2 ? c : 0];
      if (n_out % 2 == 0)
        out[n_out - 1] = n_in % 2 == 0 ? in[n_in - 1] : 1;
    }
}

/* Copies gray bytes to every channel. This is the most common case, so it has a loop of its own. */
static void
spread_gray_bytes (const guint8 *restrict in, int n, int n_out, guint8 *restrict out)
{
  if (n_out == 4)
    for (int i = 0; i < n; i++)
      memcpy (out + 4 * i, &(guint32) { GUINT32_TO_LE (in[i] * 0x010101u | 0xff000000u) }, 4);
  else if (n_out == 3)
    for (int i = 0; i < n; i++)
      out[3 * i] = out[3 * i + 1] = out[3 * i + 2] = in[i];
  else
    for (int i = 0; i < n; i++)
      memcpy (out + 2 * i, &(guint16) { GUINT16_TO_LE (in[i] | 0xff00) }, 2);
}

void
dt_store_levels (const float *levels, int n_channels, int n, const Babl *format, gpointer pixels)
{
  int n_out = babl_format_get_n_components (format);
  gsize pixel_size = babl_format_get_bytes_per_pixel (format);
  gboolean bytes = pixel_size == (gsize) n_out;
  gboolean words = dt_format_has_type (format, "u16");
  const Babl *fish = NULL;

  /* With every sample taken as linear gray, babl changes only the type. It does not get 8 and 16
   * bits, because it picks its conversions by timing them, and some do not round to the nearest. */
  if (!bytes && !words && !dt_format_has_type (format, "float"))
    fish = babl_fish (babl_format ("Y float"), dt_format_like (babl_format ("Y float"), TRUE, FALSE,
                                                               dt_format_get_type_name (format)));

  for (int x = 0; x < n; x += DT_LONGEST_SPAN)
    {
      int count = MIN (DT_LONGEST_SPAN, n - x);
      const float *in = levels + (gsize) x * n_channels;
      guint8 *out = (guint8 *) pixels + x * pixel_size;
      float spread[4 * DT_LONGEST_SPAN];
      guint8 gray[DT_LONGEST_SPAN];

      if (bytes && n_channels == 1 && n_out > 1)
        {
          round_to_bytes (in, count, gray);
          spread_gray_bytes (gray, count, n_out, out);
          continue;
        }

      if (n_channels != n_out)
        {
          spread_channels (in, n_channels, count, n_out, spread);
          in = spread;
        }

      if (bytes)
        round_to_bytes (in, count * n_out, out);
      else if (words)
        round_to_words (in, count * n_out, (guint16 *) out);
      else if (fish)
        babl_process (fish, in, out, count * n_out);
      else
        memcpy (out, in, count * pixel_size);
    }
}
