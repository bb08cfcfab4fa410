/* Tests the paths over pixels of different costs against closed forms and brute force. */

#include "maze-oracle.h"

#include <math.h>

#define WIDTH 161
#define HEIGHT 101

static DtXY *
follow (const Solution *solution, DtPoint end, gsize *n)
{
  DtXY *points = g_new (DtXY, *n = dt_ways_follow (solution->ways, end, NULL, 0));

  dt_ways_follow (solution->ways, end, points, *n);
  return points;
}

/* From (10, 10) at a cost of 1, to a point beyond x = 79.5, where the cost is 3. */
static double
refract (DtPoint end, double height, double *crossing)
{
  double low = 0, high = HEIGHT;

  for (int i = 0; i < 40; i++)
    {
      double y = *crossing = (low + high) / 2;
      double before = hypot (69.5, (y - 10) * height),
             after = hypot (end.x - 79.5, (end.y - y) * height);

      *((y - 10) / before > 3 * (end.y - y) / after ? &high : &low) = y;
    }

  return hypot (69.5, (low - 10) * height) + 3 * hypot (end.x - 79.5, (end.y - low) * height);
}

static void
test_snell (void)
{
  g_autofree Canvas *walls = canvas_new (WIDTH, HEIGHT);
  g_autofree float *costs = g_new (float, WIDTH *HEIGHT);
  DtOptions options = dt_options_default ();

  for (int i = 0; i < WIDTH * HEIGHT; i++)
    costs[i] = i % WIDTH < 80 ? 1 : 3;

  for (int tall = 0; tall < 2; tall++)
    {
      double height = options.spacing_y = tall ? 1.7 : 1, y;
      g_auto (Solution) solution = solve_travel (&(DtMaze) { walls->picture, .start = { 10, 10 } },
                                                 (DtTravel) { costs }, &options);
      gsize n;
      g_autofree DtXY *points = follow (&solution, (DtPoint) { 150, 90 }, &n);

      for (int i = 0; i < WIDTH * HEIGHT; i += 3)
        {
          DtPoint at = { i % WIDTH, i / WIDTH };
          double exact =
            at.x < 80 ? hypot (at.x - 10, (at.y - 10) * height) : refract (at, height, &y);

          g_assert_cmpfloat (fabs (solution.map.distance[i] - exact), <=, 0.001 * exact);
        }

      if (!tall)
        g_assert_cmpfloat_with_epsilon (solution.map.distance[90 * WIDTH + 150], 311.355, 0.01);

      refract ((DtPoint) { 150, 90 }, height, &y);
      g_assert_cmpuint (n, >, 140);
      for (const DtXY *at = points; at < points + n; at++)
        g_assert_cmpfloat_with_epsilon (at->y,
                                        at->x < 79.5 ? y + (y - 10) * (at->x - 79.5) / 69.5
                                                     : y + (90 - y) * (at->x - 79.5) / 70.5,
                                        0.15);
    }
}

/* If the speed grows evenly with y, the paths are arcs of circles, as in the hyperbolic plane. */
static void
test_gradient (void)
{
  g_autofree Canvas *walls = canvas_new (WIDTH, HEIGHT);
  g_autofree float *costs = g_new (float, WIDTH *HEIGHT);
  DtOptions options = dt_options_default ();
  g_auto (Solution) solution = { 0 };

  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++)
      costs[y * WIDTH + x] = 600.0f / (float) (600 + y);

  solution = solve_travel (&(DtMaze) { walls->picture, .start = { 10, 10 } }, (DtTravel) { costs },
                           &options);
  for (int y = 0; y < 90; y++)
    for (int x = 60; x < WIDTH; x++)
      {
        double exact =
          600 * acosh (1 + (pow (x - 10, 2) + pow (y - 10, 2)) / (2 * 610 * (600 + y)));

        g_assert_cmpfloat_with_epsilon (solution.map.distance[y * WIDTH + x], exact, 0.001 * exact);
      }
}

/* Even costs are exact. With one pixel that differs, the front has to march, and comes close. */
static void
test_walls (void)
{
  for (int seed = 0; seed < 60; seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      g_autofree Canvas *walls = walls_random (rand, seed % N_WALL_KINDS, 50, 40);
      g_autofree Canvas *sources = walls_random (rand, WALLS_LINES, 50, 40);
      DtOptions options = dt_options_default ();
      DtMaze maze = { walls->picture, &sources->picture };
      g_auto (Solution) exact = solve_travel (&maze, (DtTravel) { .diagonal = TRUE }, &options);
      float costs[50 * 40];

      for (int marches = 0; marches < 2; marches++)
        {
          g_auto (Solution) solution = { 0 };

          for (int i = 0; i < 50 * 40; i++)
            costs[i] = canvas_get (walls, i % 50, i / 50) ? INFINITY
                       : marches && i % 2                 ? 2.00001f
                                                          : 2;

          solution = solve_travel (&maze, (DtTravel) { costs, TRUE }, &options);
          g_assert_cmpint (solution.map.n_cut_off, ==, exact.map.n_cut_off);
          for (int i = 0; i < 50 * 40; i++)
            if (exact.map.distance[i] >= 0)
              g_assert_cmpfloat_with_epsilon (solution.map.distance[i] / 2, exact.map.distance[i],
                                              marches ? 0.35 + 0.005 * exact.map.distance[i]
                                                      : 1e-4);
        }
    }
}

