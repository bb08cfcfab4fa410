/* What can be said of a mask without a picture: how far it strays from Euclidean distance, which
 * weights stray least, and where it first puts two pixels in the wrong order.
 *
 * Weights must pass dt_weights_check(), or come from dt_metric_weights().
 *
 * SPDX-License-Identifier: LGPL-3.0-or-later
 */

#pragma once

#include "dt.h"

G_BEGIN_DECLS

/* The length that a mask gives to the direction (@x, @y), far from the feature. Its "circle" is
 * where this is constant. Whole-number weights are divided by the first. */
double dt_mask_length (const DtWeights *weights, double x, double y);

/* The error curve of Borgefors 1986: mask minus Euclidean distance at (M, @slope × M), over M. */
double dt_mask_error (const DtWeights *weights, double slope);

typedef struct
{
  double size;  /* Borgefors' maxdiff: the largest size of dt_mask_error() */
  double error; /* the same with its sign */
  double slope; /* where it first occurs, from 0 to 1 */
  double angle; /* the same in degrees, from 0 to 45 */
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
  const char *label; /* for people; translate it in the domain "distance-tools" */
  DtWeights weights;
  DtFit fit; /* under which these weights are the best */
} DtPreset;

/* Lists the masks of Borgefors 1986, Tables 1 to 3: returns NULL past the last. */
const DtPreset *dt_preset_get (int index);

/* The rest follows Marchand-Maillet and Sharaiha, for 3×3 masks of whole numbers a < b < 2a. */

/* A shortest path to the pixel (straight + diagonal, diagonal). */
typedef struct
{
  gint64 straight;
  gint64 diagonal;
  gint64 sum;    /* its chamfer distance */
  gint64 square; /* its Euclidean distance, squared */
} DtMoves;

/* Gives the @index-th way to make @sum of moves, from that with the most diagonal ones. Returns
 * FALSE past the last. */
gboolean dt_order_decompose (int a, int b, gint64 sum, gint64 index, DtMoves *moves);

/* Gives the ways that end nearest and farthest: R_min and R_max. Returns FALSE if there is none. */
gboolean dt_order_radii (int a, int b, gint64 sum, DtMoves *nearest, DtMoves *farthest);

typedef struct
{
  DtMoves farther;  /* the pixel that is truly farther: it lies at R_max (D) */
  DtMoves nearer;   /* its chamfer distance is the same (type 1) or larger (type 2) */
  gint64 limit_sum; /* D′ */
  gint64 limit;     /* R_min (D′), squared */
} DtOrderError;

typedef struct
{
  DtOrderError type_1;
  DtOrderError type_2;
  gint64 limit; /* the lesser of the two: the squared radius within which the orders agree */
} DtOrderLimits;

/* Finds the first error of each type. Returns FALSE for weights of any other kind. */
gboolean dt_order_limits (const DtWeights *weights, DtOrderLimits *limits);

G_END_DECLS
