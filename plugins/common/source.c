#include "source.h"

#include <string.h>

DtSource *
dt_source_new (const GeglRectangle *area)
{
  DtSource *source = g_atomic_rc_box_new0 (DtSource);

  source->area = *area;
  return source;
}

DtSource *
dt_source_ref (DtSource *source)
{
  return g_atomic_rc_box_acquire (source);
}

static void
clear_source (gpointer data)
{
  DtSource *source = data;

  for (int z = 0; z < source->depth; z++)
    g_object_unref (source->slices[z].buffer);
  g_free (source->slices);
  g_clear_object (&source->selection);
}

void
dt_source_unref (DtSource *source)
{
  g_atomic_rc_box_release_full (source, clear_source);
}

void
dt_source_add_slice (DtSource *source, const DtSlice *slice)
{
  const Babl *format = gegl_buffer_get_format (slice->buffer);
  gboolean has_gaps =
    slice->offset.x || slice->offset.y ||
    !gegl_rectangle_contains (gegl_buffer_get_extent (slice->buffer), &source->area);

  if (!source->format)
    source->format = format;
  if ((has_gaps || babl_format_has_alpha (format)) && !babl_format_has_alpha (source->format))
    source->format = dt_format_with_alpha (source->format, NULL);

  source->slices = g_renew (DtSlice, source->slices, source->depth + 1);
  source->slices[source->depth++] = *slice;
  g_object_ref (slice->buffer);
}

DtSource *
dt_source_of_selection (const DtSource *source)
{
  DtSource *result = dt_source_new (&source->area);

  result->is_mask = TRUE;
  for (int z = 0; z < source->depth; z++)
    dt_source_add_slice (result, &(DtSlice) { source->selection, .bounds = source->area });

  return result;
}

DtSource *
dt_source_new_like (const DtSource *model, const GeglRectangle *area)
{
  DtSource *source = dt_source_new (area);

  *source = (DtSource) { *area, .is_mask = model->is_mask, model->is_signed, model->is_inverted,
                         model->is_remote };
  g_set_object (&source->selection, model->selection);
  return source;
}

DtSource *
dt_source_of_slice (const DtSource *source, int z)
{
  DtSource *result = dt_source_new_like (source, &source->slices[z].bounds);

  dt_source_add_slice (result, &source->slices[z]);
  result->format = gegl_buffer_get_format (result->slices->buffer);
  return result;
}

/* Converts a rectangle that counts from the corner of the area to the coordinates of a buffer. */
static GeglRectangle
find_in_buffer (const DtSource *source, int z, GeglRectangle rectangle)
{
  rectangle.x += source->area.x - source->slices[z].offset.x;
  rectangle.y += source->area.y - source->slices[z].offset.y;
  return rectangle;
}

GeglRectangle
dt_source_get_covered (const DtSource *source, int z)
{
  GeglRectangle whole = { 0, 0, source->area.width, source->area.height };
  GeglRectangle place = find_in_buffer (source, z, whole);
  GeglRectangle covered = *gegl_buffer_get_extent (source->slices[z].buffer);

  if (!gegl_rectangle_intersect (&covered, &covered, &place))
    return (GeglRectangle) { 0 };

  covered.x -= place.x;
  covered.y -= place.y;
  return covered;
}

void
dt_source_get (const DtSource *source, int z, const GeglRectangle *rectangle, const Babl *format,
               gpointer pixels)
{
  GeglRectangle place = find_in_buffer (source, z, *rectangle);

  gegl_buffer_get (source->slices[z].buffer, &place, 1, format, pixels, GEGL_AUTO_ROWSTRIDE,
                   GEGL_ABYSS_NONE);
}

typedef struct
{
  const DtSource *source;
  const Babl *format;
  int n_bands; /* in each slice */
  DtSpanFunc func;
  gpointer data;
} Reading;

/* An iterator hands out the tiles themselves if the format is the buffer's own, without a copy. */
static void
read_band (int band, int worker, gpointer data)
{
  const Reading *reading = data;
  const GeglRectangle *area = &reading->source->area;
  int z = band / reading->n_bands;
  int top = band % reading->n_bands * DT_BAND_ROWS;
  GeglRectangle place = find_in_buffer (
    reading->source, z,
    (GeglRectangle) { 0, top, area->width, MIN (DT_BAND_ROWS, area->height - top) });
  gsize pixel_size = babl_format_get_bytes_per_pixel (reading->format);
  GeglBufferIterator *iterator =
    gegl_buffer_iterator_new (reading->source->slices[z].buffer, &place, 0, reading->format,
                              GEGL_ACCESS_READ, GEGL_ABYSS_NONE, 1);

  while (gegl_buffer_iterator_next (iterator))
    {
      const GeglRectangle *tile = &iterator->items[0].roi;
      const guint8 *pixels = iterator->items[0].data;
      int first_row = z * area->height + top + (tile->y - place.y);

      for (int y = 0; y < tile->height; y++)
        for (int x = 0; x < tile->width; x += DT_LONGEST_SPAN)
          reading->func (pixels + ((gsize) y * tile->width + x) * pixel_size, tile->x - place.x + x,
                         first_row + y, MIN (DT_LONGEST_SPAN, tile->width - x), worker,
                         reading->data);
    }
}

gboolean
dt_source_read (const DtSource *source, const Babl *format, const DtControl *control,
                DtSpanFunc func, gpointer data, GError **error)
{
  int n_workers =
    source->is_remote ? 1 : dt_count_workers (control, dt_source_count_pixels (source));
  int n_bands = dt_count_pieces (source->area.height, DT_BAND_ROWS);

  return dt_parallel (control, n_workers, n_bands * source->depth, read_band,
                      &(Reading) { source, format, n_bands, func, data }, error);
}

typedef struct
{
  guint8 *pixels;
  gsize width;
  gsize pixel_size;
} Copy;

static void
copy_span (gconstpointer pixels, int x, int y, int n, int worker, gpointer data)
{
  const Copy *copy = data;

  memcpy (copy->pixels + (y * copy->width + x) * copy->pixel_size, pixels, n * copy->pixel_size);
}

guint8 *
dt_source_copy (const DtSource *source, const Babl *format, const DtControl *control,
                GError **error)
{
  gsize pixel_size = babl_format_get_bytes_per_pixel (format);
  g_autofree guint8 *pixels = dt_alloc (dt_source_count_pixels (source), pixel_size, error);

  if (!pixels || !dt_source_read (source, format, control, copy_span,
                                  &(Copy) { pixels, source->area.width, pixel_size }, error))
    return NULL;

  return g_steal_pointer (&pixels);
}
