/* The dialog of any job that makes a table: controls on the left, and the table on the right. */

#pragma once

#include "request.h"

gboolean dt_table_dialog_run (const DtDialogRequest *request);
