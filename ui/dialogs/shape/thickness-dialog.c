/* The dialog of the thickness has figures and a histogram beside its preview. */

#include "thickness-scene.h"

#include "ui/dialogs/job-dialog.h"
#include "ui/widgets/bar-chart.h"
#include "ui/widgets/figure-grid.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define PANEL_WIDTH 220
#define HISTOGRAM_HEIGHT 160

static const DtColumn rows[] = {
  { "mean", N_ ("Mean") },
  { "deviation", N_ ("Standard deviation") },
  { "thinnest", N_ ("Thinnest") },
  { "thickest", N_ ("Thickest") },
  { 0 },
};

typedef struct
{
  DtPreview *preview;
  GtkWidget *grid;
  GtkWidget *histogram;
} Panel;

static const DtThicknessFigures *
get_figures (const Panel *self)
{
  return dt_thickness_scene_get_figures (dt_preview_get_scene (self->preview));
}

static const char *
get_unit (const Panel *self)
{
  const DtScene *scene = dt_preview_get_scene (self->preview);

  return scene ? dt_settings_get_unit_symbol (scene->subject->settings) : NULL;
}

static void
show_figures (Panel *self)
{
  static const DtThicknessFigures none = { 0, NAN, NAN, NAN, NAN };
  const DtThicknessFigures *figures = get_figures (self);
  const DtThicknessFigures *shown = figures ? figures : &none;
  const double numbers[] = { shown->mean, shown->deviation, shown->thinnest, shown->thickest };
  DtBars bars = { shown->n_bins, 0, shown->bin_width, .unit = get_unit (self), "%" };

  for (int i = 0; i < (int) G_N_ELEMENTS (numbers); i++)
    dt_figure_grid_set (self->grid, i, numbers[i], get_unit (self));
  for (int i = 0; i < bars.n; i++)
    bars.heights[i] = 100.0 * (double) shown->bins[i] / (double) shown->n_pixels;
  dt_bar_chart_set (self->histogram, &bars);
}

static GtkWidget *
make_panel (Panel *self)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                 12, "width-request", PANEL_WIDTH, "hexpand", FALSE, NULL);

  gtk_container_add (GTK_CONTAINER (box), self->grid = dt_figure_grid_new (rows));
  gtk_container_add (GTK_CONTAINER (box), self->histogram = dt_bar_chart_new (HISTOGRAM_HEIGHT));
  return box;
}

gboolean
dt_thickness_dialog_run (const DtDialogRequest *request)
{
  g_autoptr (DtJobDialog) dialog = dt_job_dialog_new (request);
  Panel self = { dialog->preview };

  dialog->panel = make_panel (&self);
  g_signal_connect_swapped (self.preview, "scene-changed", G_CALLBACK (show_figures), &self);
  dt_job_dialog_set_scene (dialog, dt_thickness_scene_new);
  return dt_job_dialog_run (dialog);
}
