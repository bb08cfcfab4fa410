/* The job that measures around walls: its settings, its plan and its texts. */

#include "solve.h"

#include "plugins/common/shared-settings.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef DtGeodesicSettings Settings;

static const DtSetting sources = {
  "sources",
  N_ ("Sources"),
  N_ ("A layer whose shapes the paths begin at. It is read like the walls, but is never inverted. "
      "With none, the paths begin at the start"),
  DT_OWN (DRAWABLE, Settings, sources),
};

#define START(member)                                                                              \
  N_ ("The pixel at which the paths begin, counted from the layer's top left"),                    \
    DT_OWN (INT, Settings, member), .maximum = DT_MAX_SIDE, .length = DT_LENGTH_PIXELS,            \
    .applies = "! sources", .belongs_to_image = TRUE

#define END(member)                                                                                \
  N_ ("The pixel to which the shortest path is measured, and added as a GIMP path. −1 is none"),   \
    DT_OWN (INT, Settings, member), .initial = -1, .minimum = -1, .maximum = DT_MAX_SIDE,          \
    .length = DT_LENGTH_PIXELS, .belongs_to_image = TRUE

static const DtSetting start_x = { "start-x", N_ ("Start X"), START (start.x) };
static const DtSetting start_y = { "start-y", N_ ("Start Y"), START (start.y) };
static const DtSetting end_x = { "end-x", N_ ("End X"), END (end.x) };
static const DtSetting end_y = { "end-y", N_ ("End Y"), END (end.y) };

static const DtSetting output = {
  "output",
  N_ ("Output"),
  N_ ("The length of the shortest path to each pixel, the tile of the source that it begins at, or "
      "only the path to the end as a GIMP path"),
  DT_SHARED (CHOICE, output),
  .has_buttons = TRUE,
  .choices =
    (const DtChoice[]) {
      { DT_OUTPUT_DISTANCE, "distance", N_ ("Distance map") },
      { DT_OUTPUT_VORONOI, "voronoi", N_ ("Voronoi tiles") },
      { DT_GEODESIC_OUTPUT_PATH, "path", N_ ("Shortest path") },
      { 0 },
    },
};

static const DtSetting close_gaps = {
  "close-gaps",
  N_ ("Close gaps"),
  N_ ("No path leads through a gap in the walls that is at most this wide"),
  DT_OWN (DOUBLE, Settings, close_gaps),
  .zero_label = N_ ("None"),
  .instead_of_zero = 4,
  .maximum = 1000,
  .length = DT_LENGTH_PIXELS,
  .applies = "terrain {walls}",
};

static const DtSetting fill_walls = {
  "fill-walls",
  N_ ("Fill under walls"),
  N_ (
    "The tiles go on to the middle of the walls. With the colors of the sources, a new layer then "
    "goes under the walls' layer"),
  DT_OWN (BOOLEAN, Settings, fill_walls),
  .applies = "output {voronoi}",
};

static const DtSetting terrain = {
  "terrain",
  N_ ("Terrain"),
  N_ ("What a unit of length costs on each pixel. With {terrain:gray} it is 1 on white and "
      "{black-cost} on black, and with {terrain:values} the stored number. The last two make the "
      "path follow a line in a photograph. With all but {terrain:walls}, the walls are the pixels "
      "that are clear, negative or have no value"),
  DT_OWN (CHOICE, Settings, terrain),
  .choices =
    (const DtChoice[]) {
      { DT_TERRAIN_WALLS, "walls", N_ ("Walls only") },
      { DT_TERRAIN_GRAY, "gray", N_ ("Costs from gray") },
      { DT_TERRAIN_VALUES, "values", N_ ("Costs from numbers") },
      { DT_TERRAIN_DARK_LINE, "dark-line", N_ ("Follow a dark line") },
      { DT_TERRAIN_LIGHT_LINE, "light-line", N_ ("Follow a light line") },
      { 0 },
    },
};

static const DtSetting black_cost = {
  "black-cost",
  N_ ("Cost of black"),
  N_ ("What a unit of length costs on black. On white it costs 1, and grays lie evenly between. "
      "Below 1, the paths prefer the dark"),
  DT_OWN (DOUBLE, Settings, black_cost),
  .initial = 10,
  .maximum = 1e6,
  .applies = "terrain {gray}",
};

static const DtSetting diagonal = {
  "diagonal",
  N_ ("Pass between corners"),
  N_ ("Paths may pass between two wall pixels that share only a corner, as they must to follow a "
      "line one pixel thick. Closing gaps shuts these too"),
  DT_OWN (BOOLEAN, Settings, diagonal),
};

static const DtSetting destination = {
  "destination",
  N_ ("Destination"),
  N_ ("Where the result goes. The selection is all that the paths reach within the limit, and the "
      "GIMP path is only the path to the end"),
  DT_SHARED (CHOICE, destination),
  .procedure_only = TRUE,
  .dialog_initial = DT_DESTINATION_NEW_LAYER,
  .choices = (const DtChoice[]) { DT_PIXEL_DESTINATIONS, DT_SHAPE_DESTINATIONS, { 0 } },
  .applies = "! output {path} | destination {selection}",
};

