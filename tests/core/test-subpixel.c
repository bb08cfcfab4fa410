/* Compares sub-pixel distance with closed forms and with brute force. */

#include "core/include/dt-subpixel.h"
#include "pictures.h"

#include <math.h>
#include <string.h>

#define SIDE 96
#define SAMPLES 32

/* A shape is a box with rounded corners, turned about a point near the picture's middle. If it has
 * no straight sides, it is a disc. */
typedef struct
{
  double half_width;
  double half_height;
  double radius;
  double angle;
  double blur;
} Shape;

static double
true_distance (const Shape *shape, double x, double y)
{
  double dx = x - (SIDE / 2.0 + 0.3);
  double dy = y - (SIDE / 2.0 - 0.17);
  double u = fabs (dx * cos (shape->angle) + dy * sin (shape->angle)) - shape->half_width;
  double v = fabs (dy * cos (shape->angle) - dx * sin (shape->angle)) - shape->half_height;

  return shape->radius - hypot (fmax (u, 0), fmax (v, 0)) - fmin (fmax (u, v), 0);
}

static double
true_coverage (const Shape *shape, int x, int y)
{
  double distance = true_distance (shape, x + 0.5, y + 0.5);
  int inside = 0;

  if (shape->blur > 0)
    return erfc (-distance / shape->blur / G_SQRT2) / 2;
  if (fabs (distance) > 1)
    return distance > 0;

  /* No two samples of this lattice share an x or a y, so edges along the axes are sampled finely
   * too. */
  for (int i = 0; i < SAMPLES * SAMPLES; i++)
    inside += true_distance (shape, x + (i + 0.5) / (SAMPLES * SAMPLES),
                             y + fmod (i * 0.6180339887498949, 1)) > 0;

  return (double) inside / (SAMPLES * SAMPLES);
}

typedef struct
{
  double mean; /* the mean error within 8 pixels of the edge */
  double worst;
  double steepest; /* the largest difference between neighboring pixels */
} Errors;

static Errors
measure_shape (Shape shape)
{
  g_autofree Canvas *canvas = canvas_new (SIDE, SIDE);
  g_autofree float *field = NULL;
  Errors errors = { 0 };
  int n = 0;

  for (int y = 0; y < SIDE; y++)
    for (int x = 0; x < SIDE; x++)
      canvas->pixels[y * SIDE + x] = (guint8) lround (255 * true_coverage (&shape, x, y));
  field = field_of (canvas, &(DtEdgeOptions) { 0 });

  for (int y = 1; y < SIDE; y++)
    for (int x = 1; x < SIDE; x++)
      {
        const float *found = field + y * SIDE + x;
        double expected = true_distance (&shape, x + 0.5, y + 0.5);

        errors.steepest = fmax (errors.steepest, fabsf (*found - found[-1]));
        errors.steepest = fmax (errors.steepest, fabsf (*found - found[-SIDE]));
        if (fabs (expected) <= 8)
          {
            errors.mean += fabs (*found - expected);
            errors.worst = fmax (errors.worst, fabs (*found - expected));
            n++;
          }
      }

  errors.mean /= n;
  return errors;
}

/* Turns a shape through a quarter circle, and checks each of its errors against @allowed. */
static void
check_shape (const char *name, Shape shape, Errors allowed)
{
  Errors largest = { 0 };

  for (int degrees = 0; degrees < 90; degrees += 5)
    {
      Errors errors;

      shape.angle = degrees * G_PI / 180;
      errors = measure_shape (shape);
      largest = (Errors) { fmax (largest.mean, errors.mean), fmax (largest.worst, errors.worst),
                           fmax (largest.steepest, errors.steepest) };
      if (shape.half_width == 0)
        shape.radius += 1.37;
      if (shape.radius == 0)
        shape.half_width += 0.137;
    }

  g_test_message ("%s: mean %.4f, worst %.3f, steepest %.3f", name, largest.mean, largest.worst,
                  largest.steepest);
  g_assert_cmpfloat (largest.mean, <=, allowed.mean);
  g_assert_cmpfloat (largest.worst, <=, allowed.worst);
  g_assert_cmpfloat (largest.steepest, <=, allowed.steepest);
}

