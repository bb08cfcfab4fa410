/* The procedures that are not jobs. main.c lists them. */

#pragma once

#include <libgimp/gimp.h>

GimpProcedure *dt_create_analyze_mask (GimpPlugIn *plug_in, const char *name);
GimpProcedure *dt_create_optimize_mask (GimpPlugIn *plug_in, const char *name);
GimpProcedure *dt_create_test_image (GimpPlugIn *plug_in, const char *name);
GimpProcedure *dt_create_enable (GimpPlugIn *plug_in, const char *name);
GimpProcedure *dt_create_lab (GimpPlugIn *plug_in, const char *name);
