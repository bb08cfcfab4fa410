#pragma once

#include "job-dialog.h"

gboolean dt_field_dialog_run (const DtDialogRequest *request);
