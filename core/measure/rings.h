/* Sorts the pixels around or inside objects into rings by their distance. */

#pragma once

#include "sums.h"

/* Lengths are in the unit of the spacing. */
typedef struct
{
  double step;
  double limit;             /* of the last ring, or 0 for none */
  gboolean inside;          /* the picture's sides are no edge of the objects */
  gboolean per_object;      /* each pixel counts for its nearest object */
  const DtSamples *numbers; /* of the shape's size; may be NULL */
} DtRingOptions;

/* A ring has the pixels whose distance is over @from and at most @to. */
typedef struct
{
  guint32 object; /* or 0 for all */
  double from;
  double to;
  gsize n_pixels;
  DtSums sums;
} DtRing;

/* Lists the @rings that have pixels, by object and then by distance. Returns each pixel's place in
 * that list, counted from 1, or 0 if it is in no ring. */
guint32 *dt_rings_find (const DtObjectList *list, const DtRingOptions *options,
                        const DtControl *control, DtArray *rings, GError **error);
