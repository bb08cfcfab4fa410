/* These are the loops of sub-pixel distance, in plain C that the compiler vectorizes for each
 * level. */

#include "level.h"

#include <math.h>
#include <string.h>

/* This is how far a patch's outermost pixel centers lie from its middle, along each axis. */
#define PATCH_RADIUS ((DT_PATCH - 1) / 2.0f)

/* No segment reaches farther than this from its middle. */
#define LONGEST_HALF 0.72f

/* Segments are sifted in groups of this many, with one bit of a word for each. */
#define GROUP 32

void
dt_mark_edges (const guint8 *pixels, gsize stride, int n_rows, int n, guint8 *restrict marks)
{
  for (int y = 0; y < n_rows; y++, pixels += stride)
    {
      guint8 bit = 1 << y;

      for (int x = 0; x < n; x++)
        {
          guint8 opposite = ~pixels[x];
          gboolean partial = (guint8) (opposite - 1) < 254;

          marks[x] |=
            (partial | (pixels[x + 1] == opposite) | (pixels[x + stride] == opposite)) ? bit : 0;
        }
    }
}

static int
round_up (int n)
{
  return (n + GROUP - 1) / GROUP * GROUP;
}

/* Gives each segment a direction of length 1, and fills up the last group with segments that are
 * too far away to matter. */
void
dt_prepare_batch (DtSegmentBatch *batch)
{
  int n = round_up (batch->n);

  for (int i = batch->n; i < n; i++)
    {
      batch->x[i] = batch->y[i] = 1e9f;
      batch->along_x[i] = batch->along_y[i] = 0.5f;
    }

  for (int i = 0; i < n; i++)
    {
      batch->half[i] =
        sqrtf (batch->along_x[i] * batch->along_x[i] + batch->along_y[i] * batch->along_y[i]);
      batch->along_x[i] /= batch->half[i];
      batch->along_y[i] /= batch->half[i];
    }
}

/* Finds the segment whose middle is nearest to (@x, @y), up to rounding. Positive floats sort like
 * their bits, so the index can ride along in the lowest bits of the squared distance. */
static inline int
find_anchor (const DtSegmentBatch *batch, float x, float y)
{
  int n = round_up (batch->n);
  gint32 minimum = G_MAXINT32;

  for (int i = 0; i < n; i++)
    {
      float square = (batch->x[i] - x) * (batch->x[i] - x) + (batch->y[i] - y) * (batch->y[i] - y);
      gint32 key;

      memcpy (&key, &square, sizeof key);
      key = (key & -DT_BATCH_SIZE) | i;
      minimum = MIN (minimum, key);
    }

  return minimum % DT_BATCH_SIZE;
}

/* Lowers a patch's squares to those of segment @i. It takes two rows at a time, because they fill
 * the widest vector. */
static inline void
lower_euclidean (const DtSegmentBatch *batch, int i, float x, float y, float *restrict squares)
{
  float ux = batch->along_x[i];
  float uy = batch->along_y[i];
  float half = batch->half[i];

#pragma GCC unroll 1
  for (int j = 0; j < 2 * DT_PATCH; j++)
    {
      int row = j / DT_PATCH;
      float dx = (float) (j % DT_PATCH) + x;
      float dy = (float) row + y;
      float along = dx * ux + dy * uy;
      float across = dy * ux - dx * uy;

      for (int k = j; k < j + DT_PATCH * DT_PATCH; k += 2 * DT_PATCH)
        {
          float beyond = MAX (fabsf (along), half) - half;
          float square = beyond * beyond + across * across;

          squares[k] = MIN (squares[k], square);
          along += 2 * uy;
          across += 2 * ux;
        }
    }
}

/* Sets a bit for each segment that could be the nearest to a pixel of the patch.
 *
 * Take the patch's middle as the origin, and the segment nearest to it as the anchor p. A point q
 * is nearer than p to some pixel only if q² − p² is less than 2 × PATCH_RADIUS × the city-block
 * distance between q and p. That leaves about the same number of segments at any distance. */
