/* The dialog of Compare Methods fills its table a row at a time, and previews the selected row. */

#include "comparison.h"
#include "method-checklist.h"
#include "request.h"
#include "shape-controls.h"

#include "plugins/common/wording.h"
#include "plugins/jobs/jobs.h"
#include "ui/scenes/raster-scene.h"
#include "ui/scenes/shape-scene.h"
#include "ui/widgets/notice-bar.h"
#include "ui/widgets/preview.h"

#include <glib/gi18n-lib.h>

#define TABLE_WIDTH 740
#define TABLE_HEIGHT 350
#define PROGRESS_INTERVAL_MS 200

typedef struct
{
  const DtDialogRequest *request;
  DtForm *form;
  DtFeatureCache *cache;
  DtMethodComparison *comparison;
  GtkWidget *preview;
  GtkWidget *show_shape;
  GtkWidget *finding;
  GtkWidget *bar;
  GtkWidget *progress;
  GtkWidget *run_slow;
  GtkWidget *save;
  GError *error;    /* in the settings */
  DtSubject *shown; /* in the preview */
} Dialog;

static void
update_status (gpointer data)
{
  Dialog *self = data;
  DtComparisonStatus status = dt_comparison_get_status (self->comparison);
  gboolean complete = !status.busy && status.n_measured > 0;
  const DtScene *scene = dt_preview_get_scene (DT_PREVIEW (self->preview));
  const char *trouble = self->error ? self->error->message : status.failure;
  const DtSetting *const *settings = dt_jobs_find ("transform")->settings;
  DtNotice notice = scene ? scene->notice : (DtNotice) { 0 };
  g_autofree char *finding = dt_wording_use_labels (settings, notice.decisions);

  dt_remark_set (self->finding, finding);
  dt_notice_bar_set (self->bar, GTK_MESSAGE_WARNING, trouble ? trouble : notice.doubts, NULL);
  gtk_widget_set_visible (self->progress, status.busy);
  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->progress), status.progress);
  gtk_widget_set_visible (self->run_slow, status.n_slow > 0);
  gtk_widget_set_sensitive (self->save, complete);
  gtk_dialog_set_response_sensitive (dt_form_get_dialog (self->form), GTK_RESPONSE_OK, complete);
  gtk_widget_set_opacity (self->preview, status.selected ? 1 : 0.3);

  if (status.selected && status.selected != self->shown)
    {
      g_clear_pointer (&self->shown, dt_subject_unref);
      self->shown = dt_subject_ref (status.selected);
      dt_preview_update (DT_PREVIEW (self->preview),
                         gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->show_shape))
                           ? dt_shape_scene_new
                           : dt_raster_scene_new,
                         self->shown);
    }
}

static void
show_shape_toggled (Dialog *self)
{
  g_clear_pointer (&self->shown, dt_subject_unref);
  update_status (self);
}

static gboolean
tick (gpointer data)
{
  update_status (data);
  return G_SOURCE_CONTINUE;
}

static void
update (const DtSettings *settings, gpointer data)
{
  Dialog *self = data;
  g_autoptr (DtSubject) subject = NULL;

  g_clear_error (&self->error);
  subject = dt_request_make_subject (self->request, settings, self->cache, &self->error);

  /* While a name is half typed, the table stays as it is. */
  if (subject)
    dt_comparison_set_subject (self->comparison, subject);
  update_status (self);
}

static GtkWidget *
make_footer (Dialog *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);

  self->progress = g_object_new (GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_CENTER, NULL);
  self->run_slow = dt_form_make_button (self->form, GTK_TYPE_BUTTON, _ ("Run Slow Methods"));
  self->save = dt_form_make_button (self->form, GTK_TYPE_BUTTON, _ ("Export CSV…"));
  g_signal_connect_swapped (self->run_slow, "clicked", G_CALLBACK (dt_comparison_run_slow),
                            self->comparison);
  g_signal_connect_swapped (self->save, "clicked", G_CALLBACK (dt_table_view_export),
                            dt_comparison_get_view (self->comparison));

  gtk_widget_set_halign (box, GTK_ALIGN_END);
  gtk_container_add (GTK_CONTAINER (box), self->progress);
  gtk_container_add (GTK_CONTAINER (box), self->run_slow);
  gtk_container_add (GTK_CONTAINER (box), self->save);
  return box;
}

static GtkWidget *
make_content (Dialog *self)
{
  DtForm *form = self->form;
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 8, "column-spacing", 12, NULL);
  GtkWidget *table = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  GtkWidget *options = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 24);

  gtk_grid_attach (grid, dt_form_make_rows (form, "methods", NULL), 0, 0, 1, 1);
  gtk_grid_attach (grid, dt_form_make_rows (form, "margin", NULL), 1, 0, 1, 1);
  gtk_container_add (GTK_CONTAINER (gtk_widget_get_parent (dt_form_get_widget (form, "methods"))),
                     dt_method_checklist_new (form, G_OBJECT (self->request->config)));

  /* The bar takes its room from the table. */
  gtk_widget_set_size_request (table, TABLE_WIDTH, TABLE_HEIGHT);
  gtk_container_add (GTK_CONTAINER (table),
                     dt_table_view_make_frame (dt_comparison_get_view (self->comparison), -1, -1));
  gtk_container_add (GTK_CONTAINER (table), self->bar = dt_notice_bar_new (form));
  gtk_grid_attach (grid, table, 0, 1, 1, 1);
  gtk_grid_attach (grid, self->preview, 1, 1, 1, 2);
  gtk_grid_attach (grid, make_footer (self), 0, 2, 1, 1);

  self->show_shape = dt_form_make_button (form, GTK_TYPE_CHECK_BUTTON, _ ("Show the shape"));
  g_signal_connect_swapped (self->show_shape, "toggled", G_CALLBACK (show_shape_toggled), self);
  dt_preview_add_tool (DT_PREVIEW (self->preview), self->show_shape);

  gtk_container_add (GTK_CONTAINER (options),
                     dt_shape_controls_new (form, self->request, &self->finding));
  gtk_container_add (GTK_CONTAINER (options),
                     dt_form_make_rows (form, "threshold", "zero-at", "outside", NULL));
  gtk_container_add (GTK_CONTAINER (options),
                     dt_form_make_rows (form, "unit", "spacing-x", "spacing-y", NULL));
  gtk_grid_attach (grid, options, 0, 3, 2, 1);
  return GTK_WIDGET (grid);
}

gboolean
dt_compare_dialog_run (const DtDialogRequest *request)
{
  g_autoptr (DtForm) form = dt_request_make_form (request);
  g_autoptr (DtFeatureCache) cache = dt_feature_cache_new ();
  Dialog self = { request, form, cache, dt_comparison_new (update_status, &self),
                  dt_preview_new () };
  guint timer = g_timeout_add (PROGRESS_INTERVAL_MS, tick, &self);
  GtkWidget *content = make_content (&self);
  gboolean accepted;

  dt_form_watch (form, update, &self);
  accepted = dt_form_run (form, content);
  if (accepted)
    *request->table = dt_table_view_copy_table (dt_comparison_get_view (self.comparison), NULL);

  g_source_remove (timer);
  dt_comparison_free (self.comparison);
  g_clear_pointer (&self.shown, dt_subject_unref);
  g_clear_error (&self.error);
  return accepted;
}
