/* The settings that several jobs share. Those of one job are in that job's file. */

#pragma once

#include "settings.h"

extern const DtChoice dt_features_choices[];

extern const DtSetting dt_setting_features;          /* its default is “auto”, as in 0.1.0 */
extern const DtSetting dt_setting_detected_features; /* its default is “detect” */
extern const DtSetting dt_setting_threshold;
extern const DtSetting dt_setting_feature_values;
extern const DtSetting dt_setting_invert;
extern const DtSetting dt_setting_threshold_method;
extern const DtSetting dt_setting_smoothing;
extern const DtSetting dt_setting_no_data;
extern const DtSetting dt_setting_min_piece_area;
extern const DtSetting dt_setting_max_hole_area;
extern const DtSetting dt_setting_connectivity;
extern const DtSetting dt_setting_unit;
extern const DtSetting dt_setting_print_unit; /* for lengths of the kind DT_LENGTH_PRINTED */
extern const DtSetting dt_setting_metric;
extern const DtSetting dt_setting_mask_size;
extern const DtSetting dt_setting_weights;
extern const DtSetting dt_setting_algorithm;
extern const DtSetting dt_setting_zero_at;
extern const DtSetting dt_setting_outside;
extern const DtSetting dt_setting_spacing_x;
extern const DtSetting dt_setting_spacing_y;
extern const DtSetting dt_setting_spacing_z;
extern const DtSetting dt_setting_volume; /* for a job that measures either one layer or all */
extern const DtSetting dt_setting_values;
extern const DtSetting dt_setting_output;
extern const DtSetting dt_setting_max_distance;
extern const DtSetting dt_setting_palette;
extern const DtSetting dt_setting_band_width;
extern const DtSetting dt_setting_voronoi_sites;
extern const DtSetting dt_setting_voronoi_style;
extern const DtSetting dt_setting_voronoi_style_with_borders;
extern const DtSetting dt_setting_voronoi_ties;
extern const DtSetting dt_setting_show_sites;
extern const DtSetting dt_setting_destination;
extern const DtSetting dt_setting_shape_destination; /* offers the selection and a path too */

/* The same two for results that are not the artwork itself. Their dialogs start on a new layer. */
extern const DtSetting dt_setting_map_destination;
extern const DtSetting dt_setting_line_destination;

/* The part of a rule that says that the result is pixels. */
#define DT_FOR_PIXELS "! destination {selection, path} & ! output {path}"

/* The settings that every job has to refine its shape, in the order of their arguments. */
#define DT_REFINING_SETTINGS                                                                       \
  &dt_setting_max_hole_area, &dt_setting_min_piece_area, &dt_setting_threshold_method,             \
    &dt_setting_smoothing, &dt_setting_no_data

/* A job's ready-made looks are the choices of its member `look`. The job's `complete` function
 * sets what they stand for, and a rule hides those settings meanwhile. */
#define DT_LOOK(Struct)                                                                            \
  "look", N_ ("Look"), N_ ("A ready-made look, which takes the place of some other settings"),     \
    DT_OWN (CHOICE, Struct, look)

/* clang-format off */
#define DT_CUSTOM_LOOK { 0, "custom", N_ ("Custom") }
/* clang-format on */

/* The metrics that exist in three dimensions too. */
/* clang-format off */
#define DT_VOLUME_METRIC_CHOICES                                                       \
  { DT_METRIC_EUCLIDEAN, "euclidean", N_ ("Euclidean") },                              \
  { DT_METRIC_CHAMFER, "chamfer", N_ ("Chamfer") },                                    \
  { DT_METRIC_CHAMFER_OPTIMAL, "chamfer-optimal", N_ ("Chamfer, optimal weights") },   \
  { DT_METRIC_CITY_BLOCK, "city-block", N_ ("City block") },                           \
  { DT_METRIC_CHESSBOARD, "chessboard", N_ ("Chessboard") }

#define DT_PIXEL_DESTINATIONS                                         \
  { DT_DESTINATION_REPLACE, "replace", N_ ("Replace the pixels") },   \
  { DT_DESTINATION_NEW_LAYER, "new-layer", N_ ("New layer") },        \
  { DT_DESTINATION_NEW_IMAGE, "new-image", N_ ("New image") }

#define DT_SHAPE_DESTINATIONS                                         \
  { DT_DESTINATION_SELECTION, "selection", N_ ("Selection") },        \
  { DT_DESTINATION_PATH, "path", N_ ("Path") }
/* clang-format on */
