#include "task.h"

#include "calibration.h"
#include "drawables.h"
#include "pdb.h"

/* Finding a sub-pixel edge takes a few pixels of the background around it. */
#define SELECTION_MARGIN 8

static GimpItem *
get_owner (GimpItem *item)
{
  return GIMP_IS_LAYER_MASK (item) ? GIMP_ITEM (gimp_layer_from_mask (GIMP_LAYER_MASK (item)))
                                   : gimp_item_get_parent (item);
}

/* A lock on a group holds for its layers, and one on a layer for its mask. */
static gboolean
is_locked (GimpItem *item, gboolean (*get_lock) (GimpItem *item))
{
  return item && (get_lock (item) || is_locked (get_owner (item), get_lock));
}

static gboolean
is_attached (GimpImage *image, GimpItem *item)
{
  if (GIMP_IS_LAYER_MASK (item))
    return get_owner (item) && is_attached (image, get_owner (item));

  if (GIMP_IS_SELECTION (item))
    return TRUE;

  gimp_image_get_item_position (image, item);
  return dt_pdb_last_call_succeeded ();
}

gboolean
dt_task_resizes (const DtTask *task)
{
  return !gegl_rectangle_equal (&task->source_area, &task->plan.area);
}

static gboolean
selection_touches (const DtTask *task)
{
  GeglRectangle result = task->plan.area;
  gboolean any;
  int x, y, left, top, right, bottom;

  gimp_drawable_get_offsets (task->drawable, &x, &y);
  gimp_selection_bounds (task->image, &any, &left, &top, &right, &bottom);
  return gegl_rectangle_intersect (NULL, &result,
                                   GEGL_RECTANGLE (left - x, top - y, right - left, bottom - top));
}

/* The next two return why the destination cannot take the result, or NULL if it can. */

static const char *
find_obstacle_in_image (const DtTask *task)
{
  const DtPlan *plan = &task->plan;
  gboolean on_channel =
    GIMP_IS_CHANNEL (task->drawable) && task->settings->destination != DT_DESTINATION_NEW_LAYER;

  if (!is_attached (task->image, GIMP_ITEM (task->drawable)))
    return _ ("The layer has not been inserted in its image.");
  if (!on_channel && gimp_image_get_base_type (task->image) == GIMP_INDEXED &&
      !(plan->suits_palette && gimp_drawable_is_indexed (task->drawable) &&
        task->settings->destination != DT_DESTINATION_LIVE))
    return _ ("An indexed image has too few colors for the result.");
  if (plan->content == DT_CONTENT_NUMBERS &&
      !dt_format_is_float (gimp_drawable_get_format (task->drawable)))
    return _ ("These values are plain numbers, which need a floating-point image.");
  if (plan->needs_rgb && (on_channel || gimp_image_get_base_type (task->image) == GIMP_GRAY))
    return _ ("This result needs red and green, and the layer is gray.");
  if (task->limited && !selection_touches (task))
    return _ ("The selection lies outside the layer, so nothing would change.");

  return NULL;
}

static const char *
find_obstacle_in_drawable (const DtTask *task)
{
  GimpItem *item = GIMP_ITEM (task->drawable);
  gboolean live = task->settings->destination == DT_DESTINATION_LIVE;

  if (is_locked (item, gimp_item_get_lock_content))
    return _ ("The layer's pixels are locked.");
  if (!live && GIMP_IS_GROUP_LAYER (item))
    return _ ("A layer group has no pixels of its own.");
  if (!GIMP_IS_LAYER (item) && (task->plan.writes_alpha || dt_task_resizes (task)))
    return _ ("A channel or mask can neither hold transparency nor change its size.");
  if (task->plan.writes_alpha && gimp_layer_get_lock_alpha (GIMP_LAYER (item)))
    return _ ("The layer's alpha channel is locked.");
  if (dt_task_resizes (task) && is_locked (item, gimp_item_get_lock_position))
    return _ ("The layer's position and size are locked.");
  if (!live && dt_task_resizes (task) && !task->plan.trims &&
      gimp_layer_get_mask (GIMP_LAYER (item)))
    return _ ("The layer's mask would not fit a result of another size.");
  if (live && (!GIMP_IS_LAYER (item) || gimp_layer_is_floating_sel (GIMP_LAYER (item))))
    return _ ("A channel, mask or floating selection cannot have a live filter.");
  if (live && gimp_layer_get_mode (GIMP_LAYER (item)) == GIMP_LAYER_MODE_PASS_THROUGH)
    return _ ("A live filter on a group in “Pass through” mode would measure the layers below the "
              "group too.");

  return NULL;
}

