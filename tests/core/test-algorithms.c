/* Tests the papers' algorithms. The exact ones are compared with brute force, the others run on
 * pictures that they get wrong, and all run on long strips. */

#include "core/include/dt-patterns.h"
#include "oracle.h"

#include <math.h>
#include <string.h>

static DtOptions
random_options_for (GRand *rand, const DtAlgorithm *algorithm)
{
  DtOptions options;

  do
    {
      options = random_options (rand);
      options.algorithm = algorithm->name;
    }
  while (!dt_options_check (&options, NULL));

  return options;
}

/* Returns options with the algorithm's first metric and the smallest window. */
static DtOptions
options_for (const DtAlgorithm *algorithm)
{
  DtOptions options = dt_options_default ();

  options.algorithm = algorithm->name;
  options.metric = g_bit_nth_lsf (algorithm->metrics, -1);
  options.mask_size = 3;
  return options;
}

static Canvas *
canvas_with_points (GRand *rand, int side, int n_points)
{
  Canvas *canvas = canvas_new (side, side);

  for (int i = 0; i < n_points; i++)
    canvas->pixels[g_rand_int_range (rand, 0, side * side)] = 1;

  return canvas;
}

static void
test_exact (gconstpointer algorithm)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (int n = 0; n < 300; n++)
    {
      g_autofree Canvas *canvas = canvas_random (rand, 13);
      DtOptions options = random_options_for (rand, algorithm);

      oracle_check_distance (canvas, &options);
      oracle_check_voronoi (canvas, &options);
    }

  /* Tiles with thin tips need a larger picture and few points. The distances must also have the
   * same bytes as those of "auto". */
  for (int n = 0; n < 25; n++)
    {
      g_autofree Canvas *canvas = canvas_with_points (rand, 40, 3 + n);
      DtOptions options = random_options_for (rand, algorithm);
      g_autofree float *values = NULL;
      g_autofree float *tuned = NULL;

      options.outside = DT_OUTSIDE_IGNORE;
      oracle_check_voronoi (canvas, &options);
      values = distances_of (canvas, &options);
      options.algorithm = NULL;
      tuned = distances_of (canvas, &options);
      g_assert_cmpmem (values, sizeof (float[40][40]), tuned, sizeof (float[40][40]));
    }
}

/* Even where the algorithm errs, it must name a real feature, and err by no more than city
 * block. */
static void
test_approximate (gconstpointer data)
{
  const DtAlgorithm *algorithm = data;
  gboolean looks_up = g_str_equal (algorithm->name, "chamfer-lookup");
  gboolean measures = !looks_up && !g_str_equal (algorithm->name, "cone-erosion");
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);

  for (int n = 0; n < 200; n++)
    {
      g_autofree Canvas *canvas = canvas_random (rand, 30);
      DtOptions options = options_for (algorithm);
      int width = canvas->picture.width;
      g_autofree float *values = NULL;
      g_autofree float *exact = NULL;
      g_autofree DtPoint *nearest = NULL;

      canvas_set (canvas, n % width, 0);
      options.mask_size = 3 + 2 * (n % 3);
      values = distances_of (canvas, &options);
      nearest = nearest_of (canvas, &options);
      options.algorithm = NULL;
      exact = distances_of (canvas, &options);

      for (int i = 0; i < width * canvas->picture.height; i++)
        {
          int x = i % width, y = i / width;

          g_assert_cmpint (canvas->pixels[nearest[i].y * canvas->picture.stride + nearest[i].x], !=,
                           0);
          g_assert_cmpfloat_with_epsilon (values[i], exact[i], 1e-6 + 0.42 * exact[i]);
          if (measures)
            g_assert_cmpfloat_with_epsilon (values[i], hypot (nearest[i].x - x, nearest[i].y - y),
                                            1e-5);
          else if (looks_up && exact[i] < 4.1)
            g_assert_cmpfloat (values[i], ==, exact[i]);
        }
    }
}

/* Signs are never wrong, and labels are those of the features that the algorithm finds. */
static void
test_signs_and_labels (gconstpointer data)
{
  const DtAlgorithm *algorithm = data;

  /* Grevera's 4SED chooses by city-block sums, so it can give 1.5 for a signed 0.91. */
  double share = g_str_equal (algorithm->name, "sed-4-grevera") ? 0.65 : 0.2;
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);

  for (int n = 0; n < 120; n++)
    {
      g_autofree Canvas *canvas = canvas_random (rand, 20);
      DtOptions options = options_for (algorithm);
      int width = canvas->picture.width;
      g_autofree DtPoint *nearest = NULL;
      g_autofree guint32 *labels = NULL;
      g_autofree float *values = NULL;
      g_autofree float *exact = NULL;

      canvas_set (canvas, n % width, 0);
      nearest = nearest_of (canvas, &options);
      labels = labels_of (canvas, &options);

      options.zero_at = n % (DT_ZERO_AT_INNER_BORDER + 1);
      options.outside = n % (DT_OUTSIDE_WRAP_Y + 1);
      values = distances_of (canvas, &options);
      options.algorithm = NULL;
      exact = distances_of (canvas, &options);

      for (int i = 0; i < width * canvas->picture.height; i++)
        {
          g_assert_cmpfloat_with_epsilon (values[i], exact[i], 1e-6 + share * fabsf (exact[i]));
          g_assert_cmpuint (labels[i], >, 0);
          g_assert_cmpuint (labels[i], ==, labels[nearest[i].y * width + nearest[i].x]);
        }
    }
}

