/* The states of the lab's four views, without a display. */

#include "ui/lab/design.h"
#include "ui/lab/order.h"
#include "ui/lab/steps.h"
#include "ui/lab/voronoi.h"

#include "tests/core/oracle.h"

#include <math.h>
#include <string.h>

/* The distance in pixels from a cell to the nearest feature, by brute force. */
static double
distance_at (const DtSteps *steps, DtLabMetric metric, DtPoint at)
{
  DtOptions options = dt_lab_metric_options (metric);
  double least = INFINITY;

  for (int y = 0; y < DT_STEPS_HEIGHT; y++)
    for (int x = 0; x < DT_STEPS_WIDTH; x++)
      if (steps->features[y][x])
        least = fmin (least, oracle_length (&options, x - at.x, y - at.y));

  return least;
}

static void
check_end (DtSteps *steps)
{
  int n_wrong = 0;

  dt_steps_seek (steps, G_MAXINT);
  for (DtPoint at = { 0, 0 }; at.y < DT_STEPS_HEIGHT; at.y++)
    for (at.x = 0; at.x < DT_STEPS_WIDTH; at.x++)
      {
        double pixels = dt_steps_in_pixels (steps, steps->cells[at.y][at.x].value);

        if (steps->algorithm->exact)
          g_assert_cmpfloat_with_epsilon (pixels, distance_at (steps, steps->metric, at), 1e-5);
        n_wrong += fabs (pixels - distance_at (steps, DT_LAB_EUCLIDEAN, at)) > 1e-5;
      }

  g_assert_cmpint (dt_steps_count_wrong (steps), ==, n_wrong);
}

static void
test_every_run_ends_right (void)
{
  g_autoptr (DtSteps) steps = dt_steps_new ();

  for (int pattern = 0; dt_pattern_get (pattern); pattern++)
    for (int i = 0; dt_steps_get_algorithm (i); i++)
      {
        dt_steps_load_pattern (steps, pattern);
        dt_steps_set_algorithm (steps, dt_steps_get_algorithm (i));
        g_assert_true (dt_steps_allows (steps, steps->metric));
        g_assert_cmpint (steps->n_steps, >, 0);

        for (DtLabMetric metric = 0; metric < DT_LAB_N_METRICS; metric++)
          if (dt_steps_allows (steps, metric))
            {
              dt_steps_set_metric (steps, metric);
              check_end (steps);
            }
      }
}

static void
test_opens_on_a_choice (void)
{
  g_autoptr (DtSteps) steps = dt_steps_new ();
  DtTraceStep step = dt_steps_current (steps);
  double least = INFINITY;
  int n_winners = 0;

  g_assert_cmpint (step.n_offers, ==, 4);
  for (const DtOffer *offer = step.offers; offer < step.offers + step.n_offers; offer++)
    {
      least = fmin (least, offer->offered);
      if (dt_steps_is_winner (&step, offer))
        {
          g_assert_cmpfloat (offer->offered, ==, steps->cells[step.at.y][step.at.x].value);
          n_winners++;
        }
    }

  g_assert_cmpint (n_winners, ==, 1);
  g_assert_cmpfloat (least, ==, steps->cells[step.at.y][step.at.x].value);
}

static void
test_back_and_by_passes (void)
{
  g_autoptr (DtSteps) steps = dt_steps_new ();
  DtSteps before = *steps;
  int half = DT_STEPS_WIDTH * DT_STEPS_HEIGHT - 10; /* the letter has ten pixels */

  dt_steps_jump_pass (steps, 1);
  g_assert_cmpint (steps->position, ==, half);
  g_assert_true (isinf (steps->cells[0][0].value));
  g_assert_false (dt_steps_is_wrong (steps, &steps->cells[0][0]));

  for (int i = 0; i < 2; i++)
    {
      dt_steps_jump_pass (steps, 1);
      g_assert_cmpint (steps->position, ==, 2 * half);
    }

  dt_steps_seek (steps, before.position);
  for (int y = 0; y < DT_STEPS_HEIGHT; y++)
    for (int x = 0; x < DT_STEPS_WIDTH; x++)
      g_assert_cmpfloat (steps->cells[y][x].value, ==, before.cells[y][x].value);

  for (int i = 0; i < 2; i++)
    {
      dt_steps_jump_pass (steps, -1);
      g_assert_cmpint (steps->position, ==, 0);
    }
}

