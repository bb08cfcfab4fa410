/* One function for each procedure, each in a file of its own. main.c lists them. */

#pragma once

#include <libgimp/gimp.h>

GimpProcedure *dt_create_transform (GimpPlugIn *plug_in, const char *name);
GimpProcedure *dt_create_measure (GimpPlugIn *plug_in, const char *name);
