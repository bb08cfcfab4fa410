/* Makes every allocation fail in turn, and cancels at every report. The sanitizers see any leak. */

#include "runs.h"

#include "tests/core/scarce-memory.h"

/* The report that finds this at 0 cancels. */
static int reports_left = -1;

static gboolean
report (double fraction, gpointer data)
{
  double *last = data;

  g_assert_cmpfloat (fraction, >=, *last - 1e-9);
  *last = fraction;
  return reports_left-- != 0;
}

static void
fail_in_turn (Run run, DtError expected)
{
  int *countdown = expected == DT_ERROR_CANCELLED ? &reports_left : &allocations_left;
  g_autofree Canvas *a = NULL;
  g_autofree Canvas *b = NULL;

  make_pair (30, FALSE, &a, &b);
  for (int turn = 0;; turn++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (GBytes) result = NULL;
      DtOptions options = dt_options_default ();
      double last = 0;

      options.control = (DtControl) { 1, report, &last };
      *countdown = turn;
      result = run (&a->picture, &b->picture, &options, &error);
      if (*countdown >= 0)
        {
          *countdown = -1;
          g_assert_nonnull (result);
          g_assert_cmpint (turn, >, 3);
          g_assert_cmpfloat_with_epsilon (last, 1, 1e-9);
          return;
        }

      g_assert_null (result);
      g_assert_error (error, DT_ERROR, (int) expected);
    }
}

static void
test_no_memory (gconstpointer run)
{
  fail_in_turn (*(const Run *) run, DT_ERROR_NO_MEMORY);
}

static void
test_cancel (gconstpointer run)
{
  fail_in_turn (*(const Run *) run, DT_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_test_for_each_run ("no-memory", test_no_memory);
  add_test_for_each_run ("cancel", test_cancel);
  return g_test_run ();
}
