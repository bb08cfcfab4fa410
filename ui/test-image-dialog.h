#pragma once

#include "form.h"

/* Returns whether the user pressed OK. The settings are then in @config. */
gboolean dt_test_image_dialog_run (GimpProcedure *procedure, GimpProcedureConfig *config,
                                   const DtSetting *const *settings);
