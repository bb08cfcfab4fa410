/* Finds Euclidean ways by ordered propagation of beams of light.
 *
 * A shortest way is straight except at the corners of walls. So each source shines in all
 * directions, and the walls cut its beams. A corner that casts a shadow becomes the root of new
 * beams, which light just that shadow. A pixel's distance is then the way to the root of a beam
 * that lights it, plus a straight line. Beams and corners are handled nearest first, so the first
 * way that is taken to a corner is its shortest.
 *
 * A beam ends where other ways are shorter. That is judged at the pixels' centers, with some slack,
 * and is the only step that is not exact. Slopes are quotients of whole numbers below 2²¹, which
 * doubles compare without fault. */

#include "beam-queue.h"

/* A beam moves at most this many lines in one turn, and is split once it is this many pixels wide.
 * Larger numbers save work in the queue, but light more pixels that a nearer beam takes later. */
#define LINES_PER_TURN 16
#define WIDEST_BEAM 32

/* Walls and beaten pixels can cut a beam into at most this many pieces in one line. */
#define MAX_PIECES (WIDEST_BEAM + 8)

/* A beam at the distance r from its root goes on at a pixel where it is at most SLACK / r too long.
 * One pixel to the side of a beam, its way is longer than its neighbor's by 0.5 / r. */
#define SLACK 1.0

/* This is less than any slope's product with a depth can differ from a whole number. */
#define HAIR 1e-7

typedef struct
{
  DtField *field;
  double half[2]; /* half a pixel's width and height */
  int size[2];
  gsize stride[2];
  guint8 *turned; /* a bit for each pixel, set once its corner has been taken */
  DtBeamQueue queue;
  gsize n_reached;
  gsize work;
} Light;

/* The pixels that a beam crosses next. */
typedef struct
{
  int number;  /* the line's coordinate along the beam's axis */
  gsize start; /* the index of its pixel 0 */
  gsize step;  /* from one of its pixels to the next */
  int center;  /* the root's position across the beam */
} Line;

typedef struct
{
  int n;
  struct
  {
    double low;
    double high;
  } slopes[MAX_PIECES];
} Pieces;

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

static inline double
measure (const Light *light, int axis, double along, double across)
{
  along *= light->half[axis];
  across *= light->half[!axis];
  return sqrt (along * along + across * across);
}

static inline DtPlace
get_place (const Light *light, const int at[2])
{
  return 2 * (DtPlace) dt_field_index (light->field, at[0] / 2, at[1] / 2) + at[0] % 2;
}

static inline gboolean
has_turned (const Light *light, gsize pixel)
{
  return light->turned[pixel / 8] >> pixel % 8 & 1;
}

/* The beam touches a wall's corner. That lies on the @side (±1) of the open @pixel, and at the end
 * of the line that is @ahead (±1). It is queued if the three other pixels around it are open. */
static gboolean
touch_corner (Light *light, const DtBeam *beam, const Line *line, int pixel, int side, int ahead,
              GError **error)
{
  int axis = beam->axis;
  int next_line = line->number + ahead * beam->sign;
  const float *next;
  DtBeam corner = { .origin = beam->origin, .parent = { beam->root[0], beam->root[1] } };

  if ((guint) next_line >= (guint) light->size[axis] ||
      (guint) (pixel + side) >= (guint) light->size[!axis])
    return TRUE;

  next = light->field->distance + next_line * light->stride[axis];
  corner.root[axis] = line->number + next_line;
  corner.root[!axis] = 2 * pixel + side;
  if (dt_is_closed (next[pixel * line->step]) || dt_is_closed (next[(pixel + side) * line->step]) ||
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
  const DtField *field = light->field;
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
  DtPlace place = field->ways ? get_place (light, beam->root) : 0;
  int first_alive = -1;
  int last_alive = -1;

  for (int i = MAX (first_seen, first), end = MIN (last_seen, last); i <= end; i++)
    {
      gsize index = line->start + i * line->step;
      double across = (i - middle) * width;
      float length = (float) (base + sqrt (along * along + across * across));
      float held = field->distance[index];

      if (length <= held && i >= first_lit && i <= last_lit &&
          (length < held || (field->origins && beam->origin < field->origins[index])))
        {
          light->n_reached += held == INFINITY;
          field->distance[index] = length;
          if (field->origins)
            field->origins[index] = beam->origin;
          if (field->ways)
            field->ways->to_pixel[index] = place;
        }

      /* Between a center and a wall there is no other center to judge by. But over that half pixel
       * one way cannot gain more than a pixel on another. */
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

/* Moves a beam through its next line, and gives the pieces that come out. */
static gboolean
cross_line (Light *light, const DtBeam *beam, Pieces *pieces, GError **error)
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

  distance = light->field->distance + line.start;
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

      if ((low >= beam->low && !touch_corner (light, beam, &line, start, -1, ahead[0], error)) ||
          (high <= beam->high && !touch_corner (light, beam, &line, i - 1, 1, ahead[1], error)))
        return FALSE;

      light_run (light, beam, &line, start, i - 1, MAX (low, beam->low), MIN (high, beam->high),
                 pieces);
    }

  return TRUE;
}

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
      if (!cross_line (light, beam, &pieces, error))
        return FALSE;

      beam->depth += 2;
      if (pieces.n != 1)
        break;

      beam->low = pieces.slopes[0].low;
      beam->high = pieces.slopes[0].high;
    }
  while (--n_lines > 0 && (beam->high - beam->low) * beam->depth < 2 * WIDEST_BEAM);

  for (int i = 0; i < pieces.n; i++)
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

  beam.axis = (gint8) axis;
  beam.sign = (gint8) sign;
  beam.depth = 2 - beam.root[axis] % 2;
  beam.low = MIN (one, other);
  beam.high = MAX (one, other);

  /* A seed's first turn is short, because its neighbors have not had theirs. */
  return advance (light, &beam, beam.depth == 2 ? 2 : LINES_PER_TURN / 2, error);
}

