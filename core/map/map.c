/* Makes solvers from options. It draws the seeds, and runs the algorithm on each side. */

#include "map.h"

#include "algorithms.h"
#include "core/metric/weights.h"
#include "core/kernels/kernels.h"
#include "core/solver/half-grid.h"
#include "core/solver/label-padding.h"
#include "core/solver/wrapped-ties.h"
#include "options.h"

static float
value_of_length (const DtMap *map, double length)
{
  return (float) (map->options.units == DT_UNITS_SQUARED ? length * length : length * map->gain);
}

static gboolean
has_edge_rule (const DtMap *map, DtEdgeRule rule)
{
  DtEdgeRule used = map->input.edge_rule;

  if (used == DT_EDGE_BY_SPACING)
    used = dt_options_are_square (&map->options) ? DT_EDGE_HALF_STEP : DT_EDGE_BOXES;

  return map->options.zero_at == DT_ZERO_AT_EDGE && used == rule;
}

/* Sets the map's constants, and returns the problem without its seeds. */
static DtProblem
plan (DtMap *map)
{
  const DtOptions *options = &map->options;
  DtProblem problem = {
    .metric = options->metric,
    .zigzags = dt_options_zigzag (options),
    .mask_size = options->mask_size,
    .spacing_x = options->spacing_x,
    .spacing_y = options->spacing_y,
  };

  dt_mask_from_options (options, &problem.mask, NULL);

  map->n_sides = options->zero_at == DT_ZERO_AT_EDGE && !has_edge_rule (map, DT_EDGE_BOXES) ? 2 : 1;
  map->needs_nearest = map->kind == DT_MAP_NEAREST || map->kind == DT_MAP_VORONOI;
  map->gain = 1;
  if (problem.mask.n_steps > 0 && options->units == DT_UNITS_MASK &&
      dt_options_are_square (options))
    map->gain = rint (problem.mask.divisor * options->spacing_x);

  if (has_edge_rule (map, DT_EDGE_HALF_STEP))
    map->half_step =
      (float) (0.5 * map->gain *
               (problem.mask.n_steps > 0 ? problem.mask.steps[0].weight / problem.mask.divisor
                                         : options->spacing_x));

  map->far = value_of_length (map, map->picture.width * options->spacing_x +
                                     map->picture.height * options->spacing_y);
  map->limit = options->max_distance > 0 ? value_of_length (map, options->max_distance) : INFINITY;

  /* The half step has to come off before the square is taken, so the reader takes the square. */
  problem.squared = options->units == DT_UNITS_SQUARED && map->half_step == 0;
  problem.gain = map->gain;
  problem.only_nearest = map->kind == DT_MAP_NEAREST && isinf (map->limit);
  problem.key = map->needs_nearest ? DT_KEY_POSITION : DT_KEY_NONE;
  return problem;
}

/* Draws one side's seeds, and gives the problem the labels if its distances depend on them. */
static gboolean
draw_side (DtMap *map, int side, const DtControl *whole, DtProblem *problem, GError **error)
{
  const DtLabelPicture *labels = &map->input.labels;
  gboolean inside = map->input.side == DT_LABELS_INSIDE;
  DtSeedRule rule = dt_seed_rule (map->options.zero_at, side == DT_SIDE_INSIDE);
  DtControl control = dt_control_part (whole, 0, 0.5);

  if (!dt_padding_draw_seeds (&map->padding, &map->picture, rule, &control, &problem->seeds,
                              &map->seeds[side], error))
    return FALSE;
  if (!labels->values)
    return TRUE;

  control = dt_control_part (whole, 0.5, 1);
  if (rule != DT_SEEDS_FEATURES && rule != DT_SEEDS_BACKGROUND)
    return dt_padding_add_contacts (&map->padding, labels, rule == DT_SEEDS_BORDER_8, &control,
                                    map->seeds[side], error);

  /* Seen from the background, all the objects are alike. */
  if (rule != (inside ? DT_SEEDS_FEATURES : DT_SEEDS_BACKGROUND) &&
      !has_edge_rule (map, DT_EDGE_BOXES))
    return TRUE;

  return dt_padding_copy_labels (&map->padding, labels,
                                 map->options.outside ==
                                   (inside ? DT_OUTSIDE_FEATURE : DT_OUTSIDE_BACKGROUND),
                                 &control, &problem->labels, &map->padded_labels, error);
}

/* Replaces the problem's seeds and labels with the edge between them on the half grid. */
static gboolean
draw_boxes (DtMap *map, const DtControl *control, DtProblem *problem, GError **error)
{
  g_autofree guint8 *whole_pixels = g_steal_pointer (&map->seeds[0]);
  g_autofree guint32 *padded_labels = g_steal_pointer (&map->padded_labels);
  DtProblem given = *problem;

  problem->labels.values = NULL;
  return dt_half_grid_draw (&given.seeds, &given.labels, control, &problem->seeds, &map->seeds[0],
                            error);
}

