/* The main job: a distance map, a Voronoi tessellation, or the error against Euclidean distance. */

#include "plugins/common/job.h"
#include "plugins/common/shared-settings.h"

#include <glib/gi18n-lib.h>

static DtRaster *
compute (DtRun *run, GError **error)
{
  static const DtMapKind kinds[] = {
    [DT_OUTPUT_DISTANCE] = DT_MAP_DISTANCE,
    [DT_OUTPUT_VORONOI] = DT_MAP_VORONOI,
    [DT_OUTPUT_ERROR] = DT_MAP_ERROR,
  };
  /* The automatic algorithm does most of its work later, as rows are read. The others do it now. */
  gboolean is_automatic = run->settings->algorithm == 0;
  g_autoptr (DtFeatureMap) features =
    dt_run_read_features (run, run->source, is_automatic ? 0.4 : 0.05, error);
  DtOptions options;

  if (!features || !dt_run_get_options (run, is_automatic ? 0.2 : 0.94, &options, error))
    return NULL;

  return dt_raster_new_for_map (
    features, dt_map_new (&features->picture, &options, kinds[run->settings->output], error));
}

const DtJob dt_transform_job = {
  .name = "transform",
  .title = N_ ("Distance Transform"),
  .blurb = N_ ("Make a distance map, a Voronoi tessellation, or a map of a method's error"),
  .help =
    N_ ("Measures how far each pixel is from the nearest feature, on the whole of each drawable. "
        "The selection limits where the result is written, unless it gives the features. For "
        "numbers, set values to “raw” and destination to “new-image”, and read or export "
        "result-drawable. With no feature, every distance is width × spacing-x + height × "
        "spacing-y. The call is one undo step, and changes nothing if it fails. Beware that GIMP "
        "replaces a misspelled choice by its default before this procedure sees it."),
  .menu_label = N_ ("Distance _Transform…"),
  .settings =
    (const DtSetting *const[]) {
      &dt_setting_features,      &dt_setting_threshold,
      &dt_setting_metric,        &dt_setting_mask_size,
      &dt_setting_weights,       &dt_setting_algorithm,
      &dt_setting_zero_at,       &dt_setting_outside,
      &dt_setting_spacing_x,     &dt_setting_spacing_y,
      &dt_setting_output,        &dt_setting_values,
      &dt_setting_max_distance,  &dt_setting_palette,
      &dt_setting_voronoi_sites, &dt_setting_voronoi_style,
      &dt_setting_voronoi_ties,  &dt_setting_destination,
      &dt_setting_band_width,    NULL,
    },
  .result = DT_RESULT_RASTER,
  .compute = compute,
};
