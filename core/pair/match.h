/* What the plug-in needs of matching, beyond the public header. */

#pragma once

#include "core/include/dt-pair.h"

/* This much effort takes about three seconds of one processor. */
#define DT_MATCH_EFFORT 1e8

/* Works like dt_match(). The exact search may take this @effort, or more in proportion on a scene
 * of over four million pixels. @is_proven says whether that was enough to rule out all other poses.
 */
gboolean dt_match_with_effort (const DtPicture *scene, const DtPicture *pattern,
                               const DtOptions *options, const DtMatchOptions *match, double effort,
                               DtFind *finds, int *n_finds, gboolean *is_proven, GError **error);
