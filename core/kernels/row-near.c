/* This search serves where all distances are short. Each pixel tries every column within the bound.
 *
 * Such distances fit 16 bits, so a vector holds twice as many pixels. From its top bits down, a key
 * holds the square, the column as an offset from the pixel, and a bit that is set for a seed below
 * the row. So the smallest key names the nearest seed, and at a tie the leftmost. If no seeds are
 * wanted, a key is only the square, which leaves room for longer distances. */

#include "chunks.h"

#include <math.h>

#define SQUARE_SHIFT 6

/* A seed whose entry in DtHeights is this large is too far away to be the nearest. */
#define TOO_HIGH (2 * (DT_NEAR_WITHOUT_SEEDS + 1))

#define CHUNK_VECTORS (DT_CHUNK / SHORT_LANES)

/* Fills in the heights of the @n columns from @start, by sweeping down and up a word's rows. */
G_ALWAYS_INLINE static inline void
find_heights (const DtWordRow *word, int start, int n, DtHeights *restrict heights)
{
  guint8 down[DT_CHUNK], up[DT_CHUNK], bits[DT_CHUNK];
  int top = word->top;

  for (int x = 0; x < n; x++)
    {
      down[x] = MIN (2 * (top - 1 - word->above[start + x]), TOO_HIGH);
      up[x] = MIN (2 * (word->below[start + x] - top - DT_WORD_ROWS) + 1, TOO_HIGH);
    }

  for (int y = 0; y < DT_WORD_ROWS; y++)
    {
      guint8 bit = 1 << y % 8;

      if (bit == 1)
        for (int x = 0; x < n; x++)
          bits[x] = (guint8) (word->words[start + x] >> y);
      for (int x = 0; x < n; x++)
        heights->rows[y][x] = down[x] = bits[x] & bit ? 0 : down[x] + 2;
    }

  for (int y = DT_WORD_ROWS - 1; y >= 0; y--)
    for (int x = 0; x < n; x++)
      {
        guint8 height = heights->rows[y][x];

        up[x] = height ? up[x] + 2 : 1;
        height = MIN (height, up[x]);
        heights->rows[y][x] = MIN (height, TOO_HIGH);
      }

  heights->top = top;
}

static inline gint16
key_of_height (guint8 height, gboolean with_seeds)
{
  gint16 rows = (gint16) (with_seeds ? MIN (height / 2, DT_NEAR + 1) : height / 2);

  return (gint16) (with_seeds ? rows * rows << SQUARE_SHIFT | height % 2 : rows * rows);
}

static inline void
write_keys (const guint8 *restrict heights, int n, gboolean with_seeds, gint16 *restrict keys)
{
  if (with_seeds)
    for (int x = 0; x < n; x++)
      keys[x] = key_of_height (heights[x], TRUE);
  else
    for (int x = 0; x < n; x++)
      keys[x] = key_of_height (heights[x], FALSE);
}

G_ALWAYS_INLINE static inline void
find_keys (DtRowSearch *search, int index, int n, gboolean with_seeds)
{
  DtHeights *heights = search->heights + index;

  if (heights->top != search->word.top)
    find_heights (&search->word, index * DT_CHUNK, n, heights);

  write_keys (heights->rows[search->y - search->word.top], n, with_seeds,
              search->keys + index * DT_CHUNK);
}

/* The chunks on both sides of the run get keys too, because their columns can be the nearest. */
void
dt_prepare_near (DtRowSearch *search, int first, int end, gboolean with_seeds)
{
  for (int i = first - 1; i <= end; i++)
    {
      int n = i < 0 ? 0 : CLAMP (search->width - i * DT_CHUNK, 0, DT_CHUNK);

      if (n == DT_CHUNK)
        find_keys (search, i, DT_CHUNK, with_seeds);
      else if (n > 0)
        find_keys (search, i, n, with_seeds);

      for (int x = n; x < DT_CHUNK; x++)
        search->keys[i * DT_CHUNK + x] = key_of_height (TOO_HIGH, with_seeds);
    }
}

static inline gint32
seed_of_key (int key, int x, int y)
{
  int dx = key % (1 << SQUARE_SHIFT) / 2 - DT_NEAR;
  int dy = (int) sqrtf ((float) ((key >> SQUARE_SHIFT) - dx * dx));

  return pair (x + dx, key % 2 ? y + dy : y - dy);
}

static inline void
find_least_keys (const gint16 *keys, int bound, gboolean with_seeds, guint16 *least)
{
  ShortVector best[CHUNK_VECTORS];

  for (int v = 0; v < CHUNK_VECTORS; v++)
    best[v] = load_short (keys + (gsize) v * SHORT_LANES) + (gint16) (with_seeds ? 2 * DT_NEAR : 0);

  for (int dx = 1; dx <= bound; dx++)
    {
      gint16 step = (gint16) (with_seeds ? dx * dx << SQUARE_SHIFT | (DT_NEAR - dx) * 2 : dx * dx);

      for (int v = 0, x = 0; v < CHUNK_VECTORS; v++, x += SHORT_LANES)
        {
          ShortVector right = load_short (keys + x + dx) + (gint16) (with_seeds ? 4 * dx : 0);

          best[v] =
            short_minimum (best[v], short_minimum (load_short (keys + x - dx), right) + step);
        }
    }

  memcpy (least, best, sizeof best);
}

void
dt_search_near (const DtRowSearch *search, int index, gboolean with_seeds, DtChunk *restrict chunk)
{
  int start = index * DT_CHUNK;
  int y = search->y;
  guint16 keys[DT_CHUNK];

  if (with_seeds)
    {
      find_least_keys (search->keys + start, search->bounds[index], TRUE, keys);
      for (int x = 0; x < DT_CHUNK; x++)
        {
          chunk->squares[x] = keys[x] >> SQUARE_SHIFT;
          chunk->seeds[x] = seed_of_key (keys[x], start + x, y);
        }
    }
  else
    {
      find_least_keys (search->keys + start, search->bounds[index], FALSE, keys);
      for (int x = 0; x < DT_CHUNK; x++)
        chunk->squares[x] = keys[x];
    }
}
