/* dt_shape_centerline() and dt_shape_strokes(), which also add the number of side branches that
 * they have pruned to @n_pruned. */

#pragma once

#include "core/include/dt-shape.h"

/* Works like a DtStrokeFunc, but may fail, which ends the tracing. */
typedef gboolean (*DtTrackFunc) (const DtXY *points, int n_points, gboolean closed, gpointer data,
                                 GError **error);

gboolean dt_skeleton_draw (const DtShape *shape, double prune, float *radius, int *n_pruned,
                           GError **error);
gboolean dt_skeleton_trace (const DtShape *shape, double prune, DtTrackFunc func, gpointer data,
                            int *n_pruned, GError **error);
