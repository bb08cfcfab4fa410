#include "trim.h"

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

/* The bounds of @inner and of what is visible around it, within @outer. */
static GeglRectangle
find_bounds (GeglBuffer *buffer, const GeglRectangle *outer, GeglRectangle inner)
{
  GeglRectangle strips[4];
  int n_strips = gegl_rectangle_subtract (strips, outer, &inner);

  for (int i = 0; i < n_strips; i++)
    include_visible (buffer, &strips[i], &inner);

  return inner;
}

/* An outline cannot reach past the layer without touching the ring of pixels just around it. So if
 * that ring is clear, the rest of the margin need not be fetched from GIMP. A selection can cut the
 * outline in pieces, so with one the whole margin is searched. */
static GeglRectangle
find_used_area (const DtTask *task, GimpDrawable *result, GeglRectangle source)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (result);
  GeglRectangle rim = { source.x - 1, source.y - 1, source.width + 2, source.height + 2 };

  rim = find_bounds (buffer, &rim, source);
  return task->limited || !gegl_rectangle_equal (&rim, &source)
           ? find_bounds (buffer, gegl_buffer_get_extent (buffer), source)
           : source;
}

void
dt_trim_result (const DtTask *task, GimpDrawable *result)
{
  const GeglRectangle *planned = &task->plan.area;
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (result));
  GeglRectangle used = task->source_area;

  if (!task->plan.trims || task->settings->destination == DT_DESTINATION_LIVE ||
      gegl_rectangle_equal (planned, &used))
    return;

  gegl_init (NULL, NULL);
  used.x -= planned->x;
  used.y -= planned->y;
  used = find_used_area (task, result, used);
  if (image == task->image)
    gimp_layer_resize (GIMP_LAYER (result), used.width, used.height, -used.x, -used.y);
  else
    {
      gimp_image_undo_disable (image);
      gimp_image_crop (image, used.width, used.height, used.x, used.y);
      gimp_image_undo_enable (image);
    }
}
