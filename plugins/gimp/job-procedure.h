/* Any job as a procedure: its arguments, its return values and its menu entry. */

#pragma once

#include "pdb.h"

#define DT_PROCEDURE_PREFIX "plug-in-distance-"

/* Only the menu entry depends on whether GIMP has our module. */
GimpProcedure *dt_job_procedure_new (GimpPlugIn *plug_in, const DtJob *job, gboolean has_module);

/* The GimpRunImageFunc of such a procedure. Its data is the DtJob. */
GimpValueArray *dt_job_procedure_run (GimpProcedure *procedure, GimpRunMode run_mode,
                                      GimpImage *image, GimpDrawable **drawables,
                                      GimpProcedureConfig *config, gpointer job);
