/* Finds the cheapest paths over pixels of different costs, by fast marching (Tsitsiklis 1995).
 *
 * The corners of the pixels are settled in the order of their totals. Each takes the cheapest
 * straight line from a side of one of its four pixels (Ferguson and Stentz 2006). So paths bend at
 * the true corners of walls, and are refracted at the true borders between costs.
 *
 * Between the two ends of a side, the total is interpolated to the second order. What is
 * interpolated is its square, which is a parabola both for a straight front and for the circles
 * around a source. So a source needs no special treatment. */

#include "corner-queue.h"
#include "terrain.h"

/* The next corner in line with a side is used to estimate the front's bend only if the cost there
 * differs by at most this share. */
#define SMOOTH_SHARE 0.1f

/* Every step costs at least this share of its total, so that a path over pixels that cost nothing
 * can still be followed back downhill. */
#define TOLL 1e-13

/* A front is sharply bent if its radius is less than the inverse of this, in pixels. */
#define SHARP_BEND 0.03

/* A path in through a side costs at least the total of the side's lower end, and this share of the
 * way straight across. A bent front may take the rest off. */
#define LEAST_SHARE 0.8

/* This many buckets lie between a corner and the corners that its total is made from. */
#define BUCKETS_PER_STEP 1.5

static inline double
add_toll (double total)
{
  return total * (1 + TOLL) + 1e-100;
}

/* Returns the second difference of the squares, less what a straight front would give. It is NaN if
 * the corner beyond @near is of no use. */
static inline double
find_bend (double far, double near, double beyond, float cost, float cost_beyond)
{
  return beyond >= 0 && fabsf (cost_beyond - cost) <= SMOOTH_SHARE * cost
           ? (beyond - near) * (beyond + near) + (far - near) * (3 * near - far)
           : NAN;
}

/* Takes the mean, but at most twice the smaller (van Leer 1977), so that a kink does no harm. */
static inline double
mix_bends (double a, double b, double of_circle)
{
  if (isnan (a) || isnan (b))
    return isnan (a) && isnan (b) ? of_circle : MAX (isnan (a) ? b : a, 0);

  return a * b <= 0 ? 0 : copysign (MIN (fabs (a + b) / 2, 2 * MIN (fabs (a), fabs (b))), a);
}

static inline double
interpolate (double first, double rise, double bend, double t)
{
  double square = (first + t * rise) * (first + t * rise) - bend * t * (1 - t) / 2;

  return sqrt (MAX (square, 0));
}

/* Says whether paths cross the dear pixel behind a side. If they go around it, two fronts meet on
 * the side, and its middle is higher than its ends. @first is the total of its first end. */
static gboolean
is_crossed (const DtFront *front, DtPixelSide side, const double *first, gssize step)
{
  int out = 2 * side.far - 1, x = side.pixel.x + out * side.axis,
      y = side.pixel.y + out * !side.axis;
  const double *far = first + out * (side.axis ? 1 : (gssize) front->size[0] + 2);
  double crossing = 0.9 * dt_front_cost (front, x, y) * front->spacing[!side.axis];
  double most = MAX (first[0], first[step]) - crossing;

  return crossing < INFINITY &&
         ((far[0] >= 0 && far[0] <= most) || (far[step] >= 0 && far[step] <= most) ||
          dt_front_is_source (front, x, y));
}

