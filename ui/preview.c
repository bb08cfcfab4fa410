#include "preview.h"

#include "canvas.h"
#include "drawing.h"
#include "worker.h"

#include "core/include/dt-work.h"

#include <glib/gi18n-lib.h>

#define LEAST_WIDTH 480
#define LEAST_HEIGHT 320
#define PROGRESS_INTERVAL_MS 200

typedef struct
{
  DtSettings settings;
  int serial; /* of the settings, from 1 */
  DtView view;
} Request;

typedef struct
{
  DtScene *scene;
  DtGrid grid;
  cairo_surface_t *surface; /* NULL if the scene has a notice */
} Frame;

struct _DtPreview
{
  GtkBox parent;
  DtCanvas *canvas;
  GtkWidget *notice;
  GtkWidget *progress;
  GtkWidget *legend;
  GtkWidget *zoom;
  GtkWidget *readout;
  GtkWidget *summary;

  DtWorker *worker;
  Request request;
  DtScene *shown;
  guint timer;
  gint64 changed_at; /* when the settings did, until that is shown */

  /* The worker's own. */
  DtSceneFunc make_scene;
  gpointer data;
  DtScene *latest;
  int latest_serial;
};

G_DEFINE_FINAL_TYPE (DtPreview, dt_preview, GTK_TYPE_BOX)

static void
free_frame (gpointer data)
{
  Frame *frame = data;

  dt_scene_unref (frame->scene);
  g_clear_pointer (&frame->surface, cairo_surface_destroy);
  g_free (frame);
}

static gpointer
make_frame (gconstpointer given, const DtControl *control, gpointer data, GError **error)
{
  DtPreview *self = data;
  const Request *request = given;
  DtControl preparing = dt_control_part (control, 0, 0.9);
  DtControl drawing = dt_control_part (control, 0.9, 1);
  Frame frame = { 0 };

  if (!self->latest || self->latest_serial != request->serial)
    {
      g_clear_pointer (&self->latest, dt_scene_unref);
      self->latest_serial = request->serial;
      if (!(self->latest =
              self->make_scene (&request->settings, &request->view, &preparing, self->data, error)))
        return NULL;
    }

  frame.grid = dt_view_get_grid (&request->view, self->latest->width, self->latest->height);
  if (!self->latest->notice &&
      !(frame.surface = dt_scene_render (self->latest, &frame.grid, &drawing, error)))
    return NULL;

  frame.scene = dt_scene_ref (self->latest);
  return g_memdup2 (&frame, sizeof frame);
}

static void
update_readout (DtPreview *self)
{
  g_autofree char *zoom = g_strdup_printf ("%.0f%%", 100 * dt_canvas_get_zoom (self->canvas));
  g_autofree char *value = NULL;
  g_autofree char *text = NULL;
  DtPoint pixel;

  if (self->shown && self->shown->describe && dt_canvas_get_pointer (self->canvas, &pixel))
    {
      value = self->shown->describe (self->shown, pixel.x, pixel.y);
      text = g_strdup_printf ("(%d, %d)  %s", pixel.x, pixel.y, value);
    }
  gtk_label_set_text (GTK_LABEL (self->readout), text);
  gtk_label_set_text (GTK_LABEL (self->zoom), self->shown && !self->shown->notice ? zoom : "");
}

static void
show_frame (gpointer result, const GError *error, gpointer data)
{
  DtPreview *self = data;
  Frame *frame = result;
  const char *notice = frame ? frame->scene->notice : error->message;

  g_clear_pointer (&self->shown, dt_scene_unref);
  if (frame)
    {
      self->shown = dt_scene_ref (frame->scene);
      dt_canvas_show (self->canvas, frame->surface, &frame->grid, self->shown->width,
                      self->shown->height);
      free_frame (frame);
    }
  else
    dt_canvas_show (self->canvas, NULL, NULL, 0, 0);

  gtk_label_set_text (GTK_LABEL (self->notice), notice);
  gtk_label_set_text (GTK_LABEL (self->summary), self->shown ? self->shown->summary : NULL);
  gtk_widget_hide (self->progress);
  gtk_widget_queue_draw (self->legend);
  update_readout (self);

  if (self->changed_at)
    g_debug ("Preview after %.1f ms: %s",
             (double) (g_get_monotonic_time () - self->changed_at) / 1000,
             notice ? notice : gtk_label_get_text (GTK_LABEL (self->summary)));
  self->changed_at = 0;
}

static gboolean
update_progress (gpointer data)
{
  DtPreview *self = data;
  double fraction = dt_worker_get_progress (self->worker);

  gtk_widget_set_visible (self->progress, fraction >= 0 && self->changed_at);
  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->progress), MAX (fraction, 0));
  if (fraction < 0)
    self->timer = 0;

  return self->timer != 0;
}

static void
request_frame (DtPreview *self)
{
  if (!self->worker || self->request.serial == 0)
    return;

  self->request.view = dt_canvas_get_view (self->canvas);
  dt_worker_request (self->worker, &self->request);
  if (!self->timer)
    self->timer = g_timeout_add (PROGRESS_INTERVAL_MS, update_progress, self);
}

