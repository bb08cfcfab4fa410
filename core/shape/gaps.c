/* Finds the exact gap from each object to the nearest other one.
 *
 * One sweep goes down the picture, and another goes up. Each column remembers the last object that
 * it met, and the last one before that. So whichever object asks, the column knows its nearest
 * pixel of another. */

#include "census.h"

typedef struct
{
  const DtCensus *census;
  gint32 *columns; /* these three have a set for each sweep */
  DtGapRun *runs;
  DtGap *gaps;

  /* The rows that each sweep does next. One sweep counts them from the top, and one from the
   * bottom. */
  int first_row;
  int n_rows;
} Sweeps;

/* A sweep's columns are this many arrays. */
#define N_ARRAYS 5

static gsize
get_length (const DtField *field)
{
  return field->width + DT_MAX_LANES;
}

static void
list_runs (const DtCensus *census, int y, DtGapSearch *search)
{
  const DtParts *parts = &census->parts;
  guint32 first = parts->row_starts[y], n = parts->row_starts[y + 1] - first;
  guint32 start = (guint32) y * search->width;

  for (guint32 i = 0; i < n; i++)
    search->runs[i] = (DtGapRun) {
      (int) (parts->runs[first + i].start - start),
      (int) (parts->runs[first + i].end - start) - 1,
      (gint32) census->object_of_part[parts->part_of_run[first + i]] + 1,
    };

  search->n_runs = (int) n;
}

static void
sweep (int upward, int worker, gpointer data)
{
  const Sweeps *sweeps = data;
  const DtCensus *census = sweeps->census;
  const DtField *field = census->parts.field;
  gsize length = get_length (field);
  gint32 *columns = sweeps->columns + N_ARRAYS * length * upward;
  DtGap *gaps = sweeps->gaps + (gsize) upward * census->count;
  int end = MIN (sweeps->first_row + sweeps->n_rows, field->height);
  DtGapSearch search = { field->width,
                         field->size_x,
                         field->size_y,
                         { columns, columns + length },
                         { columns + 2 * length, columns + 3 * length },
                         columns + 4 * length,
                         gaps,
                         .runs = sweeps->runs + (gsize) upward * field->width };

  if (sweeps->first_row == 0)
    {
      for (gsize i = 0; i < 4 * length; i++)
        columns[i] = i < 2 * length ? 0 : DT_NO_SIGHTING;
      for (gsize i = 0; i < census->count; i++)
        gaps[i] = (DtGap) { DT_NO_GAP };
    }

  for (search.row = sweeps->first_row; search.row < end; search.row++)
    {
      list_runs (census, upward ? field->height - 1 - search.row : search.row, &search);
      dt_kernels ()->search_gaps (&search);
    }
}

DtGap *
dt_census_find_gaps (const DtCensus *census, const DtControl *control, GError **error)
{
  const DtField *field = census->parts.field;
  g_autofree gint32 *columns = dt_alloc (get_length (field), sizeof *columns * 2 * N_ARRAYS, error);
  g_autofree DtGapRun *runs = columns ? dt_alloc (field->width, 2 * sizeof *runs, error) : NULL;
  g_autofree DtGap *gaps = runs ? dt_alloc (census->count, 2 * sizeof *gaps, error) : NULL;

  /* The sweeps pause after some millions of pixels, so that the user can cancel. */
  Sweeps sweeps = { census, columns, runs, gaps, .n_rows = (1 << 23) / field->width };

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
