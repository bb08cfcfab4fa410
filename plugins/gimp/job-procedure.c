#include "job-procedure.h"

#include "calibration.h"
#include "drawables.h"
#include "module.h"
#include "returns.h"

#include "plugins/common/shared-settings.h"
#include "plugins/common/wording.h"

#include "ui/dialogs/dialogs.h"

typedef struct
{
  const DtJob *job;
  GimpDrawable **drawables;
  GimpDrawable *selection[2];
  DtSource *sources[2]; /* for a dialog: of the first drawable, and of the selection */
  DtSource *other;
  int other_id;
} Call;

/* A selection that is turned into a selection or a path is read whole, and not only over a layer. A
 * job with a second drawable keeps the layer, because its places count from the layer's corner. */
static GimpDrawable **
choose_drawables (Call *call, const DtSettings *settings)
{
  if (!dt_reading_uses_selection (&settings->reading) || dt_job_find_drawable_setting (call->job) ||
      (settings->destination != DT_DESTINATION_SELECTION &&
       settings->destination != DT_DESTINATION_PATH))
    return call->drawables;

  call->selection[0] =
    GIMP_DRAWABLE (gimp_image_get_selection (gimp_item_get_image (GIMP_ITEM (call->drawables[0]))));
  return call->selection;
}

static gboolean
foresee (DtSettings *settings, DtOutcome *outcome, DtNotice *notice, gpointer data, GError **error)
{
  Call *call = data;
  DtTask task;

  dt_job_complete_settings (call->job, settings);
  if (!dt_calibration_apply (gimp_item_get_image (GIMP_ITEM (call->drawables[0])), call->job,
                             settings, notice, error) ||
      !dt_runner_check (call->job, settings, choose_drawables (call, settings), &task, error))
    return FALSE;

  *outcome = (DtOutcome) { task.plan, task.format, dt_task_get_shown_format (&task), task.limited };
  return TRUE;
}

/* A dialog needs the pixels even if the settings are refused, so this task is not checked. */
static gboolean
open_sources (const DtSettings *settings, DtSource **source, DtSource **other, gpointer data,
              GError **error)
{
  Call *call = data;
  GimpDrawable **drawables = choose_drawables (call, settings);
  const DtSetting *setting = dt_job_find_drawable_setting (call->job);
  DtSource **kept = &call->sources[drawables == call->selection];
  DtTask task = { call->job, settings, gimp_item_get_image (GIMP_ITEM (*drawables)), *drawables,
                  dt_drawable_get_area (*drawables) };

  if (!*kept)
    *kept = dt_task_open_source (&task, DT_INPUT_SELECTION | DT_INPUT_LOCAL, error);

  if (!(*source = *kept) || !other)
    return *source != NULL;

  /* Fetching a drawable at each change of a setting would hold up the dialog. */
  if (setting && DT_VALUE (int, settings, setting) != call->other_id)
    {
      g_clear_pointer (&call->other, dt_source_unref);
      call->other_id = 0;
      if (!dt_task_open_other (&task, DT_INPUT_LOCAL, &call->other, error))
        return FALSE;
      call->other_id = DT_VALUE (int, settings, setting);
    }

  *other = call->other;
  return TRUE;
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
  DtDialogRequest request = { call->job,    procedure,
                              config,       gimp_item_get_image (GIMP_ITEM (call->drawables[0])),
                              NULL,         foresee,
                              open_sources, call,
                              table };
  gboolean accepted;

  detect_at_first_use (call->job, procedure, config, settings);
  accepted =
    open_sources (settings, &request.source, NULL, call, error) && dt_dialogs_run (&request);
  g_clear_pointer (&call->sources[0], dt_source_unref);
  g_clear_pointer (&call->sources[1], dt_source_unref);
  g_clear_pointer (&call->other, dt_source_unref);
  return accepted;
}

