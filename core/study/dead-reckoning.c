/* Dead reckoning: Grevera 2007, sections 2.5 and 2.6. It decides like a chamfer mask of true
 * lengths, but a pixel that changes takes over its neighbour's seed and measures the way anew. */

#include "study.h"

#include "queue.h"
#include "vectors.h"

/* A way that leads straight through the neighbour is not shorter, however its roots round. */
#define ROUNDING 1e-15

static gboolean
check_reckoning (DtGrid *grid, DtPoint from, DtPoint to, const DtNeighbour *step)
{
  gint64 seed = *dt_grid_state (grid, from);
  gint64 held = *dt_grid_state (grid, to);
  gboolean taken = seed != held && sqrt (dt_vectors_square (grid, from, seed)) + step->length <
                                     sqrt (dt_vectors_square (grid, to, held)) * (1 - ROUNDING);

  if (grid->tracer)
    dt_vectors_trace (grid, from, to, seed, step->length, taken);
  if (taken)
    dt_grid_store (grid, to, seed);

  return taken;
}

DtSolver *
dt_solve_dead_reckoning (const DtProblem *problem, GError **error)
{
  g_auto (DtGrid) grid = { 0 };

  if (!dt_vectors_init (&grid, problem, problem->mask_size, error))
    return NULL;

  grid.check = check_reckoning;
  return dt_visit_in_two_passes (&grid, error) ? dt_vectors_finish (&grid, error) : NULL;
}

static gint64
rank_by_square (const DtGrid *grid, DtPoint at)
{
  return dt_queue_value (dt_vectors_square (grid, at, *dt_grid_state (grid, at)));
}

DtSolver *
dt_solve_dijkstra_dead_reckoning (const DtProblem *problem, GError **error)
{
  g_auto (DtGrid) grid = { 0 };

  if (!dt_vectors_init (&grid, problem, 3, error))
    return NULL;

  grid.check = check_reckoning;
  return dt_visit_nearest_first (&grid, rank_by_square, 0, error) ? dt_vectors_finish (&grid, error)
                                                                  : NULL;
}
