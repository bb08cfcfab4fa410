#include "preview.h"

#include "drawing.h"
#include "worker.h"

#include "plugins/common/wording.h"
#include "ui/scenes/line-scene.h"
#include "ui/scenes/reduction.h"
#include "ui/scenes/side-scene.h"

#include <glib/gi18n-lib.h>

#define MIN_WIDTH 480
#define MIN_HEIGHT 240
#define PROGRESS_INTERVAL_MS 200

/* A scene that is not there after this time gets a draft. Quicker ones would only flicker. */
#define DRAFT_DELAY_MS 40

/* One view of a scene. A request for one has the view and the scene, or else the view and what
 * the scene is to be made from. */
typedef struct
{
  DtView view;
  DtScene *scene;
  DtSubject *subject;
  DtSceneFunc make_scene;
  DtDrafter *drafter; /* only in a request for a draft */

  gboolean is_reduced; /* it is made from all the pixels; see reduction.h */
  DtScene *seen;       /* the scene, or its side */
  DtGrid grid;
  cairo_surface_t *surface;
} Frame;

struct _DtPreview
{
  GtkBox parent;
  DtCanvas *canvas;
  GtkWidget *placeholder;
  GtkWidget *progress;
  GtkWidget *toolbar;
  GtkWidget *zoom;
  GtkWidget *readout;
  GtkWidget *legend;
  GtkWidget *summary;
  DtSliceBar *slices;

  DtWorker *worker;
  DtWorker *draft_worker;
  DtDrafter *drafter;
  Frame *wanted_draft; /* it waits for the timer */
  guint draft_timer;
  const DtSetting *const *settings; /* of the job, for the labels in its messages */
  DtScene *shown;
  DtScene *seen;
  int seen_slice;
  char *refusal; /* why the job would refuse the last scene's settings, or NULL */
  gboolean is_reducing;
  gboolean view_is_stale; /* the view has changed while the worker was busy */
  guint timer;
  gint64 changed_at; /* when the scene that is being made was asked for, or 0 */
};

G_DEFINE_FINAL_TYPE (DtPreview, dt_preview, GTK_TYPE_BOX)

static guint scene_changed;

static void
free_frame (gpointer data)
{
  Frame *frame = data;

  g_clear_pointer (&frame->scene, dt_scene_unref);
  g_clear_pointer (&frame->seen, dt_scene_unref);
  g_clear_pointer (&frame->subject, dt_subject_unref);
  g_clear_pointer (&frame->surface, cairo_surface_destroy);
  g_free (frame);
}

static gpointer
make_frame (gpointer data, const DtControl *control, GError **error)
{
  Frame *request = data;
  DtControl preparing = dt_control_part (control, 0, 0.9);
  DtControl drawing = dt_control_part (control, 0.9, 1);
  Frame frame = { .is_reduced = request->is_reduced };
  g_autoptr (DtScene) seen = NULL;

  if (!request->scene &&
      !(request->scene = request->make_scene (request->subject, &request->view, &preparing, error)))
    return NULL;

  seen = request->view.from_side && dt_scene_has_side (request->scene)
           ? dt_side_scene_new (request->scene)
           : dt_scene_ref (request->scene);

  /* The middle of a volume usually has more to see than its first slice. */
  request->view.slice =
    request->view.slice < 0 ? (seen->depth - 1) / 2 : MIN (request->view.slice, seen->depth - 1);
  frame.grid = dt_view_get_grid (&request->view, seen->width, seen->height);
  frame.surface = (frame.is_reduced ? dt_scene_render_reduced : dt_scene_render) (seen, &frame.grid,
                                                                                  &drawing, error);
  if (!frame.surface)
    return NULL;

  frame.scene = dt_scene_ref (request->scene);
  frame.seen = g_steal_pointer (&seen);
  return g_memdup2 (&frame, sizeof frame);
}

