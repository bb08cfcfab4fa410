/* These tests check the state of "Voronoi" against brute force. */

#include "ui/lab/voronoi.h"

#include "tests/core/oracle.h"

#include <math.h>
#include <string.h>

static int
find_owner (const DtVoronoiDiagram *diagram, DtLabMetric metric, DtPoint at, double *shortest)
{
  DtOptions options = dt_lab_metric_options (metric, &diagram->designed_mask);
  int owner = DT_DIAGRAM_TIED;

  *shortest = INFINITY;
  for (int i = 0; i < diagram->n_points; i++)
    {
      double length =
        oracle_length (&options, diagram->points[i].x - at.x, diagram->points[i].y - at.y);

      if (length < *shortest + 1e-9)
        owner = length < *shortest - 1e-9 ? i : DT_DIAGRAM_TIED;
      *shortest = fmin (*shortest, length);
    }

  return owner;
}

static void
test_tiles (void)
{
  g_autofree DtVoronoiDiagram *diagram = dt_diagram_new ();

  dt_diagram_set_designed_mask (diagram, &(DtWeights) { 3, { 1, 1.4, 2.2 } });
  for (DtLabMetric metric = 0; metric < DT_LAB_N_METRICS; metric++)
    {
      DtDiagramScore score = { 0 };

      dt_diagram_set_metric (diagram, metric);
      for (DtPoint at = { 0, 0 }; at.y < DT_DIAGRAM_HEIGHT; at.y++)
        for (at.x = 0; at.x < DT_DIAGRAM_WIDTH; at.x++)
          {
            double shortest;
            int owner = find_owner (diagram, metric, at, &shortest);

            g_assert_cmpint (diagram->pixels[at.y][at.x].owner, ==, owner);
            find_owner (diagram, DT_LAB_EUCLIDEAN, at, &shortest);
            if (owner == DT_DIAGRAM_TIED)
              score.n_tied++;
            else
              score.n_wrong += hypot (diagram->points[owner].x - at.x,
                                      diagram->points[owner].y - at.y) > shortest + 1e-9;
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

/* The counts are those that the manual's lesson gives. */
static void
test_restoring_the_points (void)
{
  g_autofree DtVoronoiDiagram *diagram = dt_diagram_new ();

  dt_diagram_scatter (diagram);
  dt_diagram_pick (diagram, diagram->points[0], FALSE);
  dt_diagram_remove (diagram);
  g_assert_cmpint (diagram->scores[DT_LAB_CITY_BLOCK].n_wrong, !=, 266);

  dt_diagram_restore_points (diagram);
  g_assert_cmpint (diagram->n_points, ==, 12);
  g_assert_cmpint (diagram->scores[DT_LAB_CITY_BLOCK].n_wrong, ==, 266);
  g_assert_cmpint (diagram->scores[DT_LAB_3_4].n_wrong, ==, 46);
  g_assert_cmpint (diagram->scores[DT_LAB_5_7_11].n_wrong, ==, 7);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/voronoi/tiles", test_tiles);
  g_test_add_func ("/voronoi/moving-points", test_moving_points);
  g_test_add_func ("/voronoi/restoring-the-points", test_restoring_the_points);
  return g_test_run ();
}
