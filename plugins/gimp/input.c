#include "input.h"

#include "pdb.h"

#include <gmodule.h>

gboolean
dt_input_check (GimpImage *image, GimpDrawable **drawables, gboolean several, GError **error)
{
  /* From here on, a failed call to GIMP is ours to report. */
  gimp_plug_in_set_pdb_error_handler (gimp_get_plug_in (), GIMP_PDB_ERROR_HANDLER_PLUGIN);

  if (!image || !drawables || !drawables[0])
    return dt_refuse (error, _ ("There is no layer to work on. Select one, or pass one in "
                                "“drawables”."));
  if (drawables[1] && !several)
    return dt_refuse (error, _ ("This works on one layer at a time. Select or pass only one."));

  for (int i = 0; drawables[i]; i++)
    if (gimp_item_get_image (GIMP_ITEM (drawables[i])) != image)
      return dt_refuse (error, _ ("A drawable belongs to another image. Pass that image with it."));

  return TRUE;
}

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
dt_selection_fetch (GimpDrawable *drawable, const GeglRectangle *area)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (drawable));
  int x, y;

  if (gimp_selection_is_empty (image))
    return gegl_buffer_new (area, babl_format ("Y u8"));

  gimp_drawable_get_offsets (drawable, &x, &y);
  return dt_drawable_fetch (GIMP_DRAWABLE (gimp_image_get_selection (image)), area->x - x,
                            area->y - y, area);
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

/* GIMP gives a plug-in a layer's pixels without its live filters, and a group's in the wrong tiles
 * if a filter in it reaches past its bounds. So a copy is drawn in an image of its own. */
static GeglBuffer *
fetch_drawn (GimpDrawable *drawable, const GeglRectangle *area, GError **error)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (drawable));
  g_autoptr (GimpColorProfile) profile = gimp_image_get_color_profile (image);
  GimpImage *scratch = gimp_image_new_with_precision (
    area->width, area->height, gimp_drawable_is_gray (drawable) ? GIMP_GRAY : GIMP_RGB,
    gimp_image_get_precision (image));
  GimpLayer *copy, *seen;
  GeglBuffer *buffer = NULL;

  if (!dt_pdb_check (scratch != NULL, error))
    return NULL;

  if (dt_pdb_check (gimp_image_undo_disable (scratch) &&
                      (!profile || gimp_image_set_color_profile (scratch, profile)) &&
                      (copy = gimp_layer_new_from_drawable (drawable, scratch)) &&
                      gimp_image_insert_layer (scratch, copy, NULL, 0) && dt_layer_reset (copy) &&
                      gimp_layer_set_offsets (copy, 0, 0) &&
                      (seen = gimp_layer_new_from_visible (scratch, scratch, NULL)) &&
                      gimp_image_insert_layer (scratch, seen, NULL, 0),
                    error))
    buffer = dt_drawable_fetch (GIMP_DRAWABLE (seen), 0, 0, area);

  gimp_image_delete (scratch);
  return buffer;
}

DtSource *
dt_input_open (GimpDrawable *drawable, DtInputFlags flags, GError **error)
{
  g_autoptr (DtSource) source = g_new0 (DtSource, 1);

  /* Loading GEGL's modules takes time, which a run inside GIMP is spared. */
  gegl_init (NULL, NULL);

  source->area = dt_drawable_get_area (drawable);
  source->is_mask = GIMP_IS_CHANNEL (drawable);
  if (!dt_size_check (source->area.width, source->area.height, error))
    return NULL;

  if (dt_drawable_is_filtered (drawable) || GIMP_IS_GROUP_LAYER (drawable))
    source->buffer = fetch_drawn (drawable, &source->area, error);
  else if (flags & DT_INPUT_LOCAL)
    source->buffer = dt_drawable_fetch (drawable, 0, 0, &source->area);
  else
    {
      source->buffer = gimp_drawable_get_buffer (drawable);
      source->is_remote = TRUE;
    }
  if (!source->buffer)
    return NULL;

  if (flags & DT_INPUT_SELECTION)
    source->selection = dt_selection_fetch (drawable, &source->area);

  return g_steal_pointer (&source);
}

void
dt_input_close (DtSource *source)
{
  if (!source)
    return;

  g_clear_object (&source->buffer);
  g_clear_object (&source->selection);
  g_free (source);
}

DtFeatureMap *
dt_input_read_features (GimpDrawable *drawable, const DtSettings *settings,
                        const DtControl *control, GError **error)
{
  g_autoptr (DtSource) source =
    dt_input_open (drawable, dt_settings_use_selection (settings) ? DT_INPUT_SELECTION : 0, error);

  return source ? dt_feature_map_new (source, settings, control, error) : NULL;
}
