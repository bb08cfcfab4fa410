/* Every CPU level and number of threads gives the same bytes. */

#include "core/include/dt-volume.h"
#include "core/kernels/kernels.h"
#include "pictures.h"

static const char *const levels[] = { "portable", "avx2", "avx512" };

static char *
fingerprint (const Canvas *canvas, const DtOptions *options)
{
  gsize area = (gsize) canvas->picture.width * canvas->picture.height;
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);
  g_autofree float *values = distances_of (canvas, options);
  g_autofree DtPoint *nearest = nearest_of (canvas, options);
  g_autofree guint32 *labels = labels_of (canvas, options);
  DtFigures figures;

  g_assert_true (dt_measure (&canvas->picture, options, 0, &figures, NULL));
  figures.seconds = 0;
  g_checksum_update (sum, (guchar *) values, area * sizeof *values);
  g_checksum_update (sum, (guchar *) nearest, area * sizeof *nearest);
  g_checksum_update (sum, (guchar *) labels, area * sizeof *labels);
  g_checksum_update (sum, (guchar *) &figures, sizeof figures);
  return g_strdup (g_checksum_get_string (sum));
}

static void
compare_with_scalar (const Canvas *canvas, DtOptions options)
{
  static const int threads[] = { 7, 2, 7 };
  const char *best = dt_cpu_level ();
  g_autofree char *expected = NULL;

  g_assert_true (dt_kernels_select ("scalar"));
  options.control.threads = 1;
  expected = fingerprint (canvas, &options);

  for (gsize i = 0; i < G_N_ELEMENTS (levels) && dt_kernels_select (levels[i]); i++)
    {
      g_autofree char *actual = NULL;

      options.control.threads = threads[i];
      actual = fingerprint (canvas, &options);
      g_assert_cmpstr (actual, ==, expected);
    }

  dt_kernels_select (best);
}

static void
test_levels (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);

  for (int i = 0; i < 150; i++)
    {
      g_autofree Canvas *canvas = canvas_random (rand, 150);

      compare_with_scalar (canvas, random_options (rand));
    }
}

static void
test_threads (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);
  g_autofree Canvas *canvas = canvas_new (1500, 613);
  DtOptions options = dt_options_default ();

  for (int i = 0; i < 900; i++)
    canvas->pixels[g_rand_int_range (rand, 0, 1500 * 613)] = 1;

  compare_with_scalar (canvas, options);
  options.metric = DT_METRIC_CHAMFER;
  options.zero_at = DT_ZERO_AT_BORDER_8;
  compare_with_scalar (canvas, options);
}

static void
test_subpixel (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (6);
  const char *best = dt_cpu_level ();

  for (int n = 0; n < 60; n++)
    {
      /* The first picture is large enough for several threads. */
      g_autofree Canvas *canvas = n == 0 ? canvas_new (1500, 613) : canvas_random (rand, 100);
      DtEdgeOptions options = random_edge_options (rand);
      gsize size = sizeof (float) * (canvas->picture.width + 2 * options.margin) *
                   (canvas->picture.height + 2 * options.margin);
      g_autofree float *expected = NULL;

      for (int i = 0; n == 0 && i < 900; i++)
        canvas->pixels[g_rand_int_range (rand, 0, 1500 * 613)] = (guint8) i;

      g_assert_true (dt_kernels_select ("scalar"));
      options.control.threads = 1;
      expected = field_of (canvas, &options);
      for (gsize i = 0; i < G_N_ELEMENTS (levels) && dt_kernels_select (levels[i]); i++)
        {
          g_autofree float *actual = NULL;

          options.control.threads = i == 1 ? 2 : 7;
          actual = field_of (canvas, &options);
          g_assert_cmpmem (actual, size, expected, size);
        }
    }

  dt_kernels_select (best);
}

static char *
fingerprint_labels (const DtLabelPicture *labels, const DtOptions *options)
{
  gsize area = (gsize) labels->width * labels->height;
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);
  g_autofree float *values = g_new (float, area);
  g_autofree guint32 *tiles = g_new (guint32, area);
  DtLabelPicture slices[4];
  DtLabelVolume volume = { slices, 4, options->spacing_x };

  g_assert_true (dt_labels_distance (labels, DT_LABELS_INSIDE, options, values, NULL));
  g_checksum_update (sum, (guchar *) values, area * sizeof *values);

  /* The quarters of the picture serve as the slices of a volume. */
  for (int z = 0; z < 4; z++)
    slices[z] = (DtLabelPicture) { labels->values + z * area / 4, labels->width, labels->height / 4,
                                   labels->stride };

  g_assert_true (dt_label_volume_distance (&volume, DT_LABELS_INSIDE, options, values, NULL));
  g_assert_true (
    dt_label_volume_voronoi (&volume, options, &(DtVolumeTiles) { .labels = tiles }, NULL));
  g_checksum_update (sum, (guchar *) values, area * sizeof *values);
  g_checksum_update (sum, (guchar *) tiles, area * sizeof *tiles);
  return g_strdup (g_checksum_get_string (sum));
}

static void
test_labels (void)
{
  const char *best = dt_cpu_level ();
  g_autofree guint32 *values = g_new (guint32, 701 * 400);
  DtLabelPicture labels = { values, 701, 400, 701 };
  DtOptions options = dt_options_default ();

  for (int i = 0; i < 701 * 400; i++)
    values[i] = (i % 701 + i / 701 / 3) / 23 * (i / 701 / 31) % 5;

  options.ties = DT_TIES_MARK;
  for (options.metric = 0; options.metric <= DT_METRIC_CHAMFER_OPTIMAL; options.metric++)
    {
      g_autofree char *expected = NULL;

      g_assert_true (dt_kernels_select ("scalar"));
      options.zero_at = (DtZeroAt) options.metric;
      options.control.threads = 1;
      expected = fingerprint_labels (&labels, &options);

      options.control.threads = 2;
      for (gsize i = 0; i < G_N_ELEMENTS (levels) && dt_kernels_select (levels[i]); i++)
        {
          g_autofree char *actual = fingerprint_labels (&labels, &options);

          g_assert_cmpstr (actual, ==, expected);
        }
    }

  dt_kernels_select (best);
}

static void
test_rows_in_any_order (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (5);

  for (int i = 0; i < 40; i++)
    {
      g_autofree Canvas *canvas = canvas_random (rand, 150);
      DtOptions options = random_options (rand);
      g_autofree float *values = distances_of (canvas, &options);
      g_autoptr (DtMap) map = dt_map_new (&canvas->picture, &options, DT_MAP_DISTANCE, NULL);
      g_autoptr (DtReader) reader = dt_reader_new (map, NULL);
      gsize size = canvas->picture.width * sizeof (float);

      for (int k = 0; k < 20; k++)
        {
          int y = g_rand_int_range (rand, 0, canvas->picture.height);

          g_assert_cmpmem (dt_reader_read (reader, y)->values, size,
                           values + y * canvas->picture.width, size);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/threads/levels", test_levels);
  g_test_add_func ("/threads/threads", test_threads);
  g_test_add_func ("/threads/subpixel", test_subpixel);
  g_test_add_func ("/threads/labels", test_labels);
  g_test_add_func ("/threads/rows-in-any-order", test_rows_in_any_order);
  return g_test_run ();
}
