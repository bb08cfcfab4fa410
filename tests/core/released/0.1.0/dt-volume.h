/* Distance in three dimensions.
 *
 * SPDX-License-Identifier: LGPL-3.0-or-later
 */

#pragma once

#include "dt.h"

G_BEGIN_DECLS

typedef struct
{
  const DtPicture *slices; /* all of one size */
  int depth;
  double spacing_z;
} DtVolume;

/* Says whether the options make sense for a volume, without running anything.
 *
 * The metrics are Euclidean, chamfer (3-4-5), chamfer with optimal weights, city block and
 * chessboard. The borders are those of 6 and of 26 neighbours. There is no choice of algorithm,
 * outside or max_distance. */
gboolean dt_volume_check (const DtOptions *options, double spacing_z, GError **error);

/* Says whether a volume of this size is within DT_MAX_SIDE and DT_MAX_PIXELS. */
gboolean dt_volume_size_check (gint64 width, gint64 height, gint64 depth, GError **error);

/* Writes each voxel's distance, slice after slice. With nothing to measure to, the size of every
 * distance is the sum of the volume's three sides. */
gboolean dt_volume_distance (const DtVolume *volume, const DtOptions *options, float *distance,
                             GError **error);

G_END_DECLS
