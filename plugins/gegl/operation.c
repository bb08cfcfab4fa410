/* Any job as a GEGL operation. It needs its whole input and makes its whole output, which the
 * node's cache then serves to every chunk that GIMP draws. */

#include "operation.h"

#include "complaint.h"
#include "properties.h"

#include "plugins/common/result.h"
#include "plugins/common/wording.h"

#include <gegl-plugin.h>
#include <glib/gi18n-lib.h>

/* The properties that one setting may have, in the order of their ids. GIMP sets them in that
 * order, so what a script gives under the real name wins over the twin. */
enum
{
  TWIN,
  REAL,
  SWITCH,
  BUTTONS = SWITCH + DT_N_SWITCH_PARTS,
  IDS_PER_SETTING = BUTTONS + DT_N_BUTTON_PARTS
};

typedef struct
{
  GeglOperationFilter parent;
  GValue *values; /* one for each id; a twin's stays empty */
  int n_values;
} Operation;

typedef struct
{
  GeglOperationFilterClass parent;
  const DtJob *job;
  GPtrArray *settings; /* in the order of their properties */
} OperationClass;

static GObjectClass *parent_class;

static const DtJob *
get_job (gpointer operation)
{
  return ((OperationClass *) G_OBJECT_GET_CLASS (operation))->job;
}

static void
instance_init (GTypeInstance *instance, gpointer class)
{
  Operation *self = (Operation *) instance;

  self->n_values = (int) ((OperationClass *) class)->settings->len * IDS_PER_SETTING;
  self->values = g_new0 (GValue, self->n_values);
}

static void
finalize (GObject *object)
{
  Operation *self = (Operation *) object;

  for (int i = 0; i < self->n_values; i++)
    g_value_unset (&self->values[i]);
  g_free (self->values);
  parent_class->finalize (object);
}

static GValue *
find_value (GObject *object, guint id)
{
  return &((Operation *) object)->values[id - 1 + ((id - 1) % IDS_PER_SETTING == TWIN)];
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  GValue *stored = find_value (object, id);

  g_value_unset (stored);
  g_value_copy (value, g_value_init (stored, spec->value_type));
}

/* Says whether the text of a list of colors is used, and not its buttons. @values are those of the
 * setting's properties. */
static gboolean
are_colors_given (const GValue *values)
{
  return g_strcmp0 (g_value_get_string (&values[REAL]),
                    g_value_get_string (&values[BUTTONS + DT_BUTTONS_TEXT])) != 0;
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  if ((id - 1) % IDS_PER_SETTING == SWITCH + DT_SWITCH_IS_GIVEN)
    g_value_set_boolean (value, g_value_get_double (find_value (object, id - 1)) != 0);
  else if ((id - 1) % IDS_PER_SETTING == BUTTONS + DT_BUTTONS_IS_GIVEN)
    g_value_set_boolean (value, are_colors_given (find_value (object, id) - BUTTONS));
  else
    g_value_copy (find_value (object, id), value);
}

static GeglRectangle
get_input_area (GeglOperation *operation)
{
  const GeglRectangle *area = gegl_operation_source_get_bounding_box (operation, "input");

  return area ? *area : (GeglRectangle) { 0 };
}

/* Finds the operation that supplies the layer's pixels, below all filters. */
static GeglOperation *
find_layer (GeglOperation *operation)
{
  GeglNode *node = operation->node;
  GeglNode *producer;

  while (gegl_node_has_pad (node, "input") &&
         (producer = gegl_node_get_producer (node, "input", NULL)))
    node = gegl_node_get_gegl_operation (producer)
             ? producer
             : gegl_node_get_output_proxy (producer, "output");

  return gegl_node_get_gegl_operation (node);
}

/* What is known of the layer can be trusted only in GIMP's own graph. In any other, the operations
 * in between may have moved the pixels. */
static gboolean
is_in_gimp (GeglOperation *operation)
{
  return g_str_has_prefix (gegl_operation_get_name (find_layer (operation)), "gimp:buffer-source");
}

/* Returns the layer's bounds before any filter enlarged it. */
static GeglRectangle
get_layer_area (GeglOperation *operation)
{
  return is_in_gimp (operation) ? gegl_operation_get_bounding_box (find_layer (operation))
                                : get_input_area (operation);
}

/* Returns the format of the drawable that GIMP is filtering, or NULL. */
static const Babl *
get_drawable_format (GeglOperation *operation)
{
  return is_in_gimp (operation) ? gegl_operation_get_format (find_layer (operation), "output")
                                : NULL;
}

/* Data must be written under the layer's own tone curve, or GIMP would convert it. Other filters
 * hand on floats under a curve of their choosing. */
