#include "process.h"

#include "call.h"
#include "picture.h"

#include "plugins/common/heritage.h"
#include "plugins/common/shared-settings.h"
#include "plugins/common/svg.h"

#include <glib/gi18n-lib.h>

/* Files of more pixels are worked on alone, so that the check for memory is not outrun. */
#define LARGE_FILE (1 << 22)

/* PNG counts whole pixels to the meter, which is too coarse below the least of these. */
static const DtResolutionRange png_range = { 10, G_MAXINT32 / 100.0 };

typedef struct
{
  const DtArguments *arguments;
  DtOutcome *outcome;
  DtInputFile first;
  DtInputFile second;
  char *other; /* the path of the second file, or NULL */
  DtTask task;
  DtResult result;
} Work;

void
dt_outcome_clear (DtOutcome *outcome)
{
  g_free (outcome->csv);
  dt_notice_clear (&outcome->notice);
  g_clear_error (&outcome->error);
}

/* Unless the user has chosen a unit or typed a size, a file is measured in its own unit. */
static void
choose_unit (const Work *self, DtSettings *settings)
{
  const DtArguments *arguments = self->arguments;
  DtPixelSize size = dt_calibration_find_size (&self->first.file.calibration);

  if (dt_setting_find (arguments->job->settings, "unit") != &dt_setting_unit ||
      dt_arguments_have (arguments, "unit") || dt_arguments_have (arguments, "spacing-x") ||
      dt_arguments_have (arguments, "spacing-y") || dt_arguments_have (arguments, "spacing-z"))
    return;

  if (!size.lack && !size.is_usual)
    settings->unit = DT_UNIT_IMAGE;
  else if (size.lack && size.is_measured)
    dt_notice_add_doubt (&self->outcome->notice, _ ("%s Distances are in pixels."), size.lack);
}

static gboolean
blame_other (const Work *self, GError **error)
{
  g_prefix_error (error, "%s: ", self->other);
  return FALSE;
}

static gboolean
open_other (Work *self, const DtSettings *settings, GError **error)
{
  const GeglRectangle *own = &self->first.input.area, *other = &self->second.input.area;

  if (!dt_input_file_open (&self->second, self->other, &self->arguments->parts[1],
                           settings->all_layers, &self->outcome->notice, error))
    return blame_other (self, error);

  if (!self->arguments->job->other_keeps_area && !gegl_rectangle_equal (own, other))
    dt_notice_add_doubt (&self->outcome->notice,
                         _ ("The two files differ in size, and were laid corner on corner."));
  return TRUE;
}

static gboolean
plan (Work *self, DtSettings *settings, GError **error)
{
  const DtArguments *arguments = self->arguments;
  DtNotice *notice = &self->outcome->notice;
  const DtInput *input = &self->first.input;
  DtPlan *plan = &self->task.plan;

  if (!dt_input_file_open (&self->first, self->outcome->input, arguments->parts,
                           settings->all_layers, notice, error) ||
      (self->other && !open_other (self, settings, error)))
    return FALSE;

  choose_unit (self, settings);
  if (!dt_calibration_apply (&self->first.file.calibration, arguments->job, settings, notice,
                             error) ||
      !dt_task_init (&self->task, arguments->job, settings, input, error))
    return FALSE;

  /* The input's own pixels keep their type, and so labels keep their numbers. */
  if (plan->content == DT_CONTENT_PIXELS)
    plan->format = dt_format_with_type (plan->format, dt_format_get_type_name (input->format));
  plan->bytes_per_pixel += babl_format_get_bytes_per_pixel (input->format);

  if (plan->content == DT_CONTENT_LINES && arguments->format != DT_FORMAT_SVG)
    return dt_refuse (error, _ ("The result is lines. Write them to a .svg file."));

  return arguments->format != DT_FORMAT_PNG || dt_output_picture_check_png (&self->task, error);
}

static gboolean
run (Work *self, const DtControl *control, GError **error)
{
  const DtTask *task = &self->task;
  g_autoptr (DtSource) source = NULL;
  g_autoptr (DtSource) other = NULL;
  g_auto (DtRun) run = { task->settings, .control = *control };
  const GeglRectangle *other_area =
    task->job->other_keeps_area ? &self->second.input.area : &task->input.area;

  if (!dt_task_check_memory (task, error) ||
      !(source = dt_input_file_read (&self->first, &task->input.area, error)))
    return FALSE;
  if (self->other && !(other = dt_input_file_read (&self->second, other_area, error)))
    return blame_other (self, error);

  run.source = source;
  run.other = other;
  if (!dt_task_run (task, &run, &self->result, error))
    return FALSE;

  /* A selection ends where the canvas does. */
  if (task->plan.content == DT_CONTENT_COVERAGE)
    self->result.area = task->input.area;
  return TRUE;
}

