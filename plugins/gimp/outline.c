#include "job-procedure.h"
#include "procedures.h"

#include "ui/plain-dialog.h"

GimpProcedure *
dt_create_outline (GimpPlugIn *plug_in, const char *name)
{
  static const DtJobProcedure info = {
    &dt_outline_job,
    NULL,
    N_ ("The layer grows where the outline needs room. With the destination “live” the outline "
        "stays editable, and follows the text of a text layer."),
    dt_plain_dialog_run,
  };

  return dt_job_procedure_new (plug_in, name, &info);
}
