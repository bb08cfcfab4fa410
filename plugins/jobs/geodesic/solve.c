/* Reads the walls and the sources, has the core find the paths, and says what blocked them. */

#include "solve.h"

#include "ground.h"

#include "core/contour/xy.h"
#include "core/region/components.h"

/* A path over costs is fitted with curves that stay this near to it, in pixels. */
#define CURVE_TOLERANCE 0.4

void
dt_geodesic_paths_clear (DtGeodesicPaths *paths)
{
  dt_ways_free (paths->ways);
  g_free (paths->costs);
}

static DtXY *
follow (const DtWays *ways, DtPoint end, gsize *n, GError **error)
{
  DtXY *points = dt_alloc (*n = dt_ways_follow (ways, end, NULL, 0), sizeof *points, error);

  if (points)
    dt_ways_follow (ways, end, points, *n);
  return points;
}

gboolean
dt_lines_add_path (DtLines *lines, const DtWays *ways, DtPoint end, GError **error)
{
  gsize n;
  g_autofree DtXY *points = follow (ways, end, &n, error);

  return points && (dt_ways_are_curves (ways)
                      ? dt_lines_add_curve (lines, points, (int) n, FALSE, CURVE_TOLERANCE, error)
                      : dt_lines_add_polygon (lines, points, (int) n, FALSE, error));
}

/* Over a terrain, what the core has found is the path's cost. A line's costs mean nothing to the
 * user, so there the length takes their place. */
static gboolean
measure_path (DtRun *run, const DtWays *ways, DtPoint end, GError **error)
{
  const DtOptions *options = &run->settings->options;
  double length = 0;
  gsize n;
  g_autofree DtXY *points = follow (ways, end, &n, error);

  for (gsize i = 1; points && i < n; i++)
    {
      DtXY step = dt_xy_minus (points[i], points[i - 1]);

      length += hypot (step.x * options->spacing_x, step.y * options->spacing_y);
    }

  if (dt_geodesic_follows_lines ((const DtGeodesicSettings *) run->settings))
    run->figures[DT_GEODESIC_LENGTH] = length;
  else
    dt_notice_add_decision (
      &run->notice, _ ("Lengths are weighted by the costs. The path's plain length is %.6g."),
      length);
  return points != NULL;
}

/* What inverts or refines the walls has nothing to say about the sources. Nor can the selection
 * be both the walls and the sources. */
static DtFeatureMap *
read_sources (DtRun *run, GError **error)
{
  DtControl control = dt_run_next_step (run, 0.15);
  DtReading reading = run->settings->reading;
  g_autoptr (DtFeatureMap) sources = NULL;

  reading.invert = FALSE;
  reading.smoothing = reading.min_piece_area = reading.max_hole_area = 0;
  reading.method = DT_METHOD_DEFAULT;
  if (dt_reading_uses_selection (&reading))
    reading.features = DT_FEATURES_DETECT;

  if ((sources = dt_feature_map_new (run->other, &reading, &control, error)) && sources->is_blank)
    {
      dt_refuse (error, _ ("There is no source: {sources} has no shape over this layer. Paint a "
                           "dab on it, choose another layer, or change {features}."));
      return NULL;
    }

  if (sources && sources->notice.doubts)
    dt_notice_add_doubt (&run->notice, _ ("In {sources}: %s"), sources->notice.doubts);

  return g_steal_pointer (&sources);
}

static gboolean
is_wall (const DtMaze *maze, DtPoint at)
{
  return maze->walls.pixels[at.y * maze->walls.stride + at.x] != 0;
}

/* Offers diagonal steps if they would lead to the end, or else to more of a shape that the paths
 * are to stay in. */
static gboolean
offer_diagonal (DtRun *run, const DtMaze *maze, const float *distance, GError **error)
{
  DtControl control = dt_run_next_step (run, 0.1);
  g_auto (DtComponents) rooms = { 0 };
  g_autofree guint8 *is_reached = NULL;
  gboolean helps = FALSE;

  if (!dt_components_init (&rooms, &(DtRegion) { &maze->walls, .depth = 1, DT_REGION_BACKGROUND },
                           (DtAdjacency) { DT_CONNECTIVITY_8 }, &control, error) ||
      !(is_reached = dt_alloc_zeroed (rooms.count + 1, 1, error)))
    return FALSE;

  DT_FOR_RUNS (each, &rooms.runs)
    is_reached[rooms.of_run[each.number]] |=
      distance[(gsize) each.row * maze->walls.width + each.left] != DT_NO_WAY;

  if (maze->end)
    helps = is_reached[dt_components_at (&rooms, maze->end->x, maze->end->y)];
  else
    DT_FOR_RUNS (each, &rooms.runs)
      helps |= is_reached[rooms.of_run[each.number]] &&
               distance[(gsize) each.row * maze->walls.width + each.left] == DT_NO_WAY;

  if (helps)
    dt_notice_add_doubt (&run->notice, _ ("The paths stop where pixels touch only at a corner. To "
                                          "let them go on, turn on {diagonal=true}."));
  return TRUE;
}