static void
test_smooth_shapes (void)
{
  check_shape ("discs", (Shape) { .radius = 6 }, (Errors) { 0.010, 0.08, 1.05 });
  check_shape ("rounded boxes", (Shape) { 19, 11, 4 }, (Errors) { 0.010, 0.08, 1.05 });
}

static void
test_awkward_shapes (void)
{
  check_shape ("sharp corners", (Shape) { 24, 15 }, (Errors) { 0.01, 0.2, 1.05 });
  check_shape ("blurred discs", (Shape) { .radius = 10, .blur = 2 }, (Errors) { 0.05, 0.2, 1.1 });
  check_shape ("strokes of 0.8", (Shape) { 30, 0, 0.4 }, (Errors) { 0.06, 0.6, 1.05 });
  check_shape ("strokes of 0.3", (Shape) { 30, 0, 0.15 }, (Errors) { 0.32, 0.9, 1.05 });
}

/* The error at a corner depends on where in its pixel the tip lies, so this tries many places. */
static void
test_corners_anywhere (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (20);
  double worst = 0;

  for (int n = 0; n < 60; n++)
    {
      Shape box = { g_rand_double_range (rand, 5, 7) };

      box.half_height = g_rand_double_range (rand, 5, 7);
      box.angle = n % 3 ? g_rand_double_range (rand, 0, G_PI_2) : 0;
      worst = fmax (worst, measure_shape (box).worst);
    }

  g_test_message ("corners anywhere: worst %.3f", worst);
  g_assert_cmpfloat (worst, <=, 0.2);
}

static void
test_quarter_covered_column (void)
{
  g_autofree Canvas *canvas = canvas_new (16, 8);
  g_autofree float *field = NULL;

  for (int i = 0; i < 16 * 8; i++)
    canvas->pixels[i] = i % 16 < 8 ? 255 : i % 16 == 8 ? 64 : 0;
  field = field_of (canvas, &(DtEdgeOptions) { 0 });

  for (int i = 0; i < 16 * 8; i++)
    g_assert_cmpfloat_with_epsilon (field[i], 7.75 - i % 16, 0.002);
}

/* A speck changes no distance, whether it lies outside the shape or inside it. */
static void
test_specks_are_not_shape (void)
{
  g_autofree Canvas *canvas = canvas_new (SIDE, SIDE);
  g_autofree float *clean = NULL;

  for (int i = 0; i < SIDE * SIDE; i++)
    canvas->pixels[i] =
      (guint8) lround (255 * true_coverage (&(Shape) { .radius = 18 }, i % SIDE, i / SIDE));
  clean = field_of (canvas, &(DtEdgeOptions) { 0 });

  for (int ink = 51; ink <= 127; ink += 19)
    {
      g_autofree float *field = NULL;

      canvas->pixels[9 * SIDE + 9] = ink;
      canvas->pixels[9 * SIDE + 80] = canvas->pixels[10 * SIDE + 81] = ink;
      memset (canvas->pixels + 80 * SIDE + 9, ink, 2);
      memset (canvas->pixels + 81 * SIDE + 9, ink, 2);
      canvas->pixels[SIDE / 2 * SIDE + SIDE / 2] = 255 - ink;
      field = field_of (canvas, &(DtEdgeOptions) { 0 });
      g_assert_cmpmem (field, sizeof (float[SIDE][SIDE]), clean, sizeof (float[SIDE][SIDE]));
    }
}

/* A faint dash of three pixels is a stroke, along either axis or the diagonal. */
static void
test_dashes_are_shape (void)
{
  static const int steps[] = { 1, 15, 16 };

  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    {
      g_autofree Canvas *canvas = canvas_new (15, 15);
      g_autofree float *field = NULL;

      for (int k = -1; k <= 1; k++)
        canvas->pixels[7 * 15 + 7 + k * steps[i]] = 60;
      field = field_of (canvas, &(DtEdgeOptions) { 0 });
      for (int k = -1; k <= 1; k++)
        g_assert_cmpfloat (field[7 * 15 + 7 + k * steps[i]], >, -0.2);
    }
}

