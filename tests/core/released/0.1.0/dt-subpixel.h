/* Signed distance to the edge of an anti-aliased shape, to a small part of a pixel.
 *
 * The picture's bytes are coverage: 0 is outside the shape, 255 inside, and pixels from 128 up have
 * their centers inside. The edge is traced as short straight segments, and each distance is that
 * from a pixel's center to the nearest of them, positive inside. With no edge at all, the size of
 * every distance is max_distance, or else the picture's width plus its height.
 *
 * SPDX-License-Identifier: LGPL-3.0-or-later
 */

#pragma once

#include "dt.h"

G_BEGIN_DECLS

/* All zero is unlimited Euclidean distance, with nothing beyond the picture. */
typedef struct
{
  DtMetric metric; /* Euclidean, city block or chessboard */
  DtOutside outside;
  int margin;          /* the result has this much of the outside all round; "nothing" is then 0 */
  double max_distance; /* clamps the size of distances, which saves time; 0 is none */
  double plateau;      /* sizes above 1 are raised to at least this, which also saves time */
  DtControl control;
  gint64 reserved[4];
} DtEdgeOptions;

/* A traced edge. It never changes, so threads may share it. */
typedef struct DtEdge DtEdge;

/* The picture's pixels must outlive the edge. */
DtEdge *dt_edge_new (const DtPicture *coverage, const DtEdgeOptions *options, GError **error);
void dt_edge_free (DtEdge *edge);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtEdge, dt_edge_free)

/* Distances are computed in squares of this side, so reading is fastest in whole ones. */
#define DT_EDGE_BLOCK 32

/* Writes the distances of a rectangle of the result, whose (0, 0) is the corner of the margin. */
void dt_edge_read (const DtEdge *edge, int x, int y, int width, int height, float *distance);

/* Writes all distances: (width + 2 × margin) × (height + 2 × margin) of them. */
gboolean dt_subpixel_distance (const DtPicture *coverage, const DtEdgeOptions *options,
                               float *distance, GError **error);

G_END_DECLS
