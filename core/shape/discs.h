/* Paints discs so that each pixel keeps the largest that covers its center.
 *
 * Discs are centered on the half grid, where the center of the pixel (x, y) is at (2x + 1, 2y + 1).
 * Their radii are counted in the steps of that grid, and so equal their diameters in pixels.
 *
 * In a volume they are balls. A picture is one slice, so its discs have a z of 1. */

#pragma once

#include "domain.h"

#include "core/base/array.h"
#include "core/base/box.h"

typedef struct
{
  float square; /* of its radius */
  int x;
  int y;
  int z;
  DtBox box; /* it needs to be painted only here */
  int front; /* and only from this slice to just before that one */
  int back;
} DtDisc;

/* Says whether a disc covers the place at these distances from its center. */
static inline gboolean
dt_disc_covers (const DtDisc *disc, double across, double down, double deep)
{
  return across * across + down * down + deep * deep <= disc->square;
}

/* Raises @squares to those of the discs in the @arrays, and empties these. */
gboolean dt_discs_paint (const DtDomain *domain, DtWorkerArrays *arrays, const DtControl *control,
                         float *squares, GError **error);
