/* Far from the edge, very many segments can be nearly or exactly as near as the nearest. The search
 * goes down the tree, nearest node first, and skips each node that cannot bring any pixel nearer.
 * So the number of segments that a block measures to does not grow with the distance. */

#include "far-search.h"

#include "tree.h"

/* The distance between the centers of a block's outermost pixels, along each axis. */
#define BLOCK_SPAN (DT_EDGE_BLOCK - 1)

/* Two distances that differ by less than this share count as equal. */
#define ROUNDING 4e-7

typedef struct
{
  DtBlock *block;
  const DtTree *tree;
  gboolean euclidean;
  double left; /* the block's first pixel, on the grid */
  double top;

  /* Under Euclidean distance, this is the squared distance from each corner of the block to one
   * point of the edge, the anchor, and the same from the block's middle. */
  double corner_squares[4];
  double middle_square;

  /* Under the other metrics, this holds the square circle of every pixel's distance so far. */
  DtNode circles;
} Search;

/* Writes how far the point (@x, @y) lies outside a node, along the node's axis and across it. */
static inline void
find_gaps (const DtNode *node, double x, double y, double gaps[2])
{
  double turned[2];

  dt_node_turn (node, x, y, turned);
  for (int i = 0; i < 2; i++)
    gaps[i] = MAX (MAX (node->low[i] - turned[i], turned[i] - node->high[i]), 0);
}

/* The pixels that are nearer to the anchor than to all of a node form a convex region. So if the
 * block's corners are, then all its pixels are. */
static gboolean
may_beat_anchor (const Search *search, const DtNode *node)
{
  for (int i = 0; i < 4; i++)
    {
      double gaps[2];

      find_gaps (node, search->left + (i & 1) * BLOCK_SPAN, search->top + (i >> 1) * BLOCK_SPAN,
                 gaps);
      if (gaps[0] * gaps[0] + gaps[1] * gaps[1] < search->corner_squares[i])
        return TRUE;
    }

  return FALSE;
}

static gboolean
overlaps_circles (const Search *search, const DtNode *node)
{
  const DtNode *circles = &search->circles;

  return node->low[0] < circles->high[0] && node->high[0] > circles->low[0] &&
         node->low[1] < circles->high[1] && node->high[1] > circles->low[1];
}

/* Makes one of the batch's segments the anchor, if it is nearer to the block's middle. */
static void
update_anchor (Search *search, int first)
{
  const DtSegmentBatch *batch = &search->block->batch;
  int nearest = -1;

  for (int i = first; i < batch->n; i++)
    {
      double x = batch->x[i] - BLOCK_SPAN / 2.0;
      double y = batch->y[i] - BLOCK_SPAN / 2.0;

      if (x * x + y * y < search->middle_square)
        {
          search->middle_square = x * x + y * y;
          nearest = i;
        }
    }

  for (int i = 0; nearest >= 0 && i < 4; i++)
    {
      double x = (double) batch->x[nearest] - (i & 1) * BLOCK_SPAN;
      double y = (double) batch->y[nearest] - (i >> 1) * BLOCK_SPAN;

      search->corner_squares[i] = x * x + y * y;
    }
}

/* Within a patch, a distance changes no faster than its pixel moves. So in each direction, the
 * circle that reaches farthest is that of a pixel on the patch's rim. */
static void
update_circles (Search *search)
{
  const DtBlock *block = search->block;
  DtNode circles = dt_node_new_empty (block->edge->options.metric);

  for (guint left = block->open; left; left &= left - 1)
    for (int i = 0; i < 4 * DT_PATCH; i++)
      {
        int along = i >> 2;
        int across = (i & 1) * (DT_PATCH - 1);
        int x = i & 2 ? along : across;
        int y = i & 2 ? across : along;
        int patch = __builtin_ctz (left);
        DtPoint corner = { patch % DT_BLOCK_PATCHES * DT_PATCH,
                           patch / DT_BLOCK_PATCHES * DT_PATCH };

        dt_node_extend (&circles, search->left + corner.x + x, search->top + corner.y + y,
                        sqrtf (block->squares[patch][y * DT_PATCH + x]) * (1 - ROUNDING));
      }

  search->circles = circles;
}

static void
visit_leaf (Search *search, int x, int y)
{
  DtBlock *block = search->block;
  int end = MIN ((y + 1) * DT_BLOCK_PATCHES, block->edge->y.n_patches);
  int first = block->batch.n;

  for (int strip = y * DT_BLOCK_PATCHES; strip < end; strip++)
    dt_block_collect (block, strip, x * DT_BLOCK_PATCHES, (x + 1) * DT_BLOCK_PATCHES);

  if (search->euclidean)
    update_anchor (search, first <= block->batch.n ? first : 0);
  else
    {
      dt_block_measure_batch (block);
      update_circles (search);
    }
}

/* Returns a number that grows with a node's distance from the block's middle. Under the metrics
 * with square circles many nodes tie, and the one straight ahead then serves the most pixels. */
static double
rank_node (const Search *search, const DtNode *node)
{
  double gaps[2];

  find_gaps (node, search->left + BLOCK_SPAN / 2.0, search->top + BLOCK_SPAN / 2.0, gaps);
  return search->euclidean ? gaps[0] * gaps[0] + gaps[1] * gaps[1]
                           : MAX (gaps[0], gaps[1]) + MIN (gaps[0], gaps[1]) * 0x1p-14;
}

static void
visit_node (Search *search, int level, int x, int y)
{
  const DtNode *node = dt_tree_get_node (search->tree, level, x, y);
  double ranks[4];

  if (!(search->euclidean ? may_beat_anchor (search, node) : overlaps_circles (search, node)))
    return;
  if (level == 0)
    {
      visit_leaf (search, x, y);
      return;
    }

  for (int i = 0; i < 4; i++)
    {
      const DtNode *child =
        dt_tree_get_node (search->tree, level - 1, 2 * x + i % 2, 2 * y + i / 2);

      ranks[i] = child ? rank_node (search, child) : INFINITY;
    }

  for (;;)
    {
      int nearest = 0;

      for (int i = 1; i < 4; i++)
        nearest = ranks[i] < ranks[nearest] ? i : nearest;
      if (isinf (ranks[nearest]))
        return;

      ranks[nearest] = INFINITY;
      visit_node (search, level - 1, 2 * x + nearest % 2, 2 * y + nearest / 2);
    }
}

void
dt_block_measure_through_tree (DtBlock *block)
{
  Search search = {
    block,
    block->edge->tree,
    block->edge->options.metric == DT_METRIC_EUCLIDEAN,
    block->left * DT_PATCH,
    block->top * DT_PATCH,
    { INFINITY, INFINITY, INFINITY, INFINITY },
    INFINITY,
  };

  if (!search.euclidean)
    update_circles (&search);

  visit_node (&search, search.tree->n_levels - 1, 0, 0);
  dt_block_measure_batch (block);
}
