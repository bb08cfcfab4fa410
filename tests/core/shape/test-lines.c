/* Tests the center line, its strokes, and the medial axis. */

#include "figures.h"

static double
find_radius (const Figure *figure, int x, int y)
{
  double least = INFINITY;

  for (int j = -1; j <= figure->height; j++)
    for (int i = -1; i <= figure->width; i++)
      if (figure_get (figure, i, j) != figure_get (figure, x, y))
        least = fmin (least, figure_square_length (figure, i - x, j - y));

  return figure_get (figure, x, y) ? sqrt (least) : 0;
}

static void
check_radii (const Figure *figure, const float *radius)
{
  for (int i = 0; i < figure->n; i++)
    if (radius[i] != 0)
      g_assert_cmpfloat_with_epsilon (
        radius[i], find_radius (figure, i % figure->width, i / figure->width), 1e-5);
}

static int
count_neighbors (const Figure *figure, const float *line, int index)
{
  int count = -1;

  for (int y = MAX (index / figure->width - 1, 0);
       y <= MIN (index / figure->width + 1, figure->height - 1); y++)
    for (int x = MAX (index % figure->width - 1, 0);
         x <= MIN (index % figure->width + 1, figure->width - 1); x++)
      count += line[y * figure->width + x] > 0;

  return count;
}

/* Counts the pixels of a line that have from @least to @most neighbors. */
static int
count_pixels (const Figure *figure, const float *line, int least, int most)
{
  int count = 0;

  for (int i = 0; i < figure->n; i++)
    count += line[i] > 0 && count_neighbors (figure, line, i) >= least &&
             count_neighbors (figure, line, i) <= most;

  return count;
}

/* Returns 1000 times the number of pieces, plus the number of holes, of one part's pixels that are
 * on @line, or of all of them if that is NULL. */
static int
find_topology (const Figure *figure, const guint32 *parts, guint32 part, const float *line)
{
  int width = figure->width + 2, height = figure->height + 2, pieces;
  g_autofree guint32 *values = g_new0 (guint32, (gsize) width * height);
  g_autofree guint32 *numbers = g_new (guint32, (gsize) width * height);

  for (int i = 0; i < figure->n; i++)
    values[(i / figure->width + 1) * width + i % figure->width + 1] =
      parts[i] == part && (!line || line[i] > 0);
  pieces = number_groups (values, width, height, FALSE, numbers);
  for (int i = 0; i < width * height; i++)
    values[i] = !values[i];

  return 1000 * pieces + number_groups (values, width, height, TRUE, numbers) - 1;
}

/* Without labels and with corners, a line is thin if each pixel but its ends is needed. */
static void
check_thinness (const Figure *figure, const guint32 *parts, float *line)
{
  for (int i = 0; i < figure->n; i++)
    if (line[i] > 0 && count_neighbors (figure, line, i) > 1)
      {
        line[i] = 0;
        g_assert_cmpint (find_topology (figure, parts, parts[i], line), !=,
                         find_topology (figure, parts, parts[i], NULL));
        line[i] = 1;
      }
}

static gboolean
is_near (DtXY point, int x, int y)
{
  return hypot (point.x - x, point.y - y) < 3;
}

static void
check_strokes (const Figure *figure, const float *line, double prune)
{
  g_autoptr (GPtrArray) strokes = strokes_of (figure, prune);

  for (int i = 0; i < figure->n; i++)
    {
      gboolean found = line[i] == 0;

      for (guint s = 0; !found && s < strokes->len; s++)
        for (guint k = 0; k < ((GArray *) strokes->pdata[s])->len; k++)
          found |= is_near (g_array_index ((GArray *) strokes->pdata[s], DtXY, k),
                            i % figure->width, i / figure->width);
      g_assert_true (found);
    }
}

