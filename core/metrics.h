/* The catalogue of metrics. */

#pragma once

#include "dt.h"

/* The name that scripts and messages use. */
const char *dt_metric_name (DtMetric metric);
