/* The state of "Order Errors": a pair of weights, and the limits of all pairs up to a size. */

#pragma once

#include "core/include/dt-theory.h"

/* As in the charts of Marchand-Maillet and Sharaiha. */
#define DT_ORDER_MIN_A 2
#define DT_ORDER_MAX_A 10
#define DT_ORDER_MAX_B (2 * DT_ORDER_MAX_A - 1)

typedef enum
{
  DT_LIMIT_LESSER,
  DT_LIMIT_TYPE_1,
  DT_LIMIT_TYPE_2,
} DtLimitKind;

typedef struct
{
  int a;
  int b;
  DtLimitKind limit_kind;
  DtOrderLimits limits[DT_ORDER_MAX_A + 1][DT_ORDER_MAX_B + 1]; /* zero unless a < b < 2a */
} DtOrderChart;

/* Free it with g_free(). */
DtOrderChart *dt_order_chart_new (void);

/* Takes the nearest pair that is in the chart. */
void dt_order_chart_choose (DtOrderChart *order, int a, int b);

/* The squared limit that the chart shows for a pair, or 0. */
int dt_order_chart_get_limit (const DtOrderChart *order, int a, int b);
