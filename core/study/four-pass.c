/* This is the sequential octagonal transform of Danielsson 1980, which Borgefors 1986 names in
 * section 4.1. Every step costs 1, but a diagonal step may start only from an odd distance. So the
 * steps of a path cannot be put in another order, as two passes would need. Instead each row is
 * swept to the right and to the left, on the way down and again on the way up. */

#include "study.h"

#include "sums.h"

static gboolean
has_odd_distance (const DtStudyGrid *grid, DtPoint at)
{
  return *dt_grid_state (grid, at) != DT_PACKED_FAR &&
         dt_sums_get (grid, at) / dt_sums_strip (grid, grid->packing.weights[0]) % 2 == 1;
}

/* Looks at the pixel to the left, and at the three in the row that lies @dy away. */
static void
gather_forward (DtStudyGrid *grid, DtPoint at, int dy)
{
  DtNeighbor allowed[4] = { { -1, 0, grid->packing.weights[0] } };
  int n = 1;
  DtPoint from;

  for (DtNeighbor step = { -1, dy, allowed[0].weight }; step.dx <= 1; step.dx++)
    if (dt_grid_move (grid, at, &step, &from) && (step.dx == 0 || has_odd_distance (grid, from)))
      allowed[n++] = step;

  dt_grid_gather (grid, at, allowed, n);

  /* One seed's path may cross pixels that another seed holds. That changes no distance, but it
   * decides ties. So for those the pixel also looks two steps back, as in grassfire.c. */
  if (grid->problem->key != DT_KEY_NONE)
    dt_grid_gather (grid, at, grid->neighbors, grid->n_neighbors);
}

DtSolver *
dt_solve_four_pass (const DtProblem *problem, GError **error)
{
  g_auto (DtStudyGrid) grid = { 0 };

  if (!dt_sums_init (&grid, problem, error))
    return NULL;

  for (int upwards = 0; upwards < 2; upwards++)
    {
      DtNeighbor right = { 1, 0, grid.packing.weights[0] };

      dt_tracer_begin_pass (grid.tracer, upwards ? N_ ("Scan upwards") : N_ ("Scan downwards"));
      for (int i = 0; i < grid.height; i++)
        {
          int y = upwards ? grid.height - 1 - i : i;

          if (!dt_grid_advance (&grid, grid.width, (upwards + (double) i / grid.height) / 2, error))
            return NULL;
          for (int x = 0; x < grid.width; x++)
            gather_forward (&grid, (DtPoint) { x, y }, upwards ? 1 : -1);
          for (int x = grid.width - 2; x >= 0; x--)
            dt_grid_gather (&grid, (DtPoint) { x, y }, &right, 1);
        }
    }

  return dt_sums_finish (&grid, error);
}
