/* Tests the reading of weights as people type them. */

#include "core/include/dt-theory.h"
#include "core/metric/weights.h"

#include <locale.h>
#include <string.h>

static void
test_spellings (void)
{
  static const char *const spellings[][2] = {
    { "5-7-11", "5-7-11" },
    { "5 7 11", "5-7-11" },
    { "5,7,11", "5-7-11" },
    { "(5, 7, 11)", "5-7-11" },
    { "5:7:11", "5-7-11" },
    { "5;7;11", "5-7-11" },
    { "5–7–11", "5-7-11" },
    { " 5 - 7 - 11\r\n", "5-7-11" },
    { "\ufeff5\t7\u00a011", "5-7-11" },
    { "[5.0, 7.0, 11.0]", "5-7-11" },
    { "3,4", "3-4" },
    { "1 1,3507", "1 1.3507" },
    { "1;1.3507", "1 1.3507" },
    { "1,1.3507", "1 1.3507" },
    { "1, 1,3507", "1 1.3507" },
    { ".95 1.37", "0.95 1.37" },
    { "1 1,4 2,4", "1 1.4 2.4" },
    { "3 7", "3-7" },
    { "1-inf", "1-inf" },
    { "1, ∞", "1-inf" },
    { "5,Infinity,11,16", "5-inf-11-16" },
    { "1-√2", "1 1.41421356" },
    { "1,sqrt(2),sqrt5", "1 1.41421356 2.23606798" },
    { "1 √2 2,2", "1 1.41421356 2.2" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      g_autofree char *text = NULL;
      GError *error = NULL;
      DtWeights weights;

      dt_weights_parse (spellings[i][0], &weights, &error);
      g_assert_no_error (error);
      text = dt_weights_to_string (&weights);
      g_assert_cmpstr (text, ==, spellings[i][1]);
    }
}

static void
test_refusals (void)
{
  static const char *const refusals[][2] = {
    { "inf 1", "a is inf" },
    { "1 -inf", "positive" },
    { "1 2√2", "not a list" },
    { "1 √", "not a list" },
    { "0 0", "positive" },
    { "-3 -4", "positive" },
    { "3 -4", "positive" },
    { "abc", "not a list" },
    { "1.2.3 4", "not a list" },
    { "nan nan", "not a list" },
    { "5", "two to five" },
    { "", "two to five" },
    { "1 2 3 4 5 6", "two to five" },
    { "3\xff"
      "4",
      "UTF-8" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (refusals); i++)
    {
      g_autoptr (GError) error = NULL;
      DtWeights weights;

      g_assert_false (dt_weights_parse (refusals[i][0], &weights, &error));
      g_assert_error (error, DT_ERROR, DT_ERROR_INVALID);
      if (!strstr (error->message, refusals[i][1]))
        g_test_fail_printf ("“%s” gave: %s", refusals[i][0], error->message);
    }
}

static void
test_explanations (void)
{
  static const char *const explanations[][2] = {
    { "3-7", "city block" },
    { "1-inf", "city block" },
    { "5-7-13", "amounts to 5-7." },
    { "1-inf-2", "never uses b, because other steps cost less. It amounts to 1-2-2." },
    { "4-3", "(1, 1) costs less than going straight to (1, 0)" },
    { "12 17 27 38 37", "(3, 2) costs less than going straight to (3, 1)" },
    { "5-7-11" },
    { "1-2" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (explanations); i++)
    {
      g_autofree char *text = NULL;
      DtWeights weights;

      g_assert_true (dt_weights_parse (explanations[i][0], &weights, NULL));
      text = dt_weights_explain (&weights);
      g_assert_true (explanations[i][1] ? strstr (text, explanations[i][1]) != NULL : !text);
    }
}

#define RADIUS 14
#define SIDE (2 * RADIUS + 1)

/* Finds the cheapest paths from the middle by all steps in all directions, zigzags included. */
static void
search_paths (const DtWeights *weights, double costs[SIDE][SIDE])
{
  for (int i = 0; i < SIDE * SIDE; i++)
    costs[i / SIDE][i % SIDE] = i == SIDE * SIDE / 2 ? 0 : INFINITY;

  for (int round = 0; round < SIDE; round++)
    for (int i = 0; i < SIDE * SIDE; i++)
      for (int k = 0; k < 8 * weights->n; k++)
        {
          DtPoint step = dt_weight_steps[k / 8];
          int x = i % SIDE + (k & 1 ? -1 : 1) * (k & 4 ? step.y : step.x);
          int y = i / SIDE + (k & 2 ? -1 : 1) * (k & 4 ? step.x : step.y);

          if (x >= 0 && x < SIDE && y >= 0 && y < SIDE)
            costs[y][x] = MIN (costs[y][x], costs[i / SIDE][i % SIDE] + weights->w[k / 8]);
        }
}

/* With many of these weights, the distance falls somewhere on the way out. */
static void
test_any_weights (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  guint8 pixels[SIDE][SIDE] = { [RADIUS][RADIUS] = 1 };
  DtOptions options = dt_options_default ();

  options.metric = DT_METRIC_CUSTOM;
  options.units = DT_UNITS_MASK;
  for (int trial = 0; trial < 100; trial++)
    {
      double costs[SIDE][SIDE];
      float distances[SIDE][SIDE];

      options.weights = (DtWeights) { 2 + trial % 4, { 5 } };
      for (int i = 1; i < options.weights.n; i++)
        options.weights.w[i] = 5 * dt_weight_steps[i].x + g_rand_int_range (rand, -4, 9);

      search_paths (&options.weights, costs);
      options.algorithm = (const char *[]) { "auto", "two-pass", "parallel" }[trial % 3];
      g_assert_true (
        dt_distance (&(DtPicture) { pixels[0], SIDE, SIDE, SIDE }, &options, distances[0], NULL));
      for (int i = 0; i < SIDE * SIDE; i++)
        g_assert_cmpfloat_with_epsilon (distances[i / SIDE][i % SIDE], costs[i / SIDE][i % SIDE],
                                        1e-4);
    }
}

static void
test_decimal_comma_locale (void)
{
  if (!setlocale (LC_NUMERIC, "de_DE.UTF-8"))
    {
      g_test_skip ("The German locale is not installed");
      return;
    }

  test_spellings ();
  setlocale (LC_NUMERIC, "C");
}

/* Far away along an axis, 4-3 goes by diagonal steps alone. */
static void
test_error_of_zigzags (void)
{
  DtWeights weights = { 2, { 4, 3 } };

  g_assert_cmpfloat_with_epsilon (dt_mask_length (&weights, 100, 0), 75, 1e-9);
  g_assert_cmpfloat_with_epsilon (dt_mask_maxdiff (&weights).error, 0.75 - G_SQRT2, 1e-9);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/weights/spellings", test_spellings);
  g_test_add_func ("/weights/refusals", test_refusals);
  g_test_add_func ("/weights/decimal-comma-locale", test_decimal_comma_locale);
  g_test_add_func ("/weights/explanations", test_explanations);
  g_test_add_func ("/weights/any-weights", test_any_weights);
  g_test_add_func ("/weights/error-of-zigzags", test_error_of_zigzags);
  return g_test_run ();
}
