/* Lists of methods to compare. A method is a DtSettings with a metric, a mask size, weights and an
 * algorithm. */

#pragma once

#include "plugins/common/settings.h"

/* Reads a list such as "chamfer:3x3, sed-8, custom:8-11". Returns an array of DtSettings, which
 * have all else from @settings. */
GArray *dt_methods_parse (const char *text, const DtSettings *settings, GError **error);

/* Returns DtSettings for each named metric and each algorithm, at every mask size that it has. */
GArray *dt_methods_list (void);

/* These name a method: in the form that dt_methods_parse() reads, and for people. Free the results
 * with g_free(). */
char *dt_method_get_name (const DtSettings *method);
char *dt_method_describe (const DtSettings *method);
