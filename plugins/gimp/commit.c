#include "commit.h"

#include "drawables.h"
#include "pdb.h"
#include "underlay.h"

#include "plugins/common/color-list.h"

/* As a filter, the layer mode Replace passes on the very bytes of its second input. */
static gboolean
pour (const DtWork *work)
{
  GimpDrawableFilter *filter =
    gimp_drawable_filter_new (work->drawable, "gimp:replace", _ (work->task.job->title));

  if (!filter)
    return FALSE;

  gimp_drawable_filter_set_aux_input (filter, "aux", work->staged);
  gimp_drawable_merge_filter (work->drawable, filter);
  return dt_pdb_last_call_succeeded ();
}

/* The result has been mixed by the selection already. GIMP would mix it again, in linear light, and
 * 8 would come back from that as 7.987. */
static gboolean
pour_past_selection (const DtWork *work)
{
  GimpChannel *selection = GIMP_CHANNEL (gimp_image_get_selection (work->image));
  GimpChannel *saved;
  gboolean poured;

  if (!work->task.input.has_selection)
    return pour (work);

  /* The copy is not inserted in the image, because that would change which layers are selected. */
  if (!(saved = gimp_channel_copy (selection)))
    return FALSE;

  poured = gimp_selection_none (work->image) && pour (work);
  if (!GIMP_IS_SELECTION (work->drawable))
    gimp_channel_combine_masks (selection, saved, GIMP_CHANNEL_OP_ADD, 0, 0);
  gimp_item_delete (GIMP_ITEM (saved));
  return poured;
}

/* Undoing the resize brings back the whole of the old mask, so the margin needs no undo step. */
static gboolean
resize (const DtWork *work)
{
  const GeglRectangle *area = &work->result.area;
  GeglRectangle own = dt_drawable_get_area (work->drawable), strips[4];
  GimpLayer *layer = GIMP_LAYER (work->drawable);
  GimpDrawable *mask;
  GeglBuffer *buffer;

  if (!gimp_layer_resize (layer, area->width, area->height, -area->x, -area->y))
    return FALSE;
  if (!work->mask_margin)
    return TRUE;

  mask = GIMP_DRAWABLE (gimp_layer_get_mask (layer));
  buffer = dt_drawable_get_buffer (mask);
  for (int i = gegl_rectangle_subtract (strips, area, &own) - 1; i >= 0; i--)
    gegl_buffer_copy (work->mask_margin, &strips[i], GEGL_ABYSS_NONE, buffer,
                      GEGL_RECTANGLE (strips[i].x - area->x, strips[i].y - area->y, 0, 0));
  g_object_unref (buffer);
  return gimp_drawable_update (mask, 0, 0, area->width, area->height);
}

static gboolean
add_alpha (const DtWork *work)
{
  return !dt_task_has_alpha (&work->task) || gimp_drawable_has_alpha (work->drawable) ||
         gimp_layer_add_alpha (GIMP_LAYER (work->drawable));
}

/* The job has read the layer with its live filters. They are removed, because they would otherwise
 * be applied to the result too. */
static gboolean
replace_pixels (const DtWork *work)
{
  g_autofree GimpDrawableFilter **filters = gimp_drawable_get_filters (work->drawable);

  for (int i = 0; filters[i]; i++)
    if (gimp_drawable_filter_get_visible (filters[i]))
      gimp_drawable_filter_delete (filters[i]);

  return dt_layer_rasterize (work->drawable) && add_alpha (work) &&
         (!dt_work_resizes (work, &work->result.area) || resize (work)) &&
         pour_past_selection (work);
}

static gboolean
add_live_filter (const DtWork *work)
{
  const DtJob *job = work->task.job;
  g_autofree char *operation = g_strconcat ("distance:", job->name, NULL);
  GimpDrawableFilter *filter;
  GObject *config;

  if ((work->task.plan.writes_alpha && !add_alpha (work)) ||
      !(filter = gimp_drawable_filter_new (work->drawable, operation, _ (job->title))))
    return FALSE;

  config = G_OBJECT (gimp_drawable_filter_get_config (filter));
  for (const DtSetting *const *setting = job->settings; *setting; setting++)
    {
      if (!(*setting)->procedure_only)
        dt_setting_write (*setting, work->task.settings, config);
      if ((*setting)->lists_colors)
        dt_color_buttons_write (config, DT_VALUE (const char *, work->task.settings, *setting));
    }

  gimp_drawable_append_filter (work->drawable, filter);
  return dt_pdb_last_call_succeeded ();
}

