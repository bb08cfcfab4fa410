/* This search works at any distance.
 *
 * A pixel's winner is the leftmost of the shortlisted columns that are nearest to it. The winner
 * never moves left as x grows, so the winners at the start of each stretch are found by halving.
 * The winners of a stretch's blocks lie between those, and a block's pixels try only the columns
 * between two block winners. Trying a column too many does no harm, so the loops need no masks. */

#include "chunks.h"

#define BLOCK_VECTORS (DT_BLOCK / LANES)
#define CHUNK_BLOCKS (DT_CHUNK / DT_BLOCK)

/* A stretch has one block for each lane of a vector. This is its length in pixels. */
#define STRETCH (LANES * DT_BLOCK)

/* A block tries this many columns at a time. */
#define GROUP 4

/* Returns the winner at @pixel, which is known to lie from @first to @last on the shortlist. */
static inline int
find_winner (const gint32 *seeds, gint32 pixel, int first, int last)
{
  Vector places, best, winners;

  winners = places = lane_numbers () + first;
  best = squared_distances (load (seeds + first), splat (pixel));

  for (int place = first + LANES; place <= last; place += LANES)
    {
      Vector squares = squared_distances (load (seeds + place), splat (pixel));

      places += LANES;
      winners = if_less (squares, best, places, winners);
      best = minimum (squares, best);
    }

  return minimum_of_all (if_less (minimum_of_all (best), best, splat (G_MAXINT32), winners))[0];
}

/* Returns the first place on the shortlist that can win in chunk @index. */
static inline int
first_in_reach (const DtRowSearch *search, int index)
{
  return search->list.starts[MAX (index * DT_CHUNK - search->bounds[index], 0) / DT_BLOCK];
}

static inline int
last_in_reach (const DtRowSearch *search, int index)
{
  int last = MIN ((index + 1) * DT_CHUNK + search->bounds[index], search->width) - 1;

  return search->list.starts[last / DT_BLOCK + 1] - 1;
}

/* Returns the winner at the start of each block of a stretch, with one block in each lane. */
static inline Vector
find_block_winners (const gint32 *seeds, Vector pixels, int first, int last)
{
  Vector places = splat (first);
  Vector winners = places;
  Vector best = squared_distances (splat (seeds[first]), pixels);

  for (int place = first + 1; place <= last; place += GROUP)
    for (int j = 0; j < GROUP; j++)
      {
        Vector squares = squared_distances (splat (seeds[place + j]), pixels);

        places += 1;
        winners = if_less (squares, best, places, winners);
        best = minimum (squares, best);
      }

  return winners;
}

/* The halving goes level by level. Searches that follow each other are then independent, so the CPU
 * can overlap them. */
void
dt_prepare_far (DtRowSearch *search, int first, int end)
{
  const gint32 *seeds = search->list.seeds;
  gint32 *winners = search->winners + first * CHUNK_BLOCKS;
  gint32 origin = pair (first * DT_CHUNK, search->y);
  int length = MIN (end * DT_CHUNK, search->width) - first * DT_CHUNK;
  int n = (length + STRETCH - 1) / STRETCH;
  int lowest, highest;

  if (search->list.top != search->word.top)
    dt_make_shortlist (search);

  lowest = first_in_reach (search, first);
  highest = last_in_reach (search, end - 1);
  dt_update_shortlist (search, lowest, highest + LANES - 1);

  winners[0] = find_winner (seeds, origin, lowest, MIN (last_in_reach (search, first), highest));
  winners[n * LANES] = find_winner (seeds, origin + length - 1,
                                    MAX (first_in_reach (search, end - 1), winners[0]), highest);

  for (int step = 1 << g_bit_storage (n - 1) >> 1; step > 0; step /= 2)
    for (int i = step; i < n; i += 2 * step)
      {
        int index = first + i * STRETCH / DT_CHUNK;
        int from = winners[(i - step) * LANES];
        int to = winners[MIN (i + step, n) * LANES];

        winners[i * LANES] = from == to ? from
                                        : find_winner (seeds, origin + i * STRETCH,
                                                       MAX (from, first_in_reach (search, index)),
                                                       MIN (to, last_in_reach (search, index)));
      }

  for (int i = 0; i < n; i++, winners += LANES)
    {
      Vector along = minimum (lane_numbers () * DT_BLOCK + i * STRETCH, splat (length - 1));

      store (winners, find_block_winners (seeds, along + origin, winners[0], winners[LANES]));
    }
}

static inline void
search_blocks (const DtRowSearch *search, int index, gboolean with_seeds, DtChunk *restrict chunk)
{
  const gint32 *seeds = search->list.seeds;
  const gint32 *winners = search->winners + index * CHUNK_BLOCKS;
  Vector pixels = lane_numbers () + pair (index * DT_CHUNK, search->y);

  for (int i = 0; i < CHUNK_BLOCKS; i++, pixels += DT_BLOCK)
    {
      Vector best[BLOCK_VECTORS], nearest[BLOCK_VECTORS];

      for (int v = 0; v < BLOCK_VECTORS; v++)
        {
          nearest[v] = splat (seeds[winners[i]]);
          best[v] = squared_distances (nearest[v], pixels + v * LANES);
        }

      for (int place = winners[i] + 1; place <= winners[i + 1]; place += GROUP)
        for (int j = 0; j < GROUP; j++)
          for (int v = 0; v < BLOCK_VECTORS; v++)
            {
              Vector seed = splat (seeds[place + j]);
              Vector squares = squared_distances (seed, pixels + v * LANES);

              nearest[v] = if_less (squares, best[v], seed, nearest[v]);
              best[v] = minimum (squares, best[v]);
            }

      for (int v = 0; v < BLOCK_VECTORS; v++)
        {
          store (chunk->squares + i * DT_BLOCK + v * LANES, best[v]);
          if (with_seeds)
            store (chunk->seeds + i * DT_BLOCK + v * LANES, nearest[v]);
        }
    }
}

void
dt_search_far (const DtRowSearch *search, int index, gboolean with_seeds, DtChunk *chunk)
{
  if (with_seeds)
    search_blocks (search, index, TRUE, chunk);
  else
    search_blocks (search, index, FALSE, chunk);
}
