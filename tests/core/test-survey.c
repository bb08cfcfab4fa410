/* A survey for the largest value skips rows. It must find what reading all of them finds. */

#include "core/include/dt-map.h"
#include "pictures.h"

#include <math.h>

#define MAX_VISITS 8

static void
note_first_value (const float *values, int index, gpointer data)
{
  ((float *) data)[index] = values[0];
}

static void
check_survey (const Canvas *canvas, const DtOptions *options, GRand *rand)
{
  int width = canvas->picture.width, height = canvas->picture.height;
  g_autofree float *values = distances_of (canvas, options);
  g_autoptr (DtMap) map = dt_map_new (&canvas->picture, options, DT_MAP_DISTANCE, NULL);
  float seen[MAX_VISITS + 1], expected = 0, largest;
  DtSurvey survey = { .only_largest = TRUE, note_first_value, seen };
  DtFigures figures;

  for (int i = 0; i < width * height; i++)
    expected = MAX (expected, fabsf (values[i]));
  g_assert_true (dt_map_largest (map, &options->control, &largest, NULL));
  g_assert_cmpfloat (largest, ==, expected);

  survey.first = g_rand_int_range (rand, 0, height);
  survey.step = g_rand_int_range (rand, 1, 20);
  survey.n_visits = MIN ((height - 1 - survey.first) / survey.step + 1, MAX_VISITS);
  for (int i = 0; i <= MAX_VISITS; i++)
    seen[i] = NAN;

  g_assert_true (dt_map_survey (map, &options->control, &survey, &figures, NULL));
  g_assert_cmpfloat (figures.max_error, ==, expected);
  g_assert_true (isnan (seen[survey.n_visits]));
  for (int i = 0; i < survey.n_visits; i++)
    g_assert_cmpfloat (seen[i], ==, values[(survey.first + i * survey.step) * width]);
}

/* In a narrow picture the largest value of a row rises and falls steeply. */
static void
test_largest (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (11);

  for (int i = 0; i < 6000; i++)
    {
      g_autofree Canvas *canvas = canvas_random (rand, 60);
      DtOptions options = random_options (rand);

      if (i % 2)
        canvas->picture.width = MIN (canvas->picture.width, 1 + i % 5);
      check_survey (canvas, &options, rand);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/survey/largest", test_largest);
  return g_test_run ();
}