static void
test_three_points_defeat_8sed (void)
{
  g_autoptr (DtSteps) steps = dt_steps_new ();

  dt_steps_load_pattern (steps, DT_PATTERN_THREE_POINTS);
  dt_steps_set_algorithm (steps, dt_algorithm_find ("sed-8"));
  dt_steps_seek (steps, G_MAXINT);
  g_assert_cmpint (dt_steps_count_wrong (steps), ==, 1);
  g_assert_cmpfloat_with_epsilon (dt_steps_in_whole_units (steps, steps->cells[0][0].value), 170,
                                  1e-9);

  dt_steps_set_algorithm (steps, dt_algorithm_find ("bailey"));
  g_assert_cmpfloat (steps->cells[0][0].value, ==, 13);
}

static void
test_drawing_and_cropping (void)
{
  g_autoptr (DtSteps) steps = dt_steps_new ();
  g_autofree Canvas *large = canvas_new (100, 50);
  g_autofree Canvas *small = canvas_from_text ("... ..#");

  dt_steps_clear (steps);
  g_assert_cmpint (steps->n_steps, ==, 0);
  dt_steps_set_feature (steps, (DtPoint) { 0, 0 }, TRUE);
  g_assert_cmpfloat (steps->cells[3][8].value, ==, 27);

  canvas_set (large, 40, 20);
  canvas_set (large, 99, 49);
  dt_steps_load_crop (steps, &large->picture, (DtPoint) { DT_NOWHERE, DT_NOWHERE });
  g_assert_true (steps->features[2][7]);
  dt_steps_load_crop (steps, &large->picture, (DtPoint) { 98, 48 });
  g_assert_true (steps->features[DT_STEPS_HEIGHT - 1][DT_STEPS_WIDTH - 1]);
  dt_steps_load_crop (steps, &small->picture, (DtPoint) { 1, 1 });
  g_assert_true (steps->features[1][2]);
  check_end (steps);
}

static void
test_design (void)
{
  g_autoptr (DtDesign) design = dt_design_new ();

  /* A corner of the field lies on the diagonal, where 3-4 errs most. */
  g_assert_cmpfloat_with_epsilon (design->maxdiff.size, G_SQRT2 - 4 / 3.0, 1e-9);
  g_assert_cmpfloat_with_epsilon (design->error_map[0], design->maxdiff.error * DT_ERROR_MAP_RADIUS,
                                  1e-4);

  dt_design_set_weights (design, &(DtWeights) { 2, { 5, 11 } });
  g_assert_nonnull (strstr (design->problem->message, "b ≤ 2a"));
  g_assert_cmpstr (design->mask.label, ==, "3-4");

  dt_design_optimize (design, 3, DT_FIT_WHOLE);
  g_assert_no_error (design->problem);
  g_assert_cmpstr (design->mask.label, ==, "5-7-11");
}

static void
test_rivals (void)
{
  g_autoptr (DtDesign) design = dt_design_new ();
  static const int counts[] = { 0, 3, 2, 4, 5 };

  g_assert_null (dt_design_figure_label (G_N_ELEMENTS (counts)));
  for (gsize i = 0; i < G_N_ELEMENTS (counts); i++)
    {
      dt_design_show_figure (design, (int) i);
      g_assert_cmpint (design->n_compared, ==, counts[i]);
    }

  dt_design_set_weights (design, &(DtWeights) { 2, { 8, 11 } });
  dt_design_keep (design);
  dt_design_keep (design);
  g_assert_cmpint (design->n_compared, ==, DT_DESIGN_MAX_COMPARED);
  g_assert_cmpstr (design->compared[0].label, ==, "Chessboard");
  g_assert_cmpstr (design->compared[DT_DESIGN_MAX_COMPARED - 1].label, ==, "8-11");
}

static int
find_owner (const DtVoronoiDiagram *diagram, DtLabMetric metric, DtPoint at, double *least)
{
  DtOptions options = dt_lab_metric_options (metric);
  int owner = DT_DIAGRAM_TIED;

  *least = INFINITY;
  for (int i = 0; i < diagram->n_points; i++)
    {
      double length =
        oracle_length (&options, diagram->points[i].x - at.x, diagram->points[i].y - at.y);

      if (length < *least + 1e-9)
        owner = length < *least - 1e-9 ? i : DT_DIAGRAM_TIED;
      *least = fmin (*least, length);
    }

  return owner;
}

