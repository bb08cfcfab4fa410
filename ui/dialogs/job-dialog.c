#include "job-dialog.h"

#include "advice.h"

#include "plugins/common/shared-settings.h"
#include "ui/scenes/pixel-scene.h"
#include "ui/scenes/raster-scene.h"
#include "ui/widgets/notice-bar.h"
#include "ui/widgets/preview.h"

#include <glib/gi18n-lib.h>

#define PREVIEW_WIDTH 600

struct DtJobDialog
{
  const DtDialogRequest *request;
  DtForm *form;
  DtFeatureCache *cache;
  DtSceneFunc make_scene; /* NULL for the job's result */
  DtPreview *preview;
  GtkWidget *bar;
  DtAdvice advice; /* about the settings, and not about what the preview has found */
  gboolean works;
};

static void
show_advice (DtJobDialog *self)
{
  const DtAdvice *advice = &self->advice;
  const DtScene *scene = dt_preview_get_scene (self->preview);
  const char *doubts = self->works && scene && !scene->placeholder ? scene->notice.doubts : NULL;

  if (doubts)
    dt_notice_bar_set (self->bar, GTK_MESSAGE_WARNING, doubts, NULL);
  else
    dt_notice_bar_set (self->bar, self->works ? GTK_MESSAGE_INFO : GTK_MESSAGE_WARNING,
                       advice->message, advice->choice ? _ (advice->choice->label) : NULL);
}

static void
take_advice (DtJobDialog *self)
{
  GtkDialog *dialog = dt_form_get_dialog (self->form);

  g_object_set (self->request->config, self->advice.setting->name, self->advice.choice->name, NULL);
  gtk_widget_grab_focus (gtk_dialog_get_widget_for_response (dialog, GTK_RESPONSE_OK));
}

/* Finds a destination that works, with which the preview can then be made. */
static DtSubject *
try_other_destinations (DtJobDialog *self, const DtSettings *settings)
{
  g_autofree DtSettings *trial = dt_settings_copy (settings);
  DtSubject *subject = NULL;

  if (!dt_form_get_widget (self->form, dt_setting_destination.name))
    return NULL;

  for (const DtChoice *choice = dt_setting_destination.choices; !subject && choice->name; choice++)
    if ((trial->destination = choice->number) != DT_DESTINATION_REPLACE)
      subject = dt_request_make_subject (self->request, trial, self->cache, NULL);

  return subject;
}

static DtSceneFunc
choose_scene (const DtJobDialog *self)
{
  if (self->make_scene)
    return self->make_scene;

  return self->request->job->result == DT_RESULT_RASTER ? dt_raster_scene_new : dt_pixel_scene_new;
}

static void
update (const DtSettings *settings, gpointer data)
{
  DtJobDialog *self = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (DtSubject) subject =
    dt_request_make_subject (self->request, settings, self->cache, &error);

  g_free (self->advice.message);
  self->advice = (DtAdvice) { 0 };
  self->works = subject != NULL;
  if (subject)
    self->advice = dt_advice_find (subject, self->request->image);
  else if ((subject = try_other_destinations (self, settings)))
    self->advice =
      dt_advice_new (error->message, &dt_setting_destination, subject->settings->destination);

  if (subject)
    dt_preview_update (self->preview, choose_scene (self), subject);
  else
    dt_preview_show_text (self->preview, error->message);

  show_advice (self);
  gtk_dialog_set_response_sensitive (dt_form_get_dialog (self->form), GTK_RESPONSE_OK, self->works);
}

DtJobDialog *
dt_job_dialog_new (const DtDialogRequest *request)
{
  DtJobDialog *self = g_new0 (DtJobDialog, 1);

  self->request = request;
  self->form = dt_request_make_form (request);
  self->cache = dt_feature_cache_new ();
  self->preview = DT_PREVIEW (dt_preview_new (request->source->depth));
  self->bar = dt_notice_bar_new ();
  g_signal_connect_swapped (self->preview, "scene-changed", G_CALLBACK (show_advice), self);
  g_signal_connect_swapped (self->bar, "response", G_CALLBACK (take_advice), self);
  return self;
}

void
dt_job_dialog_free (DtJobDialog *self)
{
  dt_form_free (self->form);
  dt_feature_cache_unref (self->cache);
  g_free (self->advice.message);
  g_free (self);
}

DtForm *
dt_job_dialog_get_form (DtJobDialog *self)
{
  return self->form;
}

void
dt_job_dialog_set_scene (DtJobDialog *self, DtSceneFunc make_scene)
{
  self->make_scene = make_scene;
  dt_form_update (self->form);
}

gboolean
dt_job_dialog_run (DtJobDialog *self, GtkWidget *controls)
{
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *left = gtk_box_new (GTK_ORIENTATION_VERTICAL, 8);
  GtkWidget *right = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);

  if (controls)
    gtk_box_pack_start (GTK_BOX (left), controls, TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (left), dt_form_make_other_rows (self->form));
  gtk_widget_set_size_request (GTK_WIDGET (self->preview), PREVIEW_WIDTH, -1);
  gtk_box_pack_start (GTK_BOX (right), GTK_WIDGET (self->preview), TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (right), self->bar);
  gtk_box_pack_start (GTK_BOX (content), left, FALSE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (content), right, TRUE, TRUE, 0);

  dt_form_watch (self->form, update, self);
  return dt_form_run (self->form, content);
}
