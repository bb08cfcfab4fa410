/* The metrics that the lab offers, each with its mask size. */

#pragma once

#include "core/include/dt.h"

/* The first six are those that Borgefors 1986 compares. */
typedef enum
{
  DT_LAB_CITY_BLOCK,
  DT_LAB_CHESSBOARD,
  DT_LAB_OCTAGONAL,
  DT_LAB_3_4,
  DT_LAB_5_7_11,
  DT_LAB_EUCLIDEAN,
  DT_LAB_N_METRICS = 12
} DtLabMetric;

/* Translated. */
const char *dt_lab_metric_label (DtLabMetric metric);
DtOptions dt_lab_metric_options (DtLabMetric metric);
