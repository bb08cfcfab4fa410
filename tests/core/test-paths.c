/* Every CPU level and number of threads gives the same bytes, and long sides are exact. */

#include "core/dt-map.h"
#include "core/kernels/kernels.h"
#include "oracle.h"

#include <math.h>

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

/* A feature in each of two opposite corners of a strip two pixels across. */
static void
check_strip (int length, gboolean upright, const DtOptions *options)
{
  int width = upright ? 2 : length, height = upright ? length : 2;
  g_autofree Canvas *canvas = canvas_new (width, height);
  g_autofree float *values = NULL;
  g_autofree guint32 *labels = NULL;
  DtFigures figures;
  double worst = 0;

  canvas_set (canvas, 0, 0);
  values = distances_of (canvas, options);
  g_assert_true (dt_measure (&canvas->picture, options, 0, &figures, NULL));
  canvas_set (canvas, width - 1, height - 1);
  labels = labels_of (canvas, options);

  for (int i = 0; i < 2 * length; i += i < 300 || i > 2 * length - 300 || ABS (i - length) < 9 ? 1 : 7)
    {
      int x = i % width, y = i / width;
      double first = oracle_length (options, x, y);
      double second = oracle_length (options, width - 1 - x, height - 1 - y);

      g_assert_cmpfloat_with_epsilon (values[i], first, 1e-9 + 6.1e-8 * first);
      g_assert_cmpuint (labels[i], ==, first <= second * (1 + 1e-14) ? 1 : 2);
      worst = MAX (worst, fabs (first - hypot (x, y)));
    }

  g_assert_cmpfloat_with_epsilon (figures.max_error, worst, 1e-6 + 1.2e-7 * length);
}

static void
test_long_sides (gconstpointer data)
{
  DtOptions options = dt_options_default ();

  options.weights = (DtWeights) { 2, { 70001, 99001 } };
  options.mask_size = 7;
  for (options.metric = 0; options.metric <= DT_METRIC_CUSTOM; options.metric++)
    for (int upright = 0; upright < 2; upright++)
      check_strip (GPOINTER_TO_INT (data), upright, &options);
}

int
main (int argc, char **argv)
{
  static const int lengths[] = { 4097, 32700, 32768, 46300, 46341, 65536, DT_MAX_SIDE };

  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/paths/levels", test_levels);
  g_test_add_func ("/paths/threads", test_threads);
  g_test_add_func ("/paths/rows-in-any-order", test_rows_in_any_order);
  for (gsize i = 0; i < G_N_ELEMENTS (lengths); i++)
    {
      g_autofree char *name = g_strdup_printf ("/paths/long-sides/%d", lengths[i]);

      g_test_add_data_func (name, GINT_TO_POINTER (lengths[i]), test_long_sides);
    }
  return g_test_run ();
}
