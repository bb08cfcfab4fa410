/* A hole is background that cannot be reached from the picture's border. */

#pragma once

#include "core/include/dt-work.h"

/* Makes the holes in a picture of coverage part of its shape. @connectivity is the shape's. */
gboolean dt_fill_holes (const DtPicture *coverage, int connectivity, GError **error);

/* Fills the holes of at most @max_area pixels in a picture whose bytes are 0 and 1. Pixels that
 * touch at a corner close a hole. If there are @labels, a hole is filled only if one label lies all
 * around it, and it gets that label. @n_filled may be NULL. */
gboolean dt_fill_small_holes (const DtPicture *shape, guint32 *labels, gsize max_area,
                              const DtControl *control, gsize *n_filled, GError **error);
