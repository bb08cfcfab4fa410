#include "trim.h"

/* Widens @bounds to the pixels of @strip that are not clear. */
static void
include_visible (GeglBuffer *buffer, const GeglRectangle *strip, GeglRectangle *bounds)
{
  GeglBufferIterator *iterator;

  if (gegl_rectangle_is_empty (strip))
    return;

  iterator = gegl_buffer_iterator_new (buffer, strip, 0, babl_format ("A float"), GEGL_ACCESS_READ,
                                       GEGL_ABYSS_NONE, 1);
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

static GeglRectangle
find_used_area (GimpDrawable *result, GeglRectangle used)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (result);
  GeglRectangle strips[4];
  int n_strips = gegl_rectangle_subtract (strips, gegl_buffer_get_extent (buffer), &used);

  for (int i = 0; i < n_strips; i++)
    include_visible (buffer, &strips[i], &used);

  return used;
}

void
dt_trim_result (const DtOrder *order, GimpDrawable *result)
{
  const GeglRectangle *planned = &order->plan.area;
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (result));
  GeglRectangle used = order->source_area;

  if (!order->plan.trims || order->settings.destination == DT_DESTINATION_LIVE ||
      gegl_rectangle_equal (planned, &used))
    return;

  gegl_init (NULL, NULL);
  used.x -= planned->x;
  used.y -= planned->y;
  used = find_used_area (result, used);
  if (image == order->image)
    gimp_layer_resize (GIMP_LAYER (result), used.width, used.height, -used.x, -used.y);
  else
    {
      gimp_image_undo_disable (image);
      gimp_image_crop (image, used.width, used.height, used.x, used.y);
      gimp_image_undo_enable (image);
    }
}
