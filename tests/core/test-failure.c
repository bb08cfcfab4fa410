/* Refusals, cancelling, and every allocation failing in turn. The sanitizers see any leak. */

#include "core/include/dt-map.h"
#include "core/include/dt-volume.h"
#include "pictures.h"

#include <math.h>
#include <string.h>

/* The linker sends the core's allocations here. */
gpointer __real_g_try_malloc (gsize size);
gpointer __real_g_try_malloc0 (gsize size);

static int allocations_left = -1;
static gsize bytes_allocated;

static gboolean
allocation_fails (gsize size)
{
  bytes_allocated += size;
  if (allocations_left < 0)
    return FALSE;

  return allocations_left-- == 0;
}

gpointer
__wrap_g_try_malloc (gsize size)
{
  return allocation_fails (size) ? NULL : __real_g_try_malloc (size);
}

gpointer
__wrap_g_try_malloc0 (gsize size)
{
  return allocation_fails (size) ? NULL : __real_g_try_malloc0 (size);
}

typedef gboolean (*Run) (const DtPicture *picture, const DtOptions *options, GError **error);

static gboolean
run_distance (const DtPicture *picture, const DtOptions *options, GError **error)
{
  g_autofree float *values = g_new (float, picture->width * picture->height);

  return dt_distance (picture, options, values, error);
}

static gboolean
run_voronoi (const DtPicture *picture, const DtOptions *options, GError **error)
{
  g_autofree guint32 *labels = g_new (guint32, picture->width * picture->height);

  return dt_voronoi (picture, options, labels, error);
}

static gboolean
run_measure (const DtPicture *picture, const DtOptions *options, GError **error)
{
  DtFigures figures;

  return dt_measure (picture, options, 0, &figures, error);
}

/* The picture is the first and the last of three slices. */
static gboolean
run_volume (const DtPicture *picture, const DtOptions *options, GError **error)
{
  g_autofree Canvas *blank = canvas_new (picture->width, picture->height);
  g_autofree float *values = g_new (float, 3 * picture->width * picture->height);

  return dt_volume_distance (
    &(DtVolume) { (DtPicture[]) { *picture, blank->picture, *picture }, 3, 2 }, options, values,
    error);
}

static gboolean
run_subpixel (const DtPicture *picture, const DtOptions *options, GError **error)
{
  g_autofree float *values = g_new (float, picture->width * picture->height);
  DtEdgeOptions edge = { .outside = options->outside, .control = options->control };

  return dt_subpixel_distance (picture, &edge, values, error);
}

typedef void (*Check) (Run run, const DtPicture *picture, DtOptions options);

static void
for_every_algorithm (gconstpointer data)
{
  static const Run runs[] = { run_distance, run_voronoi, run_measure };
  g_autoptr (GRand) rand = g_rand_new_with_seed (6);

  for (int a = 0; dt_algorithm_get (a); a++)
    for (int n = 0; n < (a == 0 ? 150 : 9); n++)
      {
        g_autofree Canvas *canvas = canvas_random (rand, 12);
        DtOptions options;

        do
          {
            options = random_options (rand);
            options.algorithm = dt_algorithm_get (a)->name;
          }
        while (!dt_options_check (&options, NULL));

        (*(const Check *) data) (runs[n % G_N_ELEMENTS (runs)], &canvas->picture, options);
      }
}

static void
for_volumes (gconstpointer data)
{
  g_autofree Canvas *canvas = canvas_from_text ("#... ..## ....");
  DtOptions options = dt_options_default ();

  for (options.metric = 0; options.metric <= DT_METRIC_CHESSBOARD; options.metric++)
    for (options.zero_at = 0; options.zero_at <= DT_ZERO_AT_BORDER_4; options.zero_at++)
      (*(const Check *) data) (run_volume, &canvas->picture, options);
}

static void
for_subpixel (gconstpointer data)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (7);

  for (int n = 0; n < 40; n++)
    {
      g_autofree Canvas *canvas = canvas_random (rand, 40);

      (*(const Check *) data) (run_subpixel, &canvas->picture, random_options (rand));
    }
}

static void
check_allocations (Run run, const DtPicture *picture, DtOptions options)
{
  for (int n = 0;; n++)
    {
      g_autoptr (GError) error = NULL;
      gboolean success, reached;

      allocations_left = n;
      success = run (picture, &options, &error);
      reached = allocations_left < 0;
      allocations_left = -1;

      g_assert_true (success != reached);
      if (success)
        return;
      g_assert_error (error, DT_ERROR, DT_ERROR_NO_MEMORY);
    }
}

