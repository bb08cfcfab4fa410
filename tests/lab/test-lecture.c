/* These tests read and write lectures, and check what their sheets say. */

#include "ui/lab/drawing.h"
#include "ui/lab/export.h"
#include "ui/lab/sheets.h"

#define START "[Lecture]\nversion=1\n[Slide 1]\n"
#define CORNER START "view=steps\ngrid=small\npicture=rows\nrow-0=#.......\n"

static DtLecture *
load_text (const char *text, GError **error)
{
  g_autoptr (GFileIOStream) stream = NULL;
  g_autoptr (GFile) file = g_file_new_tmp (NULL, &stream, NULL);
  DtLecture *lecture;

  g_assert_true (g_output_stream_write_all (g_io_stream_get_output_stream (G_IO_STREAM (stream)),
                                            text, strlen (text), NULL, NULL, NULL));
  g_io_stream_close (G_IO_STREAM (stream), NULL, NULL);
  lecture = dt_lecture_load (file, error);
  g_file_delete (file, NULL, NULL);
  return lecture;
}

static char *
transcribe (const DtLecture *lecture, DtSheet sheet, int seed)
{
  return dt_slide_transcribe ((DtSlideFunc) dt_printout_draw,
                              &(DtPrintout) { lecture, sheet, seed });
}

static void
test_example_survives_saving (gconstpointer name)
{
  g_autoptr (GFile) file =
    g_file_new_for_path (g_test_get_filename (G_TEST_DIST, "docs", "examples", name, NULL));
  g_autoptr (GError) error = NULL;
  g_autoptr (DtLecture) lecture = dt_lecture_load (file, &error);
  g_autoptr (DtLecture) again = NULL;
  g_autofree char *text = NULL;
  g_autofree char *text_again = NULL;

  g_assert_no_error (error);
  text = dt_lecture_to_text (lecture, FALSE);
  again = load_text (text, &error);
  g_assert_no_error (error);
  text_again = dt_lecture_to_text (again, FALSE);
  g_assert_cmpstr (text, ==, text_again);
  g_assert_cmpint (dt_lecture_count (again), >=, 15);
}

static void
check_snapshot (const DtLabView *view, gpointer state)
{
  g_autofree char *snapshot = dt_snapshot_take (view->record, state, FALSE);
  gpointer copy = dt_view_read_snapshot (view, snapshot);
  g_autofree char *before = dt_slide_transcribe (view->draw, state);
  g_autofree char *after = dt_slide_transcribe (view->draw, copy);

  g_assert_cmpstr (before, ==, after);
  view->free_state (copy);
  view->free_state (state);
}

static void
test_snapshots_keep_the_slide (void)
{
  DtSteps *steps = dt_steps_new ();
  DtDesign *design = dt_design_new ();
  DtVoronoiDiagram *diagram = dt_diagram_new ();
  DtOrderChart *order = dt_order_chart_new ();

  steps->n_further_passes = 2;
  steps->from_border = steps->explains = TRUE;
  dt_steps_set_size (steps, DT_GRID_LARGE);
  dt_steps_set_designed_mask (steps, &(DtWeights) { 3, { 5, INFINITY, 11 } });
  dt_steps_set_metric (steps, DT_LAB_DESIGNED);
  dt_steps_load_maze (steps);
  dt_timeline_seek (steps->timeline, 600);
  steps->cursor = (DtPoint) { 9, 12 };
  check_snapshot (&dt_steps_view, steps);

  dt_design_set_weights (design, &(DtWeights) { 2, { 1, G_SQRT2 } });
  dt_design_keep (design);
  dt_design_set_weights (design, &(DtWeights) { 3, { 5, 7, 11 } });
  check_snapshot (&dt_design_view, design);

  dt_diagram_scatter (diagram);
  dt_diagram_pick (diagram, (DtPoint) { 69, 49 }, TRUE);
  dt_diagram_set_metric (diagram, DT_LAB_3_4);
  check_snapshot (&dt_voronoi_view, diagram);

  dt_order_chart_choose (order, 9, 11);
  order->limit_kind = DT_LIMIT_TYPE_2;
  check_snapshot (&dt_order_view, order);
}

static void
test_as_editors_save_it (void)
{
  g_autoptr (DtLecture) lecture =
    load_text ("\xef\xbb\xbf# Mine\r\n[Lecture] \r\nversion = 1 \r\n\r\n[First]\r\n  "
               "view=Order\t\r\ntitle=<b>Größe</b> & 5%s\r\na=5\r\nb=7",
               NULL);
  g_autofree char *text = transcribe (lecture, DT_SHEET_SLIDES, 0);

  g_assert_nonnull (strstr (text, "Order errors · 5-7\t"));
  g_assert_nonnull (strstr (text, "\t<b>Größe</b> & 5%s\t"));
}

