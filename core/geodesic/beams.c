/* Finds Euclidean paths by ordered propagation of beams of light.
 *
 * A shortest path is straight except at the corners of walls. So each source shines in all
 * directions, and the walls cut its beams. A corner that casts a shadow becomes the root of new
 * beams, which light just that shadow. A pixel's distance is then the path to the root of a beam
 * that lights it, plus a straight line. Beams and corners are handled nearest first, so the first
 * path that is taken to a corner is its shortest.
 *
 * A beam ends where other paths are shorter. That is judged at the pixels' centers, with some
 * slack, and is the only step that is not exact. Slopes are quotients of whole numbers below 2²¹,
 * which doubles compare without fault. */

#include "light.h"

/* A beam moves at most this many lines in one turn. More would save work in the queue, but light
 * more pixels that a nearer beam takes later. */
#define LINES_PER_TURN 16

/* Before the run, all seeds shine this many lines far on trial. Where seeds are dense, most beams
 * are then beaten in their first turn, and never take up room in the queue. */
#define TRIAL_LINES 4

static gboolean
queue_piece (Light *light, DtBeam beam, double low, double high, GError **error)
{
  int near = beam.depth - 1;

  beam.low = low;
  beam.high = high;
  beam.key = beam.base + measure (light, beam.axis, near, near * CLAMP (0, low, high));
  return dt_beam_queue_add (&light->queue, &beam, error);
}

/* Moves a beam for one turn, or until it falls apart, and queues what is left of it. */
static gboolean
advance (Light *light, DtBeam *beam, int n_lines, GError **error)
{
  Pieces pieces;

  do
    {
      if (!dt_light_cross_line (light, beam, &pieces, error))
        return FALSE;

      beam->depth += 2;
      if (pieces.n != 1)
        break;

      beam->low = pieces.slopes[0].low;
      beam->high = pieces.slopes[0].high;
    }
  while (--n_lines > 0 && (beam->high - beam->low) * beam->depth < 2 * WIDEST_BEAM);

  for (int i = 0; i < pieces.n && !light->is_trial; i++)
    {
      double low = pieces.slopes[i].low;
      double high = pieces.slopes[i].high;

      if ((high - low) * beam->depth >= 2 * WIDEST_BEAM)
        {
          double middle = rint ((low + high) / 2 * beam->depth) / beam->depth;

          if (!queue_piece (light, *beam, low, middle, error))
            return FALSE;
          low = middle;
        }
      if (!queue_piece (light, *beam, low, high, error))
        return FALSE;
    }

  return TRUE;
}

/* Starts a beam from the root of @from, between two slopes in any order. */
static gboolean
shine (Light *light, const DtBeam *from, int axis, int sign, double one, double other,
       GError **error)
{
  DtBeam beam = *from;

  beam.axis = axis;
  beam.sign = sign;
  beam.depth = 2 - beam.root[axis] % 2;
  beam.low = MIN (one, other);
  beam.high = MAX (one, other);

  return advance (light, &beam, light->is_trial ? TRIAL_LINES : LINES_PER_TURN / 2, error);
}

/* Lights the shadow of a corner. It lies between the path's direction and the side of the wall.
 * Between two walls, it is all of the quadrant beyond them. */
