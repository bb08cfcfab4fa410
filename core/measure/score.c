/* Each object's border is a tree of its own, which the pixels of its partner's border search. So
 * the time depends on the borders, and not on how large or far apart the objects are. */

#include "score.h"

#include "core/pair/border.h"

#include <stdlib.h>

/* A worker takes this many border pixels at a time. */
#define BATCH 4096

typedef struct
{
  guint32 objects[2];
  guint32 n_pixels;
  float iou;
} Overlap;

typedef struct
{
  guint32 n_pixels;
  guint32 partner;
  guint32 n_shared;
  guint32 root;
} Object;

typedef struct Side
{
  const DtObjectList *list;
  const struct Side *other;
  Object *objects; /* from 0, which is the background */
  DtBorders borders;
  double *distances; /* from each of those to the partner's */
} Side;

static int
compare_objects (const void *a, const void *b)
{
  const guint32 *first = ((const Overlap *) a)->objects, *second = ((const Overlap *) b)->objects;
  int i = first[0] == second[0];

  return (first[i] > second[i]) - (first[i] < second[i]);
}

static int
compare_shares (const void *a, const void *b)
{
  float first = ((const Overlap *) a)->iou, second = ((const Overlap *) b)->iou;

  return first != second ? (first < second) - (first > second) : compare_objects (a, b);
}

/* Counts each object's pixels, and lists each stretch of a row that two objects share. */
static gboolean
list_stretches (Side sides[2], DtArray *overlaps, GError **error)
{
  const DtDomain *domain = &sides->list->domain;
  g_autofree guint32 *rows = dt_alloc (domain->width, 2 * sizeof *rows, error);

  for (int row = 0; rows && row < domain->height * domain->depth; row++)
    {
      guint32 *second = rows + domain->width;

      for (int i = 0; i < 2; i++)
        dt_object_list_draw_row (sides[i].list, row % domain->height, row / domain->height,
                                 i ? second : rows);

      for (int x = 0; x < domain->width;)
        {
          Overlap stretch = { { rows[x], second[x] } };

          for (; x < domain->width && rows[x] == stretch.objects[0] &&
                 second[x] == stretch.objects[1];
               x++)
            stretch.n_pixels++;
          for (int i = 0; i < 2; i++)
            sides[i].objects[stretch.objects[i]].n_pixels += stretch.n_pixels;
          if (stretch.objects[0] && stretch.objects[1] &&
              !dt_array_append (overlaps, &stretch, sizeof stretch, error))
            return FALSE;
        }
    }

  return rows != NULL;
}

/* Leaves one overlap for each two objects, with the largest intersection over union first. */
static void
rank_overlaps (const Side sides[2], DtArray *array)
{
  Overlap *overlaps = array->items;
  gsize n = 1;

  qsort (overlaps, array->n, sizeof *overlaps, compare_objects);
  for (gsize i = 1; i < array->n; i++)
    if (compare_objects (&overlaps[n - 1], &overlaps[i]) == 0)
      overlaps[n - 1].n_pixels += overlaps[i].n_pixels;
    else
      overlaps[n++] = overlaps[i];

  for (Overlap *each = overlaps; each < overlaps + n; each++)
    each->iou =
      (float) (each->n_pixels / ((double) sides[0].objects[each->objects[0]].n_pixels +
                                 sides[1].objects[each->objects[1]].n_pixels - each->n_pixels));
  qsort (overlaps, array->n = n, sizeof *overlaps, compare_shares);
}

static gboolean
pair_objects (DtScoring *self, Side sides[2], GError **error)
{
  g_auto (DtArray) overlaps = { 0 };
  double n_shared = 0, n_astray = 0;

  if (!list_stretches (sides, &overlaps, error))
    return FALSE;
  if (overlaps.n > 0)
    rank_overlaps (sides, &overlaps);

  for (int i = 0; i < 2 && !self->by_overlap; i++)
    for (guint32 k = 0; k < sides[i].list->count; k++)
      sides[i].objects[k + 1].partner =
        dt_object_list_find (sides[!i].list, sides[i].list->labels[k]);

  for (gsize i = 0; i < overlaps.n; i++)
    {
      Overlap overlap = dt_array_index (&overlaps, Overlap, i);
      Object *first = &sides[0].objects[overlap.objects[0]],
             *second = &sides[1].objects[overlap.objects[1]];

      if (self->by_overlap && !first->partner && !second->partner)
        {
          first->partner = overlap.objects[1];
          second->partner = overlap.objects[0];
        }
      if (first->partner == overlap.objects[1])
        first->n_shared = overlap.n_pixels;
      else
        self->n_strays += overlap.iou > 0.5;
      n_shared += overlap.n_pixels;
      n_astray += first->partner == overlap.objects[1] ? 0 : overlap.n_pixels;
    }

  self->stray_share = n_astray / MAX (n_shared, 1);

  return TRUE;
}

