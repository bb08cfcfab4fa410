#pragma once

#include "core/include/dt.h"

/* Rounds the creases of a signed distance, which lie where two parts of the edge are equally near.
 * This is a blur of at most @sigma that dwindles toward the edge, so the edge stays where it is.
 * Only values that are dt_soften_get_margin() away from the array's sides are right. */
gboolean dt_soften_distance (float *distance, int width, int height, double sigma,
                             const DtControl *control, GError **error);

static inline int
dt_soften_get_margin (double sigma)
{
  return sigma > 0 ? (int) (3 * sigma) + 4 : 0;
}
