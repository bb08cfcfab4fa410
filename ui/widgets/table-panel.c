#include "table-panel.h"

#include <glib/gi18n-lib.h>

/* The rows of the old settings stay in view until there are new ones, but must not be saved. */
static void
settings_changed (const DtSettings *settings, gpointer export)
{
  gtk_widget_set_sensitive (export, FALSE);
}

/* The view lets go of its model and takes it again for each new table. */
static void
table_changed (DtTableView *view, GParamSpec *spec, GtkWidget *export)
{
  gtk_widget_set_sensitive (export, dt_table_view_has_table (view));
}

GtkWidget *
dt_table_panel_new (DtForm *form, DtTableView *view, int width, int height)
{
  GtkWidget *panel = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  GtkWidget *frame = dt_table_view_make_frame (view, width, height);
  GtkWidget *export = dt_form_make_button (form, GTK_TYPE_BUTTON, _ ("Export CSV…"));

  g_object_set (frame, "hscrollbar-policy", GTK_POLICY_AUTOMATIC, "overlay-scrolling", FALSE, NULL);
  g_object_set (export, "halign", GTK_ALIGN_END, "sensitive", FALSE, NULL);
  g_signal_connect_swapped (export, "clicked", G_CALLBACK (dt_table_view_export), view);
  g_signal_connect_object (view, "notify::model", G_CALLBACK (table_changed), export, 0);
  dt_form_watch (form, settings_changed, export);

  gtk_container_add (GTK_CONTAINER (panel), frame);
  gtk_container_add (GTK_CONTAINER (panel), export);
  return panel;
}
