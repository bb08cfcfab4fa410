/* These tests draw slides without a display, and check what is written on them. */

#include "ui/lab/drawing.h"
#include "ui/lab/export.h"

#include <string.h>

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
  g_autofree char *text = dt_slide_transcribe ((DtSlideFunc) dt_steps_draw, steps);
  g_auto (GStrv) parts = g_strsplit (text, "\t", -1);
  char **part = parts + 2;

  assert_has (parts[0], steps->algorithm->label);
  g_assert_nonnull (dt_steps_get_caption (steps->algorithm));
  assert_has (text, dt_steps_get_caption (steps->algorithm));
  for (int y = 0; y < timeline->height; y++)
    for (int x = 0; x < timeline->width; x++)
      {
        const DtGridCell *cell = &timeline->cells[y][x];
        double value =
          cell->is_looked_up ? cell->value / 3 : dt_timeline_to_own_units (timeline, cell->value);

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
test_zigzags_are_named (void)
{
  g_autoptr (DtDesign) design = dt_design_new ();
  g_autofree char *valid = dt_slide_transcribe ((DtSlideFunc) dt_design_draw, design);
  g_autofree char *zigzag = NULL;

  assert_has (valid, "Mask 3-4\tmaxdiff 0.0809, at 45.0°");
  assert_has (valid, "Error in pixels");

  dt_design_set_weights (design, &(DtWeights) { 2, { 4, 3 } });
  zigzag = dt_slide_transcribe ((DtSlideFunc) dt_design_draw, design);
  assert_has (zigzag, "Mask 4-3\tmaxdiff 0.6642, at 45.0°");
  assert_has (zigzag, "shortest paths zigzag");
}

static void
test_each_radius_is_named (void)
{
  g_autofree DtOrderChart *order = dt_order_chart_new ();
  g_autofree char *text = NULL;

  dt_order_chart_choose (order, 5, 7);
  text = dt_slide_transcribe ((DtSlideFunc) dt_order_chart_draw, order);
  assert_has (text, "No error of either type within √17");
  assert_has (text, "The circle through q: √50\tNo false tie within √45");
  assert_has (text, "The circle through q: √18\tNo wrong order within √17");
}

static void
assert_slide_has (DtSlideFunc draw, gconstpointer state, const char *words)
{
  g_autofree char *text = dt_slide_transcribe (draw, state);

  assert_has (text, words);
}

static void
test_design_says_what_a_mask_does (void)
{
  static const struct
  {
    DtWeights weights;
    const char *words;
  } masks[] = {
    { { 2, { 3, 7 } }, "gives city block distance" },
    { { 2, { 1, INFINITY } }, "Mask 1-∞\tmaxdiff 0.5858, at 45.0°" },
    { { 2, { 1, G_SQRT2 } }, "never measures too short" },
    { { 2, { 1, 1 } }, "never measures too long" },
    { { 2, { 3, 4 } }, "too short in others" },
  };
  g_autoptr (DtDesign) design = dt_design_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (masks); i++)
    {
      dt_design_set_weights (design, &masks[i].weights);
      assert_slide_has ((DtSlideFunc) dt_design_draw, design, masks[i].words);
    }
}

static void
test_voronoi_total (void)
{
  g_autofree DtVoronoiDiagram *diagram = dt_diagram_new ();

  assert_slide_has ((DtSlideFunc) dt_diagram_draw, diagram, "City block\t266\t165\t431\t");
}

static void
test_cells_are_explained (void)
{
  g_autoptr (DtSteps) steps = dt_steps_new ();
  DtSlideFunc draw = (DtSlideFunc) dt_steps_draw;

  dt_steps_clear (steps);
  dt_steps_set_feature (steps, (DtPoint) { 0, 0 }, TRUE);
  steps->explains = TRUE;
  steps->cursor = (DtPoint) { 7, 3 };
  assert_slide_has (draw, steps, "4a + 3b = 24  Pixels: 8 True distance: 7.62");
  assert_slide_has (draw, steps, "Forward pass\t4\t3\t4\t3\t0\tBackward pass\t0\t3\t4\t3\t4\t");

  dt_steps_load_pattern (steps, DT_PATTERN_THREE_POINTS);
  dt_steps_set_algorithm (steps, dt_algorithm_find ("sed-8"));
  steps->cursor = (DtPoint) { 0, 0 };
  assert_slide_has (draw, steps, "But (12, 5) is only √169 away. None of the eight neighbors");

  dt_steps_set_algorithm (steps, dt_algorithm_find ("dead-reckoning"));
  assert_slide_has (draw, steps, "\tPixels\t");
}

static void
test_theory (void)
{
  g_autofree DtTheory *theory = dt_theory_new ();
  DtSlideFunc draw = (DtSlideFunc) dt_theory_draw;

  assert_slide_has (draw, theory, "b = 1.35070 with 0.06351");

  theory->topic = DT_TOPIC_METRICS;
  assert_slide_has (draw, theory, "City block\t+58.58\tChessboard\t−41.42\tOctagonal\t−11.80\t");
  assert_slide_has (draw, theory, "3-4\t−8.09\t5-7-11\t+2.02\tEuclidean\t0\t");

  theory->topic = DT_TOPIC_PARABOLAS;
  assert_slide_has (draw, theory, "It meets row 1 at y = 6.");
  assert_slide_has (draw, theory, "lowest only from 7 on, so it is popped.");

  theory->topic = DT_TOPIC_SUMS;
  assert_slide_has (draw, theory, "\t5\t–\t–\t6\t√4\t√4\t7\t√5\t√5\t8\t√8\t√8\t9\t√9\t√9\t");
  assert_slide_has (draw, theory, "\t10\t√10\t√10\t11\t√13\t√13\t12\t√16\t√18\t13\t√17\t");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/slides/each-algorithm-shows-its-own-numbers",
                   test_each_algorithm_shows_its_own_numbers);
  g_test_add_func ("/slides/zigzags-are-named", test_zigzags_are_named);
  g_test_add_func ("/slides/each-radius-is-named", test_each_radius_is_named);
  g_test_add_func ("/slides/design-says-what-a-mask-does", test_design_says_what_a_mask_does);
  g_test_add_func ("/slides/voronoi-total", test_voronoi_total);
  g_test_add_func ("/slides/cells-are-explained", test_cells_are_explained);
  g_test_add_func ("/slides/theory", test_theory);
  return g_test_run ();
}
