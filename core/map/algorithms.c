/* This is the one table of algorithms. Dialogs, procedures, the comparison and the tests read
 * it. */

#include "algorithms.h"

#include "core/metric/metrics.h"
#include "core/solver/column-keys.h"
#include "core/solver/ties.h"
#include "core/study/study.h"
#include "core/tuned/tuned.h"

#define METRIC(name) (1u << DT_METRIC_##name)
#define EUCLIDEAN METRIC (EUCLIDEAN)
#define ALL_METRICS (2 * METRIC (CUSTOM) - 1)
#define MASKS (ALL_METRICS & ~EUCLIDEAN)
#define FIRES (METRIC (CITY_BLOCK) | METRIC (CHESSBOARD) | METRIC (OCTAGONAL))
#define ANYTHING (DT_CAN_SPACE_UNEQUALLY | DT_CAN_MARK_TIES)

static DtSolver *
solve_auto (const DtProblem *problem, GError **error)
{
  if (problem->mask.n_steps > 0)
    return (problem->zigzags ? dt_solve_dijkstra : dt_solve_chamfer) (problem, error);

  return problem->labels.values ? dt_solve_label_runs (problem, error)
                                : dt_solve_separable (problem, error);
}

/* Add rows at the end: scripts may know a row by its number. */
/* clang-format off */
static const DtAlgorithmRow algorithms[] = {
  { { "auto", N_ ("Automatic (fastest)"), "",
      ALL_METRICS, .exact = TRUE },
    solve_auto, ANYTHING, { 2 } },
  { { "two-pass", N_ ("Two passes"), "Borgefors 1986",
      MASKS, .exact = TRUE, .traced = TRUE },
    dt_solve_two_pass, ANYTHING, { 60 } },
  { { "parallel", N_ ("Parallel iteration"), "Borgefors 1986",
      MASKS, .exact = TRUE, .traced = TRUE },
    dt_solve_parallel, ANYTHING, { 60, 15 } },
  { { "dijkstra", N_ ("Ordered propagation (Dijkstra)"), "Grevera 2007",
      MASKS, .exact = TRUE, .traced = TRUE },
    dt_solve_dijkstra, ANYTHING, { 130 } },
  { { "grassfire", N_ ("Grassfire"), "Bailey 2004",
      FIRES, .exact = TRUE, .traced = TRUE },
    dt_solve_grassfire, DT_CAN_MARK_TIES, { 50 } },
  { { "bailey", N_ ("Row and column scans"), "Bailey 2004",
      EUCLIDEAN, .exact = TRUE, .traced = TRUE },
    dt_solve_bailey, ANYTHING, { 40 } },
  { { "simple", N_ ("Simple"), "Grevera 2007",
      EUCLIDEAN, .exact = TRUE, .traced = TRUE },
    dt_solve_simple, ANYTHING, { 10, .each_pixel = 0.6 } },
  { { "simple-list", N_ ("SimpleList"), "Grevera 2007",
      EUCLIDEAN, .exact = TRUE, .traced = TRUE },
    dt_solve_simple_list, ANYTHING, { 10, .each_seed = 2 } },
  { { "yamada", N_ ("Parallel vectors"), "Yamada 1984",
      EUCLIDEAN, .exact = TRUE, .traced = TRUE },
    dt_solve_yamada, ANYTHING, { 60, 8 } },
  { { "dijkstra-vectors", N_ ("DijkstraVectors"), "Grevera 2007",
      EUCLIDEAN, .exact = TRUE, .traced = TRUE },
    dt_solve_dijkstra_vectors, ANYTHING, { 500 } },
  { { "csed-exact", N_ ("CSED, error-free"), "Ragnemalm 1992",
      EUCLIDEAN, .exact = TRUE, .traced = TRUE },
    dt_solve_csed_exact, ANYTHING, { 50 } },
  { { "sed-4", N_ ("4SED"), "Danielsson 1980",
      EUCLIDEAN, .traced = TRUE },
    dt_solve_sed_4, DT_CAN_SPACE_UNEQUALLY, { 60 } },
  { { "sed-8", N_ ("8SED"), "Danielsson 1980",
      EUCLIDEAN, .traced = TRUE },
    dt_solve_sed_8, DT_CAN_SPACE_UNEQUALLY, { 70 } },
  { { "sed-8-improved", N_ ("8SED, improved"), "Grevera 2007",
      EUCLIDEAN, .traced = TRUE },
    dt_solve_sed_8_improved, DT_CAN_SPACE_UNEQUALLY, { 70 } },
  { { "dead-reckoning", N_ ("Dead reckoning"), "Grevera 2007",
      EUCLIDEAN, .uses_mask_size = TRUE, .traced = TRUE },
    dt_solve_dead_reckoning, DT_CAN_SPACE_UNEQUALLY, { 60 } },
  { { "dijkstra-dead-reckoning", N_ ("Dijkstra with dead reckoning"), "Grevera 2007",
      EUCLIDEAN, .traced = TRUE },
    dt_solve_dijkstra_dead_reckoning, DT_CAN_SPACE_UNEQUALLY, { 130 } },
  { { "csed", N_ ("CSED"), "Ragnemalm 1992",
      EUCLIDEAN, .traced = TRUE },
    dt_solve_csed, 0, { 50 } },
  { { "chamfer-lookup", N_ ("Look-up from 3-4"), "Forchhammer 1989",
      EUCLIDEAN, .traced = TRUE },
    dt_solve_chamfer_lookup, 0, { 40 } },
  { { "sed-4-grevera", N_ ("4SED, by sums"), "Grevera 2007",
      EUCLIDEAN, .traced = TRUE },
    dt_solve_sed_4_grevera, DT_CAN_SPACE_UNEQUALLY, { 60 } },
  { { "sed-8-grevera", N_ ("8SED, by sums"), "Grevera 2007",
      EUCLIDEAN, .traced = TRUE },
    dt_solve_sed_8_grevera, DT_CAN_SPACE_UNEQUALLY, { 70 } },
  { { "cone-erosion", N_ ("Gray erosion by a cone"), "Bailey 2004",
      EUCLIDEAN, .uses_mask_size = TRUE, .traced = TRUE },
    dt_solve_cone_erosion, DT_CAN_SPACE_UNEQUALLY, { 200, 15 } },
  { { "extended-propagation", N_ ("Extended propagation"), "Bailey 2004",
      EUCLIDEAN, .exact = TRUE, .traced = TRUE },
    dt_solve_extended_propagation, ANYTHING, { 300, 0.5 } },
  { { "meijster", N_ ("Lower envelope (Meijster)"), "Meijster, Roerdink and Hesselink 2000",
      EUCLIDEAN, .exact = TRUE, .traced = TRUE },
    dt_solve_meijster, ANYTHING, { 60 } },
  { { "saito", N_ ("Parabolas written ahead (Saito)"), "Saito and Toriwaki 1994",
      EUCLIDEAN, .exact = TRUE, .traced = TRUE },
    dt_solve_saito, ANYTHING, { 60, 0.2 } },
  { { "four-pass", N_ ("Four passes"), "Danielsson 1980",
      METRIC (OCTAGONAL), .exact = TRUE, .traced = TRUE },
    dt_solve_four_pass, DT_CAN_MARK_TIES, { 80 } },
};
/* clang-format on */