G_ALWAYS_INLINE static inline double
enter (const DtFront *front, DtPixelSide side, double along, double away, double *entry)
{
  int x = side.pixel.x, y = side.pixel.y, dx = !side.axis, dy = side.axis, out = 2 * side.far - 1;
  const double *first = dt_front_total (front, x + side.far * dy, y + side.far * dx);
  gssize step = dx + dy * ((gssize) front->size[0] + 2);
  float cost = front->costs[dt_front_pixel (front, x, y)];
  float behind = dt_front_cost (front, x + out * dy, y + out * dx);
  double length = front->spacing[side.axis], a = first[0], b = first[step], rise = b - a;
  double steepest, most, least, bend, sine, t, total;

  /* From here on, the side's length is the unit. */
  away *= front->spacing[!side.axis] / length;
  if (!(a >= 0 && b >= 0) ||
      (behind > cost * (1 + SMOOTH_SHARE) && !is_crossed (front, side, first, step)))
    {
      double scale = cost * length;

      a = a >= 0 ? a + scale * sqrt (along * along + away * away) : INFINITY;
      b = b >= 0 ? b + scale * sqrt ((1 - along) * (1 - along) + away * away) : INFINITY;
      *entry = b < a;
      return MIN (a, b);
    }

  steepest = length * MIN (cost, behind);
  bend = mix_bends (find_bend (b, a, first[-step], cost, dt_front_cost (front, x - dx, y - dy)),
                    find_bend (a, b, first[2 * step], cost, dt_front_cost (front, x + dx, y + dy)),
                    2 * (steepest * steepest - rise * rise));

  /* The total cannot change faster than the cost, and no source is nearer than half a pixel. */
  most = 2 * (a + b) * MAX (steepest - fabs (rise), 0);
  least = MIN (cost, behind) * front->spacing[!side.axis];
  bend = MIN (bend, 2 * MAX ((a + b) * (a + b) - least * least, 0));
  bend = CLAMP (bend, -most, most);

  /* Snell's law gives the entry for a straight front. For a sharply bent one, Newton's method
   * corrects it. */
  sine = cost > 0 ? rise / (cost * length) : rise < 0 ? -1 : 1;
  t = fabs (sine) < 1 ? along - away * sine / sqrt (1 - sine * sine) : rise < 0;
  t = CLAMP (t, 0, 1);
  for (int i = 0; i < 3 && bend > SHARP_BEND * (a + b) * cost * length; i++)
    {
      double square = (t - along) * (t - along) + away * away, pull = cost * length / sqrt (square);
      double level = MAX (interpolate (a, rise, bend, t), MIN (a, b) / 2);
      double slope = ((a + t * rise) * rise + bend * (t - 0.5) / 2) / level;

      t -= (slope + pull * (t - along)) / (bend / (2 * level) + pull * away * away / square);
      t = CLAMP (t, 0, 1);
    }

  *entry = t;
  total =
    interpolate (a, rise, bend, t) + cost * length * sqrt ((t - along) * (t - along) + away * away);
  return MAX (total, add_toll (MIN (a, b)));
}

double
dt_front_enter (const DtFront *front, DtPixelSide side, double along, double away, double *entry)
{
  return enter (front, side, along, away, entry);
}

typedef struct
{
  DtTerrain *terrain;
  DtFront *front;
  double diagonal; /* of a pixel */
  float cheap;     /* a step over a pixel that costs less may end in the bucket that it began in */
  DtCornerQueue queue;
} March;

static inline gboolean
offer (March *march, int x, int y, double total, GError **error)
{
  double *held = dt_front_total (march->front, x, y);

  if (!(total < -*held))
    return TRUE;

  *held = -total;
  return dt_corner_queue_add (&march->queue, (DtPoint) { x, y }, total, error);
}

/* A corner between two sources is as far from them as from the line that joins their centers. */
static gboolean
start_source (int x, int y, gpointer data, GError **error)
{
  March *march = data;
  const DtFront *front = march->front;

  for (int i = 0; i < 4; i++)
    {
      DtPoint beside = { x + i % 2 * 2 - 1, y + i / 2 * 2 - 1 };
      gboolean across =
        dt_front_cost (front, beside.x, y) < INFINITY && dt_front_is_source (front, beside.x, y);
      gboolean down =
        dt_front_cost (front, x, beside.y) < INFINITY && dt_front_is_source (front, x, beside.y);
      double length = across ? front->spacing[1] : down ? front->spacing[0] : march->diagonal;

      if (!offer (march, x + i % 2, y + i / 2, add_toll (dt_front_cost (front, x, y) * length / 2),
                  error))
        return FALSE;
    }

  return TRUE;
}

/* Gives a corner its final total. Until now it had the cheapest straight step from another corner.
 * Here the paths that come in through the sides of its four pixels are tried too. @costs are those
 * of these pixels. Returns which of the four its path comes through. */
