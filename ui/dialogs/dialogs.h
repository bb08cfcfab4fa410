/* Chooses and runs the dialog for a job. */

#pragma once

#include "request.h"

/* Returns whether the user pressed OK. The settings are then in the request's config. */
gboolean dt_dialogs_run (const DtDialogRequest *request);

/* The dialogs of the jobs that need more than the default one. */
gboolean dt_transform_dialog_run (const DtDialogRequest *request);
gboolean dt_field_dialog_run (const DtDialogRequest *request);
gboolean dt_compare_dialog_run (const DtDialogRequest *request);
