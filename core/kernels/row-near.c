/* The search where all distances are short: each pixel tries every column within the bound.
 *
 * That fits 16 bits, so a vector holds twice the pixels. From the top, a key has the square, the
 * column as an offset from the pixel, and a bit for a seed below the row. The least key thus names
 * the nearest seed, and the leftmost of equals. */

#include "chunks.h"

#include <math.h>

#define SQUARE_SHIFT 6

/* A height is twice the rows to a column's nearest seed, plus 1 if that is below. */
#define TOO_HIGH (2 * (DT_NEAR + 1))

#define CHUNK_VECTORS (DT_CHUNK / SHORT_LANES)

/* Sweeps down and up the rows of a word. */
static void
find_heights (DtRowSearch *search)
{
  DtWordRow word = search->word;
  int width = search->width;
  gsize stride = dt_padded_width (width);
  guint8 *restrict climb = search->heights + DT_WORD_ROWS * stride;

  for (int x = 0; x < width; x++)
    climb[x] = MIN (2 * (word.top - 1 - word.above[x]), TOO_HIGH);
  for (int i = 0; i < word.n_rows; i++)
    {
      const guint8 *restrict pixels = word.pixels + i * word.stride;
      guint8 *restrict heights = search->heights + i * stride;

      for (int x = 0; x < width; x++)
        heights[x] = climb[x] = pixels[x] ? 0 : climb[x] + 2;
    }

  for (int x = 0; x < width; x++)
    climb[x] = MIN (2 * (word.below[x] - word.top - word.n_rows) + 1, TOO_HIGH);
  for (int i = word.n_rows - 1; i >= 0; i--)
    {
      guint8 *restrict heights = search->heights + i * stride;

      for (int x = 0; x < width; x++)
        {
          guint8 up = heights[x];
          guint8 down = up ? climb[x] + 2 : 1;

          climb[x] = down;
          heights[x] = MIN (MIN (up, down), TOO_HIGH);
        }
    }

  search->heights_top = word.top;
}

static inline gint16
key_of_height (guint8 height)
{
  return (gint16) ((height / 2) * (height / 2) << SQUARE_SHIFT | height % 2);
}

void
dt_prepare_near (DtRowSearch *search, int first, int end)
{
  const guint8 *restrict heights =
    search->heights + (gsize) (search->y - search->word.top) * dt_padded_width (search->width);
  gint16 *restrict keys = search->keys;
  int left = first * DT_CHUNK - DT_BLOCK;
  int right = end * DT_CHUNK + DT_BLOCK;
  int inside = MIN (right, search->width);

  if (search->heights_top != search->word.top)
    find_heights (search);

  for (int x = left; x < 0; x++)
    keys[x] = key_of_height (TOO_HIGH);
  for (int x = MAX (left, 0); x < inside; x++)
    keys[x] = key_of_height (heights[x]);
  for (int x = inside; x < right; x++)
    keys[x] = key_of_height (TOO_HIGH);
}

static inline gint32
seed_of_key (int key, int x, int y)
{
  int dx = key % (1 << SQUARE_SHIFT) / 2 - DT_NEAR;
  int dy = (int) sqrtf ((float) ((key >> SQUARE_SHIFT) - dx * dx));

  return pair (x + dx, key % 2 ? y + dy : y - dy);
}

void
dt_search_near (const DtRowSearch *search, int index, gboolean with_seeds, DtChunk *restrict chunk)
{
  int start = index * DT_CHUNK;
  int bound = search->bounds[index];
  int y = search->y;
  ShortVector best[CHUNK_VECTORS];
  guint16 keys[DT_CHUNK];

  for (int v = 0; v < CHUNK_VECTORS; v++)
    best[v] = (ShortVector) { 0 } + G_MAXINT16;

  for (int dx = -bound; dx <= bound; dx++)
    {
      gint16 step = (gint16) (dx * dx << SQUARE_SHIFT | (dx + DT_NEAR) * 2);

      for (int v = 0; v < CHUNK_VECTORS; v++)
        best[v] = short_minimum (best[v], load_short (search->keys + start + v * SHORT_LANES + dx) + step);
    }

  memcpy (keys, best, sizeof keys);
  for (int x = 0; x < DT_CHUNK; x++)
    chunk->squares[x] = keys[x] >> SQUARE_SHIFT;
  for (int x = 0; with_seeds && x < DT_CHUNK; x++)
    chunk->seeds[x] = seed_of_key (keys[x], start + x, y);
}
