/* A component's center line as branches that meet in junctions. Places and lengths are in the
 * domain's own lengths. */

#pragma once

#include "core/shape/centerline.h"

/* Branch i has the ends 2i and 2i + 1. The ends that meet in a junction form a circular list. */
typedef struct
{
  DtXY at;      /* the junction, or the tip where the line would leave the shape */
  guint32 node; /* one of the ends there, which stands for all of them */
  guint32 next;
  guint32 weight; /* for the node: the number of forks that it was merged from; 0 at a tip */
  int n_near;     /* the branch's points that are too near the junction to show its course */
} DtBranchEnd;

typedef struct
{
  gsize first; /* of its smooth points, which are about a pixel apart */
  int n_points;
  gboolean is_closed; /* it is a ring, and has neither tips nor junctions */
  gboolean is_merged; /* it lies within a junction, and is no longer a branch */
  double length;      /* to its junctions, and to where the line ends */
  double beyond;      /* from there on to its tips */
} DtGraphBranch;

typedef struct
{
  const DtThinning *thinning;
  DtArray points;
  DtArray branches;
  DtBranchEnd *ends;
} DtGraph;

/* Thins a component, and makes its graph. That must be cleared even after a failure. */
gboolean dt_graph_init (DtGraph *graph, const DtThinning *thinning, const DtComponent *component,
                        GError **error);
void dt_graph_clear (DtGraph *graph);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtGraph, dt_graph_clear)

static inline DtGraphBranch *
dt_graph_get_branch (const DtGraph *graph, guint32 end)
{
  return &dt_array_index (&graph->branches, DtGraphBranch, end / 2);
}

static inline gboolean
dt_graph_is_junction (const DtGraph *graph, guint32 end)
{
  return graph->ends[end].weight > 0;
}

static inline gboolean
dt_graph_is_tip (const DtGraph *graph, guint32 end)
{
  return !dt_graph_is_junction (graph, end) && !dt_graph_get_branch (graph, end)->is_closed;
}

/* Returns the point @i of a branch, counted from one of its ends. */
static inline DtXY
dt_graph_get_point (const DtGraph *graph, guint32 end, int i)
{
  const DtGraphBranch *branch = dt_graph_get_branch (graph, end);

  return dt_array_index (&graph->points, DtXY,
                         branch->first + (end % 2 ? branch->n_points - 1 - i : i));
}

/* Returns the index of the pixel at a place that is not beyond the picture. */
static inline guint32
dt_graph_find_pixel (const DtGraph *graph, DtXY at)
{
  const DtDomain *domain = graph->thinning->domain;
  int x = (int) (at.x / domain->size_x + 0.5), y = (int) (at.y / domain->size_y + 0.5);

  return (guint32) MIN (y, domain->height - 1) * domain->width + MIN (x, domain->width - 1);
}
