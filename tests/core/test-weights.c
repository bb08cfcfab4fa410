/* Tests the reading of weights as people type them. */

#include "core/include/dt.h"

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
    { "3 7", "b ≤ 2a" },
    { "4 3", "a ≤ b" },
    { "5 7 13", "c ≤ a + b" },
    { "5 7 9", "2a ≤ c" },
    { "5 8 11", "3b ≤ 2c" },
    { "5 7 11 14", "3a ≤ d" },
    { "5 7 11 17", "d ≤ a + c" },
    { "10 14 23 31", "2c ≤ b + d" },
    { "12 17 27 38 42", "3c ≤ d + e" },
    { "12 17 27 38 45", "e ≤ b + c" },
    { "12 18 27 38 44", "5b ≤ 2e" },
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

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/weights/spellings", test_spellings);
  g_test_add_func ("/weights/refusals", test_refusals);
  g_test_add_func ("/weights/decimal-comma-locale", test_decimal_comma_locale);
  return g_test_run ();
}
