/* This header has the distance transforms and Voronoi tessellations of two-level pictures.
 *
 * A feature is a pixel that distances are measured to. Results have the picture's size, row after
 * row with no gap. Functions that can fail return FALSE or NULL and set a GError in DT_ERROR, also
 * when an argument is missing. Results do not depend on the number of threads or on the CPU.
 *
 * SPDX-License-Identifier: LGPL-3.0-or-later
 */

#pragma once

#include <glib.h>

G_BEGIN_DECLS
#pragma GCC visibility push(default)

#define DT_MAX_SIDE 524288
#define DT_MAX_PIXELS G_GINT64_CONSTANT (2147483648)

/* Messages name an option in braces, as in {spacing-x} or {metric=chamfer}, so that a program can
 * put its own words there. */
#define DT_ERROR (dt_error_quark ())
GQuark dt_error_quark (void);

typedef enum
{
  DT_ERROR_INVALID,   /* an argument, or a combination of them, makes no sense */
  DT_ERROR_TOO_LARGE, /* a size is beyond DT_MAX_SIDE or DT_MAX_PIXELS */
  DT_ERROR_NO_MEMORY,
  DT_ERROR_CANCELLED,
} DtError;

/* The numbers of the following enums are stored in users' files, and so must never change. */

typedef enum
{
  DT_METRIC_EUCLIDEAN,
  DT_METRIC_CHAMFER,         /* 3-4, 5-7-11 or 12-17-27-38-43, by mask size */
  DT_METRIC_CHAMFER_OPTIMAL, /* the best real weights with a = 1, by mask size */
  DT_METRIC_CITY_BLOCK,
  DT_METRIC_CHESSBOARD,
  DT_METRIC_OCTAGONAL,
  DT_METRIC_HYBRID,          /* the weights 2-3 */
  DT_METRIC_QUASI_EUCLIDEAN, /* the weights 1 and √2 */
  DT_METRIC_CUSTOM,
  DT_METRIC_CHAMFER_3457, /* only for volumes; see dt-volume.h */
} DtMetric;

/* This says where the distance is zero. All but the first choice give signed distances, which are
 * positive on features. */
typedef enum
{
  DT_ZERO_AT_FEATURES,
  DT_ZERO_AT_EDGE,         /* halfway between pixels; non-square pixels are measured as boxes */
  DT_ZERO_AT_BORDER_4,     /* on the pixels of both kinds that share a side with the other kind */
  DT_ZERO_AT_BORDER_8,     /* the same, and a shared corner counts too */
  DT_ZERO_AT_INNER_BORDER, /* on the features that touch the background */
} DtZeroAt;

typedef enum
{
  DT_OUTSIDE_IGNORE,
  DT_OUTSIDE_FEATURE,
  DT_OUTSIDE_BACKGROUND,
  DT_OUTSIDE_WRAP,
  DT_OUTSIDE_WRAP_X,
  DT_OUTSIDE_WRAP_Y,
} DtOutside;

typedef enum
{
  DT_UNITS_LENGTH,  /* lengths in the unit of the spacing */
  DT_UNITS_SQUARED, /* their squares, with the sign kept */
  DT_UNITS_MASK,    /* sums of whole-number weights, not divided by the first weight */
} DtUnits;

typedef enum
{
  DT_SITES_COMPONENTS, /* 8-connected groups of features */
  DT_SITES_PIXELS,
  DT_SITES_COMPONENTS_4, /* groups that hold together by the pixels' sides, not their corners */
} DtSiteKind;

typedef enum
{
  DT_TIES_FIRST, /* the leftmost, then topmost, of the nearest features wins */
  DT_TIES_MARK,  /* a pixel equally near two sites belongs to none */
} DtTies;

/* Any byte but 0 is a feature. Rows are @stride bytes apart. */
typedef struct
{
  const guint8 *pixels;
  int width;
  int height;
  gsize stride;
} DtPicture;

/* Says whether a picture has no feature. */
gboolean dt_picture_is_blank (const DtPicture *picture);

/* A nearest feature lies beyond the picture when `outside` puts it there. */
typedef struct
{
  gint32 x;
  gint32 y;
} DtPoint;

/* A place that may lie between pixels. The center of the pixel (x, y) lies at (x, y). */
typedef struct
{
  double x;
  double y;
} DtXY;

/* A point that does not exist has this value in both coordinates. */
#define DT_NOWHERE G_MININT32

#define DT_MAX_WEIGHTS 5

/* These are the weights of the steps (1,0), (1,1), (2,1), (3,1) and (3,2). The first @n are
 * used. */
typedef struct
{
  int n;
  double w[DT_MAX_WEIGHTS];
} DtWeights;

/* This is called on the caller's thread with a fraction from 0 to 1. Return FALSE to cancel. */
typedef gboolean (*DtProgressFunc) (double fraction, gpointer data);

/* A control says how work is run. If it is all zero, every core is used and nothing is reported. */
typedef struct
{
  int threads;
  DtProgressFunc progress;
  gpointer data;
  double done;      /* the share of a larger job that comes before this work */
  double remaining; /* the share that comes after this work */
} DtControl;