static void
test_three_points (gconstpointer data)
{
  const DtAlgorithm *algorithm = data;
  g_autofree guint8 *pixels = dt_pattern_draw (DT_PATTERN_THREE_POINTS, 14, 8, 0, NULL);
  g_autofree Canvas *canvas = canvas_new (14, 8);
  DtOptions options = options_for (algorithm);
  g_autofree float *values = NULL;

  memcpy (canvas->pixels, pixels, sizeof (guint8[14][8]));
  values = distances_of (canvas, &options);
  if (algorithm->exact)
    g_assert_cmpfloat (values[0], ==, 13);
  else
    g_assert_cmpfloat (values[0], >, 13.03);
}

static double
rmse_of (const DtPicture *picture, const char *name, int mask_size)
{
  DtOptions options = options_for (dt_algorithm_find (name));
  DtFigures figures;

  options.mask_size = mask_size;
  g_assert_true (dt_measure (picture, &options, 0, &figures, NULL));
  return figures.rmse;
}

/* The methods must rank as they do in Grevera 2007, Table 2. */
static void
test_larger_windows_err_less (void)
{
  g_autofree guint8 *pixels = dt_pattern_draw (DT_PATTERN_TIGHT_SCATTER, 400, 400, 1, NULL);
  DtPicture picture = { pixels, 400, 400, 400 };
  double reckoning[3];

  for (int i = 0; i < 3; i++)
    reckoning[i] = rmse_of (&picture, "dead-reckoning", 3 + 2 * i);

  g_assert_cmpfloat (reckoning[0], >, reckoning[1]);
  g_assert_cmpfloat (reckoning[1], >, reckoning[2]);
  g_assert_cmpfloat (reckoning[2], >, 0);
  g_assert_cmpfloat (reckoning[0], >, rmse_of (&picture, "dijkstra-dead-reckoning", 3));
  g_assert_cmpfloat (rmse_of (&picture, "sed-4", 3), >, rmse_of (&picture, "sed-8", 3));
}

/* The figures of Grevera 2007, Table 1, with more digits than he prints. His percentages are of the
 * whole picture, and ours of the part within the margin. */
static void
test_grevera_figures (void)
{
  static const struct
  {
    const char *algorithm;
    DtPattern pattern;
    double rmse, max_error, percent;
  } rows[] = {
    { "sed-4-grevera", DT_PATTERN_POINT, 0.391, 0.999, 47.8 },
    { "sed-8-grevera", DT_PATTERN_POINT, 0, 0, 0 },
    { "sed-8-improved", DT_PATTERN_POINT, 0, 0, 0 },
    { "sed-4-grevera", DT_PATTERN_THREE_POINTS, 0.53, 2.95, 48.8 },
    { "sed-8-grevera", DT_PATTERN_THREE_POINTS, 0.0075, 0.151, 1.08 },
    { "sed-8-improved", DT_PATTERN_THREE_POINTS, 0.0075, 0.133, 1.08 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_autofree guint8 *pixels = dt_pattern_draw (rows[i].pattern, 1000, 1000, 0, NULL);
      DtOptions options = options_for (dt_algorithm_find (rows[i].algorithm));
      DtFigures found;

      options.zero_at = DT_ZERO_AT_BORDER_4;
      g_assert_true (
        dt_measure (&(DtPicture) { pixels, 1000, 1000, 1000 }, &options, 10, &found, NULL));
      g_assert_cmpfloat_with_epsilon (found.rmse, rows[i].rmse, 1e-9 + 0.01 * rows[i].rmse);
      g_assert_cmpfloat_with_epsilon (found.max_error, rows[i].max_error,
                                      1e-9 + 0.005 * rows[i].max_error);
      g_assert_cmpfloat_with_epsilon (found.differing_percent * 0.98 * 0.98, rows[i].percent,
                                      1e-9 + 0.006 * rows[i].percent);
    }
}

/* Erosion by a cone ends at the shortest chain of the window's steps, each at its true length. */
static void
test_cone_gives_true_lengths (void)
{
  g_autofree Canvas *canvas = canvas_new (40, 40);
  DtOptions cone = options_for (dt_algorithm_find ("cone-erosion"));
  DtOptions mask = dt_options_default ();

  canvas_set (canvas, 30, 25);
  mask.metric = DT_METRIC_CUSTOM;
  for (cone.mask_size = 3; cone.mask_size <= 7; cone.mask_size += 2)
    {
      g_autofree float *values = distances_of (canvas, &cone);

      mask.weights = (DtWeights) { cone.mask_size == 7 ? 5 : cone.mask_size / 2 + 1,
                                   { 1, sqrt (2), sqrt (5), sqrt (10), sqrt (13) } };
      for (int i = 0; i < 40 * 40; i++)
        g_assert_cmpfloat_with_epsilon (values[i], oracle_length (&mask, i % 40 - 30, i / 40 - 25),
                                        1e-5);
    }
}

/* Two rows of the table must not be one algorithm under two names. */
static void
test_approximate_methods_differ (void)
{
  g_autofree guint8 *pixels = dt_pattern_draw (DT_PATTERN_TIGHT_SCATTER, 400, 400, 1, NULL);
  static const char *const names[] = { "sed-4",         "sed-8",          "sed-4-grevera",
                                       "sed-8-grevera", "sed-8-improved", "dead-reckoning",
                                       "cone-erosion" };
  double errors[G_N_ELEMENTS (names)];

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      errors[i] = rmse_of (&(DtPicture) { pixels, 400, 400, 400 }, names[i], 3);
      for (gsize j = 0; j < i; j++)
        g_assert_cmpfloat (errors[i], !=, errors[j]);
    }
}

