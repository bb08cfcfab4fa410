#pragma once

#include "job-dialog.h"

/* A row for each setting, and no preview. It is for scripts that ask for a dialog where the menu
 * opens GIMP's own. */
gboolean dt_plain_dialog_run (const DtDialogRequest *request);
