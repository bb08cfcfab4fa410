#include "output.h"

#include "input.h"
#include "pdb.h"

#include "plugins/common/blend.h"

/* Makes data keep its numbers when it is copied to the format @like. */
static void
relabel (GeglBuffer *data, const Babl *like)
{
  const Babl *format = gegl_buffer_get_format (data);

  gegl_buffer_set_format (data, dt_format_like (like, dt_format_is_gray (format),
                                                babl_format_has_alpha (format),
                                                dt_format_get_type_name (format)));
}

/* The pixels change in one call, at the end, which is also an undo step. */
static gboolean
write_shadow (GimpDrawable *drawable, GeglBuffer *pixels)
{
  GeglRectangle area = dt_drawable_get_area (drawable);
  GeglBuffer *shadow = gimp_drawable_get_shadow_buffer (drawable);

  gegl_buffer_copy (pixels, NULL, GEGL_ABYSS_NONE, shadow, &area);
  g_object_unref (shadow);

  return gimp_drawable_merge_shadow (drawable, TRUE) && gimp_drawable_free_shadow (drawable) &&
         gimp_drawable_update (drawable, 0, 0, area.width, area.height);
}

/* Writes all of a drawable, with the selection put aside meanwhile. Through a selection GIMP would
 * blend in linear light, and 8 would come back from that as 7.987. */
static gboolean
write_pixels (GimpDrawable *drawable, GeglBuffer *pixels)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (drawable));
  GimpChannel *selection = GIMP_CHANNEL (gimp_image_get_selection (image));
  GimpChannel *saved;
  gboolean written;

  if (gimp_selection_is_empty (image) || GIMP_IS_SELECTION (drawable))
    return write_shadow (drawable, pixels);

  /* The copy is not inserted in the image, because that would change which layers are selected. */
  if (!(saved = gimp_channel_copy (selection)))
    return FALSE;

  written = gimp_selection_none (image) && write_shadow (drawable, pixels);
  gimp_channel_combine_masks (selection, saved, GIMP_CHANNEL_OP_ADD, 0, 0);
  gimp_item_delete (GIMP_ITEM (saved));
  return written;
}

static gboolean
holds_data (const DtOrder *order)
{
  return order->plan.content == DT_CONTENT_LEVELS || order->plan.content == DT_CONTENT_NUMBERS;
}

/* Writes to a drawable that covers the plan's area. @seen, if any, takes the place of its pixels
 * outside the selection. */
static gboolean
write_result (const DtOrder *order, GimpDrawable *drawable, GeglBuffer *result, GeglBuffer *seen)
{
  const GeglRectangle *area = &order->plan.area;
  g_autoptr (GeglBuffer) base = NULL;
  g_autoptr (GeglBuffer) converted = NULL;
  g_autoptr (GeglBuffer) selection = NULL;

  if (holds_data (order))
    relabel (result, gimp_drawable_get_format (drawable));
  if (!order->limited)
    return write_pixels (drawable, result);

  base = dt_drawable_fetch (drawable, area->x, area->y, area);
  if (seen)
    gegl_buffer_copy (seen, NULL, GEGL_ABYSS_NONE, base, gegl_buffer_get_extent (seen));

  converted = gegl_buffer_new (area, gegl_buffer_get_format (base));
  gegl_buffer_copy (result, area, GEGL_ABYSS_NONE, converted, area);
  selection = dt_selection_fetch (drawable, area);
  dt_blend_by_selection (base, converted, selection);
  return write_pixels (drawable, base);
}

static void
remove_visible_filters (GimpDrawable *drawable)
{
  g_autofree GimpDrawableFilter **filters = gimp_drawable_get_filters (drawable);

  for (int i = 0; filters[i]; i++)
    if (gimp_drawable_filter_get_visible (filters[i]))
      gimp_drawable_filter_delete (filters[i]);
}

/* What the user saw has been measured, and is what gets replaced. Left in place, live filters would
 * change the result. */
static gboolean
replace_pixels (const DtOrder *order, const DtSource *source, GeglBuffer *result)
{
  const GeglRectangle *area = &order->plan.area;
  GimpDrawable *drawable = order->drawable;
  gboolean filtered = dt_drawable_is_filtered (drawable);

  if (!dt_layer_rasterize (drawable) ||
      (order->plan.writes_alpha && !gimp_layer_add_alpha (GIMP_LAYER (drawable))) ||
      (dt_order_resizes (order) &&
       !gimp_layer_resize (GIMP_LAYER (drawable), area->width, area->height, -area->x, -area->y)) ||
      !write_result (order, drawable, result, filtered ? source->buffer : NULL))
    return FALSE;

  if (filtered)
    remove_visible_filters (drawable);

  return TRUE;
}

static GimpLayer *
new_layer (GimpImage *image, const char *name, const GeglRectangle *area, gboolean alpha)
{
  GimpImageType type = gimp_image_get_base_type (image) == GIMP_GRAY
                         ? (alpha ? GIMP_GRAYA_IMAGE : GIMP_GRAY_IMAGE)
                         : (alpha ? GIMP_RGBA_IMAGE : GIMP_RGB_IMAGE);

  return gimp_layer_new (image, name, area->width, area->height, type, 100, GIMP_LAYER_MODE_NORMAL);
}

