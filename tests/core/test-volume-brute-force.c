/* Compares volumes, of two levels and of labels, with brute force. */

#include "core/include/dt-volume.h"
#include "pictures.h"

#include <math.h>
#include <stdlib.h>

#define SIDE 6
#define MAX_VOXELS (SIDE * SIDE * SIDE)

typedef struct
{
  int size[3];
  int n;
  double spacing[3];
  gboolean has_labels;
  DtLabelSide side;
  guint32 values[MAX_VOXELS]; /* 0 or 1 if there are no labels */
  DtOptions options;

  /* The length of every offset, in half voxels. */
  double lengths[2 * SIDE][2 * SIDE][2 * SIDE];

  /* The same volume in the forms that the core takes. */
  guint8 bytes[MAX_VOXELS];
  DtPicture pictures[SIDE];
  DtLabelPicture labels[SIDE];
} Case;

static DtVoxel
place_of (const Case *c, int voxel)
{
  return (DtVoxel) { voxel % c->size[0], voxel / c->size[0] % c->size[1],
                     voxel / c->size[0] / c->size[1] };
}

static DtVoxel
offset_between (const Case *c, int from, int to)
{
  DtVoxel a = place_of (c, from), b = place_of (c, to);

  return (DtVoxel) { abs (a.x - b.x), abs (a.y - b.y), abs (a.z - b.z) };
}

static gboolean
has_cubes (const Case *c)
{
  return c->spacing[0] == c->spacing[1] && c->spacing[0] == c->spacing[2];
}

static gboolean
is_chamfer (const Case *c)
{
  return c->options.metric == DT_METRIC_CHAMFER || c->options.metric == DT_METRIC_CHAMFER_OPTIMAL;
}

static gboolean
is_feature (const Case *c, int voxel)
{
  return c->side == DT_LABELS_INSIDE ? c->values[voxel] == 0 : c->values[voxel] != 0;
}

static gboolean
touch (const Case *c, int voxel, int other, gboolean corners_count)
{
  DtVoxel d = offset_between (c, voxel, other);

  return (corners_count ? MAX (d.x, MAX (d.y, d.z)) : d.x + d.y + d.z) == 1;
}

static gboolean
is_on_border (const Case *c, int voxel)
{
  for (int other = 0; other < c->n; other++)
    if (c->values[other] != c->values[voxel] &&
        touch (c, voxel, other, c->options.zero_at == DT_ZERO_AT_BORDER_8) &&
        (c->options.zero_at != DT_ZERO_AT_INNER_BORDER || is_feature (c, voxel) ||
         (c->values[voxel] && c->values[other])))
      return TRUE;

  return FALSE;
}

static double
closed_form (DtMetric metric, double x, double y, double z)
{
  double longest = fmax (x, fmax (y, z));
  double optimal_diagonal = (sqrt (3) + 1 + sqrt (2 * sqrt (3) - 2)) / 3;

  switch (metric)
    {
    case DT_METRIC_CHAMFER:
      return longest + (x + y + z - longest) / 3;
    case DT_METRIC_CHAMFER_OPTIMAL:
      return longest + (x + y + z - longest) * (optimal_diagonal - 1);
    case DT_METRIC_CITY_BLOCK:
      return x + y + z;
    case DT_METRIC_CHESSBOARD:
      return longest;
    default:
      return sqrt (x * x + y * y + z * z);
    }
}

/* A chamfer between non-square voxels has no closed form. Its way is a chain of steps of true
 * length, of which the last is half a step if it ends on a box. */
static double
shortest_chain (const Case *c, int x, int y, int z)
{
  int stride = x % 2 || y % 2 || z % 2 ? 1 : 2;
  double shortest = x + y + z == 0 ? 0 : INFINITY;

  for (int step = 1; step < 8; step++)
    {
      int dx = step & 1, dy = step >> 1 & 1, dz = step >> 2;
      int u = x - stride * dx, v = y - stride * dy, w = z - stride * dz;

      if (u >= 0 && v >= 0 && w >= 0 && u % 2 + v % 2 + w % 2 == 0)
        shortest = fmin (shortest, c->lengths[u][v][w] +
                                     closed_form (DT_METRIC_EUCLIDEAN, dx * c->spacing[0],
                                                  dy * c->spacing[1], dz * c->spacing[2]) *
                                       stride / 2);
    }

  return shortest;
}

/* Tries every step of the mask 3-4-5-7 as the last one. */
static double
cheapest_chain (const Case *c, int x, int y, int z)
{
  double cheapest = x + y + z == 0 ? 0 : INFINITY;

  for (int step = 1; step < 27; step++)
    {
      int dx = step % 3, dy = step / 3 % 3, dz = step / 9, sum = dx + dy + dz;
      int weight = dx * dy * dz == 2 ? 7 : MAX (dx, MAX (dy, dz)) == 1 ? 2 + sum : 0;

      if (weight && x >= 2 * dx && y >= 2 * dy && z >= 2 * dz)
        cheapest = fmin (cheapest, c->lengths[x - 2 * dx][y - 2 * dy][z - 2 * dz] +
                                     weight * c->spacing[0] / 3);
    }

  return cheapest;
}

