/* Asks the columns around a run for their nearest pixels of other objects. Vectors of floats pick
 * out the few columns that could win, and those are then measured in doubles. */

#include "gap-search.h"
#include "vector.h"

/* The columns this far to each side are always asked. Among many objects that is mostly enough. */
#define FIRST_REACH 6

/* This allows for the rounding of floats. */
#define SLACK 1.00001f

/* Returns the squares for a vector of columns as the bits of floats, which sort like them. */
static inline Vector
estimate_squares (const DtGapSearch *search, int first, gint32 object)
{
  Vector x = lane_numbers () + first;
  Vector is_own = load (search->objects[0] + first) == object;
  Vector rows =
    (load (search->rows[1] + first) & is_own) | (load (search->rows[0] + first) & ~is_own);
  Vector side = minimum (minimum (x - search->left, search->right - x), splat (0));
  Floats across = __builtin_convertvector (side, Floats) * (float) search->size_x;
  Floats down = __builtin_convertvector (search->row - rows, Floats) * (float) search->size_y;

  return (Vector) (across * across + down * down);
}

static inline void
measure_column (DtGapSearch *search, int x, gint32 object)
{
  int which = search->objects[0][x] == object;
  double across = MAX (MAX (search->left - x, x - search->right), 0) * search->size_x;
  double down = (search->row - search->rows[which][x]) * search->size_y;

  dt_keep_nearer (&search->best,
                  (DtGap) { across * across + down * down, search->objects[which][x] });
}

static inline void
ask_columns (DtGapSearch *search, int first, int last, gint32 object)
{
  Vector least = (Vector) ((Floats) { 0 } + (float) search->best.square);
  Floats limit;

  first = MAX (first, 0);
  last = MIN (last, search->width - 1);
  for (int x = first; x <= last; x += LANES)
    least = minimum (least, estimate_squares (search, x, object));

  limit = (Floats) minimum_of_all (least) * SLACK;
  for (int x = first; x <= last; x += 32)
    {
      guint32 bits = 0;

      for (int i = 0; i < 32 && x + i <= last; i += LANES)
        bits |= lane_bits ((Floats) estimate_squares (search, x + i, object) <= limit) << i;
      for (; bits; bits &= bits - 1)
        measure_column (search, x + __builtin_ctz (bits), object);
    }
}

void
dt_search_gap (DtGapSearch *search)
{
  int left = search->left, right = search->right;
  gint32 object = search->objects[0][left];

  ask_columns (search, left - FIRST_REACH, right + FIRST_REACH, object);
  for (int reach = FIRST_REACH;
       reach * search->size_x * (reach * search->size_x) < search->best.square &&
       (left - reach > search->least || right + reach < search->most);
       reach *= 2)
    {
      if (left - reach > search->least)
        ask_columns (search, left - 2 * reach, left - reach - 1, object);
      if (right + reach < search->most)
        ask_columns (search, right + reach + 1, right + 2 * reach, object);
    }
}
