#include "job-dialog.h"

#include "shape-controls.h"

#include "plugins/common/shared-settings.h"
#include "plugins/common/svg.h"
#include "plugins/common/wording.h"
#include "ui/scenes/line-scene.h"
#include "ui/scenes/pixel-scene.h"
#include "ui/scenes/raster-scene.h"
#include "ui/scenes/shape-scene.h"
#include "ui/widgets/notice-bar.h"
#include "ui/widgets/saving.h"

#include <glib/gi18n-lib.h>

/* Of the preview with all that is under it. */
#define PREVIEW_WIDTH 600
#define PREVIEW_HEIGHT 520

static char *
use_labels (const DtJobDialog *self, const char *message)
{
  return dt_wording_use_labels (self->request->job->settings, message);
}

/* A refusal comes first, then doubts about the result, and then advice. The preview shows the
 * refusals that no other destination would mend, so the bar has those only for their remedy. */
static void
show_notice (DtJobDialog *self)
{
  const DtScene *scene = dt_preview_get_scene (self->preview);
  const DtNotice *notice = scene && scene->notice.doubts ? &scene->notice : &self->planned;
  const char *refusal = self->refusal ? self->refusal : dt_preview_get_refusal (self->preview);
  const char *trouble = dt_form_find_remedy (self->form, refusal).setting ? refusal
                        : self->works                                     ? notice->doubts
                                                                          : NULL;

  if (trouble)
    dt_notice_bar_set (self->bar, GTK_MESSAGE_WARNING, trouble, NULL);
  else
    dt_notice_bar_set (self->bar, self->works ? GTK_MESSAGE_INFO : GTK_MESSAGE_WARNING,
                       self->advice.message ? self->advice.message : self->hint,
                       &self->advice.remedy);
}

static void
scene_changed (DtJobDialog *self)
{
  const DtScene *scene = dt_preview_get_scene (self->preview);
  g_autofree char *finding = use_labels (self, scene ? scene->notice.decisions : NULL);

  /* A job may end its notice with the figures that the preview shows already. */
  if (scene && finding && scene->summary && g_str_has_suffix (finding, scene->summary))
    finding[strlen (finding) - strlen (scene->summary)] = '\0';
  dt_remark_set (self->finding, finding);
  show_notice (self);
  if (self->export)
    gtk_widget_set_sensitive (self->export, scene && dt_lines_count (&scene->lines) > 0);
  if (dt_preview_get_refusal (self->preview))
    gtk_dialog_set_response_sensitive (dt_form_get_dialog (self->form), GTK_RESPONSE_OK, FALSE);
}

static gboolean
has_print_unit (const DtJobDialog *self)
{
  return dt_setting_find (self->request->job->settings, "unit") == &dt_setting_print_unit;
}

static void
show_unit (DtJobDialog *self, DtUnit unit, const DtSubject *subject)
{
  g_autofree char *pixel_size = use_labels (self, subject ? subject->notice.decisions : NULL);

  /* The subject has printed lengths in pixels already. */
  if (unit != DT_UNIT_SPACING && has_print_unit (self))
    dt_form_set_unit (self->form, dt_setting_choice (&dt_setting_print_unit, unit)->name);
  else
    dt_form_set_unit (self->form, subject ? dt_settings_get_unit_symbol (subject->settings) : NULL);
  dt_remark_set (self->pixel_size, pixel_size);
  dt_notice_clear (&self->planned);
  if (subject)
    dt_notice_merge (&self->planned, &subject->notice);
}

/* Finds a destination that works, with which the preview can then be made. */
static DtSubject *
try_other_destinations (DtJobDialog *self, const DtSettings *settings)
{
  static const DtDestination others[] = { DT_DESTINATION_NEW_LAYER, DT_DESTINATION_NEW_IMAGE };
  g_autofree DtSettings *trial = dt_settings_copy (settings);
  DtSubject *subject = NULL;

  if (!dt_form_get_widget (self->form, dt_setting_destination.name))
    return NULL;

  for (gsize i = 0; !subject && i < G_N_ELEMENTS (others); i++)
    {
      trial->destination = others[i];
      subject = dt_request_make_subject (self->request, trial, self->cache, NULL);
    }

  return subject;
}

static DtSceneFunc
choose_scene (const DtJobDialog *self, const DtSubject *subject)
{
  DtContent content = subject->task.plan.content;

  if (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->show_shape)))
    return dt_shape_scene_new;
  if (self->make_scene)
    return self->make_scene;
  if (content == DT_CONTENT_LINES || !dt_job_makes_pixels (subject->job))
    return dt_line_scene_new;

  return subject->job->result == DT_RESULT_RASTER && content != DT_CONTENT_COVERAGE
           ? dt_raster_scene_new
           : dt_pixel_scene_new;
}

