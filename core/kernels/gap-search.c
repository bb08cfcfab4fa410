/* Lets the columns meet a row, and then asks those around each run for their nearest pixels of
 * other objects. Vectors of floats pick out the few columns that could win, and those are then
 * measured in doubles. */

#include "gap-search.h"
#include "vector.h"

/* A glance takes in this many columns, and must reach this far beyond both ends of a run. */
#define GLANCE 8
#define GLANCE_REACH 2

/* A search always asks the columns this far to each side. Among many objects that is mostly enough.
 */
#define FIRST_REACH 6

/* This allows for the rounding of floats. */
#define SLACK 1.00001f

/* Writes each pixel's object, or 0. What a run writes beyond its end is cleared again. */
static void
paint_runs (const DtGapSearch *search, gint32 *line)
{
  const DtGapRun *runs = search->runs;

  memset (line, 0, (search->width + LANES) * sizeof *line);
  for (int i = 0, n = search->n_runs; i < n; i++)
    {
      DtGapRun run = runs[i];

      for (int x = run.left; x <= run.right; x += LANES)
        store (line + x, splat (run.object));
      store (line + run.right + 1, splat (0));
    }
}

static void
meet_line (DtGapSearch search, const gint32 *line)
{
  for (int x = search.runs[0].left, last = search.runs[search.n_runs - 1].right; x <= last;
       x += LANES)
    {
      Vector object = load (line + x), before = load (search.objects[0] + x);
      Vector row = load (search.rows[0] + x);
      Vector is_met = object != 0, is_new = is_met & (object != before);

      store (search.objects[1] + x, if_held (is_new, before, load (search.objects[1] + x)));
      store (search.rows[1] + x, if_held (is_new, row, load (search.rows[1] + x)));
      store (search.objects[0] + x, if_held (is_met, object, before));
      store (search.rows[0] + x, if_held (is_met, splat (search.row), row));
    }
}

/* Reads the columns' @memory of the last object that is not the run's own. */
static inline Vector
recall (const DtGapSearch *search, gint32 *const memory[2], DtGapRun run, int first)
{
  return if_held (load (search->objects[0] + first) == run.object, load (memory[1] + first),
                  load (memory[0] + first));
}

static inline Floats
estimate_squares (const DtGapSearch *search, DtGapRun run, int first)
{
  Vector x = lane_numbers () + first, rows = recall (search, search->rows, run, first);
  Vector side = minimum (minimum (x - run.left, run.right - x), splat (0));
  Floats across = __builtin_convertvector (side, Floats) * (float) search->size_x;
  Floats down = __builtin_convertvector (search->row - rows, Floats) * (float) search->size_y;

  return across * across + down * down;
}

/* Says whether a column this far to the side could hold a gap as short as @best. */
static inline gboolean
is_in_reach (const DtGapSearch *search, int side, DtGap best)
{
  return side * search->size_x * (side * search->size_x) <= best.square;
}

/* Among many objects, a glance shows of most runs that they cannot better their object's gap. This
 * lists the others, without a branch, and returns their number. */
static int
list_hopeful (DtGapSearch search, gint32 *restrict list)
{
  /* With square pixels the squares are whole numbers, so a tie can be told from a win. */
  float least_win = search.size_x == search.size_y ? 0.5f : 0;
  int n = 0;

  for (int i = 0; i < search.n_runs; i++)
    {
      DtGapRun run = search.runs[i];
      DtGap best = search.gaps[run.object - 1];
      int first = MAX (run.left - GLANCE_REACH, 0);
      float limit = (float) best.square * SLACK;
      Vector may_win = { 0 };

      for (int x = first; x < first + GLANCE; x += LANES)
        {
          Floats squares = estimate_squares (&search, run, x);
          Vector is_lower = recall (&search, search.objects, run, x) < (gint32) best.object;

          may_win |= (squares <= limit - least_win) | ((squares <= limit) & is_lower);
        }

      list[n] = i;
      n += (lane_bits (may_win) != 0) | (run.right + GLANCE_REACH >= first + GLANCE) |
           is_in_reach (&search, GLANCE_REACH + 1, best);
    }

  return n;
}

static inline DtGap
measure_column (const DtGapSearch *search, DtGapRun run, int x)
{
  int which = search->objects[0][x] == run.object;
  double across = MAX (MAX (run.left - x, x - run.right), 0) * search->size_x;
  double down = (search->row - search->rows[which][x]) * search->size_y;

  return (DtGap) { across * across + down * down, search->objects[which][x] };
}

static inline void
ask_columns (const DtGapSearch *search, DtGapRun run, int first, int last, DtGap *best)
{
  /* The bits of floats that are not negative sort like them. */
  Vector least = (Vector) ((Floats) { 0 } + (float) best->square);
  Floats limit;

  first = MAX (first, 0);
  last = MIN (last, search->width - 1);
  for (int x = first; x <= last; x += LANES)
    least = minimum (least, (Vector) estimate_squares (search, run, x));

  limit = (Floats) minimum_of_all (least) * SLACK;
  for (int x = first; x <= last; x += 32)
    {
      guint32 bits = 0;

      for (int i = 0; i < 32 && x + i <= last; i += LANES)
        bits |= lane_bits (estimate_squares (search, run, x + i) <= limit) << i;
      for (; bits; bits &= bits - 1)
        dt_keep_nearer (best, measure_column (search, run, x + __builtin_ctz (bits)));
    }
}

/* A run need not ask beyond the next runs in its row. Those are nearer to it than all that lies
 * beyond them, or else they are of its own object and ask for themselves. */
static inline void
search_around (const DtGapSearch *search, int i)
{
  DtGapRun run = search->runs[i];
  int least = i > 0 ? search->runs[i - 1].right : 0;
  int most = i + 1 < search->n_runs ? search->runs[i + 1].left : search->width - 1;
  DtGap best = search->gaps[run.object - 1];

  ask_columns (search, run, run.left - FIRST_REACH, run.right + FIRST_REACH, &best);
  for (int reach = FIRST_REACH; is_in_reach (search, reach + 1, best) &&
                                (run.left - reach > least || run.right + reach < most);
       reach *= 2)
    {
      if (run.left - reach > least)
        ask_columns (search, run, run.left - 2 * reach, run.left - reach - 1, &best);
      if (run.right + reach < most)
        ask_columns (search, run, run.right + reach + 1, run.right + 2 * reach, &best);
    }

  search->gaps[run.object - 1] = best;
}

void
dt_search_gaps (const DtGapSearch *search)
{
  if (search->n_runs == 0)
    return;

  paint_runs (search, search->scratch);
  meet_line (*search, search->scratch);
  for (int i = 0, n = list_hopeful (*search, search->scratch); i < n; i++)
    search_around (search, search->scratch[i]);
}
