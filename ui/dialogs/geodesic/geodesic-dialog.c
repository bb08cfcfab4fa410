/* This dialog adds clicks that set the start and the end, and the path to the pointer. */

#include "path-scene.h"

#include "plugins/jobs/geodesic/solve.h"
#include "ui/dialogs/job-dialog.h"
#include "ui/scenes/line-scene.h"
#include "ui/widgets/controls.h"

#include <glib/gi18n-lib.h>

#define MARK_RADIUS 5

typedef enum
{
  POINT_START,
  POINT_END,
} Point;

typedef struct
{
  const DtDialogRequest *request;
  GObject *config;
  DtForm *form;
  DtPreview *preview;
  GtkWidget *chooser;
  GtkWidget *remove_end;
  Point next; /* the point that the next click sets */
  DtGeodesicSettings settings;
  gboolean has_had_scene;
} Dialog;

static void
set_point (Dialog *self, Point point, DtPoint at)
{
  g_object_set (self->config, point == POINT_START ? "start-x" : "end-x", at.x,
                point == POINT_START ? "start-y" : "end-y", at.y, NULL);
}

/* Sets a point from its place in the preview. */
static void
place_point (Dialog *self, Point point, DtPoint at)
{
  DtPoint corner = dt_source_from_layer (self->request->source, (DtPoint) { 0, 0 });

  set_point (self, point, (DtPoint) { MAX (at.x - corner.x, 0), MAX (at.y - corner.y, 0) });
}

static void
choose_point (int point, gpointer data)
{
  ((Dialog *) data)->next = point;
}

static void
go_on_to_end (Dialog *self)
{
  self->next = POINT_END;
  dt_switch_set (self->chooser, POINT_END);
}

static void
pick (Dialog *self, DtCanvas *canvas)
{
  DtPoint at;

  if (dt_canvas_get_pointer (canvas, &at))
    {
      place_point (self, self->next, at);
      go_on_to_end (self);
    }
}

static void
remove_end (Dialog *self)
{
  set_point (self, POINT_END, (DtPoint) { -1, -1 });
}

static void
draw_mark (cairo_t *cr, double zoom, DtPoint at, Point point)
{
  double radius = MARK_RADIUS / zoom;

  cairo_new_path (cr);
  if (point == POINT_START)
    cairo_arc (cr, at.x, at.y, radius, 0, 2 * G_PI);
  else
    cairo_rectangle (cr, at.x - radius, at.y - radius, 2 * radius, 2 * radius);

  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_set_line_width (cr, 3 / zoom);
  cairo_stroke_preserve (cr);
  if (point == POINT_START)
    cairo_set_source_rgb (cr, 0, 0.62, 0.45);
  else
    cairo_set_source_rgb (cr, 0.85, 0.1, 0.3);
  cairo_fill (cr);
}

/* The path to the pointer is dashed, to tell it from the path to the end. */
static void
draw_over (Dialog *self, cairo_t *cr, double zoom, DtCanvas *canvas)
{
  const DtPathScene *scene = dt_scene_as_path_scene (dt_preview_get_scene (self->preview));
  g_auto (DtLines) path = { 0 };
  const DtSource *source = self->request->source;
  DtPoint pointer;

  if (scene && scene->paths.ways && dt_canvas_get_pointer (canvas, &pointer) &&
      dt_lines_add_path (&path, scene->paths.ways, pointer, NULL))
    {
      cairo_save (cr);
      cairo_set_dash (cr, (double[]) { 4 / zoom, 5 / zoom }, 2, 0);
      dt_lines_draw (&path, cr, zoom);
      cairo_restore (cr);
    }

  if (self->settings.sources <= 0)
    draw_mark (cr, zoom, dt_source_from_layer (source, self->settings.start), POINT_START);
  if (dt_geodesic_has_end (&self->settings))
    draw_mark (cr, zoom, dt_source_from_layer (source, self->settings.end), POINT_END);
}

/* The start that the dialog opens with was not chosen for this picture, so it is moved off a wall.
 * Later ones are left where the user has put them, and the next click tries again. */
static void
scene_changed (Dialog *self)
{
  const DtPathScene *scene = dt_scene_as_path_scene (dt_preview_get_scene (self->preview));
  DtPoint start = dt_source_from_layer (self->request->source, self->settings.start);
  gboolean is_first = !self->has_had_scene;

  self->has_had_scene = TRUE;
  if (scene && !scene->works)
    gtk_dialog_set_response_sensitive (dt_form_get_dialog (self->form), GTK_RESPONSE_OK, FALSE);

  if (!scene || scene->way_out.x == DT_NOWHERE ||
      memcmp (&scene->way_out, &start, sizeof (DtPoint)) == 0)
    return;

  if (is_first)
    place_point (self, POINT_START, scene->way_out);
  else
    dt_switch_set (self->chooser, self->next = POINT_START);
}

