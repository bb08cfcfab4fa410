/* Tests blends and maps against the closed forms of discs, rings and half planes. */

#include "shapes.h"

#include <math.h>
#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

static Canvas *
blend_of (const Canvas *from, const Canvas *to, gboolean align, double time)
{
  g_autoptr (DtBlend) blend =
    dt_blend_new (&from->picture, &to->picture, align, &(DtControl) { 0 }, NULL);
  Canvas *result = canvas_new (from->picture.width, from->picture.height);

  draw_box (result, 0, 0, from->picture.width, from->picture.height, 77);
  g_assert_true (dt_blend_draw (blend, time, &(DtControl) { 0 }, result->pixels, NULL));
  return result;
}

static double
area_of (const Canvas *canvas)
{
  double area = 0;

  for (int i = 0; i < canvas->picture.width * canvas->picture.height; i++)
    area += canvas->pixels[i] / 255.0;

  return area;
}

/* No pixel's coverage may be off by more than @slack, which is how far the edge is off. Frees both.
 */
static void
assert_same_shape (Canvas *actual, Canvas *expected, double slack)
{
  for (int i = 0; i < actual->picture.width * actual->picture.height; i++)
    g_assert_cmpfloat_with_epsilon (actual->pixels[i] / 255.0, expected->pixels[i] / 255.0, slack);

  g_free (actual);
  g_free (expected);
}

static void
test_discs_on_one_center (void)
{
  g_autofree Canvas *small = canvas_with_disc (50, 50, 25, 25, 5);
  g_autofree Canvas *large = canvas_with_disc (50, 50, 25, 25, 15);

  for (int align = 0; align < 2; align++)
    assert_same_shape (blend_of (small, large, align, 0.5), canvas_with_disc (50, 50, 25, 25, 10),
                       0.1);
}

static void
test_discs_apart (void)
{
  g_autofree Canvas *left = canvas_with_disc (60, 30, 20, 15, 5);
  g_autofree Canvas *right = canvas_with_disc (60, 30, 40, 15, 5);

  assert_same_shape (blend_of (left, right, TRUE, 0.5), canvas_with_disc (60, 30, 30, 15, 5), 0.1);
  assert_same_shape (blend_of (left, right, FALSE, 0.5), canvas_new (60, 30), 1e-9);
}

static void
test_random_discs (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (59);

  for (int round = 0; round < 30; round++)
    {
      double t = round < 2 ? round : g_rand_double (rand);
      double x = 0, y = 0, radius = 0;
      Canvas *keys[2];

      for (int i = 0; i < 2; i++)
        {
          double r = g_rand_double_range (rand, 5, 70), weight = i ? t : 1 - t;
          double u = g_rand_double_range (rand, r + 1, 198 - r);
          double v = g_rand_double_range (rand, r + 1, 148 - r);

          keys[i] = canvas_with_disc (200, 150, u, v, r);
          x += weight * u;
          y += weight * v;
          radius += weight * r;
        }

      assert_same_shape (blend_of (keys[0], keys[1], TRUE, t),
                         canvas_with_disc (200, 150, x, y, radius), 0.12);
      g_free (keys[0]);
      g_free (keys[1]);
    }
}

/* The frame is no edge of keys that both run into it, so the corners stay square. */
static void
test_wipe (void)
{
  g_autofree Canvas *from = canvas_new (200, 70);
  g_autofree Canvas *to = canvas_new (200, 70);

  draw_box (from, 0, 0, 10, 70, 255);
  draw_box (to, 0, 0, 180, 70, 255);
  for (int align = 0; align < 2; align++)
    {
      Canvas *expected = canvas_new (200, 70);

      draw_box (expected, 0, 0, 52, 70, 255);
      draw_box (expected, 52, 0, 1, 70, 128);
      assert_same_shape (blend_of (from, to, align, 0.25), expected, 0.02);
    }
}

/* These keys are so wide that their rows are weighed and drawn in several spans, and so large that
 * their fields lie in huge pages. */
