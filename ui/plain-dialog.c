#include "plain-dialog.h"

#include "plugins/common/catalog.h"

gboolean
dt_plain_dialog_run (const DtDialogRequest *request)
{
  g_autoptr (DtForm) form = dt_job_dialog_new (request);
  GtkWidget *controls = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);

  for (const DtSetting *const *setting = request->job->settings; *setting; setting++)
    if (*setting != &dt_setting_destination)
      gtk_container_add (GTK_CONTAINER (controls),
                         dt_form_make_rows (form, (*setting)->name, NULL));

  return dt_job_dialog_run (request, form, controls, NULL, NULL);
}