static void
update_readout (DtPreview *self)
{
  g_autofree char *zoom = g_strdup_printf ("%.0f%%", 100 * dt_canvas_get_zoom (self->canvas));
  g_autofree char *value = NULL;
  g_autofree char *text = NULL;
  DtPoint pixel;

  if (self->seen && self->seen->describe && !self->changed_at &&
      dt_canvas_get_pointer (self->canvas, &pixel))
    {
      value = self->seen->describe (self->seen, pixel.x, pixel.y, self->seen_slice);
      text = g_strdup_printf ("(%d, %d)  %s", pixel.x, pixel.y, value);
    }
  gtk_label_set_text (GTK_LABEL (self->readout), text);
  gtk_label_set_text (GTK_LABEL (self->zoom), self->shown ? zoom : "");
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
request_frame (DtPreview *self, Frame request)
{
  request.view = dt_canvas_get_view (self->canvas);
  dt_slice_bar_fill_view (self->slices, &request.view);
  self->view_is_stale = FALSE;
  self->is_reducing = request.is_reduced;
  dt_worker_start (self->worker, g_memdup2 (&request, sizeof request));
  if (!self->timer)
    self->timer = g_timeout_add (PROGRESS_INTERVAL_MS, update_progress, self);
}

/* A quick frame in progress is left to finish, or dragging would never let one appear. */
static void
view_changed (DtPreview *self)
{
  self->view_is_stale = TRUE;
  if (self->worker && self->shown &&
      (self->is_reducing || dt_worker_get_progress (self->worker) < 0))
    request_frame (self, (Frame) { .scene = dt_scene_ref (self->shown) });
}

static gpointer
make_draft (gpointer data, const DtControl *control, GError **error)
{
  const Frame *request = data;

  return dt_draft_new (request->drafter, request->subject, request->make_scene, request->view.slice,
                       control, error);
}

static void
take_draft (gpointer draft, const GError *error, gpointer data)
{
  DtPreview *self = data;

  if (!draft)
    return;

  dt_canvas_show_draft (self->canvas, draft);
  gtk_label_set_text (GTK_LABEL (self->placeholder), NULL);
  g_debug ("Draft after %.1f ms", (double) (g_get_monotonic_time () - self->changed_at) / 1000);
  dt_draft_free (draft);
}

static gboolean
start_draft (gpointer data)
{
  DtPreview *self = data;

  self->draft_timer = 0;
  dt_worker_start (self->draft_worker, g_steal_pointer (&self->wanted_draft));
  return G_SOURCE_REMOVE;
}

static void
cancel_draft (DtPreview *self)
{
  g_clear_handle_id (&self->draft_timer, g_source_remove);
  g_clear_pointer (&self->wanted_draft, free_frame);
  if (self->draft_worker)
    dt_worker_cancel (self->draft_worker);
}

/* Tests and the benchmark read this line. */
static void
log_scene (DtPreview *self)
{
  g_autofree char *notice = self->shown ? dt_notice_to_text (&self->shown->notice) : g_strdup ("");

  g_debug ("Preview after %.1f ms: %s%s %s",
           (double) (g_get_monotonic_time () - self->changed_at) / 1000,
           gtk_label_get_text (GTK_LABEL (self->placeholder)),
           gtk_label_get_text (GTK_LABEL (self->summary)), notice);
}

static void
show (DtPreview *self, const Frame *frame, const char *text)
{
  cancel_draft (self);
  g_clear_pointer (&self->shown, dt_scene_unref);
  g_clear_pointer (&self->seen, dt_scene_unref);
  self->shown = frame ? dt_scene_ref (frame->scene) : NULL;
  self->seen = frame ? dt_scene_ref (frame->seen) : NULL;
  self->seen_slice = frame ? frame->grid.slice : 0;
  if (frame)
    dt_canvas_show (self->canvas, frame->surface, &frame->grid, frame->seen->width,
                    frame->seen->height);
  else
    dt_canvas_show (self->canvas, NULL, NULL, 0, 0);

  if (frame && !self->view_is_stale)
    dt_slice_bar_show (self->slices, frame->grid.slice, frame->seen->depth,
                       dt_scene_has_side (frame->scene));

  gtk_label_set_text (GTK_LABEL (self->placeholder), text);
  gtk_label_set_text (GTK_LABEL (self->summary), frame ? frame->scene->summary : NULL);
  gtk_widget_hide (self->progress);
  gtk_widget_queue_draw (self->legend);

  if (self->changed_at)
    {
      log_scene (self);
      self->changed_at = 0;
      g_signal_emit (self, scene_changed, 0);
    }

  update_readout (self);
}

static void
take_frame (gpointer result, const GError *error, gpointer data)
{
  DtPreview *self = data;
  Frame *frame = result;
  g_autofree char *reason = frame ? NULL : dt_wording_use_labels (self->settings, error->message);

  g_clear_pointer (&self->refusal, g_free);
  if (g_error_matches (error, DT_ERROR, DT_ERROR_INVALID) ||
      g_error_matches (error, DT_ERROR, DT_ERROR_TOO_LARGE))
    self->refusal = g_strdup (error->message);

  if (frame || !self->is_reducing)
    show (self, frame, reason);
  if (self->view_is_stale)
    view_changed (self);
  else if (frame && !frame->is_reduced && frame->grid.step > 1 && !self->changed_at &&
           frame->scene->width <= DT_WIDEST_REDUCTION)
    request_frame (self, (Frame) { .scene = dt_scene_ref (frame->scene), .is_reduced = TRUE });
  else if (frame && frame->is_reduced)
    g_debug ("Reduced the preview");

  g_clear_pointer (&frame, free_frame);
}

void
dt_preview_update (DtPreview *self, DtSceneFunc make_scene, DtSubject *subject)
{
  DtView view = { 0 };

  self->changed_at = g_get_monotonic_time ();
  self->settings = subject->job->settings;
  request_frame (self, (Frame) { .subject = dt_subject_ref (subject), .make_scene = make_scene });

  cancel_draft (self);
  dt_slice_bar_fill_view (self->slices, &view);
  if (view.from_side)
    return;

  view.slice = view.slice < 0 ? (subject->source->depth - 1) / 2 : view.slice;
  self->wanted_draft =
    g_memdup2 (&(Frame) { view, .subject = dt_subject_ref (subject), make_scene, self->drafter },
               sizeof (Frame));
  self->draft_timer = g_timeout_add (DRAFT_DELAY_MS, start_draft, self);
}

void
dt_preview_show_text (DtPreview *self, const char *text)
{
  self->changed_at = g_get_monotonic_time ();
  dt_worker_cancel (self->worker);
  g_clear_pointer (&self->refusal, g_free);
  show (self, NULL, text);
}

const DtScene *
dt_preview_get_scene (DtPreview *self)
{
  return self->shown;
}

const char *
dt_preview_get_refusal (DtPreview *self)
{
  return self->refusal;
}

void
dt_preview_add_tool (DtPreview *self, GtkWidget *widget)
{
  gtk_box_pack_start (GTK_BOX (self->toolbar), widget, FALSE, FALSE, 6);
}

DtSliceBar *
dt_preview_get_slice_bar (DtPreview *self)
{
  return self->slices;
}

DtCanvas *
dt_preview_get_canvas (DtPreview *self)
{
  return self->canvas;
}

static void
draw_lines (DtPreview *self, cairo_t *cr, double zoom)
{
  dt_scene_draw_lines (self->seen, cr, zoom);
}

static gboolean
draw_legend (GtkWidget *widget, cairo_t *cr, DtPreview *self)
{
  if (self->shown && self->shown->legend.colors)
    dt_draw_legend (cr, widget, &self->shown->legend);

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
  { "zoom-original", N_ ("Show at 100% (1)"), DT_ZOOM_ORIGINAL },
  { "zoom-fit-best", N_ ("Show the whole layer (0)"), DT_ZOOM_FIT },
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
  GtkWidget *box = self->toolbar = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2);

  for (gsize i = 0; i < G_N_ELEMENTS (zooms); i++)
    {
      GtkWidget *button = gtk_button_new_from_icon_name (zooms[i].icon, GTK_ICON_SIZE_MENU);

      gtk_button_set_relief (GTK_BUTTON (button), GTK_RELIEF_NONE);
      gtk_widget_set_tooltip_text (button, _ (zooms[i].tooltip));
      g_signal_connect (button, "clicked", G_CALLBACK (zoom_clicked), (gpointer) &zooms[i]);
      gtk_container_add (GTK_CONTAINER (box), button);
    }

  gtk_box_pack_start (GTK_BOX (box),
                      self->zoom = g_object_new (GTK_TYPE_LABEL, "width-chars", 5, NULL), FALSE,
                      FALSE, 4);
  gtk_box_pack_end (GTK_BOX (box), self->readout = new_line (1), TRUE, TRUE, 0);
  return box;
}