static const Babl *
find_stored_format (GeglOperation *operation)
{
  const Babl *input = gegl_operation_get_source_format (operation, "input");
  const Babl *layer = input ? gegl_operation_get_format (find_layer (operation), "output") : NULL;

  if (!input)
    return babl_format ("RGBA float");
  if (!layer || layer == input)
    return input;

  return dt_format_like (layer, dt_format_is_gray (layer) && dt_format_is_gray (input), TRUE,
                         "float");
}

static DtSettings *
read_settings (GeglOperation *operation)
{
  const DtJob *job = get_job (operation);
  const GPtrArray *list = ((OperationClass *) G_OBJECT_GET_CLASS (operation))->settings;
  const GValue *values = ((Operation *) operation)->values;
  DtSettings *settings = dt_settings_new (job->settings, job->settings_size, G_OBJECT (operation));

  for (guint i = 0; i < list->len; i++, values += IDS_PER_SETTING)
    {
      const DtSetting *setting = list->pdata[i];

      if (G_IS_VALUE (&values[SWITCH]) &&
          !g_value_get_boolean (&values[SWITCH + DT_SWITCH_IS_AUTOMATIC]) &&
          dt_setting_get_number (setting, settings) == 0)
        dt_setting_set_number (setting, settings,
                               g_value_get_double (&values[SWITCH + DT_SWITCH_NUMBER]));
      if (setting->lists_colors && !are_colors_given (values))
        DT_VALUE (const char *, settings, setting) = dt_color_buttons_read (G_OBJECT (operation));
    }

  dt_job_complete_settings (job, settings);
  settings->destination = DT_DESTINATION_LIVE;
  return settings;
}

/* An indexed layer can show any color, but is exported with those of its colormap. */
static gboolean
make_task (GeglOperation *operation, const DtSettings *settings, DtTask *task, GError **error)
{
  const Babl *stored = find_stored_format (operation);
  const Babl *own = get_drawable_format (operation);
  DtInput input = { get_input_area (operation), 1, stored, stored };

  if (!dt_task_init (task, get_job (operation), settings, &input, error))
    return FALSE;

  return !task->plan.needs_rgb || !own || !babl_format_is_palette (own) ||
         dt_refuse (error, _ ("An indexed image has too few colors for the result. Choose Image ▸ "
                              "Mode ▸ RGB first."));
}

static void
prepare (GeglOperation *operation)
{
  g_autofree DtSettings *settings = read_settings (operation);
  const Babl *stored = find_stored_format (operation);
  const Babl *input = gegl_operation_get_source_format (operation, "input");
  DtTask task;

  gegl_operation_set_format (operation, "input", input ? input : stored);
  gegl_operation_set_format (
    operation, "output", make_task (operation, settings, &task, NULL) ? task.plan.format : stored);
}

static GeglRectangle
get_bounding_box (GeglOperation *operation)
{
  g_autofree DtSettings *settings = read_settings (operation);
  DtTask task;

  return make_task (operation, settings, &task, NULL) ? task.plan.area : get_input_area (operation);
}

/* An endless input cannot be measured, and passes through a piece at a time. */
static gboolean
is_endless (GeglOperation *operation)
{
  GeglRectangle area = get_input_area (operation);

  return gegl_rectangle_is_infinite_plane (&area);
}

static GeglRectangle
get_required_for_output (GeglOperation *operation, const char *pad, const GeglRectangle *roi)
{
  return is_endless (operation) ? *roi : get_input_area (operation);
}

static GeglRectangle
get_cached_region (GeglOperation *operation, const GeglRectangle *roi)
{
  return is_endless (operation) ? *roi : get_bounding_box (operation);
}

static GeglRectangle
get_invalidated_by_change (GeglOperation *operation, const char *pad, const GeglRectangle *roi)
{
  return get_cached_region (operation, roi);
}

static gboolean
report_progress (double fraction, gpointer operation)
{
  gegl_operation_progress (operation, fraction, (char *) _ (get_job (operation)->title));
  return TRUE;
}

static gboolean
run_job (GeglOperation *operation, GeglBuffer *input, GeglBuffer *output, GError **error)
{
  GeglRectangle area = get_input_area (operation);
  g_autofree DtSettings *settings = read_settings (operation);
  g_autoptr (DtSource) source = dt_source_new (&area);
  g_auto (DtRun) run = { settings, source, .control = { 0, report_progress, operation } };
  const Babl *format = gegl_operation_get_format (operation, "output");
  gboolean succeeded;
  DtTask task;

  if (!make_task (operation, settings, &task, error) || !dt_task_check_memory (&task, error))
    return FALSE;

  g_debug ("Computing distance:%s", get_job (operation)->name);
  g_object_get (gegl_config (), "threads", &run.control.threads, NULL);
  dt_source_add_slice (source, &(DtSlice) { input, .bounds = get_layer_area (operation) });

  report_progress (0, operation);
  succeeded = dt_job_make_pixels (get_job (operation), &run,
                                  &(DtTarget) { output, task.plan.area, format }, error);
  report_progress (1, operation);
  return succeeded;
}

