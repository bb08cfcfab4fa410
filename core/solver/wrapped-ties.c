/* Applies the rule for ties in a picture that wraps around: of equally near seeds the leftmost
 * wins, and then the topmost.
 *
 * A wrapping picture is padded with half a copy of itself on each side. That is enough to find the
 * distance, but not always the winner. Under chessboard distance and some masks, the places at one
 * distance from a pixel form a polygon with horizontal and vertical sides. Far from the seeds, such
 * a side reaches beyond the padding, and the leftmost seed on it may be a copy that was never seen.
 *
 * This happens only if the nearest row that has any seed is very far away. The side that lies on
 * that row is then longer than the picture is wide, so the winner is simply the row's first seed
 * from the side's left end. settle_row() finds it for a whole row of pixels at once, and
 * settle_in_column() does the same for vertical sides. */

#include "wrapped-ties.h"

#include "columns.h"

#define NO_SEED DT_COLUMN_FAR

/* The rows of the padded picture, or its columns. */
typedef struct
{
  int n;
  double flat_slope; /* of the circle's sides that run along these lines; 0 if they do not wrap */
  int *gaps;         /* from each line to the nearest that has a seed */
} Lines;

typedef struct
{
  DtSolver solver;
  DtSolver *inner;
  DtPicture seeds;
  DtPadding padding;
  DtColumns index;
  Lines rows;
  Lines columns;
} WrappedTies;

static gboolean
has_seed (const Lines *lines, int line)
{
  return line >= 0 && line < lines->n && lines->gaps[line] == 0;
}

static int
flat_reach (const Lines *lines, int line)
{
  return dt_flat_reach (lines->flat_slope, lines->gaps[line]);
}

static void
settle_row (const WrappedTies *self, int y, DtPoint *nearest)
{
  int gap = self->rows.gaps[y];
  int reach = flat_reach (&self->rows, y);
  int upper = has_seed (&self->rows, y - gap) ? y - gap : y + gap;
  int lower = has_seed (&self->rows, y + gap) ? y + gap : y - gap;
  const guint8 *above = dt_picture_row (&self->seeds, upper);
  const guint8 *below = dt_picture_row (&self->seeds, lower);
  int period = self->padding.width;

  for (int x = 0, u = -reach; x < self->seeds.width; x++)
    {
      u = MAX (u, x - reach);
      while (!above[dt_wrap (u, period)] && !below[dt_wrap (u, period)])
        u++;
      nearest[x] = (DtPoint) { u, above[dt_wrap (u, period)] ? upper : lower };
    }
}

static DtPoint
settle_in_column (const WrappedTies *self, int x, int y)
{
  int gap = self->columns.gaps[x];
  int column = has_seed (&self->columns, x - gap) ? x - gap : x + gap;
  int period = self->padding.height;
  int top = y - flat_reach (&self->columns, x);
  int start = dt_wrap (top, period);
  int found = dt_columns_next (&self->index, column, start);

  if (found >= NO_SEED)
    found = dt_columns_next (&self->index, column, 0) + period;

  return (DtPoint) { column, top + found - start };
}

static void
read_row (const DtSolver *solver, gpointer scratch, int y, const DtSolverRow *row)
{
  const WrappedTies *self = (const WrappedTies *) solver;

  self->inner->read (self->inner, scratch, y, row);
  if (flat_reach (&self->rows, y) > self->padding.pad_x)
    settle_row (self, y, row->nearest);

  for (int x = 0; self->columns.flat_slope > 0 && x < self->seeds.width; x++)
    if (flat_reach (&self->columns, x) > self->padding.pad_y)
      row->nearest[x] = settle_in_column (self, x, y);
}

static void
free_wrapped_ties (DtSolver *solver)
{
  WrappedTies *self = (WrappedTies *) solver;

  dt_solver_free (self->inner);
  dt_columns_clear (&self->index);
  g_free (self->rows.gaps);
  g_free (self->columns.gaps);
  g_free (self);
}

/* The gaps start as 0 or NO_SEED. */
static void
spread_gaps (const Lines *lines)
{
  for (int i = 1; i < lines->n; i++)
    lines->gaps[i] = MIN (lines->gaps[i], lines->gaps[i - 1] + 1);
  for (int i = lines->n - 2; i >= 0; i--)
    lines->gaps[i] = MIN (lines->gaps[i], lines->gaps[i + 1] + 1);
}

static gboolean
find_gaps (WrappedTies *self, const DtControl *control, GError **error)
{
  const DtPicture *seeds = &self->seeds;

  if (!(self->rows.gaps = dt_alloc (seeds->height, sizeof (int), error)) ||
      !(self->columns.gaps = dt_alloc (seeds->width, sizeof (int), error)) ||
      !dt_columns_init (&self->index, seeds, control, error))
    return FALSE;

  for (int y = 0; y < seeds->height; y++)
    self->rows.gaps[y] =
      dt_picture_is_blank (&(DtPicture) { dt_picture_row (seeds, y), seeds->width, 1 }) ? NO_SEED
                                                                                        : 0;
  for (int x = 0; x < seeds->width; x++)
    self->columns.gaps[x] = dt_columns_next (&self->index, x, 0) < NO_SEED ? 0 : NO_SEED;

  spread_gaps (&self->rows);
  spread_gaps (&self->columns);
  return TRUE;
}

DtSolver *
dt_settle_wrapped_ties (DtSolver *inner, const DtProblem *problem, const DtPadding *padding,
                        GError **error)
{
  const DtPicture *seeds = &problem->seeds;
  Lines rows = { seeds->height, padding->wrap_x ? dt_problem_flat_slope (problem, TRUE) : 0 };
  Lines columns = { seeds->width, padding->wrap_y ? dt_problem_flat_slope (problem, FALSE) : 0 };
  DtControl control = dt_control_part (&problem->control, 1, 1);
  g_autoptr (DtSolver) solver = inner;
  WrappedTies *self;

  if (rows.flat_slope == 0 && columns.flat_slope == 0)
    return g_steal_pointer (&solver);
  if (!(self = dt_alloc (1, sizeof *self, error)))
    return NULL;

  *self = (WrappedTies) { { inner->scratch_size, read_row, free_wrapped_ties, inner->rise },
                          inner,
                          *seeds,
                          *padding,
                          .rows = rows,
                          .columns = columns };
  solver = &self->solver;
  return find_gaps (self, &control, error) ? g_steal_pointer (&solver) : NULL;
}
