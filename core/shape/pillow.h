#pragma once

#include "core/include/dt.h"

/* Inflates a shape, given the signed @distance from its edge, whose rows are @stride apart and have
 * at least one more value on each side. Returns the squares of the heights with a margin of one
 * pixel. They go on below zero just outside the edge. A disc becomes half a ball. Unless the
 * @shoulder is 0, the surface levels off at that height. Free the result with g_free(). */
float *dt_pillow_inflate (const float *distance, gssize stride, int width, int height,
                          DtOutside outside, double shoulder, const DtControl *control,
                          GError **error);