static inline int
settle (const March *march, DtPoint at, const float *costs, double *total)
{
  double best = INFINITY, entry;
  int through = 0;

#pragma GCC unroll 4
  for (int i = 0; i < 4; i++)
    {
      int right = i % 2, below = i / 2;
      DtPoint pixel = { at.x - 1 + right, at.y - 1 + below };
      double opposite = *dt_front_total (march->front, pixel.x + right, pixel.y + below);
      double ends[2] = { *dt_front_total (march->front, at.x, pixel.y + below),
                         *dt_front_total (march->front, pixel.x + right, at.y) };
      double cheapest = opposite >= 0 ? opposite + costs[i] * march->diagonal : INFINITY;

      if (costs[i] == INFINITY)
        continue;

#pragma GCC unroll 2
      for (int axis = 0; axis < 2; axis++)
        if (ends[axis] >= 0)
          {
            /* A path comes in through a side only if the total falls along it, but not steeply. */
            double fall = ends[axis] - opposite, length = march->front->spacing[axis];
            double offered =
              opposite >= 0 && fall >= -FLT_EPSILON * opposite &&
                  opposite + LEAST_SHARE * costs[i] * march->front->spacing[!axis] < -*total &&
                  fall * march->diagonal <= costs[i] * length * (length + 0.1 * march->diagonal)
                ? enter (march->front, (DtPixelSide) { pixel, axis, axis ? right : below },
                         !(axis ? below : right), 1, &entry)
                : ends[axis] + costs[i] * march->front->spacing[!axis];

            cheapest = MIN (cheapest, offered);
          }

      if (march->terrain->origins && dt_front_is_source (march->front, pixel.x, pixel.y))
        cheapest = MIN (cheapest, costs[i] * march->diagonal / 2);
      if (cheapest < best)
        {
          best = cheapest;
          through = i;
        }
    }

  *total = MIN (-*total, add_toll (best));
  return through;
}

/* A pixel takes the origin of the first path that comes to one of its corners. */
static void
pass_on_origin (const March *march, DtPoint at, const float *costs, int through)
{
  guint32 *origins = march->terrain->origins;
  gsize first = dt_front_pixel (march->front, at.x, at.y) - march->terrain->width - 1;
  gsize pixels[4] = { first, first + 1, first + march->terrain->width,
                      first + march->terrain->width + 1 };

  for (int i = 0; i < 4; i++)
    if (costs[i] < INFINITY && !origins[pixels[i]])
      origins[pixels[i]] = origins[pixels[through]];
}

static inline gboolean
visit (March *march, DtPoint at, gboolean is_sorted, GError **error)
{
  const DtFront *front = march->front;
  double *total = dt_front_total (front, at.x, at.y), base;
  float costs[4];
  guint walls = 0;
  int through;

  for (int i = 0; i < 4; i++)
    {
      costs[i] = dt_front_cost (front, at.x - 1 + i % 2, at.y - 1 + i / 2);
      walls |= (guint) (costs[i] == INFINITY) << i;
    }
  if ((walls == 0x6 || walls == 0x9) && !march->terrain->travel.diagonal)
    {
      *total = NAN;
      return TRUE;
    }

  if (!is_sorted && MIN (MIN (costs[0], costs[1]), MIN (costs[2], costs[3])) < march->cheap)
    return dt_corner_queue_add_sorted (&march->queue, at, -*total, error);

  through = settle (march, at, costs, total);
  if (march->terrain->origins)
    pass_on_origin (march, at, costs, through);

  /* A step along a side costs what the cheaper of its two pixels does. */
  base = add_toll (*total);
  for (int i = 0; i < 2; i++)
    {
      int sign = 2 * i - 1;
      double across = MIN (costs[i], costs[i + 2]), down = MIN (costs[2 * i], costs[2 * i + 1]);

      if (!offer (march, at.x + sign, at.y, base + across * front->spacing[0], error) ||
          !offer (march, at.x, at.y + sign, base + down * front->spacing[1], error) ||
          !offer (march, at.x + sign, at.y - 1, base + costs[i] * march->diagonal, error) ||
          !offer (march, at.x + sign, at.y + 1, base + costs[i + 2] * march->diagonal, error))
        return FALSE;
    }

  return march->terrain->n_reached++ % DT_TERRAIN_WORK_PER_REPORT != 0 ||
         dt_terrain_report (march->terrain, error);
}

/* The front is long, so the rows around a corner have mostly left the processor's cache. */
static inline void
prefetch (const DtFront *front, DtPoint at)
{
  for (int dy = -1; dy <= 1; dy++)
    __builtin_prefetch (dt_front_total (front, at.x, at.y + dy));
  for (int y = MAX (at.y - 1, 0); y <= MIN (at.y, front->size[1] - 1); y++)
    __builtin_prefetch (front->costs + dt_front_pixel (front, at.x, y));
}

/* The path to a pixel's center comes in through the side whose corners have the least totals. If
 * it then comes from a corner, as it does beside walls, the other sides are tried too. */
