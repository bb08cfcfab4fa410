/* The pixels on the edge of a smooth shape are part ink and part background. */

#pragma once

#include "feature-map.h"

/* Gives each such feature the color of the shape beside it. @pixels has @pixel_size bytes for each
 * pixel of the map. */
void dt_unmix_colors (const DtFeatureMap *map, guint8 *pixels, gsize pixel_size);
