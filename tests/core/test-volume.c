/* Volumes against brute force. */

#include "core/include/dt-volume.h"

#include <math.h>
#include <stdlib.h>

#define SIDE 6
#define MAX_VOXELS (SIDE * SIDE * SIDE)

typedef struct
{
  int size[3];
  int n;
  double spacing[3];
  guint8 voxels[MAX_VOXELS];
  DtOptions options;
} Case;

static int
offset_along (const Case *c, int from, int to, int axis)
{
  int period = axis == 0 ? 1 : axis == 1 ? c->size[0] : c->size[0] * c->size[1];

  return abs (from / period % c->size[axis] - to / period % c->size[axis]);
}

static gboolean
is_seed (const Case *c, int voxel, int seen_from)
{
  DtZeroAt zero_at = c->options.zero_at;

  if (zero_at == DT_ZERO_AT_FEATURES)
    return c->voxels[voxel];
  if (zero_at == DT_ZERO_AT_EDGE)
    return c->voxels[voxel] != c->voxels[seen_from];

  for (int other = 0; other < c->n; other++)
    {
      int dx = offset_along (c, voxel, other, 0);
      int dy = offset_along (c, voxel, other, 1);
      int dz = offset_along (c, voxel, other, 2);

      if ((zero_at == DT_ZERO_AT_BORDER_8 ? MAX (dx, MAX (dy, dz)) : dx + dy + dz) == 1 &&
          c->voxels[other] != c->voxels[voxel])
        return zero_at != DT_ZERO_AT_INNER_BORDER || c->voxels[voxel];
    }

  return FALSE;
}

/* The chamfers' closed forms hold for cubes only. */
static double
length_between (const Case *c, int from, int to, double *half_voxel)
{
  double d[3], most = 0, sum = 0, square = 0, voxels = 0;
  double diagonal = (sqrt (3) + 1 + sqrt (2 * sqrt (3) - 2)) / 3;

  for (int axis = 0; axis < 3; axis++)
    {
      d[axis] = offset_along (c, from, to, axis) * c->spacing[axis];
      most = fmax (most, d[axis]);
      sum += d[axis];
      square += d[axis] * d[axis];
      voxels += pow (offset_along (c, from, to, axis), 2);
    }
  *half_voxel = c->options.zero_at == DT_ZERO_AT_EDGE ? sqrt (square / voxels) / 2 : 0;

  switch (c->options.metric)
    {
    case DT_METRIC_CHAMFER:
      return most + (sum - most) / 3;
    case DT_METRIC_CHAMFER_OPTIMAL:
      return most + (sum - most) * (diagonal - 1);
    case DT_METRIC_CITY_BLOCK:
      return sum;
    case DT_METRIC_CHESSBOARD:
      return most;
    default:
      return sqrt (square);
    }
}

static gboolean
is_close (const Case *c, int voxel, double length, float value)
{
  double gain = c->options.units == DT_UNITS_MASK && c->options.metric == DT_METRIC_CHAMFER ? 3 : 1;
  double size = c->options.units == DT_UNITS_SQUARED ? length * length : length * gain;
  double sign = c->options.zero_at == DT_ZERO_AT_FEATURES || c->voxels[voxel] ? 1 : -1;

  return fabs (sign * size - value) <= 2e-7 * size;
}

/* Of equally near seeds, any may give the direction of the half voxel. */
static gboolean
is_right (const Case *c, int voxel, float value)
{
  double best = INFINITY, half;

  for (int seed = 0; seed < c->n; seed++)
    if (length_between (c, voxel, seed, &half) < best && is_seed (c, seed, voxel))
      best = length_between (c, voxel, seed, &half);

  for (int seed = 0; seed < c->n; seed++)
    if (fabs (length_between (c, voxel, seed, &half) - best) < 1e-9 && is_seed (c, seed, voxel) &&
        is_close (c, voxel, best - half, value))
      return TRUE;

  return isinf (best) && is_close (c, voxel,
                                   c->size[0] * c->spacing[0] + c->size[1] * c->spacing[1] +
                                     c->size[2] * c->spacing[2],
                                   value);
}

static Case
random_case (GRand *rand)
{
  static const double spacings[] = { 1, 0.5, 3, 1.7 };
  Case c = { .n = 1, .options = dt_options_default () };
  double density = pow (g_rand_double_range (rand, 0, 1.05), 3);
  gboolean cubes;

  c.options.metric = g_rand_int_range (rand, 0, DT_METRIC_CHESSBOARD + 1);
  c.options.zero_at = g_rand_int_range (rand, 0, DT_ZERO_AT_INNER_BORDER + 1);
  c.options.units = g_rand_int_range (rand, 0, DT_UNITS_MASK + 1);
  cubes = c.options.metric == DT_METRIC_CHAMFER || c.options.metric == DT_METRIC_CHAMFER_OPTIMAL;
  for (int axis = 0; axis < 3; axis++)
    {
      c.n *= c.size[axis] = g_rand_int_range (rand, 1, SIDE + 1);
      c.spacing[axis] = cubes && axis > 0 ? c.spacing[0] : spacings[g_rand_int_range (rand, 0, 4)];
    }
  for (int i = 0; i < c.n; i++)
    c.voxels[i] = g_rand_double (rand) < density;

  return c;
}

