/* The dialog of Blend Shapes draws only the frame that its slider is on. That counts from the
 * bottom layer, as GIMP does when it plays an animation. */

#include "plugins/jobs/pair/frames.h"
#include "ui/dialogs/job-dialog.h"
#include "ui/scenes/pixel-scene.h"

#include <glib/gi18n-lib.h>

#define MILLISECONDS_PER_FRAME 100

typedef struct
{
  DtScene scene;
  DtFrames *frames;
  DtSource *drawn; /* has one frame */
  int index;       /* of that frame, or −1 */
} Scene;

static gboolean
draw (DtScene *scene, const DtGrid *grid, guint8 *pixels, const DtControl *control, GError **error)
{
  Scene *self = (Scene *) scene;
  DtTarget target = { self->drawn->slices->buffer, self->drawn->area, scene->format };
  DtGrid in_frame = *grid;

  if (self->index != grid->slice)
    {
      self->index = -1;
      if (!dt_frames_draw (self->frames, scene->depth - 1 - grid->slice, &target, control, error))
        return FALSE;
      self->index = grid->slice;
    }

  in_frame.slice = 0;
  dt_grid_sample (&in_frame, self->drawn, scene->format, pixels);
  return TRUE;
}

static void
clear (DtScene *scene)
{
  g_clear_pointer (&((Scene *) scene)->frames, dt_frames_free);
  dt_source_unref (((Scene *) scene)->drawn);
}

static DtScene *
make_frames_scene (DtSubject *subject, const DtControl *control, GError **error)
{
  Scene *self = dt_scene_new (sizeof *self, subject);
  g_autoptr (DtScene) scene = &self->scene;
  g_auto (DtRun) run = dt_subject_start_run (subject, control);
  g_autoptr (GeglBuffer) buffer = gegl_buffer_new (&subject->task.plan.area, scene->format);

  scene->draw = draw;
  scene->clear = clear;
  self->index = -1;
  self->drawn = dt_source_new (&subject->task.plan.area);
  dt_source_add_slice (self->drawn, &(DtSlice) { buffer });
  if (!(self->frames = dt_frames_new (&run, 0.2, error)))
    return NULL;

  for (int n = subject->source->depth - 1, pair = 0; pair < n; pair++)
    {
      DtControl part = dt_run_next_step (&run, 1.0 / (n - pair));

      if (!dt_frames_check (self->frames, pair, scene->format, &part, &run.notice, error))
        return NULL;
    }

  dt_scene_take_findings (scene, &run);
  scene->summary = g_strdup_printf (_ ("%d frames, of which %d are the layers themselves"),
                                    scene->depth, subject->source->depth);
  return g_steal_pointer (&scene);
}

static DtScene *
make_scene (DtSubject *subject, const DtView *view, const DtControl *control, GError **error)
{
  return ((DtBlendSettings *) subject->settings)->output == DT_BLEND_MAP
           ? dt_pixel_scene_new (subject, view, control, error)
           : make_frames_scene (subject, control, error);
}

typedef struct
{
  DtSliceBar *frames;
  guint timer;
} Player;

static gboolean
show_next_frame (gpointer frames)
{
  dt_slice_bar_advance (frames);
  return G_SOURCE_CONTINUE;
}

static void
switch_playing (GtkToggleButton *button, Player *player)
{
  g_clear_handle_id (&player->timer, g_source_remove);
  if (gtk_toggle_button_get_active (button))
    player->timer = g_timeout_add (MILLISECONDS_PER_FRAME, show_next_frame, player->frames);
}

gboolean
dt_blend_dialog_run (const DtDialogRequest *request)
{
  g_autoptr (DtJobDialog) dialog = dt_job_dialog_new (request);
  g_autofree DtSettings *settings = dt_form_read_settings (dialog->form);
  DtSliceBar *frames = dt_preview_get_slice_bar (dialog->preview);
  int period = ((DtBlendSettings *) settings)->steps + 1;
  GtkWidget *play = dt_form_make_button (dialog->form, GTK_TYPE_TOGGLE_BUTTON, _ ("Play"));
  Player player = { frames };
  gboolean accepted;

  g_signal_connect (play, "toggled", G_CALLBACK (switch_playing), &player);
  dt_preview_add_tool (dialog->preview, play);

  /* It opens halfway between the first two keys. */
  dt_slice_bar_set_label (frames, _ ("Frame"));
  dt_slice_bar_show (frames, period / 2, period * (request->source->depth - 1) + 1, FALSE);
  dt_job_dialog_set_scene (dialog, make_scene);
  accepted = dt_job_dialog_run (dialog);
  g_clear_handle_id (&player.timer, g_source_remove);
  return accepted;
}