static void
test_wide_keys (void)
{
  g_autofree Canvas *from = canvas_new (2600, 480);
  g_autofree Canvas *to = canvas_new (2600, 480);

  draw_box (from, 70, 20, 2400, 420, 255);
  draw_box (to, 181, 22, 2380, 420, 255);
  for (int level = 0; level < 4; level++)
    {
      g_autoptr (DtBlend) blend = NULL;
      g_autofree Canvas *frame = canvas_new (2600, 480);
      double x, y;

      use_level (level);
      blend = dt_blend_new (&from->picture, &to->picture, TRUE, &(DtControl) { 0 }, NULL);
      dt_blend_get_travel (blend, &x, &y);
      g_assert_cmpfloat_with_epsilon (x, 101, 1e-9);
      g_assert_cmpfloat_with_epsilon (y, 2, 1e-9);
      g_assert_true (dt_blend_draw (blend, 0.25, &(DtControl) { 0 }, frame->pixels, NULL));
      for (int column = 120; column < 2470; column++)
        for (int row = 19; row < 22; row++)
          g_assert_cmpfloat_with_epsilon (pixel_at (&frame->picture, column, row),
                                          127.5 * (row - 19), 1);

      /* The edge may be off by a hundredth of a pixel on average. */
      g_assert_cmpfloat_with_epsilon (area_of (frame), 2395 * 420, 0.01 * 2 * (2395 + 420));
    }

  use_level (-1);
}

static void
test_cut_key_trails_no_streak (void)
{
  g_autofree Canvas *from = canvas_with_disc (200, 60, 0, 30, 20);
  g_autofree Canvas *to = canvas_with_disc (200, 60, 170, 30, 20);
  g_autofree Canvas *early = blend_of (from, to, TRUE, 0.2);

  g_assert_cmpint (pixel_at (&early->picture, 25, 30), ==, 0);
  g_assert_cmpint (pixel_at (&early->picture, 40, 30), ==, 255);
}

static void
test_ring_travels_to_a_dot (void)
{
  g_autofree Canvas *ring = canvas_new (100, 100);
  g_autofree Canvas *dot = canvas_with_disc (100, 100, 50, 50, 8);

  draw_ring (ring, 50, 50, 37, 43);
  for (int step = 0; step <= 8; step++)
    {
      double t = step / 8.0;
      double side = (1 - t) * sqrt (area_of (ring)) + t * sqrt (area_of (dot));
      g_autofree Canvas *frame = blend_of (ring, dot, TRUE, t);

      g_assert_cmpfloat_with_epsilon (area_of (frame) / (side * side), 1, 0.05);
      g_assert_cmpint (pixel_at (&frame->picture, 90 - 5 * step, 50), ==, 255);
    }

  assert_same_shape (blend_of (ring, dot, TRUE, 1), canvas_with_disc (100, 100, 50, 50, 8), 0.15);
}

static void
test_keys_without_an_edge (void)
{
  g_autofree Canvas *disc = canvas_with_disc (90, 90, 30, 40, 20);
  g_autofree Canvas *empty = canvas_new (90, 90);
  g_autofree Canvas *full = canvas_with_disc (90, 90, 0, 0, 200);
  double farthest = hypot (89 - 30, 89 - 40);

  assert_same_shape (blend_of (disc, empty, TRUE, 0.5), canvas_with_disc (90, 90, 30, 40, 9.75),
                     0.15);
  assert_same_shape (blend_of (empty, disc, TRUE, 0), canvas_new (90, 90), 0.01);
  assert_same_shape (blend_of (full, disc, TRUE, 0.75),
                     canvas_with_disc (90, 90, 30, 40, 15 + (farthest + 0.5) / 4), 0.15);
  assert_same_shape (blend_of (empty, empty, TRUE, 0.3), canvas_new (90, 90), 1e-9);
  assert_same_shape (blend_of (full, full, TRUE, 0.3), canvas_with_disc (90, 90, 0, 0, 200), 1e-9);
}

/* Swapping the keys plays the blend backwards, whatever they are. */
static void
test_random_pictures_reverse (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);

  for (int round = 0; round < 60; round++)
    {
      int width = g_rand_int_range (rand, 1, 80), height = g_rand_int_range (rand, 1, 80);
      g_autofree Canvas *a = canvas_new (width, height);
      g_autofree Canvas *b = canvas_new (width, height);
      g_autofree Canvas *forth = NULL;
      g_autofree Canvas *back = NULL;

      for (int i = 0; i < 4; i++)
        {
          double x = g_rand_double (rand) * width, y = g_rand_double (rand) * height;

          draw_ring (i % 2 ? a : b, x, y, 0, g_rand_double (rand) * 15 + 2);
        }

      forth = blend_of (a, b, round % 2, 0.3);
      back = blend_of (b, a, round % 2, 0.7);
      for (int i = 0; i < width * height; i++)
        g_assert_cmpint (ABS (forth->pixels[i] - back->pixels[i]), <=, 2);
    }
}

