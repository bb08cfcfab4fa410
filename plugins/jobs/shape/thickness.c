/* A map of how thick a shape is at each of its pixels. */

#include "shape.h"

#include <glib/gi18n-lib.h>

static DtRaster *
compute (DtRun *run, GError **error)
{
  DtShape shape;
  g_autoptr (DtFeatureMap) features = dt_run_read_shape (run, &shape, error);
  g_autoptr (DtRaster) raster = features ? dt_raster_new (features, error) : NULL;

  if (!raster || !dt_shape_thickness (&shape, raster->values, error))
    return NULL;

  dt_run_doubt_pinholes (run, features);
  dt_raster_apply_values (raster, run->settings);
  return g_steal_pointer (&raster);
}

static gboolean
make_plan (const DtSettings *settings, const DtInput *input, DtPlan *plan, GError **error)
{
  plan->bytes_per_pixel += 10;
  return TRUE;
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
      NULL,
    },
  .result = DT_RESULT_RASTER,
  .plan = make_plan,
  .compute = compute,
};
