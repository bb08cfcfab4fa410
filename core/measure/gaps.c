/* Finds the exact gap from each object of a picture to the nearest other one.
 *
 * One sweep goes down the picture, and another goes up. Each column remembers the last object that
 * it met, and the last other one before that. So whichever object asks, the column knows its
 * nearest pixel of another. Each run of an object asks its own columns, and those beside it for as
 * long as they could hold a shorter gap. */

#include "gaps.h"

/* The last row in which a column has met an object. Rows count from the start of the sweep. */
typedef struct
{
  guint32 object; /* counted from 1, or 0 for none */
  int row;
} Sighting;

typedef struct
{
  Sighting last;
  Sighting other; /* the last of an object that differs from that one */
} Column;

typedef struct
{
  const DtObjectList *list;
  Column *columns;
  DtNearest *gaps;
  int row;
} Sweep;

/* Lowers the gap of an @object by what the column @x knows, which lies @aside columns from the
 * object's run. Returns FALSE if that column is too far away to matter. */
static inline gboolean
ask_column (const Sweep *self, guint32 object, int x, int aside)
{
  const DtDomain *domain = self->list->components.domain;
  const Column *column = &self->columns[x];
  Sighting seen = column->last.object == object ? column->other : column->last;
  double across = aside * domain->size_x, down = (self->row - seen.row) * domain->size_y;
  DtNearest gap = { across * across + down * down, seen.object }, *best = &self->gaps[object - 1];

  if (gap.owner &&
      (gap.square < best->square || (gap.square == best->square && gap.owner < best->owner)))
    *best = gap;

  return across * across <= best->square;
}

/* A run need not ask beyond the next runs in its row. Those are nearer to it than all that lies
 * beyond them, or else they are of its own object and ask for themselves. */
static void
ask_around (const Sweep *self, const DtRowRun *run)
{
  guint32 object = dt_object_of_run (self->list, run->number);

  for (int x = run->left; x < run->right; x++)
    ask_column (self, object, x, 0);
  for (int x = run->left - 1; x >= 0; x--)
    if (!ask_column (self, object, x, run->left - x) || self->columns[x].last.row == self->row)
      break;
  for (int x = run->right; x < self->list->components.domain->width; x++)
    if (!ask_column (self, object, x, x - run->right + 1) || self->columns[x].last.row == self->row)
      break;
}

static void
sweep_row (const Sweep *self, int y)
{
  const DtRuns *runs = &self->list->components.found.runs;

  DT_FOR_RUNS_OF_ROWS (run, runs, y, y + 1)
    {
      Sighting sighting = { dt_object_of_run (self->list, run.number), self->row };

      for (Column *column = self->columns + run.left; column < self->columns + run.right; column++)
        *column = (Column) { sighting, column->last.object == sighting.object ? column->other
                                                                              : column->last };
    }

  DT_FOR_RUNS_OF_ROWS (run, runs, y, y + 1)
    ask_around (self, &run);
}

gboolean
dt_object_list_find_gaps (const DtObjectList *list, const DtControl *control, DtNearest *gaps,
                          GError **error)
{
  const DtDomain *domain = list->components.domain;
  g_autofree Column *columns = dt_alloc (domain->width, sizeof *columns, error);
  Sweep self = { list, columns, gaps };

  for (int upward = 0; columns && upward < 2; upward++)
    {
      memset (columns, 0, domain->width * sizeof *columns);
      for (self.row = 1; self.row <= domain->height; self.row++)
        {
          sweep_row (&self, upward ? domain->height - self.row : self.row - 1);
          if (self.row % DT_BAND_ROWS == 0 &&
              !dt_control_report (control, (upward + (double) self.row / domain->height) / 2,
                                  error))
            return FALSE;
        }
    }

  return columns != NULL;
}
