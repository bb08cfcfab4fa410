/* The edge of a picture's objects as it was before it was cut into pixels. */

#pragma once

#include "point-tree.h"

/* Fills a tree that has only its domain with points along the edge, at most a pixel apart.
 * @coverage has the picture's stride and bytes as in dt-subpixel.h, or is NULL. */
gboolean dt_smooth_edge_trace (DtPointTree *edge, const guint8 *coverage, const DtControl *control,
                               GError **error);

/* Moves a @center that is within a pixel of the middle of a stroke to that middle. Returns the
 * diameter of the largest disc there, in the domain's own lengths. */
double dt_smooth_edge_fit_disc (const DtPointTree *edge, DtXY *center);
