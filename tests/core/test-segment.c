/* Detection on pictures whose shape is known, because they are drawn here. */

#include "core/segment/segment.h"

#include "scarce-memory.h"

typedef double (*PaintFunc) (int x, int y);

typedef struct
{
  const char *name;
  PaintFunc paint; /* gives the picture */
  PaintFunc truth; /* is above one half on the shape, or NULL for no shape */
  double white;    /* the picture has whole numbers unless this is 1 */
  double noise;
  DtFoundKind kind;
  double wrong_share; /* of the shape's area */
  gboolean is_ambiguous;
} Case;

/* The pictures are wider and higher than a box, and large enough for several threads. */
#define WIDTH 320
#define HEIGHT 224
#define N_PIXELS (WIDTH * HEIGHT)

static void
read_floats (const DtSamples *samples, DtBox box, float *planes)
{
  for (int y = box.top; y < box.bottom; y++)
    for (int x = box.left; x < box.right; x++)
      *planes++ = ((const float *) samples->data)[y * samples->width + x];
}

static float *
paint_case (const Case *self, DtSamples *samples)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  float *values = g_new (float, N_PIXELS);

  for (int i = 0; i < N_PIXELS; i++)
    {
      double size = sqrt (-2 * log (1 - g_rand_double (rand)));
      double value = self->paint (i % WIDTH, i / WIDTH) +
                     self->noise * size * cos (2 * G_PI * g_rand_double (rand));

      values[i] = (float) (self->white > 1 ? round (CLAMP (value, 0, self->white)) : value);
    }

  *samples = (DtSamples) {
    WIDTH, HEIGHT, 1, 1, (float) self->white, self->white > 1, .read = read_floats, .data = values
  };
  return values;
}

static double
discs (int x, int y)
{
  return hypot (x % 32 - 16, y % 32 - 16) < 8;
}

static double
radius (int x, int y)
{
  return hypot (x - 160, y - 112);
}

static double
disc (int x, int y)
{
  return radius (x, y) < 100;
}

static double
square (int x, int y)
{
  return MAX (ABS (x - 160), ABS (y - 112)) <= 8;
}

static double
stroke (int x, int y)
{
  return x >= 20 && x < 300 ? CLAMP (2 - fabs (y - 100 - x / 20.0), 0, 1) : 0;
}

static double
walls (int x, int y)
{
  return MAX (ABS (x - 160), ABS (y - 112)) / 2 == 45;
}

static double
gaps (int x, int y)
{
  return x % 10 >= 5 && x % 10 < 8;
}

static double
left_part (int x, int y)
{
  return x < 150;
}

/* Islands that cover most of the picture and of its frame. */
static double
islands (int x, int y)
{
  return (x + 10) % 40 > 8 && (y + 10) % 40 > 8 && x % 319 + y % 223 > 0;
}

static double
crowded_discs (int x, int y)
{
  return hypot ((x + 7) % 32 - 16, (y + 7) % 32 - 16) < 13.5;
}

static double
paint_hot_pixel (int x, int y)
{
  return x == 3 && y == 3 ? 65535 : 1000 + 300 * discs (x, y);
}

static double
paint_dead_pixel (int x, int y)
{
  return x == 3 && y == 3 ? 0 : 100 + 900 * square (x, y);
}

static double
paint_blurred_disc (int x, int y)
{
  return 127.5 * erfc ((radius (x, y) - 100) / 7);
}

static double
paint_pale_frame (int x, int y)
{
  return x % (WIDTH - 1) == 0 || y % (HEIGHT - 1) == 0 ? 13 : 255 * square (x, y);
}

static double
paint_fading_stroke (int x, int y)
{
  return 247 - stroke (x, y) * (199 - 138 * (x - 20) / 280.0);
}

static double
paint_floor_plan (int x, int y)
{
  return walls (x, y) ? 0 : MAX (ABS (x - 160), ABS (y - 112)) < 90 ? 254 : 205;
}