/* Adds up the arrays of solve.c and of the core. */
static gsize
count_bytes (const Settings *own)
{
  const DtSettings *settings = &own->shared;
  gboolean is_straight = settings->options.metric == DT_METRIC_EUCLIDEAN;

  return sizeof (float) + (is_straight ? 0 : sizeof (double)) +
         (own->terrain != DT_TERRAIN_WALLS ? sizeof (double) : 0) +
         (settings->output == DT_OUTPUT_VORONOI ? sizeof (guint32) : 0) +
         (dt_geodesic_has_end (own) ? sizeof (guint32) : 0) + (own->sources > 0) +
         (own->close_gaps > 0);
}

static gboolean
make_plan (const DtSettings *settings, const DtInput *input, DtPlan *plan, GError **error)
{
  const Settings *own = (const Settings *) settings;
  gboolean is_shape = settings->destination == DT_DESTINATION_SELECTION ||
                      settings->destination == DT_DESTINATION_PATH;
  DtOptions options;

  if (own->terrain != DT_TERRAIN_WALLS && settings->options.metric != DT_METRIC_EUCLIDEAN)
    return dt_refuse (
      error, _ ("Paths over costs run in all directions. Set {metric} to {metric=euclidean}."));
  if (own->terrain == DT_TERRAIN_VALUES && settings->reading.invert)
    return dt_refuse (error, _ ("Costs from numbers cannot be inverted. Turn off {invert=false}."));

  plan->bytes_per_pixel += count_bytes (own);
  if (settings->output == DT_GEODESIC_OUTPUT_PATH)
    {
      if (settings->destination == DT_DESTINATION_SELECTION)
        return dt_refuse (
          error,
          _ ("The shortest path cannot be a selection. Set {destination} to {destination=path}."));
      plan->destination = DT_DESTINATION_PATH;
    }
  else if (plan->content == DT_CONTENT_PIXELS && !is_shape)
    {
      if (own->sources <= 0)
        return dt_refuse (error,
                          _ ("The tiles are to take their colors from {sources}. Choose a layer "
                             "with dabs of color there, or another {voronoi-style~colors}."));
      plan->writes_alpha = TRUE;
      if (own->fill_walls && plan->destination == DT_DESTINATION_NEW_LAYER)
        plan->destination = DT_DESTINATION_LAYER_BELOW;
    }

  return dt_settings_to_options (settings, &options, error) && dt_geodesic_check (&options, error);
}

static DtRaster *
compute (DtRun *run, GError **error)
{
  DtRaster *raster = dt_geodesic_solve (run, NULL, error);

  if (raster && run->settings->painting.values != DT_VALUES_SCALED)
    for (gsize i = 0, n = dt_feature_map_count_pixels (raster->features); i < n; i++)
      raster->values[i] = isnan (raster->values[i]) ? DT_NO_WAY : raster->values[i];

  return raster;
}

static gboolean
trace (DtRun *run, GError **error)
{
  g_autoptr (DtRaster) raster = NULL;

  if (!dt_geodesic_has_end ((const Settings *) run->settings))
    return dt_refuse (error, _ ("The shortest path needs an end. Set {end-x} and {end-y}."));

  raster = compute (run, error);
  return raster != NULL;
}

const DtJob dt_geodesic_job = {
  .name = "geodesic",
  .title = N_ ("Distance Around Obstacles"),
  .blurb = N_ ("Find the geodesic distance and the shortest paths around walls or over terrain, or "
               "trace a line in a photograph"),
  .help =
    N_ ("The features are the walls; with invert, they are the room. Measures the shortest "
        "path from the sources, or from the start, to each pixel. A path may touch a wall, but "
        "never crosses one or slips between two corners. In plain numbers, walls and pixels "
        "that no path reaches are −1. If there is an end, the path to it is added as a GIMP path. "
        "The destination “selection” selects what the paths reach within max-distance. The "
        "call fails if no source lies off the walls. With a terrain, each length is weighted by "
        "the cost of the pixels that it crosses. For a dark or a light line, “length” is the plain "
        "length."),
  .menu_label = N_ ("Distance _Around Obstacles (Geodesic)…"),
  .submenu = DT_MENU_MEASURING,
  .settings =
    (const DtSetting *const[]) {
      &dt_setting_detected_features,
      &dt_setting_threshold,
      &dt_setting_feature_values,
      &dt_setting_invert,
      &dt_setting_connectivity,
      &sources,
      &start_x,
      &start_y,
      &end_x,
      &end_y,
      &dt_setting_metric,
      &dt_setting_mask_size,
      &dt_setting_weights,
      &output,
      &dt_setting_voronoi_style,
      &dt_setting_max_distance,
      &close_gaps,
      &fill_walls,
      &dt_setting_values,
      &dt_setting_palette,
      &dt_setting_band_width,
      &dt_setting_spacing_x,
      &dt_setting_spacing_y,
      &dt_setting_unit,
      &destination,
      DT_REFINING_SETTINGS,
      &terrain,
      &black_cost,
      &diagonal,
      NULL,
    },
  .settings_size = sizeof (Settings),
  .result = DT_RESULT_RASTER,
  .returns =
    (const DtColumn[]) {
      [DT_GEODESIC_LENGTH] = { "length", N_ ("Length of the path"),
                               N_ ("The length of the shortest path to the end, or −1 if there is "
                                   "no end or no path to it") },
      { "path", NULL, N_ ("That path as a GIMP path, or none"), DT_COLUMN_PATH },
      { 0 },
    },
  .plan = make_plan,
  .compute = compute,
  .trace = trace,
};
