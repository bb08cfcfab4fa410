/* The state of "Order Errors": a pair of weights, and the limits of all pairs up to a size. */

#pragma once

#include "core/include/dt-theory.h"

/* As in the charts of Marchand-Maillet and Sharaiha. */
#define DT_PAIRS_LEAST_A 2
#define DT_PAIRS_MOST_A 10
#define DT_PAIRS_MOST_B (2 * DT_PAIRS_MOST_A - 1)

typedef enum
{
  DT_CHARTED_BOTH,
  DT_CHARTED_TYPE_1,
  DT_CHARTED_TYPE_2,
} DtCharted;

typedef struct
{
  int a;
  int b;
  DtCharted charted;
  DtOrderLimits limits[DT_PAIRS_MOST_A + 1][DT_PAIRS_MOST_B + 1]; /* zero unless a < b < 2a */
} DtPairs;

/* Free it with g_free(). */
DtPairs *dt_pairs_new (void);

/* Takes the nearest pair that is in the chart. */
void dt_pairs_choose (DtPairs *pairs, int a, int b);

/* The squared limit that the chart shows for a pair, or 0. */
int dt_pairs_charted_limit (const DtPairs *pairs, int a, int b);
