#pragma once

#include "ui/dialogs/job-dialog.h"

/* Makes a dialog that suggests a second drawable, unless one has been chosen: the layer over the
 * selected one, or else the one under it, or else one of another image of the same size. */
DtJobDialog *dt_job_dialog_new_with_second_layer (const DtDialogRequest *request);
