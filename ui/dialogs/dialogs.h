/* Chooses and runs the dialog for a job. A job that ui/meson.build lists in `own_dialogs` has a
 * function dt_NAME_dialog_run(), which works as dt_dialogs_run() does. */

#pragma once

#include "request.h"

/* Returns whether the user pressed OK. The settings are then in the request's config. */
gboolean dt_dialogs_run (const DtDialogRequest *request);
