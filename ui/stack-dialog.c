#include "stack-dialog.h"

#include "form.h"

#include "plugins/common/stack.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  GtkDialog *dialog;
  GtkWidget *message;
  int width;
  int height;
  int depth;
} Dialog;

static void
update (const DtSettings *settings, gpointer data)
{
  const Dialog *self = data;
  g_autoptr (GError) error = NULL;
  gboolean works = dt_stack_check (settings, self->width, self->height, self->depth, &error);
  g_autofree char *summary =
    g_strdup_printf (_ ("The layers, top first, are the slices of a volume of %d × %d × %d voxels. "
                        "The result is a new floating-point image with a layer for each slice."),
                     self->width, self->height, self->depth);

  gtk_label_set_text (GTK_LABEL (self->message), works ? summary : error->message);
  gtk_dialog_set_response_sensitive (self->dialog, GTK_RESPONSE_OK, works);
}

gboolean
dt_stack_dialog_run (GimpProcedure *procedure, GimpProcedureConfig *config, int width, int height,
                     int depth)
{
  g_autoptr (DtForm) form =
    dt_form_new (procedure, config, dt_stack_settings, _ ("Distance Through Layers"));
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_VERTICAL, 14);
  Dialog self = {
    dt_form_get_dialog (form),
    g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "xalign", 0.0, "width-chars", 48, "max-width-chars",
                  48, NULL),
    width,
    height,
    depth,
  };

  gtk_container_add (GTK_CONTAINER (content), self.message);
  gtk_container_add (GTK_CONTAINER (content),
                     dt_form_make_rows (form, "metric", "zero-at", "values", NULL));
  gtk_container_add (GTK_CONTAINER (content),
                     dt_form_make_rows (form, "features", "threshold", NULL));
  gtk_container_add (GTK_CONTAINER (content),
                     dt_form_make_rows (form, "spacing-x", "spacing-y", "spacing-z", NULL));
  dt_form_watch (form, update, &self);
  return dt_form_run (form, content);
}
