/* The Euclidean search chooses its method by what earlier rows showed. So these pictures are wide,
 * mix crowded parts with empty ones, and are read in many orders. */

#include "core/include/dt-map.h"
#include "core/kernels/kernels.h"
#include "pictures.h"

#include <math.h>

static const char *const levels[] = { "scalar", "portable", "avx2", "avx512" };

enum
{
  NOISE,
  DISC,
  CIRCLES,
  LINE,
  STRIPES,
  N_SHAPES
};

static void
draw_shape (Canvas *canvas, GRand *rand)
{
  int shape = g_rand_int_range (rand, 0, N_SHAPES);
  int middle_x = g_rand_int_range (rand, 0, canvas->picture.width);
  int middle_y = g_rand_int_range (rand, 0, canvas->picture.height);
  int size = g_rand_int_range (rand, 2, 200);
  int period = g_rand_int_range (rand, 20, 50);
  double density = exp (g_rand_double_range (rand, -8, 0));
  double slope = g_rand_int_range (rand, -8, 9) / 8.0;

  canvas_set (canvas, middle_x, middle_y);
  for (int y = 0; y < canvas->picture.height; y++)
    for (int x = MAX (middle_x - size, 0); x < MIN (middle_x + size, canvas->picture.width); x++)
      {
        int radius = (int) hypot (x - middle_x, y - middle_y);
        int above = y - middle_y - (int) (slope * (x - middle_x));

        if ((shape == NOISE && g_rand_double (rand) < density) ||
            (shape == DISC && radius < size / 2) || (shape == CIRCLES && radius % period == 0) ||
            (shape == LINE && above == 0) || (shape == STRIPES && above % period == 0))
          canvas_set (canvas, x, y);
      }
}

/* Finds each column's nearest feature, or the upper one at a tie, and tries those from left to
 * right. */
static void
brute_force_row (const DtPicture *picture, DtPoint steps, int y, DtPoint *nearest, float *values)
{
  g_autofree DtPoint *features = g_new (DtPoint, picture->width);
  int n = 0;

  for (int x = 0; x < picture->width; x++)
    {
      int row = -1;

      for (int v = 0; v < picture->height; v++)
        if (picture->pixels[v * picture->stride + x] && (row < 0 || ABS (v - y) < ABS (row - y)))
          row = v;
      if (row >= 0)
        features[n++] = (DtPoint) { x, row };
    }

  for (int x = 0; x < picture->width; x++)
    {
      double best = INFINITY;

      for (int i = 0; i < n; i++)
        {
          double dx = (double) steps.x * (features[i].x - x),
                 dy = (double) steps.y * (features[i].y - y);

          if (dx * dx + dy * dy < best)
            {
              best = dx * dx + dy * dy;
              nearest[x] = features[i];
            }
        }
      values[x] = (float) sqrt (best);
    }
}

/* Reads every row in turn, then wanders up and down in short and long steps. */
static void
check_canvas (const Canvas *canvas, DtPoint steps, GRand *rand)
{
  const char *best = dt_cpu_level ();
  const DtPicture *picture = &canvas->picture;
  gsize width = picture->width;
  int height = picture->height;
  gsize area = width * height;
  DtOptions options = dt_options_default ();
  g_autofree DtPoint *nearest = g_new0 (DtPoint, area);
  g_autofree float *values = g_new (float, area);

  options.spacing_x = steps.x;
  options.spacing_y = steps.y;
  for (int y = 0; y < height; y++)
    brute_force_row (picture, steps, y, nearest + y * width, values + y * width);

  for (gsize i = 0; i < G_N_ELEMENTS (levels) && dt_kernels_select (levels[i]); i++)
    {
      g_autoptr (DtMap) lengths = dt_map_new (picture, &options, DT_MAP_DISTANCE, NULL);
      g_autoptr (DtMap) points = dt_map_new (picture, &options, DT_MAP_NEAREST, NULL);
      g_autoptr (DtReader) length_reader = dt_reader_new (lengths, NULL);
      g_autoptr (DtReader) point_reader = dt_reader_new (points, NULL);

      for (int k = 0, y = 0; k < 2 * height; k++)
        {
          int step = k % 16 == 0 ? height : 8;

          y = k < height ? k : y + g_rand_int_range (rand, -step, step + 1);
          y = CLAMP (y, 0, height - 1);
          g_assert_cmpmem (dt_reader_read (length_reader, y)->values, width * sizeof *values,
                           values + y * width, width * sizeof *values);
          g_assert_cmpmem (dt_reader_read (point_reader, y)->nearest, width * sizeof *nearest,
                           nearest + y * width, width * sizeof *nearest);
        }
    }

  dt_kernels_select (best);
}

static void
test_patchwork (void)
{
  static const DtPoint steps[] = { { 1, 1 }, { 37, 110 }, { 1, 1 },
                                   { 3, 1 }, { 1, 1 },    { 1000000, 1 } };
  g_autoptr (GRand) rand = g_rand_new_with_seed (7);

  for (int i = 0; i < 84; i++)
    {
      int width = g_rand_int_range (rand, 1, 900);
      g_autofree Canvas *canvas = canvas_new (width, g_rand_int_range (rand, 1, 200));

      for (int n = g_rand_int_range (rand, 1, 6); n > 0; n--)
        draw_shape (canvas, rand);
      check_canvas (canvas, steps[i % G_N_ELEMENTS (steps)], rand);
    }
}

/* Past 4096 a float no longer holds every square. 32,704 is the longest side for 16 bits. */
static void
test_long_distances (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (8);

  for (int width = 32704; width <= 32705; width++)
    {
      g_autofree Canvas *canvas = canvas_new (width, 12);

      canvas_set (canvas, 0, 0);
      canvas_set (canvas, 1, 11);
      check_canvas (canvas, (DtPoint) { 1, 1 }, rand);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/row-search/patchwork", test_patchwork);
  g_test_add_func ("/row-search/long-distances", test_long_distances);
  return g_test_run ();
}
