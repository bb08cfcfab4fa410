/* Finds the exact gap from each object to the nearest other one.
 *
 * One sweep goes down the picture, and another goes up. Each column remembers the last object that
 * it met, and the last one before that. So whichever object asks, the column knows its nearest
 * pixel of another. A run asks the columns up to the next runs in its row, since those are nearer
 * to all that lies beyond them. */

#include "census.h"

typedef struct
{
  const DtCensus *census;
  gint32 *columns; /* these two have a set for each sweep */
  DtGap *gaps;

  /* The rows that each sweep does next. One sweep counts them from the top, and one from the
   * bottom. */
  int first_row;
  int n_rows;
} Sweeps;

/* A sweep's columns are four arrays of this length. */
static gsize
get_length (const DtField *field)
{
  return field->width + DT_MAX_LANES;
}

/* Lets the columns from @left to @right meet an object. Returns FALSE if they all met it in the row
 * before too. */
static inline gboolean
meet (const DtGapSearch *search, int left, int right, gint32 object)
{
  gint32 *last = search->objects[0], *last_row = search->rows[0];
  gboolean is_exposed = FALSE;
  int row = search->row;

  for (int x = left; x <= right; x++)
    {
      int which = last[x] == object;

      is_exposed |= !which | (last_row[x] != row - 1);
      search->objects[1][x] = search->objects[which][x];
      search->rows[1][x] = search->rows[which][x];
      last[x] = object;
      last_row[x] = row;
    }

  return is_exposed;
}

static void
sweep_row (const DtCensus *census, int y, DtGapSearch *search, DtGap *gaps)
{
  const DtParts *parts = &census->parts;
  const DtPixelRun *runs = parts->runs;
  const DtKernels *kernels = dt_kernels ();
  guint32 first = parts->row_starts[y], end = parts->row_starts[y + 1];
  guint32 start = (guint32) y * search->width, before = 0;

  for (guint32 i = first; i < end; i++)
    {
      guint32 object = census->object_of_part[parts->part_of_run[i]] + 1;
      DtGap *gap = &gaps[object - 1];

      search->left = (int) (runs[i].start - start);
      search->right = (int) (runs[i].end - start) - 1;
      search->least = i > first ? (int) (runs[i - 1].end - start) - 1 : 0;
      search->most = i + 1 < end ? (int) (runs[i + 1].start - start) : search->width - 1;
      if (before && before != object)
        {
          double length = (search->left - search->least) * search->size_x;

          dt_keep_nearer (gap, (DtGap) { length * length, before });
          dt_keep_nearer (&gaps[before - 1], (DtGap) { length * length, object });
        }
      before = object;

      /* If the previous row has this object in all the run's columns, then it was nearer to
       * everything that came earlier. */
      if (meet (search, search->left, search->right, (gint32) object))
        {
          search->best = *gap;
          kernels->search_gap (search);
          *gap = search->best;
        }
    }
}

static void
sweep (int upward, int worker, gpointer data)
{
  const Sweeps *sweeps = data;
  const DtCensus *census = sweeps->census;
  const DtField *field = census->parts.field;
  gsize length = get_length (field);
  gint32 *columns = sweeps->columns + 4 * length * upward;
  DtGap *gaps = sweeps->gaps + (gsize) upward * census->count;
  int end = MIN (sweeps->first_row + sweeps->n_rows, field->height);
  DtGapSearch search = { field->width,
                         field->size_x,
                         field->size_y,
                         { columns, columns + length },
                         { columns + 2 * length, columns + 3 * length } };

  if (sweeps->first_row == 0)
    {
      for (gsize i = 0; i < 4 * length; i++)
        columns[i] = i < 2 * length ? 0 : DT_NO_SIGHTING;
      for (gsize i = 0; i < census->count; i++)
        gaps[i] = (DtGap) { DT_NO_GAP };
    }

  for (search.row = sweeps->first_row; search.row < end; search.row++)
    sweep_row (census, upward ? field->height - 1 - search.row : search.row, &search, gaps);
}

DtGap *
dt_census_find_gaps (const DtCensus *census, const DtControl *control, GError **error)
{
  const DtField *field = census->parts.field;
  g_autofree gint32 *columns = dt_alloc (get_length (field), 8 * sizeof *columns, error);
  g_autofree DtGap *gaps = columns ? dt_alloc (census->count, 2 * sizeof *gaps, error) : NULL;

  /* The sweeps pause after some millions of pixels, so that the user can cancel. */
  Sweeps sweeps = { census, columns, gaps, .n_rows = (1 << 23) / field->width };

  if (!gaps)
    return NULL;

  for (; sweeps.first_row < field->height; sweeps.first_row += sweeps.n_rows)
    {
      DtControl part =
        dt_control_part (control, (double) sweeps.first_row / field->height,
                         fmin (1, (double) (sweeps.first_row + sweeps.n_rows) / field->height));

      if (!dt_parallel (&part, dt_count_workers (control, field->n_pixels), 2, sweep, &sweeps,
                        error))
        return NULL;
    }

  for (guint32 i = 0; i < census->count; i++)
    dt_keep_nearer (&gaps[i], gaps[census->count + i]);

  return g_steal_pointer (&gaps);
}
