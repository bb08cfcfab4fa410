#include "runner.h"

#include "filter.h"
#include "output.h"
#include "pdb.h"
#include "trim.h"

/* The work on one drawable. */
typedef struct
{
  DtTask task;
  gboolean by_filter; /* GIMP runs the operation; otherwise this process runs the job */
  DtSource *source;
  DtTarget *results; /* one for each slice */
  GimpDrawable *delivered;
} Item;

static void
clear_item (gpointer data)
{
  Item *item = data;

  g_clear_pointer (&item->source, dt_source_unref);
  for (int z = 0; item->results && z < item->task.depth; z++)
    g_object_unref (item->results[z].buffer);
  g_free (item->results);
}

/* Returns an Item for each drawable. */
static GArray *
plan_items (const DtJob *job, const DtSettings *settings, GimpDrawable **drawables, GError **error)
{
  g_autoptr (GArray) items = g_array_new (FALSE, TRUE, sizeof (Item));

  g_array_set_clear_func (items, clear_item);
  for (int i = 0; drawables[i]; i++)
    {
      Item item = { .by_filter = settings->destination == DT_DESTINATION_LIVE };

      if (!dt_task_init (&item.task, job, settings, drawables[i], error) ||
          (item.by_filter && !dt_filter_check_available (&item.task, error)))
        return NULL;
      g_array_append_val (items, item);
    }

  return g_steal_pointer (&items);
}

gboolean
dt_runner_check (const DtJob *job, const DtSettings *settings, GimpDrawable **drawables,
                 DtTask *first, GError **error)
{
  g_autoptr (GArray) items = plan_items (job, settings, drawables, error);

  if (items)
    *first = g_array_index (items, Item, 0).task;

  return items != NULL;
}

static gboolean
compute (Item *item, const DtControl *control, DtNotice *notice, GError **error)
{
  const DtTask *task = &item->task;
  g_autoptr (DtSource) other = NULL;
  g_auto (DtRun) run = { task->settings, .control = *control };

  if (!(run.source = item->source = dt_task_open_source (task, 0, error)) ||
      !dt_task_open_other (task, 0, &other, error))
    return FALSE;

  run.other = other;
  item->results = g_new (DtTarget, task->depth);
  for (int z = 0; z < task->depth; z++)
    item->results[z] = (DtTarget) { gegl_buffer_new (&task->plan.area, task->format),
                                    task->plan.area, task->format };
  if (!dt_job_make_pixels (task->job, &run, item->results, error))
    return FALSE;

  dt_notice_merge (notice, &run.notice);
  return TRUE;
}

static gboolean
compute_items (GArray *items, const DtControl *control, DtNotice *notice, GError **error)
{
  for (guint i = 0; i < items->len; i++)
    {
      Item *item = &g_array_index (items, Item, i);
      DtControl part = dt_control_part (control, 0.9 * i / items->len, 0.9 * (i + 1) / items->len);

      /* A merged filter changes its layer at once. With several layers that would be too early,
       * because the next one might still fail. */
      item->by_filter = item->by_filter || (items->len == 1 && dt_filter_suits (&item->task));

      /* A live filter can neither refuse nor tell of its doubts, so it is tried here first. */
      if ((!item->by_filter || item->task.settings->destination == DT_DESTINATION_LIVE) &&
          !compute (item, &part, notice, error))
        return FALSE;
    }

  return TRUE;
}

static gboolean
deliver_items (GArray *items, GimpRunMode run_mode, DtNotice *notice, GError **error)
{
  const DtTask *first = &g_array_index (items, Item, 0).task;
  gboolean in_place = first->settings->destination != DT_DESTINATION_NEW_IMAGE;
  gboolean success = TRUE;

  if (in_place)
    gimp_image_undo_group_start (first->image);

  for (guint i = 0; success && i < items->len; i++)
    {
      Item *item = &g_array_index (items, Item, i);

      item->delivered = item->by_filter
                          ? dt_filter_apply (&item->task, notice, error)
                          : dt_output_deliver (&item->task, item->source, item->results, error);
      success = item->delivered != NULL;
      if (success)
        dt_trim_result (&item->task, item->delivered);
      if (success && !in_place)
        dt_pdb_show_image (gimp_item_get_image (GIMP_ITEM (item->delivered)), run_mode);
    }

  if (in_place)
    gimp_image_undo_group_end (first->image);
  if (run_mode != GIMP_RUN_NONINTERACTIVE)
    gimp_displays_flush ();

  return success;
}

GimpDrawable *
dt_runner_make_pixels (const DtJob *job, const DtSettings *settings, GimpDrawable **drawables,
                       GimpRunMode run_mode, DtNotice *notice, GError **error)
{
  g_autoptr (GArray) items = plan_items (job, settings, drawables, error);
  DtControl control;

  if (!items)
    return NULL;

  control = dt_pdb_start_progress (_ (job->title));
  if (!compute_items (items, &control, notice, error) ||
      !deliver_items (items, run_mode, notice, error))
    return NULL;

  gimp_progress_update (1);
  return g_array_index (items, Item, 0).delivered;
}

DtTable *
dt_runner_make_table (const DtJob *job, const DtSettings *settings, GimpDrawable *drawable,
                      DtNotice *notice, GError **error)
{
  g_autoptr (DtSource) source = NULL;
  g_autoptr (DtSource) other = NULL;
  g_auto (DtRun) run = { 0 };
  DtTable *table;
  DtTask task;

  if (!dt_task_init (&task, job, settings, drawable, error) ||
      !(source = dt_task_open_source (&task, 0, error)) ||
      !dt_task_open_other (&task, 0, &other, error))
    return NULL;

  run = (DtRun) { settings, source, other, dt_pdb_start_progress (_ (job->title)) };
  table = dt_job_make_table (job, &run, error);
  dt_notice_merge (notice, &run.notice);
  return table;
}
