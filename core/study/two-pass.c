/* This is the sequential algorithm of Rosenfeld and Pfaltz 1966, as in Borgefors 1986, equation 2,
 * except that it includes the picture's outermost pixels. Each pass uses the half of the mask that
 * covers the pixels which it has already visited. If shortest paths zigzag, the two passes are
 * repeated until they change nothing. */

#include "study.h"

#include "sums.h"

gboolean
dt_visit_in_passes (DtStudyGrid *grid, int n_passes, GError **error)
{
  int half = grid->n_neighbors / 2;

  for (int pass = 0; pass < n_passes; pass++)
    {
      gboolean backward = pass % 2;

      dt_tracer_begin_pass (grid->tracer, backward ? N_ ("Backward pass") : N_ ("Forward pass"));
      if (!dt_grid_sweep (grid, backward, grid->neighbors + (backward ? half : 0), half,
                          (double) pass / n_passes, 1.0 / n_passes, error))
        return FALSE;
    }

  return TRUE;
}

/* Returns a checksum that changes with the states, or always 0 if one round is enough. */
static guint64
add_states (const DtStudyGrid *grid)
{
  guint64 sum = 0;

  for (gsize i = 0; grid->problem->zigzags && i < dt_grid_area (grid); i++)
    sum += grid->states[i];

  return sum;
}

DtSolver *
dt_solve_two_pass (const DtProblem *problem, GError **error)
{
  g_auto (DtStudyGrid) grid = { 0 };
  guint64 before;

  if (!dt_sums_init (&grid, problem, error))
    return NULL;

  do
    {
      before = add_states (&grid);
      if (!dt_visit_in_passes (&grid, 2, error))
        return NULL;
    }
  while (add_states (&grid) != before);

  return dt_sums_finish (&grid, error);
}
