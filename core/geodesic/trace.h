/* Around walls, two passes do not find all shortest paths. This header lets the lab record more. */

#pragma once

#include "core/include/dt-geodesic.h"

/* Works like dt_trace_new_with_walls(). The algorithm "two-pass" takes @n_passes, forward and
 * backward in turn. */
DtTrace *dt_trace_new_with_passes (const DtPicture *picture, const DtPicture *walls,
                                   const DtOptions *options, int n_passes, GError **error);
