/* Tests the measures between two shapes against brute force. */

#include "shapes.h"

#include <math.h>
#include <stdlib.h>

static void
test_shifted_square (void)
{
  g_autofree Canvas *square = canvas_new (20, 20);
  g_autofree Canvas *empty = canvas_new (20, 20);
  g_autoptr (DtBetween) between = NULL;
  g_autoptr (GError) error = NULL;
  DtOptions options = dt_options_default ();

  draw_box (square, 2, 5, 10, 10, 1);
  between = dt_between_new (&square->picture, &square->picture, (DtPoint) { 3, 0 }, &options, NULL);
  g_assert_cmpfloat (between->hausdorff, ==, 3);
  g_assert_cmpfloat (between->hausdorff_95, ==, 3);
  g_assert_cmpfloat (between->mean, ==, 1.5);
  g_assert_cmpfloat (between->dice, ==, 0.7);

  g_assert_null (
    dt_between_new (&square->picture, &empty->picture, (DtPoint) { 0 }, &options, &error));
  g_assert_error (error, DT_ERROR, DT_ERROR_INVALID);
  g_clear_error (&error);
  g_assert_null (dt_between_new (&square->picture, &square->picture, (DtPoint) { G_MININT32, 0 },
                                 &options, &error));
  g_assert_error (error, DT_ERROR, DT_ERROR_TOO_LARGE);
}

static double
length_of (DtPoint a, DtPoint b, const DtOptions *options)
{
  return hypot ((a.x - b.x) * options->spacing_x, (a.y - b.y) * options->spacing_y);
}

/* Checks one border's list, and returns its distances in order. */
static double *
check_border (const DtBorderPixel *pixels, GArray *own, GArray *other, const DtOptions *options)
{
  double *distances = g_new (double, own->len);

  for (guint i = 0; i < own->len; i++)
    {
      DtPoint at = g_array_index (own, DtPoint, i);

      distances[i] = INFINITY;
      for (guint j = 0; j < other->len; j++)
        distances[i] =
          fmin (distances[i], length_of (at, g_array_index (other, DtPoint, j), options));

      g_assert_cmpmem (&pixels[i].at, sizeof at, &at, sizeof at);
      g_assert_cmpfloat_with_epsilon (pixels[i].distance, distances[i], 1e-9);
      g_assert_cmpfloat_with_epsilon (length_of (at, pixels[i].nearest, options), distances[i],
                                      1e-9);
    }

  qsort (distances, own->len, sizeof (double), compare_doubles);
  return distances;
}

static double
dice_of (const DtPicture *a, const DtPicture *b, DtPoint offset)
{
  int shared = 0, total = 0;

  for (int y = 0; y < MAX (a->height, b->height); y++)
    for (int x = 0; x < MAX (a->width, b->width); x++)
      {
        shared += pixel_at (a, x, y) && pixel_at (b, x - offset.x, y - offset.y);
        total += !!pixel_at (a, x, y) + !!pixel_at (b, x, y);
      }

  return 2.0 * shared / total;
}

static void
check_pair (const DtPicture *a, const DtPicture *b, DtPoint offset, const DtOptions *options)
{
  g_autoptr (DtBetween) between = dt_between_new (a, b, offset, options, NULL);
  GArray *borders[2] = { border_of (a), border_of (b) };
  double largest = 0, percentile = 0, sum = 0;

  for (guint i = 0; i < borders[1]->len; i++)
    {
      g_array_index (borders[1], DtPoint, i).x += offset.x;
      g_array_index (borders[1], DtPoint, i).y += offset.y;
    }

  for (int side = 0; side < 2; side++)
    {
      guint n = borders[side]->len;
      double rank = 0.95 * (n - 1);
      g_autofree double *sorted = NULL;

      g_assert_cmpuint (between->lengths[side], ==, n);
      sorted = check_border (between->borders[side], borders[side], borders[!side], options);
      largest = fmax (largest, sorted[n - 1]);
      percentile = fmax (percentile, sorted[(int) rank] * (1 - fmod (rank, 1)) +
                                       sorted[(int) ceil (rank)] * fmod (rank, 1));
      for (guint i = 0; i < n; i++)
        sum += sorted[i];
    }

  g_assert_cmpfloat_with_epsilon (between->hausdorff, largest, 1e-9);
  g_assert_cmpfloat (between->worst->distance, ==, between->hausdorff);
  g_assert_cmpfloat_with_epsilon (between->hausdorff_95, percentile, 1e-9);
  g_assert_cmpfloat_with_epsilon (between->mean, sum / (borders[0]->len + borders[1]->len), 1e-9);
  g_assert_cmpfloat_with_epsilon (between->dice, dice_of (a, b, offset), 1e-12);
  g_array_unref (borders[0]);
  g_array_unref (borders[1]);
}

static void
test_brute_force (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (60);

  for (int round = 0; round < 200; round++)
    {
      g_autofree Canvas *a = canvas_random (rand, 24);
      g_autofree Canvas *b = canvas_random (rand, 24);
      int far = round % 10 ? 8 : 200;
      DtPoint offset = { g_rand_int_range (rand, -far, far), g_rand_int_range (rand, -far, far) };
      DtOptions options = random_options (rand);

      canvas_set (a, 0, 0);
      canvas_set (b, b->picture.width / 2, b->picture.height - 1);
      check_pair (&a->picture, &b->picture, offset, &options);
    }
}

static void
test_wide_shapes (void)
{
  g_autofree Canvas *a = canvas_with_disc (400, 90, 200, 150, 140);
  g_autofree Canvas *b = canvas_with_disc (300, 150, 100, 70, 60);
  DtOptions options = dt_options_default ();

  check_pair (&a->picture, &b->picture, (DtPoint) { 50, -20 }, &options);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/between/shifted-square", test_shifted_square);
  g_test_add_func ("/between/brute-force", test_brute_force);
  g_test_add_func ("/between/wide-shapes", test_wide_shapes);
  return g_test_run ();
}
