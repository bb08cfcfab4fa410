/* Tests that the number of threads changes no result. */

#include "runs.h"

static void
test_threads (gconstpointer data)
{
  Run run = *(const Run *) data;
  DtOptions options = dt_options_default ();
  g_autofree Canvas *a = NULL;
  g_autofree Canvas *b = NULL;
  g_autoptr (GBytes) alone = NULL;
  g_autoptr (GBytes) together = NULL;

  make_pair (530, TRUE, &a, &b);
  options.control.threads = 1;
  alone = run (&a->picture, &b->picture, &options, NULL);
  options.control.threads = 3;
  together = run (&a->picture, &b->picture, &options, NULL);
  g_assert_true (g_bytes_equal (alone, together));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_test_for_each_run ("threads", test_threads);
  return g_test_run ();
}
