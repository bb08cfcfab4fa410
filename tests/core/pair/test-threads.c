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

/* A ring and a dot are mixed by squares, and each worker counts its own share of the valley. */
static void
test_valley (void)
{
  enum
  {
    SIDE = 1100
  };
  g_autofree Canvas *ring = NULL;
  g_autofree Canvas *dot = NULL;
  g_autofree Canvas *alone = canvas_new (SIDE, SIDE);
  g_autofree Canvas *together = canvas_new (SIDE, SIDE);
  g_autoptr (DtBlend) blend = NULL;

  make_pair (SIDE, FALSE, &ring, &dot);
  blend = dt_blend_new (&ring->picture, &dot->picture, TRUE, &(DtControl) { 0 }, NULL);
  for (int step = 1; step < 8; step++)
    {
      g_assert_true (dt_blend_draw (blend, step / 8.0, &(DtControl) { 1 }, alone->pixels, NULL));
      g_assert_true (dt_blend_draw (blend, step / 8.0, &(DtControl) { 3 }, together->pixels, NULL));
      g_assert_cmpmem (alone->pixels, (gsize) SIDE * SIDE, together->pixels, (gsize) SIDE * SIDE);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_test_for_each_run ("threads", test_threads);
  g_test_add_func ("/pair/threads/valley", test_valley);
  return g_test_run ();
}
