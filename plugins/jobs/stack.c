/* Distance Through Layers takes an image's layers as the slices of a volume. */

#include "core/include/dt-volume.h"
#include "plugins/common/job.h"
#include "plugins/common/shared-settings.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct
{
  DtSettings shared;
  double spacing_z;
} Settings;

static const DtSetting metric = {
  "metric",
  N_ ("Metric"),
  N_ ("How distance is measured. The chamfers step to 26 neighbors, with the weights 3-4-5 or "
      "1-1.314-1.628"),
  DT_SHARED (CHOICE, options.metric),
  .choices = (const DtChoice[]) { DT_VOLUME_METRIC_CHOICES, { 0 } },
};

static const DtSetting spacing_z = {
  "spacing-z",
  N_ ("Slice spacing"),
  N_ ("The distance from one layer to the next, in the unit that distances are to have"),
  DT_OWN (DOUBLE, Settings, spacing_z),
  DT_SPACING_RANGE,
};

static DtRaster *
compute (DtRun *run, GError **error)
{
  g_autoptr (DtFeatureMap) features = dt_run_read_features (run, run->source, 0.3, error);
  g_autoptr (DtRaster) raster = features ? dt_raster_new (features, error) : NULL;
  g_autofree DtPicture *slices = g_new (DtPicture, run->source->depth);
  DtVolume volume = { slices, run->source->depth, ((Settings *) run->settings)->spacing_z };
  gsize n = dt_source_count_pixels (run->source);
  DtOptions options;

  if (!raster || !dt_run_get_options (run, 0.7, &options, error))
    return NULL;

  for (int z = 0; z < volume.depth; z++)
    {
      slices[z] = features->picture;
      slices[z].pixels += n / volume.depth * z;
    }

  raster->is_empty = !memchr (slices->pixels, 1, n) ||
                     (options.zero_at != DT_ZERO_AT_FEATURES && !memchr (slices->pixels, 0, n));
  return dt_volume_distance (&volume, &options, raster->values, error) ? g_steal_pointer (&raster)
                                                                       : NULL;
}

static gboolean
make_plan (const DtSettings *settings, int depth, DtPlan *plan, GError **error)
{
  DtOptions options;

  /* The values take four bytes a voxel, and a mask's sums up to four more than the result does. */
  plan->bytes_per_pixel += 8;
  return dt_settings_to_options (settings, &options, error) &&
         dt_volume_check (&options, ((Settings *) settings)->spacing_z, error);
}

const DtJob dt_stack_job = {
  .name = "stack",
  .title = N_ ("Distance Through Layers"),
  .blurb = N_ ("Measure distance in three dimensions, with the layers as slices"),
  .help =
    N_ ("Takes all the image's layers, top first and hidden ones too, as they lie on the canvas; "
        "“drawables” is ignored. A group is one slice. Returns a new floating-point image with a "
        "layer for each slice. The borders have 6 and 26 neighbors."),
  .menu_label = N_ ("Distance Through La_yers…"),
  .input = DT_INPUT_ALL_LAYERS,
  .settings =
    (const DtSetting *const[]) {
      &dt_setting_features,
      &dt_setting_threshold,
      &metric,
      &dt_setting_zero_at,
      &dt_setting_values,
      &dt_setting_spacing_x,
      &dt_setting_spacing_y,
      &spacing_z,
      NULL,
    },
  .settings_size = sizeof (Settings),
  .result = DT_RESULT_RASTER,
  .plan = make_plan,
  .compute = compute,
};
