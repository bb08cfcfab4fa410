/* A chart of one column of a table, with a menu to choose it. It is a histogram, or, if the rows
 * are stretches of distance with the columns “from” and “to”, a profile along those. */

#pragma once

#include "form.h"

#include "plugins/common/table.h"

GtkWidget *dt_table_chart_new (DtForm *form);

/* Shows a @table, which may be NULL and must last until the next call. A profile is that of the
 * rows around the @selected one, or else around the first, that have the same first cell. */
void dt_table_chart_show (GtkWidget *chart, const DtTable *table, int selected);
