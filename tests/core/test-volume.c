/* Tests the balance of the masks for volumes, their threads and their refusals. */

#include "core/include/dt-volume.h"
#include "pictures.h"

#include <math.h>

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
      g_autofree float *exact =
        volume_distances_of (voxels, size, spacings[s], dt_options_default ());
      g_autofree float *values = volume_distances_of (voxels, size, spacings[s], chamfer);
      double min_error = 0, max_error = 0;

      for (int i = 1; i < 60 * 60 * 60; i++)
        {
          min_error = fmin (min_error, values[i] / exact[i] - 1);
          max_error = fmax (max_error, values[i] / exact[i] - 1);
        }
      g_assert_cmpfloat (max_error, >, 0.05);
      g_assert_cmpfloat_with_epsilon (min_error, -max_error, 0.002);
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
      one = volume_distances_of (voxels, size, (double[]) { 1, 1, 2 }, options);
      options.control.threads = 7;
      several = volume_distances_of (voxels, size, (double[]) { 1, 1, 2 }, options);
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
  assert_refused (&(DtVolume) { NULL, 3, 1 }, DT_METRIC_EUCLIDEAN, "no slices");
  g_assert_false (dt_volume_size_check (4096, 4096, 129, NULL));
}

/* Lines are searched in bundles only if a slice is wide enough for one. */
static void
test_bundles (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (20);

  for (int round = 0; round < 24; round++)
    {
      int width = g_rand_int_range (rand, 16, 40), height = 16,
          depth = g_rand_int_range (rand, 1, 40);
      int area = width * height, n = area * depth, n_features = 1 << round % 8;
      double spacing_z = round % 3 ? 2.5 : 0.25;
      g_autofree guint8 *voxels = g_malloc0 (n);
      g_autofree float *found = g_new (float, n);
      DtOptions options = dt_options_default ();
      DtPicture slices[40];
      int features[128];

      for (int i = 0; i < n_features; i++)
        voxels[features[i] = g_rand_int_range (rand, 0, n)] = 1;
      for (int z = 0; z < depth; z++)
        slices[z] = (DtPicture) { voxels + (gsize) z * area, width, height, width };

      options.max_distance = round % 5 ? 0 : 6;
      options.units = round % 2 ? DT_UNITS_SQUARED : DT_UNITS_LENGTH;
      use_level (round / 6);
      g_assert_true (
        dt_volume_distance (&(DtVolume) { slices, depth, spacing_z }, &options, found, NULL));
      for (int v = 0; v < n; v++)
        {
          double least = round % 5 ? INFINITY : 36;

          for (int i = 0; i < n_features; i++)
            {
              int dx = v % width - features[i] % width, dz = v / area - features[i] / area;
              int dy = v % area / width - features[i] % area / width;

              least = MIN (least, dx * dx + dy * dy + spacing_z * spacing_z * dz * dz);
            }
          g_assert_cmpfloat (found[v], ==, (float) (round % 2 ? least : sqrt (least)));
        }
    }

  use_level (-1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/volume/balanced-error", test_balanced_error);
  g_test_add_func ("/volume/threads", test_threads);
  g_test_add_func ("/volume/refusals", test_refusals);
  g_test_add_func ("/volume/bundles", test_bundles);
  return g_test_run ();
}
