/* Tests the paths around walls against brute force and closed forms. With “-m thorough” it tries a
 * hundred times as many pictures. */

#include "maze-oracle.h"

#include <math.h>

typedef struct
{
  Canvas *walls;
  Canvas *sources;
  DtOptions options;
} Trial;

static void
trial_clear (Trial *trial)
{
  g_free (trial->walls);
  g_free (trial->sources);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Trial, trial_clear)

static int
count_trials (int usual)
{
  return g_test_thorough () ? 100 * usual : usual;
}

/* The sources are one point, a few points, or a few strokes. */
static Trial
trial_new (int seed, int longest)
{
  static const double spacings[] = { 1, 1, 1, 1, 0.5, 1.3, 3, 0.01 };
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  int width = g_rand_int_range (rand, 1, longest + 1);
  int height = g_rand_int_range (rand, 1, longest + 1);
  Trial trial = { walls_random (rand, seed % N_WALL_KINDS, width, height),
                  canvas_new (width, height), dt_options_default () };
  int reach = seed % 3 == 2 ? 8 : 0;

  for (int n = seed % 3 == 0 ? 1 : g_rand_int_range (rand, 2, 7); n > 0; n--)
    {
      DtPoint at = { g_rand_int_range (rand, 0, width), g_rand_int_range (rand, 0, height) };

      canvas_draw_line (trial.sources, at,
                        (DtPoint) { at.x + g_rand_int_range (rand, -reach, reach + 1),
                                    at.y + g_rand_int_range (rand, -reach, reach + 1) });
    }

  trial.options.spacing_x = spacings[g_rand_int_range (rand, 0, G_N_ELEMENTS (spacings))];
  trial.options.spacing_y = spacings[g_rand_int_range (rand, 0, G_N_ELEMENTS (spacings))];
  return trial;
}

static Solution
solve_trial (const Trial *trial)
{
  return solve_travel (&(DtMaze) { trial->walls->picture, &trial->sources->picture },
                       (DtTravel) { .diagonal = oracle_is_diagonal }, &trial->options);
}

static double
measure_piece (const DtOptions *options, DtXY a, DtXY b)
{
  double dx = fabs (b.x - a.x);
  double dy = fabs (b.y - a.y);
  DtMask mask;

  g_assert_true (dt_mask_from_options (options, &mask, NULL));
  for (int i = 0; i < mask.n_steps; i++)
    if (dx * mask.steps[i].dy == dy * mask.steps[i].dx)
      return (dx + dy) / (mask.steps[i].dx + mask.steps[i].dy) * mask.steps[i].weight /
             mask.divisor;

  g_assert_cmpint (mask.n_steps, ==, 0);
  return hypot (dx * options->spacing_x, dy * options->spacing_y);
}

/* A path must begin at the pixel's nearest source, cross no wall, and be as long as is claimed. */
static void
check_way (const Trial *trial, const Solution *solution, DtPoint end)
{
  int index = end.y * trial->walls->picture.width + end.x;
  gsize n = dt_ways_follow (solution->ways, end, NULL, 0);
  g_autofree DtXY *points = g_new (DtXY, n);
  DtPoint source = solution->map.nearest[index];
  double length = 0;

  g_assert_cmpint (n == 0, ==, solution->map.distance[index] == DT_NO_WAY);
  g_assert_cmpint (n == 0, ==, solution->map.labels[index] == 0);
  if (n == 0)
    return;

  g_assert_cmpuint (dt_ways_follow (solution->ways, end, points, n), ==, n);
  g_assert_true (points[0].x == source.x && points[0].y == source.y);
  g_assert_true (canvas_get (trial->sources, source.x, source.y));
  g_assert_true (points[n - 1].x == end.x && points[n - 1].y == end.y);
  for (gsize i = 1; i < n; i++)
    {
      g_assert_true (oracle_sees (trial->walls, points[i - 1], points[i]));
      length += measure_piece (&trial->options, points[i - 1], points[i]);
    }
  g_assert_cmpfloat (fabs (length - solution->map.distance[index]), <=, 1e-6 * length);
}

