/* Makes a graph of the strokes of a center line, and mends three ways in which they differ from
 * what was drawn.
 *
 * Where two strokes cross, the line has two forks with a bridge between them. Forks are merged if
 * the bridge is shorter than it is wide, or if all their other arms point at one place.
 *
 * The line bends toward a junction. So each arm runs straight from where it is clear of the others
 * to where their directions meet.
 *
 * The line stops a radius short of each tip, and is continued straight to the edge. */

#include "graph.h"

#include "core/base/heap.h"
#include "core/contour/arms.h"
#include "core/contour/xy.h"
#include "core/shape/strokes.h"

/* An arm's direction is taken from at least MIN_ARM points, and from at most MAX_ARM plus the
 * number of those near its fork. The arms of a crossing must point at a place farther away, so they
 * take CROSSING_ARMS times as many. */
#define MIN_ARM 4
#define MAX_ARM 6
#define CROSSING_ARMS 3

/* Strokes that cross at 15° have a bridge of about this many widths. */
#define LONGEST_BRIDGE 7

/* The arms of a crossing may miss it by this share of their width and a pixel. */
#define MAX_MISS 0.25

/* A tip is sought in steps of this length. */
#define TIP_STEP 0.25

void
dt_graph_clear (DtGraph *self)
{
  dt_array_clear (&self->points);
  dt_array_clear (&self->branches);
  g_free (self->ends);
}

static gboolean
add_stroke (const DtXY *points, int n_points, gboolean closed, gpointer data, GError **error)
{
  DtGraph *self = data;
  DtGraphBranch branch = { self->points.n, n_points, closed };

  if (!dt_array_extend (&self->points, points, n_points, sizeof *points, error))
    return FALSE;

  for (int i = 0; i < n_points; i++)
    dt_array_index (&self->points, DtXY, branch.first + i) =
      dt_domain_scale (self->thinning->domain, points[i]);
  return dt_array_append (&self->branches, &branch, sizeof branch, error);
}

static double
get_radius (const DtGraph *self, guint32 end, int i)
{
  return self->thinning->radius[dt_graph_find_pixel (self, dt_graph_get_point (self, end, i))];
}

static gboolean
is_inside (const DtGraph *self, guint32 end, DtXY at)
{
  const DtDomain *domain = self->thinning->domain;
  DtPoint own =
    dt_domain_point (domain, dt_graph_find_pixel (self, dt_graph_get_point (self, end, 0)));

  return dt_domain_label (domain, (int) floor (at.x / domain->size_x + 0.5),
                          (int) floor (at.y / domain->size_y + 0.5)) ==
         dt_domain_label (domain, own.x, own.y);
}

/* Measures through the points of a branch, but for some at each end. */
static double
measure_points (const DtGraph *self, guint32 end, int first, int n_last)
{
  double length = 0;

  for (int i = first + 1; i < dt_graph_get_branch (self, end)->n_points - n_last; i++)
    length +=
      dt_xy_distance (dt_graph_get_point (self, end, i - 1), dt_graph_get_point (self, end, i));

  return length;
}

/* Exchanging two links joins two circular lists. */
static void
join (DtGraph *self, guint32 node, guint32 other)
{
  DtBranchEnd *ends = self->ends;
  guint32 next = ends[node].next;

  for (guint32 end = other; ends[end].node != node; end = ends[end].next)
    ends[end].node = node;
  ends[node].next = ends[other].next;
  ends[other].next = next;
}

/* Joins the ends that lie on the same fork. The heap brings those together. */
static gboolean
find_forks (DtGraph *self, DtHeap *heap, GError **error)
{
  DtHeapEntry entry, fork = { -1 };

  for (guint32 end = 0; end < 2 * self->branches.n; end++)
    {
      const DtGraphBranch *branch = dt_graph_get_branch (self, end);
      DtXY at = dt_graph_get_point (self, end, 0);
      guint32 pixel = dt_graph_find_pixel (self, at);
      gboolean is_fork = !branch->is_closed && dt_cell_is_junction (self->thinning->cells[pixel]);
      int n = 0;

      while (is_fork && n < branch->n_points &&
             dt_xy_distance (at, dt_graph_get_point (self, end, n)) <
               DT_JUNCTION_CLEARANCE * self->thinning->radius[pixel])
        n++;

      self->ends[end] = (DtBranchEnd) { at, end, end, is_fork, n };
      if (is_fork && !dt_heap_push (heap, (DtHeapEntry) { pixel, .index = end }, error))
        return FALSE;
    }

  while (dt_heap_pop (heap, &entry))
    if (entry.key == fork.key)
      join (self, fork.index, entry.index);
    else
      fork = entry;

  return TRUE;
}

