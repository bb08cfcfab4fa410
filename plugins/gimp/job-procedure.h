/* Any job as a procedure. */

#pragma once

#include "pdb.h"

#include "ui/job-dialog.h"

typedef struct
{
  const DtJob *job;
  const char *menu_label; /* untranslated, like the next; NULL if the operation is in the menu */
  const char *help;
  DtDialogFunc dialog;
} DtJobProcedure;

/* @info must last. */
GimpProcedure *dt_job_procedure_new (GimpPlugIn *plug_in, const char *name,
                                     const DtJobProcedure *info);

/* The GimpRunImageFunc of such a procedure. */
GimpValueArray *dt_job_procedure_run (GimpProcedure *procedure, GimpRunMode run_mode,
                                      GimpImage *image, GimpDrawable **drawables,
                                      GimpProcedureConfig *config, gpointer data);
