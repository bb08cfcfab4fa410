/* What the jobs that make tables of objects share. */

#pragma once

#include "shape.h"

#include "plugins/common/reader/layer-samples.h"

#include "core/measure/objects.h"

/* clang-format off */
#define DT_INTENSITY_COLUMNS                                                                    \
  { "intensity-mean", N_ ("Mean intensity"), N_ ("The mean of the other layer's numbers") },    \
  { "intensity-sd", N_ ("Intensity SD"), N_ ("The standard deviation of those numbers") },      \
  { "intensity-min", N_ ("Least intensity"), N_ ("The least of the other layer's numbers") },   \
  { "intensity-max", N_ ("Peak intensity"), N_ ("The largest of the other layer's numbers") },  \
  { "intensity-sum", N_ ("Total intensity"), N_ ("The sum of the other layer's numbers") }

#define DT_UNIT_COLUMN \
  { "unit", NULL, N_ ("The unit of the lengths. It is empty if the size of a pixel was typed"), DT_COLUMN_TEXT }

/* The return values of a job whose rows have this @label. */
#define DT_TABLE_RETURNS(label) \
  (const DtColumn[]) { { "count", label, N_ ("The number of rows"), DT_COLUMN_WHOLE }, DT_RETURN_NOTICE, { 0 } }
/* clang-format on */

/* Returns the cell for DT_UNIT_COLUMN. */
DtCell dt_run_name_unit (const DtRun *run);

/* Refuses a second drawable that does not match the first pixel for pixel. */
gboolean dt_run_check_other (const DtRun *run, GError **error);

/* Prepares to read the second drawable's numbers. */
const DtSamples *dt_run_open_numbers (DtRun *run, DtLayerSamples *numbers);

/* Gives a byte for each pixel of a slice, which is at least 128 where it is selected. That is NULL
 * if the selection does not limit the table. */
gboolean dt_run_read_selection (DtRun *run, guint8 **selected, GError **error);

/* Says whether such a selection has a place, which is in the unit of the spacing. */
gboolean dt_run_is_selected (const DtRun *run, const guint8 *selected, double x, double y);

/* Gives the pixels of each object its row, if the run asks for that. @rows starts with that of the
 * background, and pixels whose row would be 0 are left as they are. */
void dt_run_locate_objects (const DtRun *run, const DtObjectList *list, const guint32 *rows);