static void
update (const DtSettings *settings, gpointer data)
{
  DtJobDialog *self = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (DtSubject) subject =
    dt_request_make_subject (self->request, settings, self->cache, &error);
  g_autofree char *reason = NULL;

  g_free (self->advice.message);
  self->advice = (DtAdvice) { 0 };
  self->works = subject != NULL;
  if (subject)
    self->advice = dt_advice_find (subject);
  else if ((subject = try_other_destinations (self, settings)))
    self->advice =
      dt_advice_new (error->message, &dt_setting_destination, subject->settings->destination);

  g_free (self->refusal);
  self->refusal = subject ? NULL : g_strdup (error->message);
  reason = use_labels (self, self->refusal);
  if (self->export)
    gtk_widget_set_sensitive (self->export, FALSE);
  show_unit (self, settings->unit, subject);
  if (subject)
    dt_preview_update (self->preview, choose_scene (self, subject), subject);
  else
    dt_preview_show_text (self->preview, reason);

  show_notice (self);
  gtk_dialog_set_response_sensitive (dt_form_get_dialog (self->form), GTK_RESPONSE_OK, self->works);
}

/* An exact method has no error to show, so the error map borrows a metric that has. Leaving it
 * gives the exact one back, unless the user has chosen a metric meanwhile. */
static void
output_changed (GObject *config, GParamSpec *spec, DtJobDialog *self)
{
  g_autofree DtSettings *settings = dt_form_read_settings (self->form);
  g_auto (DtNotice) notice = { 0 };

  dt_painter_doubt_settings (settings, &notice);
  if (notice.doubts)
    {
      DtRemedy remedy = dt_form_find_remedy (self->form, notice.doubts);

      dt_form_apply_remedy (self->form, remedy);
      self->lent_metric = (DtMetric) remedy.value;
    }
  else if (settings->output != DT_OUTPUT_ERROR && self->lent_metric != DT_METRIC_EUCLIDEAN)
    {
      if (settings->options.metric == self->lent_metric)
        g_object_set (config, "metric", "euclidean", NULL);
      self->lent_metric = DT_METRIC_EUCLIDEAN;
    }
}

/* The page holds the canvas and the lines, at the size of the print. */
static void
export_svg (GtkWidget *button, DtJobDialog *self)
{
  g_autoptr (GFile) file = dt_ask_for_file (button, _ ("Export SVG"), _ ("lines.svg"));
  const DtScene *scene = dt_preview_get_scene (self->preview);
  g_autoptr (GError) error = NULL;
  g_autofree char *svg = NULL;
  DtBox canvas;
  double x, y;

  if (!file || !scene)
    return;

  canvas = dt_area_to_box (&scene->subject->source->canvas, &scene->subject->source->area);
  gimp_image_get_resolution (self->request->image, &x, &y);
  if (!(svg = dt_svg_new (&scene->lines, dt_box_unite (canvas, dt_lines_get_box (&scene->lines)),
                          (DtXY) { 25.4 / x, 25.4 / y }, &error)) ||
      !g_file_replace_contents (file, svg, strlen (svg), NULL, FALSE, 0, NULL, NULL, &error))
    dt_show_error (button, error);
}

static void
offer_svg (DtJobDialog *self)
{
  self->export = dt_form_make_button (self->form, GTK_TYPE_BUTTON, _ ("Export SVG…"));
  gtk_widget_set_sensitive (self->export, FALSE);
  gtk_widget_set_tooltip_text (self->export, _ ("Save the path in the preview, at the "
                                                "size that Image ▸ Print Size gives"));
  g_signal_connect (self->export, "clicked", G_CALLBACK (export_svg), self);
  dt_preview_add_tool (self->preview, self->export);
}

DtJobDialog *
dt_job_dialog_new (const DtDialogRequest *request)
{
  DtJobDialog *self = g_new0 (DtJobDialog, 1);
  g_autofree GimpLayer **layers = gimp_image_get_layers (request->image);

  self->request = request;
  self->form = dt_request_make_form (request);
  self->cache = dt_feature_cache_new ();
  self->preview = DT_PREVIEW (dt_preview_new ());
  self->bar = dt_notice_bar_new (self->form);
  g_signal_connect_swapped (self->preview, "scene-changed", G_CALLBACK (scene_changed), self);

  /* Controls are made in the order of their importance, since the first get the best mnemonics. */
  self->show_shape = dt_form_make_button (self->form, GTK_TYPE_CHECK_BUTTON, _ ("Show the shape"));
  g_signal_connect_swapped (self->show_shape, "toggled", G_CALLBACK (dt_form_update), self->form);
  dt_preview_add_tool (self->preview, self->show_shape);
  if (request->job->reads_slices ||
      dt_setting_find (request->job->settings, dt_setting_volume.name))
    dt_form_add_mnemonic (self->form,
                          dt_slice_bar_get_side_label (dt_preview_get_slice_bar (self->preview)));

  self->left = gtk_box_new (GTK_ORIENTATION_VERTICAL, 8);
  gtk_container_add (GTK_CONTAINER (self->left),
                     dt_form_make_rows (self->form, "look", "metric", "mask-size", "weights",
                                        "output", has_print_unit (self) ? "unit" : NULL, NULL));
  if (layers[0] && layers[1])
    gtk_container_add (GTK_CONTAINER (self->left), dt_form_make_rows (self->form, "volume", NULL));
  gtk_container_add (GTK_CONTAINER (self->left),
                     dt_shape_controls_new (self->form, request, &self->finding));
  self->pages = DT_PAGES (dt_pages_new (self->form));
  gtk_box_pack_start (GTK_BOX (self->left), GTK_WIDGET (self->pages), TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (self->left),
                     dt_form_make_rows (self->form, "destination", "enlarge-canvas", NULL));
  return self;
}