static gboolean
refuse_destination (const char *reason, const char *instead, GError **error)
{
  return dt_refuse (error, _ ("%s Use the destination “%s”."), reason, instead);
}

static gboolean
check_destination (const DtTask *task, GError **error)
{
  DtDestination destination = task->settings->destination;
  const DtSetting *unsupported =
    dt_settings_find_procedure_only (task->job->settings, task->settings);
  const char *reason;

  if (destination == DT_DESTINATION_NEW_IMAGE || dt_plan_makes_shape (&task->plan))
    return TRUE;
  if ((reason = find_obstacle_in_image (task)))
    return refuse_destination (reason, "new-image", error);
  if (destination == DT_DESTINATION_NEW_LAYER)
    return TRUE;

  if ((reason = find_obstacle_in_drawable (task)))
    return refuse_destination (
      reason, gimp_image_get_base_type (task->image) == GIMP_INDEXED ? "new-image" : "new-layer",
      error);
  if (destination == DT_DESTINATION_LIVE && unsupported)
    return dt_refuse (error,
                      _ ("A live filter cannot have this value of “%s”. Reset it, or use the "
                         "destination “new-layer”."),
                      unsupported->name);

  return TRUE;
}

/* A float has only 24 bits for a label, so those of a 32-bit layer go to a new image as integers.
 */
static gboolean
keeps_32_bits (const DtTask *task)
{
  return task->plan.has_labels && task->settings->reading.features == DT_FEATURES_LABELS &&
         task->settings->destination == DT_DESTINATION_NEW_IMAGE &&
         dt_format_has_type (gimp_drawable_get_format (task->drawable), "u32") &&
         !dt_calibration_is_signed (task->drawable);
}

/* Returns the format that the result is made for. Data later takes on the tone curve of the
 * drawable that receives it, so for data only the channels and their type matter here. */
static const Babl *
find_stored_format (const DtTask *task)
{
  const Babl *own = gimp_drawable_get_format (task->drawable);
  gboolean keeps_colors = task->plan.content == DT_CONTENT_PIXELS;

  if (task->plan.suits_palette && gimp_drawable_is_indexed (task->drawable) &&
      task->settings->destination != DT_DESTINATION_NEW_IMAGE)
    return dt_drawable_get_palette_format (task->drawable);
  if (keeps_colors && task->job->input == DT_INPUT_ALL_LAYERS)
    return dt_input_get_layers_format (task->image);

  switch (task->settings->destination)
    {
    case DT_DESTINATION_NEW_IMAGE:
      return dt_format_like (own, !keeps_colors || dt_format_is_gray (own), FALSE, "float");
    case DT_DESTINATION_NEW_LAYER:
      return dt_format_like (own, gimp_image_get_base_type (task->image) == GIMP_GRAY,
                             babl_format_has_alpha (own) || task->limited, NULL);
    default:
      return own;
    }
}

const Babl *
dt_task_get_shown_format (const DtTask *task)
{
  g_autofree GimpLayer **layers = gimp_image_get_layers (task->image);
  gboolean on_channel = GIMP_IS_CHANNEL (task->drawable);

  if (!dt_job_makes_pixels (task->job) || dt_plan_makes_shape (&task->plan))
    return task->format;
  if (task->settings->destination == DT_DESTINATION_NEW_IMAGE)
    return dt_plan_makes_data (&task->plan) ? babl_format ("RGB float") : task->format;
  if (on_channel && (task->settings->destination != DT_DESTINATION_NEW_LAYER || !layers[0]))
    return babl_format ("Y' float");

  return gimp_drawable_get_format (on_channel ? GIMP_DRAWABLE (layers[0]) : task->drawable);
}

