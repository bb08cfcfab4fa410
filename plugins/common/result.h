/* Runs a task, and holds all that it has made until the host delivers it. */

#pragma once

#include "task.h"

typedef struct
{
  GeglRectangle area; /* of the pixels, in the input's coordinates; it lies within the plan's */
  DtTarget *layers;   /* as many as the plan has; NULL if the result has no pixels */
  int n_layers;
  gboolean is_needless; /* the pixels are just those that they were to replace */
  DtTable *table;
  DtLines lines;
  double figures[DT_MAX_RETURNS];
  DtPaper paper;
  DtNotice notice;
} DtResult;

void dt_result_clear (DtResult *result);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtResult, dt_result_clear)

/* Runs the job, limits its pixels to the selection, and cuts off the margins that it did not use.
 * The result takes over all that is in the @run. The source must have the selection in
 * dt_task_get_selection_area(). */
gboolean dt_task_run (const DtTask *task, DtRun *run, DtResult *result, GError **error);

/* Copies the pixels of layer @z to a buffer of their size. Data keeps its numbers, whatever that
 * buffer's tone curve is. */
void dt_result_store (const DtResult *result, const DtPlan *plan, int z, GeglBuffer *buffer);

/* These run only the job itself, for hosts that have their own place for its result. There is a
 * target for each of the plan's layers, and lines are left in the run. */
gboolean dt_job_make_pixels (const DtJob *job, DtRun *run, const DtTarget *targets, GError **error);
gboolean dt_job_make_lines (const DtJob *job, DtRun *run, GError **error);
DtTable *dt_task_make_table (const DtTask *task, DtRun *run, GError **error);
