#include "shades.h"

#include "stored-values.h"

#include <math.h>
#include <string.h>

/* Converting an 8-bit value to another precision and back moves it by less than this. */
#define ROUNDING 0.2f

typedef struct
{
  float lowest;
  float highest;
  float off_grid; /* how far a value has been from a whole number of 255ths, at most */
} Range;

typedef struct
{
  const DtShades *shades;
  Range ranges[DT_MAX_WORKERS];
} Survey;

/* Returns the samples as floats. A float cannot tell 2³¹ from 2³¹ + 1, so signed integers have
 * their zero subtracted before they are converted. */
static const float *
load_floats (const DtShades *self, gconstpointer pixels, int n, float *spare)
{
  int step = self->n_colors + self->has_alpha;
  gboolean is_short;

  if (self->zero == 0)
    return pixels;

  is_short = dt_format_has_type (self->format, "u16");
  for (int pixel = 0; pixel < n; pixel++)
    for (int c = 0; c < step; c++)
      {
        double zero = c < self->n_colors ? self->zero : 0;
        int i = pixel * step + c;

        spare[i] = (float) (is_short ? (((const guint16 *) pixels)[i] - zero) / G_MAXUINT16
                                     : (((const guint32 *) pixels)[i] - zero) / G_MAXUINT32);
      }

  return spare;
}

static void
survey_span (gconstpointer pixels, int x, int y, int n, int worker, gpointer data)
{
  Survey *survey = data;
  const DtShades *self = survey->shades;
  int step = self->n_colors + self->has_alpha;
  float spare[4 * DT_LONGEST_SPAN];
  const float *pixel = load_floats (self, pixels, n, spare);
  Range range = survey->ranges[worker];

  /* In a span of equal pixels the first says all. */
  if (memcmp (pixel, pixel + step, (gsize) (n - 1) * step * sizeof *pixel) == 0)
    n = 1;

  for (int i = 0; i < n; i++, pixel += step)
    for (int c = 0; c < self->n_colors && (!self->has_alpha || pixel[step - 1] > 0); c++)
      if (fabsf (pixel[c]) < FLT_MAX)
        {
          float shade = dt_clip (pixel[c]) * 255;

          range.lowest = MIN (range.lowest, pixel[c]);
          range.highest = MAX (range.highest, pixel[c]);
          range.off_grid = MAX (range.off_grid, fabsf (shade - (float) (int) (shade + 0.5f)));
        }

  survey->ranges[worker] = range;
}

static void
choose_scale (DtShades *self, Range range)
{
  float extent = range.highest - range.lowest;
  gboolean fits = range.lowest > -0.01f && range.highest < 1.01f;

  self->highest = range.highest;
  if (extent <= 0 ||
      (fits && (extent > 0.5f || (range.off_grid < ROUNDING && extent * 255 > 0.5f))))
    return;

  self->offset = range.lowest;
  self->gain = 255 / extent;
}

static const Babl *
choose_format (const DtSource *source, guint32 zero)
{
  const Babl *format = source->format;
  gboolean gray = dt_format_is_gray (format);
  gboolean alpha = babl_format_has_alpha (format);
  gboolean is_linear =
    !babl_format_is_palette (format) && babl_get_model_flags (format) & BABL_MODEL_FLAG_LINEAR;

  if (is_linear && !source->is_mask && zero == 0)
    return dt_format_like (babl_format_with_space ("R'G'B' float", format), gray, alpha, NULL);

  return dt_format_like (format, gray, alpha,
                         dt_format_has_type (format, "u8") || zero > 0 ? NULL : "float");
}

gboolean
dt_shades_init (DtShades *self, const DtSource *source, const DtControl *control, GError **error)
{
  guint32 zero = dt_stored_values_find_zero (source);
  const Babl *format = choose_format (source, zero);
  Survey survey = { self };
  Range *all = survey.ranges;

  *self = (DtShades) { format,
                       dt_format_is_gray (format) ? 1 : 3,
                       babl_format_has_alpha (format),
                       dt_format_has_type (format, "u8"),
                       zero,
                       .gain = 255 };
  if (self->is_bytes)
    return TRUE;

  for (int i = 0; i < DT_MAX_WORKERS; i++)
    survey.ranges[i] = (Range) { FLT_MAX, -FLT_MAX };
  if (!dt_source_read (source, format, control, survey_span, &survey, error))
    return FALSE;

  for (const Range *range = all + 1; range < all + DT_MAX_WORKERS; range++)
    *all = (Range) { MIN (all->lowest, range->lowest), MAX (all->highest, range->highest),
                     MAX (all->off_grid, range->off_grid) };
  choose_scale (self, *all);
  return TRUE;
}

G_ALWAYS_INLINE static inline void
split_bytes (const guint8 *restrict bytes, int n, int step,
             guint8 planes[restrict 4][DT_LONGEST_SPAN])
{
  for (int i = 0; i < n; i++)
    for (int c = 0; c < step; c++)
      planes[step == 2 && c == 1 ? DT_ALPHA_PLANE : c][i] = bytes[i * step + c];
}

/* Only the lowest value of a stretched layer becomes 0, so that label 1 of 10,000 is not lost. */
static void
split_floats (const DtShades *self, const float *restrict samples, int n, int step,
              guint8 planes[restrict 4][DT_LONGEST_SPAN])
{
  float offset = self->offset;
  float gain = self->gain / 255;
  float least_step = self->gain == 255 ? 0 : 1;

  for (int c = 0; c < self->n_colors; c++)
    for (int i = 0; i < n; i++)
      {
        /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): all were loaded. */
        float shade = dt_clip ((samples[i * step + c] - offset) * gain) * 255;

        planes[c][i] = (guint8) (int) (MAX (shade, shade > 0 ? least_step : 0) + 0.5f);
      }

  for (int i = 0; self->has_alpha && i < n; i++)
    planes[DT_ALPHA_PLANE][i] =
      (guint8) (int) (dt_clip (samples[i * step + step - 1]) * 255 + 0.5f);
}

void
dt_shades_convert (const DtShades *self, gconstpointer pixels, int n,
                   guint8 planes[4][DT_LONGEST_SPAN])
{
  int step = self->n_colors + self->has_alpha;
  float spare[4 * DT_LONGEST_SPAN];

  if (!self->has_alpha)
    memset (planes[DT_ALPHA_PLANE], 255, n);

  /* With a constant step the compiler can use vectors. */
  if (!self->is_bytes)
    split_floats (self, load_floats (self, pixels, n, spare), n, step, planes);
  else if (step == 1)
    split_bytes (pixels, n, 1, planes);
  else if (step == 2)
    split_bytes (pixels, n, 2, planes);
  else if (step == 3)
    split_bytes (pixels, n, 3, planes);
  else
    split_bytes (pixels, n, 4, planes);
}
