/* Tests offsets and their curves against the closed form for a rectangle, and makes every
 * allocation on the way fail in turn. */

#include "pictures.h"
#include "scarce-memory.h"

#include "core/contour/borders.h"
#include "core/contour/lines.h"
#include "core/contour/offset.h"
#include "core/include/dt-trace.h"

static const DtBox rectangle = { 10, 12, 30, 28 };

/* It has a hole that is to be filled. */
static Canvas *
draw_rectangle (void)
{
  Canvas *canvas = canvas_new (40, 40);

  for (int y = rectangle.top; y < rectangle.bottom; y++)
    for (int x = rectangle.left; x < rectangle.right; x++)
      canvas->pixels[y * canvas->picture.stride + x] = x == 20 && y == 20 ? 0 : 255;

  return canvas;
}

static double
distance_to_rectangle (DtXY at)
{
  return hypot (fmax (fmax (rectangle.left - 0.5 - at.x, at.x - rectangle.right + 0.5), 0),
                fmax (fmax (rectangle.top - 0.5 - at.y, at.y - rectangle.bottom + 0.5), 0));
}

static gboolean
add_curve (const DtXY *points, int n, gpointer lines, GError **error)
{
  return dt_lines_add_curve (lines, points, n, TRUE, 0.04, error);
}

static gboolean
trace_grown (const Canvas *canvas, DtLines *lines, GError **error)
{
  DtOffsetOptions options = { 15, 2, 3, TRUE, DT_CONNECTIVITY_8, DT_OUTSIDE_BACKGROUND, 15 };
  g_auto (DtOffset) offset = { 0 };

  return dt_offset_init (&offset, &canvas->picture, &options, error) &&
         dt_offset_trace (&offset, (DtBox) { -15, -15, 55, 55 }, &options.control, add_curve, lines,
                          error);
}

static void
test_grown_rectangle (void)
{
  g_autofree Canvas *canvas = draw_rectangle ();
  g_auto (DtLines) lines = { 0 };
  DtStroke stroke;

  g_assert_true (trace_grown (canvas, &lines, NULL));
  g_assert_cmpuint (dt_lines_count (&lines), ==, 1);
  stroke = dt_lines_get (&lines, 0);
  g_assert_true (stroke.closed && stroke.n >= 4 && stroke.n < 30);
  for (gsize i = 0; i < stroke.n; i++)
    g_assert_cmpfloat_with_epsilon (distance_to_rectangle (stroke.anchors[i].at), 15, 0.1);
}

/* A result that is wanted only on the picture is the same there, and takes little room. */
static void
test_reach (void)
{
  g_autofree Canvas *canvas = draw_rectangle ();

  for (int i = 0; i < 8; i++)
    {
      DtOffsetOptions options = { 11,    i & 1 ? 3 : 0,     i & 2 ? 4 : 0,
                                  i & 4, DT_CONNECTIVITY_8, DT_OUTSIDE_BACKGROUND };
      g_auto (DtOffset) whole = { 0 };
      g_auto (DtOffset) cut = { 0 };
      g_auto (DtOffset) huge = { 0 };

      g_assert_true (dt_offset_init (&cut, &canvas->picture, &options, NULL));
      options.reach = 11;
      g_assert_true (dt_offset_init (&whole, &canvas->picture, &options, NULL));
      options.reach = 0;
      options.amount = 10000;
      g_assert_true (dt_offset_init (&huge, &canvas->picture, &options, NULL));
      g_assert_cmpint (huge.width, <, 70);

      for (int y = 0; y < 40; y++)
        for (int x = 0; x < 40; x++)
          {
            g_assert_cmpfloat_with_epsilon (cut.coverage[dt_offset_get_index (&cut, x, y)],
                                            whole.coverage[dt_offset_get_index (&whole, x, y)],
                                            1.5);
            g_assert_cmpint (huge.coverage[dt_offset_get_index (&huge, x, y)], ==, 255);
          }
    }
}

/* Two squares lie at the ends of the canvas, either as the shape or as holes in it. */
static Canvas *
draw_squares (gboolean as_holes)
{
  Canvas *canvas = canvas_new (200, 30);

  for (int y = 0; y < 30; y++)
    for (int x = 0; x < 200; x++)
      canvas->pixels[y * canvas->picture.stride + x] =
        (y >= 5 && y < 25 && (x < 20 || x >= 180)) != as_holes ? 255 : 0;

  return canvas;
}

