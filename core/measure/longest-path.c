/* Dijkstra's search from a tip finds the tip that is farthest from it. In a tree, a second search
 * from there gives the longest path.
 *
 * With loops, further tips are tried. No tip reaches farther than its distance to a tried one plus
 * that one's reach (Takes and Kosters 2011). The tip for which that bound is highest is tried next,
 * until no bound is above the longest path so far. */

#include "longest-path.h"

#include "core/base/heap.h"

/* In a vast mesh the searches stop early: once there have been LEAST_SEARCHES, and together they
 * have visited MOST_BRANCHES. */
#define LEAST_SEARCHES 3
#define MOST_BRANCHES 1000000

typedef struct
{
  double distance; /* from the tip that was tried last */
  double bound;    /* on the longest path from here; 0 if this is no tip */
} Node;

static gboolean
search (const DtGraph *graph, guint32 start, Node *nodes, DtHeap *heap, GError **error)
{
  DtHeapEntry entry = { 0, .index = start };

  for (guint32 end = 0; end < 2 * graph->branches.n; end++)
    nodes[end].distance = end == start ? 0 : INFINITY;

  do
    {
      guint32 end = entry.index;

      if (entry.key > dt_heap_key (nodes[end].distance))
        continue;

      do
        {
          const DtGraphBranch *branch = dt_graph_get_branch (graph, end);
          double distance = nodes[entry.index].distance + branch->length + branch->beyond;
          guint32 other = graph->ends[end ^ 1].node;

          if (distance < nodes[other].distance &&
              !dt_heap_push (
                heap,
                (DtHeapEntry) { dt_heap_key (nodes[other].distance = distance), .index = other },
                error))
            return FALSE;
        }
      while ((end = graph->ends[end].next) != entry.index);
    }
  while (dt_heap_pop (heap, &entry));

  return TRUE;
}

gboolean
dt_graph_find_longest_path (const DtGraph *graph, double *longest, GError **error)
{
  guint32 n = 2 * graph->branches.n, start = n;
  g_autofree Node *nodes = dt_alloc (n, sizeof *nodes, error);
  g_auto (DtArray) heap = { 0 };

  *longest = 0;
  for (guint32 end = 0; nodes && end < n; end++)
    {
      nodes[end].bound = dt_graph_is_tip (graph, end) ? INFINITY : 0;
      start = dt_graph_is_tip (graph, end) ? end : start;
    }

  for (gsize turn = 0; start < n && nodes[start].bound > *longest &&
                       (turn < LEAST_SEARCHES || turn * n / 2 < MOST_BRANCHES);
       turn++)
    {
      guint32 farthest = start;

      if (!search (graph, start, nodes, &heap, error))
        return FALSE;

      for (guint32 end = 0; end < n; end++)
        if (dt_graph_is_tip (graph, end) && nodes[end].distance > nodes[farthest].distance)
          farthest = end;
      *longest = fmax (*longest, nodes[farthest].distance);

      for (guint32 end = 0; end < n; end++)
        nodes[end].bound = fmin (nodes[end].bound, nodes[end].distance + nodes[farthest].distance);
      for (guint32 end = 0; end < n; end++)
        start = nodes[end].bound > nodes[start].bound ? end : start;
    }

  *longest = *longest > 0 ? *longest : NAN;
  return nodes != NULL;
}
