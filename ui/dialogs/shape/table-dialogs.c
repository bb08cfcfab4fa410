/* Measure Rings and Score Segmentation start with a second layer. */

#include "ui/dialogs/pair/second-layer.h"
#include "ui/dialogs/table-dialog.h"

#include <glib/gi18n-lib.h>

gboolean
dt_rings_dialog_run (const DtDialogRequest *request)
{
  g_autoptr (DtJobDialog) dialog = dt_job_dialog_new_with_second_layer (request);

  dt_pages_add (
    dialog->pages, _ ("Rings"),
    dt_form_make_rows (dialog->form, "other", "step", "max-distance", "invert", "per-object", NULL),
    TRUE);
  return dt_table_dialog_run (dialog);
}

gboolean
dt_score_dialog_run (const DtDialogRequest *request)
{
  g_autoptr (DtJobDialog) dialog = dt_job_dialog_new_with_second_layer (request);

  return dt_table_dialog_run (dialog);
}
