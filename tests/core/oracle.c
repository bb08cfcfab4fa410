#include "oracle.h"

#include <math.h>
#include <stdlib.h>

#define UNKNOWN (-1)

/* The directions of masks with two to five weights, in order of slope, with each one's weight. */
static const struct
{
  int x, y, weight, min_weights;
} directions[] = { { 1, 0, 0, 2 }, { 3, 1, 3, 4 }, { 2, 1, 2, 3 }, { 3, 2, 4, 5 }, { 1, 1, 1, 2 },
                   { 2, 3, 4, 5 }, { 1, 2, 2, 3 }, { 1, 3, 3, 4 }, { 0, 1, 0, 2 } };

static DtWeights
weights_of (const DtOptions *options)
{
  static const DtWeights whole[] = { { 2, { 3, 4 } },
                                     { 3, { 5, 7, 11 } },
                                     { 5, { 12, 17, 27, 38, 43 } } };
  const DtWeights real[] = {
    { 2, { 1, 1 / sqrt (2) + sqrt (sqrt (2) - 1) } },
    { 3, { 1, sqrt (2), (6 + sqrt (5) + sqrt (32 * sqrt (5) - 64)) / 5 } },
    { 5,
      { 1, sqrt (2), sqrt (5), (24 + sqrt (10) + sqrt (108 * sqrt (10) - 324)) / 10, sqrt (13) } },
  };

  switch (options->metric)
    {
    case DT_METRIC_CHAMFER:
      return whole[options->mask_size / 2 - 1];
    case DT_METRIC_CHAMFER_OPTIMAL:
      return real[options->mask_size / 2 - 1];
    case DT_METRIC_HYBRID:
      return (DtWeights) { 2, { 2, 3 } };
    case DT_METRIC_CUSTOM:
      return options->weights;
    default:
      return (DtWeights) { 2, { 1, sqrt (2) } };
    }
}

static double
divisor_of (const DtOptions *options)
{
  DtWeights weights = weights_of (options);

  for (int i = 0; i < weights.n; i++)
    if (weights.w[i] != (int) weights.w[i])
      return 1;

  return options->spacing_x == options->spacing_y ? weights.w[0] : 1;
}

/* A shortest path takes only the two steps whose directions enclose the offset. */
static double
mask_length (const DtOptions *options, int x, int y)
{
  DtWeights weights = weights_of (options);
  double sx = options->spacing_x, sy = options->spacing_y;
  double length = 0, min_cosine = 1;
  int a = 0;

  for (int b = 1; b < (int) G_N_ELEMENTS (directions); b++)
    if (weights.n >= directions[b].min_weights)
      {
        int ax = directions[a].x, ay = directions[a].y, bx = directions[b].x, by = directions[b].y;
        double true_a = sqrt (ax * sx * ax * sx + ay * sy * ay * sy);
        double true_b = sqrt (bx * sx * bx * sx + by * sy * by * sy);
        int n_a = x * by - y * bx, n_b = y * ax - x * ay;

        min_cosine = MIN (min_cosine, (ax * bx * sx * sx + ay * by * sy * sy) / (true_a * true_b));
        if (n_a >= 0 && n_b >= 0)
          length =
            sx != sy
              ? n_a * true_a + n_b * true_b
              : (n_a * weights.w[directions[a].weight] + n_b * weights.w[directions[b].weight]) *
                  sx / divisor_of (options);
        a = b;
      }

  if (sx != sy && options->metric != DT_METRIC_QUASI_EUCLIDEAN)
    length *= 2 / (1 + sqrt (2 / (1 + min_cosine)));

  return length;
}

double
oracle_length (const DtOptions *options, int dx, int dy)
{
  double x = abs (dx) * options->spacing_x, y = abs (dy) * options->spacing_y;

  switch (options->metric)
    {
    case DT_METRIC_EUCLIDEAN:
      return sqrt (x * x + y * y);
    case DT_METRIC_CITY_BLOCK:
      return x + y;
    case DT_METRIC_CHESSBOARD:
      return MAX (x, y);
    case DT_METRIC_OCTAGONAL:
      return MAX (MAX (x, y), ceil (2 * (abs (dx) + abs (dy)) / 3.0) * options->spacing_x);
    default:
      return mask_length (options, abs (dx), abs (dy));
    }
}

