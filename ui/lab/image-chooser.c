#include "image-chooser.h"

#include <libgimp/gimpui.h>

static GimpImage *
ask (DtPage *page, const char *question, GimpImage *suggested)
{
  GtkWidget *dialog = gtk_dialog_new_with_buttons (
    _ ("Choose an Image"), GTK_WINDOW (gtk_widget_get_toplevel (page->root)), GTK_DIALOG_MODAL,
    _ ("_Cancel"), GTK_RESPONSE_CANCEL, _ ("_OK"), GTK_RESPONSE_OK, NULL);
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                 6, "margin", 12, NULL);
  GtkWidget *images = gimp_image_combo_box_new (NULL, NULL, NULL);
  GimpImage *image = NULL;
  int id;

  gtk_container_add (GTK_CONTAINER (box),
                     g_object_new (GTK_TYPE_LABEL, "label", question, "wrap", TRUE, "width-chars",
                                   45, "max-width-chars", 45, "xalign", 0.0, "margin-bottom", 6,
                                   NULL));
  dt_box_add_labelled (box, _ ("_Image"), images, GTK_ORIENTATION_VERTICAL);
  gtk_container_add (GTK_CONTAINER (gtk_dialog_get_content_area (GTK_DIALOG (dialog))), box);
  gimp_int_combo_box_set_active (GIMP_INT_COMBO_BOX (images), gimp_image_get_id (suggested));
  gtk_widget_show_all (box);
  gtk_dialog_set_default_response (GTK_DIALOG (dialog), GTK_RESPONSE_OK);
  gtk_widget_grab_focus (gtk_dialog_get_widget_for_response (GTK_DIALOG (dialog), GTK_RESPONSE_OK));

  if (gtk_dialog_run (GTK_DIALOG (dialog)) == GTK_RESPONSE_OK &&
      gimp_int_combo_box_get_active (GIMP_INT_COMBO_BOX (images), &id))
    image = gimp_image_get_by_id (id);

  gtk_widget_destroy (dialog);
  return image;
}

GimpImage *
dt_page_choose_image (DtPage *page, const char *question, gboolean always_ask, GError **error)
{
  g_autofree GimpImage **images = gimp_get_images ();
  GimpImage *image = gimp_image_get_by_id (page->lab->image_id);

  if (!images[0])
    {
      g_set_error_literal (error, DT_ERROR, DT_ERROR_INVALID,
                           _ ("No image is open. Open one, or make one with Test Image."));
      return NULL;
    }

  if (!image)
    image = images[0];
  if (always_ask || images[1])
    image = ask (page, question, image);
  if (image)
    page->lab->image_id = gimp_image_get_id (image);

  return image;
}
