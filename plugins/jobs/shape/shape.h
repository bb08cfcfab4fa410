/* What the jobs that measure shapes share, with each other and with their dialogs. */

#pragma once

#include "plugins/common/job.h"
#include "plugins/common/shared-settings.h"

#include "core/include/dt-shape.h"

extern const DtSetting dt_setting_length_values;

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

/* Reads the layer, and describes it to the core in @shape, for a step that takes most of the run.
 * With the setting `volume` it has all the layers. The result must outlive @shape. */
DtFeatureMap *dt_run_read_shape (DtRun *run, DtShape *shape, GError **error);

/* Squares a map of lengths if the settings ask for that. */
void dt_raster_apply_values (DtRaster *raster, const DtSettings *settings);

/* Returns a label of the shape as the file has it, which may be negative. */
static inline double
dt_label_to_number (const DtFeatureMap *features, guint32 label)
{
  return features->has_signed_labels ? (double) (gint32) label : (double) label;
}

/* The columns of the table of objects. */
enum
{
  DT_OBJECT_LABEL,
  DT_OBJECT_AREA,
  DT_OBJECT_X,
  DT_OBJECT_Y,
  DT_OBJECT_DIAMETER,
  DT_OBJECT_DISC_X,
  DT_OBJECT_DISC_Y,
  DT_OBJECT_THICKNESS,
  DT_OBJECT_LENGTH,
  DT_OBJECT_NEAREST,
  DT_OBJECT_GAP,
  DT_OBJECT_NEIGHBORS,
  DT_OBJECT_ON_BORDER,
  DT_OBJECT_UNIT,
  DT_OBJECT_N_COLUMNS
};

/* Adds a doubt if an object has a tiny hole, which would make it seem far thinner than it is. */
void dt_run_doubt_pinholes (DtRun *run, const DtFeatureMap *features);