static float *
measure (const guint8 *voxels, const int size[3], const double spacing[3], DtOptions options)
{
  gsize area = (gsize) size[0] * size[1];
  g_autofree DtPicture *slices = g_new (DtPicture, size[2]);
  float *values = g_malloc_n (area * size[2], sizeof (float));

  for (int z = 0; z < size[2]; z++)
    slices[z] = (DtPicture) { voxels + z * area, size[0], size[1], size[0] };
  options.spacing_x = spacing[0];
  options.spacing_y = spacing[1];
  g_assert_true (
    dt_volume_distance (&(DtVolume) { slices, size[2], spacing[2] }, &options, values, NULL));
  return values;
}

static void
test_brute_force (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);

  for (int n = 0; n < 800; n++)
    {
      Case c = random_case (rand);
      g_autofree float *values = measure (c.voxels, c.size, c.spacing, c.options);

      for (int i = 0; i < c.n; i++)
        g_assert_true (is_right (&c, i, values[i]));
    }
}

/* With unequal spacing a chamfer errs as far below the true distance as above it. */
static void
test_balanced_error (void)
{
  static const double spacings[][3] = { { 1, 1, 2 }, { 1, 2, 3 }, { 3, 1, 1 }, { 2, 2, 1 } };
  static const int size[] = { 60, 60, 60 };
  g_autofree guint8 *voxels = g_malloc0 (60 * 60 * 60);
  DtOptions chamfer = dt_options_default ();

  voxels[0] = 1;
  chamfer.metric = DT_METRIC_CHAMFER;
  for (gsize s = 0; s < G_N_ELEMENTS (spacings); s++)
    {
      g_autofree float *exact = measure (voxels, size, spacings[s], dt_options_default ());
      g_autofree float *values = measure (voxels, size, spacings[s], chamfer);
      double least = 0, most = 0;

      for (int i = 1; i < 60 * 60 * 60; i++)
        {
          least = fmin (least, values[i] / exact[i] - 1);
          most = fmax (most, values[i] / exact[i] - 1);
        }
      g_assert_cmpfloat (most, >, 0.05);
      g_assert_cmpfloat_with_epsilon (least, -most, 0.002);
    }
}

static void
test_threads (void)
{
  static const int size[] = { 90, 150, 24 };
  const int n = size[0] * size[1] * size[2];
  g_autofree guint8 *voxels = g_malloc0 (n);
  DtOptions options = dt_options_default ();

  for (int i = 0; i < n; i += 9973)
    voxels[i] = 1;
  for (options.metric = 0; options.metric <= DT_METRIC_CHESSBOARD; options.metric++)
    {
      g_autofree float *one = NULL;
      g_autofree float *several = NULL;

      options.control.threads = 1;
      one = measure (voxels, size, (double[]) { 1, 1, 2 }, options);
      options.control.threads = 7;
      several = measure (voxels, size, (double[]) { 1, 1, 2 }, options);
      g_assert_cmpmem (one, n * sizeof (float), several, n * sizeof (float));
    }
}

static void
assert_refused (const DtVolume *volume, DtMetric metric, const char *words)
{
  g_autoptr (GError) error = NULL;
  DtOptions options = dt_options_default ();

  options.metric = metric;
  g_assert_false (dt_volume_distance (volume, &options, (float[4]) { 0 }, &error));
  g_assert_nonnull (g_strrstr (error->message, words));
}

static void
test_refusals (void)
{
  static const guint8 pixels[2];
  const DtPicture slices[] = { { pixels, 2, 1, 2 }, { pixels, 1, 2, 1 } };

  assert_refused (&(DtVolume) { slices, 1, 1 }, DT_METRIC_OCTAGONAL, "octagonal");
  assert_refused (&(DtVolume) { slices, 1, 0 }, DT_METRIC_EUCLIDEAN, "spacing");
  assert_refused (&(DtVolume) { slices, 2, 1 }, DT_METRIC_EUCLIDEAN, "one size");
  assert_refused (&(DtVolume) { NULL, 0, 1 }, DT_METRIC_EUCLIDEAN, "no pixels");
  g_assert_false (dt_volume_size_check (4096, 4096, 129, NULL));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/volume/brute-force", test_brute_force);
  g_test_add_func ("/volume/balanced-error", test_balanced_error);
  g_test_add_func ("/volume/threads", test_threads);
  g_test_add_func ("/volume/refusals", test_refusals);
  return g_test_run ();
}