static double
paint_checkerboard (int x, int y)
{
  return square (x, y) ? 0 : (x / 8 + y / 8) % 2 ? 204 : 255;
}

static double
paint_stripes (int x, int y)
{
  return 1 - gaps (x, y);
}

static double
paint_gradient (int x, int y)
{
  return 0.2 + 0.5 * x / WIDTH;
}

static double
paint_uneven_light (int x, int y)
{
  return paint_gradient (x, y) + 0.1 * discs (x, y);
}

static double
paint_rare_shape (int x, int y)
{
  return paint_gradient (x, y) - 0.2 * square (x, y);
}

static double
paint_crowded_discs (int x, int y)
{
  return 1 - crowded_discs (x, y);
}

static double
paint_specks (int x, int y)
{
  return x % 16 == 2 && y % 16 == 13 ? 1 : x % 32 == 18 && y % 32 == 15 ? 0 : discs (x, y);
}

static gboolean
is_in_margin (int x, int y, int width)
{
  return MIN (x, y) < width || x >= WIDTH - width || y >= HEIGHT - width;
}

static double
paint_missing_margin (int x, int y)
{
  return is_in_margin (x, y, 32) ? NAN : square (x, y);
}

static double
framed_discs (int x, int y)
{
  return !is_in_margin (x, y, 32) && discs (x, y);
}

static double
paint_page_without_margin (int x, int y)
{
  return is_in_margin (x, y, 32) ? NAN : 0.9 - 0.3 * discs (x, y);
}

/* Values beyond black and white are clipped, and so have no noise. */
static double
paint_page_on_black (int x, int y)
{
  return is_in_margin (x, y, 32) ? -99 : 200 - 50 * discs (x, y);
}

static double
paint_scanned_page (int x, int y)
{
  return is_in_margin (x, y, 3) ? 20 : 200 - 50 * discs (x, y);
}

static double
discs_over_caption (int x, int y)
{
  return y < 192 && discs (x, y);
}

static double
paint_caption (int x, int y)
{
  gboolean is_letter = y > 200 && y < 210 && x % 40 < 9;

  return y < 192 ? 40 + 30 * discs (x, y) : y == 192 || is_letter ? -99 : 999;
}

static double
discs_and_bar (int x, int y)
{
  return discs (x, y) || (y / 4 == 48 && x >= 200 && x < 300);
}

static double
paint_scale_bar (int x, int y)
{
  return discs (x, y) ? 30 : discs_and_bar (x, y) ? 999 : 10;
}

static double
card (int x, int y)
{
  return !is_in_margin (x, y, 32);
}

static double
paint_card (int x, int y)
{
  return card (x, y) ? 100 : 999;
}

/* What lies beyond a ruled line is no caption. */
static double
ruled_discs (int x, int y)
{
  return y / 2 == 10 || (y < 32 ? hypot (x - 100, y - 8) < 5 : square (x, y));
}

static double
paint_ruled_page (int x, int y)
{
  return 200 - 100 * ruled_discs (x, y);
}

static double
panel (int x, int y)
{
  return is_in_margin (x, y, 2) ? 1 : stroke (x, y);
}

static double
paint_panel (int x, int y)
{
  return 1 - panel (x, y);
}

static double
smooth_plate (int x, int y)
{
  return is_in_margin (x, y, 2) ? 0 : is_in_margin (x, y, 3) ? 0.7 : 1;
}

static double
plate (int x, int y)
{
  return !is_in_margin (x, y, 2) && !square (x, y);
}

static double
paint_classes_one_and_two (int x, int y)
{
  return 1 + discs (x + 20, y);
}

static double
shifted_discs (int x, int y)
{
  return discs (x + 20, y);
}

