/* The search at any distance.
 *
 * Columns whose seeds are all beyond the largest bound are left out for a whole word of rows. Of
 * those on the shortlist, the leftmost best, the winner, never moves left as x grows. So the
 * winners at the start of each block are found by halving, and a block's pixels try only the
 * columns between two winners. Trying a column too many does no harm, which spares the loops any
 * masking. */

#include "chunks.h"
#include "words.h"

#define BLOCK_VECTORS (DT_BLOCK / LANES)
#define CHUNK_BLOCKS (DT_CHUNK / DT_BLOCK)

/* A block tries this many columns at a time. */
#define GROUP 3

static inline gboolean
is_within (const DtWordRow *word, int u, int reach)
{
  return (word->words[u] != 0) | (word->above[u] >= word->top - reach) |
         (word->below[u] < word->top + DT_WORD_ROWS + reach);
}

static inline void
enlist (const DtWordRow *word, int u, const DtShortlist *list, int place)
{
  list->columns[place] = u;
  list->words[place] = word->words[u];
  list->above[place] = word->above[u];
  list->below[place] = word->below[u];
}

static inline int
enlist_block (const DtWordRow *word, int start, int width, int reach, const DtShortlist *list, int n)
{
  gint32 within[DT_BLOCK];
  int count = 0;

  for (int i = 0; i < width; i++)
    count += within[i] = is_within (word, start + i, reach);

  if (count == DT_BLOCK)
    {
      for (int i = 0; i < DT_BLOCK; i++)
        list->columns[n + i] = start + i;
      memcpy (list->words + n, word->words + start, sizeof within);
      memcpy (list->above + n, word->above + start, sizeof within);
      memcpy (list->below + n, word->below + start, sizeof within);
    }
  else if (count > 0)
    {
      for (int i = 0, place = n; i < width; place += within[i++])
        list->columns[place] = start + i;
      for (int place = n; place < n + count; place++)
        enlist (word, list->columns[place], list, place);
    }

  return n + count;
}

static void
make_shortlist (DtRowSearch *search)
{
  DtWordRow word = search->word;
  DtShortlist list = search->list;
  int width = search->width;
  int n_chunks = (width + DT_CHUNK - 1) / DT_CHUNK;
  int reach = 0;
  int n = 0;

  for (int i = 0; i < n_chunks; i++)
    reach = MAX (reach, search->bounds[i] + DT_WORD_ROWS);

  for (int i = 0, x = 0; i <= n_chunks * CHUNK_BLOCKS; i++, x += DT_BLOCK)
    {
      list.starts[i] = n;
      if (x + DT_BLOCK <= width)
        n = enlist_block (&word, x, DT_BLOCK, reach, &list, n);
      else
        n = enlist_block (&word, x, width - x, reach, &list, n);
    }

  for (int place = n; place < n + 2 * DT_BLOCK; place++)
    enlist (&word, list.columns[n - 1], &list, place);

  search->list.n = n;
  search->list_top = word.top;
}

/* Most columns have no seed within the word, which leaves a choice of two. */
static void
find_seeds (const DtRowSearch *search, int first, int end)
{
  DtShortlist list = search->list;
  int y = search->y;
  int bit = y - search->word.top;

  for (int start = first; start < end; start += DT_BLOCK)
    {
      const gint32 *restrict columns = list.columns + start;
      const guint32 *restrict words = list.words + start;
      const gint32 *restrict above = list.above + start;
      const gint32 *restrict below = list.below + start;
      gint32 seeds[DT_BLOCK];
      Vector any = splat (0);

      for (int v = 0; v < BLOCK_VECTORS; v++)
        any |= load ((const gint32 *) words + v * LANES);

      if (is_zero (any))
#pragma GCC unroll 1
        for (int i = 0; i < DT_BLOCK; i++)
          seeds[i] = pair (columns[i], nearer_row (above[i], below[i], y));
      else
#pragma GCC unroll 1
        for (int i = 0; i < DT_BLOCK; i++)
          seeds[i] = pair (columns[i], nearest_row (words[i], above[i], below[i], y, bit));
      memcpy (list.seeds + start, seeds, sizeof seeds);
    }
}

/* The winner at @pixel, which is known to lie from @first to @last. */
static inline int
find_winner (const gint32 *seeds, gint32 pixel, int first, int last)
{
  Vector places, best, winners;

  if (first == last)
    return first;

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

/* The first place on the shortlist that can win in chunk @index. */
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

/* Finds the winner at the start of each block, and at the run's last pixel. Going level by level
 * keeps neighbouring searches independent, so that the CPU overlaps them. */
void
dt_prepare_far (DtRowSearch *search, int first, int end)
{
  const gint32 *seeds = search->list.seeds;
  gint32 *winners = search->winners + first * CHUNK_BLOCKS;
  gint32 origin = pair (first * DT_CHUNK, search->y);
  int last_x = MIN (end * DT_CHUNK, search->width) - 1;
  int n = last_x / DT_BLOCK + 1 - first * CHUNK_BLOCKS;
  int lowest, highest;

  if (search->list_top != search->word.top)
    make_shortlist (search);

  lowest = first_in_reach (search, first);
  highest = last_in_reach (search, end - 1);
  find_seeds (search, lowest, highest + LANES);

  winners[0] = find_winner (seeds, origin, lowest, MIN (last_in_reach (search, first), highest));
  winners[n] = find_winner (seeds, pair (last_x, search->y),
                            MAX (first_in_reach (search, end - 1), winners[0]), highest);
  for (int i = n; i % CHUNK_BLOCKS != 0; i++)
    winners[i + 1] = winners[n];

  for (int step = 1 << g_bit_storage (n - 1) >> 1; step > 0; step /= 2)
    for (int i = step; i < n; i += 2 * step)
      {
        int from = winners[i - step];
        int to = winners[MIN (i + step, n)];

        if (step >= 2 * CHUNK_BLOCKS)
          {
            from = MAX (from, first_in_reach (search, first + i / CHUNK_BLOCKS));
            to = MIN (to, last_in_reach (search, first + i / CHUNK_BLOCKS));
          }
        winners[i] = find_winner (seeds, origin + i * DT_BLOCK, from, to);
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
