/* The catalogue of metrics. */

#pragma once

#include "core/base/base.h"

/* The name that scripts and messages use. */
const char *dt_metric_name (DtMetric metric);

/* Whether spacing_x and spacing_y are the same. */
static inline gboolean
dt_options_are_square (const DtOptions *options)
{
  return options->spacing_x == options->spacing_y;
}