void
dt_preview_update (DtPreview *self, const DtSettings *settings)
{
  self->request.settings = *settings;
  self->request.serial++;
  self->changed_at = g_get_monotonic_time ();
  dt_worker_cancel (self->worker);
  request_frame (self);
}

static gboolean
draw_legend (GtkWidget *widget, cairo_t *cr, DtPreview *self)
{
  if (self->shown && !self->shown->notice && self->shown->scale.shown)
    dt_draw_legend (cr, widget, &self->shown->scale);

  return FALSE;
}

static const struct Zoom
{
  const char *icon;
  const char *tooltip;
  double factor;
} zooms[] = {
  { "zoom-out", N_ ("Zoom out (−)"), 0.5 },
  { "zoom-in", N_ ("Zoom in (+)"), 2 },
  { "zoom-fit-best", N_ ("Show the whole layer (0)"), 0 },
};

static void
zoom_clicked (GtkWidget *button, const struct Zoom *zoom)
{
  dt_canvas_zoom (DT_PREVIEW (gtk_widget_get_ancestor (button, DT_TYPE_PREVIEW))->canvas,
                  zoom->factor);
}

static GtkWidget *
new_line (float align)
{
  return g_object_new (GTK_TYPE_LABEL, "xalign", align, "ellipsize", PANGO_ELLIPSIZE_END,
                       "max-width-chars", 1, NULL);
}

static GtkWidget *
make_toolbar (DtPreview *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2);

  for (gsize i = 0; i < G_N_ELEMENTS (zooms); i++)
    {
      GtkWidget *button = gtk_button_new_from_icon_name (zooms[i].icon, GTK_ICON_SIZE_MENU);

      gtk_button_set_relief (GTK_BUTTON (button), GTK_RELIEF_NONE);
      gtk_widget_set_tooltip_text (button, _ (zooms[i].tooltip));
      g_signal_connect (button, "clicked", G_CALLBACK (zoom_clicked), (gpointer) &zooms[i]);
      gtk_container_add (GTK_CONTAINER (box), button);
    }

  gtk_box_pack_start (GTK_BOX (box), self->zoom = gtk_label_new (NULL), FALSE, FALSE, 4);
  gtk_box_pack_start (GTK_BOX (box), self->readout = new_line (1), TRUE, TRUE, 0);
  return box;
}

static GtkWidget *
make_picture (DtPreview *self)
{
  GtkOverlay *overlay = GTK_OVERLAY (gtk_overlay_new ());

  self->canvas = g_object_new (DT_TYPE_CANVAS, "width-request", LEAST_WIDTH, "height-request",
                               LEAST_HEIGHT, "expand", TRUE, NULL);
  self->notice =
    g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER, "margin", 48, NULL);
  self->progress =
    g_object_new (GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_END, "no-show-all", TRUE, NULL);

  atk_object_set_name (gtk_widget_get_accessible (GTK_WIDGET (self->canvas)), _ ("Preview"));
  gtk_container_add (GTK_CONTAINER (overlay), GTK_WIDGET (self->canvas));
  gtk_overlay_add_overlay (overlay, self->notice);
  gtk_overlay_set_overlay_pass_through (overlay, self->notice, TRUE);
  gtk_overlay_add_overlay (overlay, self->progress);
  g_signal_connect_swapped (self->canvas, "view-changed", G_CALLBACK (request_frame), self);
  g_signal_connect_swapped (self->canvas, "pointer-moved", G_CALLBACK (update_readout), self);
  return GTK_WIDGET (overlay);
}

static void
destroy (GtkWidget *widget)
{
  DtPreview *self = DT_PREVIEW (widget);

  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->worker, dt_worker_free);
  GTK_WIDGET_CLASS (dt_preview_parent_class)->destroy (widget);
  g_clear_pointer (&self->latest, dt_scene_unref);
  g_clear_pointer (&self->shown, dt_scene_unref);
}

static void
dt_preview_class_init (DtPreviewClass *class)
{
  GTK_WIDGET_CLASS (class)->destroy = destroy;
}

static void
dt_preview_init (DtPreview *self)
{
  self->worker = dt_worker_new (make_frame, show_frame, free_frame, sizeof (Request), self);
  self->legend = g_object_new (GTK_TYPE_DRAWING_AREA, "height-request", DT_LEGEND_HEIGHT, NULL);
  self->summary = new_line (0);
  g_signal_connect (self->legend, "draw", G_CALLBACK (draw_legend), self);

  gtk_container_add (GTK_CONTAINER (self), make_picture (self));
  gtk_container_add (GTK_CONTAINER (self), make_toolbar (self));
  gtk_container_add (GTK_CONTAINER (self), self->legend);
  gtk_container_add (GTK_CONTAINER (self), self->summary);
}

GtkWidget *
dt_preview_new (DtSceneFunc make_scene, gpointer data)
{
  DtPreview *self =
    g_object_new (DT_TYPE_PREVIEW, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);

  self->make_scene = make_scene;
  self->data = data;
  return GTK_WIDGET (self);
}