/* Start from dt_options_default(), and then change what you need. */
typedef struct
{
  DtMetric metric;
  int mask_size;         /* 3, 5 or 7 */
  DtWeights weights;     /* for DT_METRIC_CUSTOM */
  const char *algorithm; /* a name from dt_algorithm_get(); NULL is "auto" */
  DtZeroAt zero_at;      /* read only for distances and errors */
  DtOutside outside;
  double spacing_x;
  double spacing_y;
  double max_distance; /* a length that clamps distances and limits tiles; 0 is none */
  DtUnits units;
  DtSiteKind sites;
  DtTies ties;
  DtControl control;
  gint64 reserved[8];
} DtOptions;

/* Returns the options for exact Euclidean distance on square pixels of size 1. */
DtOptions dt_options_default (void);

/* Says whether the options make sense together, without running anything. */
gboolean dt_options_check (const DtOptions *options, GError **error);

/* Says whether a picture of this size is within the limits. */
gboolean dt_size_check (gint64 width, gint64 height, GError **error);

/* Writes each pixel's distance. With nothing to measure to, the absolute value of every distance is
 * width × spacing_x + height × spacing_y. */
gboolean dt_distance (const DtPicture *picture, const DtOptions *options, float *distance,
                      GError **error);

/* Writes each pixel's nearest feature, or DT_NOWHERE if none lies within max_distance. Of equally
 * near features the leftmost wins, and then the topmost. */
gboolean dt_nearest (const DtPicture *picture, const DtOptions *options, DtPoint *nearest,
                     GError **error);

/* Writes each pixel's site. Sites are numbered from 1 in raster order of their first pixels. A
 * pixel gets 0 if it is out of reach, a marked tie, or nearest to the outside. */
gboolean dt_voronoi (const DtPicture *picture, const DtOptions *options, guint32 *labels,
                     GError **error);

/* These statistics say how a method differs from exact Euclidean distance. */
typedef struct
{
  double rmse;
  double max_error;     /* the largest absolute difference */
  DtPoint max_error_at; /* the first pixel in raster order that has it */
  double differing_percent;
  double seconds; /* the time that the method alone takes */
} DtFigures;

/* Measures a method's errors, leaving out @margin pixels along each side. */
gboolean dt_measure (const DtPicture *picture, const DtOptions *options, int margin,
                     DtFigures *figures, GError **error);

/* Reads weights as people type them, in any locale: "5-7-11", "(5, 7, 11)", "1 1,3507",
 * "1 √2", "1-inf". Refuses those that dt_weights_check() refuses. */
gboolean dt_weights_parse (const char *text, DtWeights *weights, GError **error);

/* Says whether the weights can be used. Any but the first may be INFINITY, and its step is then
 * never taken. If a step is nearer than a pixel on its way, as with 4-3, shortest paths zigzag.
 * They then stay within the picture, which can have no `outside`, and cannot be measured inside
 * labels. */
gboolean dt_weights_check (const DtWeights *weights, GError **error);

/* Says whether all the weights are whole numbers. Sums of such weights are divided by the first. */
gboolean dt_weights_are_whole (const DtWeights *weights);

/* Returns text that dt_weights_parse() reads back, to nine digits. Free it with g_free(). */
char *dt_weights_to_string (const DtWeights *weights);

/* A mask lists its steps into one quadrant. The other quadrants are mirror images of it. */
typedef struct
{
  int dx;
  int dy;
  double weight;
} DtStep;

#define DT_MAX_STEPS 9

typedef struct
{
  int n_steps;
  DtStep steps[DT_MAX_STEPS]; /* (1,0), (0,1), (1,1), then longer ones */
  double divisor;             /* dividing a sum of weights by this gives a length */
} DtMask;

/* Gives the weights of a metric. Returns FALSE for Euclidean distance, which has none. */
gboolean dt_metric_weights (const DtOptions *options, DtWeights *weights);

/* Spreads weights over the steps of a mask, for square pixels of size 1. Steps that cost more than
 * a path of other steps are left out. */
DtMask dt_mask_from_weights (const DtWeights *weights);

/* Gives the mask of checked options, with their spacing applied. The mask has no steps if the
 * metric has none. */
gboolean dt_mask_from_options (const DtOptions *options, DtMask *mask, GError **error);

typedef struct
{
  const char *name;   /* the name for DtOptions */
  const char *label;  /* the name for people; translate it in the domain "distance-tools" */
  const char *source; /* author and year */
  guint metrics;      /* has the bit 1 << DtMetric set for each metric that it computes */
  gboolean exact;     /* it gives the same distances as "auto" */
  gboolean uses_mask_size;
  gboolean traced; /* dt_trace_new() can record its steps */
} DtAlgorithm;

/* Lists the algorithms, of which the first is "auto". Returns NULL for an index past the last. */
const DtAlgorithm *dt_algorithm_get (int index);
const DtAlgorithm *dt_algorithm_find (const char *name);

/* Returns a rough guess of a run's time, which is good enough to warn of slow runs. */
double dt_estimate_seconds (const DtPicture *picture, const DtOptions *options);

/* Returns the vector level in use: "avx512", "avx2", "portable" or "scalar". The environment
 * variable DT_CPU can lower it to any of these. */
const char *dt_cpu_level (void);

#pragma GCC visibility pop
G_END_DECLS