typedef struct
{
  const DtPicture *picture;
  const DtOptions *options;
  gboolean wrap_x, wrap_y;
  int reach_x, reach_y; /* how far beyond the picture to look */
  int span_x;
  double *lengths; /* by offset */
} World;

static World
world_new (const Canvas *canvas, const DtOptions *options)
{
  World world = { &canvas->picture, options };
  int span_y;

  world.wrap_x = options->outside == DT_OUTSIDE_WRAP || options->outside == DT_OUTSIDE_WRAP_X;
  world.wrap_y = options->outside == DT_OUTSIDE_WRAP || options->outside == DT_OUTSIDE_WRAP_Y;
  world.reach_x = world.wrap_x ? canvas->picture.width : 2;
  world.reach_y = world.wrap_y ? canvas->picture.height : 2;
  world.span_x = canvas->picture.width + world.reach_x;
  span_y = canvas->picture.height + world.reach_y;
  world.lengths = g_new (double, world.span_x *span_y);
  for (int i = 0; i < world.span_x * span_y; i++)
    world.lengths[i] = oracle_length (options, i % world.span_x, i / world.span_x);

  return world;
}

/* The index of the pixel that lies at (x, y), or UNKNOWN. */
static int
index_at (const World *world, int x, int y)
{
  int width = world->picture->width, height = world->picture->height;

  x = world->wrap_x ? (x + 4 * width) % width : x;
  y = world->wrap_y ? (y + 4 * height) % height : y;
  return x >= 0 && x < width && y >= 0 && y < height ? y * width + x : UNKNOWN;
}

static int
feature_at (const World *world, int x, int y)
{
  const DtPicture *picture = world->picture;
  int i = index_at (world, x, y);

  if (i != UNKNOWN)
    return picture->pixels[i / picture->width * picture->stride + i % picture->width] != 0;

  return world->options->outside == DT_OUTSIDE_FEATURE      ? 1
         : world->options->outside == DT_OUTSIDE_BACKGROUND ? 0
                                                            : UNKNOWN;
}

static gboolean
is_target (const World *world, DtZeroAt zero_at, int wanted, int x, int y)
{
  int own = feature_at (world, x, y);

  if (zero_at == DT_ZERO_AT_FEATURES || zero_at == DT_ZERO_AT_EDGE)
    return own == wanted;
  if (own == UNKNOWN || (zero_at == DT_ZERO_AT_INNER_BORDER && !own))
    return FALSE;

  for (int dy = -1; dy <= 1; dy++)
    for (int dx = -1; dx <= 1; dx++)
      if ((zero_at == DT_ZERO_AT_BORDER_8 || dx == 0 || dy == 0) &&
          feature_at (world, x + dx, y + dy) == !own)
        return TRUE;

  return FALSE;
}

/* Leftmost first, then topmost. */
static GArray *
list_targets (const World *world, DtZeroAt zero_at, int wanted)
{
  GArray *targets = g_array_new (FALSE, FALSE, sizeof (DtPoint));

  for (int x = -world->reach_x; x < world->picture->width + world->reach_x; x++)
    for (int y = -world->reach_y; y < world->picture->height + world->reach_y; y++)
      if (is_target (world, zero_at, wanted, x, y))
        g_array_append_vals (targets, &(DtPoint) { x, y }, 1);

  return targets;
}

static double
length_to (const World *world, int x, int y, DtPoint target)
{
  return world->lengths[abs (y - target.y) * world->span_x + abs (x - target.x)];
}

static double
find_nearest (const World *world, const GArray *targets, int x, int y, DtPoint *nearest)
{
  double best = INFINITY;

  *nearest = (DtPoint) { DT_NOWHERE, DT_NOWHERE };
  for (guint i = 0; i < targets->len; i++)
    {
      double length = length_to (world, x, y, g_array_index (targets, DtPoint, i));

      if (length < best * (1 - 1e-12))
        {
          best = length;
          *nearest = g_array_index (targets, DtPoint, i);
        }
    }

  return best;
}

