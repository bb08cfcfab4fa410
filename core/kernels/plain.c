/* Row kernels that are the same at every level. */

#include "plain.h"

#include <math.h>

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

/* Settles the pixels from @start to @end, whose winners lie from @first to @last. */
static void
search_between (const DtLineSearch *search, int start, int end, int first, int last,
                gint32 *winners)
{
  while (start <= end && first < last)
    {
      int x = start + (end - start) / 2;
      int winner = first;
      double best = INFINITY;

      for (int u = first; u <= last; u++)
        {
          double cost = dt_line_cost (search, x, u);

          winner = cost < best ? u : winner;
          best = MIN (cost, best);
        }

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
