#include "buffers.h"

#include "formats.h"

#include "core/include/dt-work.h"

#include <string.h>

gboolean
dt_buffer_check_memory (const GeglRectangle *area, const Babl *format, GError **error)
{
  return dt_memory_check (
    (guint64) dt_area_count_pixels (area) * babl_format_get_bytes_per_pixel (format), error);
}

GeglBuffer *
dt_buffer_new (const GeglRectangle *area, const Babl *format)
{
  int width, height;

  g_object_get (gegl_config (), "tile-width", &width, "tile-height", &height, NULL);
  while (height > 8 && height >= area->height && area->width > 8 * width)
    {
      width *= 2;
      height /= 2;
    }

  return g_object_new (GEGL_TYPE_BUFFER, "x", area->x, "y", area->y, "width", area->width, "height",
                       area->height, "format", format, "tile-width", width, "tile-height", height,
                       NULL);
}

GeglBuffer *
dt_buffer_copy_placed (GeglBuffer *buffer, int x, int y, const GeglRectangle *area, GError **error)
{
  const Babl *format = gegl_buffer_get_format (buffer);
  GeglRectangle shared = { x, y, gegl_buffer_get_width (buffer), gegl_buffer_get_height (buffer) };
  GeglBuffer *copy;

  if (!dt_buffer_check_memory (area, format, error))
    return NULL;

  copy = gegl_buffer_new (area, format);
  if (gegl_rectangle_intersect (&shared, &shared, area))
    gegl_buffer_copy (buffer,
                      GEGL_RECTANGLE (shared.x - x, shared.y - y, shared.width, shared.height),
                      GEGL_ABYSS_NONE, copy, &shared);

  return copy;
}

/* Widens @bounds to the pixels of @strip that are not clear. */
static void
include_visible (GeglBuffer *buffer, const GeglRectangle *strip, GeglRectangle *bounds)
{
  GeglBufferIterator *iterator = gegl_buffer_iterator_new (
    buffer, strip, 0, babl_format ("A float"), GEGL_ACCESS_READ, GEGL_ABYSS_NONE, 1);

  while (gegl_buffer_iterator_next (iterator))
    {
      const GeglRectangle *tile = &iterator->items[0].roi;
      const float *alpha = iterator->items[0].data;

      for (int i = 0; i < iterator->length; i++)
        if (alpha[i] > 0)
          gegl_rectangle_bounding_box (
            bounds, bounds,
            GEGL_RECTANGLE (tile->x + i % tile->width, tile->y + i / tile->width, 1, 1));
    }
}

GeglRectangle
dt_buffer_find_visible (GeglBuffer *buffer, const GeglRectangle *inner)
{
  GeglRectangle strips[4], bounds = *inner;
  int n_strips = gegl_rectangle_subtract (strips, gegl_buffer_get_extent (buffer), inner);

  for (int i = 0; i < n_strips; i++)
    include_visible (buffer, &strips[i], &bounds);

  return bounds;
}

gboolean
dt_buffers_equal (GeglBuffer *a, GeglBuffer *b, const GeglRectangle *area)
{
  const Babl *format = gegl_buffer_get_format (a);
  gsize size = babl_format_get_bytes_per_pixel (format);
  GeglBufferIterator *iterator =
    gegl_buffer_iterator_new (a, area, 0, format, GEGL_ACCESS_READ, GEGL_ABYSS_NONE, 2);

  gegl_buffer_iterator_add (iterator, b, area, 0, format, GEGL_ACCESS_READ, GEGL_ABYSS_NONE);
  while (gegl_buffer_iterator_next (iterator))
    if (memcmp (iterator->items[0].data, iterator->items[1].data, iterator->length * size) != 0)
      {
        gegl_buffer_iterator_stop (iterator);
        return FALSE;
      }

  return TRUE;
}