static void
finish_row (int y, int worker, gpointer data)
{
  const March *march = data;
  float *distance = march->terrain->distance + dt_front_pixel (march->front, 0, y);

  for (int x = 0; x < march->terrain->width; x++)
    {
      double totals[4], entry, total;
      int least = 0, axis;
      DtPixelSide first;

      for (int i = 0; i < 4; i++)
        {
          totals[i] = *dt_front_total (march->front, x + i % 2, y + i / 2);
          totals[i] = totals[i] >= 0 ? totals[i] : INFINITY;
          least = totals[i] < totals[least] ? i : least;
        }
      if (distance[x] != INFINITY || totals[least] == INFINITY)
        continue;

      axis = (totals[least ^ 2] - totals[least]) * pow (march->front->spacing[0], 2) <
             (totals[least ^ 1] - totals[least]) * pow (march->front->spacing[1], 2);
      first = (DtPixelSide) { { x, y }, axis, axis ? least % 2 : least / 2 };
      total = dt_front_enter (march->front, first, 0.5, 0.5, &entry);
      for (int i = 0, is_doubtful = entry == 0 || entry == 1; is_doubtful && i < 4; i++)
        if (i != 2 * first.axis + first.far)
          total =
            fmin (total, dt_front_enter (march->front, (DtPixelSide) { { x, y }, i / 2, i % 2 },
                                         0.5, 0.5, &entry));

      distance[x] = (float) MIN (total, FLT_MAX);
    }
}

/* Returns a cost that few pixels are below: the least of some that are spread over the picture. */
static float
find_low_cost (const DtTerrain *terrain)
{
  float least = INFINITY;

  for (int i = 1, n = 0; i < 1000 && n < 16; i++)
    {
      double share = fmod (i * (G_SQRT2 - 1), 1);
      float cost = terrain->travel.costs[(gsize) (share * (double) dt_terrain_area (terrain))];

      n += cost > 0 && cost < INFINITY;
      least = cost > 0 ? MIN (least, cost) : least;
    }

  return least < INFINITY ? least : 1;
}

static gboolean
init_front (DtFront *front, const DtTerrain *terrain, GError **error)
{
  gsize n = dt_terrain_area (terrain);
  gsize n_corners = ((gsize) terrain->width + 2) * (terrain->height + 3) + 1;

  if (!(front->totals = dt_alloc (n_corners, sizeof (double), error)) ||
      !(front->sources = dt_alloc_zeroed (n / 8 + 1, 1, error)))
    return FALSE;

  for (gsize i = 0; i < n_corners; i++)
    front->totals[i] = -INFINITY;
  for (gsize i = 0; i < n; i++)
    if (terrain->distance[i] == 0)
      front->sources[i / 8] |= 1 << i % 8;
    else if (terrain->origins)
      terrain->origins[i] = 0;

  return TRUE;
}

gboolean
dt_spread_front (DtTerrain *terrain, double spacing_x, double spacing_y, GError **error)
{
  DtControl finishing = dt_control_part (&terrain->control, 0.9, 1);
  DtFront own, *front = terrain->ways ? &terrain->ways->front : &own;
  March march = { terrain, front, hypot (spacing_x, spacing_y), find_low_cost (terrain) };
  gboolean success, is_sorted;
  DtPoint at;

  *front = (DtFront) { { terrain->width, terrain->height },
                       { spacing_x, spacing_y },
                       terrain->travel.costs };
  march.queue.per_bucket =
    BUCKETS_PER_STEP * march.diagonal / (march.cheap * pow (MIN (spacing_x, spacing_y), 2));
  terrain->control = dt_control_part (&terrain->control, 0, 0.9);
  success = init_front (front, terrain, error) &&
            dt_terrain_for_seeds (terrain, start_source, &march, error);
  while (success && dt_corner_queue_take (&march.queue, &at, &is_sorted))
    {
      prefetch (front, dt_corner_queue_look_ahead (&march.queue, at));
      if (*dt_front_total (front, at.x, at.y) < 0)
        success = visit (&march, at, is_sorted, error);
    }

  success = success && dt_parallel_rows (&finishing, terrain->width, terrain->height, finish_row,
                                         &march, error);
  dt_corner_queue_clear (&march.queue);
  if (front == &own)
    {
      g_free (own.totals);
      g_free (own.sources);
    }

  return success;
}
