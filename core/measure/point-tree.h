/* A k-d tree (Bentley 1975), which finds the nearest of many points in a picture or a volume. */

#pragma once

#include "core/base/array.h"
#include "core/shape/domain.h"

/* The place is in pixels. The owner is the number of an object, or 0. */
typedef struct
{
  float at[3];
  guint32 owner;
} DtTreePoint;

/* Several trees may share one list of points. Start with the domain, and the rest all zero. */
typedef struct
{
  const DtDomain *domain;
  DtArray points;
  DtArray nodes;
} DtPointTree;

void dt_point_tree_clear (DtPointTree *tree);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtPointTree, dt_point_tree_clear)

/* Reorders @n points from the @first to make a tree of them. Its root is the number of nodes that
 * there were before, so that of the first tree is 0. */
gboolean dt_point_tree_build (DtPointTree *tree, gsize first, gsize n, GError **error);

typedef struct
{
  double square; /* of the distance, in the domain's own lengths */
  guint32 owner;
} DtNearest;

#define DT_NO_OWNER G_MAXUINT32

/* Replaces @best if a point is nearer to the place @at, or as near with a lower owner. The points
 * of the owner that is to be @ignored do not count. */
void dt_point_tree_find (const DtPointTree *tree, gsize root, const double at[3], guint32 ignored,
                         DtNearest *best);
