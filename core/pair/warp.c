/* Registers the keys' distances as Lucas and Kanade (1981) register pictures. Where the distances
 * differ, their slope says how far an edge has moved across itself. The best move for a window
 * follows by least squares, and the windows shrink from the whole drawing to a few strokes. */

#include "warp.h"

#include "core/contour/xy.h"

/* The moves are kept for about this many cells, each of which is probed at 4 × 4 places. */
#define N_CELLS 6000
#define N_PROBES 4

#define STEPS_PER_WINDOW 4

/* A cell's normal equations. */
typedef struct
{
  double terms[5]; /* xx, xy and yy, and x and y of the right side */
} Sums;

typedef struct
{
  const DtBlend *blend;
  Sums *sums;
  double tolerance; /* distances, and differences of them, count less from this size on */
} Step;

static DtXY
interpolate (const DtBlend *blend, DtXY at)
{
  int width = blend->warp.size.x;
  double x = CLAMP (at.x / blend->warp.cell - 0.5, 0, width - 1.001);
  double y = CLAMP (at.y / blend->warp.cell - 0.5, 0, blend->warp.size.y - 1.001);
  const DtXY *upper = blend->warp.moves + (gsize) y * width + (gsize) x, *lower = upper + width;

  return dt_xy_mix (dt_xy_mix (upper[0], upper[1], x - (int) x),
                    dt_xy_mix (lower[0], lower[1], x - (int) x), y - (int) y);
}

/* The moves are kept at the places that they pass midway. */
DtXY
dt_blend_get_drift (const DtBlend *blend, DtXY at, double time)
{
  return interpolate (blend, dt_xy_step (at, interpolate (blend, at), 0.5 - time));
}

static void
add_probe (const Step *self, DtXY at, Sums *sums)
{
  DtXY move = interpolate (self->blend, at);
  double values[2], weight;
  DtXY slopes[2];

  for (int key = 0; key < 2; key++)
    {
      DtXY place = dt_xy_step (at, move, key - 0.5);

      values[key] = dt_blend_sample (self->blend, key, place);
      slopes[key] =
        (DtXY) { dt_blend_sample (self->blend, key, (DtXY) { place.x + 1, place.y }) - values[key],
                 dt_blend_sample (self->blend, key, (DtXY) { place.x, place.y + 1 }) -
                   values[key] };
    }

  /* Where the two slopes are opposed, they cancel, and the probe has no say. */
  move = dt_xy_mix (slopes[0], slopes[1], 0.5);
  weight =
    1 / (1 + (values[0] * values[0] + values[1] * values[1]) / (self->tolerance * self->tolerance));
  weight *= weight;
  sums->terms[0] += weight * move.x * move.x;
  sums->terms[1] += weight * move.x * move.y;
  sums->terms[2] += weight * move.y * move.y;
  sums->terms[3] += weight * move.x * (values[0] - values[1]);
  sums->terms[4] += weight * move.y * (values[0] - values[1]);
}

static void
probe_row (int y, int worker, gpointer data)
{
  const Step *self = data;
  double cell = self->blend->warp.cell;

  for (int x = 0; x < self->blend->warp.size.x; x++)
    {
      Sums sums = { { 0 } };

      for (int j = 0; j < N_PROBES; j++)
        for (int i = 0; i < N_PROBES; i++)
          add_probe (
            self, (DtXY) { cell * (x + (i + 0.5) / N_PROBES), cell * (y + (j + 0.5) / N_PROBES) },
            &sums);
      self->sums[(gsize) y * self->blend->warp.size.x + x] = sums;
    }
}

/* Spreads @n sums, which are @step apart, over about @reach of their neighbors to each side. */
static void
spread (Sums *sums, int n, gssize step, double reach)
{
  for (int turn = 0; turn < 2; turn++, sums += (n - 1) * step, step = -step)
    for (int k = 0; k < 5; k++)
      {
        double mean = 0;

        for (int i = 0; i < n; i++)
          mean = sums[i * step].terms[k] += (mean - sums[i * step].terms[k]) * reach / (reach + 1);
      }
}

/* A little damping leaves the move along a straight stroke as a larger window has found it. */
static void
improve (DtXY *move, const double *terms)
{
  double damping = 0.05 * (terms[0] + terms[2]) + 1e-9;
  double xx = terms[0] + damping, yy = terms[2] + damping,
         determinant = xx * yy - terms[1] * terms[1];

  move->x += (yy * terms[3] - terms[1] * terms[4]) / determinant;
  move->y += (xx * terms[4] - terms[1] * terms[3]) / determinant;
}

gboolean
dt_blend_find_warp (DtBlend *blend, const DtControl *control, GError **error)
{
  int cell = blend->warp.cell =
    (int) MAX (sqrt ((double) dt_box_count_pixels (blend->grid) / N_CELLS), N_PROBES);
  DtPoint size = blend->warp.size =
    (DtPoint) { dt_box_width (blend->grid) / cell + 2, dt_box_height (blend->grid) / cell + 2 };
  int n_steps = STEPS_PER_WINDOW * (int) g_bit_storage (MAX (size.x, size.y) / 4);
  gsize n = (gsize) size.x * size.y;
  g_autofree Sums *sums = dt_alloc (n, sizeof *sums, error);

  if (!sums || !(blend->warp.moves = dt_alloc_zeroed (n, sizeof (DtXY), error)))
    return FALSE;

  for (int i = 0; i < n_steps; i++)
    {
      DtControl part = dt_control_part (control, (double) i / n_steps, (i + 1.0) / n_steps);
      double reach = ldexp (0.5, (n_steps - 1 - i) / STEPS_PER_WINDOW);

      if (!dt_parallel (&part, dt_count_workers (control, n * 100), size.y, probe_row,
                        &(Step) { blend, sums, cell * reach }, error))
        return FALSE;

      for (int y = 0; y < size.y; y++)
        spread (sums + (gsize) y * size.x, size.x, 1, reach);
      for (int x = 0; x < size.x; x++)
        spread (sums + x, size.y, size.x, reach);
      for (gsize k = 0; k < n; k++)
        improve (&blend->warp.moves[k], sums[k].terms);
    }

  return TRUE;
}
