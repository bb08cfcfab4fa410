/* Tests flat colors on drawings whose areas are known. */

#include "mazes.h"

#include "core/geodesic/flats.h"

#define SIDE 100
#define RED DT_FLAT_COLOR (255, 0, 0)
#define BLUE DT_FLAT_COLOR (0, 0, 255)

typedef guint32 Colors[SIDE][SIDE];

static guint32
scramble (guint32 number)
{
  return 1u << 24 | (number * 0x9e3779b9u) >> 8;
}

static guint32
fill (const Canvas *lines, double gaps, gboolean has_dabs, Colors colors)
{
  DtFlats flats = { lines->picture, gaps, 20, has_dabs ? NULL : scramble };

  g_assert_true (dt_fill_flats (&flats, colors[0], NULL));
  return flats.n_areas;
}

static void
line (Canvas *canvas, int x, int y, int to_x, int to_y)
{
  canvas_draw_line (canvas, (DtPoint) { x, y }, (DtPoint) { to_x, to_y });
}

static void
dab (Colors colors, int x, int y, int radius, guint32 color)
{
  for (int j = -radius; j <= radius; j++)
    for (int i = -radius; i <= radius; i++)
      colors[y + j][x + i] = color;
}

/* A line at any slant has a gap of any width. Nothing gets across it, by more than a pixel or two.
 */
static void
test_gaps (void)
{
  for (int seed = 0; seed < 120; seed += 3)
    {
      g_autofree Canvas *lines = canvas_new (SIDE, SIDE);
      double slope = (seed % 10) / 12.0;
      int half = 1 + seed / 10;
      DtPoint to = { half, (int) lround (half * slope) }, end = { 60, (int) lround (60 * slope) };
      double gap = 2 * hypot (to.x, to.y) - 1;
      Colors colors = { { 0 } };

      line (lines, 50 - end.x, 50 - end.y, 50 - to.x, 50 - to.y);
      line (lines, 50 + end.x, 50 + end.y, 50 + to.x, 50 + to.y);
      if (gap >= 4)
        g_assert_cmpuint (fill (lines, gap - 3, FALSE, colors), ==, 1);

      for (int has_dabs = 0; has_dabs < 2; has_dabs++)
        {
          memset (colors, 0, sizeof colors);
          dab (colors, 95, 2, 1, RED);
          dab (colors, 50 - to.x - 4, 50 - to.y + 3, 1, BLUE);
          g_assert_cmpuint (fill (lines, gap, has_dabs, colors), <=, has_dabs ? 9 : 2);
          g_assert_cmpuint (colors[0][99], !=, colors[99][0]);
          for (int y = 0; y < SIDE; y++)
            for (int x = 0; x < SIDE; x++)
              if (fabs (y - 50 - slope * (x - 50)) > 2 + gap / 4)
                g_assert_cmphex (colors[y][x], ==,
                                 y - 50 < slope * (x - 50) ? colors[0][99] : colors[99][0]);
        }
    }
}

/* Strands of 5 pixels open upward. One has a gap of 2 at its tip, and one holds a closed sliver. */
static void
test_hair (void)
{
  g_autofree Canvas *lines = canvas_new (SIDE, SIDE);
  Colors colors;

  for (int x = 3; x < SIDE; x += 6)
    line (lines, x, 30, x, 70);
  line (lines, 0, 70, 47, 70);
  line (lines, 50, 70, 99, 70);
  line (lines, 9, 67, 15, 67);
  g_assert_cmpuint (fill (lines, 12, FALSE, colors), ==, 2);
  for (int y = 0; y < SIDE; y++)
    for (int x = 0; x < SIDE; x++)
      if (y < 67 || y > 70)
        g_assert_cmphex (colors[y][x], ==, colors[y < 70 ? 0 : 99][0]);
}

/* The blue dab has slipped over a thick line. The square has no dab. */
static void
test_dabs (void)
{
  g_autofree Canvas *lines = canvas_new (SIDE, SIDE);
  Colors colors = { { 0 } };

  for (int x = 47; x < 53; x++)
    line (lines, x, 0, x, 99);
  for (int i = 0; i < 2; i++)
    {
      line (lines, 10, 10 + 20 * i, 30, 10 + 20 * i);
      line (lines, 10 + 20 * i, 10, 10 + 20 * i, 30);
    }

  dab (colors, 5, 90, 2, RED);
  dab (colors, 56, 50, 11, BLUE);
  fill (lines, 8, TRUE, colors);
  for (int i = 0; i < SIDE * SIDE; i++)
    g_assert_cmphex (colors[i / SIDE][i % SIDE], ==, i % SIDE < 50 ? RED : BLUE);
}

static void
test_neighbors_differ (void)
{
  for (int seed = 0; seed < 20; seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      g_autofree Canvas *lines = walls_random (rand, seed % N_WALL_KINDS, SIDE, SIDE);
      g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
      Colors colors;
      guint32 n_areas = fill (lines, seed, FALSE, colors);

      for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
          {
            guint32 own = colors[y][x], before = colors[y][MAX (x - 1, 0)];
            int contrast = 0;

            for (int shift = 0; shift < 24; shift += 8)
              contrast += ABS ((int) (own >> shift & 255) - (int) (before >> shift & 255));
            g_assert_true (own >> 24 == 1 && (contrast == 0 || contrast > 80));
            g_hash_table_add (seen, GUINT_TO_POINTER (own));
          }
      g_assert_cmpuint (g_hash_table_size (seen), ==, n_areas);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/flats/gaps", test_gaps);
  g_test_add_func ("/flats/hair", test_hair);
  g_test_add_func ("/flats/dabs", test_dabs);
  g_test_add_func ("/flats/neighbors-differ", test_neighbors_differ);
  return g_test_run ();
}
