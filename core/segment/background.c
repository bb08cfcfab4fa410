#include "background.h"

#include <math.h>
#include <string.h>

/* The σ of the blur, as a share of the longer side. */
#define BLUR_SHARE 0.16

#define N_CELLS (DT_GRID * DT_GRID)

void
dt_background_subtract (const DtBackground *self, int y, int step, float sign, const float *values,
                        float *rises)
{
  double v = (y % self->height + 0.5) * DT_GRID / self->height - 0.5;
  int j = CLAMP ((int) v, 0, DT_GRID - 2);
  float cells[DT_GRID], scale = (float) DT_GRID / (float) self->width;

  for (int i = 0; i < DT_GRID; i++)
    cells[i] =
      (float) (self->values[j][i] + (v - j) * (self->values[j + 1][i] - self->values[j][i]));

  for (int x = 0; x < self->width; x += step)
    {
      float u = ((float) x + 0.5f) * scale - 0.5f;
      int i = MIN ((int) u, DT_GRID - 2);

      *rises++ = sign * (values[x] - cells[i] - (u - (float) i) * (cells[i + 1] - cells[i]));
    }
}

/* Moves the slope of the rises along the columns, or else the rows, into the background. With a
 * @power of 2 it is their curve, as a vignette has. A blur alone would flatten both near the frame.
 */
static void
take_trend (DtBackground *self, gboolean is_downward, int power)
{
  double n = DBL_MIN, middle = 0, moment = 0, spread = 1, places[N_CELLS];

  for (int k = 0; k < N_CELLS; k++)
    {
      double place = pow ((is_downward ? k / DT_GRID : k % DT_GRID) - (DT_GRID - 1) / 2.0, power);

      places[k] = place;
      n += self->counts[k / DT_GRID][k % DT_GRID];
      middle += self->counts[k / DT_GRID][k % DT_GRID] * place;
    }
  for (int k = 0; k < N_CELLS; k++)
    {
      places[k] -= middle / n;
      moment += places[k] * self->sums[k / DT_GRID][k % DT_GRID];
      spread += places[k] * places[k] * self->counts[k / DT_GRID][k % DT_GRID];
    }
  for (int k = 0; k < N_CELLS; k++)
    {
      double rise = places[k] * moment / spread;

      self->values[k / DT_GRID][k % DT_GRID] += rise;
      self->sums[k / DT_GRID][k % DT_GRID] -= rise * self->counts[k / DT_GRID][k % DT_GRID];
    }
}

/* Blurs along the rows, and transposes. */
static void
blur_cells (DtCells cells, double sigma)
{
  DtCells blurred = { { 0 } };

  for (int i = 0; i < DT_GRID; i++)
    for (int k = 0; k < DT_GRID; k++)
      {
        double weight = exp (-0.5 * (i - k) * (i - k) / (sigma * sigma));

        for (int j = 0; j < DT_GRID; j++)
          blurred[i][j] += weight * cells[j][k];
      }

  memcpy (cells, blurred, sizeof blurred);
}

void
dt_background_refine (DtBackground *self)
{
  double reach = BLUR_SHARE * DT_GRID * MAX (self->width, self->height);

  for (int i = 0; i < 4; i++)
    take_trend (self, i % 2, 1 + i / 2);
  for (int turn = 0; turn < 2; turn++)
    {
      blur_cells (self->counts, reach / (turn ? self->height : self->width));
      blur_cells (self->sums, reach / (turn ? self->height : self->width));
    }

  for (int j = 0; j < DT_GRID; j++)
    for (int i = 0; i < DT_GRID; i++)
      {
        self->values[j][i] += self->sums[j][i] / MAX (self->counts[j][i], DBL_MIN);
        self->sums[j][i] = self->counts[j][i] = 0;
      }
}

double
dt_background_find_mean (const DtBackground *self)
{
  double sum = 0;

  for (int k = 0; k < N_CELLS; k++)
    sum += self->values[k / DT_GRID][k % DT_GRID];

  return sum / N_CELLS;
}
