#include "work.h"

#include "drawables.h"
#include "pdb.h"

DtInputFlags
dt_work_get_flags (const DtSettings *settings)
{
  if (settings->all_layers)
    return DT_INPUT_ALL_LAYERS | (settings->is_volume ? DT_INPUT_BOTTOM_FIRST : 0) |
           (settings->layers == DT_LAYERS_VISIBLE ? DT_INPUT_ONLY_VISIBLE : 0) |
           (settings->layers == DT_LAYERS_SELECTED ? DT_INPUT_ONLY_SELECTED : 0);
  if (settings->destination == DT_DESTINATION_PATH)
    return DT_INPUT_BEYOND_CANVAS;

  return settings->destination == DT_DESTINATION_REPLACE ||
             settings->destination == DT_DESTINATION_LIVE
           ? DT_INPUT_IN_PLACE
           : 0;
}

/* A lock on a group holds for its layers, and one on a layer for its mask. */
static gboolean
is_locked (GimpItem *item, gboolean (*get_lock) (GimpItem *item))
{
  return item && (get_lock (item) || is_locked (dt_item_get_owner (item), get_lock));
}

static gboolean
get_alpha_lock (GimpItem *layer)
{
  return gimp_layer_get_lock_alpha (GIMP_LAYER (layer));
}

/* GIMP leaves the components that are switched off in the Channels dialog as they are. */
static gboolean
are_colors_active (GimpImage *image)
{
  GimpImageBaseType type = gimp_image_get_base_type (image);

  if (type != GIMP_RGB)
    return gimp_image_get_component_active (image, type == GIMP_GRAY ? GIMP_CHANNEL_GRAY
                                                                     : GIMP_CHANNEL_INDEXED);

  return gimp_image_get_component_active (image, GIMP_CHANNEL_RED) &&
         gimp_image_get_component_active (image, GIMP_CHANNEL_GREEN) &&
         gimp_image_get_component_active (image, GIMP_CHANNEL_BLUE);
}

/* GIMP tells this only of an RGB image. */
static gboolean
is_alpha_active (GimpImage *image)
{
  return gimp_image_get_base_type (image) != GIMP_RGB ||
         gimp_image_get_component_active (image, GIMP_CHANNEL_ALPHA);
}

gboolean
dt_work_resizes (const DtWork *work, const GeglRectangle *area)
{
  GeglRectangle own = dt_drawable_get_area (work->drawable);

  return !gegl_rectangle_equal (&own, area);
}

DtPoint
dt_work_locate (const DtWork *work, const GeglRectangle *area)
{
  DtPoint origin = dt_input_get_origin (work->drawable, dt_work_get_flags (work->task.settings));

  return (DtPoint) { origin.x + area->x, origin.y + area->y };
}

static gboolean
selection_touches (const DtWork *work)
{
  DtPoint corner = dt_drawable_get_corner (work->drawable);
  gboolean any;
  int left, top, right, bottom;

  gimp_selection_bounds (work->image, &any, &left, &top, &right, &bottom);
  return gegl_rectangle_intersect (
    NULL, &work->task.plan.area,
    GEGL_RECTANGLE (left - corner.x, top - corner.y, right - left, bottom - top));
}

/* The next four return why the destination cannot take the result, or NULL if it can. */

static const char *
find_obstacle_in_image (const DtWork *work)
{
  if (!dt_item_is_attached (GIMP_ITEM (work->drawable)))
    return _ ("The layer has not been inserted in its image.");
  if (work->task.limited && !selection_touches (work))
    return _ ("The selection lies outside the layer, so nothing would change.");

  return work->task.plan.makes_image_rgb ? NULL : dt_task_find_format_obstacle (&work->task);
}

/* What a lock keeps of the old pixels must still fit the new ones. It does not if those have moved,
 * or if they take in the effect of live filters. */
static const char *
find_lock (const DtWork *work)
{
  const DtPlan *plan = &work->task.plan;
  GimpItem *item = GIMP_ITEM (work->drawable);
  gboolean resizes = dt_work_resizes (work, &plan->area);
  gboolean rebuilds = plan->rearranges || (plan->destination == DT_DESTINATION_REPLACE &&
                                           dt_drawable_is_filtered (work->drawable));
  gboolean changes_alpha = plan->writes_alpha || resizes || rebuilds;

  if (is_locked (item, gimp_item_get_lock_content))
    return _ ("The layer's pixels are locked.");
  if (!GIMP_IS_LAYER (item))
    return plan->writes_alpha || resizes
             ? _ ("A channel or mask can neither hold transparency nor change its size.")
             : NULL;
  if (resizes && is_locked (item, gimp_item_get_lock_position))
    return _ ("The layer's position and size are locked.");
  if (changes_alpha && dt_task_has_alpha (&work->task) && is_locked (item, get_alpha_lock))
    return _ ("The layer's alpha channel is locked.");
  if ((changes_alpha && dt_task_has_alpha (&work->task) && !is_alpha_active (work->image)) ||
      (rebuilds && !are_colors_active (work->image)))
    return _ ("A component is switched off in the Channels dialog, and would not fit the result.");

  return NULL;
}

