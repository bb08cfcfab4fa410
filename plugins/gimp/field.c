#include "job-procedure.h"
#include "procedures.h"

#include "ui/field-dialog.h"

GimpProcedure *
dt_create_field (GimpPlugIn *plug_in, const char *name)
{
  static const DtJobProcedure info = {
    &dt_field_job,
    N_ ("_Signed Distance Field…"),
    N_ (
      "Measures the distance to the edge of the features, to a small part of a pixel, and stores "
      "it with no tone curve applied. Spread, padding and distances count in pixels of the result; "
      "cells count in pixels of the layer. Padding and downscale change the layer's size."),
    dt_field_dialog_run,
  };

  return dt_job_procedure_new (plug_in, name, &info);
}
