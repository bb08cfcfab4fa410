/* Hands GIMP a result that was computed in this process. */

#pragma once

#include "task.h"

/* Puts the @results, one for each of the plan's layers, where the task says, and returns the
 * drawable that holds it. @source is what the job read. */
GimpDrawable *dt_output_deliver (const DtTask *task, const DtSource *source,
                                 const DtTarget *results, GError **error);

/* Inserts a layer next to the task's drawable, named after the job, with the corner of @area on the
 * drawable's own. */
gboolean dt_output_insert_layer (const DtTask *task, GimpLayer *layer, const GeglRectangle *area);
