#include "job-dialog.h"

#include "preview.h"

#include "plugins/common/catalog.h"

#include <glib/gi18n-lib.h>

#define PREVIEW_WIDTH 600

typedef struct
{
  const DtDialogRequest *request;
  GtkDialog *dialog;
  GtkWidget *preview;
  GtkWidget *bar;
  GtkWidget *message;
  GtkWidget *remedy;
  const DtChoice *offered; /* the destination that the remedy picks */
} Dialog;

DtForm *
dt_job_dialog_new (const DtDialogRequest *request)
{
  return dt_form_new (request->procedure, request->config, request->job->settings,
                      _ (request->job->title));
}

static const DtChoice *
find_destination (const DtDialogRequest *request, DtSettings settings)
{
  for (const DtChoice *choice = dt_setting_destination.choices; choice->name; choice++)
    {
      settings.destination = choice->number;
      if (settings.destination != DT_DESTINATION_REPLACE &&
          request->check (&settings, request->data, NULL))
        return choice;
    }

  return NULL;
}

/* What the user should know of settings that will work. */
static const char *
find_remark (const DtDialogRequest *request, const DtSettings *settings)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (request->drawable));
  DtPlan plan;

  if (settings->destination == DT_DESTINATION_LIVE && !gimp_selection_is_empty (image))
    return _ (
      "A live filter sees only what lies within the selection's bounds, unlike the preview.");

  if (settings->destination != DT_DESTINATION_NEW_IMAGE &&
      gimp_drawable_is_gray (request->drawable) &&
      dt_job_plan (request->job, settings, &request->source->area, &plan, NULL) && plan.colored)
    return _ ("The drawable is gray, so the colors will be too. A new image keeps them.");

  return NULL;
}

static void
update (const DtSettings *settings, gpointer data)
{
  Dialog *self = data;
  g_autoptr (GError) error = NULL;
  gboolean works = self->request->check (settings, self->request->data, &error);
  const char *message = works ? find_remark (self->request, settings) : error->message;

  if (self->preview)
    dt_preview_update (DT_PREVIEW (self->preview), settings);

  self->offered = works ? NULL : find_destination (self->request, *settings);
  if (self->offered)
    gtk_button_set_label (GTK_BUTTON (self->remedy), _ (self->offered->label));

  /* If no destination would do, the fault is in the settings, and the preview tells of it. */
  gtk_label_set_text (GTK_LABEL (self->message), message);
  gtk_widget_set_visible (self->bar, message && (works || self->offered || !self->preview));
  gtk_widget_set_visible (self->remedy, self->offered != NULL);
  gtk_dialog_set_response_sensitive (self->dialog, GTK_RESPONSE_OK, works);
}

static void
take_offer (Dialog *self)
{
  g_object_set (self->request->config, dt_setting_destination.name, self->offered->name, NULL);
  gtk_widget_grab_focus (gtk_dialog_get_widget_for_response (self->dialog, GTK_RESPONSE_OK));
}

static GtkWidget *
make_bar (Dialog *self)
{
  self->bar = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  self->message = g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "xalign", 0.0, "width-chars", 40,
                                "max-width-chars", 40, NULL);
  self->remedy = g_object_new (GTK_TYPE_BUTTON, "valign", GTK_ALIGN_CENTER, NULL);
  g_signal_connect_swapped (self->remedy, "clicked", G_CALLBACK (take_offer), self);

  gtk_container_add (GTK_CONTAINER (self->bar),
                     gtk_image_new_from_icon_name ("dialog-warning", GTK_ICON_SIZE_LARGE_TOOLBAR));
  gtk_box_pack_start (GTK_BOX (self->bar), self->message, TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (self->bar), self->remedy);
  return self->bar;
}

gboolean
dt_job_dialog_run (const DtDialogRequest *request, DtForm *form, GtkWidget *controls,
                   DtSceneFunc make_scene, gpointer scene_data)
{
  Dialog self = { request, dt_form_get_dialog (form) };
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *left = gtk_box_new (GTK_ORIENTATION_VERTICAL, 8);
  GtkWidget *right = make_scene ? gtk_box_new (GTK_ORIENTATION_VERTICAL, 6) : left;
  gboolean accepted;

  gtk_box_pack_start (GTK_BOX (left), controls, TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (left),
                     dt_form_make_rows (form, dt_setting_destination.name, NULL));
  gtk_box_pack_start (GTK_BOX (content), left, !make_scene, TRUE, 0);
  if (make_scene)
    {
      self.preview = dt_preview_new (make_scene, scene_data);
      gtk_widget_set_size_request (self.preview, PREVIEW_WIDTH, -1);
      gtk_box_pack_start (GTK_BOX (right), self.preview, TRUE, TRUE, 0);
      gtk_box_pack_start (GTK_BOX (content), right, TRUE, TRUE, 0);
    }
  gtk_container_add (GTK_CONTAINER (right), make_bar (&self));

  dt_form_watch (form, update, &self);
  accepted = dt_form_run (form, content);

  /* The preview's thread must end before the caller frees what it reads. */
  g_clear_pointer (&self.preview, gtk_widget_destroy);
  return accepted;
}
