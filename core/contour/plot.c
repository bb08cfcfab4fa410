/* The ends of stroke i have the numbers 2i and 2i + 1. They are sorted into a grid of cells, in
 * which the nearest one is found by looking at ever larger rings. */

#include "plot.h"

#include "xy.h"

#include "core/base/union-find.h"

#define NONE G_MAXUINT32

/* A stroke's direction is taken over at least this many pixels. */
#define LEAST_ARM 4

/* A stroke ends half its width short of the shape's tip, which is sought up to this far ahead. */
#define FARTHEST_TIP 64

/* A gap is bridged only if it turns off each stroke by less than 45°. */
#define LEAST_COSINE 0.7

/* Where lines cross, a center line often has a knot of junctions up to this far apart. */
#define KNOT 3

/* In each round, two ends are joined if each is the other's best choice. */
#define N_ROUNDS 4

typedef struct
{
  DtXY at;
  DtXY ahead;   /* the unit vector out of the stroke */
  double reach; /* how far the shape goes on in that direction */
  guint32 next; /* in the same cell */
  guint32 choice;
  gboolean is_taken;
} End;

typedef struct
{
  End *ends;
  guint32 n_ends;
  guint32 *cells; /* the first end in each */
  DtBox grid;
  double cell_size;
  double max_gap;
  DtLines result;
} Plot;

static void
clear_plot (Plot *self)
{
  g_free (self->ends);
  g_free (self->cells);
  dt_lines_clear (&self->result);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Plot, clear_plot)

static double
measure (DtXY a, DtXY b, DtXY size)
{
  return dt_xy_length ((DtXY) { (b.x - a.x) * size.x, (b.y - a.y) * size.y });
}

/* A flat curve is about as long as the mean of its chord and the way through its handles. */
static double
measure_stroke (DtStroke stroke, DtXY size)
{
  double sum = 0;

  for (gsize i = 1; i < stroke.n + stroke.closed; i++)
    {
      const DtAnchor *a = &stroke.anchors[i - 1], *b = &stroke.anchors[i % stroke.n];

      sum += measure (a->at, b->at, size) + measure (a->at, a->after, size) +
             measure (a->after, b->before, size) + measure (b->before, b->at, size);
    }

  return sum / 2;
}

static DtXY
get_end (const DtLines *lines, guint32 end)
{
  DtStroke stroke = dt_lines_get (lines, end / 2);

  return stroke.anchors[end % 2 && !stroke.closed ? stroke.n - 1 : 0].at;
}

DtPenFigures
dt_lines_measure (const DtLines *lines, DtXY size)
{
  DtPenFigures figures = { 0 };

  for (guint i = 0; i < dt_lines_count (lines); i++)
    {
      figures.drawn += measure_stroke (dt_lines_get (lines, i), size);
      if (i > 0)
        figures.travel += measure (get_end (lines, 2 * i - 1), get_end (lines, 2 * i), size);
    }

  return figures;
}

static DtPoint
find_cell (const Plot *self, DtXY at)
{
  return (DtPoint) { (int) (MAX (at.x, 0) / self->cell_size),
                     (int) (MAX (at.y, 0) / self->cell_size) };
}

static gboolean
list_ends (Plot *self, const DtLines *lines, GError **error)
{
  DtXY corner = { 1, 1 };
  DtPoint last;

  self->n_ends = 2 * dt_lines_count (lines);
  if (!(self->ends = dt_alloc_zeroed (self->n_ends, sizeof (End), error)))
    return FALSE;

  for (guint32 i = 0; i < self->n_ends; i++)
    {
      DtXY at = self->ends[i].at = get_end (lines, i);

      corner = (DtXY) { MAX (corner.x, at.x), MAX (corner.y, at.y) };
    }

  self->cell_size = 1 + sqrt (corner.x * corner.y / (self->n_ends + 1));
  last = find_cell (self, corner);
  self->grid = (DtBox) { 0, 0, last.x + 1, last.y + 1 };
  if (!(self->cells = dt_alloc (dt_box_count_pixels (self->grid), sizeof (guint32), error)))
    return FALSE;

  memset (self->cells, 0xff, dt_box_count_pixels (self->grid) * sizeof (guint32));
  for (guint32 i = self->n_ends; i-- > 0;)
    {
      DtPoint cell = find_cell (self, self->ends[i].at);
      guint32 *first = self->cells + (gsize) cell.y * self->grid.right + cell.x;

      self->ends[i].next = *first;
      *first = i;
    }

  return TRUE;
}

/* A cost is never less than the distance, except for ends in one point. */
typedef double (*CostFunc) (const Plot *self, const End *from, const End *to);