typedef struct
{
  DtArms lines;
  gboolean is_crossing;
  double thinnest; /* the least radius on one of the lines */
} Meeting;

/* Adds the line of the arm that leaves a junction, if enough of it is clear of both its ends. */
static void
add_arm (const DtGraph *self, guint32 end, Meeting *meeting)
{
  const DtGraphBranch *branch = dt_graph_get_branch (self, end);
  int first = self->ends[end].n_near,
      n_clear = branch->n_points - first - self->ends[end ^ 1].n_near;
  int half = MIN (n_clear, (MAX_ARM + first) * (meeting->is_crossing ? CROSSING_ARMS : 1)) / 2;
  const DtXY *points = &dt_array_index (&self->points, DtXY, branch->first);

  if (!branch->is_merged && n_clear >= MIN_ARM &&
      dt_arms_add (&meeting->lines, points + (end % 2 ? branch->n_points - 1 - first : first),
                   end % 2 ? -1 : 1, half))
    meeting->thinnest = fmin (meeting->thinnest, get_radius (self, end, first + half));
}

/* Adds the arms of all the other ends in the junction of this @end. */
static void
add_other_arms (const DtGraph *self, guint32 end, Meeting *meeting)
{
  for (guint32 arm = self->ends[end].next; arm != end; arm = self->ends[arm].next)
    add_arm (self, arm, meeting);
}

/* Says whether the bridge between two forks is part of one junction. A bridge that is thinner than
 * all the arms is no crossing, but a throat, as between two pores. */
static gboolean
is_within_junction (const DtGraph *self, guint32 end, DtXY middle)
{
  const DtGraphBranch *bridge = dt_graph_get_branch (self, end);
  const DtBranchEnd *ends = self->ends;
  double pixel = self->thinning->domain->longer_side, width = INFINITY, miss;
  double length =
    fmax (bridge->length, dt_xy_distance (ends[ends[end].node].at, ends[ends[end + 1].node].at));
  Meeting meeting = { { middle }, TRUE, INFINITY };

  for (int i = 0; i < bridge->n_points; i++)
    width = fmin (width, 2 * get_radius (self, end, i));
  if (length <= width || length > LONGEST_BRIDGE * (width + pixel))
    return length <= width;

  add_other_arms (self, end, &meeting);
  add_other_arms (self, end + 1, &meeting);
  return meeting.lines.n_lines >= 4 && width + pixel >= 2 * meeting.thinnest &&
         dt_xy_distance (dt_arms_meet (&meeting.lines, &miss), middle) < length / 4 + pixel &&
         miss < MAX_MISS * (2 * meeting.thinnest + pixel);
}

/* The shortest bridges go first. A junction lies in the middle of its forks, so it cannot swallow a
 * whole mesh. */
static gboolean
merge_forks (DtGraph *self, DtHeap *heap, GError **error)
{
  DtHeapEntry entry;

  for (guint32 end = 0; end < 2 * self->branches.n; end += 2)
    if (dt_graph_is_junction (self, end) && dt_graph_is_junction (self, end + 1))
      {
        double length = dt_graph_get_branch (self, end)->length = measure_points (self, end, 0, 0);

        if (!dt_heap_push (heap, (DtHeapEntry) { dt_heap_key (length), .index = end }, error))
          return FALSE;
      }

  while (dt_heap_pop (heap, &entry))
    {
      DtGraphBranch *bridge = dt_graph_get_branch (self, entry.index);
      DtBranchEnd *a = self->ends + self->ends[entry.index].node,
                  *b = self->ends + self->ends[entry.index + 1].node;
      double share = (double) b->weight / (a->weight + b->weight);
      DtXY middle = dt_xy_mix (a->at, b->at, share);

      /* A loop stays, unless it is only the step between two pixels of its junction. */
      bridge->is_merged =
        a == b ? bridge->n_points <= 2 : is_within_junction (self, entry.index, middle);
      if (bridge->is_merged && a != b)
        {
          a->at = middle;
          a->weight += b->weight;
          join (self, a->node, b->node);
        }
    }

  return TRUE;
}