static gboolean
report (DtRun *run, const DtMaze *maze, const DtMazeMap *map, GError **error)
{
  const DtGeodesicSettings *settings = (const DtGeodesicSettings *) run->settings;
  const char *other_way = run->settings->reading.invert ? "false" : "true";
  gboolean is_cut_off = maze->end ? map->length == DT_NO_WAY && !is_wall (maze, *maze->end)
                                  : map->n_cut_off > 0 && run->settings->reading.invert;

  if (map->n_sources == 0 && settings->terrain != DT_TERRAIN_WALLS)
    return dt_refuse (error,
                      _ ("The paths would begin on a pixel that is clear, negative or has no "
                         "value. Such pixels are walls. Move the start or the sources."));
  if (map->n_sources == 0 && run->other)
    return dt_refuse (error,
                      _ ("There is no source: all of {sources} lies on the walls. Choose another "
                         "layer, or switch {invert=%s} to swap walls and room."),
                      other_way);
  if (map->n_sources == 0)
    return dt_refuse (error,
                      _ ("The start (%d, %d) lies on a wall. Move it, or switch {invert=%s} to "
                         "swap walls and room."),
                      settings->start.x, settings->start.y, other_way);

  if (maze->end && is_wall (maze, *maze->end))
    dt_notice_add_doubt (&run->notice,
                         _ ("The end (%d, %d) lies on a wall, so no path leads to it."),
                         settings->end.x, settings->end.y);
  else if (maze->end && map->length == DT_NO_WAY)
    dt_notice_add_doubt (&run->notice, _ ("The end (%d, %d) cannot be reached: walls shut it off."),
                         settings->end.x, settings->end.y);

  if (map->n_cut_off > 0)
    dt_notice_add_decision (&run->notice, _ ("Pixels that the walls shut off: %.0f."),
                            (double) map->n_cut_off);

  run->figures[DT_GEODESIC_LENGTH] = map->length;
  return !is_cut_off || settings->diagonal || maze->close_gaps >= 1 ||
         offer_diagonal (run, maze, map->distance, error);
}

/* Makes room for just those results that will be painted or selected. */
static DtRaster *
make_raster (const DtRun *run, DtFeatureMap *features, GError **error)
{
  const DtSettings *settings = run->settings;
  DtVoronoiStyle style = settings->painting.style;
  gboolean has_tiles = settings->output == DT_OUTPUT_VORONOI;
  gsize n = dt_feature_map_count_pixels (features);
  g_autoptr (DtRaster) raster = dt_raster_new (features, error);

  if (!raster)
    return NULL;

  raster->colors = run->other ? dt_source_ref (run->other) : NULL;
  if ((has_tiles || settings->destination == DT_DESTINATION_SELECTION) &&
      !(raster->labels = dt_alloc (n, sizeof (guint32), error)))
    return NULL;
  if (has_tiles && (style == DT_STYLE_SOURCE || style == DT_STYLE_OFFSETS) &&
      !(raster->nearest = dt_alloc (n, sizeof (DtPoint), error)))
    return NULL;

  return g_steal_pointer (&raster);
}

static DtRaster *
solve (DtRun *run, const DtMaze *maze, DtFeatureMap *features, DtGeodesicPaths *paths,
       gboolean keeps_paths, GError **error)
{
  const DtGeodesicSettings *settings = (const DtGeodesicSettings *) run->settings;
  g_autoptr (DtRaster) raster = make_raster (run, features, error);
  gsize n = dt_feature_map_count_pixels (features);
  DtOptions options;
  DtMazeMap map;

  if (!raster || !dt_run_get_options (run, 0.8, &options, error))
    return NULL;

  map = (DtMazeMap) { raster->values, raster->labels, raster->nearest };
  if (!dt_geodesic_travel (maze, (DtTravel) { paths->costs, settings->diagonal }, &options, &map,
                           keeps_paths || maze->end ? &paths->ways : NULL, error) ||
      !report (run, maze, &map, error) ||
      (maze->end && !dt_lines_add_path (&run->lines, paths->ways, *maze->end, error)) ||
      (maze->end && paths->costs && map.length >= 0 &&
       !measure_path (run, paths->ways, *maze->end, error)))
    return NULL;

  /* All numbers but 0 are selected. */
  if (run->settings->destination == DT_DESTINATION_SELECTION)
    for (gsize i = 0; i < n; i++)
      raster->values[i] = raster->labels[i] != 0;
  for (gsize i = 0; i < n; i++)
    raster->values[i] = raster->values[i] == DT_NO_WAY ? NAN : raster->values[i];

  raster->n_sites = map.n_sites;
  raster->largest_label = map.largest_label;
  return g_steal_pointer (&raster);
}

DtRaster *
dt_geodesic_solve (DtRun *run, DtGeodesicPaths *paths, GError **error)
{
  const DtGeodesicSettings *settings = (const DtGeodesicSettings *) run->settings;
  g_auto (DtGeodesicPaths) own = { 0 };
  DtGeodesicPaths *found = paths ? paths : &own;
  g_autoptr (DtFeatureMap) walls = dt_geodesic_read_ground (run, &found->costs, error);
  g_autoptr (DtFeatureMap) sources = NULL;
  DtPoint end = dt_source_from_layer (run->source, settings->end);
  DtLabelPicture labels;
  DtMaze maze = {
    .start = dt_source_from_layer (run->source, settings->start),
    .end = dt_geodesic_has_end (settings) ? &end : NULL,
    .close_gaps = settings->terrain == DT_TERRAIN_WALLS ? settings->close_gaps : 0,
    .fill_walls = settings->fill_walls && settings->shared.output == DT_OUTPUT_VORONOI,
  };

  if (!walls || (run->other && !(sources = read_sources (run, error))))
    return NULL;

  if (!maze.end && (settings->end.x >= 0 || settings->end.y >= 0))
    dt_notice_add_doubt (&run->notice,
                         _ ("There is no end until both {end-x} and {end-y} are set."));

  maze.walls = walls->picture;
  if (sources && sources->labels)
    {
      labels = dt_feature_map_get_labels (sources, 0);
      maze.labels = &labels;
    }
  else if (sources)
    maze.sources = &sources->picture;

  return solve (run, &maze, sources ? sources : walls, found, paths != NULL, error);
}
