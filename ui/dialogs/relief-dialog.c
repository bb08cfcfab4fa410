/* GIMP's on-canvas dialog makes the bevels. This one is for maps, which it shows under a lamp that
 * the user can move. */

#include "job-dialog.h"

#include "plugins/jobs/relief/draw.h"
#include "ui/scenes/pixel-scene.h"

#include <glib/gi18n-lib.h>

static DtScene *
make_lit_scene (DtSubject *subject, const DtView *view, const DtControl *control, GError **error)
{
  DtReliefSettings settings = *(DtReliefSettings *) subject->settings;
  g_autoptr (DtSubject) lit = NULL;
  DtSubject parts = *subject;

  settings.style = DT_RELIEF_SHADED;
  parts.settings = &settings.shared;
  if (!dt_task_init (&parts.task, parts.job, parts.settings, &subject->task.input, error))
    return NULL;

  lit = dt_subject_new (&parts);
  return dt_pixel_scene_new (lit, view, control, error);
}

/* Over the middle the lamp stands high, and at the sides low. */
static void
move_lamp (DtCanvas *canvas, const DtJobDialog *dialog)
{
  const DtScene *scene = dt_preview_get_scene (dialog->preview);
  DtPoint at;

  if (scene && dt_canvas_get_pointer (canvas, &at))
    {
      double x = 2.0 * at.x / scene->width - 1, y = 1 - 2.0 * at.y / scene->height;

      g_object_set (dialog->request->config, "azimuth", round (180 + atan2 (-y, -x) * 180 / G_PI),
                    "elevation", round (MAX (80 - 60 * hypot (x, y), 15)), NULL);
    }
}

static void
switch_light (GtkToggleButton *button, DtJobDialog *dialog)
{
  gboolean is_lit = gtk_toggle_button_get_active (button);

  dialog->hint = is_lit ? _ ("The preview shows the layer lit. Click it to move the lamp.") : NULL;
  dt_job_dialog_set_scene (dialog, is_lit ? make_lit_scene : NULL);
}

static void
start_on_normals (DtForm *form)
{
  dt_form_set_start (form, "style", DT_RELIEF_NORMALS);
  dt_form_set_start (form, "profile", DT_PROFILE_PILLOW);
  dt_form_set_start (form, "keep-alpha", TRUE);
  dt_form_set_start (form, "destination", DT_DESTINATION_NEW_LAYER);
}

gboolean
dt_relief_dialog_run (const DtDialogRequest *request)
{
  g_autoptr (DtJobDialog) dialog = dt_job_dialog_new (request);
  DtForm *form = dialog->form;
  GtkWidget *light;

  /* With the module, bevels have the on-canvas dialog, so this one starts on a normal map. Without
   * the module it stands in for that dialog, and keeps the job's defaults. */
  if (gegl_has_operation ("distance:relief"))
    start_on_normals (form);
  dt_pages_add (dialog->pages, _ ("Surface"),
                dt_form_make_rows (form, "style", "profile", "width", "height", "detail",
                                   "smoothness", "per-object", "engrave", NULL),
                TRUE);
  dt_pages_add (dialog->pages, _ ("Result"),
                dt_form_make_rows (form, "keep-alpha", "flip-y", "values", "azimuth", "elevation",
                                   "gloss", NULL),
                TRUE);

  light = dt_form_make_button (form, GTK_TYPE_CHECK_BUTTON, _ ("Show it lit"));
  g_signal_connect (light, "toggled", G_CALLBACK (switch_light), dialog);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (light), TRUE);
  dt_preview_add_tool (dialog->preview, light);
  g_signal_connect (dt_preview_get_canvas (dialog->preview), "picked", G_CALLBACK (move_lamp),
                    dialog);
  return dt_job_dialog_run (dialog);
}
