#include "filter.h"

#include "calibration.h"
#include "drawables.h"
#include "module.h"
#include "output.h"
#include "pdb.h"
#include "status.h"

/* GIMP crashes if it runs out of memory, so it is never asked to resize a layer of more pixels. */
#define MAX_PIXELS_TO_RESIZE (1 << 26)

static gboolean
adds_alpha (const DtTask *task, GimpDrawable *drawable)
{
  return task->plan.writes_alpha && !gimp_drawable_has_alpha (drawable);
}

gboolean
dt_filter_suits (const DtTask *task)
{
  GimpDrawable *drawable = task->drawable;
  g_autofree GimpDrawableFilter **filters = gimp_drawable_get_filters (drawable);
  const GeglRectangle *area = &task->plan.area;
  gboolean copies = task->settings->destination == DT_DESTINATION_NEW_LAYER;

  /* An operation sees neither the file's metadata nor the image's colormap. */
  if (!dt_job_has_operation (task->job) || dt_plan_makes_shape (&task->plan) ||
      gimp_drawable_is_indexed (drawable) ||
      (task->settings->reading.features >= DT_FEATURES_DETECT &&
       dt_calibration_is_signed (drawable)))
    return FALSE;

  /* An operation makes nothing but pixels, so it has no numbers to return. */
  if (task->job->returns)
    return FALSE;

  /* Only running the job can tell whether a label image's own numbers fit a float. */
  if (task->plan.has_labels && task->settings->reading.features == DT_FEATURES_LABELS)
    return FALSE;

  /* The operation cannot know that the layer is to keep its size and stay opaque. */
  if (task->plan.fits_opaque && !gimp_drawable_has_alpha (drawable))
    return FALSE;

  /* Even if the operation fails, GIMP moves every pixel to add alpha or to enlarge the layer. */
  if ((adds_alpha (task, drawable) || dt_task_resizes (task)) &&
      (gint64) area->width * area->height > MAX_PIXELS_TO_RESIZE)
    return FALSE;

  /* A filter sees only the selection's bounds, and is merged below any live ones. A copy of a text,
   * vector or link layer would be one too. */
  return (copies || task->settings->destination == DT_DESTINATION_REPLACE) &&
         (dt_layer_is_plain (drawable) || (!copies && GIMP_IS_TEXT_LAYER (drawable))) &&
         !(filters && filters[0]) && gimp_selection_is_empty (task->image) &&
         !gimp_image_get_floating_sel (task->image) &&
         !dt_settings_find_procedure_only (task->job->settings, task->settings) &&
         !dt_plan_may_overflow (&task->plan, task->format) && dt_status_is_available (drawable);
}

gboolean
dt_filter_check_available (const DtTask *task, GError **error)
{
  if (!dt_job_has_operation (task->job))
    return dt_refuse (
      error, _ ("A live filter can read only its own layer. Use the destination “new-layer”."));

  return dt_status_is_available (task->drawable) || dt_module_refuse (error);
}

static gboolean
run_filter (const DtTask *task, GimpDrawable *drawable, DtNotice *notice, GError **error)
{
  gboolean gains_alpha = adds_alpha (task, drawable);
  GimpDrawableFilter *filter;
  int serial;

  if (!dt_pdb_check ((!gains_alpha || gimp_layer_add_alpha (GIMP_LAYER (drawable))) &&
                       (filter = dt_status_new_filter (task->job, drawable, &serial)),
                     error))
    return FALSE;

  for (const DtSetting *const *setting = task->job->settings; *setting; setting++)
    if (!(*setting)->procedure_only)
      dt_setting_write (*setting, task->settings,
                        G_OBJECT (gimp_drawable_filter_get_config (filter)));

  if (task->settings->destination == DT_DESTINATION_LIVE)
    {
      gimp_drawable_append_filter (drawable, filter);
      return dt_pdb_check (dt_pdb_last_call_succeeded (), error);
    }

  gimp_drawable_merge_filter (drawable, filter);
  if (!dt_pdb_check (dt_pdb_last_call_succeeded (), error))
    return FALSE;

  if (dt_status_read (drawable, serial, notice, error))
    return TRUE;

  if (dt_task_resizes (task))
    gimp_layer_resize (GIMP_LAYER (drawable), task->source_area.width, task->source_area.height,
                       task->plan.area.x, task->plan.area.y);
  if (gains_alpha)
    gimp_layer_flatten (GIMP_LAYER (drawable));

  return FALSE;
}

/* Inserts a layer that has the drawable's pixels and nothing else of it. */
static GimpLayer *
insert_copy (const DtTask *task)
{
  GeglRectangle area = dt_drawable_get_area (task->drawable);
  GimpLayer *layer = gimp_layer_copy (GIMP_LAYER (task->drawable));

  return layer && dt_output_insert_layer (task, layer, &area) && dt_layer_reset (layer) ? layer
                                                                                        : NULL;
}

GimpDrawable *
dt_filter_apply (const DtTask *task, DtNotice *notice, GError **error)
{
  GimpLayer *copy;

  if (task->settings->destination != DT_DESTINATION_NEW_LAYER)
    return run_filter (task, task->drawable, notice, error) ? task->drawable : NULL;

  if (!dt_pdb_check ((copy = insert_copy (task)) != NULL, error))
    return NULL;
  if (run_filter (task, GIMP_DRAWABLE (copy), notice, error))
    return GIMP_DRAWABLE (copy);

  gimp_image_remove_layer (task->image, copy);
  return NULL;
}
