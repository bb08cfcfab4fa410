/* The distances are halved in size again and again, as in the pyramid of Burt and Adelson (1983),
 * so a wide blur takes no longer than a narrow one. On the way back, each level takes over as much
 * of the blurrier one above it as its own distance from the edge allows. */

#include "soften.h"

#include "core/base/base.h"
#include "core/base/spans.h"

/* The blur's σ is at most this share of the distance from the edge. */
#define LARGEST_SHARE 0.8f

/* Halving a level and doubling it again adds this variance, in the level's own pixels. */
#define ADDED_VARIANCE 2.5f

typedef struct
{
  float *values;
  int width;
  int height;
} Level;

typedef struct
{
  Level fine;
  Level coarse;
  float *rows;    /* one for each worker, with room to repeat its ends */
  float variance; /* of the whole blur */
  float area;     /* of a pixel of the fine level */
} Step;

static const float *
get_row (const Level *level, int y)
{
  return level->values + (gsize) CLAMP (y, 0, level->height - 1) * level->width;
}

/* Writes a weighted sum of @n rows from the @first to a worker's own row. */
static const float *
mix_rows (const Step *self, int worker, const Level *level, int first, const float *weights, int n)
{
  float *restrict sums = self->rows + (gsize) worker * (self->fine.width + 8) + 4;
  int width = level->width;

  memset (sums, 0, width * sizeof *sums);
  for (int k = 0; k < n; k++)
    {
      const float *row = get_row (level, first + k);

      for (int x = 0; x < width; x++)
        sums[x] += weights[k] * row[x];
    }
  for (int k = 1; k <= 4; k++)
    {
      sums[-k] = sums[0];
      sums[width - 1 + k] = sums[width - 1];
    }

  return sums;
}

static void
halve_row (int y, int worker, gpointer data)
{
  const Step *self = data;
  const float *in =
    mix_rows (self, worker, &self->fine, 2 * y - 2, (const float[]) { 1, 5, 10, 10, 5, 1 }, 6);
  float *restrict out = (float *) get_row (&self->coarse, y);

  for (int x = 0; x < self->coarse.width; x++, in += 2)
    out[x] = (in[-2] + in[3] + 5 * (in[-1] + in[2]) + 10 * (in[0] + in[1])) / (32 * 32);
}

static inline float
take_over (const Step *self, float own, float blurred)
{
  float wanted = MIN (self->variance, LARGEST_SHARE * LARGEST_SHARE * own * own);

  /* The finer levels together have added the variance of (area − 1) / 3 steps. */
  return own + (blurred - own) *
                 dt_clip ((wanted / ADDED_VARIANCE - (self->area - 1) / 3) * (1 / self->area));
}

static void
double_row (int y, int worker, gpointer data)
{
  static const float weights[2][3] = { { 5, 10, 1 }, { 1, 10, 5 } };
  const Step self = *(Step *) data;
  const float *in = mix_rows (&self, worker, &self.coarse, y / 2 - 1, weights[y % 2], 3);
  float *restrict out = (float *) get_row (&self.fine, y);

  for (int x = 0; x < self.fine.width / 2; x++, in++, out += 2)
    {
      out[0] = take_over (&self, out[0], (5 * in[-1] + 10 * in[0] + in[1]) / (16 * 16));
      out[1] = take_over (&self, out[1], (in[-1] + 10 * in[0] + 5 * in[1]) / (16 * 16));
    }
  if (self.fine.width % 2)
    *out = take_over (&self, *out, (5 * in[-1] + 10 * in[0] + in[1]) / (16 * 16));
}

/* NOLINTBEGIN(misc-no-recursion): each level is half as wide as the one before. */
static gboolean
soften_level (Step self, const DtControl *control, GError **error)
{
  DtControl halving = dt_control_part (control, 0, 0.4), rest = dt_control_part (control, 0.4, 0.6);
  DtControl doubling = dt_control_part (control, 0.6, 1);
  int n_workers = dt_count_workers (control, (gsize) self.fine.width * self.fine.height);
  g_autofree float *rows = NULL;
  g_autofree float *values = NULL;

  if (self.variance <= ADDED_VARIANCE * (self.area - 1) / 3)
    return TRUE;

  self.coarse = (Level) { NULL, (self.fine.width + 1) / 2, (self.fine.height + 1) / 2 };
  rows = dt_alloc (n_workers, (self.fine.width + 8) * sizeof *rows, error);
  values = rows ? dt_alloc (self.coarse.height, self.coarse.width * sizeof *values, error) : NULL;
  self.rows = rows;
  self.coarse.values = values;
  return values &&
         dt_parallel_rows (&halving, self.fine.width, self.coarse.height, halve_row, &self,
                           error) &&
         soften_level ((Step) { self.coarse, .variance = self.variance, 4 * self.area }, &rest,
                       error) &&
         dt_parallel_rows (&doubling, self.fine.width, self.fine.height, double_row, &self, error);
}
/* NOLINTEND(misc-no-recursion) */

gboolean
dt_soften_distance (float *distance, int width, int height, double sigma, const DtControl *control,
                    GError **error)
{
  return soften_level (
    (Step) { { distance, width, height }, .variance = (float) (sigma * sigma), .area = 1 }, control,
    error);
}
