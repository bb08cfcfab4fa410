/* A job plans its area before it has seen the pixels, so it may ask for more than it uses. */

#pragma once

#include "task.h"

/* If the plan says so, cuts off what is clear around the source's own area. */
void dt_trim_result (const DtTask *task, GimpDrawable *result);
