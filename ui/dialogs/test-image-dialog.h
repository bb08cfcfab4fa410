#pragma once

#include "ui/widgets/form.h"

typedef struct
{
  DtSettings shared;
  int pattern;
  int width;
  int height;
  int seed;
  gboolean rgb;
} DtTestImageSettings;

/* Returns whether the user pressed OK. The settings are then in @config. */
gboolean dt_test_image_dialog_run (GimpProcedure *procedure, GimpProcedureConfig *config,
                                   const DtSetting *const *settings);