static gboolean
insert_layer (const DtWork *work)
{
  GimpLayer *layer = GIMP_LAYER (work->staged);
  GimpItem *source = GIMP_ITEM (work->drawable);
  DtPoint corner = dt_work_locate (work, &work->result.area);
  gboolean below = work->task.plan.destination == DT_DESTINATION_LAYER_BELOW;

  if (GIMP_IS_LAYER_MASK (source))
    source = dt_item_get_owner (source);

  return gimp_layer_set_offsets (layer, corner.x, corner.y) &&
         (GIMP_IS_LAYER (source)
            ? gimp_image_insert_layer (work->image, layer,
                                       (GimpLayer *) gimp_item_get_parent (source),
                                       gimp_image_get_item_position (work->image, source) + below)
            : gimp_image_insert_layer (work->image, layer, NULL, 0));
}

static GimpDrawable *
select_pixels (const DtWork *work, GimpChannelOps operation)
{
  GimpChannel *selection = GIMP_CHANNEL (gimp_image_get_selection (work->image));
  DtPoint corner = dt_work_locate (work, &work->result.area);

  return gimp_channel_combine_masks (selection, GIMP_CHANNEL (work->staged), operation, corner.x,
                                     corner.y)
           ? GIMP_DRAWABLE (selection)
           : NULL;
}

static GimpDrawable *
put_under_lines (DtWork *work)
{
  DtWork updating;

  if (!dt_underlay_prepare (work))
    return NULL;

  updating = *work;
  if ((updating.drawable = dt_underlay_find_earlier (work)))
    return pour (&updating) ? updating.drawable : NULL;

  return insert_layer (work) ? work->staged : NULL;
}

static GimpDrawable *
commit_pixels (DtWork *work, gboolean is_first)
{
  DtDestination destination = work->task.plan.destination;

  if (destination == DT_DESTINATION_LIVE)
    return add_live_filter (work) ? work->drawable : NULL;
  if (!work->staged)
    return work->drawable;
  if (work->task.job->goes_below)
    return put_under_lines (work);
  if (destination == DT_DESTINATION_REPLACE)
    return replace_pixels (work) ? work->drawable : NULL;
  if (destination == DT_DESTINATION_SELECTION)
    return select_pixels (work, is_first ? GIMP_CHANNEL_OP_REPLACE : GIMP_CHANNEL_OP_ADD);

  return destination == DT_DESTINATION_NEW_IMAGE || insert_layer (work) ? work->staged : NULL;
}

static gboolean
enlarge_canvas (const DtWork *work)
{
  DtPoint corner = dt_work_locate (work, &work->task.input.area);
  DtBox box = dt_box_unite (
    (DtBox) { 0, 0, gimp_image_get_width (work->image), gimp_image_get_height (work->image) },
    dt_box_move (dt_lines_get_box (&work->result.lines), corner.x, corner.y));

  return gimp_image_resize (work->image, dt_box_width (box), dt_box_height (box), -box.left,
                            -box.top);
}

static gboolean
insert_path (DtWork *work, GimpImage *image)
{
  g_autofree GimpPath **paths = NULL;

  return gimp_image_import_paths_from_string (image, work->svg, -1, TRUE, FALSE, &paths) &&
         (work->path = *paths) &&
         gimp_item_set_name (GIMP_ITEM (work->path), _ (work->task.job->title)) &&
         gimp_item_set_visible (GIMP_ITEM (work->path), TRUE);
}

gboolean
dt_commit_changes_image (const DtWork *work)
{
  DtDestination destination = work->task.plan.destination;

  return destination == DT_DESTINATION_LIVE ||
         (destination != DT_DESTINATION_NEW_IMAGE && (work->staged || work->svg));
}

GimpDrawable *
dt_commit (DtWork *work, gboolean is_first, GError **error)
{
  GimpDrawable *result = commit_pixels (work, is_first);

  return dt_pdb_check (
           result && (!work->svg || insert_path (work, gimp_item_get_image (GIMP_ITEM (result)))),
           error)
           ? result
           : NULL;
}

gboolean
dt_commit_canvas (const DtWork *work, GError **error)
{
  return !work->task.settings->enlarges_canvas || !work->svg ||
         dt_pdb_check (enlarge_canvas (work), error);
}
