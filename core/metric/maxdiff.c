/* Finds a mask's error along the line x = M, as in Borgefors 1986, section 3, but for any
 * weights. */

#include "core/include/dt-theory.h"

#include "cone.h"

/* Optimal masks reach maxdiff in several places, which differ by no more than this. */
#define ROUNDING 1e-8

static gboolean
is_flatter (DtStep step, DtStep other)
{
  return step.dx * other.dy > step.dy * other.dx;
}

/* A step and its mirror image together go along an axis, and may cost less than straight steps. */
static DtMask
make_mask (const DtWeights *weights)
{
  DtMask mask = dt_mask_from_weights (weights);

  for (const DtStep *step = mask.steps + 2; step < mask.steps + mask.n_steps; step++)
    mask.steps[0].weight = mask.steps[1].weight =
      MIN (mask.steps[0].weight, step->weight / step->dx);

  return mask;
}

/* This tries every pair of steps, and not only neighboring ones. That matters for a mask such as
 * the octagonal one, whose diagonal step is never taken on a long path. */
double
dt_mask_length (const DtWeights *weights, double x, double y)
{
  DtMask mask = make_mask (weights);
  double shortest = INFINITY;

  x = fabs (x);
  y = fabs (y);
  for (const DtStep *low = mask.steps; low < mask.steps + mask.n_steps; low++)
    for (const DtStep *high = mask.steps; high < mask.steps + mask.n_steps; high++)
      if (is_flatter (*low, *high) && low->dx * y >= low->dy * x && high->dx * y <= high->dy * x)
        {
          DtCone cone = dt_cone_new (*low, *high);

          shortest = MIN (shortest, cone.start * x + cone.rise * y);
        }

  return shortest / mask.divisor;
}

double
dt_mask_error (const DtWeights *weights, double slope)
{
  return dt_mask_length (weights, 1, slope) - hypot (1, slope);
}

static void
try_slope (const DtWeights *weights, double slope, DtMaxdiff *worst)
{
  double error = dt_mask_error (weights, slope);
  double excess = fabs (error) - worst->size;

  if (excess > ROUNDING || (excess > -ROUNDING && slope < worst->slope))
    *worst = (DtMaxdiff) { fabs (error), error, slope, atan (slope) * 180 / G_PI };
}

/* Within a cone the error is concave. So it is smallest along the steps, and largest at the
 * peak. */
DtMaxdiff
dt_mask_maxdiff (const DtWeights *weights)
{
  DtMask mask = make_mask (weights);
  DtMaxdiff worst = { .size = -1 };

  for (int i = 0; i < mask.n_steps; i++)
    mask.steps[i].weight /= mask.divisor;

  try_slope (weights, 1, &worst);
  for (const DtStep *low = mask.steps; low < mask.steps + mask.n_steps; low++)
    if (low->dy <= low->dx)
      {
        double min_slope = (double) low->dy / low->dx;

        try_slope (weights, min_slope, &worst);
        for (const DtStep *high = mask.steps; high < mask.steps + mask.n_steps; high++)
          if (is_flatter (*low, *high))
            {
              double max_slope = (double) high->dy / MAX (high->dx, high->dy);

              try_slope (weights, dt_cone_peak (dt_cone_new (*low, *high), min_slope, max_slope),
                         &worst);
            }
      }

  return worst;
}
