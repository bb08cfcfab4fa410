#include "table-dialog.h"

#include "plugins/jobs/shape/object-columns.h"
#include "ui/scenes/table-scene.h"
#include "ui/widgets/column-chooser.h"
#include "ui/widgets/table-chart.h"
#include "ui/widgets/table-panel.h"

#include <math.h>

/* With the controls, these fit a small screen in every language. */
#define PICTURE_WIDTH 380
#define TABLE_WIDTH 460

/* These two are in pixels of the screen. A click may miss a small object by this much. */
#define CLICK_REACH 6
#define FRAME_MARGIN 5

typedef struct
{
  DtPreview *preview;
  DtTableView *view;
  GtkWidget *chart;
  GtkWidget *chooser; /* or NULL if the job's columns are fixed */
  DtScene *scene;     /* that of the table that is shown, or NULL */
  const DtTable *table;
  DtBox marked;
  gboolean is_picking;
} Dialog;

static DtView
get_slice (const Dialog *self)
{
  DtView view = { 0 };

  dt_slice_bar_fill_view (dt_preview_get_slice_bar (self->preview), &view);
  return view;
}

/* In a volume, a row that is chosen in the table takes the preview to its slice. */
static void
mark_selected (Dialog *self)
{
  DtSliceBar *bar = dt_preview_get_slice_bar (self->preview);
  int row = dt_table_view_get_selected (self->view), slice;

  if (!self->scene)
    return;

  self->marked = dt_table_scene_mark (self->scene, row, &slice);
  if (row >= 0 && self->scene->depth > 1 && !self->is_picking)
    dt_slice_bar_move (
      bar, get_slice (self).from_side ? (self->marked.top + self->marked.bottom) / 2 : slice);
  g_signal_emit_by_name (bar, "changed");
  dt_table_chart_show (self->chart, self->table, row);
  if (row >= 0)
    g_debug ("Marked the object at (%d, %d)", self->marked.left, self->marked.top);
}

/* The marked pixels get a frame, by which a few can be found. */
static void
draw_frame (const Dialog *self, cairo_t *cr, double zoom)
{
  double margin = FRAME_MARGIN / zoom;

  if (dt_box_is_empty (self->marked) || get_slice (self).from_side)
    return;

  cairo_rectangle (cr, self->marked.left - 0.5 - margin, self->marked.top - 0.5 - margin,
                   dt_box_width (self->marked) + 2 * margin,
                   dt_box_height (self->marked) + 2 * margin);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_set_line_width (cr, 5 / zoom);
  cairo_stroke_preserve (cr);
  cairo_set_source_rgb (cr, 0.9, 0, 0);
  cairo_set_line_width (cr, 2 / zoom);
  cairo_stroke (cr);
}

static void
pick (Dialog *self, DtCanvas *canvas)
{
  int reach = (int) ceil (CLICK_REACH / dt_canvas_get_zoom (canvas));
  DtView view = get_slice (self);
  DtPoint pixel;

  if (!self->scene || view.from_side || !dt_canvas_get_pointer (canvas, &pixel))
    return;

  self->is_picking = TRUE;
  dt_table_view_select (
    self->view, dt_table_scene_find_row (self->scene, pixel,
                                         CLAMP (view.slice, 0, self->scene->depth - 1), reach));
  self->is_picking = FALSE;
}

static void
show_table (Dialog *self, DtScene *scene)
{
  g_clear_pointer (&self->scene, dt_scene_unref);
  self->marked = (DtBox) { 0 };
  self->table = scene ? scene->table : NULL;
  dt_table_chart_show (self->chart, self->table, -1);
  dt_table_view_set_table (self->view, scene ? g_steal_pointer (&scene->table) : NULL);
  self->scene = scene ? dt_scene_ref (scene) : NULL;
  if (self->table && self->chooser)
    dt_column_chooser_show (self->chooser, dt_table_get_columns (self->table));
  if (self->table)
    g_debug ("Table of %d rows", dt_table_count_rows (self->table));
}

static void
scene_changed (Dialog *self)
{
  DtScene *scene = (DtScene *) dt_preview_get_scene (self->preview);

  if (scene != self->scene)
    show_table (self, dt_is_table_scene (scene) ? scene : NULL);
}

gboolean
dt_table_dialog_run (DtJobDialog *dialog)
{
  static const DtColumn no_columns[1];
  const DtJob *job = dialog->request->job;
  Dialog self = { dialog->preview, dt_table_view_new (no_columns, NULL, NULL) };
  GtkTreeSelection *selection = gtk_tree_view_get_selection (GTK_TREE_VIEW (self.view));
  DtCanvas *canvas = dt_preview_get_canvas (self.preview);
  gboolean accepted;

  if (dt_setting_find (job->settings, "columns"))
    self.chooser =
      dt_column_chooser_new (dialog->form, "columns", job->columns, dt_object_column_fit);
  dialog->panel = dt_table_panel_new (dialog->form, self.view, self.chooser, TABLE_WIDTH);
  gtk_container_add (GTK_CONTAINER (dialog->panel), self.chart = dt_table_chart_new (dialog->form));

  g_object_set (canvas, "width-request", PICTURE_WIDTH, NULL);
  g_signal_connect_swapped (self.preview, "scene-changed", G_CALLBACK (scene_changed), &self);
  g_signal_connect_swapped (selection, "changed", G_CALLBACK (mark_selected), &self);
  g_signal_connect_swapped (canvas, "draw-over", G_CALLBACK (draw_frame), &self);
  g_signal_connect_swapped (canvas, "picked", G_CALLBACK (pick), &self);
  dt_job_dialog_set_scene (dialog, dt_table_scene_new);

  accepted = dt_job_dialog_run (dialog);
  show_table (&self, NULL);
  g_signal_handlers_disconnect_by_data (selection, &self);
  return accepted;
}