static double
expected_value (const World *world, GArray *const targets[2], int x, int y)
{
  const DtOptions *options = world->options;
  double sx = options->spacing_x, sy = options->spacing_y;
  gboolean inside = feature_at (world, x, y);
  DtPoint at;
  double length =
    find_nearest (world, targets[options->zero_at == DT_ZERO_AT_EDGE && inside], x, y, &at);

  if (isinf (length))
    length = world->picture->width * sx + world->picture->height * sy;
  else if (options->zero_at == DT_ZERO_AT_EDGE)
    length -= oracle_length (options, 1, 0) / sx / 2 * hypot ((at.x - x) * sx, (at.y - y) * sy) /
              hypot (at.x - x, at.y - y);

  if (options->max_distance > 0)
    length = MIN (length, options->max_distance);
  if (options->units != DT_UNITS_LENGTH)
    length *= options->units == DT_UNITS_SQUARED ? length : divisor_of (options);

  return options->zero_at == DT_ZERO_AT_FEATURES || inside ? length : -length;
}

void
oracle_check_distance (const Canvas *canvas, const DtOptions *options)
{
  World world = world_new (canvas, options);
  GArray *targets[2] = { list_targets (&world, options->zero_at, 1),
                         list_targets (&world, options->zero_at, 0) };
  g_autofree float *values = distances_of (canvas, options);

  for (int y = 0, i = 0; y < canvas->picture.height; y++)
    for (int x = 0; x < canvas->picture.width; x++, i++)
      {
        double expected = expected_value (&world, targets, x, y);

        g_assert_cmpfloat_with_epsilon (values[i], expected, 1e-9 + 1e-6 * fabs (expected));
      }

  g_array_unref (targets[0]);
  g_array_unref (targets[1]);
  g_free (world.lengths);
}

static void
flood (const World *world, guint32 *sites, int start, guint32 site)
{
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (int));

  sites[start] = site;
  g_array_append_val (stack, start);
  for (guint next = 0; world->options->sites == DT_SITES_COMPONENTS && next < stack->len; next++)
    for (int k = 0; k < 9; k++)
      {
        int x = g_array_index (stack, int, next) % world->picture->width + k % 3 - 1;
        int y = g_array_index (stack, int, next) / world->picture->width + k / 3 - 1;
        int i = index_at (world, x, y);

        if (i != UNKNOWN && feature_at (world, x, y) && !sites[i])
          {
            sites[i] = site;
            g_array_append_val (stack, i);
          }
      }
}

static guint32
site_of (const World *world, const guint32 *sites, DtPoint point)
{
  int i = index_at (world, point.x, point.y);

  return i == UNKNOWN ? 0 : sites[i];
}

void
oracle_check_voronoi (const Canvas *canvas, const DtOptions *options)
{
  int width = canvas->picture.width, area = width * canvas->picture.height;
  World world = world_new (canvas, options);
  g_autoptr (GArray) targets = list_targets (&world, DT_ZERO_AT_FEATURES, 1);
  g_autofree guint32 *sites = g_new0 (guint32, area);
  g_autofree guint32 *labels = labels_of (canvas, options);
  g_autofree DtPoint *nearest = nearest_of (canvas, options);
  guint32 n_sites = 0;

  for (int i = 0; i < area; i++)
    if (feature_at (&world, i % width, i / width) && !sites[i])
      flood (&world, sites, i, ++n_sites);

  for (int i = 0; i < area; i++)
    {
      int x = i % width, y = i / width;
      DtPoint first;
      double best = find_nearest (&world, targets, x, y, &first);
      guint32 label;

      if (isinf (best) || (options->max_distance > 0 && best > options->max_distance * (1 + 1e-12)))
        {
          g_assert_cmpint (nearest[i].x, ==, DT_NOWHERE);
          g_assert_cmpuint (labels[i], ==, 0);
          continue;
        }

      /* A circle with flat sides may touch a whole row of the outside, which has no first. */
      g_assert_cmpint (feature_at (&world, nearest[i].x, nearest[i].y), ==, 1);
      g_assert_cmpfloat_with_epsilon (length_to (&world, x, y, nearest[i]), best, 1e-9);
      if (options->outside == DT_OUTSIDE_IGNORE ||
          oracle_length (options, 99, 1) > oracle_length (options, 99, 0) * (1 + 1e-9))
        g_assert_cmpmem (&nearest[i], sizeof first, &first, sizeof first);

      label = site_of (&world, sites, nearest[i]);
      for (guint t = 0; options->ties == DT_TIES_MARK && t < targets->len; t++)
        if (length_to (&world, x, y, g_array_index (targets, DtPoint, t)) <= best * (1 + 1e-12) &&
            site_of (&world, sites, g_array_index (targets, DtPoint, t)) != label)
          label = 0;
      g_assert_cmpuint (labels[i], ==, label);
    }

  g_free (world.lengths);
}