static gboolean
wraps (const DtEdgeOptions *options, DtOutside along)
{
  return options->outside == along || options->outside == DT_OUTSIDE_WRAP;
}

/* Returns 1 for a pixel inside the shape, 0 outside, and −1 where there is nothing. */
static int
side_at (const DtPicture *picture, const DtEdgeOptions *options, int x, int y)
{
  if (wraps (options, DT_OUTSIDE_WRAP_X))
    x = (x + 1000 * picture->width) % picture->width;
  if (wraps (options, DT_OUTSIDE_WRAP_Y))
    y = (y + 1000 * picture->height) % picture->height;
  if (x >= 0 && x < picture->width && y >= 0 && y < picture->height)
    return picture->pixels[y * picture->stride + x] >= 128;
  if (options->outside == DT_OUTSIDE_FEATURE)
    return 1;

  return options->outside == DT_OUTSIDE_BACKGROUND || options->margin > 0 ? 0 : -1;
}

/* With hard edges, the distance is that to the square of the nearest pixel of the other kind. */
static double
brute_force (const DtPicture *picture, const DtEdgeOptions *options, int x, int y)
{
  int side = side_at (picture, options, x, y);
  int reach = picture->width + picture->height + options->margin;
  double shortest = INFINITY;

  for (int j = -reach; j <= reach; j++)
    for (int i = -reach; i <= reach; i++)
      {
        double a = MAX (ABS (i) - 0.5, 0);
        double b = MAX (ABS (j) - 0.5, 0);

        if (MAX (a, b) < shortest && side_at (picture, options, x + i, y + j) == !side)
          shortest = fmin (shortest, options->metric == DT_METRIC_EUCLIDEAN ? sqrt (a * a + b * b)
                                     : options->metric == DT_METRIC_CITY_BLOCK ? a + b
                                                                               : MAX (a, b));
      }

  if (shortest > 1)
    shortest = fmax (shortest, options->plateau);
  if (options->max_distance > 0)
    shortest = fmin (shortest, options->max_distance);
  if (isinf (shortest))
    shortest = fmax (picture->width + picture->height, options->plateau);

  return side ? shortest : -shortest;
}

static void
test_hard_edges (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (21);

  for (int n = 0; n < 300; n++)
    {
      g_autofree Canvas *canvas = canvas_random (rand, 70);
      const DtPicture *picture = &canvas->picture;
      DtEdgeOptions options = random_edge_options (rand);
      int width = picture->width + 2 * options.margin;
      int height = picture->height + 2 * options.margin;
      g_autofree float *field = NULL;

      for (int y = 0; y < picture->height; y++)
        for (int x = 0; x < picture->width; x++)
          canvas->pixels[y * picture->stride + x] =
            picture->pixels[y * picture->stride + x] ? 255 : 0;
      field = field_of (canvas, &options);

      for (int k = 0; k < 25; k++)
        {
          int x = g_rand_int_range (rand, 0, width);
          int y = g_rand_int_range (rand, 0, height);

          g_assert_cmpfloat_with_epsilon (
            field[y * width + x],
            brute_force (picture, &options, x - options.margin, y - options.margin), 1e-3);
        }
    }
}

/* Far from the edge the search goes through a tree. Each shape lies in a corner of the picture. */
static void
test_far_from_the_edge (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (23);

  for (int n = 0; n < 24; n++)
    {
      g_autofree Canvas *canvas = canvas_new (420, 330);
      DtEdgeOptions options = random_edge_options (rand);
      int slope = g_rand_int_range (rand, 0, 5);
      g_autofree float *field = NULL;

      options.outside = n % 2 ? DT_OUTSIDE_IGNORE : DT_OUTSIDE_WRAP_Y;
      options.margin = 0;
      options.max_distance = n % 3 ? 0 : 250;
      for (int i = 0; i < 420 * 330; i++)
        canvas->pixels[i] =
          2 * (i % 420) + slope * (i / 420) < 150 || (n % 4 == 0 && g_rand_double (rand) < 3e-5)
            ? 255
            : 0;
      field = field_of (canvas, &options);

      for (int k = 0; k < 20; k++)
        {
          int i = g_rand_int_range (rand, 0, 420 * 330);

          g_assert_cmpfloat_with_epsilon (
            field[i], brute_force (&canvas->picture, &options, i % 420, i / 420), 1e-3);
        }
      for (int i = 420; options.plateau == 0 && i < 420 * 330; i++)
        g_assert_cmpfloat (fabsf (field[i] - field[i - 420]), <, 1.001);
    }
}

