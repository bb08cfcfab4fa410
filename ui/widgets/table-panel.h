/* A table with a button that exports it. The button works only while the table is that of the
 * form's present settings. */

#pragma once

#include "form.h"
#include "table-view.h"

GtkWidget *dt_table_panel_new (DtForm *form, DtTableView *view, int width, int height);