static void
tabulate_lengths (Case *c)
{
  for (int x = 0; x < 2 * SIDE; x++)
    for (int y = 0; y < 2 * SIDE; y++)
      for (int z = 0; z < 2 * SIDE; z++)
        c->lengths[x][y][z] = c->options.metric == DT_METRIC_CHAMFER_3457
                                ? cheapest_chain (c, x, y, z)
                              : is_chamfer (c) && !has_cubes (c)
                                ? shortest_chain (c, x, y, z)
                                : closed_form (c->options.metric, x * c->spacing[0] / 2,
                                               y * c->spacing[1] / 2, z * c->spacing[2] / 2);
}

/* The factor that balances such a chamfer is read off a single step. test-volume.c checks
 * the factor itself. */
static double
balancing_factor (const Case *c)
{
  DtOptions chamfer = dt_options_default ();
  g_autofree float *step = NULL;

  if (!is_chamfer (c) || has_cubes (c))
    return 1;

  chamfer.metric = DT_METRIC_CHAMFER;
  step = volume_distances_of ((guint8[]) { 1, 0 }, (int[]) { 2, 1, 1 }, c->spacing, chamfer);
  return step[1] / c->spacing[0];
}

static double
length_between (const Case *c, int from, int to, gboolean to_box)
{
  DtVoxel d = offset_between (c, from, to);

  return c
    ->lengths[MAX (2 * d.x - to_box, 0)][MAX (2 * d.y - to_box, 0)][MAX (2 * d.z - to_box, 0)];
}

static double
limited (const Case *c, double length)
{
  if (isinf (length))
    length = c->size[0] * c->spacing[0] + c->size[1] * c->spacing[1] + c->size[2] * c->spacing[2];

  return c->options.max_distance > 0 ? fmin (length, c->options.max_distance) : length;
}

static double
expected_value (const Case *c, const gboolean *border, int voxel, double factor)
{
  DtZeroAt zero_at = c->options.zero_at;
  gboolean at_edge = zero_at == DT_ZERO_AT_EDGE;
  double length = INFINITY;

  for (int other = 0; other < c->n; other++)
    {
      gboolean differs = c->values[other] != c->values[voxel];

      if (at_edge                          ? differs
          : zero_at == DT_ZERO_AT_FEATURES ? is_feature (c, other) || (c->side && differs)
                                           : border[other])
        length = fmin (length, length_between (c, voxel, other, at_edge && !has_cubes (c)));
    }

  length = limited (c, length * factor - (at_edge && has_cubes (c) ? c->spacing[0] / 2 : 0));
  if (c->options.units == DT_UNITS_SQUARED)
    length *= length;
  if (c->options.units == DT_UNITS_MASK &&
      (c->options.metric == DT_METRIC_CHAMFER || c->options.metric == DT_METRIC_CHAMFER_3457) &&
      has_cubes (c))
    length *= 3;

  return zero_at == DT_ZERO_AT_FEATURES || is_feature (c, voxel) ? length : -length;
}

static Case *
random_case (GRand *rand)
{
  static const double spacings[] = { 1, 0.5, 3, 1.7, 0.1 };
  Case *c = g_new0 (Case, 1);
  double density = pow (g_rand_double_range (rand, 0, 1.2), 3);
  gboolean cubes = g_rand_boolean (rand);
  guint32 label = 1;

  c->options = dt_options_default ();
  c->options.metric = g_rand_int_range (rand, 0, DT_METRIC_CHESSBOARD + 1);
  if (cubes && g_rand_int_range (rand, 0, 4) == 0)
    c->options.metric = DT_METRIC_CHAMFER_3457;
  c->options.zero_at = g_rand_int_range (rand, 0, DT_ZERO_AT_INNER_BORDER + 1);
  c->options.units = g_rand_int_range (rand, 0, DT_UNITS_MASK + 1);
  c->options.sites = g_rand_int_range (rand, 0, DT_SITES_COMPONENTS_4 + 1);
  c->options.ties = g_rand_boolean (rand);
  c->options.max_distance = g_rand_int_range (rand, 0, 3) ? 0 : g_rand_int_range (rand, 1, 4);
  c->has_labels = g_rand_boolean (rand);
  c->side = c->has_labels && g_rand_boolean (rand);
  c->n = 1;
  for (int axis = 0; axis < 3; axis++)
    {
      c->n *= c->size[axis] = g_rand_int_range (rand, 1, SIDE + 1);
      c->spacing[axis] =
        cubes && axis > 0 ? c->spacing[0] : spacings[g_rand_int_range (rand, 0, 5)];
    }
  c->options.spacing_x = c->spacing[0];
  c->options.spacing_y = c->spacing[1];

  for (int i = 0; i < c->n; i++)
    {
      if (c->has_labels && g_rand_double (rand) < 0.02 / density)
        label = random_label (rand);
      c->values[i] = g_rand_double (rand) < density ? label : 0;
      c->bytes[i] = c->values[i] ? 1 + i % 255 : 0;
    }
  for (int z = 0, area = c->size[0] * c->size[1]; z < c->size[2]; z++)
    {
      c->pictures[z] = (DtPicture) { c->bytes + z * area, c->size[0], c->size[1], c->size[0] };
      c->labels[z] = (DtLabelPicture) { c->values + z * area, c->size[0], c->size[1], c->size[0] };
    }

  tabulate_lengths (c);
  return c;
}

