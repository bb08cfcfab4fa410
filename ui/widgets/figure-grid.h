/* A few figures beside their labels. The user can select and copy them. */

#pragma once

#include "plugins/common/table.h"

#include <gtk/gtk.h>

/* There is a row for each of @columns. */
GtkWidget *dt_figure_grid_new (const DtColumn *columns);

/* Shows a dash for NaN. @unit may be NULL. */
void dt_figure_grid_set (GtkWidget *grid, int row, double number, const char *unit);