/* Returns the largest error, in pixels, that rounding to floats does not explain. */
static double
compare (const Trial *trial, const double *expected)
{
  g_auto (Solution) solution = solve_trial (trial);
  int width = trial->walls->picture.width;
  gint64 n_cut_off = 0;
  double worst = 0;

  for (int i = 0; i < width * trial->walls->picture.height; i++)
    {
      DtPoint at = { i % width, i / width };

      g_assert_cmpint (isinf (expected[i]) != 0, ==, solution.map.distance[i] == DT_NO_WAY);
      if (isinf (expected[i]))
        n_cut_off += !canvas_get (trial->walls, at.x, at.y);
      else
        worst = MAX (worst, fabs (solution.map.distance[i] - expected[i]) - 2e-7 * expected[i]);
      if (i % 7 == 0)
        check_way (trial, &solution, at);
    }

  g_assert_cmpint (solution.map.n_cut_off, ==, n_cut_off);
  return worst / MAX (trial->options.spacing_x, trial->options.spacing_y);
}

static void
test_euclidean (void)
{
  double worst = 0;

  for (int seed = 0; seed < count_trials (240); seed++)
    {
      g_auto (Trial) trial = trial_new (seed, seed % 32 == 0 ? 120 : seed % 2 ? 16 : 48);
      g_autofree double *expected = oracle_straight_ways (
        trial.walls, trial.sources, trial.options.spacing_x, trial.options.spacing_y);
      double error = compare (&trial, expected);

      if (error > worst)
        g_test_message ("The error of seed %d is %g pixels.", seed, error);
      worst = MAX (worst, error);
    }

  g_assert_cmpfloat (worst, <, 0.001);
}

/* Gives the @index-th of all metrics in all mask sizes. */
static gboolean
choose_metric (int index, DtOptions *options)
{
  options->metric = index / 3;
  options->mask_size = 3 + 2 * (index % 3);
  options->weights = (DtWeights) { 3, { 0.9, 1.3, 2.1 } };
  return options->metric <= DT_METRIC_CUSTOM;
}

static void
test_masks (void)
{
  for (int seed = 0; seed < count_trials (240); seed++)
    {
      g_auto (Trial) trial = trial_new (seed, 28);
      g_autofree double *expected = NULL;
      DtMask mask;

      choose_metric (3 + seed / 10 % (3 * DT_METRIC_CUSTOM), &trial.options);
      if (!dt_geodesic_check (&trial.options, NULL))
        trial.options.spacing_y = trial.options.spacing_x;

      g_assert_true (dt_mask_from_options (&trial.options, &mask, NULL));
      expected = oracle_mask_ways (trial.walls, trial.sources, &mask);
      g_assert_cmpfloat (compare (&trial, expected), ==, 0);
    }
}

/* With no wall, all results are those of the plain transform, also in their ties. */
static void
test_open_ground (void)
{
  static const DtMetric metrics[] = { DT_METRIC_EUCLIDEAN, DT_METRIC_CHAMFER, DT_METRIC_EUCLIDEAN,
                                      DT_METRIC_CITY_BLOCK, DT_METRIC_CHESSBOARD };

  for (int seed = 0; seed < count_trials (100); seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      g_autofree Canvas *sources = canvas_random (rand, 70);
      g_autofree Canvas *walls = canvas_new (sources->picture.width, sources->picture.height);
      DtOptions options = dt_options_default ();
      g_auto (Solution) solution = { 0 };
      g_autofree float *distance = NULL;
      g_autofree guint32 *labels = NULL;

      canvas_set (sources, 0, 0);
      options.metric = metrics[seed % G_N_ELEMENTS (metrics)];
      options.units = seed % 3;
      options.sites = seed / 3 % 3;
      options.max_distance = seed % 4 == 0 ? 6.25 : 0;
      solution = solve_maze (&(DtMaze) { walls->picture, &sources->picture }, &options);
      distance = distances_of (sources, &options);
      labels = labels_of (sources, &options);
      for (int i = 0; i < walls->picture.width * walls->picture.height; i++)
        {
          g_assert_cmpfloat (fabsf (solution.map.distance[i] - distance[i]), <=,
                             4e-7 * distance[i]);
          g_assert_cmpuint (solution.map.labels[i], ==, labels[i]);
        }
    }
}

