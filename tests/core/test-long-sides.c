/* Tests strips that are just past each size at which some integer or float would overflow. */

#include "oracle.h"

#include <math.h>

/* The strip is two pixels across. It gets a feature in one corner, and then in the opposite one. */
static void
check_strip (int length, gboolean upright, const DtOptions *options)
{
  int width = upright ? 2 : length, height = upright ? length : 2;
  g_autofree Canvas *canvas = canvas_new (width, height);
  g_autofree float *values = NULL;
  g_autofree guint32 *labels = NULL;
  DtFigures figures;
  double worst = 0;

  canvas_set (canvas, 0, 0);
  values = distances_of (canvas, options);
  g_assert_true (dt_measure (&canvas->picture, options, 0, &figures, NULL));
  canvas_set (canvas, width - 1, height - 1);
  labels = labels_of (canvas, options);

  for (int i = 0; i < 2 * length;
       i += i < 300 || i > 2 * length - 300 || ABS (i - length) < 9 ? 1 : 7)
    {
      int x = i % width, y = i / width;
      double first = oracle_length (options, x, y);
      double second = oracle_length (options, width - 1 - x, height - 1 - y);

      g_assert_cmpfloat_with_epsilon (values[i], first, 1e-9 + 6.1e-8 * first);
      g_assert_cmpuint (labels[i], ==, first <= second * (1 + 1e-14) ? 1 : 2);
      worst = MAX (worst, fabs (first - hypot (x, y)));
    }

  g_assert_cmpfloat_with_epsilon (figures.max_error, worst, 1e-6 + 1.2e-7 * length);
}

static void
test_long_sides (gconstpointer data)
{
  DtOptions options = dt_options_default ();

  options.weights = (DtWeights) { 2, { 70001, 99001 } };
  options.mask_size = 7;
  for (options.metric = 0; options.metric <= DT_METRIC_CUSTOM; options.metric++)
    for (int upright = 0; upright < 2; upright++)
      check_strip (GPOINTER_TO_INT (data), upright, &options);
}

int
main (int argc, char **argv)
{
  static const int lengths[] = { 4097, 32704, 32768, 46341, 65536, DT_MAX_SIDE };

  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (lengths); i++)
    {
      g_autofree char *name = g_strdup_printf ("/long-sides/%d", lengths[i]);

      g_test_add_data_func (name, GINT_TO_POINTER (lengths[i]), test_long_sides);
    }
  return g_test_run ();
}