static const char *
find_obstacle_to_replacing (const DtWork *work)
{
  if (GIMP_IS_GROUP_LAYER (work->drawable))
    return _ ("A layer group has no pixels of its own.");
  if (work->task.plan.rearranges && GIMP_IS_LAYER (work->drawable) &&
      gimp_layer_get_mask (GIMP_LAYER (work->drawable)))
    return _ ("The layer's mask would not fit a result of another size.");

  return NULL;
}

static const char *
find_obstacle_to_live_filter (const DtWork *work)
{
  GimpLayer *layer = GIMP_IS_LAYER (work->drawable) ? GIMP_LAYER (work->drawable) : NULL;

  if (!dt_job_has_operation (work->task.job))
    return _ ("A live filter can read only its own layer.");
  if (!layer || gimp_layer_is_floating_sel (layer))
    return _ ("A channel, mask or floating selection cannot have a live filter.");
  if (gimp_layer_get_mode (layer) == GIMP_LAYER_MODE_PASS_THROUGH)
    return _ ("A live filter on a group in “Pass through” mode would measure the layers below the "
              "group too.");
  if (work->task.input.has_selection)
    return _ ("A live filter that is added with a selection changes when the file is reopened. For "
              "a live filter, choose Select ▸ None first.");

  return NULL;
}

static gboolean
refuse_destination (const char *reason, const char *instead, GError **error)
{
  return dt_refuse (error, _ ("%s Use the destination {destination=%s}."), reason, instead);
}

static gboolean
check_destination (const DtWork *work, GError **error)
{
  const DtTask *task = &work->task;
  DtDestination destination = task->plan.destination;
  gboolean live = destination == DT_DESTINATION_LIVE;
  const DtSetting *unsupported =
    dt_settings_find_procedure_only (task->job->settings, task->settings);
  const char *reason;

  if (!dt_plan_makes_layers (&task->plan) || destination == DT_DESTINATION_NEW_IMAGE)
    return TRUE;
  if ((reason = find_obstacle_in_image (work)))
    return refuse_destination (reason, "new-image", error);
  if (dt_destination_adds_layer (destination))
    return TRUE;

  if (live && unsupported)
    return dt_refuse (error,
                      _ ("A live filter cannot have this value of {%s}. Reset it, or use the "
                         "destination {destination=new-layer}."),
                      unsupported->name);
  if ((reason = find_lock (work)) ||
      (reason = live ? find_obstacle_to_live_filter (work) : find_obstacle_to_replacing (work)))
    return refuse_destination (
      reason, babl_format_is_palette (task->input.layer_format) ? "new-image" : "new-layer", error);

  return TRUE;
}

gboolean
dt_work_init (DtWork *work, const DtJob *job, const DtSettings *settings, GimpDrawable *drawable,
              const DtSource *source, GError **error)
{
  DtInput input = dt_input_describe (drawable, dt_work_get_flags (settings), source);

  *work = (DtWork) { .image = gimp_item_get_image (GIMP_ITEM (drawable)), drawable };
  return dt_task_init (&work->task, job, settings, &input, error) &&
         check_destination (work, error) && dt_task_check_memory (&work->task, error);
}

gboolean
dt_work_check_result (const DtWork *work, GError **error)
{
  return work->task.plan.destination != DT_DESTINATION_LIVE ||
         !dt_drawable_is_masked (work->drawable) || !dt_work_resizes (work, &work->result.area) ||
         refuse_destination (_ ("GIMP would cut the live filter off where the layer's mask ends."),
                             "new-layer", error);
}

gboolean
dt_work_open_other (const DtJob *job, const DtSettings *settings, GimpDrawable *drawable,
                    const DtSource *source, DtInputFlags flags, DtSource **other, GError **error)
{
  const DtSetting *setting = dt_job_find_drawable_setting (job);
  int id = setting ? DT_VALUE (int, settings, setting) : 0;
  GimpDrawable *second = id > 0 ? gimp_drawable_get_by_id (id) : NULL;
  GimpImage *image = second ? gimp_item_get_image (GIMP_ITEM (second)) : NULL;
  DtInputFlags own_flags = dt_work_get_flags (settings);

  /* A drawable of another image lies corner on corner. */
  gboolean is_foreign = image && image != gimp_item_get_image (GIMP_ITEM (drawable));
  DtPoint origin = dt_input_get_origin (is_foreign ? second : drawable, own_flags);
  const GeglRectangle *area = job->other_keeps_area ? NULL : &source->area;

  *other = NULL;
  if (!second)
    return TRUE;

  /* The second volume is all the layers of the second drawable's image. */
  *other = settings->all_layers ? dt_input_open_layers (image, area, flags | own_flags, error)
                                : dt_input_open_other (second, origin, area, flags, error);
  return *other && dt_input_add_selection (*other, image, origin, &(*other)->area, error);
}
