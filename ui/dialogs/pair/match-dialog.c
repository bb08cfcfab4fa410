/* The dialog of Find Shape draws a box around each match, and lists them beside the preview. */

#include "second-layer.h"

#include "plugins/jobs/pair/match.h"
#include "ui/dialogs/job-dialog.h"
#include "ui/scenes/line-scene.h"
#include "ui/widgets/table-panel.h"

#include <glib/gi18n-lib.h>

#define TABLE_WIDTH 370

typedef struct
{
  DtPreview *preview;
  DtTableView *view;
  DtScene *listed; /* the scene whose matches the view has */
} Dialog;

static DtScene *
make_scene (DtSubject *subject, const DtView *view, const DtControl *control, GError **error)
{
  g_autoptr (DtScene) scene = dt_line_scene_new_bare (sizeof (DtScene), subject);
  g_auto (DtRun) run = dt_subject_start_run (subject, control);

  scene->table = dt_table_new (subject->job->columns);
  if (!dt_match_find (&run, TRUE, scene->table, error))
    return NULL;

  dt_scene_take_findings (scene, &run);
  scene->summary = g_strdup_printf (_ ("Matches: %d"), dt_table_count_rows (scene->table));
  return g_steal_pointer (&scene);
}

static DtTable *
copy_table (const DtTable *table)
{
  g_autoptr (DtTable) copy = dt_table_new (dt_table_get_columns (table));

  for (int i = 0; i < dt_table_count_rows (table); i++)
    if (!dt_table_add_row (copy, dt_table_get_row (table, i), NULL))
      return NULL;

  return g_steal_pointer (&copy);
}

static void
list_matches (Dialog *self)
{
  DtScene *scene = (DtScene *) dt_preview_get_scene (self->preview);

  if (scene && !scene->table)
    scene = NULL;
  if (scene == self->listed)
    return;

  g_clear_pointer (&self->listed, dt_scene_unref);
  dt_table_view_set_table (self->view, scene ? copy_table (scene->table) : NULL);
  self->listed = scene ? dt_scene_ref (scene) : NULL;
}

static void
tint_selected_match (Dialog *self, cairo_t *cr, double zoom)
{
  int row = dt_table_view_get_selected (self->view);
  DtStroke box;

  if (row < 0 || !self->listed)
    return;

  box = dt_lines_get (&self->listed->lines, row);
  cairo_new_path (cr);
  for (gsize i = 0; i < box.n; i++)
    cairo_line_to (cr, box.anchors[i].at.x, box.anchors[i].at.y);
  cairo_set_source_rgba (cr, 1, 0.7, 0, 0.4);
  cairo_fill (cr);
}

static GtkWidget *
make_panel (Dialog *self, DtForm *form, const DtColumn *columns)
{
  DtCanvas *canvas = dt_preview_get_canvas (self->preview);

  self->view = dt_table_view_new (columns, NULL, NULL);
  g_signal_connect_swapped (self->preview, "scene-changed", G_CALLBACK (list_matches), self);
  g_signal_connect_swapped (canvas, "draw-over", G_CALLBACK (tint_selected_match), self);
  g_signal_connect_object (self->view, "cursor-changed", G_CALLBACK (gtk_widget_queue_draw), canvas,
                           G_CONNECT_SWAPPED);
  return dt_table_panel_new (form, self->view, NULL, TABLE_WIDTH);
}

gboolean
dt_match_dialog_run (const DtDialogRequest *request)
{
  g_autoptr (DtJobDialog) dialog = dt_job_dialog_new_with_second_layer (request);
  DtForm *form = dialog->form;
  g_autofree DtSettings *settings = NULL;
  Dialog self = { dialog->preview };
  gboolean accepted;

  dt_pages_add (dialog->pages, _ ("Search"),
                dt_form_make_rows (form, "template", "max-angle", "min-scale", "max-scale", "count",
                                   "tolerance", "mark", NULL),
                TRUE);
  dialog->panel = make_panel (&self, form, request->job->columns);
  dt_job_dialog_set_scene (dialog, make_scene);
  accepted = dt_job_dialog_run (dialog);

  /* The search is not run again unless it has to add a path. */
  settings = dt_form_read_settings (form);
  if (accepted && self.listed && !((DtMatchSettings *) settings)->mark &&
      dt_settings_equal (request->job->settings, settings, self.listed->subject->settings))
    *request->table = dt_table_view_copy_table (self.view, NULL);

  g_clear_pointer (&self.listed, dt_scene_unref);
  return accepted;
}
