#include "image-chooser.h"

/* Lists each image by its name, number and size, as the title of its window does. This does not use
 * GimpImageComboBox, because that prints a critical for a floating-point image in GIMP 3.0. */
static GtkWidget *
make_list (GimpImage **images, const GimpImage *suggested)
{
  GtkWidget *list = gtk_combo_box_text_new ();

  for (int i = 0; images[i]; i++)
    {
      g_autofree char *name = gimp_image_get_name (images[i]);
      g_autofree char *label =
        g_strdup_printf ("%s-%d (%d × %d)", name, gimp_image_get_id (images[i]),
                         gimp_image_get_width (images[i]), gimp_image_get_height (images[i]));

      dt_choice_append (list, label);
      if (images[i] == suggested)
        gtk_combo_box_set_active (GTK_COMBO_BOX (list), i);
    }

  return list;
}

static GimpImage *
ask (DtPage *page, const char *question, GimpImage **images, const GimpImage *suggested)
{
  GtkWidget *dialog = gtk_dialog_new_with_buttons (
    _ ("Choose an Image"), GTK_WINDOW (gtk_widget_get_toplevel (page->root)), GTK_DIALOG_MODAL,
    _ ("_Cancel"), GTK_RESPONSE_CANCEL, _ ("_OK"), GTK_RESPONSE_OK, NULL);
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                 6, "margin", 12, NULL);
  GtkWidget *list = make_list (images, suggested);
  int index = -1;

  gtk_container_add (GTK_CONTAINER (box),
                     g_object_new (GTK_TYPE_LABEL, "label", question, "wrap", TRUE, "width-chars",
                                   45, "max-width-chars", 45, "xalign", 0.0, "margin-bottom", 6,
                                   NULL));
  dt_box_add_labelled (box, _ ("_Image"), list, GTK_ORIENTATION_VERTICAL);
  gtk_container_add (GTK_CONTAINER (gtk_dialog_get_content_area (GTK_DIALOG (dialog))), box);
  gtk_widget_show_all (box);
  gtk_dialog_set_default_response (GTK_DIALOG (dialog), GTK_RESPONSE_OK);
  gtk_widget_grab_focus (gtk_dialog_get_widget_for_response (GTK_DIALOG (dialog), GTK_RESPONSE_OK));

  if (gtk_dialog_run (GTK_DIALOG (dialog)) == GTK_RESPONSE_OK)
    index = gtk_combo_box_get_active (GTK_COMBO_BOX (list));

  gtk_widget_destroy (dialog);

  /* The user may have closed the image while the question was open. */
  return index >= 0 && gimp_image_is_valid (images[index]) ? images[index] : NULL;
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
    image = ask (page, question, images, image);
  if (image)
    page->lab->image_id = gimp_image_get_id (image);

  return image;
}
