/* A map of how thick a shape is at each of its pixels. */

#include "shape.h"

#include "core/measure/smooth-thickness.h"

#include <glib/gi18n-lib.h>

static DtRaster *
compute (DtRun *run, GError **error)
{
  const DtMeasuringSettings *settings = (DtMeasuringSettings *) run->settings;
  gboolean is_smooth = settings->subpixel && !settings->shared.is_volume;
  g_autoptr (DtFeatureMap) edge = is_smooth ? dt_run_read_edge (run, error) : NULL;
  DtShape shape;
  g_autoptr (DtFeatureMap) features =
    edge || !is_smooth ? dt_run_read_shape (run, &shape, error) : NULL;
  g_autoptr (DtRaster) raster = features ? dt_raster_new (features, error) : NULL;
  DtDomain domain;

  shape.continues = settings->continues;
  if (!raster ||
      !(is_smooth ? dt_domain_init (&domain, &shape, error) &&
                      dt_measure_smooth_thickness (&domain, edge->picture.pixels, &shape.control,
                                                   NULL, NULL, raster->values, error)
                  : dt_shape_thickness (&shape, raster->values, error)))
    return NULL;

  dt_run_doubt_pinholes (run, features);
  dt_raster_apply_values (raster, run->settings);
  return g_steal_pointer (&raster);
}

const DtJob dt_thickness_job = {
  .name = "thickness",
  .title = N_ ("Thickness"),
  .blurb = N_ ("Map the local thickness of a shape: how thick it is at each of its pixels"),
  .help = N_ ("Gives each pixel of the shape the diameter of the largest disc that fits in the "
              "shape and covers the pixel's center. Pixels count as squares, so a bar that is 4 "
              "pixels wide has the thickness 4. The background gets 0, and goes on beyond the "
              "layer. For numbers, set values to “raw” and destination to “new-image”."),
  .menu_label = N_ ("Local T_hickness…"),
  .submenu = DT_MENU_MEASURING,
  .settings =
    (const DtSetting *const[]) {
      DT_SHAPE_SETTINGS,
      DT_LENGTH_MAP_SETTINGS,
      &dt_setting_map_destination,
      DT_REFINING_SETTINGS,
      DT_VOLUME_SETTINGS,
      &dt_setting_subpixel,
      &dt_setting_continues,
      NULL,
    },
  .settings_size = sizeof (DtMeasuringSettings),
  .result = DT_RESULT_RASTER,
  .bytes_per_pixel = 10,
  .compute = compute,
};
