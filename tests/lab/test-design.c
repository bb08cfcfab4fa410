/* These tests check the state of "Design a Mask". */

#include "ui/lab/design.h"

#include <math.h>
#include <string.h>

static void
test_weights (void)
{
  g_autoptr (DtDesign) design = dt_design_new ();
  double diagonal_error = 4 / 3.0 - G_SQRT2;

  /* The corner of the error map lies on the diagonal, where 3-4 errs most. */
  g_assert_cmpfloat_with_epsilon (design->maxdiff.error, diagonal_error, 1e-9);
  g_assert_cmpfloat_with_epsilon (design->error_map[0], diagonal_error * DT_ERROR_MAP_RADIUS, 1e-4);

  dt_design_set_weights (design, &(DtWeights) { 2, { 5, 0 } });
  g_assert_nonnull (strstr (design->problem->message, "b is 0"));
  g_assert_cmpstr (design->mask.name.text, ==, "5-0");

  dt_design_optimize (design, 3, DT_FIT_WHOLE);
  g_assert_no_error (design->problem);
  g_assert_cmpstr (design->mask.name.text, ==, "5-7-11");
  g_assert_cmpstr (dt_preset_get (dt_design_find_preset (design))->label, ==, "5×5: 5-7-11");
}

static void
assert_distinct_colors (const DtDesign *design)
{
  for (int i = 0; i < design->n_compared; i++)
    {
      g_assert_cmpuint (design->compared[i].color, <=, DT_DESIGN_MAX_COMPARED);
      g_assert_cmpint (design->compared[i].color == design->mask.color, ==,
                       g_str_equal (design->compared[i].name.text, design->mask.name.text));
      for (int k = 0; k < i; k++)
        g_assert_cmpint (design->compared[i].color, !=, design->compared[k].color);
    }
}

static void
test_compared_masks (void)
{
  g_autoptr (DtDesign) design = dt_design_new ();
  static const int counts[] = { 0, 3, 2, 4, 5 };

  g_assert_null (dt_design_get_mask_set_label (G_N_ELEMENTS (counts)));
  for (gsize i = 0; i < G_N_ELEMENTS (counts); i++)
    {
      dt_design_compare_with (design, (int) i);
      g_assert_cmpint (design->n_compared, ==, counts[i]);
      assert_distinct_colors (design);
    }

  /* Weights that are out of range are not kept, and neither is the same mask twice. */
  dt_design_set_weights (design, &(DtWeights) { 2, { 8, 11 } });
  assert_distinct_colors (design);
  dt_design_set_weights (design, &(DtWeights) { 2, { 8, 0 } });
  dt_design_keep (design);
  dt_design_set_weights (design, &(DtWeights) { 2, { 8, 11 } });
  dt_design_keep (design);
  dt_design_keep (design);
  g_assert_cmpint (design->n_compared, ==, DT_DESIGN_MAX_COMPARED);
  g_assert_cmpstr (design->compared[0].name.text, ==, "Chessboard");
  g_assert_cmpstr (design->compared[DT_DESIGN_MAX_COMPARED - 1].name.text, ==, "8-11");
}

static int
color_of (const DtDesign *design, const char *name)
{
  for (int i = 0; i < design->n_compared; i++)
    if (g_str_equal (design->compared[i].name.text, name))
      return design->compared[i].color;

  g_assert_not_reached ();
}

static void
test_a_mask_keeps_its_color (void)
{
  g_autoptr (DtDesign) design = dt_design_new ();
  int color_of_3_4 = design->mask.color;
  int color_of_best = color_of (design, "1-1.351");
  int color_of_3_5;

  dt_design_optimize (design, 2, DT_FIT_REAL);
  g_assert_cmpint (design->mask.color, ==, color_of_best);
  g_assert_cmpint (color_of (design, "3-4"), ==, color_of_3_4);

  dt_design_set_weights (design, &(DtWeights) { 2, { 3, 5 } });
  color_of_3_5 = design->mask.color;
  dt_design_keep (design);
  dt_design_set_weights (design, &(DtWeights) { 2, { 5, 7 } });
  g_assert_cmpint (color_of (design, "3-5"), ==, color_of_3_5);
  assert_distinct_colors (design);

  /* The classic metrics include 3-4 too. */
  dt_design_compare_with (design, 4);
  g_assert_cmpint (color_of (design, "3-4"), ==, color_of_3_4);
  assert_distinct_colors (design);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/design/weights", test_weights);
  g_test_add_func ("/design/compared-masks", test_compared_masks);
  g_test_add_func ("/design/a-mask-keeps-its-color", test_a_mask_keeps_its_color);
  return g_test_run ();
}
