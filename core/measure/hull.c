/* Measures each object's convex hull, which goes through the middles of its pixels' sides.
 *
 * A hull is two chains from top to bottom (Andrew 1979). Their places count half pixels, and the
 * right one is mirrored, so that both are treated as left ones. As in scikit-image, the pixels
 * whose centers lie in the hull are the convex shape, and all figures are those of that shape. */

#include "hull.h"

#include "properties.h"

typedef struct
{
  DtPoint *points;
  int n;
} Chain;

static void
extend (Chain *chain, int x, int y)
{
  DtPoint *last = chain->points + chain->n - 1;

  if (chain->n > 0 && last->y == y && last->x <= x)
    return;

  while (chain->n > 0 &&
         (last->y == y || (chain->n > 1 && (gint64) (last->x - last[-1].x) * (y - last[-1].y) >=
                                             (gint64) (x - last[-1].x) * (last->y - last[-1].y))))
    last = chain->points + --chain->n - 1;

  chain->points[chain->n++] = (DtPoint) { x, y };
}

/* Adds a row's leftmost pixel. */
static void
add_pixel (Chain *chain, int x, int y)
{
  extend (chain, 2 * x, 2 * y - 1);
  extend (chain, 2 * x - 1, 2 * y);
  extend (chain, 2 * x, 2 * y + 1);
}

/* Returns the first pixel of row @y that is not left of the chain. @edge follows the rows down. */
static int
find_first_pixel (const Chain *chain, int *edge, int y)
{
  const DtPoint *top;

  while (chain->points[*edge + 1].y < 2 * y)
    ++*edge;

  top = chain->points + *edge;
  return (int) ceil (
    (top->x + (double) (top[1].x - top->x) * (2 * y - top->y) / (top[1].y - top->y)) / 2);
}

/* Draws the hull of the convex shape, and returns its number of pixels. */
static double
fill_hull (const Chain hull[2], Chain filled[2])
{
  int edges[2] = { 0, 0 };
  double n_pixels = 0;

  for (int y = (hull->points->y + 1) / 2; 2 * y < hull->points[hull->n - 1].y; y++)
    {
      int left = find_first_pixel (&hull[0], &edges[0], y);
      int right = -find_first_pixel (&hull[1], &edges[1], y);

      if (left > right)
        continue;

      n_pixels += right - left + 1;
      add_pixel (&filled[0], left, y);
      add_pixel (&filled[1], -right, y);
    }

  return n_pixels;
}

/* The corners go down the left chain and up the right one. */
static DtXY
get_corner (const DtDomain *domain, const Chain hull[2], int i)
{
  DtPoint at = i < hull->n ? hull->points[i] : hull[1].points[hull[0].n + hull[1].n - 1 - i];

  return (DtXY) { (i < hull->n ? at.x : -at.x) * domain->size_x / 2, at.y * domain->size_y / 2 };
}

/* The hull is narrowest across one of its edges. */
static void
measure_calipers (const DtDomain *domain, const Chain hull[2], double *longest, double *narrowest)
{
  int n = hull[0].n + hull[1].n;
  double square = 0, least = INFINITY;

  for (int i = 0; i < n; i++)
    {
      DtXY from = get_corner (domain, hull, i), to = get_corner (domain, hull, (i + 1) % n);
      double x = to.x - from.x, y = to.y - from.y, farthest = 0;

      for (int j = 0; j < n; j++)
        {
          DtXY at = get_corner (domain, hull, j);

          at = (DtXY) { at.x - from.x, at.y - from.y };
          square = MAX (square, at.x * at.x + at.y * at.y);
          farthest = MAX (farthest, fabs (at.x * y - at.y * x));
        }
      if (farthest > 0)
        least = MIN (least, farthest / sqrt (x * x + y * y));
    }

  *longest = sqrt (square) * domain->unit;
  *narrowest = least * domain->unit;
}

gboolean
dt_measure_hulls (DtMeasures *self, const DtControl *control, GError **error)
{
  const DtDomain *domain = &self->list.domain;
  DtControl listing = dt_control_part (control, 0, 0.5);
  gsize size = 2 * domain->height + 2;
  g_autofree DtPoint *room = dt_alloc (4 * size, sizeof *room, error);
  g_auto (DtBorders) borders = { 0 };

  if (!room || !dt_borders_init (&borders, &self->list, FALSE, &listing, error))
    return FALSE;

  for (guint32 i = 0; i < self->list.count; i++)
    {
      const DtTreePoint *points = borders.tree.points.items;
      Chain hull[2] = { { room + 1 }, { room + 1 + size } };
      Chain filled[2] = { { room + 1 + 2 * size }, { room + 1 + 3 * size } };

      for (gsize first = borders.starts[i + 1], end = borders.starts[i + 2], k = first; k < end;
           k++)
        {
          if (k == first || points[k - 1].at[1] != points[k].at[1])
            add_pixel (&hull[0], (int) points[k].at[0], (int) points[k].at[1]);
          if (k + 1 == end || points[k + 1].at[1] != points[k].at[1])
            add_pixel (&hull[1], (int) -points[k].at[0], (int) points[k].at[1]);
        }

      self->of[DT_MEASURE_SOLIDITY][i] =
        self->of[DT_MEASURE_AREA][i] / dt_domain_get_area (domain, fill_hull (hull, filled));
      measure_calipers (domain, filled, &self->of[DT_MEASURE_FERET_MAX][i],
                        &self->of[DT_MEASURE_FERET_MIN][i]);
      if (i % 256 == 0 && !dt_control_report (control, 0.5 + 0.5 * i / self->list.count, error))
        return FALSE;
    }

  return TRUE;
}
