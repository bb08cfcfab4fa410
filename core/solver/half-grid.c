#include "half-grid.h"

typedef struct
{
  const DtPicture *features;
  const DtLabelPicture *labels;
  guint8 *points;
} Drawing;

typedef struct
{
  DtSolver solver;
  DtSolver *fine;
  int width;          /* of the original picture */
  gsize fine_scratch; /* the offset in the scratch, which starts with a row of the fine grid */
} HalfGrid;

static inline gboolean
differ (const Drawing *drawing, int x0, int y0, int x1, int y1)
{
  return !dt_picture_row (drawing->features, y0)[x0] !=
           !dt_picture_row (drawing->features, y1)[x1] ||
         (drawing->labels->values &&
          dt_labels_row (drawing->labels, y0)[x0] != dt_labels_row (drawing->labels, y1)[x1]);
}

/* An even row runs through the centers of pixels, and an odd one between two rows of pixels. */
static void
draw_row (int row, int worker, gpointer data)
{
  const Drawing drawing = *(const Drawing *) data;
  int width = drawing.features->width;
  guint8 *restrict points = drawing.points + (gsize) row * (2 * width - 1);
  int upper = row / 2;
  int lower = (row + 1) / 2;

  for (int x = 0; x < width; x++)
    points[2 * x] = differ (&drawing, x, upper, x, lower);
  for (int x = 1; x < width; x++)
    points[2 * x - 1] =
      points[2 * x - 2] | points[2 * x] | differ (&drawing, x - 1, upper, x, upper);
}

gboolean
dt_half_grid_draw (const DtPicture *features, const DtLabelPicture *labels,
                   const DtControl *control, DtPicture *edge, guint8 **storage, GError **error)
{
  int width = 2 * features->width - 1;
  int height = 2 * features->height - 1;

  if (!(*storage = dt_alloc (height, width, error)))
    return FALSE;

  *edge = (DtPicture) { *storage, width, height, width };
  return dt_parallel_rows (control, width, height, draw_row,
                           &(Drawing) { features, labels, *storage }, error);
}

static void
read_row (const DtSolver *solver, gpointer scratch, int y, const DtSolverRow *row)
{
  const HalfGrid *self = (const HalfGrid *) solver;
  float *values = scratch;

  self->fine->read (self->fine, (guint8 *) scratch + self->fine_scratch, 2 * y,
                    &(DtSolverRow) { values });
  for (int x = 0; x < self->width; x++)
    row->values[x] = values[2 * x];
}

static void
free_half_grid (DtSolver *solver)
{
  dt_solver_free (((HalfGrid *) solver)->fine);
  g_free (solver);
}

DtSolver *
dt_solve_on_half_grid (DtSolveFunc solve, const DtProblem *problem, GError **error)
{
  g_autofree HalfGrid *self = dt_alloc (1, sizeof *self, error);
  DtProblem fine = *problem;

  /* The fine grid keeps the spacing, so its lengths are twice too long. */
  fine.gain *= problem->squared ? 0.25 : 0.5;
  if (!self || !(self->fine = solve (&fine, error)))
    return NULL;

  self->width = (problem->seeds.width + 1) / 2;
  self->fine_scratch = dt_align_size (problem->seeds.width * sizeof (float));
  self->solver = (DtSolver) { self->fine_scratch + self->fine->scratch_size, read_row,
                              free_half_grid, self->fine->rise };
  return (DtSolver *) g_steal_pointer (&self);
}
