/* Ordered propagation is Dijkstra's search for shortest paths, as in Grevera 2007, section 2.6. The
 * nearest waiting pixel is final, and offers its distance to its neighbors. With small whole-number
 * weights, a ring of buckets serves as the queue (Verwer, Verbeek and Dekker 1989). */

#include "study.h"

#include "queue.h"
#include "sums.h"

static gboolean
spread (DtStudyGrid *grid, DtQueue *queue, DtRankFunc rank, DtPoint at, GError **error)
{
  dt_tracer_begin_step (grid->tracer, at);
  for (int i = 0; i < grid->n_neighbors; i++)
    {
      DtPoint to;
      gint64 before;

      if (!dt_grid_move (grid, at, &grid->neighbors[i], &to) || dt_grid_is_seed (grid, to))
        continue;

      /* A pixel that only changes to an equally near seed is in the queue already. */
      before = rank (grid, to);
      if (grid->check (grid, at, to, &grid->neighbors[i]) && rank (grid, to) < before &&
          !dt_queue_add (queue, to, rank (grid, to), error))
        return FALSE;
    }

  return dt_grid_advance_front (grid, 1, error);
}

gboolean
dt_visit_nearest_first (DtStudyGrid *grid, DtRankFunc rank, int n_buckets, GError **error)
{
  g_auto (DtQueue) queue = { n_buckets };
  gint64 last_value = 0;
  DtEntry entry;

  dt_tracer_begin_pass (grid->tracer, N_ ("The features"));
  for (DtPoint at = { 0, 0 }; at.y < grid->height; at.y++)
    for (at.x = 0; at.x < grid->width; at.x++)
      if (dt_grid_is_seed (grid, at) && !spread (grid, &queue, rank, at, error))
        return FALSE;

  while (dt_queue_take (&queue, &entry))
    {
      /* If a pixel's distance has shrunk since this entry was made, a newer entry has handled
       * it. */
      if (entry.value != rank (grid, entry.at))
        continue;

      if (entry.value != last_value)
        dt_tracer_begin_pass (grid->tracer, N_ ("The next distance"));
      last_value = entry.value;

      if (!spread (grid, &queue, rank, entry.at, error))
        return FALSE;
    }

  return TRUE;
}

static int
count_buckets (const DtStudyGrid *grid)
{
  gint64 heaviest = 0;

  for (int i = 0; i < grid->n_neighbors; i++)
    heaviest = MAX (heaviest, dt_sums_strip (grid, grid->neighbors[i].weight));

  return heaviest < DT_MAX_BUCKETS ? (int) heaviest + 1 : 0;
}

DtSolver *
dt_solve_dijkstra (const DtProblem *problem, GError **error)
{
  g_auto (DtStudyGrid) grid = { 0 };

  if (!dt_sums_init (&grid, problem, error) ||
      !dt_visit_nearest_first (&grid, dt_sums_get, count_buckets (&grid), error))
    return NULL;

  return dt_sums_finish (&grid, error);
}
