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

DtFeatureMap *
dt_run_read_shape (DtRun *run, DtShape *shape, GError **error)
{
  const DtSettings *settings = run->settings;
  DtFeatureMap *features = dt_run_read_features (run, run->source, 0.15, error);

  if (!features)
    return NULL;

  /* Inverting makes the background the shape, and that has no labels. */
  *shape = (DtShape) { features->picture,
                       features->inverted ? NULL : features->labels,
                       settings->reading.connectivity == 4,
                       settings->options.spacing_x,
                       settings->options.spacing_y,
                       dt_run_next_step (run, 0.85),
                       features->depth,
                       .spacing_z = settings->spacing_z };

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
