#include "column-keys.h"

#include "columns.h"
#include "packing.h"

typedef struct
{
  DtSolver solver;
  DtSolver *inner;
  DtColumns columns;
  int width;
  double flat_slope;
  gsize inner_scratch; /* the offset in the scratch, which starts with a row of column offsets */
} ColumnKeys;

/* Within a column, no seed is nearer than the one that is the fewest rows away. Where the mask's
 * circle has a flat side, a seed higher up can be as near, and it then wins the tie. */
static void
read_row (const DtSolver *solver, gpointer scratch, int y, const DtSolverRow *row)
{
  const ColumnKeys *self = (const ColumnKeys *) solver;
  DtWordRow word = dt_columns_word (&self->columns, y);
  DtPoint *restrict nearest = row->nearest;
  gint32 *offsets = scratch;

  self->inner->read (self->inner, (guint8 *) scratch + self->inner_scratch, y, row);
  dt_kernels ()->column_offsets (&word, self->width, y, offsets);
  for (int x = 0; x < self->width; x++)
    nearest[x].y = y + offsets[nearest[x].x];

  for (int x = 0; self->flat_slope > 0 && x < self->width; x++)
    {
      int top = y - dt_flat_reach (self->flat_slope, ABS (nearest[x].x - x));

      if (top < nearest[x].y)
        nearest[x].y = dt_columns_next (&self->columns, nearest[x].x, MAX (top, 0));
    }
}

static void
free_column_keys (DtSolver *solver)
{
  ColumnKeys *self = (ColumnKeys *) solver;

  dt_solver_free (self->inner);
  dt_columns_clear (&self->columns);
  g_free (self);
}

DtSolver *
dt_solve_with_precise_sums (DtSolveFunc solve, const DtProblem *problem, GError **error)
{
  DtControl indexing = dt_control_part (&problem->control, 0, 0.05);
  g_autoptr (DtSolver) solver = NULL;
  DtProblem inner = *problem;
  ColumnKeys *self;

  if (problem->key != DT_KEY_POSITION || problem->mask.n_steps == 0 ||
      dt_packing_new (problem).exact)
    return solve (problem, error);

  if (!(self = dt_alloc_zeroed (1, sizeof *self, error)))
    return NULL;

  solver = &self->solver;
  solver->free = free_column_keys;
  inner.key = DT_KEY_COLUMN;
  inner.control = dt_control_part (&problem->control, 0.05, 1);
  if (!dt_columns_init (&self->columns, &problem->seeds, &indexing, error) ||
      !(self->inner = solve (&inner, error)))
    return NULL;

  self->width = problem->seeds.width;
  self->flat_slope = dt_problem_flat_slope (problem, FALSE);
  self->inner_scratch = dt_align_size (self->width * sizeof (gint32));
  *solver = (DtSolver) { self->inner_scratch + self->inner->scratch_size, read_row,
                         free_column_keys, self->inner->rise };
  return g_steal_pointer (&solver);
}
