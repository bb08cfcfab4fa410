/* A button that opens a check box for each of a job's @columns. They edit the text setting of this
 * @name, which lists the names of columns, or is empty or “all”. */

#pragma once

#include "form.h"

#include "plugins/common/table.h"

GtkWidget *dt_column_chooser_new (DtForm *form, const char *name, const DtColumn *columns);

/* Tells it which columns the setting has led to. */
void dt_column_chooser_show (GtkWidget *chooser, const DtColumn *shown);
