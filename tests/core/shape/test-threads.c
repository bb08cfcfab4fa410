/* The results must not depend on the number of threads. */

#include "figures.h"

static void
append (GByteArray *results, gpointer result, gsize size)
{
  g_byte_array_append (results, result, size);
  g_free (result);
}

static GByteArray *
run_all (Figure *figure, int threads)
{
  GByteArray *results = g_byte_array_new ();
  gsize size = figure->n * sizeof (float);
  g_autoptr (GPtrArray) strokes = NULL;
  DtObject *objects;
  guint32 count;

  figure->shape.control.threads = threads;
  append (results, centerline_of (figure, DT_DEFAULT_PRUNE), size);
  append (results, medial_axis_of (figure), size);
  append (results, thickness_of (figure), size);
  append (results, pieces_of (figure, 1, &count), size);
  objects = objects_of (figure, &count);
  append (results, objects, count * sizeof *objects);

  strokes = strokes_of (figure, DT_DEFAULT_PRUNE);
  for (guint i = 0; i < strokes->len; i++)
    {
      const GArray *points = strokes->pdata[i];

      g_byte_array_append (results, (guint8 *) points->data, points->len * sizeof (DtXY));
    }

  return results;
}

/* Labels touch, so that neighboring pixels go to different threads. */
static void
test_same_results (gconstpointer has_labels)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);
  g_autoptr (Figure) figure = figure_new (520, 510);
  g_autoptr (GByteArray) alone = NULL;
  g_autoptr (GByteArray) together = NULL;

  figure_scatter (figure, rand, 250, 20);
  figure->shape.labels = has_labels ? figure->labels : NULL;
  alone = run_all (figure, 1);
  together = run_all (figure, 4);
  g_assert_cmpmem (alone->data, alone->len, together->data, together->len);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/shape/same-results/mask", NULL, test_same_results);
  g_test_add_data_func ("/shape/same-results/labels", GINT_TO_POINTER (TRUE), test_same_results);
  return g_test_run ();
}
