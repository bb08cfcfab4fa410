/* Sequential Euclidean distance: Danielsson 1980, and Grevera 2007, section 2.3, whose improvement
 * moves the diagonal checks into the sweeps along the row. The picture is scanned down and then
 * up, and each row is swept three times. */

#include "study.h"

#include "vectors.h"

#define N_SWEEPS 3

/* As on the way down; on the way up, the neighbours in the row above are those in the row below. */
typedef struct
{
  gboolean leftwards;
  int n;
  DtNeighbour neighbours[3];
} Sweep;

static const Sweep sed_4[N_SWEEPS] = {
  { FALSE, 1, { { 0, -1 } } },
  { FALSE, 1, { { -1, 0 } } },
  { TRUE, 1, { { 1, 0 } } },
};

static const Sweep sed_8[N_SWEEPS] = {
  { FALSE, 3, { { -1, -1 }, { 0, -1 }, { 1, -1 } } },
  { FALSE, 1, { { -1, 0 } } },
  { TRUE, 1, { { 1, 0 } } },
};

static const Sweep sed_8_improved[N_SWEEPS] = {
  { FALSE, 1, { { 0, -1 } } },
  { FALSE, 2, { { -1, 0 }, { -1, -1 } } },
  { TRUE, 2, { { 1, 0 }, { 1, -1 } } },
};

static void
sweep_row (DtGrid *grid, Sweep sweep, int y, gboolean upwards)
{
  for (int i = 0; upwards && i < sweep.n; i++)
    sweep.neighbours[i].dy *= -1;

  for (int i = 0; i < grid->width; i++)
    dt_grid_gather (grid, (DtPoint) { sweep.leftwards ? grid->width - 1 - i : i, y },
                    sweep.neighbours, sweep.n);
}

static DtSolver *
solve (const Sweep *sweeps, const DtProblem *problem, GError **error)
{
  g_auto (DtGrid) grid = { 0 };

  if (!dt_vectors_init (&grid, problem, 3, error))
    return NULL;

  /* Unlike the papers' loops, these sweep along the top row too: it may be the only one. */
  for (int upwards = 0; upwards < 2; upwards++)
    {
      dt_tracer_begin_pass (grid.tracer, upwards ? N_ ("Scan upwards") : N_ ("Scan downwards"));
      for (int i = upwards; i < grid.height; i++)
        {
          if (!dt_grid_advance (&grid, grid.width, (upwards + (double) i / grid.height) / 2, error))
            return NULL;
          for (int s = i == 0; s < N_SWEEPS; s++)
            sweep_row (&grid, sweeps[s], upwards ? grid.height - 1 - i : i, upwards);
        }
    }

  return dt_vectors_finish (&grid, error);
}

DtSolver *
dt_solve_sed_4 (const DtProblem *problem, GError **error)
{
  return solve (sed_4, problem, error);
}

DtSolver *
dt_solve_sed_8 (const DtProblem *problem, GError **error)
{
  return solve (sed_8, problem, error);
}

DtSolver *
dt_solve_sed_8_improved (const DtProblem *problem, GError **error)
{
  return solve (sed_8_improved, problem, error);
}
