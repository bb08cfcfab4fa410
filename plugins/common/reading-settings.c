/* The shared settings that say which pixels of a layer are the shape. */

#include "shared-settings.h"

#include <glib/gi18n-lib.h>

/* The part of a rule that says that a shape is read. Slices of shades have none. */
#define FOR_SHAPES "! kind {gray}"

const DtChoice dt_features_choices[] = {
  { DT_FEATURES_AUTO, "auto", N_ ("Opaque or dark pixels") },
  { DT_FEATURES_DARK, "dark", N_ ("Dark pixels") },
  { DT_FEATURES_LIGHT, "light", N_ ("Light pixels") },
  { DT_FEATURES_OPAQUE, "opaque", N_ ("Opaque pixels") },
  { DT_FEATURES_TRANSPARENT, "transparent", N_ ("Transparent pixels") },
  { DT_FEATURES_SELECTED, "selected", N_ ("Selected pixels"), .procedure_only = TRUE },
  { DT_FEATURES_UNSELECTED, "unselected", N_ ("Unselected pixels"), .procedure_only = TRUE },
  { DT_FEATURES_VISIBLE, "visible", N_ ("All visible pixels") },
  { DT_FEATURES_DETECT, "detect", N_ ("Detect the shape") },
  { DT_FEATURES_LABELS, "labels", N_ ("Labeled objects") },
  { DT_FEATURES_VALUES, "values", N_ ("Listed values") },
  { 0 },
};

#define FEATURES                                                                                   \
  "features", N_ ("Shape"),                                                                        \
    N_ ("The pixels that distances are measured to. {features:detect} finds what is not "          \
        "background, and keeps the numbers of a label image. {features:auto} takes the opaque "    \
        "side of the picture, or else the darker one. {features:labels} makes an object of each "  \
        "value or color but zero"),                                                                \
    DT_SHARED (CHOICE, reading.features), .choices = dt_features_choices, .applies = FOR_SHAPES

const DtSetting dt_setting_features = { FEATURES, .dialog_initial = DT_FEATURES_DETECT };
const DtSetting dt_setting_detected_features = { FEATURES, .initial = DT_FEATURES_DETECT };

const DtSetting dt_setting_threshold = {
  "threshold",
  N_ ("Threshold"),
  N_ ("Pixels count as light, opaque or selected from this level up. For a detected shape, 0.5 is "
      "the level that was found, and less takes in fainter pixels"),
  DT_SHARED (DOUBLE, reading.threshold),
  .initial = DT_DEFAULT_THRESHOLD,
  .maximum = 1,
  .slider_maximum = 1,
  .applies =
    FOR_SHAPES " & ! features {visible, labels, values} & threshold-method {default} | " FOR_SHAPES
               " & ! features {auto, detect, dark, light, visible, labels, values}",
};

const DtSetting dt_setting_threshold_method = {
  "threshold-method",
  N_ ("Find level by"),
  N_ ("How the level between dark and light is found. The named methods work on the file's own "
      "numbers, and agree with scikit-image"),
  DT_SHARED (CHOICE, reading.method),
  .choices =
    (const DtChoice[]) {
      { DT_METHOD_DEFAULT, "default", N_ ("Default") },
      { DT_METHOD_OTSU, "otsu", N_ ("Otsu") },
      { DT_METHOD_LI, "li", N_ ("Li") },
      { DT_METHOD_TRIANGLE, "triangle", N_ ("Triangle") },
      { DT_METHOD_SAUVOLA, "sauvola", N_ ("Sauvola") },
      { 0 },
    },
  .applies = FOR_SHAPES " & features {auto, detect, dark, light}",
};

const DtSetting dt_setting_smoothing = {
  "smoothing",
  N_ ("Blur first"),
  N_ ("The σ of a Gaussian blur, in pixels, that comes before the level is applied"),
  DT_SHARED (DOUBLE, reading.smoothing),
  .maximum = 100,
  .slider_maximum = 10,
  .length = DT_LENGTH_PIXELS,
  .applies = FOR_SHAPES " & ! features {visible, labels, values}",
};

const DtSetting dt_setting_no_data = {
  "no-data",
  N_ ("Missing values"),
  N_ ("Stored values that stand for no data, as in: 255, -9999. Such pixels are never part of the "
      "shape, and take no part in finding it"),
  DT_SHARED (TEXT, reading.no_data),
  .applies = FOR_SHAPES,
  .belongs_to_image = TRUE,
  .initial_text = "",
};

const DtSetting dt_setting_min_piece_area = {
  "min-piece-area",
  N_ ("Smallest piece"),
  N_ ("Pieces of fewer pixels leave the shape before anything is measured"),
  DT_SHARED (INT, reading.min_piece_area),
  .applies = FOR_SHAPES,
  .maximum = 1e9,
  .length = DT_LENGTH_AREA,
};

const DtSetting dt_setting_feature_values = {
  "feature-values",
  N_ ("Values to take"),
  N_ ("The stored values or palette indices of the features, in the file's own numbers, as in: 3, "
      "7, 2000..65535"),
  DT_SHARED (TEXT, reading.values),
  .initial_text = "",
  .applies = FOR_SHAPES " & features {values}",
};

const DtSetting dt_setting_invert = {
  "invert",
  N_ ("Invert"),
  N_ (
    "Swaps the features and the background, so that distances are measured inside the shape. With "
    "labels, they are measured to the nearest pixel of any other value"),
  DT_SHARED (BOOLEAN, reading.invert),
  .applies = FOR_SHAPES,
};

const DtSetting dt_setting_max_hole_area = {
  "max-hole-area",
  N_ ("Fill holes up to"),
  N_ ("Holes of up to this many pixels count as part of the shape. Use it for highlights and for "
      "specks of paper in the ink"),
  DT_SHARED (INT, reading.max_hole_area),
  .applies = FOR_SHAPES,
  .maximum = 1e9,
  .length = DT_LENGTH_AREA,
};

const DtSetting dt_setting_connectivity = {
  "connectivity",
  N_ ("Connect by"),
  N_ ("Whether pixels that touch only at a corner hold together: as one piece, as one site, or "
      "around a hole"),
  DT_SHARED (CHOICE, reading.connectivity),
  .applies = FOR_SHAPES,
  .initial = 8,
  .choices =
    (const DtChoice[]) {
      { 8, "8", N_ ("Sides and corners (8)") },
      { 4, "4", N_ ("Sides only (4)") },
      { 0 },
    },
};
