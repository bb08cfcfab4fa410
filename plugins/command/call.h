/* What a call will read and write. All of that is settled before the first file is touched. */

#pragma once

#include "arguments.h"

/* Chooses the format and the defaults that follow from it, and refuses a call that could not work
 * with any input, or that would write over an input or over one of its own results. The
 * @notice gets a doubt for each setting that has no effect. */
gboolean dt_call_prepare (DtArguments *arguments, DtNotice *notice, GError **error);

/* These return the paths that go with an @input, or NULL if there is no such file. A table that is
 * not written to a folder has none of its own. Free them with g_free(). */
char *dt_call_get_output (const DtArguments *arguments, const char *input);
char *dt_call_get_other (const DtArguments *arguments, const char *input);
