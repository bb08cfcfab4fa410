/* Lists of methods to compare, and the table of their figures.
 *
 * A method is the settings of the comparison with a metric, a mask size, weights and an algorithm
 * filled in. Its member `methods` is its own name, in a form that dt_methods_parse() reads back. */

#pragma once

#include "settings.h"

/* The arguments of the comparison. */
extern const DtSetting *const dt_compare_settings[];

/* Reads settings->methods, such as "chamfer:3x3, sed-8, custom:8-11". Returns DtSettings. */
GArray *dt_methods_parse (const DtSettings *settings, GError **error);

/* Returns DtSettings for each named metric and each algorithm, at every size that it has. */
GArray *dt_methods_list (void);

/* Says what a method is, for people. Free it with g_free(). */
char *dt_method_describe (const DtSettings *method);

/* Starts a CSV table with its head. */
GString *dt_csv_new (void);
void dt_csv_add_row (GString *csv, const DtSettings *method, const DtFigures *figures);
