#pragma once

#include "core/base/box.h"

/* Returns how far a key travels as a whole. That is the shift at which much of the two keys' edges
 * coincide, or else the one from centroid to centroid, which is @guessed. The keys' @boxes hold
 * their shapes. */
DtXY dt_blend_find_travel (const DtPicture *from, const DtPicture *to, const DtBox *boxes,
                           DtXY guessed);
