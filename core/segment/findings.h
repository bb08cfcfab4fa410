/* What dt_segment() is asked for, and what it finds. */

#pragma once

#include "samples.h"

/* The numbers of this enum are stored in users' files. */
typedef enum
{
  DT_METHOD_DEFAULT,
  DT_METHOD_OTSU,
  DT_METHOD_LI,
  DT_METHOD_TRIANGLE,
  DT_METHOD_SAUVOLA,
} DtThresholdMethod;

typedef enum
{
  DT_SIDE_DARK = -1,
  DT_SIDE_EITHER, /* whichever is not the background */
  DT_SIDE_LIGHT,
} DtSide;

typedef struct
{
  DtSide side; /* which is to be taken */
  DtThresholdMethod method;
  double smoothing; /* the σ of a Gaussian blur that comes first, in pixels */

  /* The default method takes 0.5 for the level that it finds, 0 for the background and 1 for the
   * ink. If @is_fixed, nothing is to be found, and the threshold runs from black to white. */
  double threshold;
  gboolean is_fixed;

  const DtSamples *alpha; /* the picture's opacity, or NULL */
  float clear_alpha;      /* a pixel with less is clear; 1 is opaque */
  gboolean wants_coverage;
  DtControl control;
} DtSegmenting;

typedef enum
{
  DT_FOUND_NOTHING,      /* nothing stands out from the grain */
  DT_FOUND_ONE_COLOR,    /* all pixels are alike */
  DT_FOUND_OPACITY,      /* transparency outlines the shape */
  DT_FOUND_NUMBERS,      /* a mask or a label image, whose background is zero */
  DT_FOUND_DRAWING,      /* inks on a flat background */
  DT_FOUND_PHOTOGRAPH,   /* a picture with grain or uneven light */
  DT_FOUND_BY_THRESHOLD, /* a fixed level or a named method has split the picture */
} DtFoundKind;

typedef struct
{
  DtFoundKind kind;
  DtSide side;               /* the one that was taken */
  gboolean takes_background; /* that is the background, because it was asked for */
  gboolean is_ambiguous;     /* the other side may as well be the shape */
  gboolean is_soft;          /* the edge has pixels that are partly covered */
  gboolean is_noisy;         /* a photograph needed more than the least blur */
  gboolean has_grain;        /* the picture is not made of flat or smooth areas */
  gboolean has_coverage;     /* see dt_segment() */
  gboolean has_missing;      /* some pixels have no value */

  double background; /* these two are in the picture's numbers, and NaN if they have no one value */
  double level;
  gboolean is_curved; /* they were read under the sRGB curve */
  double blur;        /* the σ with which a photograph was smoothed */

  /* If a photograph's margins or caption were left out, what lies inside them. Otherwise empty. */
  DtBox inside;

  /* If the shape may be a whole photograph that lies on a flat gray, that gray. Otherwise NaN. */
  double surround;

  /* The largest number or opacity, and whether there are several, or several inks. */
  double largest;
  gboolean has_several;

  /* For a drawing: the indices of a pixel of the background and of one of the ink. */
  gsize paper_at;
  gsize ink_at;
} DtFound;
