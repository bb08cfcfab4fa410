#include "job-procedure.h"

#include "calibration.h"
#include "runner.h"

#include "plugins/common/shared-settings.h"
#include "plugins/common/wording.h"

#include "ui/dialogs/dialogs.h"

typedef struct
{
  const DtJob *job;
  GimpDrawable **drawables;
} Call;

static gboolean
foresee (DtSettings *settings, DtOutcome *outcome, DtNotice *notice, gpointer data, GError **error)
{
  const Call *call = data;
  DtTask task;

  dt_job_complete_settings (call->job, settings);
  if (!dt_calibration_apply (gimp_item_get_image (GIMP_ITEM (call->drawables[0])), call->job,
                             settings, notice, error) ||
      !dt_runner_check (call->job, settings, call->drawables, &task, error))
    return FALSE;

  *outcome = (DtOutcome) { task.plan, task.format, .limited = task.limited };
  if (dt_job_makes_pixels (call->job))
    outcome->shown = dt_task_get_shown_format (&task);

  return TRUE;
}

/* A dialog needs the pixels even if the settings are refused, so this task is not checked. */
static DtTask
get_first_task (const Call *call, const DtSettings *settings)
{
  return (DtTask) { call->job, settings, gimp_item_get_image (GIMP_ITEM (call->drawables[0])),
                    call->drawables[0] };
}

static gboolean
open_other (const DtSettings *settings, DtSource **other, gpointer call, GError **error)
{
  DtTask task = get_first_task (call, settings);

  return dt_task_open_other (&task, DT_INPUT_LOCAL, other, error);
}

static void
detect_at_first_use (const DtJob *job, GimpProcedure *procedure, GimpProcedureConfig *config,
                     const DtSettings *settings)
{
  const DtSetting *features = dt_setting_find (job->settings, dt_setting_features.name);

  if (features && settings->reading.features == features->initial &&
      dt_pdb_is_first_use (procedure))
    g_object_set (config, features->name, "detect", NULL);
}

/* A dialog that has made the job's table itself leaves it in @table. */
static gboolean
ask (Call *call, GimpProcedure *procedure, GimpProcedureConfig *config, DtTable **table,
     GError **error)
{
  g_autofree DtSettings *settings = dt_job_read_settings (call->job, G_OBJECT (config));
  DtTask task = get_first_task (call, settings);
  g_autoptr (DtSource) source =
    dt_task_open_source (&task, DT_INPUT_SELECTION | DT_INPUT_LOCAL, error);

  detect_at_first_use (call->job, procedure, config, settings);
  return source && dt_dialogs_run (&(DtDialogRequest) { call->job, procedure, config, task.image,
                                                        source, foresee, open_other, call, table });
}

static GimpValueArray *
return_table (GimpProcedure *procedure, const DtJob *job, const DtTable *table)
{
  GimpValueArray *values = gimp_procedure_new_return_values (procedure, GIMP_PDB_SUCCESS, NULL);

  if (job->result == DT_RESULT_TABLE)
    GIMP_VALUES_TAKE_STRING (values, 1, dt_table_to_csv (table));

  for (int i = 0; job->result == DT_RESULT_ROW && job->columns[i].name; i++)
    {
      DtCell cell = dt_table_get_row (table, 0)[i];

      if (job->columns[i].type == DT_COLUMN_TEXT)
        GIMP_VALUES_SET_STRING (values, i + 1, cell.text);
      else if (job->columns[i].type == DT_COLUMN_WHOLE)
        GIMP_VALUES_SET_INT (values, i + 1, (int) cell.number);
      else
        GIMP_VALUES_SET_DOUBLE (values, i + 1, cell.number);
    }

  return values;
}

/* A table is shown only in its dialog, so Repeat opens that too. */
static gboolean
wants_dialog (const DtJob *job, GimpRunMode run_mode)
{
  return job->result == DT_RESULT_TABLE
           ? run_mode != GIMP_RUN_NONINTERACTIVE
           : job->result != DT_RESULT_ROW && run_mode == GIMP_RUN_INTERACTIVE;
}

/* People know the settings by their labels, and scripts by their names. */
static char *
word_for (const DtJob *job, GimpRunMode run_mode, const char *message)
{
  return run_mode == GIMP_RUN_NONINTERACTIVE ? g_strdup (message)
                                             : dt_wording_use_labels (job->settings, message);
}

static GimpValueArray *
return_failure (GimpProcedure *procedure, const DtJob *job, GimpRunMode run_mode, GError *error)
{
  g_autofree char *message = error ? error->message : NULL;

  if (error)
    error->message = word_for (job, run_mode, message);

  return dt_pdb_return_failure (procedure, error);
}

