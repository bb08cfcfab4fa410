#include "background.h"

#include <math.h>
#include <string.h>

/* Of a volume, the frames of at most this many slices are looked at. */
#define MAX_SLICES 16

/* The surface is fitted to this share of the frame. The rest may belong to the shape. */
#define FITTED_SHARE 0.6
#define N_FITS 8
#define MIN_SAMPLES_TO_FIT 100

typedef struct
{
  float terms[DT_N_TERMS];
  guint8 shades[3];
  guint8 residual; /* its largest difference from the background, in any color */
} Sample;

typedef struct
{
  Sample *samples; /* the visible pixels of the frame, in their order along it */
  gsize n;
  gsize n_clear;
  int n_colors;
} Frame;

static void
get_terms (const GeglRectangle *area, int x, int y, float terms[DT_N_TERMS])
{
  float u = (2.0f * (float) x + 1) / (float) area->width - 1;
  float v = (2.0f * (float) y + 1) / (float) area->height - 1;

  memcpy (terms, (float[]) { 1, u, v, u * u, v * v, u * v }, DT_N_TERMS * sizeof *terms);
}

static guint8
evaluate (const float *factors, const float *terms)
{
  float sum = 0.5f;

  for (int i = 0; i < DT_N_TERMS; i++)
    sum += factors[i] * terms[i];

  return (guint8) CLAMP (sum, 0, 255);
}

void
dt_background_get_span (const DtBackground *self, const GeglRectangle *area, int color, int x,
                        int y, int n, guint8 *shades)
{
  float terms[DT_N_TERMS];

  if (self->is_even)
    memset (shades, (int) self->terms[color][0], n);

  for (int i = 0; !self->is_even && i < n; i++)
    {
      get_terms (area, x + i, y, terms);
      shades[i] = evaluate (self->terms[color], terms);
    }
}

/* Adds the pixels of a row or a column. */
static void
read_side (Frame *frame, const DtSource *source, const DtShades *shades, int z, GeglRectangle side)
{
  gboolean is_row = side.height == 1;
  int length = is_row ? side.width : side.height;

  for (int done = 0; done < length; done += DT_LONGEST_SPAN)
    {
      int n = MIN (DT_LONGEST_SPAN, length - done);
      GeglRectangle piece = { side.x + is_row * done, side.y + !is_row * done, is_row ? n : 1,
                              is_row ? 1 : n };
      float pixels[4 * DT_LONGEST_SPAN];
      guint8 planes[4][DT_LONGEST_SPAN] = { { 0 } };

      dt_source_get (source, z, &piece, shades->format, pixels);
      dt_shades_convert (shades, pixels, n, planes);
      for (int i = 0; i < n; i++)
        if (planes[DT_ALPHA_PLANE][i] < DT_CLEAR_ALPHA)
          frame->n_clear++;
        else
          {
            Sample *sample = &frame->samples[frame->n++];

            *sample = (Sample) { .shades = { planes[0][i], planes[1][i], planes[2][i] } };
            get_terms (&source->area, piece.x + is_row * i, piece.y + !is_row * i, sample->terms);
          }
    }
}

static gboolean
read_frame (Frame *frame, const DtSource *source, const DtShades *shades, GError **error)
{
  int width = source->area.width;
  int height = source->area.height;
  int n_slices = MIN (source->depth, MAX_SLICES);

  if (!(frame->samples =
          dt_alloc (2 * ((gsize) width + height) * n_slices, sizeof (Sample), error)))
    return FALSE;

  for (int i = 0; i < n_slices; i++)
    {
      int z = i * source->depth / n_slices;
      GeglRectangle box = dt_source_get_covered (source, z);
      int right = box.x + box.width - 1, bottom = box.y + box.height - 1;

      if (gegl_rectangle_is_empty (&box))
        continue;

      read_side (frame, source, shades, z, (GeglRectangle) { box.x, box.y, box.width, 1 });
      read_side (frame, source, shades, z, (GeglRectangle) { right, box.y, 1, box.height });
      read_side (frame, source, shades, z, (GeglRectangle) { box.x, bottom, box.width, 1 });
      read_side (frame, source, shades, z, (GeglRectangle) { box.x, box.y, 1, box.height });
    }

  return TRUE;
}

/* Returns the value that this @share of a histogram lies below. It is interpolated, so that a noise
 * of less than one shade is not taken for none. */
static double
find_quantile (const gsize counts[256], double share)
{
  double wanted = 0;
  int value = 0;

  for (int i = 0; i < 256; i++)
    wanted += share * (double) counts[i];
  while (value < 255 && wanted > (double) counts[value])
    wanted -= (double) counts[value++];

  return value == 0 ? 0 : value - 0.5 + wanted / (double) MAX (counts[value], 1);
}

static int
differ (const guint8 *a, const guint8 *b)
{
  return MAX (ABS (a[0] - b[0]), MAX (ABS (a[1] - b[1]), ABS (a[2] - b[2])));
}

/* Sets each sample's residual, and returns the one that this @share of them stay within. */
static double
measure_residuals (Frame *frame, const DtBackground *background, double share)
{
  gsize counts[256] = { 0 };

  for (Sample *sample = frame->samples; sample < frame->samples + frame->n; sample++)
    {
      guint8 expected[3] = { 0 };

      for (int c = 0; c < frame->n_colors; c++)
        expected[c] = evaluate (background->terms[c], sample->terms);
      counts[sample->residual = (guint8) differ (sample->shades, expected)]++;
    }

  return find_quantile (counts, share);
}

