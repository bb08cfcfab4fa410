/* A warp bends one key onto the other, for a drawing whose strokes all drift a little. */

#pragma once

#include "blend-grid.h"

/* Gives the blend its warp. */
gboolean dt_blend_find_warp (DtBlend *blend, const DtControl *control, GError **error);

/* Returns how far a place on the grid at this @time moves from the first key to the second. */
DtXY dt_blend_get_drift (const DtBlend *blend, DtXY at, double time);
