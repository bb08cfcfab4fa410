#include "segment-cases.h"

static void
read_floats (const DtSamples *samples, DtBox box, float *planes)
{
  for (int y = box.top; y < box.bottom; y++)
    for (int x = box.left; x < box.right; x++)
      *planes++ = ((const float *) samples->data)[y * samples->width + x];
}

float *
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

double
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

double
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

/* An oval ring whose smooth edge runs along all four sides, as after Crop to Content. */
static double
cropped_ring (int x, int y)
{
  double reach = cbrt (pow (fabs (x - 159.5) / 159.6, 3) + pow (fabs (y - 111.5) / 111.6, 3));

  return CLAMP (0.5 + 100 * MIN (1 - reach, reach - 0.7), 0, 1);
}

/* It has almost half of the frame, and hangs together while the background does not. */
static double
cropped_cross (int x, int y)
{
  return ABS (x - 160) < 70 || ABS (y - 112) < 45;
}

/* JPEG leaves faint ripples in the part of a margin that is near the photograph. */
static double
paint_rippled_margin (int x, int y)
{
  gboolean is_ripple = !is_in_margin (x, y, 24) && (x * 7 + y * 13) % 5 > 0;

  return is_in_margin (x, y, 32) ? 255 - is_ripple * (1 + (x + y) / 37 % 2)
                                 : 180 - 50 * discs (x, y) + (x * x * 7 + y * y * 3 + x * y) % 5;
}

/* Together these are as round as a vignette. */
static double
heaped_bars (int x, int y)
{
  return hypot ((x - 160) / 1.4, y - 112) < 80 && x % 10 < 7;
}

const Case cases[] = {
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
  { "cropped-ring", cropped_ring, cropped_ring, 1, 0, DT_FOUND_DRAWING, 0.001 },
  { "cropped-cross", cropped_cross, cropped_cross, 1, 0, DT_FOUND_DRAWING },
  { "rippled-margin", paint_rippled_margin, framed_discs, 255, 0, DT_FOUND_PHOTOGRAPH, 0.01 },
  { "heaped-bars", heaped_bars, heaped_bars, 1, 0.01, DT_FOUND_PHOTOGRAPH, 0.01 },
  { "blank-paper", paint_gradient, NULL, 1, 0.02, DT_FOUND_NOTHING },
};

const gsize n_cases = G_N_ELEMENTS (cases);
