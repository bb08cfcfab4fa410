/* Results that are no pixels of a layer: a path, or the selection. */

#pragma once

#include "task.h"

/* Adds a path, named after the job, to the image of the drawable @over, which the lines lie over.
 */
GimpPath *dt_shapes_add_path (const DtTask *task, GimpDrawable *over, const DtLines *lines,
                              GError **error);

/* Combines the selection with a @coverage of the plan's area, and returns the selection. */
GimpDrawable *dt_shapes_select (const DtTask *task, GeglBuffer *coverage, GimpChannelOps operation,
                                GError **error);
