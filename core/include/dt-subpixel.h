/* This header gives the signed distance to the edge of an anti-aliased shape, to a small part of a
 * pixel.
 *
 * The picture's bytes are coverage: 0 is outside the shape and 255 is inside, and pixels from 128
 * up count as inside. The edge is traced as short straight segments. Each distance runs from a
 * pixel's center to the nearest segment, and is positive inside. A speck that covers no pixel by
 * half and is less than three pixels long has no edge. With no edge at all, the absolute value of
 * every distance is max_distance, or else the picture's width plus its height.
 *
 * SPDX-License-Identifier: LGPL-3.0-or-later
 */

#pragma once

#include "dt.h"

G_BEGIN_DECLS
#pragma GCC visibility push(default)

/* Options that are all zero ask for unlimited Euclidean distance, with nothing beyond the
 * picture. */
typedef struct
{
  DtMetric metric; /* Euclidean, city block or chessboard */
  DtOutside outside;

  /* The result grows by this many pixels on each side. With a margin, an outside that is ignored
   * counts as background. */
  int margin;

  /* Absolute values are clamped to this, which saves time. 0 stands for no limit. */
  double max_distance;

  /* Absolute values above 1 are raised to at least this, which also saves time. */
  double plateau;
  DtControl control;
  gint64 reserved[4];
} DtEdgeOptions;

/* An edge holds the traced segments. It never changes, so threads may share it. */
typedef struct DtEdge DtEdge;

/* Traces the edge of a picture. The picture's pixels must outlive the edge. */
DtEdge *dt_edge_new (const DtPicture *coverage, const DtEdgeOptions *options, GError **error);
void dt_edge_free (DtEdge *edge);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtEdge, dt_edge_free)

/* The center of the picture's pixel (x, y) lies at (x, y). */
typedef struct
{
  double x1;
  double y1;
  double x2;
  double y2;
} DtEdgeLine;

/* Makes an edge of straight lines, whose ends lie at most a pixel beyond the outermost centers
 * of the result. The picture gives only the signs, and the options' `outside` is not used. */
DtEdge *dt_edge_new_from_lines (const DtPicture *coverage, const DtEdgeLine *lines, gsize n_lines,
                                const DtEdgeOptions *options, GError **error);

/* Distances are computed in squares of this side, so reading whole squares is fastest. */
#define DT_EDGE_BLOCK 32

/* Writes the distances of a rectangle of the result, whose (0, 0) is the corner of the margin. */
void dt_edge_read (const DtEdge *edge, int x, int y, int width, int height, float *distance);

/* Gives the Euclidean vector from any place in the result to the nearest point of the edge. Returns
 * FALSE if none is nearer than max_distance. This is quick only where little of the edge is that
 * near. */
gboolean dt_edge_find_nearest (const DtEdge *edge, double x, double y, double *to_x, double *to_y);

/* Writes all distances: (width + 2 × margin) × (height + 2 × margin) of them. */
gboolean dt_subpixel_distance (const DtPicture *coverage, const DtEdgeOptions *options,
                               float *distance, GError **error);

#pragma GCC visibility pop
G_END_DECLS
