/* Finds the border of a shape that has grown by more than its own size, without a grid of pixels
 * that holds it. */

#pragma once

#include "core/base/array.h"
#include "core/base/box.h"
#include "core/include/dt-subpixel.h"

/* Takes the border of the discs of one @radius around the parts of an @edge that lie in a @box.
 * Moves it back inward until it is only @kept away from them, and appends it to @lines as
 * DtEdgeLine. The radius must be at least the box's diagonal.
 *
 * From a place that is within @kept of the edge, the distance to the lines is then that to the
 * border, less the length of the move. */
gboolean dt_far_border_trace (const DtEdge *edge, DtBox box, double radius, double kept,
                              DtArray *lines, GError **error);
