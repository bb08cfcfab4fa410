#include "dialogs.h"

#include "table-dialog.h"

/* The build defines DT_DIALOGS as "DIALOG (transform) DIALOG (field) …". */

#define DIALOG(name) gboolean dt_##name##_dialog_run (const DtDialogRequest *request);
DT_DIALOGS
#undef DIALOG

#define DIALOG(name) { #name, dt_##name##_dialog_run },
static const struct
{
  const char *job;
  gboolean (*run) (const DtDialogRequest *request);
} special_dialogs[] = { DT_DIALOGS };

gboolean
dt_dialogs_run (const DtDialogRequest *request)
{
  g_autoptr (DtJobDialog) dialog = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (special_dialogs); i++)
    if (g_str_equal (special_dialogs[i].job, request->job->name))
      return special_dialogs[i].run (request);

  dialog = dt_job_dialog_new (request);
  return dt_job_makes_pixels (request->job) ? dt_job_dialog_run (dialog)
                                            : dt_table_dialog_run (dialog);
}