/* An operation cannot fail, so a run that does shows its input unchanged. */
static gboolean
process (GeglOperation *operation, GeglBuffer *input, GeglBuffer *output, const GeglRectangle *roi,
         int level)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *complaint = NULL;

  if (!run_job (operation, input, output, &error))
    {
      g_autofree char *reason =
        dt_wording_use_labels (get_job (operation)->settings, error->message);

      complaint = g_strdup_printf (_ ("The filter “%s” has no effect. %s"),
                                   _ (get_job (operation)->title), reason);
      g_debug ("distance:%s failed: %s", get_job (operation)->name, error->message);
      gegl_buffer_copy (input, roi, GEGL_ABYSS_NONE, output, roi);
    }

  dt_complaint_set (operation, complaint);
  return TRUE;
}

static void
set_keys (GeglOperationClass *class, const DtJob *job)
{
  g_autofree char *name = g_strconcat ("distance:", job->name, NULL);
  /* TRANSLATORS: GIMP's search shows this beside the dialog of the same job. */
  g_autofree char *live = g_strdup_printf (_ ("%s as a Live Filter"), _ (job->title));

  /* XCF files drop a filter whose "op-version" differs, so it must never be set. */
  gegl_operation_class_set_keys (class, "name", name, "title",
                                 job->on_canvas ? _ (job->title) : live, "description",
                                 _ (job->blurb), "categories", "map", NULL);
  if (job->on_canvas)
    {
      g_autofree char *path = dt_menu_get_path (job->submenu);

      gegl_operation_class_set_keys (class, "gimp:menu-path", path, "gimp:menu-label",
                                     _ (job->menu_label), "needs-alpha", "true", NULL);
    }
}

static void
install_setting (GObjectClass *class, const DtSetting *setting, int index)
{
  const DtJob *job = ((OperationClass *) class)->job;
  GParamSpec *specs[IDS_PER_SETTING] = { [REAL] = dt_property_new (setting, job->settings,
                                                                   G_OBJECT_CLASS_NAME (class)) };

  specs[TWIN] = dt_property_new_twin (specs[REAL]);
  if (job->on_canvas && setting->zero_label)
    dt_property_new_switch (setting, specs[REAL], specs + SWITCH);
  if (setting->lists_colors)
    dt_property_new_buttons (setting, specs[REAL], specs + BUTTONS);

  for (int i = 0; i < IDS_PER_SETTING; i++)
    if (specs[i])
      g_object_class_install_property (class, IDS_PER_SETTING * index + i + 1, specs[i]);
}

/* New settings come last in a job's list. But GIMP's dialog should begin with the ready-made look,
 * and end with how the shape is found. */
static int
rank_setting (const DtSetting *setting)
{
  if (g_str_equal (setting->name, "look"))
    return 0;

  return setting->offset - offsetof (DtSettings, reading) < sizeof (DtReading) ? 2 : 1;
}

static void
class_init (gpointer class, gpointer data)
{
  const DtJob *job = ((OperationClass *) class)->job = data;
  GPtrArray *settings = ((OperationClass *) class)->settings = g_ptr_array_new ();
  GObjectClass *object_class = class;
  GeglOperationClass *operation_class = class;

  parent_class = g_type_class_peek_parent (class);
  object_class->finalize = finalize;
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  operation_class->prepare = prepare;
  operation_class->get_bounding_box = get_bounding_box;
  operation_class->get_required_for_output = get_required_for_output;
  operation_class->get_cached_region = get_cached_region;
  operation_class->get_invalidated_by_change = get_invalidated_by_change;
  operation_class->threaded = FALSE;
  GEGL_OPERATION_FILTER_CLASS (class)->process = process;
  set_keys (class, job);

  for (int rank = 0; rank <= 2; rank++)
    for (const DtSetting *const *each = job->settings; *each; each++)
      if (!(*each)->procedure_only && (job->on_canvas ? rank_setting (*each) : 0) == rank)
        {
          install_setting (class, *each, (int) settings->len);
          g_ptr_array_add (settings, (gpointer) *each);
        }
}

void
dt_operation_register (const DtJob *job)
{
  g_autofree char *name = g_strconcat ("DtOperation-", job->name, NULL);
  GTypeInfo info = {
    .class_size = sizeof (OperationClass),
    .class_init = class_init,
    .class_data = job,
    .instance_size = sizeof (Operation),
    .instance_init = instance_init,
  };

  g_type_register_static (GEGL_TYPE_OPERATION_FILTER, name, &info, 0);
}
