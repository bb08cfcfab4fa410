#include "shape.h"

#include "core/region/holes.h"

#include <glib/gi18n-lib.h>

const DtSetting dt_setting_length_values = {
  "values",
  N_ ("Values"),
  N_ ("Scaled values run from 0 to 1. The others are plain numbers, which need a floating-point "
      "image"),
  DT_SHARED (CHOICE, painting.values),
  .choices =
    (const DtChoice[]) {
      { DT_VALUES_SCALED, "scaled", N_ ("Scaled to fit") },
      { DT_VALUES_RAW, "raw", N_ ("Plain numbers") },
      { DT_VALUES_SQUARED, "squared", N_ ("Squared") },
      { 0 },
    },
  .applies = "! destination {selection, path}",
};

const DtSetting dt_setting_prune = {
  "prune",
  N_ ("Prune"),
  N_ ("Removes the side branches that lead into bumps smaller than this. On a thick part, larger "
      "bumps are ignored too. 0 keeps every branch"),
  DT_OWN (DOUBLE, DtMeasuringSettings, prune),
  .initial = DT_DEFAULT_PRUNE,
  .maximum = DT_MAX_SIDE,
  .slider_maximum = 50,
  .length = DT_LENGTH_PIXELS,
  .applies = "kind {centerline} & ! volume",
};

const DtSetting dt_setting_subpixel = {
  "subpixel",
  N_ ("Sub-pixel edge"),
  N_ ("Measure thickness to the smooth edge, and not to the pixels' corners. Slanted shapes then "
      "have their true thickness"),
  DT_OWN (BOOLEAN, DtMeasuringSettings, subpixel),
  .applies = "! volume",
};

const DtSetting dt_setting_continues = {
  "continues",
  N_ ("Shape goes on"),
  N_ (
    "The shape goes on beyond the layer, so what a side of the layer cuts off is no thinner there"),
  DT_OWN (BOOLEAN, DtMeasuringSettings, continues),
};

/* Inverting makes the background the shape, and that has no labels. */
DtShape
dt_run_describe_shape (DtRun *run, const DtFeatureMap *features, double share)
{
  const DtSettings *settings = run->settings;

  return (DtShape) { features->picture,
                     dt_feature_map_get_own_labels (features),
                     settings->reading.connectivity == 4,
                     settings->options.spacing_x,
                     settings->options.spacing_y,
                     dt_run_next_step (run, share),
                     features->depth,
                     .spacing_z = settings->spacing_z };
}

DtFeatureMap *
dt_run_read_edge (DtRun *run, GError **error)
{
  DtControl control = dt_run_next_step (run, 0.1);

  return dt_feature_map_new_coverage (run->source, &run->settings->reading, TRUE, &control, error);
}

DtFeatureMap *
dt_run_read_shape_part (DtRun *run, DtShape *shape, double share, GError **error)
{
  DtFeatureMap *features = dt_run_read_features (run, run->source, 0.15, error);

  if (!features)
    return NULL;

  *shape = dt_run_describe_shape (run, features, share);

  /* Labels end where they touch, so the reader need not warn that they have no background. */
  if (shape->labels && features->is_full)
    {
      dt_notice_drop_doubts (&run->notice);
      dt_notice_merge (&run->notice, &features->notice);
    }
  else if (features->is_blank && !run->notice.doubts)
    dt_notice_add_doubt (&run->notice, _ ("The shape has no pixels. Turn off {invert=false}."));

  return features;
}

void
dt_raster_apply_values (DtRaster *raster, const DtSettings *settings)
{
  gsize n = dt_feature_map_count_pixels (raster->features);

  for (gsize i = 0; settings->painting.values == DT_VALUES_SQUARED && i < n; i++)
    raster->values[i] *= raster->values[i];
}

void
dt_run_doubt_pinholes (DtRun *run, const DtFeatureMap *features)
{
  int area = run->settings->reading.max_hole_area == 0 && features->depth == 1
               ? dt_find_largest_pinhole (&features->picture)
               : 0;

  if (area > 0)
    dt_notice_add_doubt (
      &run->notice,
      _ ("The shape has tiny holes, and counts as thin around them. To fill them, "
         "set {max-hole-area} to {max-hole-area=%d}."),
      area);
}
