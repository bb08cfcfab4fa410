/* Messages name settings and choices as scripts do, as in: Set “features” to “detect”. */

#pragma once

#include "settings.h"

/* Puts the labels of a dialog in place of those names. A name must be in quotation marks of any
 * language, unless it has a hyphen. Returns NULL for NULL. Free the result with g_free(). */
char *dt_wording_use_labels (const DtSetting *const *list, const char *message);