/* A table is shown only in its dialog, so Repeat opens that too. */
static gboolean
wants_dialog (const DtJob *job, GimpRunMode run_mode)
{
  if (dt_job_makes_pixels (job))
    return run_mode == GIMP_RUN_INTERACTIVE;

  return run_mode != GIMP_RUN_NONINTERACTIVE && (job->result == DT_RESULT_TABLE || job->menu_label);
}

/* A dialog tells of a module of another version, and a refused live filter says what is amiss. */
static gboolean
may_ask_about_module (const DtJob *job, GimpRunMode run_mode, GimpProcedureConfig *config)
{
  g_autofree DtSettings *settings = dt_job_read_settings (job, G_OBJECT (config));

  return wants_dialog (job, run_mode) || settings->destination == DT_DESTINATION_LIVE;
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

/* After an update, the on-canvas filters would otherwise stay the old ones unnoticed. */
static void
tell_of_other_module (void)
{
  g_autoptr (GError) error = NULL;

  if (dt_module_get_state () == DT_MODULE_OTHER_VERSION && !dt_module_refuse (&error))
    gimp_message (error->message);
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
  g_auto (DtDelivery) delivery = { 0 };
  GError *error = NULL;

  if (!may_ask_about_module (job, run_mode, config))
    dt_module_skip_loading ();

  dt_pdb_mend_colors (config, job);
  if (!dt_input_check (image, call.drawables, dt_job_makes_pixels (job), &error) ||
      (wants_dialog (job, run_mode) && !ask (&call, procedure, config, &delivery.table, &error)))
    return return_failure (procedure, job, run_mode, error);

  settings = dt_job_read_settings (job, G_OBJECT (config));
  if (!dt_calibration_apply (image, job, settings, &delivery.notice, &error))
    return return_failure (procedure, job, run_mode, error);

  /* A table from the dialog need not be made again. */
  if (!delivery.table && !dt_runner_run (job, settings, choose_drawables (&call, settings),
                                         run_mode, &delivery, &error))
    return return_failure (procedure, job, run_mode, error);

  /* Someone who has seen the dialog has seen the doubts there. */
  if (delivery.notice.doubts && !wants_dialog (job, run_mode))
    {
      g_autofree char *doubts = word_for (job, run_mode, delivery.notice.doubts);

      gimp_message (doubts);
    }

  if (wants_dialog (job, run_mode))
    tell_of_other_module ();

  return dt_returns_fill (procedure, job, &delivery);
}

/* The module puts the on-canvas jobs in the menu. Without it, our own dialogs take their places. */
static void
add_to_menu (GimpProcedure *procedure, const DtJob *job, gboolean has_module)
{
  gboolean is_on_canvas = job->on_canvas && has_module;
  const char *label = is_on_canvas ? job->dialog_label : job->menu_label;

  if (label)
    dt_pdb_add_to_menu (procedure, job->menu_section, _ (label));
  else if (is_on_canvas)
    gimp_procedure_set_menu_label (procedure, _ (job->title));
}

GimpProcedure *
dt_job_procedure_new (GimpPlugIn *plug_in, const DtJob *job, gboolean has_module)
{
  g_autofree char *name = g_strconcat (DT_PROCEDURE_PREFIX, job->name, NULL);
  GimpProcedure *procedure =
    dt_pdb_new (plug_in, name, dt_job_makes_pixels (job), dt_job_procedure_run, job);

  if (job->input == DT_INPUT_ALL_LAYERS)
    gimp_procedure_set_sensitivity_mask (procedure, GIMP_PROCEDURE_SENSITIVE_DRAWABLE |
                                                      GIMP_PROCEDURE_SENSITIVE_DRAWABLES |
                                                      GIMP_PROCEDURE_SENSITIVE_NO_DRAWABLES);

  gimp_procedure_set_documentation (procedure, _ (job->blurb), _ (job->help), name);
  add_to_menu (procedure, job, has_module);
  dt_pdb_add_settings (procedure, job->settings);
  dt_returns_declare (procedure, job);
  return procedure;
}