/* A search that missed a nearest segment would leave a step of more than 1. */
static void
test_noise_is_continuous (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (22);
  int n_steep = 0;

  for (int n = 0; n < 200; n++)
    {
      g_autofree Canvas *canvas = canvas_random (rand, 150);
      DtEdgeOptions options = random_edge_options (rand);
      int width = canvas->picture.width + 2 * options.margin;
      int height = canvas->picture.height + 2 * options.margin;
      g_autofree float *field = NULL;

      options.plateau = 0;
      field = field_of (canvas, &options);
      for (int i = width; i < width * height; i++)
        {
          g_assert_cmpfloat (fabsf (fabsf (field[i]) - fabsf (field[i - width])), <, 1.001);
          if (i % width > 0)
            g_assert_cmpfloat (fabsf (fabsf (field[i]) - fabsf (field[i - 1])), <, 1.001);
          n_steep += fabsf (field[i] - field[i - width]) > 0.9;
        }
    }

  /* A field that is the same everywhere would be continuous too. */
  g_assert_cmpint (n_steep, >, 100000);
}

static void
test_long_sides (void)
{
  for (int upright = 0; upright < 2; upright++)
    {
      g_autofree Canvas *canvas = canvas_new (upright ? 1 : DT_MAX_SIDE, upright ? DT_MAX_SIDE : 1);
      g_autofree float *field = NULL;

      canvas->pixels[DT_MAX_SIDE - 2] = 64;
      canvas->pixels[DT_MAX_SIDE - 1] = 255;
      field = field_of (canvas, &(DtEdgeOptions) { 0 });
      for (int i = 0; i < DT_MAX_SIDE; i++)
        g_assert_cmpfloat_with_epsilon (field[DT_MAX_SIDE - 1 - i], 0.75 - i, 0.002 + i * 3e-7);
    }
}

static void
assert_refused (DtEdgeOptions options, DtError code, const char *words)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (dt_edge_new (&(DtPicture) { (const guint8 *) "x", 1, 1, 1 }, &options, &error));
  g_assert_error (error, DT_ERROR, (int) code);
  g_assert_nonnull (strstr (error->message, words));
}

static void
test_refusals (void)
{
  assert_refused ((DtEdgeOptions) { .metric = DT_METRIC_CHAMFER }, DT_ERROR_INVALID, "Euclidean");
  assert_refused ((DtEdgeOptions) { .margin = -1 }, DT_ERROR_INVALID, "margin");
  assert_refused ((DtEdgeOptions) { .max_distance = NAN }, DT_ERROR_INVALID, "limit");
  assert_refused ((DtEdgeOptions) { .margin = G_MAXINT }, DT_ERROR_TOO_LARGE, "too large");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/subpixel/smooth-shapes", test_smooth_shapes);
  g_test_add_func ("/subpixel/awkward-shapes", test_awkward_shapes);
  g_test_add_func ("/subpixel/corners-anywhere", test_corners_anywhere);
  g_test_add_func ("/subpixel/quarter-covered-column", test_quarter_covered_column);
  g_test_add_func ("/subpixel/hard-edges", test_hard_edges);
  g_test_add_func ("/subpixel/specks-are-not-shape", test_specks_are_not_shape);
  g_test_add_func ("/subpixel/dashes-are-shape", test_dashes_are_shape);
  g_test_add_func ("/subpixel/far-from-the-edge", test_far_from_the_edge);
  g_test_add_func ("/subpixel/noise-is-continuous", test_noise_is_continuous);
  g_test_add_func ("/subpixel/long-sides", test_long_sides);
  g_test_add_func ("/subpixel/refusals", test_refusals);
  return g_test_run ();
}
