#include "curve-fit.h"

#include "xy.h"

/* Directions are taken over this length, so that the unevenness of single points does not count. */
#define REACH 2.0

/* A line has a corner where the cosine of its turn is less than this. */
#define CORNER_COSINE 0.7

#define ROUNDS 6

typedef struct
{
  const DtXY *points;
  int n;
  gboolean closed;
  double tolerance;
  double *times; /* for each point of the piece that is being fitted, its place on the curve */
  DtArray *anchors;
} Fit;

typedef struct
{
  DtXY p[4];
} Cubic;

/* Indices go on round a closed line. */
static DtXY
point (const Fit *fit, int i)
{
  return fit->points[(i + fit->n) % fit->n];
}

/* The direction from the point @i along the line toward the point @limit. */
static DtXY
look (const Fit *fit, int i, int limit)
{
  int j = i;

  while (j != limit && dt_xy_distance (point (fit, j), point (fit, i)) < REACH)
    j += limit > i ? 1 : -1;

  return dt_xy_normalize (dt_xy_minus (point (fit, j), point (fit, i)));
}

static DtXY
find_tangent (const Fit *fit, int i, int first, int last)
{
  return dt_xy_normalize (dt_xy_minus (look (fit, i, last), look (fit, i, first)));
}

/* Gives the curve's point at @t, and its derivative there. */
static DtXY
evaluate (const Cubic *cubic, double t, DtXY *velocity)
{
  DtXY middle = dt_xy_mix (cubic->p[1], cubic->p[2], t);
  DtXY left = dt_xy_mix (dt_xy_mix (cubic->p[0], cubic->p[1], t), middle, t);
  DtXY right = dt_xy_mix (middle, dt_xy_mix (cubic->p[2], cubic->p[3], t), t);

  *velocity = dt_xy_step ((DtXY) { 0 }, dt_xy_minus (right, left), 3);
  return dt_xy_mix (left, right, t);
}

/* Finds the lengths of the two handles by least squares. @in and @out both point forward. */
static Cubic
solve (const Fit *fit, int first, int last, DtXY out, DtXY in, double length)
{
  DtXY start = point (fit, first), end = point (fit, last);
  double aa = 0, ab = 0, bb = 0, ar = 0, br = 0, determinant, a, b;

  for (int i = first + 1; i < last; i++)
    {
      double t = fit->times[i - first];
      double wa = 3 * t * (1 - t) * (1 - t), wb = 3 * t * t * (1 - t);
      DtXY rest = dt_xy_minus (point (fit, i), dt_xy_mix (start, end, wb + t * t * t));

      aa += wa * wa;
      ab -= wa * wb * dt_xy_dot (out, in);
      bb += wb * wb;
      ar += wa * dt_xy_dot (out, rest);
      br -= wb * dt_xy_dot (in, rest);
    }

  determinant = aa * bb - ab * ab;
  a = determinant > 1e-9 ? (ar * bb - br * ab) / determinant : 0;
  b = determinant > 1e-9 ? (br * aa - ar * ab) / determinant : 0;

  /* Other handles would make a loop between the points. */
  if (!(a > 0 && b > 0 && a + b < 1.2 * length))
    a = b = length / 3;

  return (Cubic) { { start, dt_xy_step (start, out, a), dt_xy_step (end, in, -b), end } };
}

/* Returns the largest distance of a point from its place on the curve, and moves the places closer
 * to the points for the next round. */
static double
measure (const Fit *fit, const Cubic *cubic, int first, int last, int *worst)
{
  double largest = 0;

  for (int i = first + 1; i < last; i++)
    {
      double *t = &fit->times[i - first];
      DtXY velocity;
      DtXY miss = dt_xy_minus (point (fit, i), evaluate (cubic, *t, &velocity));

      if (dt_xy_length (miss) >= largest)
        {
          largest = dt_xy_length (miss);
          *worst = i;
        }
      *t += dt_xy_dot (miss, velocity) / (dt_xy_dot (velocity, velocity) + 1e-12);
      *t = CLAMP (*t, t[-1], 1);
    }

  return largest;
}

