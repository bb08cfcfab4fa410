/* Holds thickness to brute force and to closed forms. */

#include "figures.h"
#include "tests/core/pictures.h"

/* Returns the squared distance from a place to the nearest box of a pixel with another label. */
static double
find_room (const Figure *figure, double x, double y)
{
  guint32 label = figure_get (figure, (int) floor (x + 0.5), (int) floor (y + 0.5));
  double least = label ? INFINITY : 0;
  int rim = !figure->shape.continues;

  for (int j = -rim; j < figure->height + rim; j++)
    if (figure_square_length (figure, 0, fmax (fabs (j - y) - 0.5, 0)) < least)
      for (int i = -rim; i < figure->width + rim; i++)
        if (figure_get (figure, i, j) != label)
          least = fmin (least, figure_square_length (figure, fmax (fabs (i - x) - 0.5, 0),
                                                     fmax (fabs (j - y) - 0.5, 0)));

  return least;
}

/* A center that lies just on a rim is covered. With awkward spacings that is up to rounding. */
static void
check (const Figure *figure)
{
  g_autofree float *thickness = thickness_of (figure);
  g_autofree double *least = g_new0 (double, figure->n);
  g_autofree double *most = g_new0 (double, figure->n);
  double doubt = figure->shape.spacing_x == figure->shape.spacing_y ? -1e-12 : 1e-6;

  for (int j = 0; j < 2 * figure->height - 1; j++)
    for (int i = 0; i < 2 * figure->width - 1; i++)
      {
        double room = find_room (figure, i / 2.0, j / 2.0);

        for (int y = 0; room > 0 && y < figure->height; y++)
          for (int x = 0, at = y * figure->width; x < figure->width; x++, at++)
            {
              double far = figure_square_length (figure, x - i / 2.0, y - j / 2.0);

              if (far <= room * (1 - doubt))
                least[at] = fmax (least[at], room);
              if (far <= room * (1 + fabs (doubt)))
                most[at] = fmax (most[at], room);
            }
      }

  for (int i = 0; i < figure->n; i++)
    {
      g_assert_cmpfloat (thickness[i], >=, 2 * sqrt (least[i]) * (1 - 1e-6));
      g_assert_cmpfloat (thickness[i], <=, 2 * sqrt (most[i]) * (1 + 1e-6));
    }
}

static void
test_random (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (56);

  for (int i = 0; i < (g_test_thorough () ? 6000 : 200); i++)
    {
      g_autoptr (Figure) figure = figure_random (rand, i % 10 ? 14 : 40);

      use_level (i / 10);
      if ((figure->shape.continues = i % 3 == 0))
        figure_set (figure, 0, 0, 0);
      check (figure);
    }

  use_level (-1);
}

/* These discs are large enough to be sorted, and lie across bands of rows and words of bits. */
static void
test_large_discs (void)
{
  g_autoptr (Figure) figure = figure_new (72, 70);

  for (int i = 0; i < 40; i++)
    figure_add_disc (figure, 18 + i, 20 + i * 0.9, 17.3 - i * i / 150.0, 1);
  check (figure);
}

static void
test_bars (void)
{
  static const int widths[] = { 1, 2, 3, 4, 9 };

  for (gsize i = 0; i < G_N_ELEMENTS (widths); i++)
    {
      g_autoptr (Figure) figure = figure_new (60, 60);
      g_autofree float *thickness = NULL;

      figure->shape.spacing_y = 0.5;
      figure_add_box (figure, 0, 0, 60, widths[i], 1);
      figure_add_box (figure, 20, 12, widths[i], 48, 1);
      thickness = thickness_of (figure);
      for (int across = 0; across < widths[i]; across++)
        {
          g_assert_cmpfloat (thickness[across * 60 + 30], ==, widths[i] * 0.5);
          g_assert_cmpfloat (thickness[36 * 60 + 20 + across], ==, widths[i]);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/thickness/random", test_random);
  g_test_add_func ("/thickness/large-discs", test_large_discs);
  g_test_add_func ("/thickness/bars", test_bars);
  return g_test_run ();
}
