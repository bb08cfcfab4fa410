#include "result.h"

#include "buffers.h"
#include "selection-mix.h"

#include <glib/gi18n-lib.h>
#include <string.h>

void
dt_result_clear (DtResult *result)
{
  for (int z = 0; z < result->n_layers; z++)
    g_object_unref (result->layers[z].buffer);
  g_free (result->layers);
  g_clear_pointer (&result->table, dt_table_free);
  dt_lines_clear (&result->lines);
  dt_notice_clear (&result->notice);
  *result = (DtResult) { 0 };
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

  if (painter)
    dt_painter_tell_scale (painter, &run->notice);
  return painter != NULL;
}

gboolean
dt_job_make_pixels (const DtJob *job, DtRun *run, const DtTarget *targets, GError **error)
{
  g_autoptr (DtRaster) raster = NULL;

  if (job->result == DT_RESULT_PIXELS)
    return job->draw (run, targets, error);

  dt_painter_doubt_settings (run->settings, &run->notice);
  if (!(raster = job->compute (run, error)))
    return FALSE;

  return run->settings->destination == DT_DESTINATION_SELECTION
           ? dt_run_fill (run, targets, raster->map, select_rows, raster, error)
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
dt_task_make_table (const DtTask *task, DtRun *run, GError **error)
{
  g_autoptr (DtTable) table = dt_table_new (task->plan.columns);

  return task->job->tabulate (run, table, error) ? g_steal_pointer (&table) : NULL;
}

/* Outside the selection a new layer is clear, and the input keeps its pixels. */
static gboolean
limit_to_selection (const DtTask *task, const DtSource *source, DtTarget *layer, GError **error)
{
  gboolean adds_layer = dt_destination_adds_layer (task->plan.destination);
  const Babl *format = task->plan.makes_image_rgb ? layer->format
                       : adds_layer || (dt_task_has_alpha (task) && !task->input.is_mask)
                         ? task->input.layer_format
                         : task->input.format;
  GeglBuffer *mixed;

  if (!dt_buffer_check_memory (&layer->area, format, error))
    return FALSE;

  mixed = dt_buffer_new (&layer->area, format);
  if (!adds_layer)
    gegl_buffer_copy (source->slices->buffer, &source->area, GEGL_ABYSS_NONE, mixed, &source->area);
  if (dt_plan_makes_data (&task->plan))
    dt_buffer_relabel (layer->buffer, format);

  dt_mix_by_selection (mixed, layer->buffer, source->selection);
  g_object_unref (layer->buffer);
  layer->buffer = mixed;
  return TRUE;
}

static gboolean
make_layers (const DtTask *task, DtRun *run, DtResult *result, GError **error)
{
  const DtPlan *plan = &task->plan;
  DtTarget *layers = result->layers = g_new0 (DtTarget, plan->n_layers);

  while (result->n_layers < plan->n_layers)
    layers[result->n_layers++] =
      (DtTarget) { dt_buffer_new (&plan->area, plan->format), plan->area, plan->format };

  if (!dt_job_make_pixels (task->job, run, layers, error))
    return FALSE;

  /* The values of a mask are lightness, whatever their format says. */
  if (task->input.is_mask && plan->content == DT_CONTENT_PIXELS &&
      plan->destination != DT_DESTINATION_REPLACE)
    dt_buffer_relabel (layers->buffer, babl_format ("Y' float"));

  if (task->limited && !limit_to_selection (task, run->source, layers, error))
    return FALSE;

  if (plan->trims)
    result->area = dt_buffer_find_visible (layers->buffer, &task->input.area);

  result->is_needless =
    plan->destination == DT_DESTINATION_REPLACE && plan->content == DT_CONTENT_PIXELS &&
    gegl_rectangle_equal (&result->area, &task->input.area) &&
    dt_buffers_equal (layers->buffer, run->source->slices->buffer, &result->area);
  return TRUE;
}

/* A result that has no shape to go on must not take the place of what the user has. */
static gboolean
check_worth (const DtPlan *plan, DtResult *result, GError **error)
{
  if (result->is_needless)
    dt_notice_add_doubt (&result->notice, _ ("The layer was left as it is, because the result is "
                                             "the same in every pixel."));
  else if (result->notice.lacks_shape && (plan->destination == DT_DESTINATION_REPLACE ||
                                          plan->destination == DT_DESTINATION_SELECTION))
    return dt_refuse (error, _ ("%s Nothing was changed."), result->notice.doubts);

  return TRUE;
}

gboolean
dt_task_run (const DtTask *task, DtRun *run, DtResult *result, GError **error)
{
  const DtPlan *plan = &task->plan;

  result->area = plan->area;
  if (plan->content == DT_CONTENT_TABLE   ? !(result->table = dt_task_make_table (task, run, error))
      : plan->content == DT_CONTENT_LINES ? !dt_job_make_lines (task->job, run, error)
                                          : !make_layers (task, run, result, error))
    return FALSE;

  result->paper = run->paper;
  result->lines = dt_lines_steal (&run->lines);
  memcpy (result->figures, run->figures, sizeof run->figures);
  dt_notice_merge (&result->notice, &run->notice);
  return !result->layers || check_worth (plan, result, error);
}

void
dt_result_store (const DtResult *result, const DtPlan *plan, int z, GeglBuffer *buffer)
{
  GeglBuffer *pixels = result->layers[z].buffer;
  const Babl *format = gegl_buffer_get_format (buffer);

  if (dt_plan_makes_data (plan) || plan->content == DT_CONTENT_COVERAGE)
    dt_buffer_relabel (pixels, format);

  gegl_buffer_copy (pixels, &result->area, GEGL_ABYSS_NONE, buffer,
                    gegl_buffer_get_extent (buffer));
}