/* A blend measures and draws only some patches. Off its edge, it must agree with whole fields. */
static void
test_whole_fields (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (18);

  for (int round = 0; round < 24; round++)
    {
      g_autofree Canvas *a = canvas_new (330, 110);
      g_autofree Canvas *b = canvas_new (330, 110);
      g_autofree Canvas *result = NULL;
      g_autofree float *from = NULL;
      g_autofree float *to = NULL;
      double time = g_rand_double (rand);

      for (int i = 0; i < 12; i++)
        draw_ring (i % 2 ? a : b, g_rand_double_range (rand, 20, 310),
                   g_rand_double_range (rand, 20, 90), i % 3 * 4,
                   g_rand_double_range (rand, 10, 70));
      from = field_of (a, &(DtEdgeOptions) { 0 });
      to = field_of (b, &(DtEdgeOptions) { 0 });
      use_level (round);
      result = blend_of (a, b, FALSE, time);
      for (int i = 0; i < 330 * 110; i++)
        {
          double mix = (1 - time) * from[i] + time * to[i];

          if (fabs (mix) > 1)
            g_assert_cmpint (result->pixels[i], ==, mix > 0 ? 255 : 0);
        }
    }

  use_level (-1);
}

/* A mix by squares leaves out the far patches. Its shape must still be the lowest pixels of the
 * closed form, in which a ring's depth counts from its middle line and a dot's from its center. */
static void
test_valley_of_ring_and_dot (void)
{
  enum
  {
    SIDE = 400,
    N = SIDE * SIDE
  };
  g_autoptr (GRand) rand = g_rand_new_with_seed (24);
  g_autofree double *heights = g_new (double, N);

  for (int round = 0; round < 8; round++)
    {
      double t = (round + 0.5) / 8, radius = g_rand_double_range (rand, 130, 150);
      double half = g_rand_double_range (rand, 6, 20), shift = g_rand_double_range (rand, -15, 15);
      g_autofree Canvas *ring = canvas_new (SIDE, SIDE);
      g_autofree Canvas *dot = canvas_with_disc (SIDE, SIDE, 200 + shift, 200, 2 * half);
      g_autofree Canvas *frame = NULL;
      g_autofree double *sorted = NULL;
      double side, level;

      draw_ring (ring, 200, 200, radius - half, radius + half);
      frame = round % 2 ? blend_of (ring, dot, TRUE, t) : blend_of (dot, ring, TRUE, 1 - t);
      for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
          {
            double away = hypot (x - 200 - t * shift, y - 200);

            heights[y * SIDE + x] = sqrt ((1 - t) * pow (away - radius, 2) + t * away * away);
          }

      sorted = g_memdup2 (heights, N * sizeof *heights);
      qsort (sorted, N, sizeof *sorted, compare_doubles);
      side = (1 - t) * sqrt (area_of (ring)) + t * sqrt (area_of (dot));
      level = sorted[(int) (side * side)];
      for (int i = 0; i < N; i++)
        if (fabs (heights[i] - level) > 1)
          g_assert_cmpint (frame->pixels[i], ==, heights[i] < level ? 255 : 0);
    }
}

static void
test_map_of_discs (void)
{
  g_autofree Canvas *a = canvas_with_disc (101, 101, 50, 50, 10);
  g_autofree Canvas *b = canvas_with_disc (101, 101, 50, 50, 45);
  g_autofree Canvas *c = canvas_with_disc (101, 101, 50, 50, 20);
  g_autofree float *map = g_new (float, 101 * 101);
  const double radii[] = { 50 * G_SQRT2, 45, 20, 10, 0 };
  gsize n_strays = 1;

  g_assert_true (dt_blend_map ((DtPicture[]) { a->picture, b->picture, c->picture }, 3,
                               &(DtControl) { 0 }, map, &n_strays, NULL));
  g_assert_cmpuint (n_strays, ==, 0);
  for (int i = 0; i < 101 * 101; i++)
    {
      int x = i % 101, y = i / 101;
      double away = hypot (x - 50, y - 50);
      int k = (away < 45) + (away < 20) + (away < 10);

      g_assert_cmpfloat_with_epsilon (
        map[i], (k + (radii[k] - away) / (radii[k] - radii[k + 1])) / 4, 0.004);
    }
}