static gboolean
write_picture (Work *self, const DtOutputFile *file, GError **error)
{
  const DtArguments *arguments = self->arguments;
  const DtCalibration *source = &self->first.file.calibration;
  gboolean is_png = arguments->format == DT_FORMAT_PNG;
  DtPoint corner = { self->result.area.x, self->result.area.y };
  g_auto (DtCalibration) calibration = dt_calibration_pass_on (
    source, &self->task, corner, is_png ? &png_range : NULL, &self->result.notice);
  g_auto (DtOutputPicture) picture = { .calibration = &calibration };

  if (is_png && dt_geotiff_is_set (&calibration.geo))
    dt_notice_add_doubt (&self->result.notice,
                         _ ("A PNG file has no place on the map. A TIFF file would keep it."));

  return dt_output_picture_init (&picture, &self->task, &self->result, arguments->format,
                                 arguments->png_bits, error) &&
         (is_png ? dt_png_write : dt_tiff_write) (&picture, file, error);
}

/* The page holds the picture and the lines. It has the size of a print if the file gives one. */
static gboolean
write_svg (Work *self, FILE *stream, GError **error)
{
  const GeglRectangle *area = &self->task.input.area;
  const DtLines *lines = &self->result.lines;
  DtPixelSize size = dt_calibration_find_size (&self->first.file.calibration);
  double unit = size.lack || size.is_measured ? 0 : dt_unit_get_millimeters (size.description.unit);
  g_autofree char *svg =
    dt_svg_new (lines, dt_box_unite (dt_area_to_box (area, area), dt_lines_get_box (lines)),
                (DtXY) { size.description.width * unit, size.description.height * unit }, error);

  if (svg)
    fputs (svg, stream);

  return svg != NULL;
}

static gboolean
write_file (Work *self, const char *path, GError **error)
{
  g_auto (DtOutputFile) file = { 0 };
  DtOutcome *outcome = self->outcome;

  if (!dt_output_file_open (&file, path, error))
    return FALSE;

  if (self->arguments->format == DT_FORMAT_CSV)
    {
      fputs (outcome->csv, file.stream);
      g_clear_pointer (&outcome->csv, g_free);
    }
  else if (self->arguments->format == DT_FORMAT_SVG ? !write_svg (self, file.stream, error)
                                                    : !write_picture (self, &file, error))
    return FALSE;

  return dt_output_file_commit (&file, error);
}

static gboolean
make_csv (Work *self, const DtTable *table, GError **error)
{
  g_autofree char *name = g_filename_display_name (self->outcome->input);
  DtCsvStyle style = { .file = self->arguments->has_file_column ? name : NULL };

  return (self->outcome->csv = dt_table_to_styled_csv (table, style, error)) != NULL;
}

/* The figures that come with pixels or lines, such as a path's length, make a table of one row.
 * They are negative where there was nothing to measure. */
static gboolean
tabulate_figures (Work *self, GError **error)
{
  const DtColumn *returns = self->task.job->returns;
  DtColumn columns[DT_MAX_RETURNS + 1] = { 0 };
  DtCell cells[DT_MAX_RETURNS];
  g_autoptr (DtTable) table = NULL;
  gboolean has_any = FALSE;

  for (int i = 0, n = 0; returns && returns[i].name; i++)
    if (returns[i].type == DT_COLUMN_NUMBER || returns[i].type == DT_COLUMN_WHOLE)
      {
        columns[n] = returns[i];
        cells[n++].number = self->result.figures[i];
        has_any |= self->result.figures[i] >= 0;
      }

  return !has_any || (dt_table_add_row (table = dt_table_new (columns), cells, error) &&
                      make_csv (self, table, error));
}

static gboolean
deliver (Work *self, GError **error)
{
  g_autofree char *path = dt_call_get_output (self->arguments, self->outcome->input);

  return (self->result.table ? make_csv (self, self->result.table, error)
                             : tabulate_figures (self, error)) &&
         (!path || write_file (self, path, error));
}

static void
run_in_turn (Work *self, DtControl control, GError **error)
{
  static GRWLock lock;
  const DtTask *task = &self->task;
  gboolean is_large =
    dt_area_count_pixels (&task->plan.area) * MAX (task->input.depth, task->plan.n_layers) >
      LARGE_FILE ||
    dt_area_count_pixels (&task->input.area) > LARGE_FILE;

  if (is_large)
    control.threads = self->arguments->threads;

  (is_large ? g_rw_lock_writer_lock : g_rw_lock_reader_lock) (&lock);
  if (run (self, &control, error) && deliver (self, error))
    dt_notice_merge (&self->outcome->notice, &self->result.notice);
  dt_result_clear (&self->result);
  (is_large ? g_rw_lock_writer_unlock : g_rw_lock_reader_unlock) (&lock);
}

void
dt_process_file (const DtArguments *arguments, const DtControl *control, DtOutcome *outcome)
{
  g_autofree DtSettings *settings = dt_settings_copy (arguments->settings);
  g_autofree char *other = dt_call_get_other (arguments, outcome->input);
  Work self = { arguments, outcome, .other = other };

  if (plan (&self, settings, &outcome->error))
    run_in_turn (&self, *control, &outcome->error);

  dt_input_file_clear (&self.first);
  dt_input_file_clear (&self.second);
}
