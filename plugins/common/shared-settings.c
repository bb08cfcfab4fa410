#include "shared-settings.h"

#include <glib/gi18n-lib.h>

const DtSetting dt_setting_unit = {
  "unit",
  N_ ("Unit"),
  N_ ("The unit of the distances. All choices but the first take the size of a pixel from the "
      "image's resolution, or from ImageJ's description if the file has one"),
  DT_SHARED (CHOICE, unit),
  .procedure_only = TRUE,
  .choices =
    (const DtChoice[]) {
      { DT_UNIT_SPACING, "spacing", N_ ("Pixels, or a size typed below") },
      { DT_UNIT_IMAGE, "image", N_ ("The image's own unit") },
      { DT_UNIT_MM, "mm", N_ ("Millimeters") },
      { DT_UNIT_UM, "um", N_ ("Micrometers") },
      { DT_UNIT_INCH, "inch", N_ ("Inches") },
      { DT_UNIT_M, "m", N_ ("Meters") },
      { 0 },
    },
};

const DtSetting dt_setting_print_unit = {
  "unit",
  N_ ("Unit"),
  N_ ("The unit of the lengths. The size of a pixel is that in Image ▸ Print Size"),
  DT_SHARED (CHOICE, unit),
  .procedure_only = TRUE,
  .choices =
    (const DtChoice[]) {
      { DT_UNIT_SPACING, "spacing", N_ ("Pixels") },
      { DT_UNIT_MM, "mm", N_ ("Millimeters") },
      { DT_UNIT_INCH, "inch", N_ ("Inches") },
      { 0 },
    },
};

const DtSetting dt_setting_metric = {
  "metric",
  N_ ("Metric"),
  N_ ("How distance is measured: in a straight line, or by the weighted steps of a mask"),
  DT_SHARED (CHOICE, options.metric),
  .choices =
    (const DtChoice[]) {
      DT_VOLUME_METRIC_CHOICES,
      { DT_METRIC_OCTAGONAL, "octagonal", N_ ("Octagonal") },
      { DT_METRIC_HYBRID, "hybrid", N_ ("Hybrid (2-3)") },
      { DT_METRIC_QUASI_EUCLIDEAN, "quasi-euclidean", N_ ("Quasi-Euclidean (1-√2)") },
      { DT_METRIC_CUSTOM, "custom", N_ ("Custom weights") },
      { 0 },
    },
};

const DtSetting dt_setting_mask_size = {
  "mask-size",
  N_ ("Mask size"),
  N_ ("For the two chamfers and dead reckoning. Chamfer has the weights 3-4 at 3×3, 5-7-11 at 5×5 "
      "and 12-17-27-38-43 at 7×7"),
  DT_SHARED (CHOICE, options.mask_size),
  .initial = 5,
  .choices =
    (const DtChoice[]) {
      { 3, "3x3", N_ ("3×3") },
      { 5, "5x5", N_ ("5×5") },
      { 7, "7x7", N_ ("7×7") },
      { 0 },
    },
  .applies = "metric {chamfer, chamfer-optimal}",
};

const DtSetting dt_setting_weights = {
  "weights",
  N_ ("Weights"),
  N_ ("For the custom metric: two to five weights for the steps (1,0) (1,1) (2,1) (3,1) (3,2). "
      "Whole numbers are divided by the first; others count as given"),
  DT_SHARED (TEXT, weights),
  .initial_text = "5-7-11",
  .applies = "metric {custom}",
};

static const DtChoice *
list_algorithms (void)
{
  static DtChoice *choices;

  if (g_once_init_enter (&choices))
    {
      GArray *array = g_array_new (TRUE, TRUE, sizeof (DtChoice));
      const DtAlgorithm *algorithm;

      for (int i = 0; (algorithm = dt_algorithm_get (i)); i++)
        g_array_append_vals (array, &(DtChoice) { i, algorithm->name, algorithm->label }, 1);
      g_once_init_leave (&choices, (gpointer) g_array_free (array, FALSE));
    }

  return choices;
}

const DtSetting dt_setting_algorithm = {
  "algorithm",
  N_ ("Algorithm"),
  N_ ("Automatic is exact and the fastest. The others are those of the papers, for study; each "
      "computes only some metrics"),
  DT_SHARED (CHOICE, algorithm),
  .procedure_only = TRUE,
  .list_choices = list_algorithms,
};

const DtSetting dt_setting_zero_at = {
  "zero-at",
  N_ ("Measure from"),
  N_ ("Where the distance is zero. All but the first choice give a signed distance, which is "
      "positive on features"),
  DT_SHARED (CHOICE, options.zero_at),
  .choices =
    (const DtChoice[]) {
      { DT_ZERO_AT_FEATURES, "features", N_ ("The shape (unsigned)") },
      { DT_ZERO_AT_EDGE, "edge", N_ ("Its edge (signed)") },
      { DT_ZERO_AT_BORDER_4, "border-4", N_ ("Border pixels, 4 neighbors") },
      { DT_ZERO_AT_BORDER_8, "border-8", N_ ("Border pixels, 8 neighbors") },
      { DT_ZERO_AT_INNER_BORDER, "inner-border", N_ ("Inner border pixels") },
      { 0 },
    },
  .applies = "! output {voronoi}",
};

