/* Lists the columns that can hold a nearest seed of any row in one word.
 *
 * A seed's tile is convex, so from outside the word it comes in through the first row or the last.
 * A column without a seed in the word is therefore dropped if, in both those rows, it lies beyond
 * every bound, or two columns beside it beat it everywhere between them. Along a smooth edge that
 * leaves little but the corners of its steps. */

#include "chunks.h"
#include "words.h"

/* The square for a column that is out of reach: over twice any other, with room to subtract. */
#define OUT_OF_REACH (G_MAXINT32 - (1 << 20))

/* The squares of a row's distances to the seeds outside the word, in their own columns. */
static void
find_squares (const DtRowSearch *search, int y, int reach, gint32 *restrict squares)
{
  DtWordRow word = search->word;
  int width = search->width;

  for (int u = -DT_BLOCK; u < 0; u++)
    squares[u] = OUT_OF_REACH;
  for (int u = width; u < width + 2 * DT_BLOCK; u++)
    squares[u] = OUT_OF_REACH;

  for (int u = 0; u < width; u++)
    {
      guint32 rows = MIN (y - word.above[u], word.below[u] - y);

      squares[u] = choose ((int) rows <= reach, (gint32) (rows * rows), OUT_OF_REACH);
    }
}

/* Less x², a column's cost is the line g(u)² + u² − 2xu. One that lies above the mean of two others
 * is never the lowest. */
static inline Vector
is_beaten (const gint32 *squares)
{
  Vector own = load (squares);
  Vector beaten = own == OUT_OF_REACH;

  for (int k = 1; k <= DT_BLOCK; k *= 2)
    beaten |= load (squares - k) - own < own - load (squares + k) - 2 * k * k;

  return beaten;
}

/* Returns how many columns it lists. */
static int
list_columns (const DtRowSearch *search)
{
  const gint32 *words = (const gint32 *) search->word.words;
  gint32 *const *squares = search->squares;
  gint32 *restrict columns = search->list.columns;
  int width = search->width;
  int reach = 0;
  int n = 0;

  for (int i = 0; i * DT_CHUNK < width; i++)
    reach = MAX (reach, MIN (search->bounds[i] + DT_WORD_ROWS, DT_LONGEST_SEARCH));
  find_squares (search, search->word.top, reach, squares[0]);
  find_squares (search, search->word.top + DT_WORD_ROWS - 1, reach, squares[1]);

  for (int start = 0; start < width; start += DT_BLOCK)
    {
      guint kept = (1 << MIN (width - start, DT_BLOCK)) - 1;

      for (int u = start; u < start + DT_BLOCK; u += LANES)
        kept &= ~(lane_bits ((load (words + u) == 0) & is_beaten (squares[0] + u) & is_beaten (squares[1] + u)) << (u - start));

      for (; kept != 0; kept &= kept - 1)
        columns[n++] = start + __builtin_ctz (kept);
      search->list.starts[start / DT_BLOCK + 1] = n;
    }

  return n;
}

/* Finds the seeds of DT_BLOCK listed columns for row @y. */
static inline void
find_seeds (const DtShortlist *list, int start, int y, gint32 *restrict seeds)
{
#pragma GCC unroll 1
  for (int i = 0; i < DT_BLOCK; i++)
    seeds[i] = pair (list->columns[start + i],
                     nearest_row (list->words[start + i], list->above[start + i],
                                  list->below[start + i], y, y - list->top));
}

void
dt_make_shortlist (DtRowSearch *search)
{
  DtWordRow word = search->word;
  DtShortlist list = search->list;
  int n = list_columns (search);

  /* The last column fills the padding. */
  for (int place = 0; place < n + 2 * DT_BLOCK; place++)
    {
      int u = list.columns[MIN (place, n - 1)];

      list.columns[place] = u;
      list.words[place] = word.words[u];
      list.above[place] = word.above[u];
      list.below[place] = word.below[u];
    }

  search->list.top = list.top = word.top;
  for (int start = 0; start < n + DT_BLOCK; start += DT_BLOCK)
    {
      gint32 last[DT_BLOCK];

      find_seeds (&list, start, word.top, list.seeds + start);
      find_seeds (&list, start, word.top + DT_WORD_ROWS - 1, last);
      list.steady[start / DT_BLOCK] = memcmp (list.seeds + start, last, sizeof last) == 0;
    }
}

void
dt_update_shortlist (const DtRowSearch *search, int first, int last)
{
  DtShortlist list = search->list;
  int y = search->y;

  for (int i = first / DT_BLOCK; i <= last / DT_BLOCK; i++)
    if (!list.steady[i])
      find_seeds (&list, i * DT_BLOCK, y, list.seeds + i * DT_BLOCK);
}
