#include "job-procedure.h"

#include "drawables.h"
#include "last-used.h"
#include "metadata.h"
#include "module.h"
#include "returns.h"
#include "seen.h"
#include "underlay.h"

#include "plugins/common/rules.h"
#include "plugins/common/wording.h"

#include "ui/dialogs/dialogs.h"

typedef struct
{
  const DtJob *job;
  GimpImage *image;
  GimpDrawable **drawables;
  GimpDrawable *only[2];
  GimpDrawable *lines[2];

  /* Fetching pixels at each change of a setting would hold up a dialog, so it keeps the last ones.
   */
  DtSource *source;
  GimpDrawable *read;
  DtInputFlags flags;
  DtSource *other;
  int other_id;
} Call;

/* A job that reads all layers needs only one of them. A selection that is turned into a selection
 * or a path is read whole, and not only over a layer. But a job with a second drawable keeps the
 * layer, because its places count from the layer's corner. */
static GimpDrawable **
choose_drawables (Call *call, const DtSettings *settings)
{
  g_autofree GimpLayer **layers =
    settings->all_layers && call->image ? gimp_image_get_layers (call->image) : NULL;

  if (layers)
    call->only[0] = GIMP_DRAWABLE (*layers);
  else if (call->image && dt_reading_uses_selection (&settings->reading) &&
           !dt_job_find_drawable_setting (call->job) &&
           (settings->destination == DT_DESTINATION_SELECTION ||
            settings->destination == DT_DESTINATION_PATH))
    call->only[0] = GIMP_DRAWABLE (gimp_image_get_selection (call->image));
  else
    return call->drawables;

  return call->only;
}

static gboolean
calibrate (const Call *call, DtSettings *settings, DtNotice *notice, GError **error)
{
  g_auto (DtCalibration) calibration = dt_metadata_read_calibration (call->image);

  return dt_calibration_apply (&calibration, call->job, settings, notice, error);
}

static void
forget_sources (Call *call)
{
  g_clear_pointer (&call->source, dt_source_unref);
  g_clear_pointer (&call->other, dt_source_unref);
  call->read = NULL;
  call->other_id = 0;
}

/* The destination matters only to a drawable that is not seen as it is stored. */
static gboolean
open_source (Call *call, const DtSettings *settings, GError **error)
{
  GimpDrawable *drawable = *choose_drawables (call, settings);
  DtInputFlags flags = dt_work_get_flags (settings) | DT_INPUT_LOCAL;

  if (!dt_seen_differs (drawable, FALSE))
    flags &= ~(DT_INPUT_IN_PLACE | DT_INPUT_BEYOND_CANVAS);
  if (drawable == call->read && flags == call->flags)
    return TRUE;

  forget_sources (call);
  if (!(call->source = dt_input_open (drawable, flags, error)) ||
      !dt_input_add_selection (call->source, call->image, dt_input_get_origin (drawable, flags),
                               &call->source->area, error))
    return FALSE;

  call->read = drawable;
  call->flags = flags;
  return TRUE;
}

static gboolean
open_other (Call *call, const DtSettings *settings, GError **error)
{
  const DtSetting *setting = dt_job_find_drawable_setting (call->job);

  if (!setting || DT_VALUE (int, settings, setting) == call->other_id)
    return TRUE;

  g_clear_pointer (&call->other, dt_source_unref);
  call->other_id = 0;
  if (!dt_work_open_other (call->job, settings, call->read, call->source, DT_INPUT_LOCAL,
                           &call->other, error))
    return FALSE;

  call->other_id = DT_VALUE (int, settings, setting);
  return TRUE;
}

static gboolean
foresee (DtSettings *settings, DtSubject *subject, gpointer data, GError **error)
{
  Call *call = data;
  DtWork work;

  dt_job_complete_settings (call->job, settings);
  if (!calibrate (call, settings, &subject->notice, error) ||
      !dt_runner_check (call->job, settings, choose_drawables (call, settings), error) ||
      !open_source (call, settings, error) || !open_other (call, settings, error) ||
      !dt_work_init (&work, call->job, settings, call->read, call->source, error))
    return FALSE;

  subject->task = work.task;
  subject->source = call->source;
  subject->other = call->other;
  return TRUE;
}

