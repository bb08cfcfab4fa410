/* Finds where a 3×3 chamfer distance puts pixels in another order than Euclidean distance does. It
 * follows Marchand-Maillet and Sharaiha, "Topological Errors and Optimal Chamfer Distance
 * Coefficients". */

#include "core/include/dt-theory.h"

#include <math.h>

static DtMoves
moves_to (int a, int b, gint64 x, gint64 y)
{
  return (DtMoves) { x - y, y, (x - y) * a + y * b, x * x + y * y };
}

/* This is the extended algorithm of Euclid. It returns the greatest common divisor, and finds the
 * @factor for which @factor × @value equals that divisor modulo @modulus. */
static gint64
common_divisor (gint64 value, gint64 modulus, gint64 *factor)
{
  gint64 rests[2] = { modulus, value };
  gint64 factors[2] = { 0, 1 };
  int i = 0;

  for (; rests[!i] != 0; i = !i)
    {
      factors[i] -= rests[i] / rests[!i] * factors[!i];
      rests[i] %= rests[!i];
    }

  *factor = (factors[i] % modulus + modulus) % modulus;
  return rests[i];
}

/* This is the paper's Lemma 3, whose function ψ divides by 2a − b modulo a. */
gboolean
dt_order_decompose (int a, int b, gint64 sum, gint64 index, DtMoves *moves)
{
  gint64 inverse;
  gint64 divisor;
  gint64 period;
  gint64 diagonal;

  g_return_val_if_fail (0 < a && a < b && b - a < a && sum >= 0 && index >= 0, FALSE);

  divisor = common_divisor (a - (b - a), a, &inverse);
  period = a / divisor;
  diagonal = sum / b - sum % b / divisor * inverse % period - index * period;
  if (sum % divisor != 0 || diagonal < 0)
    return FALSE;

  *moves = moves_to (a, b, (sum - diagonal * b) / a + diagonal, diagonal);
  return TRUE;
}

/* This is the paper's Definition 4. */
gboolean
dt_order_radii (int a, int b, gint64 sum, DtMoves *nearest, DtMoves *farthest)
{
  DtMoves moves;
  gint64 n = 0;

  for (; dt_order_decompose (a, b, sum, n, &moves); n++)
    {
      if (n == 0 || moves.square < nearest->square)
        *nearest = moves;
      if (n == 0 || moves.square > farthest->square)
        *farthest = moves;
    }

  return n > 0;
}

static gint64
least_square (int a, int b, gint64 sum)
{
  DtMoves nearest = { 0 };
  DtMoves farthest;

  dt_order_radii (a, b, sum, &nearest, &farthest);
  return nearest.square;
}

/* By section 3.1, the first sum that two sets of moves share is the least common multiple of the
 * weights. D′ is the largest sum of any pixel that is nearer than the farther of those two ends. */
static DtOrderError
first_type_1 (int a, int b)
{
  DtOrderError found = { 0 };
  gint64 unused;

  dt_order_radii (a, b, a / common_divisor (b, a, &unused) * b, &found.nearer, &found.farther);

  for (gint64 y = 0; 2 * y * y < found.farther.square; y++)
    {
      gint64 x = (gint64) sqrt ((double) (found.farther.square - 1 - y * y));

      found.limit_sum = MAX (found.limit_sum, moves_to (a, b, x, y).sum);
    }

  found.limit = least_square (a, b, found.limit_sum);
  return found;
}

/* Of the pixels that are truly nearer than @farther but have a larger sum, this finds the one with
 * the smallest sum. */
static gboolean
find_overtaken (int a, int b, DtMoves farther, DtMoves *nearer)
{
  nearer->sum = G_MAXINT64;
  for (gint64 x = 0; x * x < farther.square; x++)
    for (gint64 y = 0; y <= x; y++)
      {
        DtMoves moves = moves_to (a, b, x, y);

        if (moves.square < farther.square && moves.sum > farther.sum && moves.sum < nearer->sum)
          *nearer = moves;
      }

  return nearer->sum < G_MAXINT64;
}

/* This is the paper's Definition 9. The search can end, because no pixel in column x has a sum
 * below a × x. */
static DtOrderError
first_type_2 (int a, int b)
{
  DtOrderError found = { .farther.sum = G_MAXINT64 };
  DtMoves other;

  for (gint64 x = 1; a * x < found.farther.sum; x++)
    for (gint64 y = 0; y <= x; y++)
      {
        DtMoves moves = moves_to (a, b, x, y);

        if (moves.sum < found.farther.sum && find_overtaken (a, b, moves, &other))
          found.farther = moves;
      }

  dt_order_radii (a, b, found.farther.sum, &other, &found.farther);
  find_overtaken (a, b, found.farther, &found.nearer);
  found.limit_sum = found.nearer.sum;
  found.limit = least_square (a, b, found.limit_sum);
  return found;
}

gboolean
dt_order_limits (const DtWeights *weights, DtOrderLimits *limits)
{
  double a = weights->w[0];
  double b = weights->w[1];

  if (weights->n != 2 || !dt_weights_check (weights, NULL) || !dt_weights_are_whole (weights) ||
      b <= a || b >= 2 * a)
    return FALSE;

  limits->type_1 = first_type_1 ((int) a, (int) b);
  limits->type_2 = first_type_2 ((int) a, (int) b);
  limits->limit = MIN (limits->type_1.limit, limits->type_2.limit);
  return TRUE;
}