const DtAlgorithm *
dt_algorithm_get (int index)
{
  return index >= 0 && index < (int) G_N_ELEMENTS (algorithms) ? &algorithms[index].info : NULL;
}

static const DtAlgorithmRow *
find_row (const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (algorithms); i++)
    if (!name || g_str_equal (name, algorithms[i].info.name))
      return &algorithms[i];

  return NULL;
}

const DtAlgorithm *
dt_algorithm_find (const char *name)
{
  const DtAlgorithmRow *row = find_row (name);

  return row ? &row->info : NULL;
}

const DtAlgorithmRow *
dt_algorithm_for (const DtOptions *options, GError **error)
{
  const DtAlgorithmRow *row = find_row (options->algorithm);
  gboolean unequal = !dt_options_are_square (options);

  if (!row)
    dt_refuse (error, _ ("There is no algorithm “%s”. Use “auto”."), options->algorithm);
  else if (!(row->info.metrics & (1u << options->metric)))
    dt_refuse (error,
               _ ("The algorithm {algorithm:%s} does not compute the metric {metric:%s}. Change "
                  "one of them, or use the algorithm {algorithm=auto}."),
               row->info.name, dt_metric_name (options->metric));
  /* Chessboard distance between non-square pixels is not a sum of steps, so no mask can give it. */
  else if (unequal && (!(row->abilities & DT_CAN_SPACE_UNEQUALLY) ||
                       (options->metric == DT_METRIC_CHESSBOARD && row->solve != solve_auto)))
    dt_refuse (error,
               _ ("The algorithm {algorithm:%s} needs equal {spacing-x} and {spacing-y} for the "
                  "metric {metric:%s}. Make them equal, or use the algorithm {algorithm=auto}."),
               row->info.name, dt_metric_name (options->metric));
  else if (options->ties == DT_TIES_MARK && !(row->abilities & DT_CAN_MARK_TIES))
    dt_refuse (error,
               _ ("The algorithm {algorithm:%s} cannot find ties. Set {voronoi-ties} to "
                  "{voronoi-ties=first}, or use the algorithm {algorithm=auto}."),
               row->info.name);
  else
    return row;

  return NULL;
}

DtSolver *
dt_algorithm_solve (const DtAlgorithmRow *algorithm, const DtProblem *problem, GError **error)
{
  /* Only the tuned search for Euclidean distance finds ties by itself. */
  if (problem->sites && (problem->mask.n_steps > 0 || algorithm->solve != solve_auto))
    return dt_solve_with_ties (algorithm->solve, problem, error);

  return dt_solve_with_precise_sums (algorithm->solve, problem, error);
}

double
dt_estimate_seconds (const DtPicture *picture, const DtOptions *options)
{
  const DtAlgorithmRow *row = find_row (options->algorithm);
  gboolean wrap_x = dt_wraps_x (options->outside);
  gboolean wrap_y = dt_wraps_y (options->outside);
  double copies = (wrap_x ? 2 : 1) * (wrap_y ? 2 : 1);
  double pixels = copies * (double) dt_picture_area (picture);
  double seeds = 0;
  int n_runs = 1;

  if (!row)
    return 0;

  for (int y = 0; row->cost.each_seed > 0 && y < picture->height; y++)
    for (int x = 0; x < picture->width; x++)
      seeds += dt_picture_row (picture, y)[x] ? copies : 0;

  /* Zero at the edge takes a run for each side, or for non-square pixels one of four times the
   * size. */
  if (options->zero_at == DT_ZERO_AT_EDGE)
    n_runs = dt_options_are_square (options) ? 2 : 4;

  return 1e-9 * pixels * n_runs *
         (row->cost.each + row->cost.each_side * MAX (picture->width, picture->height) +
          row->cost.each_seed * seeds + row->cost.each_pixel * pixels);
}
