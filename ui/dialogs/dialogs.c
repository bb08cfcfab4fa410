#include "dialogs.h"

#include "job-dialog.h"
#include "table-dialog.h"

static const struct
{
  const char *job;
  gboolean (*run) (const DtDialogRequest *request);
} special_dialogs[] = {
  { "transform", dt_transform_dialog_run },
  { "field", dt_field_dialog_run },
  { "compare", dt_compare_dialog_run },
};

gboolean
dt_dialogs_run (const DtDialogRequest *request)
{
  g_autoptr (DtJobDialog) dialog = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (special_dialogs); i++)
    if (g_str_equal (special_dialogs[i].job, request->job->name))
      return special_dialogs[i].run (request);

  if (request->job->result == DT_RESULT_TABLE)
    return dt_table_dialog_run (request);

  dialog = dt_job_dialog_new (request);
  return dt_job_dialog_run (dialog);
}
