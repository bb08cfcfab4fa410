/* The entry points for paths around walls. They check the input, mark the walls and the sources in
 * the array of distances, let one of the three methods in terrain.h fill that array, and then apply
 * the limit, the tiles and the units. */

#include "core/metric/metrics.h"
#include "gaps.h"
#include "tiles.h"

gboolean
dt_geodesic_check (const DtOptions *options, GError **error)
{
  if (!dt_options_check (options, error))
    return FALSE;

  if (dt_algorithm_find (options->algorithm) != dt_algorithm_get (0) ||
      options->zero_at != DT_ZERO_AT_FEATURES || options->outside != DT_OUTSIDE_IGNORE ||
      options->ties != DT_TIES_FIRST)
    return dt_refuse (error, _ ("Around walls there is no choice of algorithm, zero, outside or "
                                "ties. Leave those options at their defaults."));

  if (options->metric == DT_METRIC_CHESSBOARD && !dt_options_are_square (options))
    return dt_refuse (
      error,
      _ ("The metric {metric:%s} is defined for square pixels only. Make {spacing-x} and "
         "{spacing-y} equal, or use {metric=euclidean} or {metric=chamfer}."),
      dt_metric_name (options->metric));

  return TRUE;
}

static gboolean
check_point (const DtPicture *walls, DtPoint point, GError **error)
{
  return ((guint) point.x < (guint) walls->width && (guint) point.y < (guint) walls->height) ||
         dt_refuse (error,
                    _ ("The point (%d, %d) lies outside the picture. Choose one from (0, 0) to "
                       "(%d, %d)."),
                    point.x, point.y, walls->width - 1, walls->height - 1);
}

static gboolean
check_maze (const DtMaze *maze, GError **error)
{
  const DtPicture *walls = &maze->walls;
  const DtPicture *sources = maze->sources;
  const DtLabelPicture *labels = maze->labels;

  if (!dt_picture_check (walls, error) || !DT_REQUIRE (maze->close_gaps >= 0, error) ||
      (maze->end && !check_point (walls, *maze->end, error)))
    return FALSE;

  if (sources)
    return dt_picture_check (sources, error) &&
           DT_REQUIRE (sources->width == walls->width && sources->height == walls->height, error);
  if (labels)
    return dt_label_picture_check (labels, error) &&
           DT_REQUIRE (labels->width == walls->width && labels->height == walls->height, error);

  return check_point (walls, maze->start, error);
}

static gboolean
is_source (const DtMaze *maze, int x, int y)
{
  if (maze->sources)
    return dt_picture_row (maze->sources, y)[x] != 0;

  return maze->labels ? dt_labels_row (maze->labels, y)[x] != 0
                      : x == maze->start.x && y == maze->start.y;
}

/* Opens the pixels of one @kind of ground that no path has reached, and closes all others. So those
 * that have been reached become seeds. Without a @ground, the rooms are all that is no wall. */
static void
open_ground (DtTerrain *terrain, const DtMaze *maze, const guint8 *ground, guint8 kind,
             gboolean is_first, DtMazeMap *map)
{
  int width = terrain->width;

  terrain->n_waiting = terrain->n_reached = 0;
  for (int y = 0; y < terrain->height; y++)
    {
      gsize start = dt_terrain_index (terrain, 0, y);
      const guint8 *kinds = ground ? ground + start : dt_picture_row (&maze->walls, y);
      float *restrict distance = terrain->distance + start;
      int n_open = 0;

      for (int x = 0; x < width; x++)
        {
          float held = is_first ? INFINITY : fabsf (distance[x]);
          int opens = (kinds[x] == kind) & (held == INFINITY);

          distance[x] = opens ? INFINITY : -held;
          n_open += opens;
        }
      terrain->n_waiting += n_open;

      for (int x = 0; x < width && (maze->sources || maze->labels || y == maze->start.y); x++)
        if (is_source (maze, x, y) && distance[x] == INFINITY)
          {
            distance[x] = 0;
            map->n_sources++;
            if (terrain->origins)
              terrain->origins[start + x] = dt_terrain_origin (terrain, x, y);
            if (terrain->ways && terrain->ways->to_pixel)
              terrain->ways->to_pixel[start + x] = 2 * (start + x);
          }
    }
}

