#include "job.h"

#include "core/include/dt-volume.h"

#include <glib/gi18n-lib.h>

char *
dt_menu_get_path (const char *section)
{
  return g_strdup_printf ("<Image>/Filters/%s/[%s]", _ ("Distance"), section);
}

const DtSetting *
dt_job_find_drawable_setting (const DtJob *job)
{
  const DtSetting *const *setting = job->settings;

  while (*setting && (*setting)->type != DT_SETTING_DRAWABLE)
    setting++;

  return *setting;
}

gboolean
dt_job_has_operation (const DtJob *job)
{
  return dt_job_makes_pixels (job) && job->input == DT_INPUT_LAYER &&
         !dt_job_find_drawable_setting (job);
}

void
dt_job_complete_settings (const DtJob *job, DtSettings *settings)
{
  if (job->input == DT_INPUT_ALL_LAYERS)
    settings->destination = DT_DESTINATION_NEW_IMAGE;
}

DtSettings *
dt_job_read_settings (const DtJob *job, GObject *object)
{
  DtSettings *settings = dt_settings_new (job->settings, job->settings_size, object);

  dt_job_complete_settings (job, settings);
  return settings;
}

static gboolean
check_labels (const DtSettings *settings, const DtOptions *options, GError **error)
{
  return settings->reading.features != DT_FEATURES_LABELS ||
         dt_labels_check (settings->reading.invert ? DT_LABELS_INSIDE : DT_LABELS_OUTSIDE, options,
                          dt_settings_get_map_kind (settings), error);
}

/* The selection and a path need nothing of what a job has planned for a layer. */
static void
plan_shape (DtDestination destination, DtPlan *plan)
{
  if (destination == DT_DESTINATION_PATH)
    plan->content = DT_CONTENT_LINES;
  else if (destination == DT_DESTINATION_SELECTION)
    plan->content = DT_CONTENT_COVERAGE;

  if (dt_plan_makes_shape (plan))
    *plan = (DtPlan) { plan->area, plan->content, .n_layers = 1,
                       .bytes_per_pixel = plan->bytes_per_pixel };
}

gboolean
dt_job_plan (const DtJob *job, const DtSettings *settings, const GeglRectangle *area, int depth,
             DtPlan *plan, GError **error)
{
  DtOptions options;

  *plan = (DtPlan) { *area, DT_CONTENT_LEVELS, .n_layers = depth, .bytes_per_pixel = 2 };
  if (settings->reading.features == DT_FEATURES_LABELS)
    plan->bytes_per_pixel += sizeof (guint32);
  if (job->result == DT_RESULT_RASTER)
    dt_painter_plan (settings, plan);

  if (!(job->input == DT_INPUT_ALL_LAYERS
          ? dt_volume_size_check (area->width, area->height, depth, error)
          : dt_size_check (area->width, area->height, error)) ||
      !dt_settings_to_options (settings, &options, error) ||
      (job->result == DT_RESULT_RASTER && !dt_job_find_drawable_setting (job) &&
       !check_labels (settings, &options, error)) ||
      (job->plan && !job->plan (settings, depth, plan, error)))
    return FALSE;

  plan_shape (settings->destination, plan);
  return dt_size_check (plan->area.width, plan->area.height, error);
}

static void
select_rows (DtReader *reader, int y, int n_rows, int worker, guint8 *pixels, gpointer data)
{
  const DtRaster *raster = data;
  float *coverage = (float *) pixels;

  for (int j = 0; j < n_rows; j++)
    {
      const float *values = dt_raster_read (raster, reader, y + j).values;

      for (int x = 0; x < raster->width; x++)
        *coverage++ = values[x] != 0 ? 1 : 0;
    }
}

static gboolean
select_raster (DtRun *run, DtRaster *raster, const DtTarget *target, GError **error)
{
  DtControl control = dt_run_next_step (run, 1);

  return dt_target_fill (target, raster->map, &control, select_rows, raster, error);
}

static gboolean
paint_raster (DtRun *run, const DtRaster *raster, const DtTarget *targets, GError **error)
{
  const DtSettings *settings = run->settings;
  DtControl control = dt_run_next_step (run, 0.4);
  g_autoptr (DtPainter) painter = NULL;
  double largest = 0;

  if (dt_painter_needs_largest (settings, targets->format) &&
      !dt_painter_find_largest (raster, settings, &control, &largest, error))
    return FALSE;

  control = dt_run_next_step (run, 0.1);
  painter =
    dt_painter_new (run->source, settings, raster, largest, targets->format, &control, error);
  for (int z = 0; painter && z < raster->depth; z++)
    {
      control = dt_run_next_step (run, 1.0 / (raster->depth - z));
      if (!dt_painter_fill (painter, z, &targets[z], &control, error))
        return FALSE;
    }

  return painter != NULL;
}

gboolean
dt_job_make_pixels (const DtJob *job, DtRun *run, const DtTarget *targets, GError **error)
{
  g_autoptr (DtRaster) raster = NULL;

  if (job->result == DT_RESULT_PIXELS)
    return job->draw (run, targets, error);

  if (run->settings->output == DT_OUTPUT_ERROR && dt_settings_are_exact (run->settings))
    dt_notice_add_doubt (&run->notice,
                         _ ("This method is exact, so its error is zero everywhere. Set "
                            "“metric” to “chamfer” to see an error."));

  if (!(raster = job->compute (run, error)))
    return FALSE;

  return run->settings->destination == DT_DESTINATION_SELECTION
           ? select_raster (run, raster, targets, error)
           : paint_raster (run, raster, targets, error);
}

gboolean
dt_job_make_lines (const DtJob *job, DtRun *run, GError **error)
{
  if (!job->trace (run, error))
    return FALSE;

  if (dt_lines_count (&run->lines) == 0 && !run->notice.doubts)
    dt_notice_add_doubt (&run->notice, _ ("The result has no lines, so there is no path."));

  return TRUE;
}

DtTable *
dt_job_make_table (const DtJob *job, DtRun *run, GError **error)
{
  g_autoptr (DtTable) table = dt_table_new (job->columns);

  return job->tabulate (run, table, error) ? g_steal_pointer (&table) : NULL;
}
