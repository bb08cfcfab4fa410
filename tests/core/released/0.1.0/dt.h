/* Distance transforms and Voronoi tessellations of two-level pictures.
 *
 * A feature is a pixel that distances are measured to. Results have the picture's size, row after
 * row with no gap. Functions that can fail return FALSE or NULL and set a GError in DT_ERROR.
 * Results do not depend on the number of threads or on the CPU.
 *
 * SPDX-License-Identifier: LGPL-3.0-or-later
 */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define DT_MAX_SIDE 524288
#define DT_MAX_PIXELS G_GINT64_CONSTANT (2147483648)

#define DT_ERROR (dt_error_quark ())
GQuark dt_error_quark (void);

typedef enum
{
  DT_ERROR_INVALID,   /* an argument, or a combination of them, makes no sense */
  DT_ERROR_TOO_LARGE, /* past DT_MAX_SIDE or DT_MAX_PIXELS */
  DT_ERROR_NO_MEMORY,
  DT_ERROR_CANCELLED,
} DtError;

/* The numbers of these enums are stored in users' files. */

typedef enum
{
  DT_METRIC_EUCLIDEAN,
  DT_METRIC_CHAMFER,         /* 3-4, 5-7-11 or 12-17-27-38-43, by mask size */
  DT_METRIC_CHAMFER_OPTIMAL, /* the best real weights with a = 1, by mask size */
  DT_METRIC_CITY_BLOCK,
  DT_METRIC_CHESSBOARD,
  DT_METRIC_OCTAGONAL,
  DT_METRIC_HYBRID,          /* 2-3 */
  DT_METRIC_QUASI_EUCLIDEAN, /* 1 and the square root of 2 */
  DT_METRIC_CUSTOM,
} DtMetric;

/* All but the first are signed, and positive on features. */
typedef enum
{
  DT_ZERO_AT_FEATURES,
  DT_ZERO_AT_EDGE,         /* halfway between pixels */
  DT_ZERO_AT_BORDER_4,     /* on the pixels of both sides that touch the other */
  DT_ZERO_AT_BORDER_8,     /* the same, corners included */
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
  DT_UNITS_LENGTH,  /* the unit of the spacing */
  DT_UNITS_SQUARED, /* its square, with the sign kept */
  DT_UNITS_MASK,    /* not divided by the first of whole-number weights */
} DtUnits;

typedef enum
{
  DT_SITES_COMPONENTS, /* 8-connected groups of features */
  DT_SITES_PIXELS,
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

/* Both coordinates of a point that does not exist. */
#define DT_NOWHERE G_MININT32

#define DT_MAX_WEIGHTS 5

/* Weights of the steps (1,0) (1,1) (2,1) (3,1) (3,2); the first @n count. */
typedef struct
{
  int n;
  double w[DT_MAX_WEIGHTS];
} DtWeights;

/* Called on the caller's thread with a fraction from 0 to 1. Return FALSE to cancel. */
typedef gboolean (*DtProgressFunc) (double fraction, gpointer data);

/* How work is run. All zero means every core and no callback. */
typedef struct
{
  int threads;
  DtProgressFunc progress;
  gpointer data;
  double done;      /* the share of a larger job that comes before this work */
  double remaining; /* and the share that comes after it */
} DtControl;

/* Start from dt_options_default(). */
typedef struct
{
  DtMetric metric;
  int mask_size;         /* 3, 5 or 7 */
  DtWeights weights;     /* for DT_METRIC_CUSTOM */
  const char *algorithm; /* a name from dt_algorithm_get(); NULL is "auto" */
  DtZeroAt zero_at;      /* distance and error only */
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

/* Exact Euclidean distance on square pixels of size 1. */
DtOptions dt_options_default (void);

/* Says whether the options make sense together, without running anything. */
gboolean dt_options_check (const DtOptions *options, GError **error);

/* Says whether a picture of this size is within the limits. */
gboolean dt_size_check (gint64 width, gint64 height, GError **error);

/* Writes each pixel's distance. With nothing to measure to, the size of every distance is
 * width × spacing_x + height × spacing_y. */
gboolean dt_distance (const DtPicture *picture, const DtOptions *options, float *distance,
                      GError **error);

/* Writes each pixel's nearest feature: the leftmost, then topmost, of equally near ones, or
 * DT_NOWHERE if none lies within max_distance. */
gboolean dt_nearest (const DtPicture *picture, const DtOptions *options, DtPoint *nearest,
                     GError **error);

/* Writes each pixel's site, numbered from 1 in raster order of their first pixels. 0 stands for
 * none: out of reach, a marked tie, or nearest to the outside. */
gboolean dt_voronoi (const DtPicture *picture, const DtOptions *options, guint32 *labels,
                     GError **error);

/* How a method differs from exact Euclidean distance. */
typedef struct
{
  double rmse;
  double max_error;     /* the largest size of a difference */
  DtPoint max_error_at; /* its first place in raster order */
  double differing_percent;
  double seconds; /* that the method alone takes */
} DtFigures;

/* Measures a method on all pixels but a frame of @margin. */
gboolean dt_measure (const DtPicture *picture, const DtOptions *options, int margin,
                     DtFigures *figures, GError **error);

/* Reads weights as people type them, in any locale: "5-7-11", "(5, 7, 11)", "1 1,3507".
 * Refuses those that make no metric. */
gboolean dt_weights_parse (const char *text, DtWeights *weights, GError **error);

/* Says whether the weights make a metric; the error names the broken inequality. */
gboolean dt_weights_check (const DtWeights *weights, GError **error);

/* Whether all the weights are whole numbers, and so are divided by the first. */
gboolean dt_weights_are_whole (const DtWeights *weights);

/* Returns text that dt_weights_parse() reads back, to nine digits. Free it with g_free(). */
char *dt_weights_to_string (const DtWeights *weights);

/* The steps of a mask into one quadrant; the others are mirror images. */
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
  double divisor;             /* a sum of weights over this is a length */
} DtMask;

/* Gives the weights of a metric. Returns FALSE for Euclidean distance, which has none. */
gboolean dt_metric_weights (const DtOptions *options, DtWeights *weights);

/* Spreads weights over the steps of a mask, for square pixels of size 1. */
DtMask dt_mask_from_weights (const DtWeights *weights);

/* The mask of checked options, with their spacing applied. It has no steps if the metric has none.
 */
gboolean dt_mask_from_options (const DtOptions *options, DtMask *mask, GError **error);

typedef struct
{
  const char *name;   /* for DtOptions */
  const char *label;  /* for people; translate it in the domain "distance-tools" */
  const char *source; /* author and year */
  guint metrics;      /* bit 1 << DtMetric is set for each that it computes */
  gboolean exact;     /* it gives the same distances as "auto" */
  gboolean uses_mask_size;
  gboolean traced; /* dt_trace_new() can record its steps */
} DtAlgorithm;

/* Lists the algorithms: returns NULL past the last. The first is "auto". */
const DtAlgorithm *dt_algorithm_get (int index);
const DtAlgorithm *dt_algorithm_find (const char *name);

/* A rough guess, for warning of slow runs. */
double dt_estimate_seconds (const DtPicture *picture, const DtOptions *options);

/* The vector level in use: "avx512", "avx2", "portable" or "scalar". The environment variable
 * DT_CPU can lower it to any of these. */
const char *dt_cpu_level (void);

G_END_DECLS
