#include "branches.h"

#include "longest-path.h"
#include "smooth-edge.h"

#include "core/region/holes.h"

#include <stdlib.h>

/* A sharp notch leaves holes of a few pixels at its end. They would make loops, and are filled. */
#define LARGEST_FILLED_HOLE 6

/* Near a tip the line may veer into a corner, so this many points tell nothing of its width. */
#define TIP_POINTS 3

/* A thinner line would not have become part of the shape. */
#define LEAST_WIDTH 0.5

typedef struct
{
  double length;
  double longest;
  guint32 n_tips;
  guint32 n_junctions;
  guint32 n_branches;
} Line;

typedef struct
{
  const DtMeasures *measures;
  DtBinaryShape filled;
  DtDomain domain; /* of that */
  DtComponentList components;
  DtThinning thinning;
  Line *lines; /* of each component */

  /* These are for the list. */
  DtSmoothEdge edge;
  DtArray *branches;
  guint32 *marks;
  GMutex *mutex;
} Survey;

static void
clear_survey (Survey *self)
{
  g_free ((gpointer) self->filled.picture.pixels);
  g_free (self->filled.labels);
  dt_component_list_clear (&self->components);
  g_free (self->thinning.radius);
  g_free (self->lines);
  dt_smooth_edge_clear (&self->edge);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Survey, clear_survey)

static gboolean
prepare (Survey *self, const DtControl *control, GError **error)
{
  const DtDomain *own = &self->measures->list.domain;
  DtControl filling = dt_control_part (control, 0, 0.05),
            listing = dt_control_part (control, 0.05, 0.1);
  guint8 *bytes = dt_alloc (own->n_pixels, 1, error);
  DtShape *shape = &self->domain.shape;
  guint32 *labels = NULL;

  self->filled =
    (DtBinaryShape) { { bytes, own->width, own->height, own->width }, 1, NULL, own->connectivity };
  if (!bytes || (own->shape.labels &&
                 !(labels = self->filled.labels = dt_alloc (own->n_pixels, sizeof *labels, error))))
    return FALSE;

  for (int y = 0; y < own->height; y++)
    {
      for (int x = 0; x < own->width; x++)
        *bytes++ = dt_domain_label_in_row (own, x, y) != 0;
      if (labels)
        memcpy (labels + (gsize) y * own->width, own->shape.labels + y * own->shape.picture.stride,
                own->width * sizeof *labels);
    }

  self->domain = *own;
  shape->picture = self->filled.picture;
  shape->labels = labels;
  self->thinning = (DtThinning) { &self->domain, self->measures->prune };
  return dt_fill_small_holes (&self->filled, LARGEST_FILLED_HOLE, &filling, NULL, error) &&
         dt_component_list_init (&self->components, &self->domain, &listing, error) &&
         (self->thinning.radius = dt_alloc (own->n_pixels, sizeof (float), error));
}

/* A component's first pixel was never in a hole. */
static guint32
get_object (const Survey *self, guint32 component)
{
  DtPoint first = dt_component_list_get_first (&self->components, component);

  return dt_object_at (&self->measures->list, first.x, first.y);
}

static gboolean
sum_up_line (const DtComponent *component, gpointer data, GError **error)
{
  const Survey *self = data;
  Line *line = &self->lines[component->number];
  g_auto (DtGraph) graph = { 0 };

  if (!dt_graph_init (&graph, &self->thinning, component, error))
    return FALSE;

  for (guint32 end = 0; end < 2 * graph.branches.n; end++)
    {
      const DtGraphBranch *branch = dt_graph_get_branch (&graph, end);

      line->n_tips += dt_graph_is_tip (&graph, end);
      line->n_junctions += dt_graph_is_junction (&graph, end) && graph.ends[end].node == end;
      line->n_branches += end % 2 && !branch->is_merged;
      line->length += end % 2 && !branch->is_merged ? branch->length : 0;
    }

  return !(self->measures->wanted & DT_MEASURE (LONGEST_PATH)) ||
         dt_graph_find_longest_path (&graph, &line->longest, error);
}

gboolean
dt_measure_lines (DtMeasures *measures, const DtControl *control, GError **error)
{
  const DtObjectList *list = &measures->list;
  DtControl thinning = dt_control_part (control, 0.1, 1);
  g_auto (Survey) self = { measures };
  double **of = measures->of, unit = list->domain.unit;
  const Line *lines;

  if (!prepare (&self, control, error) ||
      !(lines = self.lines = dt_alloc_zeroed (self.components.count, sizeof *lines, error)) ||
      !dt_thinning_visit (&self.thinning, &self.components, FALSE, &thinning, sum_up_line, &self,
                          error))
    return FALSE;

  for (guint32 i = 0; i < list->count; i++)
    of[DT_MEASURE_LONGEST_PATH][i] = NAN;
  for (guint32 k = 0; k < self.components.count; k++)
    {
      guint32 i = get_object (&self, k) - 1;

      of[DT_MEASURE_LENGTH][i] += lines[k].length * unit;
      of[DT_MEASURE_LONGEST_PATH][i] =
        fmax (of[DT_MEASURE_LONGEST_PATH][i], lines[k].longest * unit);
      of[DT_MEASURE_ENDS][i] += lines[k].n_tips;
      of[DT_MEASURE_JUNCTIONS][i] += lines[k].n_junctions;
      of[DT_MEASURE_BRANCHES][i] += lines[k].n_branches;
    }

  return TRUE;
}

