/* In parallel iteration, every pixel looks at its neighbors as they were after the last iteration,
 * until no pixel changes. With sums, this is Borgefors 1986, equation 1. With vectors and a 3×3
 * window it is Yamada 1984. That is exact, because a seed's wave moves one pixel in each iteration,
 * and so passes each pixel on its way before any wave arrives that would block it. */

#include "study.h"

#include "sums.h"
#include "vectors.h"

/* A box includes both of these corners. */
typedef struct
{
  DtPoint first;
  DtPoint last;
} Box;

static void
extend_box (Box *box, DtPoint at)
{
  box->first = (DtPoint) { MIN (box->first.x, at.x), MIN (box->first.y, at.y) };
  box->last = (DtPoint) { MAX (box->last.x, at.x), MAX (box->last.y, at.y) };
}

/* A pixel can change only if its window has just changed. So an iteration visits only the box of
 * the last iteration's @changes and its rim, and then replaces @changes with its own. */
static gboolean
iterate_once (DtGrid *grid, Box *changes, GError **error)
{
  int reach = -grid->neighbors[0].dy; /* the first neighbor lies in the window's top row */
  Box box = { { MAX (changes->first.x - reach, 0), MAX (changes->first.y - reach, 0) },
              { MIN (changes->last.x + reach, grid->width - 1),
                MIN (changes->last.y + reach, grid->height - 1) } };

  *changes = (Box) { { G_MAXINT32, G_MAXINT32 }, { -1, -1 } };
  dt_tracer_begin_pass (grid->tracer, N_ ("Iteration"));
  for (DtPoint at = box.first; at.y <= box.last.y; at.y++)
    {
      if (!dt_grid_advance_front (grid, box.last.x - box.first.x + 1, error))
        return FALSE;
      for (at.x = box.first.x; at.x <= box.last.x; at.x++)
        if (dt_grid_gather (grid, at, grid->neighbors, grid->n_neighbors))
          extend_box (changes, at);
    }

  return TRUE;
}

gboolean
dt_visit_in_parallel (DtGrid *grid, GError **error)
{
  g_autofree gint64 *earlier = dt_alloc (dt_grid_area (grid), sizeof *earlier, error);
  Box changes = { { 0, 0 }, { grid->width - 1, grid->height - 1 } };
  gboolean running = earlier != NULL;

  grid->sources = earlier;
  while (running && changes.last.x >= 0)
    {
      for (DtPoint at = changes.first; at.y <= changes.last.y; at.y++)
        memcpy (earlier + dt_grid_index (grid, at), dt_grid_state (grid, at),
                (changes.last.x - at.x + 1) * sizeof *earlier);

      running = iterate_once (grid, &changes, error);
    }

  grid->sources = grid->states;
  return running;
}

DtSolver *
dt_solve_parallel (const DtProblem *problem, GError **error)
{
  g_auto (DtGrid) grid = { 0 };

  if (!dt_sums_init (&grid, problem, error) || !dt_visit_in_parallel (&grid, error))
    return NULL;

  return dt_sums_finish (&grid, error);
}

DtSolver *
dt_solve_yamada (const DtProblem *problem, GError **error)
{
  g_auto (DtGrid) grid = { 0 };

  if (!dt_vectors_init (&grid, problem, 3, error) || !dt_visit_in_parallel (&grid, error))
    return NULL;

  return dt_vectors_finish (&grid, error);
}