static inline void
sift_euclidean (const DtSegmentBatch *batch, float x, float y, float limit, guint64 *words)
{
  int anchor = find_anchor (batch, x, y);
  float px = batch->x[anchor] - x;
  float py = batch->y[anchor] - y;
  float bound = px * px + py * py + 2 * PATCH_RADIUS;
  float reach = limit + PATCH_RADIUS * 1.415f + LONGEST_HALF;

  for (int first = 0; first < batch->n; first += GROUP)
    {
      guint32 kept = 0;

#pragma GCC unroll 1
      for (int j = 0; j < GROUP; j++)
        {
          int i = first + j;
          float qx = batch->x[i] - x;
          float qy = batch->y[i] - y;
          float square = qx * qx + qy * qy;
          float nearer = batch->half[i] * fabsf (qx * batch->along_x[i] + qy * batch->along_y[i]);
          float apart = fabsf (qx - px) + fabsf (qy - py);

          kept |= (guint32) ((square - 2 * nearer <= bound + 2 * PATCH_RADIUS * apart) &
                             (square <= reach * reach))
                  << j;
        }

      words[first / 64] |= (guint64) kept << first % 64;
    }
}

static void
measure_euclidean (const DtSegmentBatch *batch, float x, float y, float limit, float *squares)
{
  guint64 words[DT_BATCH_SIZE / 64] = { 0 };
  float minimum[DT_PATCH * DT_PATCH]; /* a copy that can stay in registers */

  sift_euclidean (batch, x, y, limit, words);
  memcpy (minimum, squares, sizeof minimum);
  for (int first = 0; first < batch->n; first += 64)
    for (guint64 kept = words[first / 64]; kept; kept &= kept - 1)
      {
        int i = first + __builtin_ctzll (kept);

        lower_euclidean (batch, i, x - PATCH_RADIUS - batch->x[i], y - PATCH_RADIUS - batch->y[i],
                         minimum);
      }
  memcpy (squares, minimum, sizeof minimum);
}

/* Returns the chessboard length of an offset if @turn is 0. If it is 1, the plane is turned by 45°,
 * which gives the city-block length. */
static inline float
box_size (float x, float y, float turn)
{
  return MAX (fabsf (x + turn * y), fabsf (y - turn * x));
}

/* Lowers a patch's squares to those of segment @i, for a metric whose circle is a square. That
 * square sweeps a hexagon as it slides along the segment, so three pairs of sides are tested. */
static inline void
lower_square (const DtSegmentBatch *batch, int i, float x, float y, float turn,
              float *restrict squares)
{
  float ua = batch->along_x[i] + turn * batch->along_y[i];
  float ub = batch->along_y[i] - turn * batch->along_x[i];
  float half = batch->half[i];
  float scale = 1 / (fabsf (ua) + fabsf (ub));

  for (int j = 0; j < DT_PATCH * DT_PATCH; j++)
    {
      int row = j / DT_PATCH;
      float dx = (float) (j % DT_PATCH) + x;
      float dy = (float) row + y;
      float a = dx + turn * dy;
      float b = dy - turn * dx;
      float ends = MAX (fabsf (a) - half * fabsf (ua), fabsf (b) - half * fabsf (ub));
      float size = MAX (ends, fabsf (a * ub - b * ua) * scale);

      squares[j] = MIN (size * size, squares[j]);
    }
}

static void
measure_square (const DtSegmentBatch *batch, float x, float y, float turn, float limit,
                float *restrict squares)
{
  int anchor = find_anchor (batch, x, y);
  float radius = PATCH_RADIUS * (1 + turn);
  float upper_bound = box_size (batch->x[anchor] - x, batch->y[anchor] - y, turn) + radius;
  float reach = MIN (upper_bound, limit) + radius + 1;

  for (int i = 0; i < batch->n; i++)
    if (box_size (batch->x[i] - x, batch->y[i] - y, turn) <= reach)
      lower_square (batch, i, x - PATCH_RADIUS - batch->x[i], y - PATCH_RADIUS - batch->y[i], turn,
                    squares);
}

void
dt_measure_patch (const DtSegmentBatch *batch, DtPoint corner, DtMetric metric, float limit,
                  float *squares)
{
  float x = (float) corner.x + PATCH_RADIUS;
  float y = (float) corner.y + PATCH_RADIUS;

  if (metric == DT_METRIC_EUCLIDEAN)
    measure_euclidean (batch, x, y, limit, squares);
  else
    measure_square (batch, x, y, metric == DT_METRIC_CITY_BLOCK ? 1 : 0, limit, squares);
}

/* Negative values are made by subtracting from 0, which unlike negating never gives −0. */
void
dt_signed_roots (const guint8 *restrict coverage, int n, float plateau, float *restrict values)
{
  for (int x = 0; x < n; x++)
    {
      float size = sqrtf (values[x]);

      size = size > 1 ? MAX (size, plateau) : size;
      values[x] = coverage[x] < 128 ? 0 - size : size;
    }
}