static void
test_distances (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);

  for (int n = 0; n < 2500; n++)
    {
      g_autofree Case *c = random_case (rand);
      double factor = balancing_factor (c);
      gboolean border[MAX_VOXELS];
      float values[MAX_VOXELS];

      g_assert_true (
        c->has_labels
          ? dt_label_volume_distance (&(DtLabelVolume) { c->labels, c->size[2], c->spacing[2] },
                                      c->side, &c->options, values, NULL)
          : dt_volume_distance (&(DtVolume) { c->pictures, c->size[2], c->spacing[2] }, &c->options,
                                values, NULL));

      for (int i = 0; i < c->n; i++)
        border[i] = is_on_border (c, i);
      for (int i = 0; i < c->n; i++)
        {
          double expected = expected_value (c, border, i, factor);

          g_assert_cmpfloat_with_epsilon (values[i], expected, 1e-12 + 2e-7 * fabs (expected));
        }
    }
}

static void
flood (const Case *c, guint32 *sites, int voxel, guint32 site)
{
  sites[voxel] = site;
  for (int other = 0; c->options.sites != DT_SITES_PIXELS && other < c->n; other++)
    if (c->values[other] && !sites[other] &&
        touch (c, voxel, other, c->options.sites == DT_SITES_COMPONENTS))
      flood (c, sites, other, site);
}

static int
rank_for_ties (DtVoxel at)
{
  return (at.x * SIDE + at.y) * SIDE + at.z;
}

static void
check_tile (const Case *c, const guint32 *sites, const DtVolumeTiles *tiles, int voxel,
            double factor)
{
  DtVoxel nearest = { DT_NOWHERE, DT_NOWHERE, DT_NOWHERE };
  double shortest = INFINITY;
  gboolean tied = FALSE;
  guint32 site = 0;

  for (int other = 0; other < c->n; other++)
    if (sites[other])
      shortest = fmin (shortest, length_between (c, voxel, other, FALSE));

  for (int other = 0; other < c->n; other++)
    if (sites[other] && length_between (c, voxel, other, FALSE) < shortest + 1e-11 &&
        shortest * factor < limited (c, shortest * factor) + 1e-11)
      {
        tied |= c->options.ties == DT_TIES_MARK && site && site != sites[other];
        if (!site || rank_for_ties (place_of (c, other)) < rank_for_ties (nearest))
          {
            nearest = place_of (c, other);
            site = sites[other];
          }
      }

  g_assert_cmpfloat_with_epsilon (tiles->distance[voxel], limited (c, shortest * factor), 1e-5);
  g_assert_cmpmem (&tiles->nearest[voxel], sizeof nearest, &nearest, sizeof nearest);
  g_assert_cmpuint (tiles->labels[voxel], ==, tied ? 0 : site);
  g_assert_cmpint (tiles->tied[voxel] != 0, ==, tied);
}

static void
test_tiles (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);

  for (int n = 0; n < 2000; n++)
    {
      g_autofree Case *c = random_case (rand);
      DtVolumeTiles tiles = { (float[MAX_VOXELS]) { 0 }, (DtVoxel[MAX_VOXELS]) { { 0 } },
                              (guint32[MAX_VOXELS]) { 0 }, (guint8[MAX_VOXELS]) { 0 } };
      double factor = balancing_factor (c);
      guint32 sites[MAX_VOXELS] = { 0 };
      guint32 largest = 0;
      gboolean success =
        c->has_labels
          ? dt_label_volume_voronoi (&(DtLabelVolume) { c->labels, c->size[2], c->spacing[2] },
                                     &c->options, &tiles, NULL)
          : dt_volume_voronoi (&(DtVolume) { c->pictures, c->size[2], c->spacing[2] }, &c->options,
                               &tiles, NULL);

      g_assert_cmpint (success, ==, c->options.metric != DT_METRIC_CHESSBOARD || has_cubes (c));
      if (!success)
        continue;

      for (int i = 0; i < c->n; i++)
        {
          if (c->has_labels)
            sites[i] = c->values[i];
          else if (c->values[i] && !sites[i])
            flood (c, sites, i, largest + 1);
          largest = MAX (largest, sites[i]);
        }

      g_assert_cmpuint (tiles.largest_label, ==, largest);
      for (int i = 0; i < c->n; i++)
        check_tile (c, sites, &tiles, i, factor);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/volume-brute-force/distances", test_distances);
  g_test_add_func ("/volume-brute-force/tiles", test_tiles);
  return g_test_run ();
}
