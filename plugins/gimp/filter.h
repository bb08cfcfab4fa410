/* Has GIMP run a job's operation, which spares sending every pixel to this process and back. */

#pragma once

#include "task.h"

/* Whether the operation is loaded, and would give what the job gives in this process. */
gboolean dt_filter_suits (const DtTask *task);

/* Refuses a live filter if the job has no operation, or if GIMP has not loaded the module. */
gboolean dt_filter_check_available (const DtTask *task, GError **error);

/* Carries out the task, and adds to @notice what a merged filter has to say. Returns the drawable
 * that has the result. */
GimpDrawable *dt_filter_apply (const DtTask *task, DtNotice *notice, GError **error);
