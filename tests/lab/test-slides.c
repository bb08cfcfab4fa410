/* These tests draw slides without a display, and check what is written on them. */

#include "ui/lab/drawing.h"

#include <string.h>

/* Returns all the texts of a slide in the order of drawing. A tab follows each. */
static char *
transcribe (DtSlideFunc draw, gconstpointer state)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, 1, 1);
  DtSlide slide = { cairo_create (surface), FALSE, g_string_new (NULL) };

  dt_slide_draw (&slide, draw, state);
  g_assert_cmpint (cairo_status (slide.cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (slide.cr);
  cairo_surface_destroy (surface);
  return g_string_free (slide.transcript, FALSE);
}

static void
assert_has (const char *text, const char *words)
{
  if (!strstr (text, words))
    g_error ("\"%s\" is not in \"%s\".", words, text);
}

/* Checks that the slide's numbers, which follow the two texts of its heading, are those of the
 * cells. */
static void
check_steps_slide (const DtSteps *steps)
{
  const DtTimeline *timeline = steps->timeline;
  g_autofree char *text = transcribe ((DtSlideFunc) dt_steps_draw, steps);
  g_auto (GStrv) parts = g_strsplit (text, "\t", -1);
  char **part = parts + 2;

  assert_has (parts[0], steps->algorithm->label);
  g_assert_nonnull (dt_steps_get_caption (steps->algorithm));
  assert_has (text, dt_steps_get_caption (steps->algorithm));
  for (int y = 0; y < timeline->height; y++)
    for (int x = 0; x < timeline->width; x++)
      {
        double value = dt_timeline_to_own_units (timeline, timeline->cells[y][x].value);

        if (isinf (value))
          g_assert_cmpstr (*part, ==, "∞");
        else
          g_assert_cmpfloat_with_epsilon (g_ascii_strtod (*part, NULL), value, 0.0051);

        /* A cell under the mask shows its weight too. */
        part += part[1][0] == '+' ? 2 : 1;
      }
}

static void
test_each_algorithm_shows_its_own_numbers (void)
{
  for (DtGridSize size = 0; size < DT_N_GRID_SIZES; size++)
    for (int i = 0; dt_steps_get_algorithm (i); i++)
      {
        g_autoptr (DtSteps) steps = dt_steps_new ();

        dt_steps_set_size (steps, size);
        dt_steps_set_algorithm (steps, dt_steps_get_algorithm (i));
        for (int third = 0; third <= 3; third++)
          {
            dt_timeline_seek (steps->timeline, steps->timeline->n_steps * third / 3);
            check_steps_slide (steps);
          }
      }
}

static void
test_invalid_weights_show_no_graphs (void)
{
  g_autoptr (DtDesign) design = dt_design_new ();
  g_autofree char *valid = transcribe ((DtSlideFunc) dt_design_draw, design);
  g_autofree char *invalid = NULL;

  assert_has (valid, "Mask 3-4\tmaxdiff 0.0809, at 45.0°");
  assert_has (valid, "Error in pixels");

  dt_design_set_weights (design, &(DtWeights) { 2, { 3, 7 } });
  invalid = transcribe ((DtSlideFunc) dt_design_draw, design);
  assert_has (invalid, "Mask 3-7\tNot a metric");
  assert_has (invalid, "b ≤ 2a");
  g_assert_null (strstr (invalid, "0.0809"));
  g_assert_null (strstr (invalid, "Error"));
}

static void
test_each_radius_is_named (void)
{
  g_autofree DtOrderChart *order = dt_order_chart_new ();
  g_autofree char *text = NULL;

  dt_order_chart_choose (order, 5, 7);
  text = transcribe ((DtSlideFunc) dt_order_chart_draw, order);
  assert_has (text, "No error of either type within √17");
  assert_has (text, "The circle through q: √50\tNo false tie within √45");
  assert_has (text, "The circle through q: √18\tNo wrong order within √17");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/slides/each-algorithm-shows-its-own-numbers",
                   test_each_algorithm_shows_its_own_numbers);
  g_test_add_func ("/slides/invalid-weights-show-no-graphs", test_invalid_weights_show_no_graphs);
  g_test_add_func ("/slides/each-radius-is-named", test_each_radius_is_named);
  return g_test_run ();
}
