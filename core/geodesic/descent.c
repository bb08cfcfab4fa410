/* Follows a cheapest path back to its source, from one side of a pixel to the next. Each piece is
 * chosen as the front chose its own, so the path runs in any direction, and has no stairs. */

#include "front.h"

/* A point that is nearer to a corner moves onto it, so that the steps cannot dwindle away. */
#define SNAP 0.01

typedef struct
{
  DtXY at;      /* in the coordinates of the corners */
  double level; /* the total there, by linear interpolation; it falls along the path, to −1 */
  double total; /* of the path that leads through there */
} Stop;

/* Makes the entry through @side the @best stop after @from, if it is better. */
static void
try_side (const DtFront *front, DtPixelSide side, const Stop *from, Stop *best)
{
  int dx = !side.axis, dy = side.axis;
  DtPoint first = { side.pixel.x + side.far * dy, side.pixel.y + side.far * dx };
  double along = side.axis ? from->at.y - first.y : from->at.x - first.x;
  double away = fabs (side.axis ? from->at.x - first.x : from->at.y - first.y);
  double ends[2] = { *dt_front_total (front, first.x, first.y),
                     *dt_front_total (front, first.x + dx, first.y + dy) };
  gboolean is_corner = from->at.x == floor (from->at.x) && from->at.y == floor (from->at.y);
  double t, total, level;

  if (away == 0 || (total = dt_front_enter (front, side, along, away, &t)) == INFINITY)
    return;

  t = t < SNAP ? 0 : t > 1 - SNAP ? 1 : t;
  level = t == 0 || t == 1 ? ends[t == 1] : ends[0] + t * (ends[1] - ends[0]);
  if (!(level < from->level))
    {
      /* The lower end of the side may still lead downhill. */
      t = !(ends[0] >= 0) || (ends[1] >= 0 && ends[1] < ends[0]);
      level = ends[t == 1];
      total = level +
              dt_front_cost (front, side.pixel.x, side.pixel.y) *
                hypot ((t - along) * front->spacing[side.axis], away * front->spacing[!side.axis]);
      if (level > from->level || (level == from->level && is_corner))
        return;
    }

  if (total < best->total)
    *best = (Stop) { { first.x + t * dx, first.y + t * dy }, level, total };
}

static void
try_source (const DtFront *front, DtPoint source, const Stop *from, Stop *best)
{
  DtXY center = { source.x + 0.5, source.y + 0.5 };
  double total =
    dt_front_cost (front, source.x, source.y) * hypot ((center.x - from->at.x) * front->spacing[0],
                                                       (center.y - from->at.y) * front->spacing[1]);

  if (total <= best->total)
    *best = (Stop) { center, -1, total };
}

/* Walks from the @end to the source, and returns the number of points, or 0 if there is no path. If
 * that number is already known as @total, the first @room points from the source are stored. */
static gsize
descend (const DtFront *front, DtPoint end, gsize total, DtXY *points, gsize room)
{
  Stop stop = { { end.x + 0.5, end.y + 0.5 }, INFINITY };

  for (gsize n = 0;; n++)
    {
      Stop next = { .total = INFINITY };

      if (total - 1 - n < room)
        points[total - 1 - n] = (DtXY) { stop.at.x - 0.5, stop.at.y - 0.5 };

      if (stop.level < 0)
        return n + 1;

      /* The stop lies on one pixel, or between two or four. */
      for (int y = (int) ceil (stop.at.y) - 1; y <= stop.at.y; y++)
        for (int x = (int) ceil (stop.at.x) - 1; x <= stop.at.x; x++)
          {
            if (dt_front_cost (front, x, y) == INFINITY)
              continue;

            if (dt_front_is_source (front, x, y))
              try_source (front, (DtPoint) { x, y }, &stop, &next);
            for (int i = 0; i < 4; i++)
              try_side (front, (DtPixelSide) { { x, y }, i / 2, i % 2 }, &stop, &next);
          }

      if (next.total == INFINITY)
        return 0;
      if (n == 0 && next.level < 0)
        return 1;

      stop = next;
    }
}

gsize
dt_front_descend (const DtFront *front, DtPoint end, DtXY *points, gsize room)
{
  gsize total = descend (front, end, 0, NULL, 0);

  return total > 0 && room > 0 ? descend (front, end, total, points, room) : total;
}
