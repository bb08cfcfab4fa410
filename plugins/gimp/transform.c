#include "job-procedure.h"
#include "procedures.h"

#include "ui/transform-dialog.h"

GimpProcedure *
dt_create_transform (GimpPlugIn *plug_in, const char *name)
{
  static const DtJobProcedure info = {
    &dt_transform_job,
    N_ ("Distance _Transform…"),
    N_ ("Measures how far each pixel is from the nearest feature, on the whole of each drawable. "
        "The selection limits where the result is written, unless it gives the features. For "
        "numbers, set values to “raw” and destination to “new-image”, and read or export "
        "result-drawable. With no feature, every distance is width × spacing-x + height × "
        "spacing-y. The call is one undo step, and changes nothing if it fails. Beware that GIMP "
        "replaces a misspelled choice by its default before this procedure sees it."),
    dt_transform_dialog_run,
  };

  return dt_job_procedure_new (plug_in, name, &info);
}
