#include "figures.h"

#include <string.h>

#define GAP 3

Figure *
figure_new (int width, int height)
{
  gsize stride = width + GAP;
  Figure figure = { .width = width,
                    height,
                    width * height,
                    g_malloc (stride * height),
                    g_new (guint32, stride * height) };

  memset (figure.bytes, 1, stride * height);
  memset (figure.labels, 1, stride * height * sizeof (guint32));
  figure.shape = (DtShape) { { figure.bytes, width, height, stride }, .spacing_x = 1, 1 };
  figure_add_box (&figure, 0, 0, width, height, 0);
  return g_memdup2 (&figure, sizeof figure);
}

void
figure_free (Figure *figure)
{
  g_free (figure->bytes);
  g_free (figure->labels);
  g_free (figure);
}

static gboolean
is_inside (int x, int y, int width, int height)
{
  return x >= 0 && y >= 0 && x < width && y < height;
}

void
figure_set (Figure *figure, int x, int y, guint32 label)
{
  if (!is_inside (x, y, figure->width, figure->height))
    return;

  figure->bytes[y * (figure->width + GAP) + x] = label ? label % 255 + 1 : 0;
  figure->labels[y * (figure->width + GAP) + x] = label;
}

guint32
figure_get (const Figure *figure, int x, int y)
{
  guint32 label = is_inside (x, y, figure->width, figure->height)
                    ? figure->labels[y * (figure->width + GAP) + x]
                    : 0;

  return figure->shape.labels ? label : label != 0;
}

void
figure_add_disc (Figure *figure, double x, double y, double radius, guint32 label)
{
  for (int j = (int) (y - radius) - 1; j <= y + radius; j++)
    for (int i = (int) (x - radius) - 1; i <= x + radius; i++)
      if ((i - x) * (i - x) + (j - y) * (j - y) <= radius * radius)
        figure_set (figure, i, j, label);
}

void
figure_add_box (Figure *figure, int x, int y, int width, int height, guint32 label)
{
  for (int j = y; j < y + height; j++)
    for (int i = x; i < x + width; i++)
      figure_set (figure, i, j, label);
}

static guint32
pick_label (GRand *rand)
{
  static const guint32 labels[] = { 0, 1, 1, 1, 2, 7, 0x80000001, G_MAXUINT32 };

  return labels[g_rand_int_range (rand, 0, G_N_ELEMENTS (labels))];
}

void
figure_scatter (Figure *figure, GRand *rand, int count, double radius)
{
  for (int i = 0; i < count; i++)
    {
      double x = g_rand_double (rand) * figure->width, y = g_rand_double (rand) * figure->height;
      double size = g_rand_double (rand) * radius, other = g_rand_double (rand) * radius;

      if (i % 3 < 2)
        figure_add_disc (figure, x, y, size, pick_label (rand));
      else
        figure_add_box (figure, (int) x, (int) y, (int) (2 * size), (int) other, pick_label (rand));
    }
}

Figure *
figure_random (GRand *rand, int max_side)
{
  static const double spacings[] = { 1, 1, 1, 0.25, 1.5, 3, 0.7853 };
  int width = g_rand_int_range (rand, 1, max_side + 1);
  Figure *figure = figure_new (width, g_rand_int_range (rand, 1, max_side + 1));
  double noise = g_rand_boolean (rand) ? 0 : pow (g_rand_double (rand), 3);

  figure_scatter (figure, rand, g_rand_int_range (rand, 0, 12), max_side / 2.5);
  for (int i = 0; i < figure->n; i++)
    if (g_rand_double (rand) < noise)
      figure_set (figure, i % width, i / width, g_rand_boolean (rand) ? pick_label (rand) : 0);

  figure->shape.labels = g_rand_boolean (rand) ? figure->labels : NULL;
  figure->shape.only_sides = g_rand_boolean (rand);
  figure->shape.spacing_x = spacings[g_rand_int_range (rand, 0, G_N_ELEMENTS (spacings))];
  figure->shape.spacing_y = spacings[g_rand_int_range (rand, 0, G_N_ELEMENTS (spacings))];
  return figure;
}

double
figure_square_length (const Figure *figure, double dx, double dy)
{
  dx *= figure->shape.spacing_x;
  dy *= figure->shape.spacing_y;
  return dx * dx + dy * dy;
}

int
number_groups (const guint32 *values, int width, int height, gboolean only_sides, guint32 *numbers)
{
  g_autofree int *stack = g_new (int, (gsize) width *height);
  int count = 0;

  memset (numbers, 0, sizeof *numbers * width * height);
  for (int start = 0; start < width * height; start++)
    {
      if (!values[start] || numbers[start])
        continue;

      numbers[stack[0] = start] = ++count;
      for (int n = 1; n > 0;)
        for (int at = stack[--n], i = 0; i < 9; i++)
          {
            int x = at % width + i % 3 - 1, y = at / width + i / 3 - 1;

            if (is_inside (x, y, width, height) && (i % 2 || !only_sides) &&
                values[y * width + x] == values[start] && !numbers[y * width + x])
              numbers[stack[n++] = y * width + x] = count;
          }
    }

  return count;
}

guint32 *
figure_number_parts (const Figure *figure, int *count)
{
  g_autofree guint32 *values = g_new0 (guint32, figure->n);
  guint32 *numbers = g_new (guint32, figure->n);

  for (int i = 0; i < figure->n; i++)
    values[i] = figure_get (figure, i % figure->width, i / figure->width);
  *count = number_groups (values, figure->width, figure->height, figure->shape.only_sides, numbers);
  return numbers;
}

/* A result starts as rubbish, so that a pixel that is not written shows. */
static gpointer
new_result (const Figure *figure)
{
  return memset (g_new (guint32, figure->n), 0x55, figure->n * sizeof (guint32));
}

float *
centerline_of (const Figure *figure, double prune)
{
  float *radius = new_result (figure);

  g_assert_true (dt_shape_centerline (&figure->shape, prune, radius, NULL));
  return radius;
}

float *
medial_axis_of (const Figure *figure)
{
  float *radius = new_result (figure);

  g_assert_true (dt_shape_medial_axis (&figure->shape, radius, NULL));
  return radius;
}

float *
thickness_of (const Figure *figure)
{
  float *thickness = new_result (figure);

  g_assert_true (dt_shape_thickness (&figure->shape, thickness, NULL));
  return thickness;
}

guint32 *
pieces_of (const Figure *figure, double depth, guint32 *count)
{
  guint32 *labels = new_result (figure);

  g_assert_true (dt_shape_split (&figure->shape, depth, labels, count, NULL));
  return labels;
}

DtObject *
objects_of (const Figure *figure, guint32 *count)
{
  DtObject *objects = dt_shape_objects (&figure->shape, count, NULL);

  g_assert_nonnull (objects);
  return objects;
}

static void
keep_stroke (const DtXY *points, int n_points, gboolean closed, gpointer strokes)
{
  GArray *stroke = g_array_new (FALSE, FALSE, sizeof *points);

  g_array_append_vals (stroke, points, n_points);
  g_array_append_vals (stroke, points, closed);
  g_ptr_array_add (strokes, stroke);
}

GPtrArray *
strokes_of (const Figure *figure, double prune)
{
  GPtrArray *strokes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  g_assert_true (dt_shape_strokes (&figure->shape, prune, keep_stroke, strokes, NULL));
  return strokes;
}
