#include "output.h"

#include "drawables.h"
#include "new-image.h"
#include "pdb.h"

#include "plugins/common/selection-mix.h"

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
    return dt_drawable_write (drawable, pixels);

  /* The copy is not inserted in the image, because that would change which layers are selected. */
  if (!(saved = gimp_channel_copy (selection)))
    return FALSE;

  written = gimp_selection_none (image) && dt_drawable_write (drawable, pixels);
  gimp_channel_combine_masks (selection, saved, GIMP_CHANNEL_OP_ADD, 0, 0);
  gimp_item_delete (GIMP_ITEM (saved));
  return written;
}

/* Returns the pixels for a drawable that covers the plan's area, from @corner on the canvas.
 * Outside the selection they are those of @seen, or transparent if it is NULL. */
static GeglBuffer *
finish_result (const DtTask *task, GimpDrawable *drawable, DtPoint corner, GeglBuffer *result,
               GeglBuffer *seen)
{
  const GeglRectangle *area = &task->plan.area;
  const Babl *format = gimp_drawable_get_format (drawable);
  g_autoptr (GeglBuffer) selection = NULL;
  GeglBuffer *base;

  if (dt_plan_makes_data (&task->plan))
    dt_buffer_relabel (result, format);
  if (!task->limited)
    return g_object_ref (result);

  base = gegl_buffer_new (area, format);
  if (seen)
    gegl_buffer_copy (seen, NULL, GEGL_ABYSS_NONE, base, gegl_buffer_get_extent (seen));

  selection = dt_selection_fetch (task->image, corner, area);
  dt_mix_by_selection (base, result, selection);
  return base;
}

static void
remove_visible_filters (GimpDrawable *drawable)
{
  g_autofree GimpDrawableFilter **filters = gimp_drawable_get_filters (drawable);

  for (int i = 0; filters[i]; i++)
    if (gimp_drawable_filter_get_visible (filters[i]))
      gimp_drawable_filter_delete (filters[i]);
}

/* The job has measured the layer with its live filters applied. They are removed, because they
 * would otherwise be applied to the result too. */
static gboolean
replace_pixels (const DtTask *task, const DtSource *source, GeglBuffer *result)
{
  const GeglRectangle *area = &task->plan.area;
  GimpDrawable *drawable = task->drawable;
  gboolean filtered = dt_drawable_is_filtered (drawable);
  g_autoptr (GeglBuffer) seen = NULL;
  g_autoptr (GeglBuffer) pixels = NULL;

  if (!dt_layer_rasterize (drawable) ||
      (task->plan.writes_alpha && !gimp_layer_add_alpha (GIMP_LAYER (drawable))) ||
      (dt_task_resizes (task) &&
       !gimp_layer_resize (GIMP_LAYER (drawable), area->width, area->height, -area->x, -area->y)))
    return FALSE;

  /* GEGL still has the tiles that the job read, and they serve unless the layer has changed. */
  if (task->limited)
    seen = filtered || !(dt_task_resizes (task) || task->plan.writes_alpha)
             ? g_object_ref (source->slices->buffer)
             : dt_drawable_fetch (drawable, area->x, area->y, area);

  pixels = finish_result (task, drawable, dt_drawable_get_corner (drawable), result, seen);
  if (!write_pixels (drawable, pixels))
    return FALSE;

  if (filtered)
    remove_visible_filters (drawable);

  return TRUE;
}

gboolean
dt_output_insert_layer (const DtTask *task, GimpLayer *layer, const GeglRectangle *area)
{
  GimpItem *source = GIMP_ITEM (task->drawable);
  int x, y;

  if (GIMP_IS_LAYER_MASK (source))
    source = GIMP_ITEM (gimp_layer_from_mask (GIMP_LAYER_MASK (source)));

  return gimp_drawable_get_offsets (task->drawable, &x, &y) &&
         gimp_item_set_name (GIMP_ITEM (layer), _ (task->job->title)) &&
         gimp_item_set_lock_position (GIMP_ITEM (layer), FALSE) &&
         gimp_layer_set_offsets (layer, x + area->x, y + area->y) &&
         (GIMP_IS_LAYER (source)
            ? gimp_image_insert_layer (
                task->image, layer, (GimpLayer *) gimp_item_get_parent (source),
                gimp_image_get_item_position (task->image, source) + task->plan.goes_below)
            : gimp_image_insert_layer (task->image, layer, NULL, 0));
}

/* The layer is filled before it is inserted, because its group may be locked. */
static GimpDrawable *
add_layer (const DtTask *task, GeglBuffer *result, GError **error)
{
  const GeglRectangle *area = &task->plan.area;
  DtPoint corner = dt_drawable_get_corner (task->drawable);
  GimpLayer *layer = dt_layer_new (task->image, NULL, area,
                                   task->limited || task->plan.writes_alpha ||
                                     gimp_drawable_has_alpha (task->drawable));
  g_autoptr (GeglBuffer) pixels = NULL;

  if (!dt_pdb_check (layer != NULL, error))
    return NULL;

  pixels = finish_result (task, GIMP_DRAWABLE (layer),
                          (DtPoint) { corner.x + area->x, corner.y + area->y }, result, NULL);
  if (dt_pdb_check (dt_drawable_fill_new (GIMP_DRAWABLE (layer), pixels) &&
                      dt_output_insert_layer (task, layer, area),
                    error))
    return GIMP_DRAWABLE (layer);

  gimp_item_delete (GIMP_ITEM (layer));
  return NULL;
}

GimpDrawable *
dt_output_deliver (const DtTask *task, const DtSource *source, const DtTarget *results,
                   GError **error)
{
  GeglBuffer *result = results->buffer;

  /* The values of a mask are lightness, whatever their format says. */
  if (source->is_mask && task->plan.content == DT_CONTENT_PIXELS &&
      task->settings->destination != DT_DESTINATION_REPLACE)
    dt_buffer_relabel (result, babl_format ("Y' float"));

  switch (task->settings->destination)
    {
    case DT_DESTINATION_NEW_IMAGE:
      return dt_new_image_deliver (task, results, error);
    case DT_DESTINATION_NEW_LAYER:
      return add_layer (task, result, error);
    default:
      return dt_pdb_check (replace_pixels (task, source, result), error) ? task->drawable : NULL;
    }
}
