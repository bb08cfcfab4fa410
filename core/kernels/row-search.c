/* The row pass of the exact Euclidean transform: for each x, minimise g(u)² + (x − u)² over the
 * columns u, where g(u) is the distance to the nearest feature in column u.
 *
 * The leftmost best u, the winner, never moves left as x grows, and lies within g(x) of x. So the
 * winners of every BLOCK-th pixel are found by halving, and the pixels between two of those try
 * only the columns between their winners. Trying a column too many does no harm, which spares
 * the loops any masking.
 *
 * Less x², the cost is base(u) − 2xu with base(u) = g(u)² + u². That is linear in u, so moving on
 * takes one addition. */

#include "vector.h"

#include <stdlib.h>

#define BLOCK 16
#define BLOCK_VECTORS (BLOCK / LANES)

/* As many as leave the steps of all a block's vectors in registers. */
#define GROUP (BLOCK_VECTORS == 1 ? 6 : 3)

static void
find_bases (const DtRowSearch *search)
{
  const gint32 *restrict offsets = search->offsets;
  gint32 *restrict bases = search->bases;
  int width = search->width;
  int reach = search->reach;

  for (int u = 0; u < width; u++)
    {
      int g = MIN (abs (offsets[u]), reach);

      bases[u] = g * g + u * u;
    }

  for (int u = width; u < dt_padded_width (width); u++)
    bases[u] = reach * reach + u * u;
}

/* The winner at @x, which is known to lie from @first to @last. */
static inline int
find_winner (const DtRowSearch *search, int x, int first, int last)
{
  int g = abs (search->offsets[x]);
  Vector columns, slope, best, winners;

  if (first == last)
    return first;

  first = MAX (first, x - g);
  last = MIN (last, x + g);
  winners = columns = lane_numbers () + first;
  slope = columns * (2 * x);
  best = load (search->bases + first) - slope;

  for (int u = first + LANES; u <= last; u += LANES)
    {
      Vector cost;

      columns += LANES;
      slope += 2 * x * LANES;
      cost = load (search->bases + u) - slope;
      winners = if_less (cost, best, columns, winners);
      best = minimum (cost, best);
    }

  return minimum_of_all (if_less (minimum_of_all (best), best, splat (G_MAXINT32), winners))[0];
}

/* Finds the winner at the start of each block, and at the last pixel. Going level by level keeps
 * neighbouring searches independent, so that the CPU overlaps them. */
static void
find_winners (const DtRowSearch *search, int n_blocks)
{
  gint32 *winners = search->winners;
  int last = search->width - 1;

  winners[0] = find_winner (search, 0, 0, last);
  winners[n_blocks] = find_winner (search, last, winners[0], last);

  for (int step = 1 << g_bit_storage (n_blocks) >> 1; step > 0; step /= 2)
    for (int i = step; i < n_blocks; i += 2 * step)
      winners[i] =
        find_winner (search, i * BLOCK, winners[i - step], winners[MIN (i + step, n_blocks)]);
}

/* Tries columns a GROUP at a time. The costs within a group are taken relative to its first
 * column's slope, so none waits for another, and the loop's end is easier to predict. */
static inline void
search_block (const DtRowSearch *search, int start, int first, int last, gboolean with_columns)
{
  Vector x[BLOCK_VECTORS], slope[BLOCK_VECTORS], best[BLOCK_VECTORS], winners[BLOCK_VECTORS];

  for (int v = 0; v < BLOCK_VECTORS; v++)
    {
      x[v] = lane_numbers () + (start + v * LANES);
      slope[v] = x[v] * (-2 * first);
      winners[v] = best[v] = splat (G_MAXINT32);
    }

  for (int u = first; u <= last; u += GROUP)
    for (int v = 0; v < BLOCK_VECTORS; v++)
      {
        Vector least = splat (search->bases[u]);
        Vector which = splat (0);

        for (int i = 1; i < GROUP; i++)
          {
            Vector cost = search->bases[u + i] + x[v] * (-2 * i);

            which = if_less (cost, least, splat (i), which);
            least = minimum (cost, least);
          }

        least += slope[v];
        slope[v] -= x[v] * (2 * GROUP);
        if (with_columns)
          winners[v] = if_less (least, best[v], which + u, winners[v]);
        best[v] = minimum (least, best[v]);
      }

  for (int v = 0; v < BLOCK_VECTORS; v++)
    {
      store (search->squares + start + v * LANES, best[v] + x[v] * x[v]);
      if (with_columns)
        store (search->columns + start + v * LANES, winners[v]);
    }
}

/* Where features are few, most blocks have one winner throughout. */
static inline void
fill_block (const DtRowSearch *search, int start, int winner)
{
  int rise = search->bases[winner] - winner * winner;

  for (int v = 0; v < BLOCK_VECTORS; v++)
    {
      Vector along = lane_numbers () + (start + v * LANES - winner);

      store (search->squares + start + v * LANES, along * along + rise);
      if (search->columns)
        store (search->columns + start + v * LANES, splat (winner));
    }
}

void
dt_search_row (const DtRowSearch *given)
{
  const DtRowSearch search = *given;
  int n_blocks = (search.width + BLOCK - 1) / BLOCK;

  find_bases (&search);
  find_winners (&search, n_blocks);

  for (int i = 0; i < n_blocks; i++)
    if (search.winners[i] == search.winners[i + 1])
      fill_block (&search, i * BLOCK, search.winners[i]);
    else if (search.columns)
      search_block (&search, i * BLOCK, search.winners[i], search.winners[i + 1], TRUE);
    else
      search_block (&search, i * BLOCK, search.winners[i], search.winners[i + 1], FALSE);
}