/* Takes the medians of the samples near the most common color. The medians of all could give a
 * color that lies between the background and a shape that touches the frame. */
static void
find_even_color (Frame *frame, DtBackground *background)
{
  enum
  {
    BITS = 4,
    NEAR = 40
  };
  guint32 cells[1 << 3 * BITS] = { 0 };
  guint32 most = 0;
  gsize counts[3][256] = { { 0 } };
  const Sample *common = frame->samples;

  for (const Sample *sample = frame->samples; sample < frame->samples + frame->n; sample++)
    {
      const guint8 *s = sample->shades;
      guint32 *cell = &cells[(s[0] >> BITS << BITS | s[1] >> BITS) << BITS | s[2] >> BITS];

      *cell += 1;

      /* Between black and white in equal parts, white is the paper. */
      if (*cell > most || (*cell == most && s[0] > common->shades[0]))
        common = sample;
      most = MAX (most, *cell);
    }

  for (const Sample *sample = frame->samples; sample < frame->samples + frame->n; sample++)
    for (int c = 0; c < 3 && differ (sample->shades, common->shades) <= NEAR; c++)
      counts[c][sample->shades[c]]++;

  for (int c = 0; c < 3; c++)
    background->terms[c][0] = (float) ceil (find_quantile (counts[c], 0.5) - 0.5);
}

/* Fits each color's surface by least squares to the samples whose residual is at most @limit. */
static void
fit_surface (const Frame *frame, double limit, DtBackground *background)
{
  double rows[DT_N_TERMS][DT_N_TERMS + 3] = { { 0 } };

  for (const Sample *sample = frame->samples; sample < frame->samples + frame->n; sample++)
    for (int i = 0; i < DT_N_TERMS && sample->residual <= limit; i++)
      for (int j = 0; j < DT_N_TERMS + 3; j++)
        rows[i][j] += sample->terms[i] *
                      (j < DT_N_TERMS ? sample->terms[j] : (float) sample->shades[j - DT_N_TERMS]);

  /* A little weight on the diagonal keeps the terms that the samples say nothing about at zero. */
  for (int i = 1; i < DT_N_TERMS; i++)
    rows[i][i] += 1e-3 * rows[0][0];

  for (int i = 0; i < DT_N_TERMS; i++)
    for (int other = 0; other < DT_N_TERMS; other++)
      {
        double factor = other == i ? 0 : rows[other][i] / rows[i][i];

        for (int j = 0; j < DT_N_TERMS + 3; j++)
          rows[other][j] -= factor * rows[i][j];
      }

  for (int c = 0; c < 3; c++)
    for (int i = 0; i < DT_N_TERMS; i++)
      background->terms[c][i] = (float) (rows[i][DT_N_TERMS + c] / rows[i][i]);
}

/* Takes a curved surface for the background if that fits the frame much better than one color. */
static void
try_uneven_light (Frame *frame, DtBackground *background)
{
  DtBackground uneven = *background;
  double before = measure_residuals (frame, background, FITTED_SHARE);
  double limit = before;

  if (frame->n < MIN_SAMPLES_TO_FIT || background->is_patchwork ||
      measure_residuals (frame, background, 0.45) < 2)
    return;

  for (int i = 0; i < N_FITS; i++)
    {
      fit_surface (frame, ceil (limit), &uneven);
      limit = measure_residuals (frame, &uneven, FITTED_SHARE);
    }

  uneven.is_even = FALSE;
  if (limit < 0.6 * before)
    *background = uneven;
}

/* Looks at how each sample differs from the one before it. Returns the median of that. */
static double
survey_steps (const Frame *frame, DtBackground *background)
{
  gsize counts[256] = { 0 };
  gboolean seen[256] = { 0 };
  int n_values = 0;

  for (gsize i = 1; i < frame->n; i++)
    {
      counts[differ (frame->samples[i].shades, frame->samples[i - 1].shades)]++;
      n_values += !seen[frame->samples[i].shades[0]];
      seen[frame->samples[i].shades[0]] = TRUE;
    }

  /* A gentle gradient has flat runs too, but nearly all its steps are of one shade. */
  background->is_patchwork =
    n_values >= 4 && counts[0] >= frame->n * 3 / 4 && counts[1] < (frame->n - counts[0]) * 3 / 4;
  return find_quantile (counts, 0.5);
}

gboolean
dt_background_find (DtBackground *self, const DtSource *source, const DtShades *shades,
                    GError **error)
{
  Frame frame = { .n_colors = shades->n_colors };
  gsize n_other = 0;
  double step, residual;

  *self = (DtBackground) { .is_even = TRUE };
  if (!read_frame (&frame, source, shades, error))
    return FALSE;

  step = survey_steps (&frame, self);
  find_even_color (&frame, self);
  try_uneven_light (&frame, self);

  /* For normal noise, 45% of the residuals stay within 0.6 standard deviations. */
  residual = measure_residuals (&frame, self, 0.45);
  self->noise = self->is_patchwork ? 0 : residual / 0.6;
  self->is_grainy = step >= 0.8 * residual;
  for (gsize i = 0; i < frame.n; i++)
    n_other += frame.samples[i].residual > MAX (4 * self->noise, 24);

  self->clear_share = (double) frame.n_clear / (double) MAX (frame.n + frame.n_clear, 1);
  self->other_share = (double) n_other / (double) MAX (frame.n, 1);
  g_free (frame.samples);
  return TRUE;
}
