/* The dialog of the skeleton is the default one, with a scene of its own. */

#include "skeleton-scene.h"

#include "ui/dialogs/job-dialog.h"

gboolean
dt_skeleton_dialog_run (const DtDialogRequest *request)
{
  g_autoptr (DtJobDialog) dialog = dt_job_dialog_new (request);

  dt_job_dialog_set_scene (dialog, dt_skeleton_scene_new);
  return dt_job_dialog_run (dialog);
}
