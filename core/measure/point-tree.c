/* Each node has the box around its points, and is cut across the middle of that box's longest side.
 * A search enters the nearer half first, and leaves out each box that is too far away. */

#include "point-tree.h"

#define LEAF_POINTS 24
#define SEVERAL_OWNERS (DT_NO_OWNER - 1)

/* A node's first half follows it in the list. */
typedef struct
{
  float low[3];
  float high[3];
  guint32 owner;  /* of all its points, or SEVERAL_OWNERS */
  guint32 second; /* the node of its second half, or 0 for a leaf */
  guint32 first_point;
  guint32 n_points;
} Node;

void
dt_point_tree_clear (DtPointTree *self)
{
  dt_array_clear (&self->points);
  dt_array_clear (&self->nodes);
}

static Node
surround (const DtTreePoint *points, gsize first, gsize n)
{
  Node node = { { INFINITY, INFINITY, INFINITY },
                { -INFINITY, -INFINITY, -INFINITY },
                n > 0 ? points[first].owner : 0,
                0,
                first,
                n };

  for (gsize i = first; i < first + n; i++)
    {
      for (int axis = 0; axis < 3; axis++)
        {
          node.low[axis] = MIN (node.low[axis], points[i].at[axis]);
          node.high[axis] = MAX (node.high[axis], points[i].at[axis]);
        }
      node.owner = node.owner == points[i].owner ? node.owner : SEVERAL_OWNERS;
    }

  return node;
}

/* Moves the points of a node's first half to the front, and returns their number. */
static gsize
cut (const DtDomain *domain, const Node *node, DtTreePoint *points)
{
  double sides[3] = { domain->size_x, domain->size_y, domain->size_z };
  int longest = 0;
  gsize n = 0;
  float middle;

  for (int axis = 0; axis < 3; axis++)
    if ((sides[axis] *= node->high[axis] - node->low[axis]) > sides[longest])
      longest = axis;

  middle = (node->low[longest] + node->high[longest]) / 2;
  for (gsize i = 0; i < node->n_points; i++)
    {
      DtTreePoint point = points[i];

      points[i] = points[n];
      points[n] = point;
      n += point.at[longest] < middle;
    }

  return n;
}

gboolean
dt_point_tree_build (DtPointTree *self, gsize first, gsize n, GError **error)
{
  DtTreePoint *points = self->points.items;
  Node node = surround (points, first, n);
  gsize own = self->nodes.n, half = n > LEAF_POINTS ? cut (self->domain, &node, points + first) : 0;

  if (!dt_array_append (&self->nodes, &node, sizeof node, error))
    return FALSE;
  if (half == 0)
    return TRUE;
  if (!dt_point_tree_build (self, first, half, error))
    return FALSE;

  dt_array_index (&self->nodes, Node, own).second = self->nodes.n;
  return dt_point_tree_build (self, first + half, n - half, error);
}

static inline double
measure_step (const DtDomain *domain, double x, double y, double z)
{
  x *= domain->size_x;
  y *= domain->size_y;
  z *= domain->size_z;
  return x * x + y * y + z * z;
}

static inline double
measure_to_box (const DtDomain *domain, const Node *node, const double at[3])
{
  double step[3];

  for (int axis = 0; axis < 3; axis++)
    {
      double inside = MAX (at[axis], node->low[axis]);

      step[axis] = MIN (inside, node->high[axis]) - at[axis];
    }

  return measure_step (domain, step[0], step[1], step[2]);
}

void
dt_point_tree_find (const DtPointTree *self, gsize root, const double at[3], guint32 ignored,
                    DtNearest *best)
{
  const Node *nodes = self->nodes.items, *node = nodes + root;
  const DtTreePoint *points = self->points.items;

  if (node->owner == ignored)
    return;

  if (node->second)
    {
      gsize halves[2] = { root + 1, node->second };
      double squares[2] = { measure_to_box (self->domain, nodes + halves[0], at),
                            measure_to_box (self->domain, nodes + halves[1], at) };

      for (int turn = 0, i = squares[1] < squares[0]; turn < 2; turn++, i = !i)
        if (squares[i] <= best->square)
          dt_point_tree_find (self, halves[i], at, ignored, best);
      return;
    }

  for (gsize i = node->first_point; i < node->first_point + node->n_points; i++)
    {
      const DtTreePoint *point = points + i;
      double square = measure_step (self->domain, point->at[0] - at[0], point->at[1] - at[1],
                                    point->at[2] - at[2]);

      if (square <= best->square && point->owner != ignored &&
          (square < best->square || point->owner < best->owner))
        *best = (DtNearest) { square, point->owner };
    }
}
