/* A row of a mask transform in 32-bit sums. The steps from other rows are a plain minimum; the
 * steps along the row are a running minimum of sum(x) ∓ weight × x. */

#include "vector.h"

static inline void
relax (const DtTap *taps, int n_taps, int n, gint32 *sums)
{
  const gint32 *left[DT_MAX_STEPS], *right[DT_MAX_STEPS];
  Vector weights[DT_MAX_STEPS];

  for (int i = 0; i < n_taps; i++)
    {
      left[i] = (const gint32 *) taps[i].row - taps[i].dx;
      right[i] = (const gint32 *) taps[i].row + taps[i].dx;
      weights[i] = splat ((gint32) taps[i].weight);
    }

  for (int x = 0; x < n; x += LANES)
    {
      Vector best = load (sums + x);

      for (int i = 0; i < n_taps; i++)
        best = minimum (best, minimum (load (left[i] + x), load (right[i] + x)) + weights[i]);
      store (sums + x, best);
    }
}

/* The usual masks get loops of their own, unrolled. */
void
dt_relax_sums (const DtTap *taps, int n_taps, int n, gint32 *sums)
{
  if (n_taps == 2)
    relax (taps, 2, n, sums);
  else if (n_taps == 4)
    relax (taps, 4, n, sums);
  else
    relax (taps, MIN (n_taps, DT_MAX_STEPS), n, sums);
}

void
dt_scan_sums (const gint32 *sums, int n, gint32 weight, gint32 *result)
{
  Vector ramp = lane_numbers () * weight;
  Vector carry = splat (G_MAXINT32);
  int x;

  for (x = 0; x < n; x += LANES, ramp += LANES * weight)
    {
      Vector own = minimum_so_far (load (sums + x) - ramp);

      store (result + x, minimum (own, carry) + ramp);
      carry = minimum (carry, SHUFFLE (own, LANE_FIXED, LANES - 1));
    }

  carry = splat (G_MAXINT32);
  while ((x -= LANES) >= 0)
    {
      Vector own;

      ramp -= LANES * weight;
      own = minimum_from_here (load (result + x) + ramp);
      store (result + x, minimum (own, carry) - ramp);
      carry = minimum (carry, SHUFFLE (own, LANE_FIXED, 0));
    }
}
