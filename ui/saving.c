#include "saving.h"

GFile *
dt_ask_for_file (GtkWidget *widget, const char *title, const char *suggested_name)
{
  g_autoptr (GtkFileChooserNative) dialog = gtk_file_chooser_native_new (
    title, GTK_WINDOW (gtk_widget_get_toplevel (widget)), GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);

  gtk_file_chooser_set_do_overwrite_confirmation (GTK_FILE_CHOOSER (dialog), TRUE);
  gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (dialog), suggested_name);
  return gtk_native_dialog_run (GTK_NATIVE_DIALOG (dialog)) == GTK_RESPONSE_ACCEPT
           ? gtk_file_chooser_get_file (GTK_FILE_CHOOSER (dialog))
           : NULL;
}

void
dt_show_error (GtkWidget *widget, const GError *error)
{
  GtkWidget *dialog =
    gtk_message_dialog_new (GTK_WINDOW (gtk_widget_get_toplevel (widget)), GTK_DIALOG_MODAL,
                            GTK_MESSAGE_ERROR, GTK_BUTTONS_CLOSE, "%s", error->message);

  gtk_dialog_run (GTK_DIALOG (dialog));
  gtk_widget_destroy (dialog);
}