static GtkWidget *
make_picture (DtPreview *self)
{
  GtkOverlay *overlay = GTK_OVERLAY (gtk_overlay_new ());

  self->canvas = g_object_new (DT_TYPE_CANVAS, "width-request", MIN_WIDTH, "height-request",
                               MIN_HEIGHT, "expand", TRUE, NULL);
  self->placeholder =
    g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER, "margin", 48, NULL);
  self->progress =
    g_object_new (GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_END, "no-show-all", TRUE, NULL);

  atk_object_set_name (gtk_widget_get_accessible (GTK_WIDGET (self->canvas)), _ ("Preview"));
  gtk_container_add (GTK_CONTAINER (overlay), GTK_WIDGET (self->canvas));
  gtk_overlay_add_overlay (overlay, self->placeholder);
  gtk_overlay_set_overlay_pass_through (overlay, self->placeholder, TRUE);
  gtk_overlay_add_overlay (overlay, self->progress);
  g_signal_connect_swapped (self->canvas, "view-changed", G_CALLBACK (view_changed), self);
  g_signal_connect_swapped (self->canvas, "pointer-moved", G_CALLBACK (update_readout), self);
  g_signal_connect_swapped (self->canvas, "draw-over", G_CALLBACK (draw_lines), self);
  return GTK_WIDGET (overlay);
}