/* Returns the free end that costs least, if that is less than the @limit. */
static guint32
find_best (const Plot *self, const End *from, CostFunc get_cost, double limit)
{
  DtPoint middle = find_cell (self, from->at);
  guint32 best = NONE;

  for (int ring = 0; ring == 0 || (ring <= MAX (self->grid.right, self->grid.bottom) &&
                                   (ring - 1) * self->cell_size < limit);
       ring++)
    for (int y = MAX (middle.y - ring, 0); y <= MIN (middle.y + ring, self->grid.bottom - 1); y++)
      {
        gboolean is_whole = ABS (y - middle.y) == ring;

        for (int x = is_whole ? MAX (middle.x - ring, 0) : middle.x - ring;
             x <= MIN (middle.x + ring, self->grid.right - 1); x += is_whole ? 1 : 2 * ring)
          for (guint32 i = x < 0 ? NONE : self->cells[(gsize) y * self->grid.right + x]; i != NONE;
               i = self->ends[i].next)
            if (!self->ends[i].is_taken && &self->ends[i] != from &&
                get_cost (self, from, &self->ends[i]) < limit)
              limit = get_cost (self, from, &self->ends[best = i]);
      }

  return best;
}

static double
get_distance (const Plot *self, const End *from, const End *to)
{
  return dt_xy_distance (to->at, from->at);
}

static double
get_joining_cost (const Plot *self, const End *from, const End *to)
{
  DtXY gap = dt_xy_minus (to->at, from->at);
  double length = dt_xy_length (gap);

  if (length == 0)
    return dt_xy_dot (from->ahead, to->ahead) - 2;

  return self->max_gap > 0 && length - from->reach - to->reach <= self->max_gap &&
             MIN (dt_xy_dot (gap, from->ahead), -dt_xy_dot (gap, to->ahead)) > LEAST_COSINE * length
           ? length
           : INFINITY;
}

static gboolean
is_in_shape (const DtPicture *shape, DtXY at)
{
  return at.x > -0.5 && at.y > -0.5 && at.x < shape->width - 0.5 && at.y < shape->height - 0.5 &&
         dt_picture_row (shape, (int) (at.y + 0.5))[(int) (at.x + 0.5)];
}

static void
aim (End *end, DtStroke stroke, gboolean is_last, const DtPicture *shape)
{
  const DtXY *points = &stroke.anchors->before;

  for (gsize i = 2; i < 3 * stroke.n - 1 && dt_xy_length (end->ahead) < LEAST_ARM; i++)
    end->ahead = dt_xy_minus (end->at, points[is_last ? 3 * stroke.n - 1 - i : i]);

  end->ahead = dt_xy_normalize (end->ahead);
  while (shape && end->reach < FARTHEST_TIP && dt_xy_length (end->ahead) > 0 &&
         is_in_shape (shape, dt_xy_step (end->at, end->ahead, end->reach)))
    end->reach += 0.5;
}

/* Adds the anchors of a stroke from this @end on, to a stroke that began with the anchor @first. */
static gboolean
add_anchors (Plot *self, const DtLines *lines, guint32 end, gsize first, GError **error)
{
  DtStroke stroke = dt_lines_get (lines, end / 2);
  DtArray *anchors = &self->result.anchors;

  for (gsize i = 0; i < stroke.n; i++)
    {
      DtAnchor anchor = stroke.anchors[end % 2 ? stroke.n - 1 - i : i];
      DtAnchor *last =
        anchors->n > first ? &dt_array_index (anchors, DtAnchor, anchors->n - 1) : NULL;

      if (end % 2)
        anchor = (DtAnchor) { anchor.after, anchor.at, anchor.before };
      if (i == 0 && last && last->at.x == anchor.at.x && last->at.y == anchor.at.y)
        last->after = anchor.after;
      else if (!dt_array_append (anchors, &anchor, sizeof anchor, error))
        return FALSE;
    }

  return TRUE;
}

/* Goes on from stroke to stroke until an end has no partner, or the chain is back at its @start. */
static gboolean
add_chain (Plot *self, const DtLines *lines, guint32 start, GError **error)
{
  gsize first = self->result.anchors.n;
  guint32 end = start;

  do
    {
      self->ends[end].is_taken = self->ends[end ^ 1].is_taken = TRUE;
      if (!add_anchors (self, lines, end, first, error))
        return FALSE;
      end = self->ends[end ^ 1].choice;
    }
  while (end != NONE && end != start);

  return dt_lines_end_stroke (&self->result, first,
                              end == start || dt_lines_get (lines, start / 2).closed, error);
}

static gboolean
replace_lines (Plot *self, DtLines *lines)
{
  dt_lines_clear (lines);
  *lines = dt_lines_steal (&self->result);
  return TRUE;
}

/* Unites the ends that lie in one point, and both ends of each short stroke between such points.
 * Sets `is_taken` on the ends of those strokes. */
static void
find_knots (Plot *self, const DtLines *lines, guint32 *parents)
{
  for (guint32 i = 0; i < self->n_ends; i++)
    parents[i] = i;

  for (guint32 i = 0; i < self->n_ends; i++)
    if ((self->ends[i].choice = find_best (self, &self->ends[i], get_distance, 1e-9)) != NONE)
      dt_unite (parents, i, self->ends[i].choice);

  for (guint32 i = 0; i < self->n_ends; i += 2)
    if (self->ends[i].choice / 2 != i / 2 &&
        MAX (self->ends[i].choice, self->ends[i + 1].choice) != NONE &&
        measure_stroke (dt_lines_get (lines, i / 2), (DtXY) { 1, 1 }) < KNOT)
      {
        dt_unite (parents, i, i + 1);
        self->ends[i].is_taken = self->ends[i + 1].is_taken = TRUE;
      }
}