GimpValueArray *
dt_job_procedure_run (GimpProcedure *procedure, GimpRunMode run_mode, GimpImage *image,
                      GimpDrawable **drawables, GimpProcedureConfig *config, gpointer data)
{
  const DtJob *job = data;
  g_autofree GimpLayer **layers =
    image && job->input == DT_INPUT_ALL_LAYERS ? gimp_image_get_layers (image) : NULL;
  GimpDrawable *top_layer[] = { layers ? GIMP_DRAWABLE (layers[0]) : NULL, NULL };
  Call call = { job, layers ? top_layer : drawables };
  g_autofree DtSettings *settings = NULL;
  g_autoptr (DtTable) table = NULL;
  g_auto (DtNotice) notice = { 0 };
  GimpDrawable *result = NULL;
  GimpValueArray *values;
  GError *error = NULL;

  dt_pdb_mend_colors (config, job);
  if (!dt_input_check (image, call.drawables, dt_job_makes_pixels (job), &error) ||
      (wants_dialog (job, run_mode) && !ask (&call, procedure, config, &table, &error)))
    return return_failure (procedure, job, run_mode, error);

  settings = dt_job_read_settings (job, G_OBJECT (config));
  if (!dt_calibration_apply (image, job, settings, &notice, &error))
    return return_failure (procedure, job, run_mode, error);

  if (dt_job_makes_pixels (job))
    result = dt_runner_make_pixels (job, settings, call.drawables, run_mode, &notice, &error);
  else if (!table)
    table = dt_runner_make_table (job, settings, call.drawables[0], &notice, &error);
  if (error)
    return return_failure (procedure, job, run_mode, error);

  /* Someone who has seen the dialog has seen the doubts there. */
  if (notice.doubts && !wants_dialog (job, run_mode))
    {
      g_autofree char *doubts = word_for (job, run_mode, notice.doubts);

      gimp_message (doubts);
    }

  values = result ? dt_pdb_return_result (procedure, result) : return_table (procedure, job, table);
  if (!job->returns_one_value)
    GIMP_VALUES_TAKE_STRING (values, gimp_value_array_length (values) - 1,
                             dt_notice_to_text (&notice));

  return values;
}

static void
add_cell_return_value (GimpProcedure *procedure, const DtColumn *column)
{
  const char *name = column->name;

  if (column->type == DT_COLUMN_TEXT)
    gimp_procedure_add_string_return_value (procedure, name, name, _ (column->help), NULL,
                                            DT_PARAM_FLAGS);
  else if (column->type == DT_COLUMN_WHOLE)
    gimp_procedure_add_int_return_value (procedure, name, name, _ (column->help), 0, DT_MAX_SIDE, 0,
                                         DT_PARAM_FLAGS);
  else
    dt_pdb_add_number (procedure, name, _ (column->help));
}

static void
add_return_values (GimpProcedure *procedure, const DtJob *job)
{
  if (dt_job_makes_pixels (job))
    dt_pdb_add_result (procedure);
  else if (job->result == DT_RESULT_TABLE)
    gimp_procedure_add_string_return_value (
      procedure, "csv", "CSV", _ ("The table with a head, and with decimal points in every locale"),
      NULL, DT_PARAM_FLAGS);
  else
    for (const DtColumn *column = job->columns; column->name; column++)
      add_cell_return_value (procedure, column);

  if (!job->returns_one_value)
    gimp_procedure_add_string_return_value (
      procedure, "notice", _ ("Notice"),
      _ ("What was decided, such as which pixels are the shape, and what looks doubtful"), NULL,
      DT_PARAM_FLAGS);
}

GimpProcedure *
dt_job_procedure_new (GimpPlugIn *plug_in, const DtJob *job)
{
  g_autofree char *name = g_strconcat (DT_PROCEDURE_PREFIX, job->name, NULL);
  GimpProcedure *procedure =
    dt_pdb_new (plug_in, name, dt_job_makes_pixels (job), dt_job_procedure_run, job);

  if (job->input == DT_INPUT_ALL_LAYERS)
    gimp_procedure_set_sensitivity_mask (procedure, GIMP_PROCEDURE_SENSITIVE_DRAWABLE |
                                                      GIMP_PROCEDURE_SENSITIVE_DRAWABLES |
                                                      GIMP_PROCEDURE_SENSITIVE_NO_DRAWABLES);

  gimp_procedure_set_documentation (procedure, _ (job->blurb), _ (job->help), name);
  if (job->on_canvas)
    gimp_procedure_set_menu_label (procedure, _ (job->title));
  else if (job->menu_label)
    dt_pdb_add_to_menu (procedure, job->menu_section, _ (job->menu_label));

  dt_pdb_add_settings (procedure, job->settings);
  add_return_values (procedure, job);
  return procedure;
}
