#include "table-panel.h"

#include <glib/gi18n-lib.h>

/* The rows of the old settings stay in view until there are new ones, but must not be saved. */
static void
settings_changed (const DtSettings *settings, gpointer buttons)
{
  gtk_widget_set_sensitive (buttons, FALSE);
}

/* The view lets go of its model and takes it again for each new table. */
static void
table_changed (DtTableView *view, GParamSpec *spec, GtkWidget *buttons)
{
  gtk_widget_set_sensitive (buttons, dt_table_view_has_table (view));
}

GtkWidget *
dt_table_panel_new (DtForm *form, DtTableView *view, GtkWidget *tool, int width)
{
  GtkWidget *panel = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  GtkWidget *frame = dt_table_view_make_frame (view, width, -1);
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *buttons = g_object_new (GTK_TYPE_BOX, "spacing", 6, "sensitive", FALSE, NULL);
  GtkWidget *export = dt_form_make_button (form, GTK_TYPE_BUTTON, _ ("Export CSV…"));
  GtkWidget *copy = dt_form_make_button (form, GTK_TYPE_BUTTON, _ ("Copy"));

  g_object_set (frame, "hscrollbar-policy", GTK_POLICY_AUTOMATIC, "overlay-scrolling", FALSE, NULL);
  g_signal_connect_swapped (export, "clicked", G_CALLBACK (dt_table_view_export), view);
  g_signal_connect_swapped (copy, "clicked", G_CALLBACK (dt_table_view_copy), view);
  g_signal_connect_object (view, "notify::model", G_CALLBACK (table_changed), buttons, 0);
  dt_form_watch (form, settings_changed, buttons);

  if (tool)
    gtk_container_add (GTK_CONTAINER (row), tool);
  gtk_container_add (GTK_CONTAINER (buttons), copy);
  gtk_container_add (GTK_CONTAINER (buttons), export);
  gtk_box_pack_end (GTK_BOX (row), buttons, FALSE, FALSE, 0);
  gtk_container_add (GTK_CONTAINER (panel), frame);
  gtk_container_add (GTK_CONTAINER (panel), row);
  return panel;
}
