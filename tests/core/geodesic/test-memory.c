/* Makes every allocation of a run around walls fail in turn. The sanitizers see any leak. */

#include "mazes.h"

#include "tests/core/scarce-memory.h"

static void
test_every_allocation (gconstpointer metric)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autofree Canvas *walls = walls_random (rand, WALLS_ROOMS, 90, 70);
  g_autofree Canvas *sources = walls_random (rand, WALLS_LINES, 90, 70);
  g_autofree DtPoint *nearest = g_new (DtPoint, 90 * 70);
  DtMaze maze = { walls->picture, &sources->picture, .close_gaps = 3, .fill_walls = TRUE };
  DtOptions options = dt_options_default ();
  int n_failures = 0;

  options.metric = GPOINTER_TO_INT (metric);
  for (gboolean success = FALSE; !success; n_failures += !success)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (DtWays) ways = NULL;

      allocations_left = n_failures;
      success = dt_geodesic (&maze, &options, &(DtMazeMap) { .nearest = nearest }, &ways, &error);
      g_assert_cmpint (success, ==, allocations_left >= 0);
      g_assert_cmpint (success, ==, ways != NULL);
      if (!success)
        g_assert_error (error, DT_ERROR, DT_ERROR_NO_MEMORY);
    }

  allocations_left = -1;
  g_assert_cmpint (n_failures, >, 15);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/geodesic/memory/beams", GINT_TO_POINTER (DT_METRIC_EUCLIDEAN),
                        test_every_allocation);
  g_test_add_data_func ("/geodesic/memory/steps", GINT_TO_POINTER (DT_METRIC_CHAMFER),
                        test_every_allocation);
  return g_test_run ();
}