/* A dialog that has made the job's table itself leaves it in @table. */
static gboolean
ask (Call *call, GimpProcedure *procedure, GimpProcedureConfig *config, DtTable **table,
     GError **error)
{
  g_autofree DtSettings *settings = dt_job_read_settings (call->job, G_OBJECT (config));
  const DtJob *job = call->job;
  DtDialogRequest request = { job, procedure, config, call->image, NULL, foresee, call, table };
  gboolean accepted;

  /* The dialog opens even if its settings leave out every layer. */
  settings->layers = DT_LAYERS_ALL;
  accepted = open_source (call, settings, error);
  if (accepted)
    {
      request.source = dt_source_ref (call->source);
      accepted = dt_dialogs_run (&request);
      dt_source_unref (request.source);
      dt_last_used_record (config, job->settings, call->image, accepted);
    }

  forget_sources (call);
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
may_ask_about_module (const DtJob *job, GimpRunMode run_mode, const DtSettings *settings)
{
  return wants_dialog (job, run_mode) || settings->destination == DT_DESTINATION_LIVE;
}

/* People know the settings by their labels, and scripts by their names. */
static char *
word_for (const DtJob *job, GimpRunMode run_mode, const char *message)
{
  return run_mode == GIMP_RUN_NONINTERACTIVE ? dt_wording_use_names (message)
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
  gboolean asks = wants_dialog (job, run_mode);
  Call call = { job, image, drawables };
  g_autofree DtSettings *settings = dt_job_read_settings (job, G_OBJECT (config));
  g_autofree DtSettings *given = NULL;
  g_auto (DtDelivery) delivery = { 0 };
  GError *error = NULL;

  if (!may_ask_about_module (job, run_mode, settings))
    dt_module_skip_loading ();

  dt_pdb_mend_colors (config, job);
  given = dt_settings_new (job->settings, job->settings_size, G_OBJECT (config));
  if (!dt_input_check (image, settings->all_layers ? choose_drawables (&call, settings) : drawables,
                       dt_job_makes_pixels (job), &error))
    return return_failure (procedure, job, run_mode, error);

  if (run_mode == GIMP_RUN_NONINTERACTIVE)
    dt_settings_doubt_unused (job->settings, given, &delivery.notice);
  else
    dt_last_used_restore (config, job->settings, job->settings_size, image, asks, &error);
  if (!error && job->goes_below && (asks || !drawables[1]))
    {
      call.lines[0] = dt_underlay_find_lines (job, drawables[0], G_OBJECT (config), asks);
      call.drawables = call.lines;
    }
  if (error || (asks && !ask (&call, procedure, config, &delivery.table, &error)))
    return return_failure (procedure, job, run_mode, error);

  g_free (settings);
  settings = dt_job_read_settings (job, G_OBJECT (config));
  if (!calibrate (&call, settings, &delivery.notice, &error))
    return return_failure (procedure, job, run_mode, error);

  /* A table from the dialog need not be made again. */
  if (!delivery.table && !dt_runner_run (job, settings, choose_drawables (&call, settings),
                                         run_mode, &delivery, &error))
    return return_failure (procedure, job, run_mode, error);

  /* Someone who has seen the dialog has seen the doubts there. */
  if (delivery.notice.doubts && !asks)
    {
      g_autofree char *doubts = word_for (job, run_mode, delivery.notice.doubts);

      gimp_message (doubts);
    }

  if (asks)
    tell_of_other_module ();

  return dt_returns_fill (procedure, job, &delivery);
}

/* The module puts the on-canvas jobs in the menu. Without it, our own dialogs take their places.
 * With it they have a second entry, or else can be found by GIMP's search. */
static void
add_to_menu (GimpProcedure *procedure, const DtJob *job, gboolean has_module)
{
  /* TRANSLATORS: %s is the name of a filter, such as “Outline”. */
  g_autofree char *searched = g_strdup_printf (_ ("%s in a Preview Window…"), _ (job->title));

  if (job->on_canvas && has_module && job->second_label)
    dt_pdb_add_to_menu (procedure, job->second_submenu, _ (job->second_label));
  else if (job->on_canvas && has_module)
    gimp_procedure_set_menu_label (procedure, searched);
  else if (job->menu_label)
    dt_pdb_add_to_menu (procedure, job->submenu, _ (job->menu_label));
}

GimpProcedure *
dt_job_procedure_new (GimpPlugIn *plug_in, const DtJob *job, gboolean has_module)
{
  g_autofree char *name = g_strconcat (DT_PROCEDURE_PREFIX, job->name, NULL);
  GimpProcedure *procedure =
    dt_pdb_new (plug_in, name, dt_job_makes_pixels (job), dt_job_procedure_run, job);

  if (job->needs_all_layers)
    gimp_procedure_set_sensitivity_mask (procedure, GIMP_PROCEDURE_SENSITIVE_DRAWABLE |
                                                      GIMP_PROCEDURE_SENSITIVE_DRAWABLES |
                                                      GIMP_PROCEDURE_SENSITIVE_NO_DRAWABLES);

  gimp_procedure_set_documentation (procedure, _ (job->blurb), _ (job->help), name);
  add_to_menu (procedure, job, has_module);
  dt_pdb_add_settings (procedure, job->settings);
  dt_last_used_declare (procedure);
  dt_returns_declare (procedure, job);
  return procedure;
}
