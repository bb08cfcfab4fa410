/* These are the inner loops of a blend: weighing a key, mixing two, and drawing the mix's edge. */

#include "mix.h"

#include "level.h"

/* Neighbors differ by at most 1, so a pixel whose value is larger than this is not on the edge. */
#define OFF_EDGE 0.75f

/* Where the mix is flatter than this, its edge is left soft. */
#define LEAST_SLOPE 0.05f

/* The moment of so many pixels fits in an int. */
#define WEIGHED_SPAN 2048

/* So many pixels are covered at a time. */
#define COVERED_SPAN 256

void
dt_weigh_row (const guint8 *coverage, int n, DtRowWeight *weight)
{
  guint8 any = 0, all = 255;

  *weight = (DtRowWeight) { 0 };
  for (int left = 0; left < n; left += WEIGHED_SPAN)
    {
      const guint8 *span = coverage + left;
      int length = MIN (WEIGHED_SPAN, n - left), sum = 0, moment = 0;

      for (int i = 0; i < length; i++)
        {
          sum += span[i];
          moment += span[i] * i;
          any |= span[i];
          all &= span[i];
        }
      weight->sum += sum;
      weight->moment += (guint64) sum * left + moment;
    }

  weight->is_any_inside = any >= 128;
  weight->is_all_inside = all >= 128;
}

int
dt_count_midway (const float *first, const float *second, int n)
{
  int count = 0;

  for (int x = 0; x < n; x++)
    count += first[x] + second[x] > 0;

  return count;
}

void
dt_mix_keys (const DtMix *mix, gssize first, int n, float *restrict values)
{
  if (mix->by_squares)
    for (int i = 0; i < n; i++)
      values[i] = dt_mix_get (mix, first + i, TRUE);
  else
    for (int i = 0; i < n; i++)
      values[i] = dt_mix_get (mix, first + i, FALSE);
}

/* The mix is flatter than a distance where the keys' edges face different ways. Dividing by its
 * slope keeps the edge one pixel wide. */
static inline float
find_share (const float *mix, float above, float below)
{
  float dx = MAX (fabsf (mix[1] - *mix), fabsf (mix[-1] - *mix));
  float dy = MAX (fabsf (below - *mix), fabsf (above - *mix));
  float slope = sqrtf (dx * dx + dy * dy);
  float share = 0.5f + *mix / MIN (MAX (slope, LEAST_SLOPE), 1);

  return MIN (MAX (share, 0), 1);
}

/* The shares become bytes in a loop of their own. One loop would need so many pixels to fill its
 * vectors that most spans would be too short for it. */
void
dt_cover_mix (const float *above, const float *mix, const float *below, int n,
              guint8 *restrict coverage)
{
  for (int left = 0; left < n; left += COVERED_SPAN)
    {
      int length = MIN (COVERED_SPAN, n - left);
      int levels[COVERED_SPAN];

      for (int i = 0, x = left; i < length; i++, x++)
        {
          float share = find_share (mix + x, above[x], below[x]);

          levels[i] = (int) (255 * (fabsf (mix[x]) < OFF_EDGE ? share : mix[x] > 0) + 0.5f);
        }
      for (int i = 0; i < length; i++)
        coverage[left + i] = (guint8) levels[i];
    }
}