gboolean
dt_task_init (DtTask *task, const DtJob *job, const DtSettings *settings, GimpDrawable *drawable,
              GError **error)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (drawable));
  const GeglRectangle *result = &task->plan.area;

  *task = (DtTask) { job, settings, image, drawable, dt_drawable_get_area (drawable), 1 };
  if (job->input == DT_INPUT_ALL_LAYERS)
    {
      g_autofree GimpLayer **layers = gimp_image_get_layers (image);

      task->source_area.width = gimp_image_get_width (image);
      task->source_area.height = gimp_image_get_height (image);
      task->depth = (int) gimp_core_object_array_get_length ((GObject **) layers);
    }

  if (!dt_job_plan (job, settings, &task->source_area, task->depth, &task->plan, error))
    return FALSE;
  if (!dt_job_makes_pixels (job))
    {
      task->format = babl_format ("R'G'B'A u8");
      return dt_memory_check (dt_area_count_pixels (result) * task->plan.bytes_per_pixel, error);
    }

  if (task->plan.fits_opaque && !gimp_drawable_has_alpha (drawable) &&
      (settings->destination != DT_DESTINATION_LIVE || !GIMP_IS_LAYER (drawable)))
    {
      task->plan.area = task->source_area;
      task->plan.writes_alpha = task->plan.trims = FALSE;
    }

  /* A result that is scaled down no longer lies under the selection, so that does not limit it. */
  task->limited =
    !gimp_selection_is_empty (image) && !dt_reading_uses_selection (&settings->reading) &&
    settings->destination != DT_DESTINATION_NEW_IMAGE && !dt_plan_makes_shape (&task->plan) &&
    gegl_rectangle_contains (result, &task->source_area);
  task->format = keeps_32_bits (task) ? babl_format ("Y' u32")
                                      : dt_plan_format (&task->plan, find_stored_format (task));

  return check_destination (task, error) &&
         dt_memory_check (
           (guint64) result->width * result->height *
             (task->depth * task->plan.bytes_per_pixel +
              (gsize) task->plan.n_layers * babl_format_get_bytes_per_pixel (task->format)),
           error);
}

gboolean
dt_task_narrow (DtTask *task, GError **error)
{
  const DtSettings *settings = task->settings;
  GeglRectangle whole = task->plan.area;
  int left, top, right, bottom;
  gboolean any;

  if (!GIMP_IS_SELECTION (task->drawable) || settings->destination != DT_DESTINATION_SELECTION ||
      settings->reading.features != DT_FEATURES_SELECTED || settings->reading.invert ||
      (settings->options.outside != DT_OUTSIDE_IGNORE &&
       settings->options.outside != DT_OUTSIDE_BACKGROUND) ||
      !gimp_selection_bounds (task->image, &any, &left, &top, &right, &bottom) || !any)
    return TRUE;

  gegl_rectangle_intersect (&task->source_area, &task->source_area,
                            GEGL_RECTANGLE (left - SELECTION_MARGIN, top - SELECTION_MARGIN,
                                            right - left + 2 * SELECTION_MARGIN,
                                            bottom - top + 2 * SELECTION_MARGIN));
  if (!dt_job_plan (task->job, settings, &task->source_area, 1, &task->plan, error))
    return FALSE;

  gegl_rectangle_intersect (&task->plan.area, &task->plan.area, &whole);
  return TRUE;
}

DtSource *
dt_task_open_source (const DtTask *task, DtInputFlags flags, GError **error)
{
  if (dt_reading_uses_selection (&task->settings->reading))
    flags |= DT_INPUT_SELECTION;

  return task->job->input == DT_INPUT_ALL_LAYERS
           ? dt_input_open_layers (task->image, flags, error)
           : dt_input_open (task->drawable, &task->source_area, flags, error);
}

gboolean
dt_task_open_other (const DtTask *task, DtInputFlags flags, DtSource **other, GError **error)
{
  const DtSetting *setting = dt_job_find_drawable_setting (task->job);
  int id = setting ? DT_VALUE (int, task->settings, setting) : 0;
  GimpDrawable *drawable = id > 0 ? gimp_drawable_get_by_id (id) : NULL;

  *other = drawable ? dt_input_open_over (drawable, task->drawable, task->job->other_keeps_area,
                                          flags | DT_INPUT_SELECTION, error)
                    : NULL;
  return *other || !drawable;
}
