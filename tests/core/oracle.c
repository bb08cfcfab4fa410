#include "oracle.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define UNKNOWN (-1)

/* The value of an outside that continues whichever object reaches the picture's side. */
#define ANY_OBJECT (-2)

/* A picture with all that lies around it. */
typedef struct
{
  int width, height;
  guint32 *values; /* labels, or 0 and 1 */
  DtLabelSide side;
  const DtOptions *options;
  gboolean wrap_x, wrap_y;
  int reach_x, reach_y; /* how far beyond the picture to look */
  int span_x;
  double *lengths; /* the length of each offset */
} World;

static void
world_clear (World *world)
{
  g_free (world->values);
  g_free (world->lengths);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (World, world_clear)

/* No copy of a feature can tie from farther away than the picture is long. */
static int
reach_along (int size, double spacing, int other_size, double other_spacing, gboolean flat)
{
  return flat ? MAX (size, (int) (other_size * other_spacing / spacing) + 1) : size;
}

static World
world_new (int width, int height, const DtOptions *options)
{
  World world = { width, height, g_new0 (guint32, width * height), .options = options };
  gboolean flat = oracle_length (options, 1, 99) <= oracle_length (options, 0, 99) * (1 + 1e-9);
  double sx = options->spacing_x, sy = options->spacing_y;
  int span_y;

  world.wrap_x = options->outside == DT_OUTSIDE_WRAP || options->outside == DT_OUTSIDE_WRAP_X;
  world.wrap_y = options->outside == DT_OUTSIDE_WRAP || options->outside == DT_OUTSIDE_WRAP_Y;
  world.reach_x = world.wrap_x ? reach_along (width, sx, height, sy, flat) : 2;
  world.reach_y = world.wrap_y ? reach_along (height, sy, width, sx, flat) : 2;
  world.span_x = width + world.reach_x;
  span_y = height + world.reach_y;
  world.lengths = g_new (double, world.span_x *span_y);
  for (int i = 0; i < world.span_x * span_y; i++)
    world.lengths[i] = oracle_length (options, i % world.span_x, i / world.span_x);

  return world;
}

static World
world_of_canvas (const Canvas *canvas, const DtOptions *options)
{
  World world = world_new (canvas->picture.width, canvas->picture.height, options);

  for (int i = 0; i < world.width * world.height; i++)
    world.values[i] =
      canvas->pixels[i / world.width * canvas->picture.stride + i % world.width] > 0;

  return world;
}

static World
world_of_labels (const DtLabelPicture *labels, DtLabelSide side, const DtOptions *options)
{
  World world = world_new (labels->width, labels->height, options);

  world.side = side;
  for (int i = 0; i < world.width * world.height; i++)
    world.values[i] = labels->values[i / world.width * labels->stride + i % world.width];

  return world;
}

/* Returns the index of the pixel that lies at (x, y), or UNKNOWN. */
static int
index_at (const World *world, int x, int y)
{
  int width = world->width, height = world->height;

  x = world->wrap_x ? (x + 10000 * width) % width : x;
  y = world->wrap_y ? (y + 10000 * height) % height : y;
  return x >= 0 && x < width && y >= 0 && y < height ? y * width + x : UNKNOWN;
}

static gint64
value_at (const World *world, int x, int y)
{
  DtOutside outside = world->options->outside;
  int i = index_at (world, x, y);

  if (i != UNKNOWN)
    return world->values[i];
  if (outside != DT_OUTSIDE_FEATURE && outside != DT_OUTSIDE_BACKGROUND)
    return UNKNOWN;

  return (outside == DT_OUTSIDE_FEATURE) == (world->side == DT_LABELS_OUTSIDE) ? ANY_OBJECT : 0;
}

static gboolean
is_feature (const World *world, gint64 value)
{
  return value != UNKNOWN && (value != 0) == (world->side == DT_LABELS_OUTSIDE);
}

static gboolean
differ (gint64 value, gint64 other)
{
  return value != UNKNOWN && other != UNKNOWN && value != other &&
         (value == 0 || other == 0 || (value != ANY_OBJECT && other != ANY_OBJECT));
}

/* Says whether a pixel with the value @seen_from is measured to (x, y). */
static gboolean
is_target (const World *world, DtZeroAt zero_at, gint64 seen_from, int x, int y)
{
  gint64 own = value_at (world, x, y);

  if (zero_at == DT_ZERO_AT_EDGE)
    return differ (own, seen_from);
  if (zero_at == DT_ZERO_AT_FEATURES)
    return is_feature (world, own) || (world->side == DT_LABELS_INSIDE && differ (own, seen_from));

  for (int dy = -1; dy <= 1; dy++)
    for (int dx = -1; dx <= 1; dx++)
      {
        gint64 other = value_at (world, x + dx, y + dy);

        if ((zero_at == DT_ZERO_AT_BORDER_8 || dx == 0 || dy == 0) && differ (own, other) &&
            (zero_at != DT_ZERO_AT_INNER_BORDER || is_feature (world, own) || (own && other)))
          return TRUE;
      }

  return FALSE;
}

/* The list starts with the leftmost target, and of those with the topmost. */
static GArray *
list_targets (const World *world, DtZeroAt zero_at, gint64 seen_from)
{
  GArray *targets = g_array_new (FALSE, FALSE, sizeof (DtPoint));

  for (int x = -world->reach_x; x < world->width + world->reach_x; x++)
    for (int y = -world->reach_y; y < world->height + world->reach_y; y++)
      if (is_target (world, zero_at, seen_from, x, y))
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

/* Counted in half pixels, the nearest point of a target's box has whole coordinates. */
static double
length_to_boxes (const World *world, const GArray *targets, int x, int y)
{
  double best = INFINITY;

  for (guint i = 0; i < targets->len; i++)
    {
      int dx = abs (g_array_index (targets, DtPoint, i).x - x);
      int dy = abs (g_array_index (targets, DtPoint, i).y - y);

      if (world->lengths[MAX (dy - 1, 0) * world->span_x + MAX (dx - 1, 0)] < best)
        best =
          fmin (best, oracle_length (world->options, MAX (2 * dx - 1, 0), MAX (2 * dy - 1, 0)) / 2);
    }

  return best;
}

static double
expected_value (const World *world, const GArray *targets, int x, int y)
{
  const DtOptions *options = world->options;
  double sx = options->spacing_x, sy = options->spacing_y;
  gboolean at_edge = options->zero_at == DT_ZERO_AT_EDGE;
  double length = at_edge && sx != sy ? length_to_boxes (world, targets, x, y)
                                      : find_nearest (world, targets, x, y, &(DtPoint) { 0 });

  if (isinf (length))
    length = world->width * sx + world->height * sy;
  else if (at_edge && sx == sy)
    length -= oracle_length (options, 1, 0) / 2;

  if (options->max_distance > 0)
    length = MIN (length, options->max_distance);
  if (options->units != DT_UNITS_LENGTH)
    length *= options->units == DT_UNITS_SQUARED ? length : oracle_divisor (options);

  return options->zero_at == DT_ZERO_AT_FEATURES || is_feature (world, value_at (world, x, y))
           ? length
           : -length;
}

static void
check_distances (const World *world, const float *found)
{
  g_autoptr (GHashTable) lists =
    g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);

  for (int i = 0; i < world->width * world->height; i++)
    {
      gpointer key = GUINT_TO_POINTER (world->values[i]);
      double expected;

      if (!g_hash_table_contains (lists, key))
        g_hash_table_insert (lists, key,
                             list_targets (world, world->options->zero_at, world->values[i]));

      expected = expected_value (world, g_hash_table_lookup (lists, key), i % world->width,
                                 i / world->width);
      g_assert_cmpfloat_with_epsilon (found[i], expected, 1e-9 + 1e-6 * fabs (expected));
    }
}

void
oracle_check_distance (const Canvas *canvas, const DtOptions *options)
{
  g_auto (World) world = world_of_canvas (canvas, options);
  g_autofree float *found = distances_of (canvas, options);

  check_distances (&world, found);
}

void
oracle_check_label_distance (const DtLabelPicture *labels, DtLabelSide side,
                             const DtOptions *options)
{
  g_auto (World) world = world_of_labels (labels, side, options);
  g_autofree float *found = g_new (float, labels->width * labels->height);

  g_assert_true (dt_labels_distance (labels, side, options, found, NULL));
  check_distances (&world, found);
}

static void
flood (const World *world, guint32 *sites, int start, guint32 site)
{
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (int));
  DtSiteKind kind = world->options->sites;

  sites[start] = site;
  g_array_append_val (stack, start);
  for (guint next = 0; kind != DT_SITES_PIXELS && next < stack->len; next++)
    for (int k = 0; k < 9; k++)
      {
        int from = g_array_index (stack, int, next);
        int i = index_at (world, from % world->width + k % 3 - 1, from / world->width + k / 3 - 1);

        if (i != UNKNOWN && world->values[i] && !sites[i] && (kind == DT_SITES_COMPONENTS || k % 2))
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

static void
check_tiles (const World *world, const guint32 *sites, const DtPoint *nearest,
             const guint32 *labels)
{
  const DtOptions *options = world->options;
  g_autoptr (GArray) targets = list_targets (world, DT_ZERO_AT_FEATURES, 0);

  for (int i = 0; i < world->width * world->height; i++)
    {
      int x = i % world->width, y = i / world->width;
      DtPoint first;
      double best = find_nearest (world, targets, x, y, &first);
      guint32 label;

      if (isinf (best) || (options->max_distance > 0 && best > options->max_distance * (1 + 1e-12)))
        {
          g_assert_cmpint (nearest[i].x, ==, DT_NOWHERE);
          g_assert_cmpuint (labels[i], ==, 0);
          continue;
        }

      g_assert_cmpint (nearest[i].x, ==, first.x);
      g_assert_cmpint (nearest[i].y, ==, first.y);

      label = site_of (world, sites, first);
      for (guint t = 0; options->ties == DT_TIES_MARK && t < targets->len; t++)
        if (length_to (world, x, y, g_array_index (targets, DtPoint, t)) <= best * (1 + 1e-12) &&
            site_of (world, sites, g_array_index (targets, DtPoint, t)) != label)
          label = 0;
      g_assert_cmpuint (labels[i], ==, label);
    }
}

void
oracle_check_voronoi (const Canvas *canvas, const DtOptions *options)
{
  g_auto (World) world = world_of_canvas (canvas, options);
  g_autofree guint32 *sites = g_new0 (guint32, world.width * world.height);
  g_autofree guint32 *labels = labels_of (canvas, options);
  g_autofree DtPoint *nearest = nearest_of (canvas, options);
  guint32 n_sites = 0;

  for (int i = 0; i < world.width * world.height; i++)
    if (world.values[i] && !sites[i])
      flood (&world, sites, i, ++n_sites);

  check_tiles (&world, sites, nearest, labels);
}

void
oracle_check_label_voronoi (const DtLabelPicture *labels, const DtOptions *options)
{
  g_auto (World) world = world_of_labels (labels, DT_LABELS_OUTSIDE, options);
  g_autoptr (DtMap) map = dt_map_new_for_labels (labels, world.side, options, DT_MAP_VORONOI, NULL);
  g_autoptr (DtReader) reader = dt_reader_new (map, NULL);
  g_autofree guint32 *tiles = g_new0 (guint32, world.width * world.height);
  g_autofree DtPoint *nearest = g_new0 (DtPoint, world.width * world.height);

  for (int y = 0; y < world.height; y++)
    {
      const DtRow *row = dt_reader_read (reader, y);

      memcpy (tiles + y * world.width, row->labels, world.width * sizeof *tiles);
      memcpy (nearest + y * world.width, row->nearest, world.width * sizeof *nearest);
    }

  check_tiles (&world, world.values, nearest, tiles);
}
