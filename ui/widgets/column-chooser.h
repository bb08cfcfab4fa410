/* A button that opens a check box for each of a job's @columns. They edit the text setting of this
 * @name, which lists the names of columns, or is empty or “all”. */

#pragma once

#include "form.h"

#include "plugins/common/table.h"

/* Returns the name that a column has in a volume or in a picture, or NULL if it has none. */
typedef const char *(*DtColumnFitFunc) (const char *name, gboolean is_volume);

/* The boxes and the setting follow the setting “volume”, as @fit says. */
GtkWidget *dt_column_chooser_new (DtForm *form, const char *name, const DtColumn *columns,
                                  DtColumnFitFunc fit);

/* Tells it which columns the setting has led to. */
void dt_column_chooser_show (GtkWidget *chooser, const DtColumn *shown);
