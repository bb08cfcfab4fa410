/* Draws the test pictures of Borgefors 1986 (Figures 1 and 23) and Grevera 2007 (Figure 2). */

#include "core/include/dt-patterns.h"

#include "core/base/base.h"

#define N_KERNEL_POINTS 12
#define PIXELS_PER_SAMPLE 10

typedef struct
{
  guint8 *pixels;
  int width;
  int height;
  GRand *rand;
} Sheet;

/* Sets a rectangle, as far as it lies on the sheet. */
static void
fill (const Sheet *sheet, int left, int top, int width, int height)
{
  for (int y = MAX (top, 0); y < MIN (top + height, sheet->height); y++)
    for (int x = MAX (left, 0); x < MIN (left + width, sheet->width); x++)
      sheet->pixels[(gsize) y * sheet->width + x] = 1;
}

static void
draw_point (const Sheet *sheet)
{
  fill (sheet, sheet->width / 2, sheet->height / 2, 1, 1);
}

/* The offsets count from one pixel, which is √169 from the second point and √170 from the others.
 * Each of that pixel's eight neighbors is nearer to one of the others. */
static void
draw_three_points (const Sheet *sheet)
{
  static const DtPoint offsets[] = { { 13, 1 }, { 12, 5 }, { 11, 7 } };

  for (gsize i = 0; i < G_N_ELEMENTS (offsets); i++)
    fill (sheet, sheet->width / 2 - 7 + offsets[i].x, sheet->height / 2 - 4 + offsets[i].y, 1, 1);
}

/* Draws normally distributed points, by the Box-Muller transform. */
static void
scatter (const Sheet *sheet, double deviation)
{
  for (gsize n = (gsize) sheet->width * sheet->height / PIXELS_PER_SAMPLE + 1; n > 0; n--)
    {
      double radius = deviation * sqrt (-2 * log (1 - g_rand_double (sheet->rand)));
      double angle = 2 * G_PI * g_rand_double (sheet->rand);

      fill (sheet, (int) floor (sheet->width * (0.5 + radius * cos (angle))),
            (int) floor (sheet->height * (0.5 + radius * sin (angle))), 1, 1);
    }
}

static void
draw_scatter (const Sheet *sheet)
{
  scatter (sheet, 0.20);
}

static void
draw_tight_scatter (const Sheet *sheet)
{
  scatter (sheet, 0.05);
}

static void
draw_letter (const Sheet *sheet)
{
  int stroke = MAX (MIN (sheet->width, sheet->height) / 9, 1);
  int left = (sheet->width - 4 * stroke) / 2;
  int top = (sheet->height - 5 * stroke) / 2;

  fill (sheet, left, top, stroke, 5 * stroke);
  fill (sheet, left, top, 4 * stroke, stroke);
  fill (sheet, left, top + 2 * stroke, 3 * stroke, stroke);
}

/* The loop ends, because eleven points rule out at most 99 pixels, and the smallest size has
 * 108. */
static void
draw_kernel_points (const Sheet *sheet)
{
  DtPoint points[N_KERNEL_POINTS];

  for (int n = 0; n < N_KERNEL_POINTS;)
    {
      int x = g_rand_int_range (sheet->rand, 0, sheet->width);
      int y = g_rand_int_range (sheet->rand, 0, sheet->height);
      gboolean touches = FALSE;

      for (int i = 0; i < n; i++)
        touches = touches || (ABS (points[i].x - x) < 2 && ABS (points[i].y - y) < 2);

      if (!touches)
        {
          points[n++] = (DtPoint) { x, y };
          fill (sheet, x, y, 1, 1);
        }
    }
}

static const struct
{
  DtPatternInfo info;
  void (*draw) (const Sheet *sheet);
} patterns[] = {
  { { "point", N_ ("One point"), 1, 1,
      N_ (
        "Distances from a single pixel show a metric’s “circle”. This is the picture of Grevera’s "
        "Table 1 and, at 201×201, of Borgefors’ Figures 16 to 20.") },
    draw_point },
  { { "three-points", N_ ("Three points that defeat 8SED"), 14, 8,
      N_ ("One pixel is nearest to the middle point, but none of its eight neighbors is. Methods "
          "that ask only their neighbors get it wrong.") },
    draw_three_points },
  { { "scatter", N_ ("Normal scatter, wide"), 8, 8,
      N_ ("Many small objects all over the image, like the first picture of Grevera’s Table 2.") },
    draw_scatter },
  { { "tight-scatter", N_ ("Normal scatter, tight"), 8, 8,
      N_ ("One ragged object in much empty space, like the second picture of Grevera’s Table 2.") },
    draw_tight_scatter },
  { { "letter", N_ ("The letter F"), 4, 5,
      N_ ("A shape with an inside, an outside and corners, like that of Borgefors’ Figure 1.") },
    draw_letter },
  { { "kernel-points", N_ ("Twelve random points"), 12, 9,
      N_ ("Sites for Voronoi tiles, like those of Borgefors’ Figure 23.") },
    draw_kernel_points },
};

const DtPatternInfo *
dt_pattern_get (int pattern)
{
  return pattern >= 0 && pattern < (int) G_N_ELEMENTS (patterns) ? &patterns[pattern].info : NULL;
}

gboolean
dt_pattern_check (DtPattern pattern, int width, int height, GError **error)
{
  const DtPatternInfo *info = dt_pattern_get (pattern);

  if (!DT_REQUIRE (dt_pattern_get (pattern), error) || !dt_size_check (width, height, error))
    return FALSE;

  if (width < info->least_width || height < info->least_height)
    return dt_refuse (
      error, _ ("The pattern “%s” needs at least %d × %d pixels. Make the picture larger."),
      info->name, info->least_width, info->least_height);

  return TRUE;
}

guint8 *
dt_pattern_draw (DtPattern pattern, int width, int height, guint32 seed, GError **error)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  Sheet sheet = { NULL, width, height, rand };

  if (dt_pattern_check (pattern, width, height, error) &&
      (sheet.pixels = dt_alloc_zeroed (height, width, error)))
    patterns[pattern].draw (&sheet);

  return sheet.pixels;
}