/* A disc that is larger than the picture sags between the squares' corners, as far as Pythagoras
 * says. Rounding does the same to holes. Neither takes more room than the picture. */
static void
test_huge_radius (void)
{
  for (int i = 0; i < 12; i++)
    {
      gboolean as_holes = i & 1;
      double radius = (double[]) { 400, 1500, 10000 }[i / 4], amount = i & 2 ? -1.25 : 0;
      double half = 80 - amount, rise = sqrt (radius * radius - half * half);
      g_autofree Canvas *canvas = draw_squares (as_holes);
      DtOffsetOptions options = { as_holes ? -amount : amount, as_holes ? 0 : radius,
                                  as_holes ? radius : 0,
                                  .outside =
                                    as_holes ? DT_OUTSIDE_FEATURE : DT_OUTSIDE_BACKGROUND };
      g_auto (DtOffset) offset = { 0 };

      g_assert_true (dt_offset_init (&offset, &canvas->picture, &options, NULL));
      g_assert_cmpint (offset.width, <, 210);
      for (int y = 0; y < 15; y++)
        for (int x = 25; x < 175; x++)
          {
            double depth = hypot (x - 99.5, y - (4.5 - amount) + rise) - radius;
            double found = offset.depth[dt_offset_get_index (&offset, x, y)] * (as_holes ? -1 : 1);

            g_assert_cmpfloat_with_epsilon (CLAMP (found, -2, 2), CLAMP (depth, -2, 2), 0.05);
          }
    }
}

/* Whatever lies outside, a huge radius fills the gap between the squares, or leaves nothing. */
static void
test_huge_radius_takes_little_room (void)
{
  static const DtOutside outsides[] = { DT_OUTSIDE_BACKGROUND, DT_OUTSIDE_FEATURE,
                                        DT_OUTSIDE_WRAP };
  g_autofree Canvas *canvas = draw_squares (FALSE);

  for (int i = 0; i < 7; i++)
    {
      gboolean rounds = i % 2;
      DtOffsetOptions options = { 0, rounds ? 0 : 10000, rounds ? 10000 : 0,
                                  .outside = outsides[i / 2 % 3],
                                  .metric = i == 6 ? DT_METRIC_CHESSBOARD : DT_METRIC_EUCLIDEAN };
      g_auto (DtOffset) offset = { 0 };

      g_assert_true (dt_offset_init (&offset, &canvas->picture, &options, NULL));
      g_assert_cmpint (offset.width, <, 700);
      g_assert_cmpint (offset.coverage[dt_offset_get_index (&offset, rounds ? 10 : 100, 15)], ==,
                       rounds ? 0 : 255);
    }
}

static gboolean
close_far (const Canvas *canvas, DtLines *lines, GError **error)
{
  DtOffsetOptions options = { 1, 500, 2, .outside = DT_OUTSIDE_BACKGROUND };
  g_auto (DtOffset) offset = { 0 };

  return dt_offset_init (&offset, &canvas->picture, &options, error);
}

static gboolean
record_steps (const Canvas *canvas, DtLines *unused, GError **error)
{
  DtOptions options = dt_options_default ();
  g_autoptr (DtTrace) trace = NULL;
  DtPicture corner = canvas->picture;

  corner.width = corner.height = 16;
  options.algorithm = "bailey";
  trace = dt_trace_new (&corner, &options, error);
  return trace != NULL;
}

static void
fail_in_turn (gboolean (*work) (const Canvas *, DtLines *, GError **))
{
  g_autofree Canvas *canvas = draw_rectangle ();
  int turn = 0;

  for (;; turn++)
    {
      g_auto (DtLines) lines = { 0 };
      g_autoptr (GError) error = NULL;

      allocations_left = turn;
      if (work (canvas, &lines, &error))
        break;
      g_assert_error (error, DT_ERROR, DT_ERROR_NO_MEMORY);
    }

  g_assert_cmpint (turn, >, 10);
  g_assert_cmpint (allocations_left, ==, 0);
  allocations_left = -1;
}

static void
test_no_memory (void)
{
  fail_in_turn (trace_grown);
  fail_in_turn (close_far);
  fail_in_turn (record_steps);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/contour/grown-rectangle", test_grown_rectangle);
  g_test_add_func ("/contour/reach", test_reach);
  g_test_add_func ("/contour/huge-radius", test_huge_radius);
  g_test_add_func ("/contour/huge-radius-takes-little-room", test_huge_radius_takes_little_room);
  g_test_add_func ("/contour/no-memory", test_no_memory);
  return g_test_run ();
}
