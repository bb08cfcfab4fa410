/* A whole job. It measures to the features of the layer and of a second drawable together. */

#include "plugins/common/job.h"
#include "plugins/common/shared-settings.h"

typedef struct
{
  DtSettings shared;
  int other;
  double offset;
} Settings;

static const DtSetting other = {
  "other",
  "Other layer",
  "A drawable whose features count too",
  DT_OWN (DRAWABLE, Settings, other),
};

static const DtSetting offset = {
  "offset",
  "Offset",
  "This is added to every distance",
  DT_OWN (DOUBLE, Settings, offset),
  .maximum = 1000,
  .length = DT_LENGTH_PIXELS,
};

/* Fills the raster with the distances to its own features, or lowers it to those to any others. */
static gboolean
measure (DtRun *run, DtFeatureMap *features, DtRaster *raster, GError **error)
{
  gsize n = dt_feature_map_count_pixels (features);
  float added = (float) ((Settings *) run->settings)->offset;
  g_autofree float *distance = dt_alloc (n, sizeof (float), error);
  DtOptions options;

  if (!distance || !dt_run_get_options (run, 0.3, &options, error) ||
      !dt_distance (&features->picture, &options, distance, error))
    return FALSE;

  for (gsize i = 0; i < n; i++)
    if (features == raster->features || distance[i] + added < raster->values[i])
      raster->values[i] = distance[i] + added;

  return TRUE;
}

static DtRaster *
compute (DtRun *run, GError **error)
{
  g_autoptr (DtFeatureMap) features = dt_run_read_features (run, run->source, 0.2, error);
  g_autoptr (DtRaster) raster = features ? dt_raster_new (features, error) : NULL;
  g_autoptr (DtFeatureMap) more = NULL;

  if (!raster || !measure (run, features, raster, error))
    return NULL;
  if (run->other && (!(more = dt_run_read_features (run, run->other, 0.2, error)) ||
                     !measure (run, more, raster, error)))
    return NULL;

  return g_steal_pointer (&raster);
}

const DtJob dt_example_job = {
  .name = "example",
  .title = "Distance to Two Layers",
  .blurb = "Measure the distance to the features of two layers",
  .help = "The second drawable is read where it lies on the canvas.",
  .menu_label = "Distance to T_wo Layers…",
  .settings =
    (const DtSetting *const[]) {
      &other,
      &offset,
      &dt_setting_features,
      &dt_setting_values,
      &dt_setting_palette,
      &dt_setting_destination,
      NULL,
    },
  .settings_size = sizeof (Settings),
  .result = DT_RESULT_RASTER,
  .compute = compute,
};