const DtSetting dt_setting_outside = {
  "outside",
  N_ ("Beyond the layer"),
  N_ ("What lies beyond the layer. Background differs from nothing only for signed distance"),
  DT_SHARED (CHOICE, options.outside),
  .choices =
    (const DtChoice[]) {
      { DT_OUTSIDE_IGNORE, "ignore", N_ ("Nothing") },
      { DT_OUTSIDE_FEATURE, "feature", N_ ("Features") },
      { DT_OUTSIDE_BACKGROUND, "background", N_ ("Background") },
      { DT_OUTSIDE_WRAP, "wrap", N_ ("Wrap around") },
      { DT_OUTSIDE_WRAP_X, "wrap-x", N_ ("Wrap left and right") },
      { DT_OUTSIDE_WRAP_Y, "wrap-y", N_ ("Wrap top and bottom") },
      { 0 },
    },
};

/* For a pixel's width, height or depth. The image gives those if a unit is chosen. */
#define SPACING_RANGE .initial = 1, .minimum = 1e-6, .maximum = 1e6, .belongs_to_image = TRUE

const DtSetting dt_setting_spacing_x = {
  "spacing-x",
  N_ ("Pixel width"),
  N_ ("The width of a pixel, in the unit that distances are to have"),
  DT_SHARED (DOUBLE, options.spacing_x),
  SPACING_RANGE,
  .applies = "unit {spacing}",
};

const DtSetting dt_setting_spacing_y = {
  "spacing-y",
  N_ ("Pixel height"),
  N_ ("The height of a pixel, in the unit that distances are to have"),
  DT_SHARED (DOUBLE, options.spacing_y),
  SPACING_RANGE,
  .applies = "unit {spacing}",
};

const DtSetting dt_setting_spacing_z = {
  "spacing-z",
  N_ ("Slice spacing"),
  N_ ("The distance from one layer to the next, in the unit that distances are to have"),
  DT_SHARED (DOUBLE, spacing_z),
  .procedure_only = TRUE,
  SPACING_RANGE,
  .applies = "volume & unit {spacing}",
};

const DtSetting dt_setting_volume = {
  "volume",
  N_ ("Layers are a volume"),
  N_ ("Measure in three dimensions, with all the image's layers as slices, bottom layer first. "
      "Pixels then go to a new image"),
  DT_SHARED (BOOLEAN, all_layers),
  .procedure_only = TRUE,
  .belongs_to_image = TRUE,
};

const DtSetting dt_setting_values = {
  "values",
  N_ ("Values"),
  N_ ("Scaled values run from 0 to 1, with a signed zero at 0.5. The others are plain numbers, "
      "which need a floating-point image"),
  DT_SHARED (CHOICE, painting.values),
  .choices =
    (const DtChoice[]) {
      { DT_VALUES_SCALED, "scaled", N_ ("Scaled to fit") },
      { DT_VALUES_RAW, "raw", N_ ("Plain numbers") },
      { DT_VALUES_SQUARED, "squared", N_ ("Squared") },
      { DT_VALUES_MASK_UNITS, "mask-units", N_ ("Mask units") },
      { 0 },
    },
  .applies = "! output {voronoi} & " DT_FOR_PIXELS
             " | voronoi-style {offsets, border-distance} & " DT_FOR_PIXELS,
};

const DtSetting dt_setting_output = {
  "output",
  N_ ("Output"),
  N_ ("The distance to the nearest feature, the tile of the nearest site, or this method's "
      "distance minus the exact Euclidean one"),
  DT_SHARED (CHOICE, output),
  .has_buttons = TRUE,
  .choices =
    (const DtChoice[]) {
      { DT_OUTPUT_DISTANCE, "distance", N_ ("Distance map") },
      { DT_OUTPUT_VORONOI, "voronoi", N_ ("Voronoi tiles") },
      { DT_OUTPUT_ERROR, "error", N_ ("Error map") },
      { 0 },
    },
};

const DtSetting dt_setting_max_distance = {
  "max-distance",
  N_ ("Limit"),
  N_ ("Clamps distance, limits how far tiles grow, and is the end of the scale. 0 is no limit"),
  DT_SHARED (DOUBLE, options.max_distance),
  .zero_label = N_ ("None"),
  .instead_of_zero = 20,
  .maximum = 1e12,
  .length = DT_LENGTH_SPACING,
};

const DtSetting dt_setting_palette = {
  "palette",
  N_ ("Palette"),
  N_ ("How scaled values are shown. Gray is data; for the error it shows the size. The colors are "
      "safe for the color-blind, and diverge for signed values"),
  DT_SHARED (CHOICE, painting.palette),
  .choices =
    (const DtChoice[]) {
      { DT_PALETTE_GRAY, "gray", N_ ("Gray") },
      { DT_PALETTE_COLOR, "color", N_ ("Color") },
      { DT_PALETTE_BANDS, "bands", N_ ("Contour bands") },
      { 0 },
    },
  .applies = "! output {voronoi} & values {scaled} & " DT_FOR_PIXELS
             " | voronoi-style {border-distance} & values {scaled} & " DT_FOR_PIXELS,
};