static void
test_tiles (void)
{
  g_autofree DtVoronoiDiagram *diagram = dt_diagram_new ();

  for (DtLabMetric metric = 0; metric < DT_LAB_N_METRICS; metric++)
    {
      DtDiagramScore score = { 0 };

      dt_diagram_set_metric (diagram, metric);
      for (DtPoint at = { 0, 0 }; at.y < DT_DIAGRAM_HEIGHT; at.y++)
        for (at.x = 0; at.x < DT_DIAGRAM_WIDTH; at.x++)
          {
            double least;
            int owner = find_owner (diagram, metric, at, &least);

            g_assert_cmpint (diagram->pixels[at.y][at.x].owner, ==, owner);
            find_owner (diagram, DT_LAB_EUCLIDEAN, at, &least);
            if (owner == DT_DIAGRAM_TIED)
              score.n_tied++;
            else
              score.n_wrong += hypot (diagram->points[owner].x - at.x,
                                      diagram->points[owner].y - at.y) > least + 1e-9;
          }

      g_assert_cmpint (diagram->scores[metric].n_tied, ==, score.n_tied);
      g_assert_cmpint (diagram->scores[metric].n_wrong, ==, score.n_wrong);
    }
}

static void
test_moving_points (void)
{
  g_autofree DtVoronoiDiagram *diagram = dt_diagram_new ();

  dt_diagram_pick (diagram, diagram->points[3], TRUE);
  g_assert_cmpint (diagram->n_points, ==, 12);
  dt_diagram_move (diagram, (DtPoint) { -5, 500 });
  dt_diagram_move (diagram, diagram->points[0]);
  g_assert_cmpint (diagram->points[3].x, ==, 0);
  g_assert_cmpint (diagram->pixels[DT_DIAGRAM_HEIGHT - 1][0].owner, ==, 3);

  for (int i = 0; i < DT_DIAGRAM_WIDTH * DT_DIAGRAM_HEIGHT; i += 13)
    dt_diagram_pick (diagram, (DtPoint) { i % DT_DIAGRAM_WIDTH, i / DT_DIAGRAM_WIDTH }, TRUE);
  g_assert_cmpint (diagram->n_points, ==, DT_DIAGRAM_MAX_POINTS);

  for (int i = 0; i < DT_DIAGRAM_MAX_POINTS; i++)
    {
      dt_diagram_pick (diagram, diagram->points[0], FALSE);
      dt_diagram_remove (diagram);
    }
  g_assert_cmpint (diagram->n_points, ==, 1);
  g_assert_cmpint (diagram->scores[DT_LAB_CITY_BLOCK].n_wrong, ==, 0);
}

static void
test_pairs (void)
{
  g_autofree DtOrderChart *order = dt_order_chart_new ();

  g_assert_cmpint (dt_order_chart_get_limit (order, order->a, order->b), ==, 17);
  order->limit_kind = DT_LIMIT_TYPE_1;
  g_assert_cmpint (dt_order_chart_get_limit (order, 9, 11), ==, 160);
  order->limit_kind = DT_LIMIT_TYPE_2;
  g_assert_cmpint (dt_order_chart_get_limit (order, 2, 3), ==, 34);

  dt_order_chart_choose (order, 5, 4);
  g_assert_cmpint (order->b, ==, 6);
  dt_order_chart_choose (order, 99, 99);
  g_assert_cmpint (order->a, ==, DT_ORDER_MAX_A);
  g_assert_cmpint (order->b, ==, DT_ORDER_MAX_B);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/lab/steps/every-run-ends-right", test_every_run_ends_right);
  g_test_add_func ("/lab/steps/opens-on-a-choice", test_opens_on_a_choice);
  g_test_add_func ("/lab/steps/back-and-by-passes", test_back_and_by_passes);
  g_test_add_func ("/lab/steps/three-points-defeat-8sed", test_three_points_defeat_8sed);
  g_test_add_func ("/lab/steps/drawing-and-cropping", test_drawing_and_cropping);
  g_test_add_func ("/lab/design/weights", test_design);
  g_test_add_func ("/lab/design/rivals", test_rivals);
  g_test_add_func ("/lab/voronoi/tiles", test_tiles);
  g_test_add_func ("/lab/voronoi/moving-points", test_moving_points);
  g_test_add_func ("/lab/order/pairs", test_pairs);
  return g_test_run ();
}