static gboolean
turn_corner (Light *light, const DtBeam *corner, GError **error)
{
  const DtTerrain *terrain = light->terrain;
  gsize pixel = get_place (light, corner->root) / 2;
  double longest = corner->base * (1 - 2.0 * FLT_EPSILON) - measure (light, 0, 1, 1);
  int heading[2] = { corner->root[0] - corner->parent[0], corner->root[1] - corner->parent[1] };
  int wall[2] = { 0 };
  int n_walls = 0;
  int axis;
  int side;
  double along;
  double across;

  if (has_turned (light, pixel))
    return TRUE;

  light->turned[pixel / 8] |= 1 << pixel % 8;
  for (int i = 0; i < 4; i++)
    {
      float held = terrain->distance[pixel + i % 2 + i / 2 * light->stride[1]];

      if (dt_is_closed (held))
        {
          wall[0] = i % 2 ? 1 : -1;
          wall[1] = i / 2 ? 1 : -1;
          n_walls++;
        }
      else if (held < longest)
        return TRUE; /* a shorter path meets the corner head-on, and does not bend there */
    }

  if (terrain->ways)
    terrain->ways->to_corner[pixel] = get_place (light, corner->parent);

  if (n_walls == 2)
    {
      side = heading[0] * wall[0] > heading[1] * wall[1] ? 1 : -1;
      return shine (light, corner, 0, side * wall[0], 0, -side * wall[1], error) &&
             shine (light, corner, 1, -side * wall[1], 0, side * wall[0], error);
    }

  axis = heading[1] * wall[1] < 0 ? 0 : 1;
  side = -wall[!axis];
  along = ABS (heading[axis]);
  across = ABS (heading[!axis]);
  if (across <= along)
    return shine (light, corner, axis, wall[axis], 0, side * across / along, error);

  return shine (light, corner, axis, wall[axis], 0, side, error) &&
         shine (light, corner, !axis, side, wall[axis] * along / across, wall[axis], error);
}

/* A seed does not shine toward a neighbor that is a seed too, since that one is nearer to all that
 * lies behind it. Toward a wall, it can only touch the wall's two near corners. */
static gboolean
start_seed (int x, int y, gpointer data, GError **error)
{
  Light *light = data;
  const DtTerrain *terrain = light->terrain;
  gsize index = dt_terrain_index (terrain, x, y);
  int at[2] = { x, y };
  DtBeam seed = { .base = fabsf (terrain->distance[index]),
                  .root = { 2 * x, 2 * y },
                  .origin = terrain->origins ? terrain->origins[index] : 0,
                  .sign = 1 };

  for (int i = 0; i < 4; i++)
    {
      int axis = i / 2;
      int sign = i % 2 ? 1 : -1;
      Line own = { at[!axis], 0, light->stride[axis], seed.root[axis] };
      float next;

      if ((guint) (at[axis] + sign) >= (guint) light->size[axis])
        continue;

      next = terrain->distance[index + sign * light->stride[axis]];
      seed.axis = !axis;
      if (next > 0 && !shine (light, &seed, axis, sign, -1, 1, error))
        return FALSE;
      if (dt_is_closed (next) && !dt_is_closed (terrain->distance[index]) &&
          !(dt_light_touch_corner (light, &seed, &own, at[axis], sign, -1, error) &&
            dt_light_touch_corner (light, &seed, &own, at[axis], sign, 1, error)))
        return FALSE;
    }

  return TRUE;
}

static gboolean
run_queue (Light *light, GError **error)
{
  DtBeam beam;

  while (dt_beam_queue_take (&light->queue, &beam))
    {
      if (!(beam.depth == 0 ? turn_corner (light, &beam, error)
                            : advance (light, &beam, MIN (beam.depth, LINES_PER_TURN), error)))
        return FALSE;

      if (light->work >= DT_TERRAIN_WORK_PER_REPORT)
        {
          light->work = 0;
          if (!dt_terrain_report (light->terrain, error))
            return FALSE;
        }
    }

  return TRUE;
}

gboolean
dt_spread_beams (DtTerrain *terrain, double spacing_x, double spacing_y, GError **error)
{
  g_autofree guint8 *turned = dt_alloc_zeroed (dt_terrain_area (terrain) / 8 + 1, 1, error);
  Light light = { terrain,
                  { spacing_x / 2, spacing_y / 2 },
                  { terrain->width, terrain->height },
                  { 1, terrain->width },
                  turned,
                  .is_trial = TRUE };
  gboolean success = turned && dt_terrain_for_seeds (terrain, start_seed, &light, error);

  light.is_trial = FALSE;
  success = success && dt_terrain_for_seeds (terrain, start_seed, &light, error) &&
            run_queue (&light, error);

  dt_beam_queue_clear (&light.queue);
  return success;
}
