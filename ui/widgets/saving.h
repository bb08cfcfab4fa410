/* Asking where to save, and saying when that fails. */

#pragma once

#include <gtk/gtk.h>

/* Opens a file chooser over @widget's window. Returns NULL if the user cancels. */
GFile *dt_ask_for_file (GtkWidget *widget, const char *title, const char *suggested_name);

void dt_show_error (GtkWidget *widget, const GError *error);
