#include "runner.h"

#include "commit.h"
#include "drawables.h"
#include "inside.h"
#include "module.h"
#include "pdb.h"
#include "staging.h"

/* Finding a sub-pixel edge takes a few pixels of the background around it. */
#define SELECTION_MARGIN 8

void
dt_delivery_clear (DtDelivery *delivery)
{
  g_clear_pointer (&delivery->table, dt_table_free);
  dt_notice_clear (&delivery->notice);
}

/* Returns a DtWork for each drawable. One that is listed twice is worked on once. */
static GArray *
plan_works (const DtJob *job, const DtSettings *settings, GimpDrawable **drawables, GError **error)
{
  g_autoptr (GArray) works = g_array_new (FALSE, TRUE, sizeof (DtWork));
  g_autoptr (GHashTable) planned = g_hash_table_new (NULL, NULL);
  DtWork work;

  for (; *drawables; drawables++)
    if (g_hash_table_add (planned, *drawables))
      {
        if (!dt_work_init (&work, job, settings, *drawables, NULL, error) ||
            (work.task.plan.destination == DT_DESTINATION_LIVE &&
             !dt_inside_is_available (*drawables) && !dt_module_refuse (error)))
          return NULL;

        g_array_append_val (works, work);
      }

  return g_steal_pointer (&works);
}

gboolean
dt_runner_check (const DtJob *job, const DtSettings *settings, GimpDrawable **drawables,
                 GError **error)
{
  g_autoptr (GArray) works = plan_works (job, settings, drawables, error);

  return works != NULL;
}

/* If the task turns the selection into a new one, this leaves out the empty canvas around it. */
static void
narrow_to_selection (const DtWork *work, DtSource *source)
{
  const DtSettings *settings = work->task.settings;
  int left, top, right, bottom;
  gboolean any;

  if (GIMP_IS_SELECTION (work->drawable) && settings->destination == DT_DESTINATION_SELECTION &&
      settings->reading.features == DT_FEATURES_SELECTED && !settings->reading.invert &&
      (settings->options.outside == DT_OUTSIDE_IGNORE ||
       settings->options.outside == DT_OUTSIDE_BACKGROUND) &&
      gimp_selection_bounds (work->image, &any, &left, &top, &right, &bottom) && any)
    gegl_rectangle_intersect (&source->area, &source->area,
                              GEGL_RECTANGLE (left - SELECTION_MARGIN, top - SELECTION_MARGIN,
                                              right - left + 2 * SELECTION_MARGIN,
                                              bottom - top + 2 * SELECTION_MARGIN));
}

/* Only the source can tell how much is to be read, so the work is planned again with it. */
static gboolean
run_here (DtWork *work, const DtControl *control, GError **error)
{
  const DtJob *job = work->task.job;
  const DtSettings *settings = work->task.settings;
  DtInputFlags flags = dt_work_get_flags (settings);
  g_autoptr (DtSource) source = dt_input_open (work->drawable, flags, error);
  g_autoptr (DtSource) other = NULL;
  g_auto (DtRun) run = { settings, source, .control = *control };
  const GeglRectangle *selected;

  if (!source)
    return FALSE;

  narrow_to_selection (work, source);
  if (!dt_work_init (work, job, settings, work->drawable, source, error) ||
      ((selected = dt_task_get_selection_area (&work->task)) &&
       !dt_input_add_selection (source, work->image, dt_input_get_origin (work->drawable, flags),
                                selected, error)) ||
      !dt_work_open_other (job, settings, work->drawable, source, 0, &other, error))
    return FALSE;

  run.other = other;
  return dt_task_run (&work->task, &run, &work->result, error);
}

/* A live filter can neither refuse nor tell of its doubts, so its job is run here first too. */
static gboolean
prepare (DtWork *work, const DtControl *control, gboolean is_first, DtDelivery *delivery,
         GError **error)
{
  gboolean succeeded = dt_inside_run (work, error) &&
                       (work->holder || run_here (work, control, error)) &&
                       dt_work_check_result (work, error) && dt_staging_prepare (work, error);

  dt_notice_merge (&delivery->notice, &work->result.notice);
  if (dt_task_has_linear_texture (&work->task))
    dt_notice_add_doubt (
      &delivery->notice,
      _ ("The image is in linear light, so exporting a live filter's texture would turn "
         "128 into 188. Set {destination} to {destination=new-layer}."));
  if (dt_work_get_flags (work->task.settings) & DT_INPUT_IN_PLACE &&
      dt_plan_makes_layers (&work->task.plan) && dt_drawable_is_masked (work->drawable))
    dt_notice_add_decision (
      &delivery->notice,
      _ ("The layer was read without its mask, which stays on the result. To read only what the "
         "mask shows, use the destination {destination:new-layer}."));
  if (is_first)
    {
      delivery->table = g_steal_pointer (&work->result.table);
      memcpy (delivery->figures, work->result.figures, sizeof delivery->figures);
    }

  g_clear_pointer (&work->holder, gimp_drawable_filter_delete);
  return succeeded;
}

static gboolean
commit_all (DtWork *works, guint n, GimpRunMode run_mode, DtDelivery *delivery, GError **error)
{
  gboolean is_undo_step = FALSE;
  GimpDrawable *result = works->drawable;

  for (guint i = 0; i < n; i++)
    is_undo_step |= dt_commit_changes_image (&works[i]);

  if (is_undo_step)
    gimp_image_undo_group_start (works->image);
  for (guint i = 0; i < n && (result = dt_commit (&works[i], i == 0, error)); i++)
    {
      if (i == 0)
        delivery->drawable = result;
      if (gimp_item_get_image (GIMP_ITEM (result)) != works->image)
        dt_pdb_show_image (gimp_item_get_image (GIMP_ITEM (result)), run_mode);
    }
  for (guint i = 0; result && i < n; i++)
    result = dt_commit_canvas (&works[i], error) ? result : NULL;
  if (is_undo_step)
    gimp_image_undo_group_end (works->image);

  delivery->path = works->path;
  return result != NULL;
}

gboolean
dt_runner_run (const DtJob *job, const DtSettings *settings, GimpDrawable **drawables,
               GimpRunMode run_mode, DtDelivery *delivery, GError **error)
{
  g_autoptr (GArray) array = plan_works (job, settings, drawables, error);
  gboolean succeeded = TRUE;
  DtControl control;
  DtWork *works;

  if (!array)
    return FALSE;

  works = &g_array_index (array, DtWork, 0);
  control = dt_pdb_start_progress (_ (job->title));
  for (guint i = 0; succeeded && i < array->len; i++)
    {
      DtControl part = dt_control_part (&control, 0.9 * i / array->len, 0.9 * (i + 1) / array->len);

      succeeded = prepare (&works[i], &part, i == 0, delivery, error);
    }

  succeeded = succeeded && commit_all (works, array->len, run_mode, delivery, error);
  for (guint i = 0; i < array->len; i++)
    {
      dt_staging_discard (&works[i], !succeeded);
      dt_result_clear (&works[i].result);
    }

  gimp_progress_update (1);
  return succeeded;
}
