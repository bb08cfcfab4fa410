#pragma once

#include "core/include/dt-labels.h"

/* Writes each pixel's Euclidean distance to the nearest border between two Voronoi @tiles. These
 * and their @nearest features were found with the @options, whose pixels must be square. The
 * borders run between the pixels, just where two sites are equally near. Sets @is_empty if there
 * is none. */
gboolean dt_tile_border_distance (const DtLabelPicture *tiles, const DtPoint *nearest,
                                  const DtOptions *options, float *distance, gboolean *is_empty,
                                  GError **error);
