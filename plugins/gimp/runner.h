/* Runs a job on drawables. All that can fail or be cancelled comes first: the checks, and then the
 * computing for every drawable. Only then does the image change, in one undo step. */

#pragma once

#include "task.h"

/* Says whether the job would be accepted for all @drawables, and gives the first one's task. */
gboolean dt_runner_check (const DtJob *job, const DtSettings *settings, GimpDrawable **drawables,
                          DtTask *first, GError **error);

/* Returns the drawable that holds the first result. */
GimpDrawable *dt_runner_make_pixels (const DtJob *job, const DtSettings *settings,
                                     GimpDrawable **drawables, GimpRunMode run_mode,
                                     DtNotice *notice, GError **error);

DtTable *dt_runner_make_table (const DtJob *job, const DtSettings *settings, GimpDrawable *drawable,
                               DtNotice *notice, GError **error);