/* Spreads the places as the points are spread along the piece, and returns its length. */
static double
spread_times (const Fit *fit, int first, int last)
{
  double length = fit->times[0] = 0;

  for (int i = first + 1; i <= last; i++)
    fit->times[i - first] = length += dt_xy_distance (point (fit, i), point (fit, i - 1));
  for (int i = first + 1; length > 0 && i <= last; i++)
    fit->times[i - first] /= length;

  return length;
}

static gboolean
append (const Fit *fit, Cubic cubic, GError **error)
{
  dt_array_index (fit->anchors, DtAnchor, fit->anchors->n - 1).after = cubic.p[1];
  return dt_array_append (fit->anchors, &(DtAnchor) { cubic.p[2], cubic.p[3], cubic.p[3] },
                          sizeof (DtAnchor), error);
}

/* NOLINTBEGIN(misc-no-recursion): each call leaves at most seven eighths of the piece. */
static gboolean
fit_piece (const Fit *fit, int first, int last, DtXY out, DtXY in, GError **error)
{
  double length = spread_times (fit, first, last);
  int margin = (last - first) / 8;
  int worst = first + 1;
  DtXY tangent;

  if (last == first + 1)
    out = in = dt_xy_normalize (dt_xy_minus (point (fit, last), point (fit, first)));

  for (int round = 0; round < ROUNDS; round++)
    {
      Cubic cubic = solve (fit, first, last, out, in, length);

      if (measure (fit, &cubic, first, last, &worst) <= fit->tolerance)
        return append (fit, cubic, error);
    }

  worst = CLAMP (worst, first + margin, last - margin);
  tangent = find_tangent (fit, worst, first, last);
  return fit_piece (fit, first, worst, out, tangent, error) &&
         fit_piece (fit, worst, last, tangent, in, error);
}
/* NOLINTEND(misc-no-recursion) */

/* The cosine of the line's turn at a point. */
static double
find_straightness (const Fit *fit, int i)
{
  if (fit->closed)
    return -dt_xy_dot (look (fit, i, i - fit->n / 2), look (fit, i, i + fit->n / 2));

  return i > 0 && i < fit->n - 1 ? -dt_xy_dot (look (fit, i, 0), look (fit, i, fit->n - 1)) : 1;
}

static gboolean
is_corner (const Fit *fit, int i)
{
  double straightness = find_straightness (fit, i);

  return straightness < CORNER_COSINE &&
         straightness < find_straightness (fit, i - 1 + fit->n * (i == 0)) &&
         straightness <= find_straightness (fit, i + 1);
}

/* Fits the pieces between the corners, from the point @first round to the point @end. */
static gboolean
fit_pieces (const Fit *fit, int first, int end, GError **error)
{
  DtXY start = point (fit, first);

  if (!dt_array_append (fit->anchors, &(DtAnchor) { start, start, start }, sizeof (DtAnchor),
                        error))
    return FALSE;

  /* This is a closed line without a corner. */
  if (first == fit->n)
    {
      DtXY tangent = find_tangent (fit, first, first - fit->n / 2, first + fit->n / 2);

      return fit_piece (fit, first, end, tangent, tangent, error);
    }

  for (int i = first + 1; i <= end; i++)
    if (i == end || is_corner (fit, i))
      {
        if (!fit_piece (fit, first, i, look (fit, first, i),
                        dt_xy_minus ((DtXY) { 0 }, look (fit, i, first)), error))
          return FALSE;
        first = i;
      }

  return TRUE;
}

gboolean
dt_curve_fit (const DtXY *points, int n, gboolean closed, double tolerance, DtArray *anchors,
              GError **error)
{
  g_autofree double *times = dt_alloc (n + (gsize) 1, sizeof *times, error);
  Fit fit = { points, n, closed, tolerance, times, anchors };
  gsize start = anchors->n;
  int first = 0;

  /* A closed line starts in a corner if it has one. */
  while (closed && first < n && !is_corner (&fit, first))
    first++;
  if (!times || !fit_pieces (&fit, first, closed ? first + n : n - 1, error))
    return FALSE;

  if (closed)
    {
      anchors->n--;
      dt_array_index (anchors, DtAnchor, start).before =
        dt_array_index (anchors, DtAnchor, anchors->n).before;
    }

  return TRUE;
}