static void
destroy (GtkWidget *widget)
{
  DtPreview *self = DT_PREVIEW (widget);

  g_clear_handle_id (&self->timer, g_source_remove);
  cancel_draft (self);
  g_clear_pointer (&self->worker, dt_worker_free);
  g_clear_pointer (&self->draft_worker, dt_worker_free);
  g_clear_pointer (&self->drafter, dt_drafter_free);
  g_clear_pointer (&self->refusal, g_free);
  GTK_WIDGET_CLASS (dt_preview_parent_class)->destroy (widget);
  g_clear_pointer (&self->shown, dt_scene_unref);
  g_clear_pointer (&self->seen, dt_scene_unref);
}

static void
dt_preview_class_init (DtPreviewClass *class)
{
  GTK_WIDGET_CLASS (class)->destroy = destroy;
  scene_changed = g_signal_new ("scene-changed", DT_TYPE_PREVIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
}

static void
dt_preview_init (DtPreview *self)
{
  static const DtWorkerFuncs funcs = { make_frame, take_frame, free_frame, free_frame };
  static const DtWorkerFuncs draft_funcs = { make_draft, take_draft, free_frame,
                                             (GDestroyNotify) dt_draft_free };

  self->worker = dt_worker_new (&funcs, self);
  self->draft_worker = dt_worker_new (&draft_funcs, self);
  self->drafter = dt_drafter_new ();
  self->legend = g_object_new (GTK_TYPE_DRAWING_AREA, "height-request", DT_LEGEND_HEIGHT, NULL);
  self->summary = new_line (0);
  self->slices = g_object_new (DT_TYPE_SLICE_BAR, NULL);
  g_signal_connect_swapped (self->slices, "changed", G_CALLBACK (view_changed), self);
  g_signal_connect (self->legend, "draw", G_CALLBACK (draw_legend), self);

  gtk_container_add (GTK_CONTAINER (self), make_picture (self));
  gtk_container_add (GTK_CONTAINER (self), GTK_WIDGET (self->slices));
  gtk_container_add (GTK_CONTAINER (self), make_toolbar (self));
  gtk_container_add (GTK_CONTAINER (self), self->legend);
  gtk_container_add (GTK_CONTAINER (self), self->summary);
}

GtkWidget *
dt_preview_new (void)
{
  return g_object_new (DT_TYPE_PREVIEW, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4,
                       NULL);
}