/* Lights the shadow of a corner. It lies between the way's direction and the side of the wall. */
static gboolean
turn_corner (Light *light, const DtBeam *corner, GError **error)
{
  const DtField *field = light->field;
  gsize pixel = get_place (light, corner->root) / 2;
  double longest = corner->base * (1 - 2.0 * FLT_EPSILON) - measure (light, 0, 1, 1);
  int heading[2] = { corner->root[0] - corner->parent[0], corner->root[1] - corner->parent[1] };
  int wall[2] = { 0 };
  int axis;
  int side;
  double along;
  double across;

  if (has_turned (light, pixel))
    return TRUE;

  light->turned[pixel / 8] |= 1 << pixel % 8;
  for (int i = 0; i < 4; i++)
    {
      float held = field->distance[pixel + i % 2 + i / 2 * light->stride[1]];

      if (dt_is_closed (held))
        {
          wall[0] = i % 2 ? 1 : -1;
          wall[1] = i / 2 ? 1 : -1;
        }
      else if (held < longest)
        return TRUE; /* a shorter way meets the corner head-on, and does not bend there */
    }

  if (field->ways)
    field->ways->to_corner[pixel] = get_place (light, corner->parent);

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
  const DtField *field = light->field;
  gsize index = dt_field_index (field, x, y);
  int at[2] = { x, y };
  DtBeam seed = { .base = fabsf (field->distance[index]),
                  .root = { 2 * x, 2 * y },
                  .origin = field->origins ? field->origins[index] : 0,
                  .sign = 1 };

  for (int i = 0; i < 4; i++)
    {
      int axis = i / 2;
      int sign = i % 2 ? 1 : -1;
      Line own = { at[!axis], 0, light->stride[axis], seed.root[axis] };
      float next;

      if ((guint) (at[axis] + sign) >= (guint) light->size[axis])
        continue;

      next = field->distance[index + sign * light->stride[axis]];
      seed.axis = (gint8) !axis;
      if (next > 0 && !shine (light, &seed, axis, sign, -1, 1, error))
        return FALSE;
      if (dt_is_closed (next) && !dt_is_closed (field->distance[index]) &&
          !(touch_corner (light, &seed, &own, at[axis], sign, -1, error) &&
            touch_corner (light, &seed, &own, at[axis], sign, 1, error)))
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

      if (light->work >= DT_FIELD_WORK_PER_REPORT)
        {
          light->work = 0;
          if (!dt_field_report (light->field, light->n_reached, error))
            return FALSE;
        }
    }

  return TRUE;
}

gboolean
dt_spread_beams (DtField *field, double spacing_x, double spacing_y, GError **error)
{
  g_autofree guint8 *turned = dt_alloc_zeroed (dt_field_area (field) / 8 + 1, 1, error);
  Light light = { field,
                  { spacing_x / 2, spacing_y / 2 },
                  { field->width, field->height },
                  { 1, field->width },
                  turned };
  gboolean success =
    turned && dt_field_for_seeds (field, start_seed, &light, error) && run_queue (&light, error);

  dt_beam_queue_clear (&light.queue);
  return success;
}
