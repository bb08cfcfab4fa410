/* What the jobs that measure shapes share, with each other and with their dialogs. */

#pragma once

#include "plugins/common/job.h"
#include "plugins/common/shared-settings.h"

#include "core/include/dt-shape.h"

/* The settings of Skeleton, Thickness, Measure Objects and Measure Branches begin with this struct.
 * Each job offers only the members that it needs. */
typedef struct
{
  DtSettings shared;
  int other;
  double prune;
  gboolean subpixel;
  gboolean continues;
} DtMeasuringSettings;

extern const DtSetting dt_setting_length_values;
extern const DtSetting dt_setting_prune;
extern const DtSetting dt_setting_subpixel;
extern const DtSetting dt_setting_continues;

/* The settings that say what the shape is, and how large its pixels are. */
#define DT_SHAPE_SETTINGS                                                                          \
  &dt_setting_detected_features, &dt_setting_threshold, &dt_setting_feature_values,                \
    &dt_setting_invert, &dt_setting_connectivity, &dt_setting_spacing_x, &dt_setting_spacing_y,    \
    &dt_setting_unit

/* Those of a job that can take the layers as a volume. */
#define DT_VOLUME_SETTINGS &dt_setting_volume, &dt_setting_spacing_z

/* Those for a map of lengths. */
#define DT_LENGTH_MAP_SETTINGS                                                                     \
  &dt_setting_length_values, &dt_setting_palette, &dt_setting_band_width

/* Describes features to the core, for a step of that @share. They must outlive the result. */
DtShape dt_run_describe_shape (DtRun *run, const DtFeatureMap *features, double share);

/* Reads the layer, or with the setting `volume` all the layers, and describes them so. */
DtFeatureMap *dt_run_read_shape_part (DtRun *run, DtShape *shape, double share, GError **error);

/* The same for a step that takes most of the run. */
static inline DtFeatureMap *
dt_run_read_shape (DtRun *run, DtShape *shape, GError **error)
{
  return dt_run_read_shape_part (run, shape, 0.85, error);
}

/* Reads the layer once more, for the coverage that tells where its smooth edge is. */
DtFeatureMap *dt_run_read_edge (DtRun *run, GError **error);

/* Squares a map of lengths if the settings ask for that. */
void dt_raster_apply_values (DtRaster *raster, const DtSettings *settings);

/* Adds a doubt if an object has a tiny hole, which would make it seem far thinner than it is. */
void dt_run_doubt_pinholes (DtRun *run, const DtFeatureMap *features);
