#include "runner.h"

#include "plugins/common/buffers.h"
#include "plugins/common/request.h"
#include "plugins/jobs/jobs.h"

#include <gegl-plugin.h>

enum
{
  PROP_REQUEST = 1,
  PROP_REPORT,
};

typedef struct
{
  GeglOperationComposer3 parent;
  char *request;
  DtPlan plan;
  DtResult result;
} Runner;

static GObjectClass *parent_class;

/* Of the latest run. GIMP serves its plug-ins on one thread, so this needs no lock. */
static char *report;

/* GIMP connects a drawable to a pad through a node that has its buffer. */
static GeglBuffer *
get_buffer (Runner *self, const char *pad)
{
  GeglNode *node = gegl_node_get_producer (GEGL_OPERATION (self)->node, pad, NULL);
  GeglBuffer *buffer = NULL;

  if (node && gegl_node_find_property (node, "buffer"))
    gegl_node_get (node, "buffer", &buffer, NULL);

  return buffer;
}

static gboolean
run_job (Runner *self, const DtJob *job, const DtRequest *request, GeglBuffer *layer,
         GeglBuffer *selection, GError **error)
{
  const Babl *format = gegl_buffer_get_format (layer);
  DtInput input = {
    .area = *gegl_buffer_get_extent (layer),
    .depth = 1,
    .format = format,
    .layer_format = dt_format_with_alpha (format, NULL),
    .is_signed = request->is_signed,
    .is_inverted = request->is_inverted,
    .has_selection = request->has_selection,
  };
  g_autofree DtSettings *settings =
    dt_settings_new_from_variant (job->settings, job->settings_size, request->settings);
  g_autoptr (DtSource) source = dt_source_new (&input.area);
  g_auto (DtRun) run = { settings, source };
  DtTask task;

  g_debug ("Computing distance:%s", job->name);
  if (!dt_task_init (&task, job, settings, &input, error) || !dt_task_check_memory (&task, error))
    return FALSE;

  self->plan = task.plan;
  dt_job_complete_settings (job, settings);
  source->is_signed = input.is_signed;
  source->is_inverted = input.is_inverted;
  dt_source_add_slice (source, &(DtSlice) { layer, .bounds = input.area });
  if (dt_task_get_selection_area (&task) && !(source->selection = dt_buffer_copy_placed (
                                                selection, -request->corner.x, -request->corner.y,
                                                dt_task_get_selection_area (&task), error)))
    return FALSE;

  g_object_get (gegl_config (), "threads", &run.control.threads, NULL);
  return dt_task_run (&task, &run, &self->result, error);
}

static void
serve (Runner *self)
{
  g_autoptr (GeglBuffer) pixels = get_buffer (self, DT_RUNNER_PIXELS_PAD);
  g_autoptr (GeglBuffer) selection = get_buffer (self, DT_RUNNER_SELECTION_PAD);
  g_autoptr (GError) failure = NULL;
  g_auto (DtRequest) request = { 0 };
  const DtJob *job;

  if (pixels && self->result.layers && g_str_equal (self->request, DT_REQUEST_STORE))
    dt_result_store (&self->result, &self->plan, 0, pixels);
  else if (pixels && selection && !self->result.layers &&
           dt_request_read (self->request, &request) && (job = dt_jobs_find (request.job)))
    {
      run_job (self, job, &request, pixels, selection, &failure);
      g_free (report);
      report = dt_report_write (request.ticket, &self->result, failure);
    }
}

/* GIMP passes on only properties that can be written, so it may set the report too. */
static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  Runner *self = (Runner *) object;

  if (id != PROP_REQUEST || g_strcmp0 (self->request, g_value_get_string (value)) == 0)
    return;

  g_free (self->request);
  if ((self->request = g_value_dup_string (value)))
    serve (self);
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_string (value, id == PROP_REQUEST ? ((Runner *) object)->request : report);
}

static void
finalize (GObject *object)
{
  g_free (((Runner *) object)->request);
  dt_result_clear (&((Runner *) object)->result);
  parent_class->finalize (object);
}

/* If someone does apply the filter, it changes nothing. */
static gboolean
pass_through (GeglOperation *operation, GeglOperationContext *context, const char *pad,
              const GeglRectangle *roi, int level)
{
  gegl_operation_context_set_object (context, pad,
                                     gegl_operation_context_get_object (context, "input"));
  return TRUE;
}

static void
class_init (gpointer class, gpointer data)
{
  parent_class = g_type_class_peek_parent (class);
  G_OBJECT_CLASS (class)->get_property = get_property;
  G_OBJECT_CLASS (class)->set_property = set_property;
  G_OBJECT_CLASS (class)->finalize = finalize;
  GEGL_OPERATION_CLASS (class)->process = pass_through;

  g_object_class_install_property (
    class, PROP_REQUEST,
    g_param_spec_string (DT_RUNNER_REQUEST, NULL, "What to do", NULL, G_PARAM_READWRITE));
  g_object_class_install_property (class, PROP_REPORT,
                                   g_param_spec_string (DT_RUNNER_REPORT, NULL,
                                                        "How the latest run went", NULL,
                                                        G_PARAM_READWRITE));
  gegl_operation_class_set_keys (class, "name", DT_RUNNER_OPERATION, "categories", "misc",
                                 "description", "Runs jobs for the Distance Tools plug-in", NULL);
}

void
dt_runner_register (void)
{
  g_type_register_static_simple (GEGL_TYPE_OPERATION_COMPOSER3, DT_RUNNER_TYPE_NAME,
                                 sizeof (GeglOperationComposer3Class), class_init, sizeof (Runner),
                                 NULL, 0);
}
