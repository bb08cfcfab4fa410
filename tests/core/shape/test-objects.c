/* Holds the table of objects to brute force. */

#include "figures.h"
#include "tests/core/pictures.h"

#include "core/include/dt-labels.h"

/* Returns each pixel's object as the table names it. */
static guint32 *
name_objects (const Figure *figure)
{
  int count;
  guint32 *names = figure_number_parts (figure, &count);

  for (int i = 0; figure->shape.labels && i < figure->n; i++)
    names[i] = figure_get (figure, i % figure->width, i / figure->width);

  return names;
}

/* Returns the object's number of pixels. */
static int
check_sums (const Figure *figure, const guint32 *names, const float *thickness,
            const DtObject *object)
{
  double size_x = figure->shape.spacing_x, size_y = figure->shape.spacing_y;
  double sum_x = 0, sum_y = 0, sum = 0, largest = 0;
  int disc_x = (int) (object->disc_x / size_x + 0.1),
      disc_y = (int) (object->disc_y / size_y + 0.1);
  gboolean on_border = FALSE;
  int n = 0;

  for (int y = 0; y < figure->height; y++)
    for (int x = 0; x < figure->width; x++)
      if (names[y * figure->width + x] == object->label)
        {
          n++;
          sum_x += x * size_x;
          sum_y += y * size_y;
          sum += thickness[y * figure->width + x];
          largest = fmax (largest, thickness[y * figure->width + x]);
          on_border |= x == 0 || y == 0 || x == figure->width - 1 || y == figure->height - 1;
        }
      else
        g_assert_cmpfloat (hypot (fmax (fabs (x * size_x - object->disc_x) - size_x / 2, 0),
                                  fmax (fabs (y * size_y - object->disc_y) - size_y / 2, 0)),
                           >, object->diameter / 2 - 1e-5);

  g_assert_cmpfloat_with_epsilon (object->area, n * size_x * size_y, 1e-9);
  g_assert_cmpfloat_with_epsilon (object->x, sum_x / n, 1e-9);
  g_assert_cmpfloat_with_epsilon (object->y, sum_y / n, 1e-9);
  g_assert_cmpfloat_with_epsilon (object->thickness, sum / n, 1e-9);
  g_assert_cmpfloat_with_epsilon (object->diameter, largest, 1e-5);
  g_assert_cmpuint (names[disc_y * figure->width + disc_x], ==, object->label);
  g_assert_cmpint (object->on_border, ==, on_border);
  return n;
}

static void
check_gap (const Figure *figure, const guint32 *names, const DtObject *object)
{
  double least = INFINITY;
  guint32 nearest = 0;

  for (int a = 0; a < figure->n; a++)
    for (int b = 0; names[a] == object->label && b < figure->n; b++)
      if (names[b] && names[b] != object->label)
        {
          int dx = a % figure->width - b % figure->width,
              dy = a / figure->width - b / figure->width;
          double square = figure_square_length (figure, dx, dy);

          if (square < least - 1e-9 || (square < least + 1e-9 && names[b] < nearest))
            {
              least = square;
              nearest = names[b];
            }
        }

  g_assert_cmpuint (object->nearest, ==, nearest);
  g_assert_true (nearest ? fabs (object->gap - sqrt (least)) < 1e-9 : isnan (object->gap));
}

static guint32
count_neighbors (const Figure *figure, const guint32 *tiles, guint32 label)
{
  g_autoptr (GHashTable) found = g_hash_table_new (NULL, NULL);

  for (int i = 0; i < figure->n; i++)
    for (int down = 0; down < 2; down++)
      {
        int next = i + (down ? figure->width : 1);

        if ((down ? next < figure->n : next % figure->width != 0) &&
            (tiles[i] == label) != (tiles[next] == label))
          g_hash_table_add (found, GUINT_TO_POINTER (tiles[i] ^ tiles[next] ^ label));
      }

  return g_hash_table_size (found);
}

/* The tiles are those of the core, which its own tests hold to brute force. */
static guint32 *
find_tiles (const Figure *figure, const guint32 *names)
{
  guint32 *tiles = g_new (guint32, figure->n);
  DtOptions options = dt_options_default ();
  double unit = fmin (figure->shape.spacing_x, figure->shape.spacing_y);
  g_autoptr (DtMap) map = NULL;
  g_autoptr (DtReader) reader = NULL;

  options.spacing_x = figure->shape.spacing_x / unit;
  options.spacing_y = figure->shape.spacing_y / unit;
  map = dt_map_new_for_labels (
    &(DtLabelPicture) { names, figure->width, figure->height, figure->width }, DT_LABELS_OUTSIDE,
    &options, DT_MAP_VORONOI, NULL);
  reader = dt_reader_new (map, NULL);
  for (int y = 0; y < figure->height; y++)
    memcpy (tiles + y * figure->width, dt_reader_read (reader, y)->labels,
            figure->width * sizeof *tiles);

  return tiles;
}

