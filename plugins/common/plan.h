/* What a job is given and what it will make. Both are known before the job runs, so that a
 * destination that cannot take the result is refused before anything is computed or changed. */

#pragma once

#include "formats.h"
#include "settings.h"
#include "table.h"

/* What a host knows of a job's input without reading its pixels. */
typedef struct
{
  GeglRectangle area;
  int depth;
  const Babl *format;       /* holds the pixels as they are */
  const Babl *layer_format; /* of a new layer beside the input, with alpha; it may be indexed */
  gboolean is_mask;         /* a mask or channel, which can neither gain alpha nor grow */
  gboolean is_signed;       /* see DtSource for these two */
  gboolean is_inverted;
  gboolean has_selection;
  gboolean is_uneven; /* its layers differ in size or place */
} DtInput;

/* Refuses layers that are no slices of one volume. */
gboolean dt_input_check_slices (const DtInput *input, GError **error);

typedef enum
{
  DT_CONTENT_LEVELS,   /* data from 0 to 1, stored with no tone curve applied */
  DT_CONTENT_NUMBERS,  /* data of any size, which needs floating point */
  DT_CONTENT_COLORS,   /* colors that we choose, in 8-bit sRGB */
  DT_CONTENT_PIXELS,   /* the layer's own colors, or a mix with them */
  DT_CONTENT_COVERAGE, /* how much of each pixel is to be selected, in one channel */
  DT_CONTENT_LINES,    /* no pixels at all, but a path */
  DT_CONTENT_TABLE,    /* no pixels at all, but rows */
} DtContent;

typedef struct
{
  GeglRectangle area;
  DtContent content;
  DtDestination destination;
  int n_layers;            /* of the result; more than one only in a new image */
  const DtColumn *columns; /* of a table */

  /* The job writes its pixels in this format. Unless the job sets it, it follows from the rest. */
  const Babl *format;

  gboolean has_color;       /* the result has color even if the layer is gray */
  gboolean needs_rgb;       /* the result would lose its meaning if it were converted to gray */
  gboolean writes_alpha;    /* the result has transparency; otherwise it is opaque */
  gboolean has_labels;      /* its numbers are labels, which must not be rounded */
  gboolean is_texture;      /* an engine will read its levels as numbers */
  gboolean trims;           /* clear margins that the result adds to the layer are to be cut off */
  gboolean rearranges;      /* its pixels do not lie over those of the input that they come from */
  gboolean updates;         /* a result that goes below replaces that of an earlier run */
  gboolean makes_image_rgb; /* the image is converted, so that it can show the colors */

  /* The least working memory that the job needs, for each pixel that it reads. */
  gsize bytes_per_pixel;
} DtPlan;

/* Whether the result's numbers are to be stored as they are, whatever the tone curve. */
static inline gboolean
dt_plan_makes_data (const DtPlan *plan)
{
  return plan->content == DT_CONTENT_LEVELS || plan->content == DT_CONTENT_NUMBERS;
}

/* Whether the result is the pixels of a layer, and not the selection, a path or a table. */
static inline gboolean
dt_plan_makes_layers (const DtPlan *plan)
{
  return plan->content < DT_CONTENT_COVERAGE;
}

/* Returns an @area with room for this @reach around it, except where the layer wraps or the shape
 * lies beyond it. */
GeglRectangle dt_area_enlarge (const GeglRectangle *area, const DtSettings *settings, double reach);

/* Plans the layer's own pixels with such room, of which the unused part is cut off again. */
void dt_plan_enlarge (DtPlan *plan, const DtSettings *settings, double reach);

/* The format in which a job writes for a layer of the format @stored. */
const Babl *dt_plan_choose_format (const DtPlan *plan, const Babl *stored);

/* Refuses a @largest number that @format cannot hold. If the numbers are @labels, the format must
 * also hold every whole number up to it. */
gboolean dt_format_check_range (const Babl *format, double largest, gboolean labels,
                                GError **error);
