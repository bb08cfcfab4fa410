/* Interpolates gray slices by their shapes (Grevera and Udupa 1996).
 *
 * Each slice is lifted to the solid that lies under its values. The new slice is the surface on
 * which the mix of the two solids' signed distances is zero.
 *
 * The solids are never built. The points at a distance r above a solid are its surface dilated by a
 * ball of radius r, and those at r below it are that surface eroded. So over each pixel the lower
 * surface is dilated and the higher one eroded, at speeds that follow from the share, and the
 * result is the value at which they meet. The distance is the octagonal one: steps to 6 and to 26
 * neighbors take turns. */

#include "slices.h"

#include "core/base/base.h"

/* Each step closes every gap by at least one level, so this is only a guard against absurd values.
 */
#define MOST_STEPS 1000

/* Most fronts meet early. A span of this many pixels is skipped once all of its own have. */
#define SPAN 32

/* A surface after a number of steps, and after one more. An eroded one is kept upside down, so that
 * it too is dilated. */
typedef struct
{
  float *now;
  float *next;
} Front;

typedef struct
{
  int y;
  int left;
} Span;

/* The arrays have a rim of one pixel, which stays at −∞. */
typedef struct
{
  int width;
  int height;
  gsize stride;
  float level;
  Front fronts[2][2]; /* of each slice: the dilated one, and the eroded one */
  int steps[2];
  float *gaps; /* between the two fronts over each pixel; not above 0 once they have met */
  Span *open;  /* those in which some have not */
  gsize n_open;
} Meeting;

static void
dilate (const Meeting *self, const Front *front, int step)
{
  gsize stride = self->stride;
  float level = self->level;

  for (gsize y = 1; y <= (gsize) self->height; y++)
    {
      const float *restrict row = front->now + y * stride, *above = row - stride,
                            *below = row + stride;
      float *restrict next = front->next + y * stride;

      if (step % 2 == 0)
        for (int x = 1; x <= self->width; x++)
          next[x] =
            MAX (row[x] + level, MAX (MAX (row[x - 1], row[x + 1]), MAX (above[x], below[x])));
      else
        for (int x = 1; x <= self->width; x++)
          {
            float left = MAX (row[x - 1], MAX (above[x - 1], below[x - 1]));
            float middle = MAX (row[x], MAX (above[x], below[x]));
            float right = MAX (row[x + 1], MAX (above[x + 1], below[x + 1]));

            next[x] = MAX (middle, MAX (left, right)) + level;
          }
    }
}

static void
take_step (Meeting *self, int k)
{
  self->steps[k]++;
  for (Front *front = self->fronts[k]; front < self->fronts[k] + 2; front++)
    {
      *front = (Front) { front->next, front->now };
      dilate (self, front, self->steps[k]);
    }
}

static inline float
get_height (Front front, gsize at, float part)
{
  return front.now[at] + part * (front.next[at] - front.now[at]);
}

/* Moves the fronts on to these @parts of their steps, during which they move evenly. Returns
 * whether any in the @span have yet to meet. */
static inline gboolean
move_span (const Meeting *self, const DtGraySlices *slices, Span span, const float parts[2],
           float *restrict values)
{
  Front rising[2] = { self->fronts[0][0], self->fronts[1][0] };
  Front falling[2] = { self->fronts[0][1], self->fronts[1][1] };
  const float *first = slices->values[0], *second = slices->values[1];
  float *restrict gaps = self->gaps, of_first = parts[0], of_second = parts[1];
  gsize i = (gsize) span.y * self->width + span.left, end = i + MIN (SPAN, self->width - span.left);
  int any = FALSE;

  for (gsize at = (span.y + 1) * self->stride + span.left + 1; i < end; i++, at++)
    {
      float lows[2] = { get_height (rising[0], at, of_first),
                        get_height (rising[1], at, of_second) };
      float highs[2] = { get_height (falling[0], at, of_first),
                         get_height (falling[1], at, of_second) };
      float low = first[i] < second[i] ? lows[0] : lows[1];
      float gap = -(first[i] < second[i] ? highs[1] : highs[0]) - low, before = gaps[i];
      float met = values[i] + (low - values[i]) * (before / (before - MIN (gap, 0)));

      values[i] = before > 0 ? met : values[i];
      gaps[i] = before > 0 ? gap : before;
      any |= gaps[i] > 0;
    }

  return any;
}

static gboolean
move_fronts (Meeting *self, const DtGraySlices *slices, const float parts[2], float *values)
{
  gsize n = 0;

  for (gsize i = 0; i < self->n_open; i++)
    if (move_span (self, slices, self->open[i], parts, values))
      self->open[n++] = self->open[i];

  return (self->n_open = n) > 0;
}

static void
start (Meeting *self, const DtGraySlices *slices, double share, float *values)
{
  for (gsize y = 0, i = 0; y < (gsize) self->height; y++)
    for (gsize at = (y + 1) * self->stride + 1; i < (y + 1) * self->width; i++, at++)
      {
        float pair[2] = { slices->values[0][i], slices->values[1][i] };
        gboolean is_known = isfinite (pair[0] - pair[1]);

        for (int k = 0; k < 2 && is_known; k++)
          {
            self->fronts[k][0].now[at] = pair[k];
            self->fronts[k][1].now[at] = -pair[k];
          }
        values[i] = is_known ? MIN (pair[0], pair[1]) : pair[share > 0.5];
        self->gaps[i] = is_known ? fabsf (pair[0] - pair[1]) : 0;
      }

  for (int y = 0; y < self->height; y++)
    for (int left = 0; left < self->width; left += SPAN)
      self->open[self->n_open++] = (Span) { y, left };
  for (int i = 0; i < 4; i++)
    dilate (self, &self->fronts[i / 2][i % 2], 0);
}

gboolean
dt_slice_between_grays (const DtGraySlices *slices, double share, float *values, GError **error)
{
  Meeting self = { slices->width, slices->height, slices->width + 2, slices->level };
  gsize n = self.stride * (self.height + 2);
  g_autofree float *memory = dt_alloc (n, 9 * sizeof *memory, error);
  g_autofree Span *spans =
    memory ? dt_alloc (self.height, dt_count_pieces (self.width, SPAN) * sizeof *spans, error)
           : NULL;
  double speeds[2] = { share, 1 - share };
  float parts[2];

  if (!spans)
    return FALSE;

  for (gsize i = 0; i < 8 * n; i++)
    memory[i] = -INFINITY;
  for (gsize i = 0; i < 4; i++)
    self.fronts[i / 2][i % 2] = (Front) { memory + 2 * i * n, memory + (2 * i + 1) * n };
  self.gaps = memory + 8 * n;
  self.open = spans;
  start (&self, slices, share, values);

  while (self.steps[0] + self.steps[1] < MOST_STEPS)
    {
      double time = fmin ((self.steps[0] + 1) / speeds[0], (self.steps[1] + 1) / speeds[1]);

      for (int k = 0; k < 2; k++)
        parts[k] = (float) (time * speeds[k] - self.steps[k]);
      if (!move_fronts (&self, slices, parts, values))
        break;

      for (int k = 0; k < 2; k++)
        if (parts[k] > 1 - 1e-6f)
          take_step (&self, k);
    }

  return TRUE;
}
