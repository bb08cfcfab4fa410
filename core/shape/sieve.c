/* Finds the discs that matter for local thickness, and the box of pixels in which each does.
 *
 * A disc matters only where no larger one covers. Two discs that lie side by side cross on a line,
 * and on the larger one's side of that line the smaller one adds nothing. Its four neighbors,
 * or six in a volume, so confine each disc to a box, which is empty or tiny for all but the discs
 * along the ridges. */

#include "sieve.h"

/* Bounds are widened by this much, so that rounding never loses a pixel. */
#define SLACK 1e-6f

/* Pixels along one axis. Both ends belong to it. */
typedef struct
{
  int first;
  int last;
} Range;

/* Keeps the pixels whose centers lie from @low to @high on the half grid. */
static inline Range
confine (Range range, double low, double high)
{
  double least = 2 * range.first, most = 2 * range.last + 2;

  low = low > least ? low : least;
  high = high < most ? high : most;
  return (Range) { (int) (low / 2 + (0.5 - 1e-9)), (int) (high / 2 + 0.5) - 1 };
}

static inline Range
confine_to_disc (Range range, int center, double reach)
{
  return confine (range, center - reach - SLACK, center + reach + SLACK);
}

/* Returns the pixels along one axis that neither the disc @before nor the one @after takes over. */
static inline Range
find_range (int center, int length, double gain, double before, double square, double after)
{
  double low = center + (before - square) * gain - (0.5 + SLACK);
  double high = center - (after - square) * gain + (0.5 + SLACK);

  return confine ((Range) { 0, length - 1 }, before > square ? low : 0,
                  after < square ? 2 * length : high);
}

/* Returns how far the nearest pixel of a range is from @center. */
static inline int
find_least_offset (Range range, int center)
{
  int before = 2 * range.first + 1 - center, after = center - 2 * range.last - 1;
  int offset = MAX (before, after);

  return MAX (offset, ~center & 1);
}

DtDisc
dt_sieve_disc (const DtDomain *domain, const DtHalfRow *row, int x)
{
  const float *const *rows = row->rows;
  int y = row->y, z = row->z;
  double square = rows[1][x], per_x = 1 / domain->size_x, per_y = 1 / domain->size_y,
         per_z = 1 / domain->size_z;
  Range columns =
    find_range (x, domain->width, 0.5 * per_x * per_x, rows[1][x - 1], square, rows[1][x + 1]);
  Range lines = find_range (y, domain->height, 0.5 * per_y * per_y, rows[0][x], square, rows[2][x]);
  Range slices = row->front ? find_range (z, domain->depth, 0.5 * per_z * per_z, row->front[x],
                                          square, row->back[x])
                            : (Range) { 0, 0 };
  double across = find_least_offset (columns, x) * domain->size_x;
  double down = find_least_offset (lines, y) * domain->size_y;
  double deep = find_least_offset (slices, z) * domain->size_z;
  double room = square - across * across - down * down - deep * deep;
  DtDisc disc = { rows[1][x], x, y, z, .back = 1 };

  if (!dt_disc_covers (&disc, across, down, deep))
    return disc;

  columns = confine_to_disc (columns, x, sqrt (fabs (room + across * across)) * per_x);
  lines = confine_to_disc (lines, y, sqrt (fabs (room + down * down)) * per_y);
  if (row->front)
    slices = confine_to_disc (slices, z, sqrt (fabs (room + deep * deep)) * per_z);

  if (slices.first <= slices.last)
    disc.box = (DtBox) { columns.first, lines.first, columns.last + 1, lines.last + 1 };
  disc.front = slices.first;
  disc.back = slices.last + 1;
  return disc;
}