const DtSetting dt_setting_band_width = {
  "band-width",
  N_ ("Band width"),
  N_ ("The distance from one contour to the next"),
  DT_SHARED (DOUBLE, painting.band_width),
  .initial = DT_DEFAULT_BAND_WIDTH,
  .minimum = 1e-6,
  .maximum = 1e12,
  .length = DT_LENGTH_SPACING,
  .applies =
    "! output {voronoi} & values {scaled} & palette {bands} & " DT_FOR_PIXELS
    " | voronoi-style {border-distance} & values {scaled} & palette {bands} & " DT_FOR_PIXELS,
};

const DtSetting dt_setting_voronoi_sites = {
  "voronoi-sites",
  N_ ("Sites"),
  N_ ("A site is a group of features that touch, or each feature pixel"),
  DT_SHARED (CHOICE, options.sites),
  .choices =
    (const DtChoice[]) {
      { DT_SITES_COMPONENTS, "components", N_ ("Connected shapes") },
      { DT_SITES_PIXELS, "pixels", N_ ("Single pixels") },
      { 0 },
    },
  .applies = "output {voronoi} & ! features {labels}",
};

#define VORONOI_STYLE                                                                              \
  "voronoi-style", N_ ("Style"),                                                                   \
    N_ (                                                                                           \
      "How tiles are shown. Labels are plain numbers: those of a label image, or else from 1 in "  \
      "raster order of the sites, with 0 for none. Offsets are the vector to the nearest "         \
      "feature, in red and green"),                                                                \
    DT_SHARED (CHOICE, painting.style), .applies = "output {voronoi} & " DT_FOR_PIXELS

/* clang-format off */
#define TILE_STYLES                                               \
  { DT_STYLE_COLORS, "colors", N_ ("Distinct colors") },          \
  { DT_STYLE_SOURCE, "source", N_ ("Colors of the features") },   \
  { DT_STYLE_LABELS, "labels", N_ ("Label numbers") },            \
  { DT_STYLE_LINES, "lines", N_ ("Border lines") },               \
  { DT_STYLE_OFFSETS, "offsets", N_ ("Offsets") }
/* clang-format on */

const DtSetting dt_setting_voronoi_style = {
  VORONOI_STYLE,
  .choices = (const DtChoice[]) { TILE_STYLES, { 0 } },
};

const DtSetting dt_setting_voronoi_style_with_borders = {
  VORONOI_STYLE,
  .choices =
    (const DtChoice[]) {
      TILE_STYLES,
      { DT_STYLE_BORDER_DISTANCE, "border-distance", N_ ("Distance to the border") },
      { 0 },
    },
};

const DtSetting dt_setting_voronoi_ties = {
  "voronoi-ties",
  N_ ("Equally near"),
  N_ ("A pixel that is equally near two sites goes to the leftmost, then topmost feature, or is "
      "marked: white, or label 0"),
  DT_SHARED (CHOICE, options.ties),
  .choices =
    (const DtChoice[]) {
      { DT_TIES_FIRST, "first", N_ ("First site wins") },
      { DT_TIES_MARK, "mark", N_ ("Mark them") },
      { 0 },
    },
  .applies = "output {voronoi} & ! voronoi-style {border-distance}",
};

const DtSetting dt_setting_show_sites = {
  "show-sites",
  N_ ("Show the sites"),
  N_ ("Draws the features over their tiles"),
  DT_SHARED (BOOLEAN, painting.show_sites),
  .applies = "output {voronoi} & voronoi-style {colors, lines} & " DT_FOR_PIXELS,
};

#define DESTINATION                                                                                \
  "destination", N_ ("Destination"),                                                               \
    N_ ("Where the result goes. A new image is 32-bit floating point and exports its numbers "     \
        "unchanged. A live filter stays editable"),                                                \
    DT_SHARED (CHOICE, destination), .procedure_only = TRUE,                                       \
    .applies = "! volume | destination {new-image}"

/* clang-format off */
#define LIVE_DESTINATION { DT_DESTINATION_LIVE, "live", N_ ("Live filter") }
/* clang-format on */

static const DtChoice destinations[] = { DT_PIXEL_DESTINATIONS, LIVE_DESTINATION, { 0 } };

static const DtChoice shape_destinations[] = {
  DT_PIXEL_DESTINATIONS, LIVE_DESTINATION, DT_SHAPE_DESTINATIONS, { 0 }
};

const DtSetting dt_setting_destination = { DESTINATION, .choices = destinations };
const DtSetting dt_setting_shape_destination = { DESTINATION, .choices = shape_destinations };

const DtSetting dt_setting_map_destination = {
  DESTINATION,
  .choices = destinations,
  .dialog_initial = DT_DESTINATION_NEW_LAYER,
};

const DtSetting dt_setting_line_destination = {
  DESTINATION,
  .choices = shape_destinations,
  .dialog_initial = DT_DESTINATION_NEW_LAYER,
};
