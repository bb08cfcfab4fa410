#include "colors.h"

/* Colors are compared with those this many pixels away. */
#define STEP_LENGTH 12

/* A color is no longer the backdrop's at this many times the backdrop's own spread. */
#define BACKDROP_REACH 5

/* The main direction is enough unless this share of the contrast points elsewhere. */
#define STRAY_SHARE 0.03

static inline double
find_square (const float *color, const float *other)
{
  return pow (color[0] - other[0], 2) + pow (color[1] - other[1], 2) + pow (color[2] - other[2], 2);
}

/* Finds the first principal component of the steps between nearby colors, by power iteration. A
 * slow change of tint hardly counts. Lighter colors get more. */
static void
find_weights (const DtExcerpt *rows, float weights[3])
{
  double covariance[3][3] = { { 0 } };

  for (gsize i = STEP_LENGTH; i < rows->n; i++)
    {
      const float *color = rows->colors[i], *before = rows->colors[i - STEP_LENGTH];

      for (int j = 0; j < 9; j++)
        covariance[j / 3][j % 3] +=
          (double) (color[j / 3] - before[j / 3]) * (color[j % 3] - before[j % 3]);
    }

  for (int turn = 0; turn < 20; turn++)
    {
      double next[3] = { 0 }, size;

      for (int j = 0; j < 9; j++)
        next[j / 3] += covariance[j / 3][j % 3] * weights[j % 3];
      size = fabs (next[0]) + fabs (next[1]) + fabs (next[2]);
      for (int c = 0; c < 3 && size > 0; c++)
        weights[c] = (float) (next[c] / size);
    }
}

/* Finds the frame's mean color, and returns the mean squared distance from it. Each turn leaves out
 * the colors that lie far from the last mean, which belong to things that the frame cuts. */
static double
find_backdrop (const DtExcerpt *frame, float backdrop[3])
{
  double spread = INFINITY;

  for (int turn = 0; turn < 4; turn++)
    {
      double sums[3] = { 0 }, squares = 0, n = DBL_MIN;

      for (gsize i = 0; i < frame->n; i++)
        if (find_square (frame->colors[i], backdrop) <= 4 * spread)
          {
            for (int c = 0; c < 3; c++)
              sums[c] += frame->colors[i][c];
            squares += find_square (frame->colors[i], (float[3]) { 0 });
            n++;
          }

      for (int c = 0; c < 3; c++)
        backdrop[c] = (float) (sums[c] / n);
      spread = fabs (squares / n - find_square (backdrop, (float[3]) { 0 }));
    }

  return spread;
}

DtColorMix
dt_color_mix_find (const DtExcerpt *rows, const DtExcerpt *frame)
{
  DtColorMix self = DT_LUMINANCE;
  double least = pow (BACKDROP_REACH, 2) * find_backdrop (frame, self.backdrop);
  double all = 0, stray = 0, lighter = 0, norm;

  find_weights (rows, self.weights);
  norm = find_square (self.weights, (float[3]) { 0 });
  for (gsize i = 0; i < rows->n; i++)
    {
      double square = find_square (rows->colors[i], self.backdrop), along = 0;

      for (int c = 0; c < 3 && square > least; c++)
        {
          along += self.weights[c] * (rows->colors[i][c] - self.backdrop[c]);
          lighter += DT_LUMINANCE.weights[c] * (rows->colors[i][c] - self.backdrop[c]);
        }

      /* A color strays if it lies over 45° from the main direction. */
      all += square;
      stray += square > least && 2 * along * along < square * norm ? square : 0;
    }

  self.sign = !(stray > STRAY_SHARE * all) ? 0.0f : lighter > 0 ? 1.0f : -1.0f;
  return self;
}

void
dt_color_mix_apply (const DtColorMix *mix, float *restrict planes, int n)
{
  const DtColorMix self = *mix;
  float mean = (self.backdrop[0] + self.backdrop[1] + self.backdrop[2]) / 3;

  for (int i = 0; self.sign != 0 && i < n; i++)
    {
      float red = planes[i] - self.backdrop[0], green = planes[n + i] - self.backdrop[1];
      float blue = planes[2 * n + i] - self.backdrop[2];

      planes[i] = mean + self.sign * sqrtf ((red * red + green * green + blue * blue) / 3);
    }

  /* Written so, a gray pixel keeps its exact value. */
  for (int i = 0; self.sign == 0 && i < n; i++)
    planes[i] += self.weights[1] * (planes[n + i] - planes[i]) +
                 self.weights[2] * (planes[2 * n + i] - planes[i]) +
                 (self.weights[0] + self.weights[1] + self.weights[2] - 1) * planes[i];
}
