#include "smoothing.h"

#include "core/contour/xy.h"

/* This is a Gaussian with a deviation of 2.5 points, from its middle outward. */
static const double WEIGHTS[] = { 0.1612, 0.1487, 0.1170, 0.0784, 0.0448, 0.0218, 0.0087 };

#define BLUR_REACH ((int) G_N_ELEMENTS (WEIGHTS) - 1)

/* A loop that is no longer than the blur would shrink to a point, and so is left as it is. */
#define LEAST_LOOP (2 * BLUR_REACH + 2)

/* Smoothing moves no point by more than this many pixels, so that corners stay. */
#define MAX_SHIFT 0.75

/* The direction at a point is taken from the points this far before and after it. */
#define TANGENT_REACH 4

/* An edge is looked for in steps of this many pixels, up to this many pixels beyond the radius. */
#define EDGE_STEP 0.5
#define EDGE_RANGE 2

static inline DtXY
turn_about (DtXY end, DtXY point)
{
  return (DtXY) { 2 * end.x - point.x, 2 * end.y - point.y };
}

/* An open stroke is continued by turning it about its end, so that blurring keeps the end. */
static inline DtXY
get_point (const DtTrack *stroke, const DtXY *points, int i)
{
  int last = stroke->n - 1, end = i < 0 ? 0 : last;

  if (i >= 0 && i <= last)
    return points[i];
  if (stroke->closed)
    return points[dt_wrap (i, stroke->n)];

  return turn_about (points[end], get_point (stroke, points, 2 * end - i));
}

static void
blur (const DtTrack *stroke, const DtXY *from, DtXY *to)
{
  for (int i = 0; i < stroke->n; i++)
    {
      to[i] = (DtXY) { WEIGHTS[0] * from[i].x, WEIGHTS[0] * from[i].y };
      for (int k = 1; k <= BLUR_REACH; k++)
        {
          DtXY before = get_point (stroke, from, i - k), after = get_point (stroke, from, i + k);

          to[i].x += WEIGHTS[k] * (before.x + after.x);
          to[i].y += WEIGHTS[k] * (before.y + after.y);
        }
    }
}

/* Writes the shift from each point to its smooth place. Blurring pulls a curve inward. Blurring
 * again shows by how much, and that is given back. There must be room for as many @shifts again. */
static void
find_shifts (const DtTrack *stroke, DtXY *shifts)
{
  DtXY *once = shifts + stroke->n;

  blur (stroke, stroke->points, once);
  blur (stroke, once, shifts);
  for (int i = 0; i < stroke->n; i++)
    shifts[i] = (DtXY) { 2 * once[i].x - shifts[i].x - stroke->points[i].x,
                         2 * once[i].y - shifts[i].y - stroke->points[i].y };
}

void
dt_track_smooth (DtTrack *stroke, DtXY *spare)
{
  int margin = !stroke->closed;

  if (stroke->n < (stroke->closed ? LEAST_LOOP : 3))
    return;

  find_shifts (stroke, spare);
  for (int i = margin; i < stroke->n - margin; i++)
    stroke->points[i] = dt_xy_step (stroke->points[i], spare[i],
                                    MAX_SHIFT / MAX (dt_xy_length (spare[i]), MAX_SHIFT));
}

/* Returns how much of the four pixels around a place has this @label, from 0 to 1. */
static double
sample (const DtDomain *domain, guint32 label, double x, double y)
{
  int left = (int) floor (x), top = (int) floor (y);
  double sum = 0;

  for (int j = 0; j < 2; j++)
    for (int i = 0; i < 2; i++)
      if (dt_domain_label (domain, left + i, top + j) == label)
        sum += (1 - fabs (left + i - x)) * (1 - fabs (top + j - y));

  return sum;
}

/* Returns how many times @across it is from a pixel to its object's edge, or NaN if the edge is not
 * about @expected that far. */
static double
find_edge (const DtDomain *domain, DtXY from, DtXY across, double expected)
{
  guint32 label = dt_domain_label (domain, (int) from.x, (int) from.y);
  double start = fmax (0, expected - EDGE_RANGE), before = 0;

  for (int i = 0; i * EDGE_STEP <= 2 * EDGE_RANGE; i++)
    {
      double far = start + i * EDGE_STEP;
      double inside = sample (domain, label, from.x + far * across.x, from.y + far * across.y);

      if (inside < 0.5)
        return i == 0 ? NAN : far - EDGE_STEP * (0.5 - inside) / (before - inside);
      before = inside;
    }

  return NAN;
}

static DtXY
center_point (const DtTrack *stroke, const DtThinning *thinning, int i)
{
  const DtDomain *domain = thinning->domain;
  DtXY at = stroke->points[i];
  DtXY before = get_point (stroke, stroke->points, i - TANGENT_REACH);
  DtXY after = get_point (stroke, stroke->points, i + TANGENT_REACH);

  /* This is at right angles to the stroke in true lengths, and is then made one pixel long. */
  DtXY across = { (after.y - before.y) * domain->size_y / domain->size_x,
                  (before.x - after.x) * domain->size_x / domain->size_y };
  double expected, shift;

  if (dt_xy_length (across) == 0)
    return at;

  across = dt_xy_normalize (across);
  expected = thinning->radius[(gsize) at.y * domain->width + (gsize) at.x] /
             dt_xy_length (dt_domain_scale (domain, across));
  shift = (find_edge (domain, at, across, expected) -
           find_edge (domain, at, (DtXY) { -across.x, -across.y }, expected)) /
          2;
  return fabs (shift) <= 1 ? dt_xy_step (at, across, shift) : at;
}

void
dt_track_center (DtTrack *stroke, const DtThinning *thinning, DtXY *spare)
{
  int first = stroke->joined[0], end = stroke->n - stroke->joined[1];

  if (stroke->n < 2)
    return;

  for (int i = first; i < end; i++)
    spare[i] = center_point (stroke, thinning, i);
  for (int i = first; i < end; i++)
    stroke->points[i] = spare[i];
}
