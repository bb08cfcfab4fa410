#include "job-procedure.h"
#include "procedures.h"

#include "ui/plain-dialog.h"

GimpProcedure *
dt_create_bleed (GimpPlugIn *plug_in, const char *name)
{
  static const DtJobProcedure info = {
    &dt_bleed_job,
    NULL,
    N_ ("The features keep their colors. PNG export discards the colors of clear pixels unless its "
        "argument save-transparent is set."),
    dt_plain_dialog_run,
  };

  return dt_job_procedure_new (plug_in, name, &info);
}