typedef struct
{
  int calls_left;
  double last;
} Watch;

static gboolean
watch_progress (double fraction, gpointer data)
{
  Watch *watch = data;

  g_assert_cmpint (watch->calls_left, >=, 0);
  g_assert_cmpfloat (fraction, >=, watch->last - 1e-9);
  watch->last = fraction;
  return watch->calls_left-- > 0;
}

static void
check_cancelling (Run run, const DtPicture *picture, DtOptions options)
{
  for (int n = 0;; n += 1 + n / 4)
    {
      g_autoptr (GError) error = NULL;
      Watch watch = { n, 0 };

      options.control = (DtControl) { .progress = watch_progress, .data = &watch };
      if (run (picture, &options, &error))
        {
          g_assert_cmpint (watch.calls_left, >=, 0);
          g_assert_cmpfloat_with_epsilon (watch.last, 1, 1e-9);
          return;
        }
      g_assert_error (error, DT_ERROR, DT_ERROR_CANCELLED);
    }
}

static void
assert_refused (DtPicture picture, DtOptions options, DtError code, const char *words)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (dt_map_new (&picture, &options, DT_MAP_DISTANCE, &error));
  g_assert_error (error, DT_ERROR, (int) code);
  g_assert_nonnull (strstr (error->message, words));
}

static void
test_refusals (void)
{
  static const guint8 pixel[] = { 1 };
  const DtPicture dot = { pixel, 1, 1, 1 };
  const DtOptions plain = dt_options_default ();
  DtOptions options = plain;

  assert_refused ((DtPicture) { pixel, 0, 1, 1 }, plain, DT_ERROR_INVALID, "no pixels");
  assert_refused ((DtPicture) { pixel, 2, 1, 1 }, plain, DT_ERROR_INVALID, "stride");
  assert_refused ((DtPicture) { pixel, 524289, 1, 524289 }, plain, DT_ERROR_TOO_LARGE, "524288");
  assert_refused ((DtPicture) { pixel, 50000, 50000, 50000 }, plain, DT_ERROR_TOO_LARGE, "Crop");
  g_assert_true (dt_size_check (32768, 32768, NULL));

  options.algorithm = "two-pass";
  assert_refused (dot, options, DT_ERROR_INVALID,
                  "“two-pass” does not compute the metric “euclidean”");
  options.algorithm = "guess";
  assert_refused (dot, options, DT_ERROR_INVALID, "“guess”");
  options = plain;
  options.spacing_x = NAN;
  assert_refused (dot, options, DT_ERROR_INVALID, "spacing");
  options.spacing_x = 2;
  options.metric = DT_METRIC_OCTAGONAL;
  assert_refused (dot, options, DT_ERROR_INVALID, "“octagonal”");
}

static void
test_working_memory (void)
{
  g_autofree Canvas *canvas = canvas_new (512, 4096);
  DtOptions options = dt_options_default ();

  canvas_set (canvas, 3, 3);
  options.mask_size = 7;
  options.control.threads = 2;
  for (options.metric = 0; options.metric < DT_METRIC_CUSTOM; options.metric++)
    {
      bytes_allocated = 0;
      g_assert_true (run_distance (&canvas->picture, &options, NULL));
      g_assert_cmpuint (bytes_allocated, >, 0);
      g_assert_cmpuint (bytes_allocated, <, 2 * 512 * 4096);
    }
}

int
main (int argc, char **argv)
{
  static const Check checks[] = { check_allocations, check_cancelling };

  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/failure/every-allocation", &checks[0], for_every_algorithm);
  g_test_add_data_func ("/failure/cancelling", &checks[1], for_every_algorithm);
  g_test_add_data_func ("/failure/volume-allocations", &checks[0], for_volumes);
  g_test_add_data_func ("/failure/volume-cancelling", &checks[1], for_volumes);
  g_test_add_data_func ("/failure/subpixel-allocation", &checks[0], for_subpixel);
  g_test_add_data_func ("/failure/subpixel-cancelling", &checks[1], for_subpixel);
  g_test_add_func ("/failure/refusals", test_refusals);
  g_test_add_func ("/failure/working-memory", test_working_memory);
  return g_test_run ();
}
