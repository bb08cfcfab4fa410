#include "drawables.h"

#include <gmodule.h>

GeglRectangle
dt_drawable_get_area (GimpDrawable *drawable)
{
  return (GeglRectangle) { 0, 0, gimp_drawable_get_width (drawable),
                           gimp_drawable_get_height (drawable) };
}

gboolean
dt_drawable_is_filtered (GimpDrawable *drawable)
{
  g_autofree GimpDrawableFilter **filters = gimp_drawable_get_filters (drawable);

  for (int i = 0; filters && filters[i]; i++)
    if (gimp_drawable_filter_get_visible (filters[i]))
      return TRUE;

  return FALSE;
}

GeglBuffer *
dt_drawable_fetch (GimpDrawable *drawable, int x, int y, const GeglRectangle *area)
{
  g_autoptr (GeglBuffer) remote = gimp_drawable_get_buffer (drawable);
  GeglBuffer *local = gegl_buffer_new (area, gegl_buffer_get_format (remote));
  GeglRectangle shared = dt_drawable_get_area (drawable);

  shared.x = x;
  shared.y = y;
  if (gegl_rectangle_intersect (&shared, &shared, area))
    gegl_buffer_copy (remote,
                      GEGL_RECTANGLE (shared.x - x, shared.y - y, shared.width, shared.height),
                      GEGL_ABYSS_NONE, local, &shared);

  return local;
}

GeglBuffer *
dt_selection_fetch (GimpImage *image, DtPoint corner, const GeglRectangle *area)
{
  if (gimp_selection_is_empty (image))
    return gegl_buffer_new (area, babl_format ("Y u8"));

  return dt_drawable_fetch (GIMP_DRAWABLE (gimp_image_get_selection (image)), area->x - corner.x,
                            area->y - corner.y, area);
}

DtPoint
dt_drawable_get_corner (GimpDrawable *drawable)
{
  DtPoint corner;

  gimp_drawable_get_offsets (drawable, &corner.x, &corner.y);
  return corner;
}

gboolean
dt_layer_reset (GimpLayer *layer)
{
  GimpItem *item = GIMP_ITEM (layer);

  return gimp_item_set_lock_content (item, FALSE) && gimp_item_set_lock_position (item, FALSE) &&
         gimp_item_set_lock_visibility (item, FALSE) && gimp_item_set_visible (item, TRUE) &&
         (GIMP_IS_GROUP_LAYER (layer) || gimp_layer_set_lock_alpha (layer, FALSE)) &&
         gimp_layer_set_opacity (layer, 100) &&
         gimp_layer_set_mode (layer, GIMP_LAYER_MODE_NORMAL) &&
         (!gimp_layer_get_mask (layer) || gimp_layer_remove_mask (layer, GIMP_MASK_DISCARD));
}

gboolean
dt_layer_is_plain (GimpDrawable *drawable)
{
  return G_OBJECT_TYPE (drawable) == GIMP_TYPE_LAYER;
}

/* GIMP 3.0 has no such layers or functions. They are looked up by name, so that one build of the
 * plug-in runs in both versions. */
gboolean
dt_layer_rasterize (GimpDrawable *drawable)
{
  GType rasterizable = g_type_from_name ("GimpRasterizable");
  gboolean (*is_rasterized) (GimpDrawable *item), (*rasterize) (GimpDrawable *item);
  GModule *program;
  gboolean done;

  if (!rasterizable || !g_type_is_a (G_OBJECT_TYPE (drawable), rasterizable))
    return TRUE;

  program = g_module_open (NULL, G_MODULE_BIND_LAZY);
  done =
    g_module_symbol (program, "gimp_rasterizable_is_rasterized", (gpointer *) &is_rasterized) &&
    g_module_symbol (program, "gimp_rasterizable_rasterize", (gpointer *) &rasterize) &&
    (is_rasterized (drawable) || rasterize (drawable));
  g_module_close (program);
  return done;
}

gboolean
dt_drawable_write (GimpDrawable *drawable, GeglBuffer *pixels)
{
  GeglRectangle area = dt_drawable_get_area (drawable);
  GeglBuffer *shadow = gimp_drawable_get_shadow_buffer (drawable);

  gegl_buffer_copy (pixels, NULL, GEGL_ABYSS_NONE, shadow, &area);
  g_object_unref (shadow);

  return gimp_drawable_merge_shadow (drawable, TRUE) && gimp_drawable_free_shadow (drawable) &&
         gimp_drawable_update (drawable, 0, 0, area.width, area.height);
}

gboolean
dt_drawable_fill_new (GimpDrawable *drawable, GeglBuffer *pixels)
{
  GeglRectangle area = dt_drawable_get_area (drawable);
  GeglBuffer *own = gimp_drawable_get_buffer (drawable);

  gegl_buffer_copy (pixels, NULL, GEGL_ABYSS_NONE, own, &area);
  g_object_unref (own);
  return gimp_drawable_update (drawable, 0, 0, area.width, area.height);
}

GimpLayer *
dt_layer_new (GimpImage *image, const char *name, const GeglRectangle *area, gboolean alpha)
{
  static const GimpImageType types[][2] = {
    [GIMP_RGB] = { GIMP_RGB_IMAGE, GIMP_RGBA_IMAGE },
    [GIMP_GRAY] = { GIMP_GRAY_IMAGE, GIMP_GRAYA_IMAGE },
    [GIMP_INDEXED] = { GIMP_INDEXED_IMAGE, GIMP_INDEXEDA_IMAGE },
  };
  GimpImageType type = types[gimp_image_get_base_type (image)][alpha != FALSE];

  return gimp_layer_new (image, name, area->width, area->height, type, 100, GIMP_LAYER_MODE_NORMAL);
}

const Babl *
dt_drawable_get_palette_format (GimpDrawable *drawable)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (drawable));
  GimpLayer *sample = dt_layer_new (image, NULL, GEGL_RECTANGLE (0, 0, 1, 1), TRUE);
  const Babl *format = gimp_drawable_get_format (GIMP_DRAWABLE (sample));

  gimp_item_delete (GIMP_ITEM (sample));
  return format;
}