static void
test_topology (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (54);

  for (int i = 0; i < (g_test_thorough () ? 20000 : 300); i++)
    {
      g_autoptr (Figure) figure = figure_random (rand, 24);
      double prune = (double[]) { 0, DT_DEFAULT_PRUNE, 1000 }[i % 3];
      g_autofree float *line = centerline_of (figure, prune);
      int n_parts;
      g_autofree guint32 *parts = figure_number_parts (figure, &n_parts);

      check_radii (figure, line);
      check_strokes (figure, line, prune);
      for (int part = 1; part <= n_parts; part++)
        if (figure->shape.only_sides)
          g_assert_cmpint (find_topology (figure, parts, part, line) / 1000, ==, 1);
        else
          g_assert_cmpint (find_topology (figure, parts, part, line), ==,
                           find_topology (figure, parts, part, NULL));
      if (!figure->shape.labels && !figure->shape.only_sides)
        check_thinness (figure, parts, line);
    }
}

static int
count_line (const Figure *figure, double prune, int least, int most)
{
  g_autofree float *line = centerline_of (figure, prune);

  return count_pixels (figure, line, least, most);
}

static void
test_simple_shapes (void)
{
  g_autoptr (Figure) figure = figure_new (50, 50);

  figure_add_box (figure, 24, 24, 2, 2, 1);
  g_assert_cmpint (count_line (figure, DT_DEFAULT_PRUNE, 0, 8), >=, 1);

  /* An even bar has no middle row, and must not be eaten up from its end. */
  figure_add_box (figure, 23, 10, 4, 30, 1);
  g_assert_cmpint (count_line (figure, DT_DEFAULT_PRUNE, 0, 8), >=, 24);
  g_assert_cmpint (count_line (figure, DT_DEFAULT_PRUNE, 1, 1), ==, 2);

  for (int i = 0; i < 9; i++)
    {
      double x = 24 + i % 3 / 4.0, y = 24 + floor (i / 3.0) / 4;
      g_autoptr (GPtrArray) strokes = NULL;

      figure_add_box (figure, 0, 0, 50, 50, 0);
      figure_add_disc (figure, x, y, 20, 1);
      g_assert_cmpint (count_line (figure, DT_DEFAULT_PRUNE, 0, 8), <=, 4);

      figure_add_disc (figure, x, y, 11, 0);
      g_assert_cmpint (count_line (figure, DT_DEFAULT_PRUNE, 2, 2), ==,
                       count_line (figure, DT_DEFAULT_PRUNE, 0, 8));
      g_assert_cmpuint ((strokes = strokes_of (figure, DT_DEFAULT_PRUNE))->len, ==, 1);
    }
}

static DtXY
get_wave (double t)
{
  return (DtXY) { 20 + t, 45.3 + 22 * sin (t / 25) };
}

static double
distance_to_wave (double x, double y)
{
  double least = INFINITY;

  for (int i = -200; i <= 200; i++)
    {
      DtXY point = get_wave (CLAMP (x - 20 + i / 50.0, 0, 200));

      least = fmin (least, hypot (point.x - x, point.y - y));
    }

  return least;
}

static Figure *
draw_wave (double radius)
{
  Figure *figure = figure_new (240, 90);

  for (int i = 0; i <= 600; i++)
    figure_add_disc (figure, get_wave (i / 3.0).x, get_wave (i / 3.0).y, radius, 1);

  return figure;
}

static void
test_drawn_stroke (void)
{
  static const double radii[] = { 1, 2, 3.5, 6, 12 };

  for (gsize i = 0; i < G_N_ELEMENTS (radii); i++)
    {
      g_autoptr (Figure) figure = draw_wave (radii[i]);
      g_autofree float *line = centerline_of (figure, DT_DEFAULT_PRUNE);
      g_autoptr (GPtrArray) strokes = strokes_of (figure, DT_DEFAULT_PRUNE);
      GArray *stroke = strokes->pdata[0];
      const DtXY *points = (DtXY *) stroke->data;
      double sum = 0;

      for (int y = 0; y < figure->height; y++)
        for (int x = 0; x < figure->width; x++)
          if (line[y * figure->width + x] > 0)
            g_assert_cmpfloat (distance_to_wave (x, y), <=, 1);

      g_assert_cmpuint (strokes->len, ==, 1);
      g_assert_cmpfloat (fabs (points[0].x - points[stroke->len - 1].x), >, 197);
      for (guint k = 0; k < stroke->len; k++)
        sum += distance_to_wave (points[k].x, points[k].y);
      g_test_message ("radius %g: %g on average", radii[i], sum / stroke->len);
      g_assert_cmpfloat (sum / stroke->len, <, 0.15);
    }
}

