/* The nearest pixel of anything is on its border, so each of these searches a tree of borders. */

#include "neighbors.h"

#include "gaps.h"

typedef struct
{
  const DtBorders *from;
  const DtPointTree *to;
  DtNearest *gaps;
} Search;

/* A search in the objects' own shape ignores the points of the object itself. A search in the other
 * shape ignores those of the background. It ends as soon as the gap is known to be 0. */
static void
find_gap (int i, int worker, gpointer data)
{
  const Search *search = data;
  const DtTreePoint *points = search->from->tree.points.items;

  for (gsize k = search->from->starts[i + 1];
       k < search->from->starts[i + 2] && search->gaps[i].square > 0; k++)
    dt_point_tree_find (
      search->to, 0, (double[]) { points[k].at[0], points[k].at[1], points[k].at[2] },
      search->to->domain == search->from->tree.domain ? i + 1 : 0, &search->gaps[i]);
}

/* Lowers each object's gap to that to the points of a tree, or to the other objects if that is
 * NULL. */
static gboolean
search_gaps (const DtObjectList *list, const DtPointTree *tree, const DtControl *control,
             DtNearest *gaps, GError **error)
{
  DtControl listing = dt_control_part (control, 0, 0.3),
            searching = dt_control_part (control, 0.3, 1);
  g_auto (DtPointTree) own = { &list->domain };
  g_auto (DtBorders) borders = { 0 };
  const DtArray *points = &borders.tree.points;

  return dt_borders_init (&borders, list, FALSE, &listing, error) &&
         (tree ||
          (dt_array_reserve (&own.points, points->n + 1, sizeof (DtTreePoint), error) &&
           dt_array_extend (&own.points, points->items, points->n, sizeof (DtTreePoint), error) &&
           dt_point_tree_build (&own, 0, points->n, error))) &&
         dt_parallel (&searching, dt_count_workers (control, list->domain.n_pixels),
                      (int) list->count, find_gap, &(Search) { &borders, tree ? tree : &own, gaps },
                      error);
}

static DtNearest *
start_gaps (const DtObjectList *list, GError **error)
{
  DtNearest *gaps = dt_alloc (list->count, sizeof *gaps, error);

  for (guint32 i = 0; gaps && i < list->count; i++)
    gaps[i] = (DtNearest) { INFINITY };

  return gaps;
}

static double
get_label (const DtObjectList *list, guint32 object)
{
  return object ? list->labels[object - 1] : (double) NAN;
}

static double
get_distance (const DtObjectList *list, DtNearest nearest)
{
  return isfinite (nearest.square) ? sqrt (nearest.square) * list->domain.unit : NAN;
}

/* The two sweeps over a picture take no memory for its borders, and far less time. */
gboolean
dt_measure_gaps (DtMeasures *self, const DtControl *control, GError **error)
{
  const DtObjectList *list = &self->list;
  g_autofree DtNearest *gaps = start_gaps (list, error);

  if (!gaps || !(list->domain.depth > 1 ? search_gaps (list, NULL, control, gaps, error)
                                        : dt_object_list_find_gaps (list, control, gaps, error)))
    return FALSE;

  for (guint32 i = 0; i < list->count; i++)
    {
      self->of[DT_MEASURE_NEAREST][i] = get_label (list, gaps[i].owner);
      self->of[DT_MEASURE_GAP][i] = get_distance (list, gaps[i]);
    }

  return TRUE;
}

/* Gives an object's centroid in pixels, and not in the unit of the spacing. */
static void
get_centroid (const DtMeasures *self, guint32 i, double at[3])
{
  const DtDomain *domain = &self->list.domain;
  const double sizes[3] = { domain->size_x, domain->size_y, domain->size_z };

  for (int axis = 0; axis < 3; axis++)
    at[axis] = self->of[DT_MEASURE_X + axis][i] / domain->unit / sizes[axis];
}

gboolean
dt_measure_pattern (DtMeasures *self, const DtControl *control, GError **error)
{
  g_auto (DtPointTree) tree = { &self->list.domain };
  double at[3];

  for (guint32 i = 0; i < self->list.count; i++)
    {
      get_centroid (self, i, at);
      if (!dt_array_append (
            &tree.points, &(DtTreePoint) { { (float) at[0], (float) at[1], (float) at[2] }, i + 1 },
            sizeof (DtTreePoint), error))
        return FALSE;
    }
  if (!dt_point_tree_build (&tree, 0, tree.points.n, error))
    return FALSE;

  /* The tree's places are rounded, so the distance is taken anew. */
  for (guint32 i = 0; i < self->list.count; i++)
    {
      DtNearest nearest = { INFINITY };
      double square = 0;

      get_centroid (self, i, at);
      dt_point_tree_find (&tree, 0, at, i + 1, &nearest);
      for (int k = DT_MEASURE_X; k <= DT_MEASURE_Z; k++)
        square += nearest.owner ? pow (self->of[k][i] - self->of[k][nearest.owner - 1], 2) : NAN;
      self->of[DT_MEASURE_CENTROID_NEAREST][i] = get_label (&self->list, nearest.owner);
      self->of[DT_MEASURE_CENTROID_DISTANCE][i] = sqrt (square);
    }

  return TRUE;
}

static gboolean
measure_other_gaps (DtMeasures *self, const DtPointTree *tree, const DtControl *control,
                    GError **error)
{
  g_autofree DtNearest *gaps = start_gaps (&self->list, error);

  if (!gaps)
    return FALSE;

  DT_FOR_RUNS (run, &self->list.components.found.runs)
    for (int x = run.left; x < run.right; x++)
      if (dt_runs_contain (&self->other.components.found.runs, x, run.row))
        gaps[dt_object_of_run (&self->list, run.number) - 1].square = 0;
  if (!search_gaps (&self->list, tree, control, gaps, error))
    return FALSE;

  for (guint32 i = 0; i < self->list.count; i++)
    self->of[DT_MEASURE_OTHER_GAP][i] = get_distance (&self->list, gaps[i]);

  return TRUE;
}

/* From each centroid, this finds the nearest pixel of the other shape that belongs to something
 * else than the pixel at the centroid does. The background counts as one such thing. */
gboolean
dt_measure_to_other (DtMeasures *self, const DtControl *control, GError **error)
{
  const DtObjectList *other = &self->other;
  DtControl listing = dt_control_part (control, 0, 0.4), rest = dt_control_part (control, 0.4, 1);
  g_auto (DtBorders) borders = { 0 };

  if (!dt_borders_init (&borders, other, TRUE, &listing, error) ||
      !dt_point_tree_build (&borders.tree, 0, borders.tree.points.n, error))
    return FALSE;

  for (guint32 i = 0; i < self->list.count; i++)
    {
      DtNearest nearest = { INFINITY };
      guint32 around;
      double at[3];

      get_centroid (self, i, at);
      around = dt_object_at (other, (int) lround (at[0]),
                             (int) (lround (at[2]) * other->domain.height + lround (at[1])));
      dt_point_tree_find (&borders.tree, 0, at, around, &nearest);
      self->of[DT_MEASURE_OTHER_LABEL][i] = get_label (other, around ? around : nearest.owner);
      self->of[DT_MEASURE_OTHER_DISTANCE][i] = (around ? -1 : 1) * get_distance (other, nearest);
    }

  return !(self->wanted & DT_MEASURE (OTHER_GAP)) ||
         measure_other_gaps (self, &borders.tree, &rest, error);
}