static void
test_map_counts_keys (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);

  for (int round = 0; round < 20; round++)
    {
      g_autofree Canvas *outer = canvas_with_disc (70, 50, 30, 25, 22);
      g_autofree Canvas *inner =
        canvas_with_disc (70, 50, 30 + round, 25, g_rand_double_range (rand, 3, 21));
      float map[70 * 50];
      gsize n_strays, n_expected = 0;

      g_assert_true (dt_blend_map ((DtPicture[]) { inner->picture, outer->picture, outer->picture },
                                   3, &(DtControl) { 0 }, map, &n_strays, NULL));
      for (int i = 0; i < 70 * 50; i++)
        {
          int count = (inner->pixels[i] >= 128) + 2 * (outer->pixels[i] >= 128);
          double rounded = rint (map[i] * 65535.0) / 65535;

          g_assert_true (map[i] >= 0 && map[i] <= 1);
          for (int k = 1; k <= 3; k++)
            g_assert_cmpint (rounded > k / 4.0, ==, count >= k);
          n_expected += count == 1;
        }
      g_assert_cmpuint (n_strays, ==, n_expected);
    }
}

static void
test_refusals (void)
{
  g_autofree Canvas *disc = canvas_with_disc (20, 20, 9, 9, 5);
  g_autofree Canvas *wider = canvas_with_disc (21, 20, 9, 9, 5);
  g_autofree Canvas *empty = canvas_new (20, 20);
  g_autoptr (DtBlend) blend =
    dt_blend_new (&disc->picture, &disc->picture, TRUE, &(DtControl) { 0 }, NULL);
  GError *errors[4] = { NULL };
  DtControl control = { 0 };
  float map[21 * 20];

  dt_blend_new (&disc->picture, &wider->picture, TRUE, &control, &errors[0]);
  dt_blend_draw (blend, NAN, &control, empty->pixels, &errors[1]);
  dt_blend_map ((DtPicture[]) { disc->picture, wider->picture }, 2, &control, map, NULL,
                &errors[2]);
  dt_blend_map ((DtPicture[]) { disc->picture, empty->picture }, 2, &control, map, NULL,
                &errors[3]);
  for (gsize i = 0; i < G_N_ELEMENTS (errors); i++)
    {
      g_assert_error (errors[i], DT_ERROR, DT_ERROR_INVALID);
      g_error_free (errors[i]);
    }
}

int
main (int argc, char **argv)
{
#ifdef __GLIBC__
  /* Fresh memory then reads as huge floats, so a distance that was never written shows. */
  mallopt (M_PERTURB, 0x80);
#endif
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/blend/discs-on-one-center", test_discs_on_one_center);
  g_test_add_func ("/blend/discs-apart", test_discs_apart);
  g_test_add_func ("/blend/random-discs", test_random_discs);
  g_test_add_func ("/blend/wipe", test_wipe);
  g_test_add_func ("/blend/wide-keys", test_wide_keys);
  g_test_add_func ("/blend/cut-key-trails-no-streak", test_cut_key_trails_no_streak);
  g_test_add_func ("/blend/ring-travels-to-a-dot", test_ring_travels_to_a_dot);
  g_test_add_func ("/blend/keys-without-an-edge", test_keys_without_an_edge);
  g_test_add_func ("/blend/random-pictures-reverse", test_random_pictures_reverse);
  g_test_add_func ("/blend/whole-fields", test_whole_fields);
  g_test_add_func ("/blend/valley-of-ring-and-dot", test_valley_of_ring_and_dot);
  g_test_add_func ("/blend/map-of-discs", test_map_of_discs);
  g_test_add_func ("/blend/map-counts-keys", test_map_counts_keys);
  g_test_add_func ("/blend/refusals", test_refusals);
  return g_test_run ();
}