gboolean
dt_output_insert_layer (const DtOrder *order, GimpLayer *layer, const GeglRectangle *area)
{
  GimpItem *below = GIMP_ITEM (order->drawable);
  int x, y;

  if (GIMP_IS_LAYER_MASK (below))
    below = GIMP_ITEM (gimp_layer_from_mask (GIMP_LAYER_MASK (below)));

  return gimp_drawable_get_offsets (order->drawable, &x, &y) &&
         gimp_item_set_name (GIMP_ITEM (layer), _ (order->job->title)) &&
         gimp_item_set_lock_position (GIMP_ITEM (layer), FALSE) &&
         gimp_layer_set_offsets (layer, x + area->x, y + area->y) &&
         (GIMP_IS_LAYER (below) ? gimp_image_insert_layer (
                                    order->image, layer, (GimpLayer *) gimp_item_get_parent (below),
                                    gimp_image_get_item_position (order->image, below))
                                : gimp_image_insert_layer (order->image, layer, NULL, 0));
}

static GimpDrawable *
add_layer (const DtOrder *order, GeglBuffer *result, GError **error)
{
  GimpLayer *layer = new_layer (order->image, NULL, &order->plan.area,
                                order->limited || order->plan.writes_alpha ||
                                  gimp_drawable_has_alpha (order->drawable));

  if (!dt_pdb_check (layer && dt_output_insert_layer (order, layer, &order->plan.area), error))
    return NULL;
  if (dt_pdb_check (write_result (order, GIMP_DRAWABLE (layer), result, NULL), error))
    return GIMP_DRAWABLE (layer);

  gimp_image_remove_layer (order->image, layer);
  return NULL;
}

static GimpImage *
new_float_image (int width, int height, gboolean gray, GimpColorProfile *profile)
{
  GimpImage *image = gimp_image_new_with_precision (width, height, gray ? GIMP_GRAY : GIMP_RGB,
                                                    GIMP_PRECISION_FLOAT_NON_LINEAR);

  if (image)
    gimp_image_undo_disable (image);
  if (image && profile)
    gimp_image_set_color_profile (image, profile);

  return image;
}

/* Exporters convert a linear image to its profile's curve for TIFF, and a non-linear one to linear
 * for EXR and PFM. With a linear profile both conversions change nothing. */
GimpImage *
dt_output_new_data_image (int width, int height, gboolean gray)
{
  g_autoptr (GimpColorProfile) profile =
    gray ? gimp_color_profile_new_d65_gray_linear () : gimp_color_profile_new_rgb_srgb_linear ();

  return new_float_image (width, height, gray, profile);
}

GimpLayer *
dt_output_append_layer (GimpImage *image, const char *name, GeglBuffer *pixels, gboolean data)
{
  GimpLayer *layer = new_layer (image, name, gegl_buffer_get_extent (pixels),
                                babl_format_has_alpha (gegl_buffer_get_format (pixels)));

  if (!layer || !gimp_image_insert_layer (image, layer, NULL, G_MAXINT))
    return NULL;
  if (data)
    relabel (pixels, gimp_drawable_get_format (GIMP_DRAWABLE (layer)));

  return write_shadow (GIMP_DRAWABLE (layer), pixels) ? layer : NULL;
}

void
dt_output_finish_image (GimpImage *image, GimpImage *source)
{
  double x_resolution, y_resolution;

  gimp_image_get_resolution (source, &x_resolution, &y_resolution);
  gimp_image_set_resolution (image, x_resolution, y_resolution);
  gimp_image_undo_enable (image);
}

static GimpDrawable *
add_image (const DtOrder *order, GeglBuffer *result, GError **error)
{
  const GeglRectangle *area = &order->plan.area;
  gboolean gray = dt_format_is_gray (order->format);
  gboolean same_colors = order->plan.content == DT_CONTENT_PIXELS &&
                         gray == (gimp_image_get_base_type (order->image) == GIMP_GRAY);
  g_autoptr (GimpColorProfile) profile =
    same_colors ? gimp_image_get_color_profile (order->image) : NULL;
  GimpImage *image = holds_data (order)
                       ? dt_output_new_data_image (area->width, area->height, gray)
                       : new_float_image (area->width, area->height, gray, profile);
  GimpLayer *layer =
    image ? dt_output_append_layer (image, _ (order->job->title), result, holds_data (order))
          : NULL;

  if (!dt_pdb_check (layer != NULL, error))
    {
      g_clear_pointer (&image, gimp_image_delete);
      return NULL;
    }

  dt_output_finish_image (image, order->image);
  return GIMP_DRAWABLE (layer);
}

GimpDrawable *
dt_output_deliver (const DtOrder *order, const DtSource *source, GeglBuffer *result, GError **error)
{
  /* The values of a mask are lightness, whatever their format says. */
  if (source->is_mask && order->plan.content == DT_CONTENT_PIXELS &&
      order->settings.destination != DT_DESTINATION_REPLACE)
    relabel (result, babl_format ("Y' float"));

  switch (order->settings.destination)
    {
    case DT_DESTINATION_NEW_IMAGE:
      return add_image (order, result, error);
    case DT_DESTINATION_NEW_LAYER:
      return add_layer (order, result, error);
    default:
      return dt_pdb_check (replace_pixels (order, source, result), error) ? order->drawable : NULL;
    }
}