/* The strip has one feature at an end. Simple would take minutes on that, so it gets a strip of
 * features with only a few other pixels. */
static void
test_long_strips (gconstpointer data)
{
  const DtAlgorithm *algorithm = data;
  const int length = 70000;
  int n_features = g_str_equal (algorithm->name, "simple") ? length - 20 : 1;
  DtOptions options = options_for (algorithm);

  for (int upright = 0; upright < 2; upright++)
    {
      g_autofree Canvas *canvas = canvas_new (upright ? 1 : length, upright ? length : 1);
      g_autofree float *values = NULL;
      g_autofree DtPoint *nearest = NULL;

      memset (canvas->pixels + (upright ? 0 : length - n_features), 1, n_features);
      values = distances_of (canvas, &options);
      nearest = nearest_of (canvas, &options);
      for (int i = 0; i < length; i++)
        {
          int feature = upright ? MIN (i, n_features - 1) : MAX (i, length - n_features);

          g_assert_cmpfloat (values[i], ==, ABS (i - feature));
          g_assert_cmpint (nearest[i].x + nearest[i].y, ==, feature);
        }
    }
}

static void
assert_refused (DtOptions options, const char *option)
{
  g_autoptr (GError) error = NULL;

  g_assert_false (dt_options_check (&options, &error));
  g_assert_nonnull (strstr (error->message, options.algorithm));
  g_assert_nonnull (strstr (error->message, option));
}

static void
test_refusals (void)
{
  DtOptions options = options_for (dt_algorithm_find ("sed-8"));

  options.ties = DT_TIES_MARK;
  assert_refused (options, "voronoi-ties");
  options = options_for (dt_algorithm_find ("chamfer-lookup"));
  options.spacing_y = 2;
  assert_refused (options, "spacing-y");
  options = options_for (dt_algorithm_find ("grassfire"));
  options.metric = DT_METRIC_HYBRID;
  assert_refused (options, "hybrid");
}

static void
add_test (const DtAlgorithm *algorithm, const char *name, GTestDataFunc func)
{
  g_autofree char *path = g_strdup_printf ("/algorithms/%s/%s", algorithm->name, name);

  g_test_add_data_func (path, algorithm, func);
}

int
main (int argc, char **argv)
{
  const DtAlgorithm *algorithm;

  g_test_init (&argc, &argv, NULL);
  for (int a = 1; (algorithm = dt_algorithm_get (a)); a++)
    {
      add_test (algorithm, "seeded-pictures", algorithm->exact ? test_exact : test_approximate);
      if (!algorithm->exact)
        add_test (algorithm, "signs-and-labels", test_signs_and_labels);
      add_test (algorithm, "long-strips", test_long_strips);
      if (algorithm->metrics == 1u << DT_METRIC_EUCLIDEAN)
        add_test (algorithm, "three-points", test_three_points);
    }
  g_test_add_func ("/algorithms/larger-windows-err-less", test_larger_windows_err_less);
  g_test_add_func ("/algorithms/grevera-figures", test_grevera_figures);
  g_test_add_func ("/algorithms/cone-gives-true-lengths", test_cone_gives_true_lengths);
  g_test_add_func ("/algorithms/approximate-methods-differ", test_approximate_methods_differ);
  g_test_add_func ("/algorithms/refusals", test_refusals);
  return g_test_run ();
}