static const Case cases[] = {
  { "hot-pixel", paint_hot_pixel, discs, 65535, 6, DT_FOUND_PHOTOGRAPH, 0.001 },
  { "hot-pixel-without-noise", paint_hot_pixel, discs, 65535, 0, DT_FOUND_DRAWING, 0.001 },
  { "dead-pixel", paint_dead_pixel, square, 65535, 0, DT_FOUND_DRAWING },
  { "blurred-disc", paint_blurred_disc, disc, 255, 0, DT_FOUND_DRAWING, 0.01 },
  { "pale-frame", paint_pale_frame, square, 255, 0, DT_FOUND_DRAWING },
  { "fading-stroke", paint_fading_stroke, stroke, 255, 0, DT_FOUND_DRAWING, 0.05 },
  { "fading-pencil", paint_fading_stroke, stroke, 255, 4, DT_FOUND_PHOTOGRAPH, 0.15 },
  { "floor-plan", paint_floor_plan, walls, 255, 0, DT_FOUND_DRAWING },
  { "checkerboard", paint_checkerboard, square, 255, 0, DT_FOUND_DRAWING },
  { "stripes", paint_stripes, gaps, 1, 0, DT_FOUND_DRAWING, .is_ambiguous = TRUE },
  { "halves", left_part, left_part, 1, 0, DT_FOUND_DRAWING, .is_ambiguous = TRUE },
  { "zero-is-background", islands, islands, 255, 0, DT_FOUND_NUMBERS },
  { "large-disc", disc, disc, 1, 0.1, DT_FOUND_PHOTOGRAPH, 0.01 },
  { "heavy-noise", discs, discs, 1, 0.4, DT_FOUND_PHOTOGRAPH, 0.2 },
  { "uneven-light", paint_uneven_light, discs, 1, 0.01, DT_FOUND_PHOTOGRAPH, 0.02 },
  { "rare-shape", paint_rare_shape, square, 1, 0.02, DT_FOUND_PHOTOGRAPH, 0.03 },
  { "crowded", paint_crowded_discs, crowded_discs, 1, 0.05, DT_FOUND_PHOTOGRAPH, 0.02 },
  { "specks-and-pinholes", paint_specks, discs, 1, 0.02, DT_FOUND_PHOTOGRAPH },
  { "missing-margin", paint_missing_margin, square, 1, 0, DT_FOUND_DRAWING },
  { "missing-margin-with-noise", paint_missing_margin, square, 1, 0.03, DT_FOUND_PHOTOGRAPH },
  { "page-without-margin", paint_page_without_margin, framed_discs, 1, 0.02, DT_FOUND_PHOTOGRAPH,
    0.01 },
  { "page-on-black", paint_page_on_black, framed_discs, 255, 3, DT_FOUND_PHOTOGRAPH, 0.01 },
  { "scanned-page", paint_scanned_page, discs, 255, 3, DT_FOUND_PHOTOGRAPH, 0.05 },
  { "caption", paint_caption, discs_over_caption, 255, 2, DT_FOUND_PHOTOGRAPH, 0.01 },
  { "scale-bar", paint_scale_bar, discs_and_bar, 255, 1, DT_FOUND_PHOTOGRAPH, 0.03 },
  { "blank-card", paint_card, card, 255, 3, DT_FOUND_DRAWING },
  { "ruled-page", paint_ruled_page, ruled_discs, 255, 3, DT_FOUND_PHOTOGRAPH, 0.01 },
  { "panel", paint_panel, panel, 1, 0, DT_FOUND_DRAWING, 0.01, TRUE },
  { "smooth-plate", smooth_plate, smooth_plate, 1, 0, DT_FOUND_DRAWING, .is_ambiguous = TRUE },
  { "padded-plate", plate, plate, 1, 0, DT_FOUND_DRAWING, .is_ambiguous = TRUE },
  { "classes-one-and-two", paint_classes_one_and_two, shifted_discs, 255, 0, DT_FOUND_DRAWING },
  { "blank-paper", paint_gradient, NULL, 1, 0.02, DT_FOUND_NOTHING },
};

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
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/segment/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/segment/wild-pictures", test_wild_pictures);
  g_test_add_func ("/segment/scarce-memory", test_scarce_memory);
  return g_test_run ();
}