void
dt_job_dialog_free (DtJobDialog *self)
{
  g_signal_handlers_disconnect_by_data (self->request->config, self);
  dt_form_free (self->form);
  g_clear_object (&self->pixel_size);
  dt_feature_cache_unref (self->cache);
  g_free (self->advice.message);
  g_free (self->refusal);
  dt_notice_clear (&self->planned);
  g_free (self);
}

void
dt_job_dialog_set_scene (DtJobDialog *self, DtSceneFunc make_scene)
{
  if (self->make_scene == make_scene)
    return;

  self->make_scene = make_scene;
  dt_form_update (self->form);
}

static gboolean
is_empty (GtkWidget *rows)
{
  g_autoptr (GList) children = gtk_container_get_children (GTK_CONTAINER (rows));

  return children == NULL;
}

static void
add_shared_pages (DtJobDialog *self)
{
  DtForm *form = self->form;
  GtkWidget *look = dt_form_make_rows (form, "voronoi-style", "thin-lines", "show-sites",
                                       "voronoi-ties", "values", "palette", "band-width", NULL);
  GtkWidget *shape = dt_form_make_rows (form, "threshold-method", "threshold", "invert",
                                        "voronoi-sites", "zero-at", "outside", "levels", NULL);
  GtkWidget *cleaning = dt_form_make_rows (form, "smoothing", "min-piece-area", "max-hole-area",
                                           "connectivity", "no-data", NULL);
  GtkWidget *units =
    dt_form_make_rows (form, "unit", "spacing-x", "spacing-y", "volume", "spacing-z", NULL);
  GtkWidget *others;

  if (!is_empty (look))
    gtk_container_add (GTK_CONTAINER (look),
                       dt_form_make_rows (form, "max-distance", "per-object", NULL));
  self->pixel_size = g_object_ref_sink (dt_remark_new ());
  if (!is_empty (units))
    gtk_container_add (GTK_CONTAINER (units), self->pixel_size);
  others = dt_form_make_other_rows (form);
  if (has_print_unit (self) && !is_empty (others))
    gtk_container_add (GTK_CONTAINER (others), self->pixel_size);

  dt_pages_add (self->pages, _ ("Settings"), others, TRUE);
  dt_pages_add (self->pages, _ ("Appearance"), look, TRUE);
  dt_pages_add (self->pages, _ ("Detection"), shape, TRUE);
  dt_pages_add (self->pages, _ ("Clean"), cleaning, TRUE);
  dt_pages_add (self->pages, _ ("Units"), units, TRUE);
}

gboolean
dt_job_dialog_run (DtJobDialog *self)
{
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *views = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *right = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  GtkWidget *whole = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  int left_width;

  add_shared_pages (self);
  if (self->request->job->trace)
    offer_svg (self);
  g_signal_connect (self->request->config, "notify::output", G_CALLBACK (output_changed), self);
  output_changed (G_OBJECT (self->request->config), NULL, self);

  /* With room for all its rows, the dialog keeps its size as they come and go. */
  gtk_widget_show_all (self->left);
  gtk_widget_get_preferred_width (self->left, NULL, &left_width);
  gtk_widget_set_size_request (self->left, left_width, -1);
  gtk_widget_set_size_request (right, self->panel ? -1 : PREVIEW_WIDTH, PREVIEW_HEIGHT);
  gtk_box_pack_start (GTK_BOX (views), GTK_WIDGET (self->preview), TRUE, TRUE, 0);
  if (self->panel)
    gtk_box_pack_start (GTK_BOX (views), self->panel, TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (right), views, TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (right), self->bar);
  gtk_box_pack_start (GTK_BOX (content), self->left, FALSE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (content), right, TRUE, TRUE, 0);

  gtk_box_pack_start (GTK_BOX (whole), content, TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (whole), dt_pages_make_summary (self->pages));
  dt_form_watch (self->form, update, self);
  return dt_form_run (self->form, whole);
}
