#include "task.h"

#include "core/base/base.h"
#include "core/include/dt-volume.h"

#include <glib/gi18n-lib.h>

static gboolean
check_labels (const DtSettings *settings, const DtOptions *options, GError **error)
{
  DtOptions flat = dt_options_for_slice (options);

  return settings->reading.features != DT_FEATURES_LABELS ||
         dt_labels_check (settings->reading.invert ? DT_LABELS_INSIDE : DT_LABELS_OUTSIDE, &flat,
                          dt_settings_get_map_kind (settings), error);
}

/* The selection and a path need nothing of what a job has planned for a layer. */
static void
plan_shape (DtPlan *plan)
{
  if (plan->destination == DT_DESTINATION_PATH || plan->destination == DT_DESTINATION_SELECTION)
    *plan = (DtPlan) {
      plan->area,
      plan->destination == DT_DESTINATION_PATH ? DT_CONTENT_LINES : DT_CONTENT_COVERAGE,
      plan->destination,
      .n_layers = 1,
      .bytes_per_pixel = plan->bytes_per_pixel,
    };
}

/* Data later takes on the tone curve of the layer that receives it, so for data only the channels
 * and their type matter here. */
static const Babl *
choose_format (const DtTask *task)
{
  const DtPlan *plan = &task->plan;
  const Babl *own = task->input.format;
  gboolean keeps_colors = plan->content == DT_CONTENT_PIXELS;

  if (plan->destination == DT_DESTINATION_NEW_IMAGE)
    {
      /* A float has only 24 bits for a label. */
      if (plan->has_labels && task->settings->reading.features == DT_FEATURES_LABELS &&
          dt_format_has_type (own, "u32") && !task->input.is_signed)
        return babl_format ("Y' u32");

      own =
        dt_format_like (own, !keeps_colors || dt_format_is_gray (own),
                        keeps_colors && task->job->draw && babl_format_has_alpha (own), "float");
    }
  else if (dt_destination_adds_layer (plan->destination))
    own = dt_format_like (own, dt_format_is_gray (task->input.layer_format),
                          babl_format_has_alpha (own) || task->limited, NULL);

  return dt_plan_choose_format (plan, own);
}

gboolean
dt_task_has_linear_texture (const DtTask *task)
{
  return task->plan.is_texture && task->plan.content == DT_CONTENT_LEVELS && !task->input.is_mask &&
         task->plan.destination != DT_DESTINATION_NEW_IMAGE &&
         babl_get_model_flags (task->input.layer_format) & BABL_MODEL_FLAG_LINEAR;
}

gboolean
dt_task_init (DtTask *task, const DtJob *job, const DtSettings *settings, const DtInput *input,
              GError **error)
{
  const GeglRectangle *area = &input->area;
  DtPlan *plan = &task->plan;
  DtOptions options;

  *task = (DtTask) { job, settings, *input };
  *plan = (DtPlan) { *area,
                     dt_job_makes_pixels (job) ? DT_CONTENT_LEVELS : DT_CONTENT_TABLE,
                     settings->destination,
                     dt_job_makes_pixels (job) ? input->depth : 0,
                     job->columns,
                     .bytes_per_pixel = 2 + job->bytes_per_pixel };
  if (settings->reading.features == DT_FEATURES_LABELS)
    plan->bytes_per_pixel += sizeof (guint32);
  if (job->result == DT_RESULT_RASTER)
    dt_painter_plan (settings, plan);

  if (input->depth == 0)
    return dt_refuse (error, _ ("These settings leave no layer to work on. Show or select some."));
  if (!(settings->all_layers ? dt_volume_size_check (area->width, area->height, input->depth, error)
                             : dt_size_check (area->width, area->height, error)) ||
      (settings->all_layers && !job->needs_all_layers && !dt_input_check_slices (input, error)) ||
      !dt_settings_to_options (settings, &options, error) ||
      (job->result == DT_RESULT_RASTER && !dt_job_find_drawable_setting (job) &&
       !check_labels (settings, &options, error)) ||
      (job->plan && !job->plan (settings, input, plan, error)))
    return FALSE;

  plan_shape (plan);
  task->limited = input->has_selection && !dt_reading_uses_selection (&settings->reading) &&
                  dt_plan_makes_layers (plan) && plan->destination != DT_DESTINATION_NEW_IMAGE &&
                  !plan->rearranges;
  if (!plan->format)
    plan->format = choose_format (task);

  /* A live filter must go on rendering as it was stored. */
  if (dt_task_has_linear_texture (task) && plan->destination != DT_DESTINATION_LIVE)
    {
      plan->content = DT_CONTENT_COLORS;
      plan->format = dt_format_like (babl_format_with_space ("R'G'B' float", plan->format),
                                     dt_format_is_gray (plan->format),
                                     babl_format_has_alpha (plan->format), NULL);
    }

  return dt_size_check (plan->area.width, plan->area.height, error);
}

const char *
dt_task_find_format_obstacle (const DtTask *task)
{
  const DtPlan *plan = &task->plan;
  const Babl *stored =
    dt_destination_adds_layer (plan->destination) ? task->input.layer_format : task->input.format;

  if (!dt_plan_makes_layers (plan) || plan->destination == DT_DESTINATION_NEW_IMAGE)
    return NULL;

  if (babl_format_is_palette (stored) &&
      (!babl_format_is_palette (plan->format) || plan->destination == DT_DESTINATION_LIVE))
    return _ ("An indexed image has too few colors for the result.");
  if (plan->content == DT_CONTENT_NUMBERS && !dt_format_is_float (stored))
    return _ ("These values are plain numbers, which need a floating-point image.");
  if (plan->needs_rgb && dt_format_is_gray (stored))
    return _ ("This result needs red and green, and the layer is gray.");

  return NULL;
}

gboolean
dt_task_check_memory (const DtTask *task, GError **error)
{
  const DtPlan *plan = &task->plan;
  gsize of_result = (gsize) plan->n_layers * babl_format_get_bytes_per_pixel (plan->format);

  return dt_memory_check ((guint64) dt_area_count_pixels (&plan->area) *
                            (task->input.depth * plan->bytes_per_pixel + of_result),
                          error);
}

const GeglRectangle *
dt_task_get_selection_area (const DtTask *task)
{
  if (task->limited)
    return &task->plan.area;

  /* A table may leave out the rows of what is not selected. */
  return dt_reading_uses_selection (&task->settings->reading) ||
             (task->plan.content == DT_CONTENT_TABLE && task->input.has_selection)
           ? &task->input.area
           : NULL;
}

gboolean
dt_task_has_alpha (const DtTask *task)
{
  if (task->plan.destination == DT_DESTINATION_NEW_IMAGE)
    return babl_format_has_alpha (task->plan.format);

  return task->plan.writes_alpha || babl_format_has_alpha (task->input.format) ||
         (task->limited && dt_destination_adds_layer (task->plan.destination));
}

char *
dt_task_name_layer (const DtTask *task, char **slices, int z)
{
  /* TRANSLATORS: The name of a new layer, as in “Skeleton of Background”. */
  if (!task->settings->all_layers)
    return g_strdup_printf (_ ("%s of %s"), _ (task->job->title), slices[0]);
  if (task->plan.n_layers < task->input.depth)
    return g_strdup (_ (task->job->title));

  return task->job->name_layer ? task->job->name_layer (task->settings, &task->plan, slices, z)
                               : g_strdup (slices[z]);
}
