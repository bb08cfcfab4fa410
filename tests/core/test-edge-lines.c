/* Compares an edge of given lines, and the search for its nearest point, with brute force. */

#include "core/include/dt-subpixel.h"
#include "pictures.h"

#include <math.h>

#define WIDTH 150
#define HEIGHT 45
#define MAX_LINES 6

static double
distance_to_lines (const DtEdgeLine *lines, int n, double x, double y)
{
  double least = INFINITY;

  for (const DtEdgeLine *line = lines; line < lines + n; line++)
    {
      double dx = line->x2 - line->x1, dy = line->y2 - line->y1;
      double t = ((x - line->x1) * dx + (y - line->y1) * dy) / (dx * dx + dy * dy + 1e-30);

      t = fmin (fmax (t, 0), 1);
      least = fmin (least, hypot (line->x1 + t * dx - x, line->y1 + t * dy - y));
    }

  return least;
}

static void
check_lines (GRand *random, const DtEdgeLine *lines, int n, int margin, double limit)
{
  g_autofree Canvas *canvas = canvas_new (WIDTH, HEIGHT);
  DtEdgeOptions options = { .margin = margin, .max_distance = limit };
  g_autoptr (DtEdge) edge = dt_edge_new_from_lines (&canvas->picture, lines, n, &options, NULL);

  for (int i = 0; i < 300; i++)
    {
      double x = g_rand_double_range (random, -margin, WIDTH + margin - 1);
      double y = g_rand_double_range (random, -margin, HEIGHT + margin - 1);
      double expected = distance_to_lines (lines, n, x, y), dx, dy;
      float found;

      dt_edge_read (edge, (int) x + margin, (int) y + margin, 1, 1, &found);
      g_assert_cmpfloat_with_epsilon (
        -found, fmin (distance_to_lines (lines, n, (int) x, (int) y), limit), 2e-3);

      if (dt_edge_find_nearest (edge, x + margin, y + margin, &dx, &dy))
        {
          g_assert_cmpfloat_with_epsilon (hypot (dx, dy), expected, 2e-3);
          g_assert_cmpfloat (distance_to_lines (lines, n, x + dx, y + dy), <, 2e-3);
        }
      else
        g_assert_cmpfloat (expected, >, limit - 2e-3);
    }
}

static void
test_random_lines (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (19);

  for (int round = 0; round < 40; round++)
    {
      DtEdgeLine lines[MAX_LINES];

      for (int i = 0; i < MAX_LINES; i++)
        {
          double x = g_rand_double_range (random, -1, WIDTH);
          double y = g_rand_double_range (random, -1, HEIGHT);

          /* The first is a single point, and the second lies on the last place that is allowed. */
          lines[i] = i == 0   ? (DtEdgeLine) { x, y, x, y }
                     : i == 1 ? (DtEdgeLine) { WIDTH, -1, WIDTH, HEIGHT }
                              : (DtEdgeLine) { x, y, g_rand_double_range (random, -1, WIDTH),
                                               g_rand_double_range (random, -1, HEIGHT) };
        }
      check_lines (random, lines, round % (MAX_LINES + 1), round % 3 * 5, round % 2 ? 9.5 : 400);
    }
}

static void
test_lines_beyond_the_picture_are_refused (void)
{
  g_autofree Canvas *canvas = canvas_new (WIDTH, HEIGHT);
  const DtEdgeLine lines[] = { { 0, 0, WIDTH + 2, 0 }, { NAN, 0, 1, 1 } };

  for (gsize i = 0; i < G_N_ELEMENTS (lines); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (
        dt_edge_new_from_lines (&canvas->picture, &lines[i], 1, &(DtEdgeOptions) { 0 }, &error));
      g_assert_error (error, DT_ERROR, DT_ERROR_INVALID);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/edge-lines/random-lines", test_random_lines);
  g_test_add_func ("/edge-lines/beyond-the-picture", test_lines_beyond_the_picture_are_refused);
  return g_test_run ();
}
