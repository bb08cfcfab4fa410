#pragma once

#include "plugins/common/pixels.h"

#include <libgimp/gimp.h>

/* Returns the table as CSV, or NULL if the user cancelled. Any thread may read @source. */
char *dt_compare_dialog_run (GimpProcedure *procedure, GimpProcedureConfig *config,
                             const DtSource *source);
