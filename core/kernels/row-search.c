/* This is the row pass of the exact Euclidean transform. For each x it minimizes g(u)² + (x − u)²
 * over the columns u, where g(u) is the distance to the nearest seed in column u.
 *
 * A distance grows by at most 1 from row to row, so the row that was read last gives each chunk a
 * bound. Where the bound is small, row-near.c tries every column within it. Elsewhere row-far.c
 * finds the few columns that matter. Rows may be read in any order, but reading them in turn gives
 * the tightest bounds. */

#include "chunks.h"

#include <math.h>

/* A float holds whole numbers exactly up to here. */
#define FLOAT_WHOLE (1 << 24)
#define FLOAT_WHOLE_ROOT (1 << 12)

/* Returns the float that is nearest to the root of @square. From FLOAT_WHOLE on, the square is
 * rounded as it becomes a float, and so the root can be off by its last bit. With the root written
 * as m × 2^−k, the remainder square × 4^k − m² shows which way. The remainder is small, so its low
 * 32 bits are enough. */
static inline float
large_root (gint32 square)
{
  float root = sqrtf ((float) square);
  gint32 bits, m, remainder;

  memcpy (&bits, &root, sizeof bits);
  m = (bits & 0x7fffff) | 0x800000;
  remainder = (gint32) (((guint32) square << (2 * (150 - (bits >> 23)) & 31)) - (guint32) m * m);
  bits += ((remainder > m) - (remainder <= -m)) & -(square >= FLOAT_WHOLE);
  memcpy (&root, &bits, sizeof root);
  return root;
}

/* Turns squares into the values that were asked for. No distance is larger than @bound. */
static inline void
write_values (const DtRowSearch *search, int bound, const gint32 *restrict squares, int n,
              float *restrict values)
{
  double factor = search->factor;

  if (search->squared)
    for (int x = 0; x < n; x++)
      values[x] = (float) (squares[x] * factor);
  else if (factor != 1)
    for (int x = 0; x < n; x++)
      values[x] = (float) (sqrt (squares[x]) * factor);
  else if (bound < FLOAT_WHOLE_ROOT)
    for (int x = 0; x < n; x++)
      values[x] = sqrtf ((float) squares[x]);
  else
    for (int x = 0; x < n; x++)
      values[x] = large_root (squares[x]);
}

/* Writes @n results of chunk @index, and returns their largest square. */
static inline gint32
finish_chunk (const DtRowSearch *search, int index, const DtChunk *restrict chunk, int n,
              float *restrict values, DtPoint *restrict nearest)
{
  const gint32 *squares = chunk->squares;
  gsize start = (gsize) index * DT_CHUNK;
  gint32 largest = 0;

  if (values)
    write_values (search, search->bounds[index], squares, n, values + start);

  for (int x = 0; nearest && x < n; x++)
    nearest[start + x] = (DtPoint) { chunk->seeds[x] & 0xffff, chunk->seeds[x] >> 16 };

  for (int x = 0; x < n; x++)
    largest = MAX (largest, squares[x]);
  return largest;
}

/* The near search takes longer with the bound, and the far one with the columns on the shortlist.
 */
static inline gboolean
is_near (DtRowSearch *search, int index, gboolean with_seeds)
{
  int bound = search->bounds[index];
  int first = index * DT_CHUNK / DT_BLOCK;
  int end = (MIN ((index + 1) * DT_CHUNK, search->width) - 1) / DT_BLOCK + 1;

  if (bound <= DT_NEAR || with_seeds || bound > DT_NEAR_WITHOUT_SEEDS)
    return bound <= DT_NEAR;
  if (search->list.top != search->word.top)
    dt_make_shortlist (search);

  return search->list.starts[end] - search->list.starts[first] >= bound + 8;
}

static void
search_run (DtRowSearch *search, int first, int end, gboolean near, float *values, DtPoint *nearest)
{
  gint32 *bounds = search->bounds;

  if (near)
    dt_prepare_near (search, first, end, nearest != NULL);
  else
    dt_prepare_far (search, first, end);

  for (int i = first; i < end; i++)
    {
      int rest = search->width - i * DT_CHUNK;
      DtChunk chunk;

      (near ? dt_search_near : dt_search_far) (search, i, nearest != NULL, &chunk);

      /* A constant length lets the loops unroll. */
      bounds[i] = rest >= DT_CHUNK ? finish_chunk (search, i, &chunk, DT_CHUNK, values, nearest)
                                   : finish_chunk (search, i, &chunk, rest, values, nearest);
    }

  for (int i = first; i < end; i++)
    bounds[i] = (int) sqrt (bounds[i]);
}

void
dt_search_row (DtRowSearch *search, float *values, DtPoint *nearest)
{
  gint32 *bounds = search->bounds;
  int n_chunks = (search->width + DT_CHUNK - 1) / DT_CHUNK;
  int moved = ABS (search->y - search->last_y);

  for (int i = 0; i < n_chunks; i++)
    bounds[i] += moved;
  search->last_y = search->y;

  for (int first = 0, end = 0; first < n_chunks; first = end)
    {
      gboolean near = is_near (search, end++, nearest != NULL);

      while (end < n_chunks && is_near (search, end, nearest != NULL) == near)
        end++;
      search_run (search, first, end, near, values, nearest);
    }
}