/* A piece of a path lies in one pixel, or along the border of two, of which the cheaper counts. */
static double
price_piece (const float *costs, int width, int height, DtXY a, DtXY b)
{
  double x = (a.x + b.x) / 2, y = (a.y + b.y) / 2, cost = INFINITY;

  for (int j = MAX ((int) ceil (y - 0.5), 0); j <= y + 0.5 && j < height; j++)
    for (int i = MAX ((int) ceil (x - 0.5), 0); i <= x + 0.5 && i < width; i++)
      cost = MIN (cost, costs[j * width + i]);

  return cost * hypot (b.x - a.x, b.y - a.y);
}

/* Costs from 0 to a million, with walls. Every pixel that can be reached has a path, which costs
 * about what is claimed, and no step to a neighbor would be cheaper. */
static void
test_rough_ground (void)
{
  double excess = 0;
  int n_paths = 0;

  for (int seed = 0; seed < (g_test_thorough () ? 20000 : 84); seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      int width = g_rand_int_range (rand, 1, 30), height = g_rand_int_range (rand, 1, 30);
      g_autofree Canvas *walls = walls_random (rand, seed % N_WALL_KINDS, width, height);
      g_autofree Canvas *sources = walls_random (rand, WALLS_NOISE, width, height);
      DtOptions options = dt_options_default ();
      DtMaze maze = { walls->picture, seed % 2 ? &sources->picture : NULL };
      g_auto (Solution) plain =
        solve_travel (&maze, (DtTravel) { .diagonal = seed % 4 < 2 }, &options);
      g_auto (Solution) solution = { 0 };
      double most = seed % 3 == 0 ? 1e6 : 10;
      float costs[30 * 30];

      for (int i = 0; i < width * height; i++)
        costs[i] = canvas_get (walls, i % width, i / width) ? INFINITY
                   : seed % 7 == 0 && g_rand_boolean (rand)
                     ? 0
                     : (float) pow (most, g_rand_double (rand));

      solution = solve_travel (&maze, (DtTravel) { costs, seed % 4 < 2 }, &options);
      for (int i = 0; i < width * height; i++)
        {
          const float *total = solution.map.distance + i;
          gsize n;
          g_autofree DtXY *points = follow (&solution, (DtPoint) { i % width, i / width }, &n);
          double price = 0;

          g_assert_cmpint (*total >= 0, ==, plain.map.distance[i] >= 0);
          g_assert_cmpint (*total >= 0, ==, n > 0);
          g_assert_cmpint (*total >= 0, ==, solution.map.labels[i] > 0);
          for (gsize k = 1; k < n; k++)
            price += price_piece (costs, width, height, points[k - 1], points[k]);
          if (*total > 1e-6)
            {
              g_assert_cmpfloat (price, <, 5 * *total);
              excess += fabs (price / *total - 1);
              n_paths++;
            }
          if (n > 0 && i % width > 0 && total[-1] >= 0)
            g_assert_cmpfloat (fabsf (*total - total[-1]), <=,
                               0.75 * (costs[i] + costs[i - 1]) + 0.1 * *total + 1e-6);
        }
    }

  g_assert_cmpfloat (excess / n_paths, <, 0.05);
}

static gboolean
cancel_midway (double fraction, gpointer data)
{
  return fraction < 0.2;
}

static void
test_cancelling (void)
{
  g_autofree Canvas *walls = canvas_new (500, 500);
  g_autofree float *costs = g_new (float, 500 * 500);
  g_autofree float *distance = g_new (float, 500 * 500);
  DtOptions options = dt_options_default ();
  g_autoptr (GError) error = NULL;

  for (int i = 0; i < 500 * 500; i++)
    costs[i] = (float) (1 + i % 3);

  options.control.progress = cancel_midway;
  g_assert_false (dt_geodesic_travel (&(DtMaze) { walls->picture }, (DtTravel) { costs }, &options,
                                      &(DtMazeMap) { distance }, NULL, &error));
  g_assert_error (error, DT_ERROR, DT_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/geodesic/costs/snell", test_snell);
  g_test_add_func ("/geodesic/costs/gradient", test_gradient);
  g_test_add_func ("/geodesic/costs/walls", test_walls);
  g_test_add_func ("/geodesic/costs/rough-ground", test_rough_ground);
  g_test_add_func ("/geodesic/costs/cancelling", test_cancelling);
  return g_test_run ();
}