/* Makes each knot one junction, in its middle. A fine mesh is no knot, and stays as it is. */
static gboolean
tighten_knots (DtLines *lines, GError **error)
{
  g_auto (Plot) self = { 0 };
  g_autofree guint32 *parents = NULL;
  g_autofree DtBox *boxes = NULL;

  if (!list_ends (&self, lines, error) ||
      !(parents = dt_alloc (self.n_ends, sizeof *parents, error)) ||
      !(boxes = dt_alloc_zeroed (self.n_ends, sizeof *boxes, error)))
    return FALSE;

  find_knots (&self, lines, parents);
  for (guint32 i = 0; i < self.n_ends; i++)
    {
      DtBox *box = &boxes[parents[i] = dt_find_root (parents, i)];

      if (self.ends[i].is_taken)
        *box = dt_box_add_pixel (*box, (int) lround (self.ends[i].at.x),
                                 (int) lround (self.ends[i].at.y));
    }

  for (guint32 i = 0; i < self.n_ends; i++)
    {
      DtBox box = boxes[parents[i]];
      DtStroke stroke = dt_lines_get (lines, i / 2);
      DtXY middle = { (box.left + box.right - 1) / 2.0, (box.top + box.bottom - 1) / 2.0 };
      DtAnchor *anchor = (DtAnchor *) &stroke.anchors[i % 2 ? stroke.n - 1 : 0];
      DtXY shift = dt_xy_minus (middle, anchor->at);
      gboolean is_knot =
        !dt_box_is_empty (box) && MAX (dt_box_width (box), dt_box_height (box)) <= 2 * KNOT;

      if (is_knot)
        *anchor = (DtAnchor) { dt_xy_plus (anchor->before, shift), middle,
                               dt_xy_plus (anchor->after, shift) };
      self.ends[i].choice = NONE;
      if (i % 2 && !(is_knot && self.ends[i].is_taken) && !add_chain (&self, lines, i - 1, error))
        return FALSE;
    }

  return replace_lines (&self, lines);
}

gboolean
dt_lines_join (DtLines *lines, const DtPicture *shape, double max_gap, GError **error)
{
  g_auto (Plot) self = { .max_gap = max_gap };

  if (!tighten_knots (lines, error) || !list_ends (&self, lines, error))
    return FALSE;

  /* Loops and dots have no direction, and take no part. */
  for (guint32 i = 0; i < self.n_ends; i++)
    {
      DtStroke stroke = dt_lines_get (lines, i / 2);

      aim (&self.ends[i], stroke, i % 2, max_gap > 0 ? shape : NULL);
      self.ends[i].is_taken = stroke.closed || dt_xy_length (self.ends[i].ahead) == 0;
      self.ends[i].choice = NONE;
    }

  for (int round = 0; round < N_ROUNDS; round++)
    {
      for (End *end = self.ends; end < self.ends + self.n_ends; end++)
        if (!end->is_taken)
          end->choice = find_best (&self, end, get_joining_cost, max_gap + 3 * end->reach);
      for (guint32 i = 0; i < self.n_ends; i++)
        self.ends[i].is_taken |=
          self.ends[i].choice == NONE || self.ends[self.ends[i].choice].choice == i;
    }

  for (End *end = self.ends; end < self.ends + self.n_ends; end++)
    {
      end->choice = end->is_taken ? end->choice : NONE;
      end->is_taken = FALSE;
    }

  /* What is left after the chains that have a free end are rings. */
  for (int takes_rings = FALSE; takes_rings <= TRUE; takes_rings++)
    for (guint32 i = 0; i < self.n_ends; i++)
      if (!self.ends[i].is_taken && (takes_rings || self.ends[i].choice == NONE) &&
          !add_chain (&self, lines, i, error))
        return FALSE;

  return replace_lines (&self, lines);
}

gboolean
dt_lines_arrange (DtLines *lines, double min_length, gboolean sorted, GError **error)
{
  g_auto (Plot) self = { 0 };
  End pen = { 0 };

  if (!list_ends (&self, lines, error))
    return FALSE;

  for (guint32 i = 0; i < self.n_ends; i++)
    {
      self.ends[i].choice = NONE;
      self.ends[i].is_taken =
        measure_stroke (dt_lines_get (lines, i / 2), (DtXY) { 1, 1 }) < min_length;
    }

  for (guint32 i = 0; i < self.n_ends; i += 2)
    {
      guint32 end = sorted ? find_best (&self, &pen, get_distance, INFINITY) : i;

      if (end == NONE)
        break;
      if (!self.ends[end].is_taken && !add_chain (&self, lines, end, error))
        return FALSE;
      pen = self.ends[end ^ 1];
    }

  return replace_lines (&self, lines);
}