/* The paths fill the rooms, with the gaps shut. Then they go on into the gaps, but not out of them
 * again. Only a start that lies in a gap is let out of it, in a stage before those two. */
static gboolean
spread (DtTerrain *terrain, const DtMaze *maze, const guint8 *ground, const DtOptions *options,
        const DtMask *mask, DtMazeMap *map, GError **error)
{
  static const guint8 kinds[] = { DT_GROUND_NARROW, DT_GROUND_ROOM, DT_GROUND_NARROW };
  static const double shares[] = { 0, 0.02, 0.85, 1 };
  DtControl control = terrain->control;
  gboolean starts_in_gap =
    ground && !maze->sources && !maze->labels &&
    ground[dt_terrain_index (terrain, maze->start.x, maze->start.y)] == DT_GROUND_NARROW;
  int first = starts_in_gap ? 0 : 1;

  for (int stage = first; stage < (ground ? 3 : 2); stage++)
    {
      if (ground)
        terrain->control = dt_control_part (&control, shares[stage], shares[stage + 1]);

      open_ground (terrain, maze, ground, kinds[stage], stage == first, map);
      if (!(terrain->travel.costs
              ? dt_spread_front (terrain, options->spacing_x, options->spacing_y, error)
            : mask->n_steps > 0
              ? dt_spread_steps (terrain, mask, error)
              : dt_spread_beams (terrain, options->spacing_x, options->spacing_y, error)))
        return FALSE;
    }

  return TRUE;
}

/* Leaves lengths and DT_NO_WAY in the terrain, and applies the limit. */
static void
settle (const DtTerrain *terrain, const DtMaze *maze, double limit, DtMazeMap *map)
{
  float longest = limit > 0 ? (float) MIN (limit, FLT_MAX) : FLT_MAX;
  int width = terrain->width;

  map->length = DT_NO_WAY;
  if (maze->end &&
      isfinite (terrain->distance[dt_terrain_index (terrain, maze->end->x, maze->end->y)]))
    map->length = fabsf (terrain->distance[dt_terrain_index (terrain, maze->end->x, maze->end->y)]);

  for (int y = 0; y < terrain->height; y++)
    {
      gsize start = dt_terrain_index (terrain, 0, y);
      const guint8 *walls = dt_picture_row (&maze->walls, y);
      float *restrict distance = terrain->distance + start;
      int n_cut_off = 0;

      for (int x = 0; terrain->origins && x < width; x++)
        if (fabsf (distance[x]) > longest)
          terrain->origins[start + x] = 0;

      for (int x = 0; x < width; x++)
        {
          float length = fabsf (distance[x]);

          n_cut_off += (length == INFINITY) & !walls[x];
          distance[x] = length == INFINITY ? DT_NO_WAY : MIN (length, longest);
        }
      map->n_cut_off += n_cut_off;
    }
}

static void
apply_units (const DtTerrain *terrain, const DtOptions *options, const DtMask *mask)
{
  gboolean has_sums = options->units == DT_UNITS_MASK && dt_options_are_square (options);
  double gain = has_sums && mask->n_steps > 0 ? rint (mask->divisor * options->spacing_x) : 1;
  float limit = (float) options->max_distance;

  if (options->units != DT_UNITS_SQUARED && gain == 1)
    return;

  /* A sum of whole weights was rounded when it became a length, and is made whole again. */
  for (float *value = terrain->distance; value < terrain->distance + dt_terrain_area (terrain);
       value++)
    if (*value > 0 && gain == 1)
      *value *= *value;
    else if (*value > 0)
      *value = (float) (*value == limit ? *value * gain
                                        : rint (*value * mask->divisor) * options->spacing_x);
}

