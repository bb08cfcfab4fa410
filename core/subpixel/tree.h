/* This quadtree over the segments of an edge serves the pixels that lie far from it. Each node has
 * a rectangle that holds all its segments, and whose distance is a lower bound on theirs. */

#pragma once

#include "edge.h"

/* Blocks that have to look farther than this use the tree. */
#define DT_TREE_REACH 100

#define DT_MAX_TREE_LEVELS 20

/* The rectangle is given in the coordinates a = (x, y) · axis and b = (y, −x) · axis. Under
 * Euclidean distance it is turned to follow the edge. Under the other metrics its sides are
 * parallel to those of their square circles, so that a segment which only ties can be skipped. */
typedef struct
{
  double axis[2];
  double low[2]; /* of a and b; larger than @high if the node has no segment */
  double high[2];
} DtNode;

typedef struct
{
  int width;
  int height;
  DtNode *nodes;
} DtTreeLevel;

/* Level 0 has a node for each square of DT_EDGE_BLOCK pixels, and the last level has just one. */
struct DtTree
{
  int n_levels;
  DtTreeLevel levels[DT_MAX_TREE_LEVELS];
  DtNode nodes[];
};

/* Free the result with g_free(). */
DtTree *dt_tree_new (const DtEdge *edge, const DtControl *control, GError **error);

/* City-block distance is chessboard distance along the axis (1, 1), whose length is not 1. */
static inline DtNode
dt_node_new_empty (DtMetric metric)
{
  return (DtNode) { { 1, metric == DT_METRIC_CITY_BLOCK },
                    { INFINITY, INFINITY },
                    { -INFINITY, -INFINITY } };
}

/* Writes the coordinates a and b of a point. */
static inline void
dt_node_turn (const DtNode *node, double x, double y, double turned[2])
{
  turned[0] = x * node->axis[0] + y * node->axis[1];
  turned[1] = y * node->axis[0] - x * node->axis[1];
}

/* Grows a node to hold the square of this @radius around a point. */
static inline void
dt_node_extend (DtNode *node, double x, double y, double radius)
{
  double turned[2];

  dt_node_turn (node, x, y, turned);
  for (int i = 0; i < 2; i++)
    {
      node->low[i] = MIN (node->low[i], turned[i] - radius);
      node->high[i] = MAX (node->high[i], turned[i] + radius);
    }
}

/* Returns NULL for a node that has no segment, or that lies beyond the level. */
static inline const DtNode *
dt_tree_get_node (const DtTree *tree, int level, int x, int y)
{
  const DtTreeLevel *own = &tree->levels[level];
  const DtNode *node =
    x < own->width && y < own->height ? own->nodes + (gsize) y * own->width + x : NULL;

  return node && node->low[0] <= node->high[0] ? node : NULL;
}
