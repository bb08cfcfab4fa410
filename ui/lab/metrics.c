#include "metrics.h"

#include <glib/gi18n-lib.h>

static const struct
{
  const char *label;
  DtMetric metric;
  int mask_size;
} metrics[DT_LAB_N_METRICS] = {
  { N_ ("City block"), DT_METRIC_CITY_BLOCK, 3 },
  { N_ ("Chessboard"), DT_METRIC_CHESSBOARD, 3 },
  { N_ ("Octagonal"), DT_METRIC_OCTAGONAL, 3 },
  { "3-4", DT_METRIC_CHAMFER, 3 },
  { "5-7-11", DT_METRIC_CHAMFER, 5 },
  { N_ ("Euclidean"), DT_METRIC_EUCLIDEAN, 3 },
  { "2-3", DT_METRIC_HYBRID, 3 },
  { "1-√2", DT_METRIC_QUASI_EUCLIDEAN, 3 },
  { "12-17-27-38-43", DT_METRIC_CHAMFER, 7 },
  { N_ ("Optimal 3×3"), DT_METRIC_CHAMFER_OPTIMAL, 3 },
  { N_ ("Optimal 5×5"), DT_METRIC_CHAMFER_OPTIMAL, 5 },
  { N_ ("Optimal 7×7"), DT_METRIC_CHAMFER_OPTIMAL, 7 },
};

const char *
dt_lab_metric_label (DtLabMetric metric)
{
  return _ (metrics[metric].label);
}

DtOptions
dt_lab_metric_options (DtLabMetric metric)
{
  DtOptions options = dt_options_default ();

  options.metric = metrics[metric].metric;
  options.mask_size = metrics[metric].mask_size;
  return options;
}