static void
test_rough_edge (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (17);

  for (int radius = 4; radius <= 16; radius += 3)
    {
      g_autoptr (Figure) figure = draw_wave (radius);

      for (int i = 0; i < 200; i++)
        {
          DtXY at = get_wave (g_rand_double (rand) * 200);
          double angle = g_rand_double (rand) * 2 * G_PI;

          for (int far = 0; far <= radius; far++)
            figure_add_disc (figure, at.x + far * cos (angle), at.y + far * sin (angle),
                             1.5 + (radius - far) / 2.0, 1);
        }

      g_assert_cmpint (count_line (figure, 0, 1, 1), >, 10);
      g_assert_cmpint (count_line (figure, DT_DEFAULT_PRUNE, 1, 1), ==, 2);
    }
}

/* The stem of this T sticks out by 20 pixels. */
static void
test_junction (void)
{
  g_autoptr (Figure) figure = figure_new (100, 40);
  g_autoptr (GPtrArray) strokes = NULL;
  DtXY junction = { NAN };

  figure_add_box (figure, 5, 5, 91, 10, 1);
  figure_add_box (figure, 46, 15, 9, 20, 1);
  g_assert_cmpint (count_line (figure, 12, 1, 1), ==, 3);
  g_assert_cmpint (count_line (figure, 24, 1, 1), ==, 2);

  g_assert_cmpuint ((strokes = strokes_of (figure, DT_DEFAULT_PRUNE))->len, ==, 3);
  for (guint s = 0; s < 3; s++)
    {
      GArray *stroke = strokes->pdata[s];
      const DtXY *points = (DtXY *) stroke->data;

      if (s == 0)
        junction = points[0];
      g_assert_cmpmem (&points[0], sizeof junction, &junction, sizeof junction);
      for (guint k = 0; k < stroke->len; k++)
        g_assert_cmpfloat (fmin (fabs (points[k].y - 9.5), fabs (points[k].x - 50)), <, 0.6);
    }
}

static void
test_medial_axis (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (55);

  for (int round = 0; round < (g_test_thorough () ? 10000 : 150); round++)
    {
      g_autoptr (Figure) figure = figure_random (rand, round % 20 ? 20 : 70);
      g_autofree float *axis = medial_axis_of (figure);
      g_autofree guint32 *rebuilt = g_new0 (guint32, figure->n);
      int width = figure->width;

      check_radii (figure, axis);
      for (int disc = 0; disc < figure->n; disc++)
        for (int i = 0; axis[disc] > 0 && i < figure->n; i++)
          {
            int dx = i % width - disc % width, dy = i / width - disc / width;
            double far = sqrt (figure_square_length (figure, dx, dy));

            if (far < axis[disc] * (1 - 1e-6))
              rebuilt[i] = figure_get (figure, disc % width, disc / width);
            if (axis[i] > 0 && i != disc)
              g_assert_cmpfloat (far + axis[i], >, axis[disc]);
          }

      for (int i = 0; i < figure->n; i++)
        g_assert_cmpuint (rebuilt[i], ==, figure_get (figure, i % width, i / width));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/centerline/topology", test_topology);
  g_test_add_func ("/centerline/simple-shapes", test_simple_shapes);
  g_test_add_func ("/centerline/drawn-stroke", test_drawn_stroke);
  g_test_add_func ("/centerline/rough-edge", test_rough_edge);
  g_test_add_func ("/centerline/junction", test_junction);
  g_test_add_func ("/medial-axis/rebuilds", test_medial_axis);
  return g_test_run ();
}
