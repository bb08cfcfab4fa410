/* Drops the columns that cannot have the nearest seed of any pixel in a band of rows, so that the
 * row search has fewer to try. The band is one word of the columns' bits.
 *
 * A seed's Voronoi tile is convex. So if the seed lies above or below the band, its tile can enter
 * the band only through the first row or the last. A column with no seed in the band is therefore
 * dropped if it cannot win in either of those rows: because it is too far away, or because two
 * columns beside it are always nearer. Along a smooth edge, few columns are left. */

#include "chunks.h"
#include "words.h"

/* This is the square of a column that is out of reach. It is over twice any other square, and
 * leaves room for the sums in is_beaten(). */
#define OUT_OF_REACH (G_MAXINT32 - (1 << 20))

/* Writes the squared distance from row @y to each column's nearest seed outside the word. */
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

/* Without the common term x², a column's cost is the straight line g(u)² + u² − 2xu. A line that
 * lies above the mean of two others is never the lowest. */
static inline Vector
is_beaten (const gint32 *squares)
{
  Vector own = load (squares);
  Vector beaten = own == OUT_OF_REACH;

  for (int k = 1; k <= DT_BLOCK; k *= 2)
    beaten |= load (squares - k) - own < own - load (squares + k) - 2 * k * k;

  return beaten;
}

/* Copies @count columns from @u to the list at @place. */
static inline void
enlist (const DtWordRow *word, int u, int count, const DtShortlist *list, int place)
{
  for (int i = 0; i < count; i++)
    list->columns[place + i] = u + i;
  memcpy (list->words + place, word->words + u, count * sizeof (guint32));
  memcpy (list->above + place, word->above + u, count * sizeof (gint32));
  memcpy (list->below + place, word->below + u, count * sizeof (gint32));
}

/* Fills the shortlist, and returns how many columns it has. */
static int
list_columns (const DtRowSearch *search)
{
  DtWordRow word = search->word;
  DtShortlist list = search->list;
  const gint32 *first_row = search->squares[0];
  const gint32 *last_row = search->squares[1];
  int width = search->width;
  int n = 0;

  for (int start = 0; start < width; start += DT_BLOCK)
    {
      guint kept = (1 << MIN (width - start, DT_BLOCK)) - 1;

      for (int u = start; u < start + DT_BLOCK; u += LANES)
        {
          Vector empty = load ((const gint32 *) word.words + u) == 0;

          kept &= ~(lane_bits (empty & is_beaten (first_row + u) & is_beaten (last_row + u))
                    << (u - start));
        }

      if (kept == (1 << DT_BLOCK) - 1)
        {
          enlist (&word, start, DT_BLOCK, &list, n);
          n += DT_BLOCK;
        }
      else
        for (; kept != 0; kept &= kept - 1)
          enlist (&word, start + __builtin_ctz (kept), 1, &list, n++);

      list.starts[start / DT_BLOCK + 1] = n;
    }

  /* The padding after the list repeats its last column. */
  for (int place = n; place < n + 2 * DT_BLOCK; place++)
    enlist (&word, list.columns[n - 1], 1, &list, place);

  return n;
}

/* Most columns have the same nearest seed in all of a word's rows. This finds such blocks among the
 * first @n places, so that their seeds need not be found again for each row. */
static void
find_steady_seeds (DtShortlist list, int n)
{
  for (int start = 0; start < n; start += DT_BLOCK)
    {
      guint changing = 0;

      for (int i = start; i < start + DT_BLOCK; i += LANES)
        {
          Vector above = load (list.above + i);
          Vector below = load (list.below + i);
          Vector first = if_less (above + below, splat (2 * list.top), below, above);
          Vector last =
            if_less (above + below, splat (2 * (list.top + DT_WORD_ROWS - 1)), below, above);

          store (list.seeds + i, load (list.columns + i) | (first & G_MAXINT16) << 16);
          changing |= lane_bits ((first != last) | (load ((const gint32 *) list.words + i) != 0));
        }

      list.steady[start / DT_BLOCK] = !changing;
    }
}

void
dt_make_shortlist (DtRowSearch *search)
{
  int top = search->list.top = search->word.top;
  int reach = 0;

  for (int i = 0; i * DT_CHUNK < search->width; i++)
    reach = MAX (reach, MIN (search->bounds[i] + DT_WORD_ROWS, DT_LONGEST_SEARCH));

  find_squares (search, top, reach, search->squares[0]);
  find_squares (search, top + DT_WORD_ROWS - 1, reach, search->squares[1]);
  find_steady_seeds (search->list, list_columns (search) + DT_BLOCK);
}

static inline void
find_seeds (const DtShortlist *list, int start, int y, gint32 *restrict seeds)
{
  /* GCC would not vectorize this loop after unrolling it. */
#pragma GCC unroll 1
  for (int i = 0; i < DT_BLOCK; i++)
    seeds[i] =
      pair (list->columns[start + i], nearest_row (list->words[start + i], list->above[start + i],
                                                   list->below[start + i], y, y - list->top));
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
