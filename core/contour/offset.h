/* Offsets a shape: grows or shrinks it, closes its gaps and rounds its corners, in that order. */

#pragma once

#include "moved-shape.h"

#include "core/include/dt-region.h"

/* Lengths are in pixels. */
typedef struct
{
  double amount; /* how far the edge moves outward; it may be negative */
  double close;  /* the radius of inner corners */
  double round;  /* the radius of outer corners */
  gboolean fill_holes;
  DtConnectivity connectivity; /* of the shape, for its holes */
  DtOutside outside;           /* anything but DT_OUTSIDE_IGNORE */
  int reach; /* how far beyond the picture the result is wanted; at most the amount, rounded up */
  DtMetric metric;    /* Euclidean, city block or chessboard */
  double exact_depth; /* if this is not 0, depths are exact at least so far from the new edge */
  DtControl control;
} DtOffsetOptions;

/* @offset must be all zero, and must be cleared even after a failure. The pixels of the @coverage
 * must outlive it. */
gboolean dt_offset_init (DtOffset *offset, const DtPicture *coverage,
                         const DtOffsetOptions *options, GError **error);
void dt_offset_clear (DtOffset *offset);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtOffset, dt_offset_clear)
