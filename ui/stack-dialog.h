#pragma once

#include <libgimp/gimp.h>

/* Returns whether the user pressed OK. The settings are then in @config. */
gboolean dt_stack_dialog_run (GimpProcedure *procedure, GimpProcedureConfig *config, int width,
                              int height, int depth);
