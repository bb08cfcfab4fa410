/* The figures of a part that depend on nothing but its own pixels, wherever it lies. */

#pragma once

#include "parts.h"

typedef struct
{
  double thickness; /* the sum over its pixels */
  double length;    /* of its center line */
  float square;     /* of its largest disc, in the terms of discs.h */
  DtPoint disc; /* that disc's center on the half grid, from the center of the part's first pixel */
} DtInside;

/* Returns one for each part. */
DtInside *dt_insides_measure (DtParts *parts, const DtControl *control, GError **error);