static void
test_damage (void)
{
  static const char *const damaged[][2] = {
    { "", "Line 1: A lecture starts" },
    { "\n[Slide 1]\nview=steps", "Line 2: A lecture starts" },
    { "[Lecture]\n", "Line 1: The key “version” is missing" },
    { "[Lecture]\nversion=2\nnew=1", "Line 2: This lecture needs a newer" },
    { START, "Line 3: The key “view” is missing" },
    { START "view steps", "Line 4: This is neither" },
    { START "view=order\n[Slide 2", "Line 5: This is neither" },
    { START "title=Gr\xf6\xdf", "Line 4: This is not UTF-8" },
    { START "view=order\n[Slide 1]", "Line 5: This name has come before" },
    { START "view=order\na=3\na=4", "Line 6: This name has come before" },
    { START "view=order\nb=9", "Line 5: “9” is not a whole number from 4 to 5" },
    { START "view=steps\nalgoritm=bailey", "Line 5: The key “algoritm”" },
    { START "view=steps\nalgorithm=bailey\nmetric=3-4", "Line 6: The algorithm" },
    { START "view=steps\nmetric=designed\nweights=4 0", "Line 6: Weights must be positive" },
    { START "view=steps\ngrid=small\npicture=three-points", "Line 6: This picture needs" },
    { CORNER "row-1=#..", "Line 8: A row of this grid has 8" },
    { CORNER "row-1=x.......\nalgorithm=sed-8", "Line 9: The algorithm “sed-8” knows no walls" },
    { CORNER "cell=8;0", "Line 8: Each place" },
    { START "view=voronoi\npoints=1;2;1;2", "Line 5: Each point" },
    { START "view=theory\ndiagonal=1,35", "Line 5: “1,35” is not a number" },
    { START "view=theory\ncolumns=1;2", "Line 5: The list needs 9" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (damaged); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (load_text (damaged[i][0], &error));
      if (!strstr (error->message, damaged[i][1]))
        g_test_fail_printf ("“%s” is not in “%s”.", damaged[i][1], error->message);
    }
}

static void
test_limits (void)
{
  g_autoptr (GString) text = g_string_new ("[Lecture]\nversion=1\n");
  g_autofree char *huge = g_strnfill (1 << 21, '#');
  g_autoptr (GError) too_many = NULL;
  g_autoptr (GError) too_large = NULL;

  for (int i = 0; i <= DT_MAX_SLIDES; i++)
    g_string_append_printf (text, "[%d]\nview=order\n", i);
  g_assert_null (load_text (text->str, &too_many));
  g_assert_nonnull (strstr (too_many->message, "at most 300"));
  g_assert_null (load_text (huge, &too_large));
  g_assert_nonnull (strstr (too_large->message, "1 MB"));
}

/* With the feature in the last pixel, the forward pass reaches nothing. */
static void
test_exercise_and_answers (void)
{
  g_autoptr (DtLecture) lecture =
    load_text (START "view=steps\ngrid=small\npicture=rows\nrow-4=.......#\n", NULL);
  g_autofree char *exercise = transcribe (lecture, DT_SHEET_EXERCISE, 0);
  g_autofree char *answers = transcribe (lecture, DT_SHEET_ANSWERS, 0);
  GString *grids[3] = { g_string_new ("2. Backward pass\t"), g_string_new ("1. Forward pass\t"),
                        g_string_new ("2. Backward pass\t") };

  for (int y = 4; y >= 0; y--)
    for (int x = 7; x >= 0; x--)
      {
        g_string_append (grids[0], x + y > 0 ? "\t" : "0\t");
        g_string_append (grids[1], x + y > 0 ? "∞\t" : "0\t");
        g_string_append_printf (grids[2], "%d\t", 3 * MAX (x, y) + MIN (x, y));
      }

  g_assert_nonnull (strstr (exercise, "Forward pass\t4\t3\t4\t3\t0\t"));
  for (int i = 0; i < 3; i++)
    {
      g_assert_nonnull (strstr (i == 0 ? exercise : answers, grids[i]->str));
      g_string_free (grids[i], TRUE);
    }
}

static void
test_each_seed_has_its_own_picture (void)
{
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (DtLecture) lecture = load_text (START "view=steps\npicture=point\n", NULL);

  for (int i = 0; i < 40; i++)
    {
      g_autofree char *text = transcribe (lecture, DT_SHEET_EXERCISE, 1 + i % 30);

      g_assert_cmpint (g_hash_table_add (seen, g_strdup (strstr (text, "1. Forward"))), ==, i < 30);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/lecture/examples/masks", "masks.lecture", test_example_survives_saving);
  g_test_add_data_func ("/lecture/examples/euclidean", "euclidean.lecture",
                        test_example_survives_saving);
  g_test_add_func ("/lecture/snapshots-keep-the-slide", test_snapshots_keep_the_slide);
  g_test_add_func ("/lecture/as-editors-save-it", test_as_editors_save_it);
  g_test_add_func ("/lecture/damage", test_damage);
  g_test_add_func ("/lecture/limits", test_limits);
  g_test_add_func ("/lecture/exercise-and-answers", test_exercise_and_answers);
  g_test_add_func ("/lecture/each-seed-has-its-own-picture", test_each_seed_has_its_own_picture);
  return g_test_run ();
}
