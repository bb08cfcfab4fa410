#pragma once

#include "job-dialog.h"

gboolean dt_transform_dialog_run (const DtDialogRequest *request);
