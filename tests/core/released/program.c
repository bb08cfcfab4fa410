/* A program that knows only the headers of a release, which lie in the folders beside it. It is
 * linked to today's shared library. */

#include <dt-map.h>
#include <dt-patterns.h>
#include <dt-subpixel.h>
#include <dt-theory.h>
#include <dt-trace.h>
#include <dt-volume.h>
#include <dt-work.h>

/* The only feature is in the top left corner. */
static const guint8 pixels[4][5] = { { 255 } };
static const DtPicture picture = { (const guint8 *) pixels, 5, 4, 5 };

static gboolean
note_progress (double fraction, gpointer data)
{
  *(double *) data = fraction;
  return TRUE;
}

static void
test_pictures (void)
{
  DtOptions options = dt_options_default ();
  double progress = 0;
  float distance[20];
  DtPoint nearest[20];
  guint32 labels[20];
  DtFigures figures;

  options.control = (DtControl) { 1, note_progress, &progress };
  g_assert_true (dt_distance (&picture, &options, distance, NULL));
  g_assert_cmpfloat (distance[19], ==, 5);
  g_assert_cmpfloat_with_epsilon (progress, 1, 1e-9);

  options.max_distance = 2;
  g_assert_true (dt_nearest (&picture, &options, nearest, NULL));
  g_assert_true (dt_voronoi (&picture, &options, labels, NULL));
  g_assert_true (nearest[2].x == 0 && nearest[3].x == DT_NOWHERE && labels[2] == 1 &&
                 labels[3] == 0);

  options.metric = DT_METRIC_CITY_BLOCK;
  g_assert_true (dt_measure (&picture, &options, 0, &figures, NULL));
  g_assert_true (figures.max_error == 2 && figures.max_error_at.x == 4);
}

static void
test_maps (void)
{
  DtOptions options = dt_options_default ();
  g_autoptr (DtMap) map = dt_map_new (&picture, &options, DT_MAP_VORONOI, NULL);
  g_autoptr (DtReader) reader = dt_reader_new (map, NULL);
  const DtRow *row = dt_reader_read (reader, 3);

  g_assert_true (row->values[4] == 5 && row->labels[4] == 1 && row->nearest[4].y == 0);
  g_assert_cmpint (dt_count_workers (&options.control, 1), ==, 1);
}

static void
test_edges_and_volumes (void)
{
  DtOptions options = dt_options_default ();
  float distance[40];

  g_assert_true (
    dt_subpixel_distance (&picture, &(DtEdgeOptions) { .max_distance = 3 }, distance, NULL));
  g_assert_true (distance[1] == -0.5f && distance[19] == -3);

  g_assert_true (dt_volume_distance (
    &(DtVolume) { (DtPicture[]) { picture, { (guint8[20]) { 0 }, 5, 4, 5 } }, 2, 12 }, &options,
    distance, NULL));
  g_assert_cmpfloat (distance[39], ==, 13);
}

static void
test_theory_and_traces (void)
{
  DtOptions options = dt_options_default ();
  g_autofree guint8 *point = dt_pattern_draw (DT_PATTERN_POINT, 3, 1, 0, NULL);
  g_autoptr (DtTrace) trace = NULL;
  DtOrderLimits limits;

  g_assert_true (dt_weights_parse ("3-4", &options.weights, NULL));
  g_assert_cmpfloat_with_epsilon (dt_mask_maxdiff (&options.weights).size, 0.0809, 1e-4);
  g_assert_true (dt_order_limits (&options.weights, &limits) && limits.limit == 17);

  options.metric = DT_METRIC_CUSTOM;
  options.algorithm = dt_algorithm_get (1)->name;
  trace = dt_trace_new (&(DtPicture) { point, 3, 1, 3 }, &options, NULL);
  g_assert_cmpfloat (dt_trace_get_step (trace, 1).offers[0].result, ==, 3);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/released/pictures", test_pictures);
  g_test_add_func ("/released/maps", test_maps);
  g_test_add_func ("/released/edges-and-volumes", test_edges_and_volumes);
  g_test_add_func ("/released/theory-and-traces", test_theory_and_traces);
  return g_test_run ();
}
