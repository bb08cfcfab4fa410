/* This header says what can be known of a mask without a picture: how far it strays from Euclidean
 * distance, which weights stray least, and where it first puts two pixels in the wrong order.
 *
 * Weights must pass dt_weights_check(), or come from dt_metric_weights().
 *
 * SPDX-License-Identifier: LGPL-3.0-or-later
 */

#pragma once

#include "dt.h"

G_BEGIN_DECLS
#pragma GCC visibility push(default)

/* Returns the length that a mask gives to the offset (@x, @y), far from the feature. The mask's
 * "circle" is where this is constant. Whole-number weights are divided by the first. */
double dt_mask_length (const DtWeights *weights, double x, double y);

/* Returns the error curve of Borgefors 1986. That is the mask's distance minus the Euclidean
 * distance at (M, @slope × M), divided by M. */
double dt_mask_error (const DtWeights *weights, double slope);

typedef struct
{
  double size;  /* Borgefors' maxdiff, the largest absolute value of dt_mask_error() */
  double error; /* the same with its sign */
  double slope; /* the first slope at which it occurs, from 0 to 1 */
  double angle; /* the same direction in degrees, from 0 to 45 */
} DtMaxdiff;

DtMaxdiff dt_mask_maxdiff (const DtWeights *weights);

typedef enum
{
  DT_FIT_WHOLE, /* whole numbers, with a given first one */
  DT_FIT_REAL,  /* real numbers, with a = 1 */
  DT_FIT_FREE,  /* real numbers */
} DtFit;

#define DT_MAX_FIRST_WEIGHT 1000

/* Finds the @n weights with the least maxdiff. Only DT_FIT_WHOLE reads @first. Weights that can
 * move without changing maxdiff are kept near their steps' true lengths. */
gboolean dt_mask_optimize (int n, DtFit fit, int first, DtWeights *weights, GError **error);

typedef struct
{
  const char *label; /* the name for people; translate it in the domain "distance-tools" */
  DtWeights weights;
  DtFit fit; /* the rule under which these weights are the best */
} DtPreset;

/* Lists the masks of Borgefors 1986, Tables 1 to 3. Returns NULL for an index past the last. */
const DtPreset *dt_preset_get (int index);

/* The rest follows Marchand-Maillet and Sharaiha, for 3×3 masks of whole numbers a < b < 2a. */

/* These are the moves of a shortest path to the pixel (straight + diagonal, diagonal). */
typedef struct
{
  gint64 straight;
  gint64 diagonal;
  gint64 sum;    /* its chamfer distance */
  gint64 square; /* its Euclidean distance, squared */
} DtMoves;

/* Gives the @index-th set of moves whose weights add up to @sum, starting with the set that has the
 * most diagonal moves. Returns FALSE for an index past the last. */
gboolean dt_order_decompose (int a, int b, gint64 sum, gint64 index, DtMoves *moves);

/* Gives the two sets of moves with this @sum that end nearest and farthest, at the paper's R_min
 * and R_max. Returns FALSE if no moves have this sum. */
gboolean dt_order_radii (int a, int b, gint64 sum, DtMoves *nearest, DtMoves *farthest);

typedef struct
{
  DtMoves farther;  /* the pixel that is truly farther, at the paper's R_max (D) */
  DtMoves nearer;   /* a nearer pixel whose sum is the same (type 1) or larger (type 2) */
  gint64 limit_sum; /* the paper's D′ */
  gint64 limit;     /* the square of the paper's R_min (D′) */
} DtOrderError;

typedef struct
{
  DtOrderError type_1;
  DtOrderError type_2;

  /* This is the smaller of the two limits: the squared radius within which both orders agree. */
  gint64 limit;
} DtOrderLimits;

/* Finds the first error of each type. Returns FALSE unless the weights are whole, with a < b <
 * 2a. */
gboolean dt_order_limits (const DtWeights *weights, DtOrderLimits *limits);

#pragma GCC visibility pop
G_END_DECLS
