/* Distance Through Layers takes an image's layers as the slices of a volume. */

#include "core/region/region.h"
#include "plugins/common/job.h"
#include "plugins/common/shared-settings.h"

#include <glib/gi18n-lib.h>

static const DtSetting metric = {
  "metric",
  N_ ("Metric"),
  N_ ("How distance is measured. The chamfers step to 26 neighbors, with the weights 3-4-5 or "
      "1-1.314-1.628. The weights 3-4-5-7 add the step (2, 1, 1), and are MorphoLibJ's default"),
  DT_SHARED (CHOICE, options.metric),
  .choices =
    (const DtChoice[]) {
      DT_VOLUME_METRIC_CHOICES,
      { DT_METRIC_CHAMFER_3457, "chamfer-3-4-5-7", N_ ("Chamfer 3-4-5-7") },
      { 0 },
    },
};

/* The features as the core takes them: as labels if there are any, and else as two levels. */
typedef struct
{
  DtVolume plain;
  DtLabelVolume labeled;
  DtLabelSide side;
} Volume;

static gboolean
measure (const Volume *volume, const DtOptions *options, float *distance, GError **error)
{
  return volume->labeled.slices
           ? dt_label_volume_distance (&volume->labeled, volume->side, options, distance, error)
           : dt_volume_distance (&volume->plain, options, distance, error);
}

static gboolean
measure_error (const Volume *volume, DtOptions options, DtRaster *raster, GError **error)
{
  gsize n = dt_feature_map_count_pixels (raster->features);
  g_autofree float *exact = dt_alloc (n, sizeof (float), error);
  DtControl whole = options.control;

  /* The limit sets the end of an error's scale, and clamps nothing. */
  options.max_distance = 0;
  options.units = options.units == DT_UNITS_SQUARED ? DT_UNITS_SQUARED : DT_UNITS_LENGTH;
  options.control = dt_control_part (&whole, 0, 0.5);
  if (!exact || !measure (volume, &options, raster->values, error))
    return FALSE;

  options.metric = DT_METRIC_EUCLIDEAN;
  options.control = dt_control_part (&whole, 0.5, 1);
  if (!measure (volume, &options, exact, error))
    return FALSE;

  for (gsize i = 0; i < n; i++)
    raster->values[i] -= exact[i];

  return TRUE;
}

static gboolean
find_tiles (const Volume *volume, const DtOptions *options, DtRaster *raster, GError **error)
{
  gsize n = dt_feature_map_count_pixels (raster->features);
  g_autofree DtVoxel *nearest = dt_alloc (n, sizeof *nearest, error);
  DtVolumeTiles tiles;

  if (!nearest || !(raster->labels = dt_alloc (n, sizeof *raster->labels, error)) ||
      (options->ties == DT_TIES_MARK && !(raster->tied = dt_alloc (n, 1, error))))
    return FALSE;

  tiles = (DtVolumeTiles) { raster->values, nearest, raster->labels, raster->tied };
  if (!(volume->labeled.slices ? dt_label_volume_voronoi (&volume->labeled, options, &tiles, error)
                               : dt_volume_voronoi (&volume->plain, options, &tiles, error)) ||
      !(raster->nearest = dt_alloc (n, sizeof *raster->nearest, error)))
    return FALSE;

  for (gsize i = 0; i < n; i++)
    raster->nearest[i] =
      (DtPoint) { nearest[i].x, nearest[i].x == DT_NOWHERE
                                  ? DT_NOWHERE
                                  : nearest[i].z * raster->height + nearest[i].y };
  raster->largest_label = tiles.largest_label;
  raster->n_sites = volume->labeled.slices ? 0 : tiles.largest_label;
  return TRUE;
}

static DtRaster *
compute (DtRun *run, GError **error)
{
  const DtSettings *settings = run->settings;
  g_autoptr (DtFeatureMap) features = dt_run_read_features (run, run->source, 0.3, error);
  g_autoptr (DtRaster) raster = features ? dt_raster_new (features, error) : NULL;
  g_autofree DtRegion *slices = NULL;
  gboolean uses_labels, succeeded;
  DtOptions options;
  Volume volume;

  if (!raster || !dt_run_get_options (run, 0.7, &options, error))
    return NULL;

  uses_labels =
    dt_feature_map_uses_labels (features, &options, dt_settings_get_map_kind (settings));
  if (!(slices = dt_region_new (&features->picture, uses_labels ? features->labels : NULL,
                                features->depth, error)))
    return NULL;

  volume = (Volume) { { slices->pictures, slices->depth, settings->spacing_z },
                      { slices->labels, slices->depth, settings->spacing_z },
                      dt_feature_map_get_side (features) };
  if (settings->output == DT_OUTPUT_VORONOI)
    succeeded = find_tiles (&volume, &options, raster, error);
  else if (settings->output == DT_OUTPUT_ERROR)
    succeeded = measure_error (&volume, options, raster, error);
  else
    succeeded = measure (&volume, &options, raster->values, error);

  raster->is_empty = options.zero_at == DT_ZERO_AT_FEATURES
                       ? features->is_blank && features->why_no_edge
                       : (features->is_blank || features->is_full) && !features->labels;
  return succeeded ? g_steal_pointer (&raster) : NULL;
}

static gboolean
make_plan (const DtSettings *settings, const DtInput *input, DtPlan *plan, GError **error)
{
  DtOptions options;

  /* The values take four bytes a voxel, and a mask's sums up to four more than the result does. */
  plan->bytes_per_pixel += 2 * sizeof (float);
  if (settings->output == DT_OUTPUT_ERROR)
    plan->bytes_per_pixel += sizeof (float);
  if (settings->output == DT_OUTPUT_VORONOI)
    plan->bytes_per_pixel += sizeof (DtVoxel) + sizeof (DtPoint) + sizeof (guint32);

  return dt_settings_to_options (settings, &options, error) &&
         (settings->output != DT_OUTPUT_VORONOI ||
          dt_volume_voronoi_check (&options, settings->spacing_z, error));
}

const DtJob dt_stack_job = {
  .name = "stack",
  .title = N_ ("Distance Through Layers"),
  .blurb = N_ ("Measure distance in three dimensions, with the layers as slices"),
  .help = N_ (
    "Takes all the image's layers, bottom first and hidden ones too, as they lie on the canvas; "
    "“drawables” is ignored. A group is one slice. Returns a new floating-point image with a "
    "layer for each slice. Borders and sites have 6 and 26 neighbors where a layer has 4 and 8."),
  .menu_label = N_ ("Distance Through La_yers…"),
  .submenu = DT_MENU_MEASURING,
  .needs_all_layers = TRUE,
  .reads_slices = TRUE,
  .settings =
    (const DtSetting *const[]) {
      &dt_setting_features,
      &dt_setting_threshold,
      &metric,
      &dt_setting_zero_at,
      &dt_setting_values,
      &dt_setting_spacing_x,
      &dt_setting_spacing_y,
      &dt_setting_spacing_z,
      &dt_setting_feature_values,
      &dt_setting_invert,
      &dt_setting_connectivity,
      &dt_setting_unit,
      &dt_setting_output,
      &dt_setting_max_distance,
      &dt_setting_voronoi_sites,
      &dt_setting_voronoi_style,
      &dt_setting_voronoi_ties,
      &dt_setting_show_sites,
      &dt_setting_palette,
      &dt_setting_band_width,
      DT_REFINING_SETTINGS,
      NULL,
    },
  .result = DT_RESULT_RASTER,
  .plan = make_plan,
  .compute = compute,
};