static void
check (const Figure *figure)
{
  guint32 count;
  g_autofree DtObject *objects = objects_of (figure, &count);
  g_autofree guint32 *names = name_objects (figure);
  g_autofree guint32 *tiles = find_tiles (figure, names);
  g_autofree float *thickness = thickness_of (figure);
  int n_left = 0;

  for (int i = 0; i < figure->n; i++)
    n_left += names[i] != 0;
  for (guint32 i = 0; i < count; i++)
    {
      g_assert_true (i == 0 || objects[i].label > objects[i - 1].label);
      n_left -= check_sums (figure, names, thickness, &objects[i]);
      check_gap (figure, names, &objects[i]);
      g_assert_cmpuint (objects[i].neighbors, ==,
                        count_neighbors (figure, tiles, objects[i].label));
    }
  g_assert_cmpint (n_left, ==, 0);
}

static void
test_random (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (58);

  for (int i = 0; i < (g_test_thorough () ? 10000 : 250); i++)
    {
      g_autoptr (Figure) figure = i % 25 ? figure_random (rand, 22) : figure_new (30, 140);

      if (i % 25 == 0)
        figure_scatter (figure, rand, 40, 3);
      use_level (i);
      check (figure);
    }

  use_level (-1);
}

/* In noise, most runs are passed over after a glance. Pixels that are nearly square make gaps that
 * nearly tie. */
static void
test_gaps_in_noise (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (35);

  for (int round = 0; round < 24; round++)
    {
      g_autoptr (Figure) figure = figure_new (50, 50);
      double share = g_rand_double_range (rand, 0.05, 0.35);

      figure->shape.spacing_x = 1;
      figure->shape.spacing_y = (double[]) { 1, 1.02, 0.98 }[round % 3];
      for (int i = 0; i < figure->n; i++)
        figure_set (figure, i % 50, i / 50, g_rand_double (rand) < share);
      use_level (round);
      check (figure);
    }

  use_level (-1);
}

/* Short strokes are smoothed in another way than long ones. Both must lose their stairs. */
static void
test_short_lengths (void)
{
  for (int rise = 1; rise <= 10; rise++)
    {
      g_autoptr (Figure) figure = figure_new (30, 20);
      g_autofree DtObject *line = NULL;
      guint32 count;

      for (int x = 0; x <= 2 * rise; x++)
        figure_set (figure, 2 + x, 2 + x / 2, 1);
      line = objects_of (figure, &count);
      g_assert_cmpfloat_with_epsilon (line->length / hypot (2 * rise, rise), 1, 0.005);
    }
}

/* Counting the steps from pixel to pixel would be up to 8% too long. */
static void
test_lengths (void)
{
  g_autoptr (Figure) figure = figure_new (240, 100);
  g_autofree DtObject *objects = NULL;
  guint32 count;

  figure->shape.spacing_x = figure->shape.spacing_y = 0.5;
  figure_add_disc (figure, 50, 50, 44, 1);
  figure_add_disc (figure, 50, 50, 36, 0);
  for (int i = 0; i <= 240; i++)
    figure_add_disc (figure, 110 + i / 2.0, 20 + i / 2.0 * 5 / 12, 4, 1);

  objects = objects_of (figure, &count);
  g_assert_cmpuint (count, ==, 2);
  g_assert_cmpfloat_with_epsilon (objects[0].length, G_PI * 40, 1);
  g_assert_cmpfloat_with_epsilon (objects[1].length, 65, 1);
}

/* In a crowd, tiny objects of one form are measured once, and elsewhere. A lone one never is. */
static void
test_crowd (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (17);
  g_autoptr (Figure) crowd = figure_new (96, 96);
  g_autofree DtObject *objects = NULL;
  g_autofree guint32 *names = NULL;
  guint32 count;

  for (int i = 0; i < crowd->n; i++)
    figure_set (crowd, i % 96, i / 96, g_rand_double (rand) < 0.3);
  objects = objects_of (crowd, &count);
  names = name_objects (crowd);
  g_assert_cmpuint (count, >, 300);

  for (const DtObject *object = objects; object < objects + count; object++)
    {
      g_autoptr (Figure) figure = figure_new (96, 96);
      g_autofree DtObject *alone = NULL;
      guint32 one;

      for (int i = 0; i < crowd->n; i++)
        figure_set (figure, i % 96, i / 96, names[i] == object->label);
      alone = objects_of (figure, &one);
      g_assert_cmpfloat_with_epsilon (object->length, alone->length, 1e-9);
      g_assert_cmpfloat (object->thickness, ==, alone->thickness);
      g_assert_cmpfloat (object->disc_x, ==, alone->disc_x);
      g_assert_cmpfloat (object->disc_y, ==, alone->disc_y);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/objects/random", test_random);
  g_test_add_func ("/objects/gaps-in-noise", test_gaps_in_noise);
  g_test_add_func ("/objects/short-lengths", test_short_lengths);
  g_test_add_func ("/objects/lengths", test_lengths);
  g_test_add_func ("/objects/crowd", test_crowd);
  return g_test_run ();
}