static void
test_straight_lines (void)
{
  g_autofree Canvas *walls = canvas_new (700, 300);
  DtOptions options = dt_options_default ();
  g_auto (Solution) solution = solve_maze (&(DtMaze) { walls->picture }, &options);

  for (int y = 0; y < 300; y++)
    for (int x = 0; x < 700; x++)
      g_assert_cmpfloat (solution.map.distance[y * 700 + x], ==, (float) sqrt (x * x + y * y));
}

static void
test_one_wall (void)
{
  static const DtXY expected[] = { { 0, 0 }, { 4.5, 7.5 }, { 5.5, 7.5 }, { 10, 0 } };
  g_autofree Canvas *walls = canvas_new (11, 11);
  DtOptions options = dt_options_default ();
  g_auto (Solution) solution = { 0 };
  DtXY points[4] = { { 0 } };
  DtPoint end = { 10, 0 };

  canvas_draw_line (walls, (DtPoint) { 5, 0 }, (DtPoint) { 5, 7 });
  options.max_distance = 12;
  solution = solve_maze (&(DtMaze) { walls->picture, .end = &end }, &options);
  g_assert_cmpfloat_with_epsilon (solution.map.length, 2 * hypot (4.5, 7.5) + 1, 1e-5);
  g_assert_cmpfloat (solution.map.distance[10], ==, 12);
  g_assert_cmpuint (solution.map.labels[10], ==, 0);

  g_assert_cmpuint (dt_ways_follow (solution.ways, end, points, 2), ==, 4);
  g_assert_true (points[1].x == 4.5 && points[2].x == 0);
  dt_ways_follow (solution.ways, end, points, 4);
  g_assert_cmpmem (points, sizeof points, expected, sizeof expected);
  g_assert_cmpuint (dt_ways_follow (solution.ways, (DtPoint) { 11, 0 }, points, 4), ==, 0);
}

static void
test_diagonal_wall (void)
{
  g_autofree Canvas *walls = canvas_new (20, 20);
  DtOptions options = dt_options_default ();

  canvas_draw_line (walls, (DtPoint) { 19, 0 }, (DtPoint) { 0, 19 });
  for (int metric = 0; choose_metric (metric, &options); metric++)
    {
      g_auto (Solution) solution = solve_maze (&(DtMaze) { walls->picture }, &options);

      for (int i = 0; i < 400; i++)
        g_assert_cmpint (solution.map.distance[i] == DT_NO_WAY, ==, i % 20 + i / 20 >= 19);
    }
}

static void
test_labels (void)
{
  static const guint32 values[] = { 70000, 0, 0, 0, 0, 3, 9, 0, 5 };
  static const guint32 expected[] = { 70000, 70000, 70000, 70000, 0, 3, 9, 9, 0 };
  g_autofree Canvas *walls = canvas_from_text ("....#...#");
  DtOptions options = dt_options_default ();
  g_auto (Solution) solution = solve_maze (
    &(DtMaze) { walls->picture, .labels = &(DtLabelPicture) { values, 9, 1, 9 } }, &options);

  g_assert_cmpmem (solution.map.labels, sizeof expected, expected, sizeof expected);
  g_assert_cmpint (solution.map.n_sources, ==, 3);
  g_assert_cmpuint (solution.map.largest_label, ==, 70000);
}

static void
test_between_corners (void)
{
  oracle_is_diagonal = TRUE;
  test_euclidean ();
  test_masks ();
  oracle_is_diagonal = FALSE;
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/geodesic/euclidean", test_euclidean);
  g_test_add_func ("/geodesic/masks", test_masks);
  g_test_add_func ("/geodesic/between-corners", test_between_corners);
  g_test_add_func ("/geodesic/open-ground", test_open_ground);
  g_test_add_func ("/geodesic/straight-lines", test_straight_lines);
  g_test_add_func ("/geodesic/one-wall", test_one_wall);
  g_test_add_func ("/geodesic/diagonal-wall", test_diagonal_wall);
  g_test_add_func ("/geodesic/labels", test_labels);
  return g_test_run ();
}
