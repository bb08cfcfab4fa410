/* One function for each procedure. main.c lists them. */

#pragma once

#include <libgimp/gimp.h>

GimpProcedure *dt_create_transform (GimpPlugIn *plug_in, const char *name);
GimpProcedure *dt_create_stack (GimpPlugIn *plug_in, const char *name);
GimpProcedure *dt_create_compare (GimpPlugIn *plug_in, const char *name);
GimpProcedure *dt_create_field (GimpPlugIn *plug_in, const char *name);
GimpProcedure *dt_create_outline (GimpPlugIn *plug_in, const char *name);
GimpProcedure *dt_create_bleed (GimpPlugIn *plug_in, const char *name);
GimpProcedure *dt_create_measure (GimpPlugIn *plug_in, const char *name);
GimpProcedure *dt_create_analyze_mask (GimpPlugIn *plug_in, const char *name);
GimpProcedure *dt_create_optimize_mask (GimpPlugIn *plug_in, const char *name);
GimpProcedure *dt_create_test_image (GimpPlugIn *plug_in, const char *name);
GimpProcedure *dt_create_lab (GimpPlugIn *plug_in, const char *name);
