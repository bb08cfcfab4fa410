/* Finds the exact gap from each object to the nearest other one.
 *
 * One sweep goes down the picture, and another goes up. Each column remembers the last object that
 * it met, and the last one before that. So whichever object asks, the column knows its nearest
 * pixel of another. A run asks the columns up to the next runs in its row, since those are nearer
 * to all that lies beyond them. */

#include "census.h"

/* Objects are counted from 1 here, and 0 is none. */
typedef struct
{
  guint32 object;
  int y;
} Sighting;

typedef struct
{
  Sighting seen[2]; /* the last object, and the last other one */
} Column;

typedef struct
{
  double square;
  guint32 object;
} Gap;

typedef struct
{
  const DtCensus *census;
  Column *columns; /* these two have a set for each sweep */
  Gap *gaps;

  /* The rows that each sweep does next. One sweep counts them from the top, and one from the
   * bottom. */
  int first_row;
  int n_rows;
} Sweeps;

static inline void
keep_nearer (Gap *best, Gap gap)
{
  if (gap.square < best->square || (gap.square == best->square && gap.object < best->object))
    *best = gap;
}

/* Asks a column that is this many pixels to the @side. Returns FALSE if that is too far already. */
static inline gboolean
ask (const DtField *field, const Column *column, int side, int y, guint32 object, Gap *best)
{
  const Sighting *seen = &column->seen[column->seen[0].object == object];
  double across = side * field->size_x, down = (y - seen->y) * field->size_y;
  double square = across * across + down * down;

  if (square <= best->square && seen->object)
    keep_nearer (best, (Gap) { square, seen->object });

  return across * across <= best->square;
}

static void
sweep_row (const DtCensus *census, int y, Column *columns, Gap *gaps)
{
  const DtParts *parts = &census->parts;
  const DtField *field = parts->field;
  const DtPixelRun *runs = parts->runs;
  guint32 first = parts->row_starts[y], end = parts->row_starts[y + 1];
  guint32 row = (guint32) y * field->width;

  for (guint32 i = first; i < end; i++)
    {
      guint32 object = census->object_of_part[parts->part_of_run[i]] + 1;

      for (guint32 x = runs[i].start - row, stop = runs[i].end - row; x < stop; x++)
        {
          Sighting *seen = columns[x].seen;

          seen[1] = seen[seen[0].object == object];
          seen[0] = (Sighting) { object, y };
        }
    }

  for (guint32 i = first; i < end; i++)
    {
      int left = (int) (runs[i].start - row), right = (int) (runs[i].end - row) - 1;
      int least = i > first ? (int) (runs[i - 1].end - row) - 1 : 0;
      int most = i + 1 < end ? (int) (runs[i + 1].start - row) : field->width - 1;
      guint32 object = columns[left].seen[0].object;
      Gap best = gaps[object - 1];

      for (int x = left; x <= most; x++)
        if (!ask (field, &columns[x], MAX (x - right, 0), y, object, &best))
          break;
      for (int x = left - 1; x >= least; x--)
        if (!ask (field, &columns[x], left - x, y, object, &best))
          break;

      gaps[object - 1] = best;
    }
}

static void
sweep (int upward, int worker, gpointer data)
{
  const Sweeps *sweeps = data;
  const DtCensus *census = sweeps->census;
  const DtField *field = census->parts.field;

  for (int i = sweeps->first_row; i < MIN (sweeps->first_row + sweeps->n_rows, field->height); i++)
    sweep_row (census, upward ? field->height - 1 - i : i, sweeps->columns + upward * field->width,
               sweeps->gaps + (gsize) upward * census->count);
}

gboolean
dt_census_find_gaps (DtCensus *census, const DtControl *control, GError **error)
{
  const DtField *field = census->parts.field;
  g_autofree Column *columns = dt_alloc_zeroed (field->width, 2 * sizeof *columns, error);
  g_autofree Gap *gaps = columns ? dt_alloc (census->count, 2 * sizeof *gaps, error) : NULL;

  /* The sweeps pause after some millions of pixels, so that the user can cancel. */
  Sweeps sweeps = { census, columns, gaps, .n_rows = (1 << 23) / field->width };

  if (!gaps)
    return FALSE;

  for (gsize i = 0; i < 2 * (gsize) census->count; i++)
    gaps[i] = (Gap) { INFINITY };

  for (; sweeps.first_row < field->height; sweeps.first_row += sweeps.n_rows)
    {
      DtControl part =
        dt_control_part (control, (double) sweeps.first_row / field->height,
                         fmin (1, (double) (sweeps.first_row + sweeps.n_rows) / field->height));

      if (!dt_parallel (&part, dt_count_workers (control, field->n_pixels), 2, sweep, &sweeps,
                        error))
        return FALSE;
    }

  for (guint32 i = 0; i < census->count; i++)
    {
      keep_nearer (&gaps[i], gaps[census->count + i]);
      census->objects[i].gap = gaps[i].object ? sqrt (gaps[i].square) * field->unit : NAN;
      census->objects[i].nearest = gaps[i].object ? census->objects[gaps[i].object - 1].label : 0;
    }

  return TRUE;
}
