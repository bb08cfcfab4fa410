/* The dialog of any job that makes a table. It has the table and a chart beside the picture, and
 * choosing a row in one marks it in the other. */

#pragma once

#include "job-dialog.h"

/* Adds those to a new @dialog, and runs it. */
gboolean dt_table_dialog_run (DtJobDialog *dialog);
