/* From options to solvers: draws the seeds, and runs the algorithm on each side. */

#include "map.h"

#include "algorithms.h"

/* Clears the options that a kind of map has no use for. */
static DtOptions
options_for_kind (const DtOptions *given, DtMapKind kind)
{
  DtOptions options = *given;

  if (kind != DT_MAP_VORONOI)
    options.ties = DT_TIES_FIRST;
  if (kind == DT_MAP_ERROR)
    options.max_distance = 0;
  if (kind == DT_MAP_NEAREST || kind == DT_MAP_VORONOI)
    {
      options.zero_at = DT_ZERO_AT_FEATURES;
      options.units = DT_UNITS_LENGTH;
    }

  return options;
}

static float
value_of_length (const DtMap *map, double length)
{
  return (float) (map->options.units == DT_UNITS_SQUARED ? length * length : length * map->gain);
}

/* Sets the map's constants, and returns the problem but for its seeds. */
static DtProblem
plan (DtMap *map)
{
  const DtOptions *options = &map->options;
  gboolean at_edge = options->zero_at == DT_ZERO_AT_EDGE;
  DtProblem problem = {
    .metric = options->metric,
    .mask_size = options->mask_size,
    .spacing_x = options->spacing_x,
    .spacing_y = options->spacing_y,
  };
  const DtMask *mask = &problem.mask;

  dt_mask_from_options (options, &problem.mask, NULL);

  map->n_sides = at_edge ? 2 : 1;
  map->needs_nearest = map->kind == DT_MAP_NEAREST || map->kind == DT_MAP_VORONOI ||
                       (at_edge && !dt_options_are_square (options));
  map->gain = 1;
  map->half_step = 0.5;
  if (mask->n_steps > 0)
    {
      map->half_step *= mask->steps[0].weight / (mask->divisor * options->spacing_x);
      if (options->units == DT_UNITS_MASK && dt_options_are_square (options))
        map->gain = rint (mask->divisor * options->spacing_x);
    }

  map->far = value_of_length (map, map->picture.width * options->spacing_x +
                                     map->picture.height * options->spacing_y);
  map->limit = options->max_distance > 0 ? value_of_length (map, options->max_distance) : INFINITY;

  /* At the edge, half a step comes off before the square is taken. */
  problem.squared = options->units == DT_UNITS_SQUARED && !at_edge;
  problem.gain = map->gain;
  problem.only_nearest = map->kind == DT_MAP_NEAREST && isinf (map->limit);
  problem.key = map->needs_nearest ? DT_KEY_POSITION : DT_KEY_NONE;
  return problem;
}

static gboolean
solve_side (DtMap *map, DtProblem problem, int side, const DtControl *control, GError **error)
{
  DtControl drawing = dt_control_part (control, 0, 0.02);

  if (!dt_padding_draw_seeds (&map->padding, &map->picture,
                              dt_seed_rule (map->options.zero_at, side == DT_SIDE_INSIDE), &drawing,
                              &problem.seeds, &map->seeds[side], error))
    return FALSE;

  if (dt_picture_is_blank (&problem.seeds))
    return TRUE;

  problem.control = dt_control_part (control, 0.02, 1);
  problem.sites = map->options.ties == DT_TIES_MARK ? map->sites : NULL;
  map->solvers[side] = dt_algorithm_solve (dt_algorithm_for (&map->options, NULL), &problem, error);
  return map->solvers[side] != NULL;
}

gboolean
dt_map_turn_into_error (DtMap *map, const DtControl *control, GError **error)
{
  DtOptions exact = map->options;

  exact.metric = DT_METRIC_EUCLIDEAN;
  exact.algorithm = NULL;
  exact.control = *control;
  map->kind = DT_MAP_ERROR;
  map->exact = dt_map_new (&map->picture, &exact, DT_MAP_DISTANCE, error);
  return map->exact != NULL;
}

DtMap *
dt_map_new (const DtPicture *picture, const DtOptions *options, DtMapKind kind, GError **error)
{
  g_autoptr (DtMap) map = NULL;
  DtOptions used;
  DtControl control;
  DtProblem problem;

  g_return_val_if_fail (picture && options && (guint) kind <= DT_MAP_ERROR, NULL);

  used = options_for_kind (options, kind);
  if (!dt_picture_check (picture, error) || !dt_options_check (&used, error))
    return NULL;

  if (!(map = dt_alloc_zeroed (1, sizeof *map, error)))
    return NULL;

  map->kind = kind;
  map->picture = *picture;
  map->options = used;
  map->padding = dt_padding_new (picture->width, picture->height, used.outside,
                                 used.zero_at != DT_ZERO_AT_FEATURES);
  problem = plan (map);

  control = dt_control_part (&used.control, 0, 0.05);
  if (kind == DT_MAP_ERROR && !dt_map_turn_into_error (map, &control, error))
    return NULL;
  if (kind == DT_MAP_VORONOI &&
      !(map->sites = dt_sites_new (picture, &map->padding, used.sites, &control, error)))
    return NULL;

  for (int side = 0; side < map->n_sides; side++)
    {
      double share = 0.95 / map->n_sides;

      control = dt_control_part (&used.control, 0.05 + side * share, 0.05 + (side + 1) * share);
      if (!solve_side (map, problem, side, &control, error))
        return NULL;
    }

  return g_steal_pointer (&map);
}

void
dt_map_free (DtMap *map)
{
  if (!map)
    return;

  for (int side = 0; side < DT_N_SIDES; side++)
    {
      dt_solver_free (map->solvers[side]);
      g_free (map->seeds[side]);
    }
  dt_sites_free (map->sites);
  dt_map_free (map->exact);
  g_free (map);
}

gboolean
dt_map_is_empty (const DtMap *map)
{
  return !map->solvers[0] || !map->solvers[map->n_sides - 1];
}

guint32
dt_map_count_sites (const DtMap *map)
{
  return map->sites ? map->sites->count : 0;
}