/* If the arms' lines meet beyond the junction's disc, the shape is not made of strokes there. */
static void
place_junction (DtGraph *self, guint32 node)
{
  DtXY at = self->ends[node].at, met = at;
  Meeting meeting = { { at }, self->ends[node].weight > 1 };
  guint32 end = node;

  add_arm (self, node, &meeting);
  add_other_arms (self, node, &meeting);
  if (meeting.lines.n_lines >= 2)
    met = dt_arms_meet (&meeting.lines, NULL);
  if (dt_xy_distance (at, met) <= get_radius (self, node, 0) && is_inside (self, node, met))
    at = met;

  do
    self->ends[end].at = at;
  while ((end = self->ends[end].next) != node);
}

/* Returns the pixel of a component that is farthest from a place. */
static DtXY
find_farthest (const DtDomain *domain, const DtComponent *component, DtXY from)
{
  DtXY best = { from.x + 0.5, from.y };

  for (guint32 i = 0; i < 2 * component->n_runs; i++)
    {
      DtXY at = dt_domain_center (domain, i % 2 ? component->runs[i / 2].end - 1
                                                : component->runs[i / 2].start);

      at = dt_domain_scale (domain, at);
      if (dt_xy_distance (at, from) > dt_xy_distance (best, from))
        best = at;
    }

  return best;
}

/* A line that is little more than a dot has no direction, and takes that of its shape. */
static void
place_tip (DtGraph *self, const DtComponent *component, guint32 end)
{
  int last = dt_graph_get_branch (self, end)->n_points - 1;
  DtXY from = dt_graph_get_point (self, end, 0);
  DtXY behind =
    dt_graph_get_point (self, end, (int) MIN (last, MIN_ARM + get_radius (self, end, 0)));
  double step, far = 0.5;
  DtXY out;

  if (self->branches.n == 1 && last < MIN_ARM - 1)
    {
      DtXY start = dt_graph_get_point (self, 0, 0), other = dt_graph_get_point (self, 1, 0);
      DtXY way = dt_xy_minus (find_farthest (self->thinning->domain, component, start), start);
      gboolean is_reversed = dt_xy_dot (way, dt_xy_minus (other, start)) < 0;

      behind = dt_xy_step (from, way, is_reversed == (end == 0) ? -1 : 1);
    }
  if ((step = TIP_STEP / dt_xy_distance (from, behind)) == INFINITY)
    return;

  out = (DtXY) { (from.x - behind.x) * step, (from.y - behind.y) * step };
  while (is_inside (self, end, dt_xy_step (from, out, far)))
    far++;
  self->ends[end].at = dt_xy_step (from, out, far - 0.5);
}

static void
measure_branch (DtGraph *self, guint32 start)
{
  DtGraphBranch *branch = dt_graph_get_branch (self, start);
  const DtBranchEnd *ends = self->ends + start;
  gboolean has_clear_points = ends[0].n_near + ends[1].n_near < branch->n_points;
  DtXY inner[2];

  /* A small loop has no course but the one near its junction. */
  if (!has_clear_points && ends[0].node == ends[1].node)
    {
      branch->length = measure_points (self, start, 0, 0);
      return;
    }

  branch->length = measure_points (self, start, ends[0].n_near, ends[1].n_near);
  for (int i = 0; i < 2; i++)
    {
      gboolean is_junction = dt_graph_is_junction (self, start + i);

      inner[i] = is_junction && !has_clear_points
                   ? ends[i].at
                   : dt_graph_get_point (self, start + i, ends[i].n_near);
      *(is_junction ? &branch->length : &branch->beyond) += dt_xy_distance (ends[i].at, inner[i]);
    }

  if (branch->is_closed || !has_clear_points)
    branch->length += dt_xy_distance (inner[0], inner[1]);
}

gboolean
dt_graph_init (DtGraph *self, const DtThinning *thinning, const DtComponent *component,
               GError **error)
{
  DtHeap *heap = component->scratch;

  self->thinning = thinning;
  if (!dt_thinning_run (thinning, component, error) ||
      !dt_trace_strokes (thinning, component, FALSE, add_stroke, self, error))
    return FALSE;

  heap->n = 0;
  if (!(self->ends = dt_alloc (2 * self->branches.n, sizeof *self->ends, error)) ||
      !find_forks (self, heap, error) || !merge_forks (self, heap, error))
    return FALSE;

  for (guint32 end = 0; end < 2 * self->branches.n; end++)
    if (dt_graph_is_tip (self, end))
      place_tip (self, component, end);
    else if (dt_graph_is_junction (self, end) && self->ends[end].node == end)
      place_junction (self, end);
  for (guint32 end = 0; end < 2 * self->branches.n; end += 2)
    measure_branch (self, end);

  return TRUE;
}
