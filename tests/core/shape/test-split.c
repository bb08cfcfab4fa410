/* Tests the watershed against closed forms, and its count against the definition of a neck. */

#include "figures.h"

#include "core/include/dt-labels.h"

static void
test_two_discs (void)
{
  g_autoptr (Figure) figure = figure_new (50, 30);
  g_autofree guint32 *pieces = NULL;
  guint32 count, areas[3] = { 0 };

  figure_add_disc (figure, 15, 15, 10, 1);
  figure_add_disc (figure, 30, 15, 10, 1);
  pieces = pieces_of (figure, 1, &count);
  g_assert_cmpuint (count, ==, 2);
  for (int i = 0; i < figure->n; i++)
    areas[pieces[i]]++;
  g_assert_cmpuint (areas[1], ==, 294);
  g_assert_cmpuint (areas[2], ==, 294);

  g_free (pieces_of (figure, 4, &count));
  g_assert_cmpuint (count, ==, 1);
}

static void
test_discs_at_the_frame (void)
{
  for (int only_sides = 0; only_sides < 2; only_sides++)
    {
      g_autoptr (Figure) figure = figure_new (80, 30);
      g_autofree guint32 *pieces = NULL;
      guint32 count, areas[3] = { 0 };

      figure->shape.only_sides = only_sides;
      figure_add_disc (figure, 28, 6, 14.99, 1);
      figure_add_disc (figure, 52, 6, 14.99, 1);
      pieces = pieces_of (figure, 1, &count);
      g_assert_cmpuint (count, ==, 2);
      for (int i = 0; i < figure->n; i++)
        areas[pieces[i]]++;
      g_assert_cmpuint (MIN (areas[1], areas[2]), ==, 495);
      g_assert_cmpuint (MAX (areas[1], areas[2]), ==, 510);
    }
}

/* So thick a shape has very many radii. A pixel that was sorted too early would start a piece of
 * its own. */
static void
test_huge_discs (void)
{
  g_autoptr (Figure) figure = figure_new (1300, 800);
  g_autofree guint32 *pieces = NULL;
  guint32 count;

  figure_add_disc (figure, 399, 400, 390, 1);
  figure_add_disc (figure, 900, 400, 390, 1);
  pieces = pieces_of (figure, 1, &count);
  g_assert_cmpuint (count, ==, 2);
  for (int i = 0; i < figure->n; i++)
    if (fabs (i % 1300 - 649.5) > 1)
      g_assert_cmpuint (pieces[i], ==,
                        figure_get (figure, i % 1300, i / 1300) << (i % 1300 >= 650));
}

/* Two circles cross on a straight line, at whatever angle they lie. */
static void
test_straight_cuts (void)
{
  for (int degrees = 0; degrees < 180; degrees += 11)
    {
      g_autoptr (Figure) figure = figure_new (170, 130);
      double dx = cos (degrees * G_PI / 180), dy = sin (degrees * G_PI / 180);
      double cut = (50 * 50 + 36 * 36 - 28 * 28) / (2.0 * 50);
      g_autofree guint32 *pieces = NULL;
      guint32 count;

      figure_add_disc (figure, 85, 40, 36, 1);
      figure_add_disc (figure, 85 + 50 * dx, 40 + 50 * dy, 28, 1);
      pieces = pieces_of (figure, 1, &count);
      g_assert_cmpuint (count, ==, 2);
      for (int y = 0; y < figure->height; y++)
        for (int x = 0; x < figure->width; x++)
          {
            double beyond = (x - 85) * dx + (y - 40) * dy - cut;

            if (figure_get (figure, x, y) && fabs (beyond) > 2.5)
              g_assert_cmpint (pieces[y * 170 + x] != pieces[40 * 170 + 85], ==, beyond > 0);
          }
    }
}

static void
test_ellipses (void)
{
  for (int degrees = 0; degrees < 180; degrees += 5)
    {
      g_autoptr (Figure) figure = figure_new (90, 90);
      double c = cos (degrees * G_PI / 180), s = sin (degrees * G_PI / 180);
      double across = degrees % 10 ? 5 : 10;
      guint32 count;

      for (int y = -45; y < 45; y++)
        for (int x = -45; x < 45; x++)
          figure_set (figure, x + 45, y + 45,
                      hypot ((x * c + y * s) / 40, (y * c - x * s) / across) <= 1);
      g_free (pieces_of (figure, 1, &count));
      g_assert_cmpuint (count, ==, 1);
    }
}

/* A peak counts if no higher one is reached from it without going down by more than the depth. Of
 * equal peaks, the first counts as the higher. */
static guint32
count_peaks (const Figure *figure, const guint32 *parts, double depth)
{
  g_autofree float *radius = g_new (float, figure->n);
  g_autofree guint32 *high = g_new (guint32, figure->n);
  g_autofree guint32 *groups = g_new (guint32, figure->n);
  DtOptions options = dt_options_default ();
  guint32 count = 0;

  g_assert_true (
    dt_labels_distance (&(DtLabelPicture) { parts, figure->width, figure->height, figure->width },
                        DT_LABELS_INSIDE, &options, radius, NULL));
  for (int peak = 0; peak < figure->n; peak++)
    {
      gboolean counts = parts[peak] != 0;

      for (int i = 0; counts && i < figure->n; i++)
        high[i] = parts[i] == parts[peak] && radius[peak] - radius[i] <= depth;
      if (counts)
        number_groups (high, figure->width, figure->height, figure->shape.only_sides, groups);
      for (int i = 0; counts && i < figure->n; i++)
        counts = groups[i] != groups[peak] || radius[i] < radius[peak] ||
                 (radius[i] == radius[peak] && i >= peak);
      count += counts;
    }

  return count;
}

static void
test_random (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (57);

  for (int round = 0; round < (g_test_thorough () ? 10000 : 250); round++)
    {
      g_autoptr (Figure) figure = figure_random (rand, 26);
      double depth = round % 3 / 2.0;
      guint32 count;
      int n_parts;
      g_autofree guint32 *pieces = pieces_of (figure, depth, &count);
      g_autofree guint32 *parts = figure_number_parts (figure, &n_parts);
      g_autofree guint32 *groups = g_new (guint32, figure->n);
      g_autofree guint32 *part_of = g_new0 (guint32, count + 1);

      /* The pieces are connected, are numbered in raster order, and divide the parts. */
      g_assert_cmpuint (
        number_groups (pieces, figure->width, figure->height, figure->shape.only_sides, groups), ==,
        count);
      for (int i = 0; i < figure->n; i++)
        {
          g_assert_cmpuint (pieces[i], ==, groups[i]);
          if (pieces[i] && !part_of[pieces[i]])
            part_of[pieces[i]] = parts[i];
          g_assert_cmpuint (parts[i], ==, part_of[pieces[i]]);
          g_assert_cmpint (!pieces[i], ==, !parts[i]);
        }

      if (figure->shape.spacing_x == figure->shape.spacing_y)
        g_assert_cmpuint (count, ==, count_peaks (figure, parts, depth));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/split/two-discs", test_two_discs);
  g_test_add_func ("/split/discs-at-the-frame", test_discs_at_the_frame);
  g_test_add_func ("/split/huge-discs", test_huge_discs);
  g_test_add_func ("/split/straight-cuts", test_straight_cuts);
  g_test_add_func ("/split/ellipses", test_ellipses);
  g_test_add_func ("/split/random", test_random);
  return g_test_run ();
}