static gboolean
plant_trees (Side *side, const DtControl *control, GError **error)
{
  DtBorders *borders = &side->borders;

  if (!dt_borders_init (borders, side->list, FALSE, control, error))
    return FALSE;

  for (guint32 i = 1; i <= side->list->count; i++)
    {
      side->objects[i].root = borders->tree.nodes.n;
      if (side->objects[i].partner &&
          !dt_point_tree_build (&borders->tree, borders->starts[i],
                                borders->starts[i + 1] - borders->starts[i], error))
        return FALSE;
    }

  return (side->distances = dt_alloc (borders->tree.points.n, sizeof (double), error)) != NULL;
}

static void
measure_batch (int batch, int worker, gpointer data)
{
  const Side *side = data, *other = side->other;
  const DtArray *points = &side->borders.tree.points;

  for (gsize i = (gsize) batch * BATCH; i < MIN ((gsize) (batch + 1) * BATCH, points->n); i++)
    {
      DtTreePoint point = dt_array_index (points, DtTreePoint, i);
      guint32 partner = side->objects[point.owner].partner;
      DtNearest nearest = { INFINITY };

      if (partner)
        dt_point_tree_find (&other->borders.tree, other->objects[partner].root,
                            (double[]) { point.at[0], point.at[1], point.at[2] }, DT_NO_OWNER,
                            &nearest);
      side->distances[i] = sqrt (nearest.square) * side->list->domain.unit;
    }
}

static DtScore
sum_up (const Side sides[2], guint32 first, guint32 second, double tolerance)
{
  DtScore score = { { first, second } };
  double shared = sides[0].objects[first].n_shared, n_border = 0;
  double both = (double) sides[0].objects[first].n_pixels + sides[1].objects[second].n_pixels;

  if (!first || !second)
    return (DtScore) { { first, second }, 0, 0, INFINITY, INFINITY, INFINITY, 0 };

  for (int i = 0; i < 2; i++)
    {
      const gsize *start = sides[i].borders.starts + score.objects[i];
      double *distances = sides[i].distances + *start;
      gsize n = start[1] - *start;

      score.hausdorff_95 = fmax (score.hausdorff_95, dt_find_95th_percentile (distances, n));
      score.hausdorff = fmax (score.hausdorff, distances[n - 1]);
      n_border += (double) n;
      for (gsize k = 0; k < n; k++)
        {
          score.mean += distances[k];
          score.surface_dice += distances[k] <= tolerance * (1 + 1e-9);
        }
    }

  score.dice = 2 * shared / both;
  score.iou = shared / (both - shared);
  score.mean /= n_border;
  score.surface_dice /= n_border;
  return score;
}

/* Goes through both lists at once, and takes the second's objects only if they have no partner. */
static gboolean
list_scores (DtScoring *self, const Side sides[2], GError **error)
{
  const DtObjectList *first = sides[0].list, *second = sides[1].list;

  for (guint32 a = 1, b = 1; a <= first->count || b <= second->count;)
    {
      gboolean of_first = a <= first->count && (b > second->count || self->by_overlap ||
                                                first->labels[a - 1] <= second->labels[b - 1]);
      DtScore score = of_first ? sum_up (sides, a, sides[0].objects[a].partner, self->tolerance)
                               : sum_up (sides, 0, b, 0);

      if ((of_first || !sides[1].objects[b].partner) &&
          !dt_array_append (&self->scores, &score, sizeof score, error))
        return FALSE;

      a += of_first;
      b += !of_first;
    }

  return TRUE;
}

static gboolean
score_sides (DtScoring *self, Side sides[2], const DtControl *control, GError **error)
{
  for (int i = 0; i < 2; i++)
    if (!(sides[i].objects =
            dt_alloc_zeroed (sides[i].list->count + (gsize) 1, sizeof (Object), error)))
      return FALSE;
  if (!pair_objects (self, sides, error))
    return FALSE;

  for (int turn = 0; turn < 4; turn++)
    {
      DtControl part = dt_control_part (control, turn / 4.0, (turn + 1) / 4.0);
      Side *side = &sides[turn % 2];

      if (turn < 2 ? !plant_trees (side, &part, error)
                   : !dt_parallel (&part, dt_count_workers (control, side->list->domain.n_pixels),
                                   (int) ((side->borders.tree.points.n + BATCH - 1) / BATCH),
                                   measure_batch, side, error))
        return FALSE;
    }

  return list_scores (self, sides, error);
}

gboolean
dt_scoring_run (DtScoring *self, const DtObjectList lists[2], const DtControl *control,
                GError **error)
{
  Side sides[2] = { { &lists[0], &sides[1] }, { &lists[1], &sides[0] } };
  gboolean success = score_sides (self, sides, control, error);

  for (int i = 0; i < 2; i++)
    {
      g_free (sides[i].objects);
      g_free (sides[i].distances);
      dt_borders_clear (&sides[i].borders);
    }

  return success;
}
