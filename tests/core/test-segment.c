/* Detection on pictures of a known shape, on wild numbers, and when memory is short. */

#include "scarce-memory.h"
#include "segment-cases.h"

static void
test_case (gconstpointer data)
{
  const Case *self = data;
  DtSamples samples;
  g_autofree float *values = paint_case (self, &samples);
  g_autofree guint8 *shape = g_malloc (N_PIXELS), *coverage = g_malloc (N_PIXELS);
  DtSegmenting options = { .threshold = 0.5, .control.threads = 1 };
  int n_wrong = 0, area = 0;
  DtFound found;

  g_assert_true (dt_segment (&samples, &options, shape, &found, NULL));
  for (int i = 0; i < N_PIXELS; i++)
    {
      gboolean truth = self->truth && self->truth (i % WIDTH, i / WIDTH) > 0.5;

      area += truth;
      n_wrong += shape[i] != truth;
    }

  g_assert_cmpint (found.kind, ==, self->kind);
  g_assert_cmpfloat (n_wrong, <=, self->wrong_share * area);
  g_assert_cmpint (found.is_ambiguous, ==, self->is_ambiguous);

  /* Neither coverage nor threads change which pixels are the shape. */
  options.wants_coverage = TRUE;
  options.control.threads = 3;
  g_assert_true (dt_segment (&samples, &options, coverage, &found, NULL));
  for (int i = 0; i < N_PIXELS; i++)
    g_assert_cmpint (coverage[i] >= (found.has_coverage ? 128 : 1), ==, shape[i]);

  /* The two sides share out the pixels that have a value. */
  options.wants_coverage = FALSE;
  options.side = -found.side;
  g_assert_true (dt_segment (&samples, &options, coverage, &found, NULL));
  for (int i = 0; self->truth && i < N_PIXELS; i++)
    g_assert_cmpint (shape[i] + coverage[i], ==, !isnan (values[i]));
}

/* Repeats a thousand numbers, in runs of three pixels. */
static void
read_wild (const DtSamples *samples, DtBox box, float *planes)
{
  for (int c = 0; c < samples->n_colors; c++)
    for (int y = box.top; y < box.bottom; y++)
      for (int x = box.left; x < box.right; x++)
        *planes++ =
          ((const float *) samples->data)[(y * samples->width + x / 3 * 3 + 7 * c) % 1000];
}

/* Whatever the size and the numbers, a pixel without a value is not shape, and each byte is set. */
static void
test_wild_pictures (void)
{
  static const float oddities[] = { NAN, INFINITY, -INFINITY, 3e38f, -3e38f, 1e-40f, 0, 0, 1, 7 };
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);

  for (int turn = 0; turn < 400; turn++)
    {
      float values[1000], first[3];
      DtSamples samples = { g_rand_int_range (rand, 1, turn % 2 ? 4 : 40),
                            g_rand_int_range (rand, 1, turn % 3 ? 40 : 4),
                            g_rand_int_range (rand, 1, 4),
                            turn % 5 ? 1 : 3,
                            1,
                            .read = read_wild,
                            .data = values };
      DtSegmenting options = { g_rand_int_range (rand, -1, 2),
                               turn % 4 ? DT_METHOD_DEFAULT : g_rand_int_range (rand, 1, 5),
                               turn % 7 ? 0 : g_rand_double_range (rand, 0, 9),
                               g_rand_int_range (rand, 0, 3) / 2.0 };
      gsize n = dt_samples_count (&samples);
      g_autofree guint8 *bytes = memset (g_malloc (n), 99, n);
      double odd_share = g_rand_double_range (rand, -0.3, 1.3);
      int n_oddities = g_rand_int_range (rand, 1, G_N_ELEMENTS (oddities) + 1);

      for (gsize i = 0; i < G_N_ELEMENTS (values); i++)
        values[i] =
          g_rand_double (rand) < odd_share
            ? oddities[(turn + g_rand_int_range (rand, 0, n_oddities)) % G_N_ELEMENTS (oddities)]
            : (float) g_rand_double (rand);

      g_assert_true (dt_segment (&samples, &options, bytes, &(DtFound) { 0 }, NULL));
      for (gsize i = 0; i < n; i++)
        {
          int x = (int) (i % samples.width), y = (int) (i / samples.width);

          read_wild (&samples, (DtBox) { x, y, x + 1, y + 1 }, first);
          g_assert_cmpint (bytes[i], <=, !isnan (first[0]));
        }
    }
}

static gboolean
report (double fraction, gpointer last)
{
  g_assert_cmpfloat (fraction, >=, *(double *) last - 1e-9);
  *(double *) last = fraction;
  return TRUE;
}

/* Makes each allocation fail in turn. The sanitizers see any leak. */
static void
test_scarce_memory (void)
{
  const Case noisy = { NULL, paint_crowded_discs, NULL, 1, 0.3 };
  const Case drawn = { NULL, paint_fading_stroke, NULL, 255 };
  g_autofree guint8 *bytes = g_malloc (N_PIXELS);

  for (int turn = 0; turn < 3; turn++)
    {
      DtSamples samples;
      g_autofree float *values = paint_case (turn ? &noisy : &drawn, &samples);
      gboolean succeeded = FALSE;

      samples.height = turn ? 48 : HEIGHT;
      for (int n = 0; !succeeded; n++)
        {
          g_autoptr (GError) error = NULL;
          double last = 0;
          DtSegmenting options = { .method = turn == 2 ? DT_METHOD_LI : DT_METHOD_DEFAULT,
                                   .smoothing = turn == 2,
                                   .threshold = 0.5,
                                   .control = { 1, report, &last } };

          allocations_left = n;
          succeeded = dt_segment (&samples, &options, bytes, &(DtFound) { 0 }, &error);
          g_assert_cmpint (succeeded, ==, allocations_left >= 0);
          g_assert_true (succeeded || g_error_matches (error, DT_ERROR, DT_ERROR_NO_MEMORY));
        }
    }

  allocations_left = -1;
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < n_cases; i++)
    {
      g_autofree char *path = g_strconcat ("/segment/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/segment/wild-pictures", test_wild_pictures);
  g_test_add_func ("/segment/scarce-memory", test_scarce_memory);
  return g_test_run ();
}
