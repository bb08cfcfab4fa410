/* These are the core's own questions about metrics and spacings. */

#pragma once

#include "core/base/base.h"

/* Returns the name that scripts and messages use. */
const char *dt_metric_name (DtMetric metric);

/* Says whether spacing_x and spacing_y are the same. */
static inline gboolean
dt_options_are_square (const DtOptions *options)
{
  return options->spacing_x == options->spacing_y;
}

/* Writes @n spacings as multiples of the unit that it returns. The multiples are whole numbers if
 * small ones will do, because only those show ties such as 10 × 0.1 = 1. */
double dt_common_unit (const double *spacings, int n, double *multiples);

/* Returns the whole-number chamfer mask whose window has a side of 3, 5 or 7. */
DtMask dt_mask_of_size (int mask_size);
