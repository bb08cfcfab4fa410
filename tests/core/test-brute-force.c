/* Compares the algorithm "auto" with brute force, over seeded sizes, strides and options. */

#include "oracle.h"

static void
check_both (const Canvas *canvas, const DtOptions *options)
{
  oracle_check_distance (canvas, options);
  oracle_check_voronoi (canvas, options);
}

static void
test_every_tiny_pattern (void)
{
  static const DtPoint sizes[] = { { 3, 3 }, { 1, 1 }, { 1, 5 }, { 5, 1 }, { 2, 2 } };

  for (gsize s = 0; s < G_N_ELEMENTS (sizes); s++)
    for (int pattern = 0; pattern < 1 << sizes[s].x * sizes[s].y; pattern++)
      {
        g_autofree Canvas *canvas = canvas_new (sizes[s].x, sizes[s].y);
        DtOptions options = dt_options_default ();

        for (int i = 0; i < sizes[s].x * sizes[s].y; i++)
          canvas->pixels[i] = pattern >> i & 1;

        options.weights = (DtWeights) { 4, { 15, 21, 33, 47 } };
        options.mask_size = 3 + 2 * (pattern % 3);
        options.ties = pattern % 2;
        for (options.metric = 0; options.metric <= DT_METRIC_CUSTOM; options.metric++)
          check_both (canvas, &options);
      }
}

static void
check_random (guint32 seed, int n_pictures, int max_side)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);

  for (int i = 0; i < n_pictures; i++)
    {
      g_autofree Canvas *canvas = canvas_random (rand, max_side);
      DtOptions options = random_options (rand);

      if (max_side > 30 && options.outside >= DT_OUTSIDE_WRAP)
        options.outside = DT_OUTSIDE_IGNORE;
      if (g_test_verbose ())
        g_test_message ("%d: %d×%d, metric %d, outside %d, spacing %g %g", i, canvas->picture.width,
                        canvas->picture.height, options.metric, options.outside, options.spacing_x,
                        options.spacing_y);
      check_both (canvas, &options);
    }
}

static void
test_small_pictures (void)
{
  check_random (1, 4000, 14);
}

/* These pictures are large enough for several words, bands and blocks. */
static void
test_larger_pictures (void)
{
  check_random (2, 120, 80);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/brute-force/every-tiny-pattern", test_every_tiny_pattern);
  g_test_add_func ("/brute-force/small-pictures", test_small_pictures);
  g_test_add_func ("/brute-force/larger-pictures", test_larger_pictures);
  return g_test_run ();
}
