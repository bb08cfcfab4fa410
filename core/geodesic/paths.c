/* Follows a path back to its source. */

#include "terrain.h"

#include "core/contour/xy.h"

DtWays *
dt_ways_new (int width, int height, gboolean has_corners, GError **error)
{
  g_autoptr (DtWays) ways = g_new0 (DtWays, 1);
  gsize n = (gsize) width * height;

  ways->width = width;
  ways->height = height;
  if (!(ways->to_pixel = dt_alloc (n, sizeof (DtPlace), error)) ||
      (has_corners && !(ways->to_corner = dt_alloc (n, sizeof (DtPlace), error))))
    return NULL;

  for (gsize i = 0; i < n; i++)
    ways->to_pixel[i] = DT_NO_PLACE;

  return g_steal_pointer (&ways);
}

void
dt_ways_free (DtWays *ways)
{
  if (!ways)
    return;

  g_free (ways->to_pixel);
  g_free (ways->to_corner);
  g_free (ways->front.totals);
  g_free (ways->front.sources);
  g_free (ways);
}

gboolean
dt_ways_are_curves (const DtWays *ways)
{
  return ways->front.totals != NULL;
}

static DtPlace
go_back (const DtWays *ways, DtPlace place)
{
  return (place % 2 ? ways->to_corner : ways->to_pixel)[place / 2];
}

static DtXY
locate (const DtWays *ways, DtPlace place)
{
  guint32 row = place / 2 / ways->width;
  double shift = place % 2 * 0.5;

  return (DtXY) { place / 2 % ways->width + shift, row + shift };
}

static gboolean
is_bend (DtXY a, DtXY b, DtXY c)
{
  DtXY in = dt_xy_minus (b, a), out = dt_xy_minus (c, b);

  return dt_xy_cross (in, out) != 0 || dt_xy_dot (in, out) < 0;
}

/* Counts the points. Those whose number from the source is below @room are stored, given that there
 * are @total. */
static gsize
walk (const DtWays *ways, DtPlace place, gsize total, DtXY *points, gsize room)
{
  DtXY last = { 0 };

  for (gsize n = 0;;)
    {
      DtPlace before = go_back (ways, place);
      DtXY at = locate (ways, place);

      if (n == 0 || before == place || is_bend (last, at, locate (ways, before)))
        {
          last = at;
          if (total - ++n < room)
            points[total - n] = at;
        }
      if (before == place)
        return n;

      place = before;
    }
}

gsize
dt_ways_follow (const DtWays *ways, DtPoint end, DtXY *points, gsize room)
{
  DtPlace place;
  gsize total;

  g_return_val_if_fail (ways && (points || room == 0), 0);

  if (dt_ways_are_curves (ways))
    return dt_front_descend (&ways->front, end, points, room);
  if ((guint) end.x >= (guint) ways->width || (guint) end.y >= (guint) ways->height)
    return 0;

  place = 2 * ((DtPlace) end.y * ways->width + end.x);
  if (go_back (ways, place) == DT_NO_PLACE)
    return 0;

  total = walk (ways, place, 0, NULL, 0);
  return room > 0 ? walk (ways, place, total, points, room) : total;
}
