/* A hole is background that cannot be reached from the picture's border. */

#pragma once

#include "core/include/dt-work.h"

/* Makes the holes in a picture of coverage part of its shape. @connectivity is the shape's. */
gboolean dt_fill_holes (const DtPicture *coverage, int connectivity, GError **error);
