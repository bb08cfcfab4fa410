#pragma once

#include "edge.h"

/* A set of a block's patches has a bit for each, row by row. */
#define DT_ALL_PATCHES G_MAXUINT16

/* Returns a block's patches that may have a pixel within @distance of the edge. */
guint16 dt_edge_find_near_patches (const DtEdge *edge, int x, int y, float distance);

/* Works like dt_edge_read(), with @stride values from row to row. Unless @wanted is NULL, it has a
 * set of patches for each block that the rectangle touches, row by row. The other patches get the
 * right signs, but their distances may be too large. */
void dt_edge_read_patches (const DtEdge *edge, int x, int y, int width, int height,
                           const guint16 *wanted, float *distance, gsize stride);
