/* What the user sees of a drawable: its pixels under its live filters and its mask, and with all
 * that those filters draw beyond its bounds. Opacity and mode are left out, because they only say
 * how the layer mixes with others. */

#pragma once

#include <libgimp/gimp.h>

/* A result that stays @in_place, in the drawable itself, remains under the drawable's mask. So the
 * mask is not read then. */

/* Whether what is seen may differ from the drawable's own pixels. */
gboolean dt_seen_differs (GimpDrawable *drawable, gboolean in_place);

/* Copies what is seen into this process. The buffer counts from the drawable's corner, and its
 * extent takes in the drawable and all that is visible around it, on the canvas or else
 * @everywhere. */
GeglBuffer *dt_seen_fetch (GimpDrawable *drawable, gboolean in_place, gboolean everywhere,
                           GError **error);
