/* Moves one of the beams of beams.c forward by one row or column of pixels.
 *
 * Walls in that line cut the beam into pieces, and their corners are queued as the starts of new
 * beams. Each pixel in a piece takes the length of the beam's path, if that is its shortest so far.
 * A piece is “beaten”, and ends, where its pixels already have clearly shorter paths. */

#include "light.h"

/* A beam at the distance r from its root goes on at a pixel where it is at most SLACK / r too long.
 * One pixel to the side of a beam, its path is longer than its neighbor's by 0.5 / r. */
#define SLACK 1.0

/* This absorbs rounding errors. A beam's edge that does not hit a pixel's center exactly misses it
 * by more than this. */
#define HAIR 1e-7

/* These turn a position of at least −8 half pixels into the pixel at or before it, or after it. */
static inline int
pixel_before (double position)
{
  return (int) (position / 2 + 4 + HAIR) - 4;
}

static inline int
pixel_after (double position)
{
  return (int) (position / 2 + 5 - HAIR) - 4;
}

gboolean
dt_light_touch_corner (Light *light, const DtBeam *beam, const Line *line, int pixel, int side,
                       int ahead, GError **error)
{
  int axis = beam->axis;
  int next_line = line->number + ahead * beam->sign;
  const float *next;
  DtBeam corner = { .origin = beam->origin, .parent = { beam->root[0], beam->root[1] } };

  if (light->is_trial || (guint) next_line >= (guint) light->size[axis] ||
      (guint) (pixel + side) >= (guint) light->size[!axis])
    return TRUE;

  next = light->terrain->distance + next_line * light->stride[axis];
  corner.root[axis] = line->number + next_line;
  corner.root[!axis] = 2 * pixel + side;
  if ((dt_is_closed (next[pixel * line->step]) && !light->terrain->travel.diagonal) ||
      dt_is_closed (next[(pixel + side) * line->step]) ||
      has_turned (light, get_place (light, corner.root) / 2))
    return TRUE;

  corner.key = corner.base =
    beam->base + measure (light, axis, beam->depth + ahead, corner.root[!axis] - line->center);
  return dt_beam_queue_add (&light->queue, &corner, error);
}

/* Keeps the rays from @low to @high that pass within a pixel of those from @first to @last. */
static inline void
keep_piece (const DtBeam *beam, const Line *line, int first, int last, double low, double high,
            Pieces *pieces)
{
  int from = 2 * first - 2 - line->center;
  int to = 2 * last + 2 - line->center;

  if (from > low * beam->depth)
    low = MAX (low, (double) from / beam->depth);
  if (to < high * beam->depth)
    high = MIN (high, (double) to / beam->depth);

  if (low < high)
    {
      pieces->slopes[pieces->n].low = low;
      pieces->slopes[pieces->n++].high = high;
    }
}

/* Lights the pixels between the slopes @low and @high, in the open run from @first to @last. Keeps
 * the parts of the beam that are not beaten there. */
static inline void
light_run (Light *light, const DtBeam *beam, const Line *line, int first, int last, double low,
           double high, Pieces *pieces)
{
  DtTerrain *terrain = light->terrain;
  double from = line->center + low * beam->depth;
  double to = line->center + high * beam->depth;
  int first_lit = pixel_after (from);
  int last_lit = pixel_before (to);
  int first_seen = pixel_before (from);
  int last_seen = pixel_after (to);
  double along = beam->depth * light->half[beam->axis];
  double width = 2 * light->half[!beam->axis];
  double slack = width * MIN (SLACK * width / along, 1);
  double base = beam->base;
  double middle = line->center * 0.5;
  DtPlace place = terrain->ways ? get_place (light, beam->root) : 0;
  int first_alive = -1;
  int last_alive = -1;

  for (int i = MAX (first_seen, first), end = MIN (last_seen, last); i <= end; i++)
    {
      gsize index = line->start + i * line->step;
      double across = (i - middle) * width;
      float length = (float) (base + sqrt (along * along + across * across));
      float held = terrain->distance[index];

      if (length <= held && i >= first_lit && i <= last_lit &&
          (length < held || (terrain->origins && beam->origin < terrain->origins[index])))
        {
          terrain->n_reached += held == INFINITY;
          terrain->distance[index] = length;
          if (terrain->origins)
            terrain->origins[index] = beam->origin;
          if (terrain->ways)
            terrain->ways->to_pixel[index] = place;
        }

      /* Between a center and a wall there is no other center to judge by. But over that half pixel
       * one path cannot gain more than a pixel on another. */
      if (length > held)
        {
          gboolean by_wall = (i == first && first_seen < i) || (i == last && last_seen > i);

          if (length > held * (1 + 2.0 * FLT_EPSILON) + (by_wall ? width : slack))
            continue;
        }

      if (first_alive >= 0 && i > last_alive + 2)
        {
          keep_piece (beam, line, first_alive, last_alive, low, high, pieces);
          first_alive = -1;
        }
      first_alive = first_alive < 0 ? i : first_alive;
      last_alive = i;
    }

  if (first_alive >= 0)
    keep_piece (beam, line, first_alive, last_alive, low, high, pieces);
}

/* Returns the slope of the last ray that passes a wall on its @side (±1), whose @edge lies that far
 * across from the root. @ahead says at which end of the line the ray touches it. */
static inline double
find_shadow (const DtBeam *beam, int edge, int side, int *ahead)
{
  *ahead = edge * side >= 0 ? 1 : -1;
  return beam->depth + *ahead == 0 ? edge * INFINITY : (double) edge / (beam->depth + *ahead);
}

gboolean
dt_light_cross_line (Light *light, const DtBeam *beam, Pieces *pieces, GError **error)
{
  int axis = beam->axis;
  int number = (beam->root[axis] + beam->sign * beam->depth) / 2;
  Line line = { number, number * light->stride[axis], light->stride[!axis], beam->root[!axis] };
  int first = pixel_before (line.center + beam->low * beam->depth - fabs (beam->low));
  int last = pixel_after (line.center + beam->high * beam->depth + fabs (beam->high));
  int end = MIN (last, light->size[!axis] - 1);
  const float *distance;

  pieces->n = 0;
  if ((guint) number >= (guint) light->size[axis])
    return TRUE;

  distance = light->terrain->distance + line.start;
  light->work += last - first + 1;
  for (int i = MAX (first, 0); i <= end; i++)
    {
      int start = i;
      int ahead[2] = { 0 };
      double low = -INFINITY;
      double high = INFINITY;

      while (i <= end && !dt_is_closed (distance[i * line.step]))
        i++;
      if (i == start)
        continue;

      if (start > first)
        low = find_shadow (beam, 2 * start - 1 - line.center, -1, &ahead[0]);
      if (i <= last)
        high = find_shadow (beam, 2 * i - 1 - line.center, 1, &ahead[1]);

      /* A single ray is dropped. It runs between two walls, or else along the edge of a beam. */
      if (MAX (low, beam->low) >= MIN (high, beam->high))
        continue;

      if ((low >= beam->low &&
           !dt_light_touch_corner (light, beam, &line, start, -1, ahead[0], error)) ||
          (high <= beam->high &&
           !dt_light_touch_corner (light, beam, &line, i - 1, 1, ahead[1], error)))
        return FALSE;

      light_run (light, beam, &line, start, i - 1, MAX (low, beam->low), MIN (high, beam->high),
                 pieces);
    }

  return TRUE;
}
