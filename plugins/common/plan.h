/* What a job will make. It is known before the job runs, so that a destination that cannot take
 * the result is refused before anything is computed or changed. */

#pragma once

#include "formats.h"

typedef enum
{
  DT_CONTENT_LEVELS,   /* data from 0 to 1, stored with no tone curve applied */
  DT_CONTENT_NUMBERS,  /* data of any size, which needs floating point */
  DT_CONTENT_COLORS,   /* colors that we choose, in 8-bit sRGB */
  DT_CONTENT_PIXELS,   /* the layer's own colors, or a mix with them */
  DT_CONTENT_COVERAGE, /* how much of each pixel is to be selected, in one channel */
  DT_CONTENT_LINES,    /* no pixels at all, but a path */
} DtContent;

typedef struct
{
  GeglRectangle area;
  DtContent content;
  gboolean has_color;    /* the result has color even if the layer is gray */
  gboolean needs_rgb;    /* the result would lose its meaning if it were converted to gray */
  gboolean writes_alpha; /* the result has transparency; otherwise it is opaque */
  gboolean has_labels;   /* its numbers are labels, which must not be rounded */
  gboolean
    suits_palette; /* it adds only whole pixels of one color, so an indexed layer can take it */
  gboolean is_invisible; /* it changes only the colors of clear pixels */
  gboolean trims;        /* clear margins that the result adds to the layer are to be cut off */
  gboolean fits_opaque;  /* on a drawable without alpha it needs neither alpha nor more room */
  gboolean goes_below;   /* a new layer goes under the source, and not over it */
  int n_layers;          /* of the result; more than one only in a new image */
  gsize
    bytes_per_pixel; /* the least working memory that the job needs, for each pixel that it reads */
} DtPlan;

/* Whether the result's numbers are to be stored as they are, whatever the tone curve. */
static inline gboolean
dt_plan_makes_data (const DtPlan *plan)
{
  return plan->content == DT_CONTENT_LEVELS || plan->content == DT_CONTENT_NUMBERS;
}

/* Whether the result is the selection or a path, so that no layer changes. */
static inline gboolean
dt_plan_makes_shape (const DtPlan *plan)
{
  return plan->content == DT_CONTENT_COVERAGE || plan->content == DT_CONTENT_LINES;
}

/* The format in which a job writes for a layer of the format @stored. */
const Babl *dt_plan_format (const DtPlan *plan, const Babl *stored);

/* Refuses a @largest number that @format cannot hold. If the numbers are @labels, the format must
 * also hold every whole number up to it. */
gboolean dt_format_check_range (const Babl *format, double largest, gboolean labels,
                                GError **error);

/* Whether dt_format_check_range() might fail, which only running the job can tell. */
gboolean dt_plan_may_overflow (const DtPlan *plan, const Babl *format);
