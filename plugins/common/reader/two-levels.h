/* Masks whose two values lie on the same side of the threshold, such as 0 and 1. */

#pragma once

#include "plugins/common/source.h"

/* Counts a layer's levels, up to 3, without clipping them. If there are two, this writes 1 for the
 * darker or the more opaque pixels and 0 for the others, and says in @by_alpha which it was. If
 * @by_alpha is TRUE at the start, only alpha is looked at. */
gboolean dt_two_levels_split (const DtSource *source, gboolean *by_alpha, guint8 *features,
                              int *n_levels, const DtControl *control, GError **error);
