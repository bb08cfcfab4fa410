#include "pairs.h"

DtPairs *
dt_pairs_new (void)
{
  DtPairs *pairs = g_new0 (DtPairs, 1);

  for (int a = DT_PAIRS_LEAST_A; a <= DT_PAIRS_MOST_A; a++)
    for (int b = a + 1; b < 2 * a; b++)
      dt_order_limits (&(DtWeights) { 2, { a, b } }, &pairs->limits[a][b]);

  dt_pairs_choose (pairs, 3, 4);
  return pairs;
}

void
dt_pairs_choose (DtPairs *pairs, int a, int b)
{
  pairs->a = CLAMP (a, DT_PAIRS_LEAST_A, DT_PAIRS_MOST_A);
  pairs->b = CLAMP (b, pairs->a + 1, 2 * pairs->a - 1);
}

int
dt_pairs_charted_limit (const DtPairs *pairs, int a, int b)
{
  const DtOrderLimits *limits = &pairs->limits[a][b];

  return (int) (pairs->charted == DT_CHARTED_TYPE_1   ? limits->type_1.limit
                : pairs->charted == DT_CHARTED_TYPE_2 ? limits->type_2.limit
                                                      : limits->limit);
}