static gboolean
solve (DtTerrain *terrain, const DtMaze *maze, const DtOptions *options, DtMazeMap *map,
       GError **error)
{
  const DtControl *control = &options->control;
  gboolean has_gaps = maze->close_gaps >= 1;
  double start = has_gaps ? 0.3 : 0;
  double end = terrain->origins ? 0.85 : 1;
  DtControl finding = dt_control_part (control, 0, start);
  g_autofree guint8 *ground = NULL;
  DtMask mask;

  if (!dt_mask_from_options (options, &mask, error) ||
      (has_gaps && !(ground = dt_find_gaps (&maze->walls, MIN (maze->close_gaps, DT_MAX_SIDE),
                                            &finding, error))))
    return FALSE;

  terrain->control = dt_control_part (control, start, end);
  if (!spread (terrain, maze, ground, options, &mask, map, error))
    return FALSE;

  settle (terrain, maze, options->max_distance, map);
  terrain->control = dt_control_part (control, end, 1);
  if (terrain->origins && !dt_lay_tiles (terrain, maze, ground, options->sites, map, error))
    return FALSE;

  apply_units (terrain, options, &mask);
  return dt_control_report (control, 1, error);
}

/* If all that is no wall has one cost, that is just a longer spacing, and the paths are exact. */
static void
fold_costs (DtTravel *travel, gsize n, DtOptions *options)
{
  float cost = INFINITY;

  for (gsize i = 0; i < n; i++)
    if (cost == INFINITY)
      cost = travel->costs[i];
    else if (travel->costs[i] != cost && travel->costs[i] != INFINITY)
      return;

  if (cost >= 1e-6f && cost <= 1e6f)
    {
      travel->costs = NULL;
      options->spacing_x *= cost;
      options->spacing_y *= cost;
    }
}

gboolean
dt_geodesic_travel (const DtMaze *maze, DtTravel travel, const DtOptions *options, DtMazeMap *map,
                    DtWays **ways, GError **error)
{
  g_autofree float *own_distance = NULL;
  g_autofree guint32 *own_origins = NULL;
  g_autoptr (DtWays) found = NULL;
  DtOptions folded;
  DtTerrain terrain;
  gsize n;

  if (!DT_REQUIRE (maze && options && map, error) || !check_maze (maze, error) ||
      !dt_geodesic_check (options, error) ||
      !DT_REQUIRE (
        !travel.costs || (options->metric == DT_METRIC_EUCLIDEAN && maze->close_gaps < 1), error))
    return FALSE;

  *map = (DtMazeMap) { map->distance, map->labels, map->nearest };
  n = dt_picture_area (&maze->walls);
  if ((!map->distance && !(own_distance = dt_alloc (n, sizeof (float), error))) ||
      (!map->labels && map->nearest && !(own_origins = dt_alloc (n, sizeof (guint32), error))))
    return FALSE;

  folded = *options;
  travel.diagonal = travel.diagonal && maze->close_gaps < 1;
  if (travel.costs)
    fold_costs (&travel, n, &folded);

  terrain = (DtTerrain) { maze->walls.width, maze->walls.height,
                          own_distance ? own_distance : map->distance,
                          own_origins ? own_origins : map->labels, .travel = travel };
  if (ways && !(terrain.ways = found =
                  travel.costs ? g_new0 (DtWays, 1)
                               : dt_ways_new (terrain.width, terrain.height,
                                              options->metric == DT_METRIC_EUCLIDEAN, error)))
    return FALSE;

  if (!solve (&terrain, maze, &folded, map, error))
    return FALSE;

  if (ways)
    *ways = g_steal_pointer (&found);
  return TRUE;
}

gboolean
dt_geodesic (const DtMaze *maze, const DtOptions *options, DtMazeMap *map, DtWays **ways,
             GError **error)
{
  return dt_geodesic_travel (maze, (DtTravel) { 0 }, options, map, ways, error);
}
