#include "thickness-scene.h"

#include "ui/scenes/raster-scene.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct
{
  DtScene scene;
  DtScene *map; /* it owns the raster */
  const DtRaster *raster;
  DtThicknessFigures figures;
} Scene;

static gboolean
draw (DtScene *scene, const DtGrid *grid, guint8 *pixels, const DtControl *control, GError **error)
{
  DtScene *map = ((Scene *) scene)->map;

  return map->draw (map, grid, pixels, control, error);
}

static char *
describe (DtScene *scene, int x, int y, int slice)
{
  g_autofree char *number =
    dt_format_number (((Scene *) scene)->raster->values[(gsize) y * scene->width + x]);

  return g_strdup_printf (_ ("thickness %s %s"), number, scene->legend.unit);
}

static void
clear (DtScene *scene)
{
  g_clear_pointer (&((Scene *) scene)->map, dt_scene_unref);
}

/* A bin is a whole number of pixels wide, or thin lines would leave every other one empty. */
static void
find_figures (const DtRaster *raster, const DtSettings *settings, double largest,
              DtThicknessFigures *figures)
{
  gboolean is_squared = settings->painting.values == DT_VALUES_SQUARED;
  double pixel = fmin (settings->options.spacing_x, settings->options.spacing_y);
  double sum = 0, squares = 0, per_bin;

  figures->thinnest = figures->thickest = is_squared ? sqrt (largest) : largest;
  figures->bin_width = pixel * fmax (1, ceil (figures->thickest / pixel / DT_MAX_BINS));
  per_bin = (1 - 1e-6) / figures->bin_width;
  figures->n_bins = (int) (figures->thickest * per_bin) + 1;
  for (gsize i = 0, n = dt_feature_map_count_pixels (raster->features); i < n; i++)
    if (raster->values[i] > 0)
      {
        double value = is_squared ? sqrt ((double) raster->values[i]) : raster->values[i];

        /* Counting from the largest keeps the deviation of an even bar at exactly 0. */
        sum += value - figures->thickest;
        squares += (value - figures->thickest) * (value - figures->thickest);
        figures->thinnest = MIN (figures->thinnest, value);
        figures->bins[(int) (value * per_bin)]++;
        figures->n_pixels++;
      }

  sum /= fmax (figures->n_pixels, 1);
  figures->mean = figures->thickest + sum;
  figures->deviation = sqrt (fmax (squares / fmax (figures->n_pixels, 1) - sum * sum, 0));
}

DtScene *
dt_thickness_scene_new (DtSubject *subject, const DtView *view, const DtControl *control,
                        GError **error)
{
  g_auto (DtRun) run = dt_subject_start_run (subject, control);
  g_autoptr (DtRaster) raster = subject->job->compute (&run, error);
  DtControl rest = dt_run_next_step (&run, 1);
  Scene *self = dt_scene_new (sizeof *self, subject);
  g_autoptr (DtScene) scene = &self->scene;
  double largest;

  scene->draw = draw;
  scene->describe = describe;
  scene->clear = clear;
  if (!(self->raster = raster) || !dt_raster_find_largest (raster, &rest, &largest, error) ||
      !(self->map = dt_raster_scene_new_for_raster (subject, g_steal_pointer (&raster), largest,
                                                    &rest, error)))
    return NULL;

  find_figures (self->raster, subject->settings, largest, &self->figures);
  scene->format = self->map->format;
  scene->is_result = self->map->is_result;
  scene->legend = self->map->legend;
  self->map->legend = (DtLegend) { 0 };
  dt_scene_take_findings (scene, &run);
  return g_steal_pointer (&scene);
}

const DtThicknessFigures *
dt_thickness_scene_get_figures (const DtScene *scene)
{
  const Scene *self = (const Scene *) scene;

  return scene && scene->clear == clear && self->figures.n_pixels > 0 ? &self->figures : NULL;
}
