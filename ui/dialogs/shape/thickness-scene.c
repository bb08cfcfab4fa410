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
  g_autofree char *number = dt_format_number (
    ((Scene *) scene)->raster->values[((gsize) slice * scene->height + y) * scene->width + x]);

  return g_strdup_printf (_ ("thickness %s %s"), number, scene->legend.unit);
}

static void
clear (DtScene *scene)
{
  g_clear_pointer (&((Scene *) scene)->map, dt_scene_unref);
}

DtScene *
dt_thickness_scene_new (DtSubject *subject, const DtView *view, const DtControl *control,
                        GError **error)
{
  const DtSettings *settings = subject->settings;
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

  self->figures = dt_thickness_summarize (
    self->raster->values, dt_feature_map_count_pixels (self->raster->features),
    settings->painting.values == DT_VALUES_SQUARED, largest,
    fmin (settings->options.spacing_x, settings->options.spacing_y));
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
