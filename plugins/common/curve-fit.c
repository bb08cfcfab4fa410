#include "curve-fit.h"

#include <math.h>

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
  GArray *anchors;
} Fit;

typedef struct
{
  DtXY p[4];
} Cubic;

static DtXY
minus (DtXY a, DtXY b)
{
  return (DtXY) { a.x - b.x, a.y - b.y };
}

static DtXY
step (DtXY from, DtXY direction, double length)
{
  return (DtXY) { from.x + length * direction.x, from.y + length * direction.y };
}

static DtXY
mix (DtXY a, DtXY b, double t)
{
  return step (a, minus (b, a), t);
}

static double
dot (DtXY a, DtXY b)
{
  return a.x * b.x + a.y * b.y;
}

static double
length_of (DtXY vector)
{
  return sqrt (dot (vector, vector));
}

static DtXY
normalize (DtXY vector)
{
  double length = length_of (vector);

  return length > 0 ? (DtXY) { vector.x / length, vector.y / length } : vector;
}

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

  while (j != limit && length_of (minus (point (fit, j), point (fit, i))) < REACH)
    j += limit > i ? 1 : -1;

  return normalize (minus (point (fit, j), point (fit, i)));
}

static DtXY
find_tangent (const Fit *fit, int i, int first, int last)
{
  return normalize (minus (look (fit, i, last), look (fit, i, first)));
}

/* Gives the curve's point at @t, and its derivative there. */
static DtXY
evaluate (const Cubic *cubic, double t, DtXY *velocity)
{
  DtXY middle = mix (cubic->p[1], cubic->p[2], t);
  DtXY left = mix (mix (cubic->p[0], cubic->p[1], t), middle, t);
  DtXY right = mix (middle, mix (cubic->p[2], cubic->p[3], t), t);

  *velocity = step ((DtXY) { 0 }, minus (right, left), 3);
  return mix (left, right, t);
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
      DtXY rest = minus (point (fit, i), mix (start, end, wb + t * t * t));

      aa += wa * wa;
      ab -= wa * wb * dot (out, in);
      bb += wb * wb;
      ar += wa * dot (out, rest);
      br -= wb * dot (in, rest);
    }

  determinant = aa * bb - ab * ab;
  a = determinant > 1e-9 ? (ar * bb - br * ab) / determinant : 0;
  b = determinant > 1e-9 ? (br * aa - ar * ab) / determinant : 0;

  /* Other handles would make a loop between the points. */
  if (!(a > 0 && b > 0 && a + b < 1.2 * length))
    a = b = length / 3;

  return (Cubic) { { start, step (start, out, a), step (end, in, -b), end } };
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
      DtXY miss = minus (point (fit, i), evaluate (cubic, *t, &velocity));

      if (length_of (miss) >= largest)
        {
          largest = length_of (miss);
          *worst = i;
        }
      *t += dot (miss, velocity) / (dot (velocity, velocity) + 1e-12);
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
    fit->times[i - first] = length += length_of (minus (point (fit, i), point (fit, i - 1)));
  for (int i = first + 1; length > 0 && i <= last; i++)
    fit->times[i - first] /= length;

  return length;
}

static void
append (const Fit *fit, Cubic cubic)
{
  g_array_index (fit->anchors, DtAnchor, fit->anchors->len - 1).after = cubic.p[1];
  g_array_append_vals (fit->anchors, &(DtAnchor) { cubic.p[2], cubic.p[3], cubic.p[3] }, 1);
}

/* NOLINTBEGIN(misc-no-recursion): each call leaves at most seven eighths of the piece. */
static void
fit_piece (const Fit *fit, int first, int last, DtXY out, DtXY in)
{
  double length = spread_times (fit, first, last);
  int margin = (last - first) / 8;
  int worst = first + 1;
  DtXY tangent;

  if (last == first + 1)
    out = in = normalize (minus (point (fit, last), point (fit, first)));

  for (int round = 0; round < ROUNDS; round++)
    {
      Cubic cubic = solve (fit, first, last, out, in, length);

      if (measure (fit, &cubic, first, last, &worst) <= fit->tolerance)
        {
          append (fit, cubic);
          return;
        }
    }

  worst = CLAMP (worst, first + margin, last - margin);
  tangent = find_tangent (fit, worst, first, last);
  fit_piece (fit, first, worst, out, tangent);
  fit_piece (fit, worst, last, tangent, in);
}
/* NOLINTEND(misc-no-recursion) */

/* The cosine of the line's turn at a point. */
static double
find_straightness (const Fit *fit, int i)
{
  if (fit->closed)
    return -dot (look (fit, i, i - fit->n / 2), look (fit, i, i + fit->n / 2));

  return i > 0 && i < fit->n - 1 ? -dot (look (fit, i, 0), look (fit, i, fit->n - 1)) : 1;
}

static gboolean
is_corner (const Fit *fit, int i)
{
  double straightness = find_straightness (fit, i);

  return straightness < CORNER_COSINE &&
         straightness < find_straightness (fit, i - 1 + fit->n * (i == 0)) &&
         straightness <= find_straightness (fit, i + 1);
}

GArray *
dt_curve_fit (const DtXY *points, int n, gboolean closed, double tolerance)
{
  g_autofree double *times = g_new (double, n + 1);
  Fit fit = { points, n, closed, tolerance, times, g_array_new (FALSE, FALSE, sizeof (DtAnchor)) };
  int first = 0, end;

  /* A closed line starts in a corner if it has one. */
  while (closed && first < n && !is_corner (&fit, first))
    first++;
  end = closed ? first + n : n - 1;

  g_array_append_vals (
    fit.anchors, &(DtAnchor) { point (&fit, first), point (&fit, first), point (&fit, first) }, 1);
  if (first == n)
    {
      DtXY tangent = find_tangent (&fit, first, first - n / 2, first + n / 2);

      fit_piece (&fit, first, end, tangent, tangent);
      first = end;
    }

  for (int i = first + 1; i <= end; i++)
    if (i == end || is_corner (&fit, i))
      {
        fit_piece (&fit, first, i, look (&fit, first, i),
                   minus ((DtXY) { 0 }, look (&fit, i, first)));
        first = i;
      }

  if (closed)
    {
      DtAnchor *anchors = &g_array_index (fit.anchors, DtAnchor, 0);

      anchors[0].before = anchors[fit.anchors->len - 1].before;
      g_array_set_size (fit.anchors, fit.anchors->len - 1);
    }

  return fit.anchors;
}
