/* The catalogue of metrics. */

#pragma once

#include "dt.h"

/* The name that scripts and messages use. */
const char *dt_metric_name (DtMetric metric);

/* Whether all the weights are whole numbers. */
gboolean dt_weights_are_whole (const DtWeights *weights);
