/* Finds the discs that matter for local thickness, and the box of pixels in which each does.
 *
 * A disc matters only where no larger one covers. Two discs that lie side by side cross on a line,
 * and on the larger one's side of that line the smaller one adds nothing. Its four neighbors so
 * confine each disc to a box, which is empty or tiny for all but the discs along the ridges. */

#include "disc-sieve.h"
#include "vector.h"

#include <math.h>

/* Bounds are widened by this share, so that rounding never loses a pixel. */
#define SLACK 1e-6f

/* A word has a bit for each of this many points. */
#define WORD 64

/* Keeps the pixels whose centers lie from @low to @high on the half grid. */
static inline DtRange
confine (DtRange range, double low, double high)
{
  double least = 2 * range.first, most = 2 * range.last + 2;

  low = low > least ? low : least;
  high = high < most ? high : most;
  return (DtRange) { (int) (low / 2 + (0.5 - 1e-9)), (int) (high / 2 + 0.5) - 1 };
}

/* Returns the pixels along one axis that neither the disc @before nor the one @after takes over. */
static inline DtRange
find_range (int center, int length, double gain, double before, double square, double after)
{
  double low = center + (before - square) * gain - (0.5 + SLACK);
  double high = center - (after - square) * gain + (0.5 + SLACK);

  return confine ((DtRange) { 0, length - 1 }, before > square ? low : 0,
                  after < square ? 2 * length : high);
}

/* Returns how far the nearest pixel of a range is from @center. */
static inline int
find_least_offset (DtRange range, int center)
{
  int before = 2 * range.first + 1 - center, after = center - 2 * range.last - 1;
  int offset = MAX (before, after);

  return MAX (offset, ~center & 1);
}

/* This is find_range() and find_least_offset() in a quicker form, which never returns more than
 * they do. @odd is 1 if the pixels' centers are an odd number of steps away. */
static inline float
estimate_offset (float larger, float square, float gain, int odd)
{
  int least = (int) ((larger - square) * gain + 0.49f);

  least = MAX (least, 0);
  return (float) (least + ((least ^ odd) & 1));
}

/* Lists the points whose discs may cover a pixel in their boxes. */
static void
list_points (DtDiscSieve *sieve, int first, int n)
{
  const float *above = sieve->rows[0] + first, *row = sieve->rows[1] + first;
  const float *below = sieve->rows[2] + first;
  float weight_x = (float) (sieve->size_x * sieve->size_x);
  float weight_y = (float) (sieve->size_y * sieve->size_y);
  float gain_x = (0.5f - SLACK) / weight_x, gain_y = (0.5f - SLACK) / weight_y;
  gint32 passed[DT_SIEVE_POINTS + WORD];
  int y = sieve->y, n_listed = 0;

  for (int i = 0; i < n; i++)
    {
      float square = row[i];
      float across = estimate_offset (MAX (row[i - 1], row[i + 1]), square, gain_x, ~(first + i));
      float down = estimate_offset (MAX (above[i], below[i]), square, gain_y, ~y);

      passed[i] = -((square > 0) &
                    (across * across * weight_x + down * down * weight_y <= square * (1 + SLACK)));
    }

  memset (passed + n, 0, WORD * sizeof *passed);
  for (int i = 0; i < n; i += WORD)
    {
      guint64 bits = 0;

      for (int j = 0; j < WORD; j += LANES)
        bits |= (guint64) lane_bits (load (passed + i + j)) << j;
      for (; bits; bits &= bits - 1)
        sieve->x[n_listed++] = first + i + __builtin_ctzll (bits);
    }

  sieve->n = n_listed;
}

/* Drops the listed discs that the larger one at their corner makes needless. That one takes over
 * all pixels up to a diagonal line, so the disc must reach the nearest pixel beyond three lines.
 * This works only for square pixels, and only where both sides have a larger disc too. */
static void
try_corners (DtDiscSieve *restrict sieve)
{
  const float *above = sieve->rows[0], *row = sieve->rows[1], *below = sieve->rows[2];
  float around[4][DT_SIEVE_POINTS];
  int kept[DT_SIEVE_POINTS];
  int n = sieve->n, y = sieve->y;

  for (int i = 0; i < n; i++)
    {
      int x = sieve->x[i], side = row[x + 1] > row[x - 1] ? x + 1 : x - 1;
      const float *other = below[x] > above[x] ? below : above;

      around[0][i] = row[x];
      around[1][i] = row[side];
      around[2][i] = other[x];
      around[3][i] = other[side];
    }

  for (int i = 0; i < n; i++)
    {
      float square = around[0][i];
      int a = (int) estimate_offset (around[1][i], square, 0.5f - SLACK, ~sieve->x[i]);
      int b = (int) estimate_offset (around[2][i], square, 0.5f - SLACK, ~y);
      int sum = (int) ((around[3][i] - square) * 0.5f);
      int steps = MAX (sum - a - b + 1, 0) / 2;
      int along = (b - a + 2 * steps + 2) >> 2;
      float across, down;

      /* The pixel's offsets are at least a and b, and add up to at least `sum`. It is the nearest
       * where the steps that this takes make the two offsets most alike. */
      along = MIN (MAX (along, 0), steps);
      across = (float) (a + 2 * along);
      down = (float) (b + 2 * (steps - along));
      kept[i] = (MIN (MIN (around[1][i], around[2][i]), around[3][i]) <= square) |
                (across * across + down * down <= square * (1 + SLACK));
    }

  sieve->n = 0;
  for (int i = 0; i < n; i++)
    {
      sieve->x[sieve->n] = sieve->x[i];
      sieve->n += kept[i];
    }
}

/* A disc that covers no pixel of its box gets an empty one. */
static void
find_boxes (DtDiscSieve *restrict sieve)
{
  double size_x = sieve->size_x, size_y = sieve->size_y, per_x = 1 / size_x, per_y = 1 / size_y;
  int n = sieve->n, y = sieve->y, width = sieve->width, height = sieve->height;
  float around[5][DT_SIEVE_POINTS];

  for (int i = 0; i < n; i++)
    {
      int x = sieve->x[i];

      around[0][i] = sieve->rows[1][x];
      around[1][i] = sieve->rows[1][x - 1];
      around[2][i] = sieve->rows[1][x + 1];
      around[3][i] = sieve->rows[0][x];
      around[4][i] = sieve->rows[2][x];
    }

  for (int i = 0; i < n; i++)
    {
      int x = sieve->x[i];
      double square = around[0][i];
      DtRange columns =
        find_range (x, width, 0.5 * per_x * per_x, around[1][i], square, around[2][i]);
      DtRange rows =
        find_range (y, height, 0.5 * per_y * per_y, around[3][i], square, around[4][i]);
      double across = find_least_offset (columns, x) * size_x;
      double down = find_least_offset (rows, y) * size_y;
      double reach_x = sqrt (fabs (square - down * down)) * per_x + SLACK;
      double reach_y = sqrt (fabs (square - across * across)) * per_y + SLACK;
      double cut = across * across + down * down <= square ? 0 : 2 * width;

      columns = confine (columns, x - reach_x + cut, x + reach_x);
      rows = confine (rows, y - reach_y, y + reach_y);
      sieve->left[i] = columns.first;
      sieve->right[i] = columns.last;
      sieve->top[i] = rows.first;
      sieve->bottom[i] = rows.last;
    }
}

void
dt_sift_discs (DtDiscSieve *sieve, int first, int n)
{
  list_points (sieve, first, n);
  if (sieve->size_x == sieve->size_y)
    try_corners (sieve);
  find_boxes (sieve);
}
