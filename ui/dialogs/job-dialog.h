/* The dialog of any job that makes pixels: controls on the left, a preview on the right, and below
 * that a notice when the result may surprise, with a button that helps. */

#pragma once

#include "request.h"

typedef struct DtJobDialog DtJobDialog;

DtJobDialog *dt_job_dialog_new (const DtDialogRequest *request);
void dt_job_dialog_free (DtJobDialog *dialog);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtJobDialog, dt_job_dialog_free)

DtForm *dt_job_dialog_get_form (DtJobDialog *dialog);

/* Makes the preview show another scene than the job's result, or that again for NULL. */
void dt_job_dialog_set_scene (DtJobDialog *dialog, DtSceneFunc make_scene);

/* Shows @controls, and below them a row for each setting that has none yet. @controls may be NULL.
 * Returns whether the user pressed OK. */
gboolean dt_job_dialog_run (DtJobDialog *dialog, GtkWidget *controls);
