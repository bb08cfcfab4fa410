/* What Compare Methods shares with its dialog, and with the job that measures one method. */

#pragma once

#include "plugins/common/job.h"

typedef struct
{
  DtSettings shared;
  int margin;
  const char *methods;
} DtCompareSettings;

extern const DtSetting dt_setting_margin;

typedef enum
{
  DT_COMPARE_METHOD,
  DT_COMPARE_RMSE,
  DT_COMPARE_MAX_ERROR,
  DT_COMPARE_MAX_ERROR_X,
  DT_COMPARE_MAX_ERROR_Y,
  DT_COMPARE_DIFFERING,
  DT_COMPARE_SECONDS,
  DT_COMPARE_N_COLUMNS
} DtCompareColumn;

extern const DtColumn dt_compare_columns[DT_COMPARE_N_COLUMNS + 1];

/* Fills in all cells of a row but the first. Without @figures, they are unknown. */
void dt_compare_fill_row (const DtFigures *figures, DtCell row[DT_COMPARE_N_COLUMNS]);

/* Measures a method, and returns the map of its error. A quick method is timed several times, and
 * gets its best time. */
DtMap *dt_compare_measure (const DtFeatureMap *features, const DtOptions *options, int margin,
                           DtFigures *figures, GError **error);
