#include "pixels.h"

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

typedef struct
{
  GeglBuffer *buffer;
  GeglRectangle area;
  const Babl *format;
  DtSpanFunc func;
  gpointer data;
} Reading;

/* An iterator hands out the tiles themselves if the format is the buffer's own. */
static void
read_band (int band, int worker, gpointer data)
{
  const Reading *reading = data;
  const GeglRectangle *area = &reading->area;
  int top = band * DT_BAND_ROWS;
  gsize pixel_size = babl_format_get_bytes_per_pixel (reading->format);
  GeglBufferIterator *iterator = gegl_buffer_iterator_new (
    reading->buffer,
    GEGL_RECTANGLE (area->x, area->y + top, area->width, MIN (DT_BAND_ROWS, area->height - top)), 0,
    reading->format, GEGL_ACCESS_READ, GEGL_ABYSS_NONE, 1);

  while (gegl_buffer_iterator_next (iterator))
    {
      const GeglRectangle *tile = &iterator->items[0].roi;
      const guint8 *pixels = iterator->items[0].data;

      for (int y = 0; y < tile->height; y++)
        for (int x = 0; x < tile->width; x += DT_LONGEST_SPAN)
          reading->func (pixels + ((gsize) y * tile->width + x) * pixel_size, tile->x - area->x + x,
                         tile->y - area->y + y, MIN (DT_LONGEST_SPAN, tile->width - x),
                         reading->data);
    }
}

static gsize
count_pixels (const GeglRectangle *area)
{
  return (gsize) area->width * area->height;
}

gboolean
dt_source_read (const DtSource *source, GeglBuffer *buffer, const Babl *format,
                const DtControl *control, DtSpanFunc func, gpointer data, GError **error)
{
  int n_workers = source->is_remote ? 1 : dt_count_workers (control, count_pixels (&source->area));

  return dt_parallel (control, n_workers, dt_count_pieces (source->area.height, DT_BAND_ROWS),
                      read_band, &(Reading) { buffer, source->area, format, func, data }, error);
}

typedef struct
{
  guint8 *pixels;
  gsize width;
  gsize pixel_size;
} Copy;

static void
copy_span (gconstpointer pixels, int x, int y, int n, gpointer data)
{
  const Copy *copy = data;

  memcpy (copy->pixels + (y * copy->width + x) * copy->pixel_size, pixels, n * copy->pixel_size);
}

guint8 *
dt_source_copy (const DtSource *source, const Babl *format, const DtControl *control,
                GError **error)
{
  gsize pixel_size = babl_format_get_bytes_per_pixel (format);
  g_autofree guint8 *pixels = dt_alloc (count_pixels (&source->area), pixel_size, error);

  if (!pixels || !dt_source_read (source, source->buffer, format, control, copy_span,
                                  &(Copy) { pixels, source->area.width, pixel_size }, error))
    return NULL;

  return g_steal_pointer (&pixels);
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

/* Copies each pixel's channels to their places among @n_out. */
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

/* The commonest case of all, gray for an 8-bit layer, rounds each level once and then spreads it.
 */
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
  const Babl *fish = NULL;

  /* With every sample taken as linear gray, babl changes only the type. */
  if (!bytes && !dt_format_has_type (format, "float"))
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
      else if (fish)
        babl_process (fish, in, out, count * n_out);
      else
        memcpy (out, in, count * pixel_size);
    }
}

typedef struct
{
  const DtTarget *target;
  guint8 *bands; /* one for each worker */
  gsize band_size;
  DtFillFunc func;
  gpointer data;
} Filling;

static void
fill_rows (DtReader *reader, int y, int n_rows, int worker, gpointer data)
{
  const Filling *filling = data;
  const DtTarget *target = filling->target;
  guint8 *pixels = filling->bands + worker * filling->band_size;

  filling->func (reader, y, n_rows, worker, pixels, filling->data);
  gegl_buffer_set (target->buffer,
                   GEGL_RECTANGLE (target->area.x, target->area.y + y, target->area.width, n_rows),
                   0, target->format, pixels, GEGL_AUTO_ROWSTRIDE);
}

static void
fill_band (int band, int worker, gpointer data)
{
  const Filling *filling = data;
  int y = band * DT_BAND_ROWS;

  fill_rows (NULL, y, MIN (DT_BAND_ROWS, filling->target->area.height - y), worker, data);
}

int
dt_target_count_workers (const DtTarget *target, const DtControl *control)
{
  return MIN (dt_count_workers (control, count_pixels (&target->area)),
              dt_count_pieces (target->area.height, DT_BAND_ROWS));
}

gboolean
dt_target_fill (const DtTarget *target, const DtMap *map, const DtControl *control, DtFillFunc func,
                gpointer data, GError **error)
{
  int n_workers = dt_target_count_workers (target, control);
  gsize band_size = (gsize) MIN (DT_BAND_ROWS, target->area.height) * target->area.width *
                    babl_format_get_bytes_per_pixel (target->format);
  g_autofree guint8 *bands = dt_alloc (n_workers, band_size, error);
  Filling filling = { target, bands, band_size, func, data };

  if (!bands)
    return FALSE;

  return map ? dt_map_for_bands (map, control, fill_rows, &filling, error)
             : dt_parallel (control, n_workers, dt_count_pieces (target->area.height, DT_BAND_ROWS),
                            fill_band, &filling, error);
}