/* A junction is wider than its strokes, so the mean leaves out the points near one if it can. */
static void
measure_widths (const Survey *self, const DtGraph *graph, guint32 start, DtBranch *branch)
{
  const DtDomain *domain = &self->domain;
  int n = dt_graph_get_branch (graph, start)->n_points, margin = MIN (TIP_POINTS, (n - 1) / 2);
  int first = dt_graph_is_tip (graph, start) ? margin : 0,
      end = dt_graph_is_tip (graph, start + 1) ? n - margin : n;
  double sums[2] = { 0, 0 }, counts[2] = { 0, 0 }; /* near junctions, and clear of them */

  branch->min_width = INFINITY;
  for (int i = first; i < end; i++)
    {
      DtXY at = dt_graph_get_point (graph, start, i);
      DtXY center = { at.x / domain->size_x, at.y / domain->size_y };
      double radius = self->thinning.radius[dt_graph_find_pixel (graph, at)];
      double width =
        fmax (dt_smooth_edge_fit_disc (&self->edge, &center, radius), LEAST_WIDTH) * domain->unit;
      gboolean is_clear = i >= graph->ends[start].n_near && i < n - graph->ends[start + 1].n_near;

      branch->min_width = MIN (branch->min_width, width);
      sums[is_clear] += width;
      counts[is_clear]++;
    }

  branch->width = counts[1] > 0 ? sums[1] / counts[1] : sums[0] / counts[0];
}

static DtBranch
describe (const Survey *self, const DtGraph *graph, guint32 start)
{
  const DtGraphBranch *own = dt_graph_get_branch (graph, start);
  double unit = self->thinning.domain->unit;
  DtXY middle = dt_graph_get_point (graph, start, own->n_points / 2);
  DtBranch branch = {
    .number = start,
    .n_junctions = dt_graph_is_junction (graph, start) + dt_graph_is_junction (graph, start + 1),
    .is_loop = own->is_closed || graph->ends[start].node == graph->ends[start + 1].node,
    .length = (own->length + own->beyond) * unit,
  };

  branch.middle = (DtXY) { middle.x * unit, middle.y * unit };

  /* A stroke starts at a junction if it has one. */
  for (int i = 0; i < 2; i++)
    {
      DtXY at = graph->ends[branch.is_loop ? start : start + i].at;

      branch.ends[i] = (DtXY) { at.x * unit, at.y * unit };
    }

  measure_widths (self, graph, start, &branch);
  return branch;
}

static gboolean
list_line (const DtComponent *component, gpointer data, GError **error)
{
  Survey *self = data;
  g_auto (DtGraph) graph = { 0 };
  gboolean success = dt_graph_init (&graph, &self->thinning, component, error);

  for (guint32 end = 0; success && end < 2 * graph.branches.n; end += 2)
    {
      const DtGraphBranch *own = dt_graph_get_branch (&graph, end);
      DtBranch branch;

      if (own->is_merged)
        continue;

      branch = describe (self, &graph, end);
      branch.component = component->number;
      branch.object = get_object (self, component->number);
      g_mutex_lock (self->mutex);
      branch.mark = self->branches->n + 1;
      success = dt_array_append (self->branches, &branch, sizeof branch, error);
      for (int i = 0; self->marks && i < own->n_points; i++)
        self->marks[dt_graph_find_pixel (&graph, dt_graph_get_point (&graph, end, i))] =
          branch.mark;
      g_mutex_unlock (self->mutex);
    }

  return success;
}

static int
compare_branches (const void *first, const void *second)
{
  const DtBranch *a = first, *b = second;
  gint64 order = a->object != b->object         ? (gint64) a->object - b->object
                 : a->component != b->component ? (gint64) a->component - b->component
                                                : (gint64) a->number - b->number;

  return (order > 0) - (order < 0);
}

gboolean
dt_branches_list (const DtMeasures *measures, const DtControl *control, DtArray *branches,
                  guint32 *marks, GError **error)
{
  DtControl tracing = dt_control_part (control, 0.1, 0.2),
            listing = dt_control_part (control, 0.2, 1);
  GMutex mutex;
  g_auto (Survey) self = { measures, .branches = branches, marks, &mutex };
  gboolean success;

  g_mutex_init (&mutex);
  success =
    prepare (&self, control, error) &&
    dt_smooth_edge_trace (&self.edge, &self.domain, measures->coverage, &tracing, error) &&
    dt_thinning_visit (&self.thinning, &self.components, FALSE, &listing, list_line, &self, error);
  g_mutex_clear (&mutex);
  if (branches->n > 0)
    qsort (branches->items, branches->n, sizeof (DtBranch), compare_branches);

  return success;
}
