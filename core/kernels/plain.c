/* These row kernels are the same at every CPU level. */

#include "plain.h"

#include <math.h>
#include <string.h>

void
dt_scan_packed (const gint64 *packed, int n, gint64 weight, gint64 *result)
{
  gint64 best = G_MAXINT64;

  for (int x = 0; x < n; x++)
    {
      best = MIN (best, packed[x] - weight * x);
      result[x] = best + weight * x;
    }

  best = G_MAXINT64;
  for (int x = n - 1; x >= 0; x--)
    {
      best = MIN (best, result[x] + weight * x);
      result[x] = best - weight * x;
    }
}

static int
find_winner (const DtLineSearch *search, int x, int first, int last)
{
  double best = INFINITY;
  int winner = first;

  for (int u = first; u <= last; u++)
    {
      double cost = dt_line_cost (search, x, u);

      if (cost < best || (search->keys && cost == best && search->keys[u] < search->keys[winner]))
        winner = u;
      best = MIN (cost, best);
    }

  return winner;
}

/* Does the same faster for the usual search, which has neither keys nor an inset. */
static inline int
find_first_winner (const DtLineSearch *search, int x, int first, int last, gboolean chessboard)
{
  double offset = first - x;
  double best = INFINITY;
  int winner = first;

  for (int u = first; u <= last; u++, offset++)
    {
      double along = search->step_square * (offset * offset);
      double cost = chessboard ? MAX (along, search->squares[u]) : along + search->squares[u];

      winner = cost < best ? u : winner;
      best = MIN (cost, best);
    }

  return winner;
}

/* Finds the winners of the pixels from @start to @end, which are known to lie from @first to
 * @last. */
static void
search_between (const DtLineSearch *search, int start, int end, int first, int last,
                gint32 *winners)
{
  while (start <= end && first < last)
    {
      int x = start + (end - start) / 2;
      int winner = search->keys || search->inset > 0 ? find_winner (search, x, first, last)
                   : search->chessboard ? find_first_winner (search, x, first, last, TRUE)
                                        : find_first_winner (search, x, first, last, FALSE);

      winners[x] = winner;
      search_between (search, start, x - 1, first, winner, winners);
      start = x + 1;
      first = winner;
    }

  for (int x = start; x <= end; x++)
    winners[x] = first;
}

void
dt_search_line (const DtLineSearch *search, gint32 *winners)
{
  search_between (search, 0, search->n - 1, 0, search->n - 1, winners);
}

void
dt_search_runs (const DtLineSearch *search, const guint32 *labels, gint32 *winners, double *results)
{
  for (int start = 0, end = 0; start < search->n; start = end)
    {
      DtLineSearch run = *search;

      while (end < search->n && labels[end] == labels[start])
        end++;

      run.squares += start;
      run.n = end - start;
      if (run.squares[0] == 0)
        {
          memset (results + start, 0, run.n * sizeof *results);
          continue;
        }

      dt_search_line (&run, winners);
      for (int x = 0; x < run.n; x++)
        {
          double before = start > 0 ? dt_line_square (&run, x + 1) : INFINITY;
          double after = end < search->n ? dt_line_square (&run, run.n - x) : INFINITY;
          double within = dt_line_cost (&run, x, winners[x]);

          results[start + x] = MIN (MIN (before, after), within);
        }
    }
}