static gboolean
solve_side (DtMap *map, DtProblem problem, int side, const DtControl *control, GError **error)
{
  const DtAlgorithmRow *algorithm = dt_algorithm_for (&map->options, NULL);
  gboolean to_boxes = has_edge_rule (map, DT_EDGE_BOXES);
  DtControl drawing = dt_control_part (control, 0, 0.02);
  DtControl refining = dt_control_part (control, 0.02, 0.04);
  DtSolver *solver;

  if (!draw_side (map, side, &drawing, &problem, error) ||
      (to_boxes && !draw_boxes (map, &refining, &problem, error)))
    return FALSE;

  if (problem.labels.values && dt_labels_are_uniform (&problem.labels))
    problem.labels.values = NULL;
  if (!problem.labels.values && dt_picture_is_blank (&problem.seeds))
    return TRUE;

  problem.control = dt_control_part (control, 0.04, 1);
  problem.sites = map->options.ties == DT_TIES_MARK ? map->sites : NULL;
  solver = to_boxes ? dt_solve_on_half_grid (algorithm->solve, &problem, error)
                    : dt_algorithm_solve (algorithm, &problem, error);
  if (solver && map->needs_nearest)
    solver = dt_settle_wrapped_ties (solver, &problem, &map->padding, error);

  map->solvers[side] = solver;
  return solver != NULL;
}

gboolean
dt_map_turn_into_error (DtMap *map, const DtControl *control, GError **error)
{
  DtOptions exact = map->options;

  exact.metric = DT_METRIC_EUCLIDEAN;
  exact.algorithm = NULL;
  exact.control = *control;
  map->kind = DT_MAP_ERROR;
  map->exact = dt_map_build (&map->input, &exact, DT_MAP_DISTANCE, error);
  return map->exact != NULL;
}

static void
find_features_in_row (int y, int worker, gpointer data)
{
  const DtMap *map = data;
  const guint32 *labels = dt_labels_row (&map->input.labels, y);
  int width = map->picture.width;
  guint8 *features = map->features + (gsize) y * width;

  dt_kernels ()->find_features (labels, width, map->input.side == DT_LABELS_INSIDE, features);
}

static gboolean
find_features (DtMap *map, const DtControl *control, GError **error)
{
  int width = map->input.labels.width;
  int height = map->input.labels.height;

  map->features = dt_alloc (height, width, error);
  map->picture = (DtPicture) { map->features, width, height, width };
  return map->features &&
         dt_parallel_rows (control, width, height, find_features_in_row, map, error);
}

static DtSites *
find_sites (const DtMap *map, const DtControl *control, GError **error)
{
  if (map->input.labels.values)
    return dt_sites_new_for_labels (&map->input.labels, &map->padding, control, error);

  return dt_sites_new (&map->picture, &map->padding, map->options.sites, control, error);
}

DtMap *
dt_map_build (const DtMapInput *input, const DtOptions *options, DtMapKind kind, GError **error)
{
  DtOptions used = dt_options_for_kind (options, kind);
  DtControl control = dt_control_part (&used.control, 0, 0.01);
  g_autoptr (DtMap) map = NULL;
  DtProblem problem;

  if (!dt_options_check (&used, error) || !(map = dt_alloc_zeroed (1, sizeof *map, error)))
    return NULL;

  *map = (DtMap) { kind, *input, input->picture, used };
  if (input->labels.values && !find_features (map, &control, error))
    return NULL;

  map->padding = dt_padding_new (map->picture.width, map->picture.height, &used);
  problem = plan (map);

  control = dt_control_part (&used.control, 0.01, 0.05);
  if (kind == DT_MAP_ERROR && !dt_map_turn_into_error (map, &control, error))
    return NULL;
  if (kind == DT_MAP_VORONOI && !(map->sites = find_sites (map, &control, error)))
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

DtMap *
dt_map_new (const DtPicture *picture, const DtOptions *options, DtMapKind kind, GError **error)
{
  if (!DT_REQUIRE (picture && options && (guint) kind <= DT_MAP_ERROR, error) ||
      !dt_picture_check (picture, error))
    return NULL;

  return dt_map_build (&(DtMapInput) { *picture }, options, kind, error);
}

DtMap *
dt_map_new_for_labels (const DtLabelPicture *labels, DtLabelSide side, const DtOptions *options,
                       DtMapKind kind, GError **error)
{
  if (!DT_REQUIRE (labels, error) || !dt_label_picture_check (labels, error) ||
      !dt_labels_check (side, options, kind, error))
    return NULL;

  return dt_map_build (&(DtMapInput) { .labels = *labels, side }, options, kind, error);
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
  g_free (map->features);
  g_free (map->padded_labels);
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
  return map->sites ? map->sites->groups.count : 0;
}

guint32
dt_map_largest_label (const DtMap *map)
{
  return map->sites ? map->sites->largest_label : 0;
}
