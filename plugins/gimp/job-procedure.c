/* All that can fail or be cancelled comes first: the checks, then the computing, for every
 * drawable. Only then does the image change, in one undo group. */

#include "job-procedure.h"

#include "filter.h"
#include "input.h"
#include "output.h"
#include "trim.h"

typedef struct
{
  DtOrder order;
  gboolean by_filter;
  DtSource *source;
  GeglBuffer *result;
  GimpDrawable *delivered;
} Item;

typedef struct
{
  const DtJob *job;
  GimpDrawable **drawables;
} Subject;

static void
clear_item (gpointer data)
{
  Item *item = data;

  dt_input_close (item->source);
  g_clear_object (&item->result);
}

/* Returns an Item for each drawable. */
static GArray *
plan_items (const Subject *subject, const DtSettings *settings, GError **error)
{
  g_autoptr (GArray) items = g_array_new (FALSE, TRUE, sizeof (Item));

  g_array_set_clear_func (items, clear_item);
  for (int i = 0; subject->drawables[i]; i++)
    {
      Item item = { .by_filter = settings->destination == DT_DESTINATION_LIVE };

      if (!dt_order_init (&item.order, subject->job, settings, subject->drawables[i], error) ||
          (item.by_filter && !dt_filter_check_module (&item.order, error)))
        return NULL;
      g_array_append_val (items, item);
    }

  return g_steal_pointer (&items);
}

static gboolean
check_settings (const DtSettings *settings, gconstpointer subject, GError **error)
{
  g_autoptr (GArray) items = plan_items (subject, settings, error);

  return items != NULL;
}

static gboolean
compute (Item *item, const DtControl *control, GError **error)
{
  const DtOrder *order = &item->order;
  DtSettings settings = order->settings;

  settings.options.control = *control;
  item->source = dt_input_open (
    order->drawable, dt_settings_use_selection (&settings) ? DT_INPUT_SELECTION : 0, error);
  if (!item->source)
    return FALSE;

  item->result = gegl_buffer_new (&order->plan.area, order->format);
  return order->job->run (item->source, &settings,
                          &(DtTarget) { item->result, order->plan.area, order->format }, error);
}

static gboolean
compute_items (GArray *items, const DtControl *control, GError **error)
{
  for (guint i = 0; i < items->len; i++)
    {
      Item *item = &g_array_index (items, Item, i);
      DtControl part = dt_control_part (control, 0.9 * i / items->len, 0.9 * (i + 1) / items->len);

      /* A merged filter changes its layer at once, too early if another is still to come. */
      item->by_filter = item->by_filter || (items->len == 1 && dt_filter_suits (&item->order));

      /* A live filter has no way to refuse, so a doubtful one gets a trial run. */
      if ((!item->by_filter || dt_plan_may_overflow (&item->order.plan, item->order.format)) &&
          !compute (item, &part, error))
        return FALSE;
    }

  return TRUE;
}

static gboolean
deliver_items (GArray *items, GimpProcedureConfig *config, GimpRunMode run_mode, GError **error)
{
  const DtOrder *first = &g_array_index (items, Item, 0).order;
  gboolean in_place = first->settings.destination != DT_DESTINATION_NEW_IMAGE;
  gboolean success = TRUE;

  if (in_place)
    gimp_image_undo_group_start (first->image);

  for (guint i = 0; success && i < items->len; i++)
    {
      Item *item = &g_array_index (items, Item, i);

      item->delivered = item->by_filter
                          ? dt_filter_apply (&item->order, config, error)
                          : dt_output_deliver (&item->order, item->source, item->result, error);
      success = item->delivered != NULL;
      if (success)
        dt_trim_result (&item->order, item->delivered);
      if (success && !in_place)
        dt_pdb_show_image (gimp_item_get_image (GIMP_ITEM (item->delivered)), run_mode);
    }

  if (in_place)
    gimp_image_undo_group_end (first->image);
  if (run_mode != GIMP_RUN_NONINTERACTIVE)
    gimp_displays_flush ();

  return success;
}

static gboolean
ask (const DtJobProcedure *info, GimpProcedure *procedure, GimpProcedureConfig *config,
     const Subject *subject, GError **error)
{
  GimpDrawable *drawable = subject->drawables[0];
  g_autoptr (DtSource) source =
    dt_input_open (drawable, DT_INPUT_SELECTION | DT_INPUT_LOCAL, error);

  return source && info->dialog (&(DtDialogRequest) { info->job, procedure, config, drawable,
                                                      source, check_settings, subject });
}

GimpValueArray *
dt_job_procedure_run (GimpProcedure *procedure, GimpRunMode run_mode, GimpImage *image,
                      GimpDrawable **drawables, GimpProcedureConfig *config, gpointer data)
{
  const DtJobProcedure *info = g_object_get_data (G_OBJECT (procedure), "info");
  Subject subject = { info->job, drawables };
  g_autoptr (GArray) items = NULL;
  GError *error = NULL;
  DtSettings settings;
  DtControl control;

  dt_pdb_mend_colors (config, info->job->settings);
  if (!dt_input_check (image, drawables, TRUE, &error) ||
      (run_mode == GIMP_RUN_INTERACTIVE && !ask (info, procedure, config, &subject, &error)))
    return dt_pdb_return_failure (procedure, error);

  settings = dt_settings_from_object (info->job->settings, G_OBJECT (config));
  if (!(items = plan_items (&subject, &settings, &error)))
    return dt_pdb_return_failure (procedure, error);

  control = dt_pdb_start_progress (_ (info->job->title));
  if (!compute_items (items, &control, &error) || !deliver_items (items, config, run_mode, &error))
    return dt_pdb_return_failure (procedure, error);

  gimp_progress_update (1);
  return dt_pdb_return_result (procedure, g_array_index (items, Item, 0).delivered);
}

GimpProcedure *
dt_job_procedure_new (GimpPlugIn *plug_in, const char *name, const DtJobProcedure *info)
{
  GimpProcedure *procedure = dt_pdb_new (plug_in, name, TRUE, dt_job_procedure_run, NULL);

  g_object_set_data (G_OBJECT (procedure), "info", (gpointer) info);
  gimp_procedure_set_documentation (procedure, _ (info->job->blurb), _ (info->help), NULL);
  if (info->menu_label)
    dt_pdb_add_to_menu (procedure, _ (info->menu_label));
  else
    gimp_procedure_set_menu_label (procedure, _ (info->job->title));

  dt_pdb_add_settings (procedure, info->job->settings);
  dt_pdb_add_result (procedure);
  return procedure;
}
