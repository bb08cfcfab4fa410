/* A table with buttons that copy and export it. They work only while the table is that of the
 * form's present settings. */

#pragma once

#include "form.h"
#include "table-view.h"

/* @tool goes beside the buttons, and may be NULL. The panel is a box that more can be added to. */
GtkWidget *dt_table_panel_new (DtForm *form, DtTableView *view, GtkWidget *tool, int width);