static void
update (const DtSettings *settings, gpointer data)
{
  Dialog *self = data;

  self->settings = *(const DtGeodesicSettings *) settings;
  gtk_widget_set_sensitive (dt_switch_get_button (self->chooser, POINT_START),
                            self->settings.sources <= 0);
  gtk_widget_set_sensitive (self->remove_end, dt_geodesic_has_end (&self->settings));
  if (self->settings.sources > 0)
    go_on_to_end (self);
}

static GtkWidget *
make_path_page (Dialog *self)
{
  const char *labels[] = { _ ("Start"), _ ("End"), NULL };
  GtkWidget *rows = dt_form_make_rows (self->form, "terrain", "black-cost", "sources", NULL);
  GtkWidget *row;

  self->chooser = dt_switch_new (labels, choose_point, self);
  dt_switch_set (self->chooser, POINT_START);
  dt_form_add_switch_mnemonics (self->form, self->chooser);
  row = dt_form_label_widget (self->form, _ ("A click sets"), self->chooser);
  gtk_widget_set_tooltip_text (row, _ ("The point that the next click in the preview sets"));
  self->remove_end = dt_form_make_button (self->form, GTK_TYPE_BUTTON, _ ("No End"));
  gtk_widget_set_tooltip_text (self->remove_end, _ ("Remove the end and its path"));
  g_signal_connect_swapped (self->remove_end, "clicked", G_CALLBACK (remove_end), self);
  gtk_container_add (GTK_CONTAINER (row), self->remove_end);

  gtk_container_add (GTK_CONTAINER (rows), row);
  gtk_container_add (GTK_CONTAINER (rows),
                     dt_form_make_rows (self->form, "close-gaps", "diagonal", "fill-walls",
                                        "start-x", "start-y", "end-x", "end-y", NULL));
  return rows;
}

/* The last values may come from a larger layer. */
static void
forget_outside_points (Dialog *self)
{
  g_autofree DtGeodesicSettings *last = (DtGeodesicSettings *) dt_form_read_settings (self->form);
  const GeglRectangle *area = &self->request->source->area;

  if (last->start.x >= area->width || last->start.y >= area->height)
    set_point (self, POINT_START, (DtPoint) { 0, 0 });
  if (last->end.x >= area->width || last->end.y >= area->height)
    remove_end (self);
}

/* The shortest path cannot be a selection. Its dialog hides the destination, so the user could not
 * correct that choice. */
static void
output_changed (Dialog *self)
{
  g_autofree DtSettings *settings = dt_form_read_settings (self->form);

  if (settings->output == DT_GEODESIC_OUTPUT_PATH &&
      settings->destination == DT_DESTINATION_SELECTION)
    g_object_set (self->config, "destination", "new-layer", NULL);
}

/* Whoever follows a line wants that line, and sees it best over the picture itself. */
static void
terrain_changed (Dialog *self)
{
  g_autofree DtGeodesicSettings *settings =
    (DtGeodesicSettings *) dt_form_read_settings (self->form);

  if (dt_geodesic_follows_lines (settings))
    g_object_set (self->config, "output", "path", NULL);
}

gboolean
dt_geodesic_dialog_run (const DtDialogRequest *request)
{
  g_autoptr (DtJobDialog) dialog = dt_job_dialog_new (request);
  Dialog self = { request, G_OBJECT (request->config), dialog->form, dialog->preview };
  DtCanvas *canvas = dt_preview_get_canvas (self.preview);
  gboolean accepted;

  forget_outside_points (&self);
  dt_job_dialog_set_scene (dialog, dt_path_scene_new);
  dt_pages_add (dialog->pages, _ ("Paths"), make_path_page (&self), TRUE);
  dt_form_watch (self.form, update, &self);

  g_signal_connect_swapped (canvas, "picked", G_CALLBACK (pick), &self);
  g_signal_connect_swapped (canvas, "draw-over", G_CALLBACK (draw_over), &self);
  g_signal_connect (canvas, "pointer-moved", G_CALLBACK (gtk_widget_queue_draw), NULL);
  g_signal_connect_swapped (self.preview, "scene-changed", G_CALLBACK (scene_changed), &self);
  g_signal_connect_swapped (self.config, "notify::output", G_CALLBACK (output_changed), &self);
  g_signal_connect_swapped (self.config, "notify::terrain", G_CALLBACK (terrain_changed), &self);
  accepted = dt_job_dialog_run (dialog);

  g_signal_handlers_disconnect_by_data (canvas, &self);
  g_signal_handlers_disconnect_by_data (self.preview, &self);
  g_signal_handlers_disconnect_by_data (self.config, &self);
  return accepted;
}
