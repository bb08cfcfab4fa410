/* This header gives distances and Voronoi tiles in three dimensions.
 *
 * SPDX-License-Identifier: LGPL-3.0-or-later
 */

#pragma once

#include "dt-labels.h"

G_BEGIN_DECLS
#pragma GCC visibility push(default)

typedef struct
{
  const DtPicture *slices; /* all of one size */
  int depth;
  double spacing_z;
} DtVolume;

/* Says whether the options make sense for a volume, without running anything.
 *
 * The metrics are Euclidean, chamfer (3-4-5), chamfer with optimal weights, city block and
 * chessboard. Between cubes there is also 3-4-5-7, whose last step is (2, 1, 1) (Svensson and
 * Borgefors 2002). The borders are those of 6 and of 26 neighbors. There is no choice of algorithm
 * or outside. */
gboolean dt_volume_check (const DtOptions *options, double spacing_z, GError **error);

/* Says whether a volume of this size is within DT_MAX_SIDE and DT_MAX_PIXELS. */
gboolean dt_volume_size_check (gint64 width, gint64 height, gint64 depth, GError **error);

/* Writes each voxel's distance, slice after slice. With nothing to measure to, the size of every
 * distance is the sum of the volume's three sides. */
gboolean dt_volume_distance (const DtVolume *volume, const DtOptions *options, float *distance,
                             GError **error);

typedef struct
{
  gint32 x;
  gint32 y;
  gint32 z;
} DtVoxel;

/* The results of a Voronoi tessellation. Start from all zero, and set the arrays that you want.
 * Each has an item for every voxel, slice after slice. */
typedef struct
{
  float *distance;       /* as a length, and no larger than max_distance */
  DtVoxel *nearest;      /* DT_NOWHERE if no feature lies within max_distance */
  guint32 *labels;       /* 0 if no feature does, and at a marked tie */
  guint8 *tied;          /* not 0 at a marked tie */
  guint32 largest_label; /* is filled in; it is the number of sites if those were numbered here */
  gint64 reserved[4];
} DtVolumeTiles;

/* Works like dt_volume_check(), for tiles. Chessboard distance has them only between cubes. */
gboolean dt_volume_voronoi_check (const DtOptions *options, double spacing_z, GError **error);

/* Finds each voxel's nearest feature and its site. Of equally near features the leftmost wins,
 * then the topmost, and then the one in the earliest slice.
 *
 * DT_SITES_COMPONENTS are 26-connected here, and DT_SITES_COMPONENTS_4 are 6-connected. Sites are
 * numbered from 1 in the order of their first voxels, slice after slice. */
gboolean dt_volume_voronoi (const DtVolume *volume, const DtOptions *options, DtVolumeTiles *tiles,
                            GError **error);

typedef struct
{
  const DtLabelPicture *slices; /* all of one size */
  int depth;
  double spacing_z;
} DtLabelVolume;

/* Works like dt_volume_distance(), with labels read as dt-labels.h describes. */
gboolean dt_label_volume_distance (const DtLabelVolume *volume, DtLabelSide side,
                                   const DtOptions *options, float *distance, GError **error);

/* Works like dt_volume_voronoi(), but the tiles carry the volume's own labels. */
gboolean dt_label_volume_voronoi (const DtLabelVolume *volume, const DtOptions *options,
                                  DtVolumeTiles *tiles, GError **error);

#pragma GCC visibility pop
G_END_DECLS
