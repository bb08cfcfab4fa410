#include "plane.h"

#include "colors.h"

/* Converting an 8-bit value to another precision and back moves it by less than this. */
#define ROUNDING 0.2f

/* Columns are blurred this many at a time. */
#define STRIP_WIDTH 256

typedef struct
{
  DtPlane *plane;
  int n_colors;
  DtColorMix colors;
  float gain; /* if this is not 0, each color is multiplied by it and rounded */
} Mixing;

static void
mix_box (DtBox box, float *planes, int worker, gpointer data)
{
  const Mixing self = *(Mixing *) data;
  int width = box.right - box.left, n = (int) dt_box_count_pixels (box);
  gboolean has_missing = FALSE;

  for (int i = 0; self.gain > 0 && i < n * self.n_colors; i++)
    planes[i] = fabsf (planes[i] * self.gain) < 1e6f ? (float) (int) (planes[i] * self.gain + 0.5f)
                                                     : planes[i] * self.gain;
  if (self.n_colors > 1)
    dt_color_mix_apply (&self.colors, planes, n);
  for (int i = 0; i < n; i++)
    {
      planes[i] = fabsf (planes[i]) < 1e30f ? planes[i] : NAN;
      has_missing |= isnan (planes[i]);
    }

  if (has_missing)
    g_atomic_int_set (&self.plane->has_missing, TRUE);
  for (int y = box.top; y < box.bottom; y++, planes += width)
    memcpy (self.plane->values + (gsize) y * self.plane->samples.width + box.left, planes,
            width * sizeof *planes);
}

static void
read_plane (const DtSamples *samples, DtBox box, float *planes)
{
  const float *values = samples->data;

  for (int y = box.top; y < box.bottom; y++, planes += box.right - box.left)
    memcpy (planes, values + (gsize) y * samples->width + box.left,
            (box.right - box.left) * sizeof *planes);
}

static gboolean
mix (DtPlane *self, const DtSamples *samples, Mixing mixing, const DtControl *control,
     GError **error)
{
  if (!(self->values = dt_alloc (dt_samples_count (samples), sizeof *self->values, error)))
    return FALSE;

  self->samples = (DtSamples) { samples->width,
                                samples->height,
                                samples->depth,
                                1,
                                mixing.gain > 0 ? 255 : samples->white,
                                samples->is_whole && samples->n_colors == 1,
                                .is_curved = samples->is_curved,
                                .read = read_plane,
                                .data = self->values };
  self->quantum = samples->is_whole || mixing.gain > 0 ? 1 : 0;
  return dt_samples_visit (samples, control, mix_box, &mixing, error);
}

gboolean
dt_plane_init (DtPlane *self, const DtSamples *samples, const DtControl *control, GError **error)
{
  return mix (self, samples, (Mixing) { self, samples->n_colors, DT_LUMINANCE }, control, error);
}

static gboolean
had_8_bits (const DtExcerpt *rows, float white)
{
  const float *values = rows->colors[0];
  gboolean varies = FALSE;

  for (gsize i = 0; i < 3 * rows->n; i++)
    {
      float shade = values[i] * 255 / white;

      if (shade < -ROUNDING || shade > 255 + ROUNDING || fabsf (shade - rintf (shade)) > ROUNDING)
        return FALSE;
      varies |= fabsf (values[i] - values[i % 3]) * 255 > 2 * white;
    }

  return varies;
}

static void
round_excerpt (DtExcerpt *excerpt, float gain)
{
  for (gsize i = 0; gain > 0 && i < 3 * excerpt->n; i++)
    excerpt->colors[i / 3][i % 3] = rintf (excerpt->colors[i / 3][i % 3] * gain);
}

gboolean
dt_plane_init_for_contrast (DtPlane *self, const DtSamples *samples, const DtControl *control,
                            GError **error)
{
  Mixing mixing = { self, samples->n_colors, DT_LUMINANCE };
  DtSamples chosen = *samples;
  g_auto (DtExcerpt) rows = { 0 };
  g_auto (DtExcerpt) frame = { 0 };

  chosen.is_curved = samples->is_linear;
  if (!dt_excerpt_of_rows (&rows, &chosen, error) ||
      (samples->n_colors > 1 && !dt_excerpt_of_frame (&frame, &chosen, 0, error)))
    return FALSE;

  /* Deep gray is a measurement, which no curve may bend. */
  if (had_8_bits (&rows, samples->white))
    mixing.gain = 255 / samples->white;
  else if (samples->n_colors == 1)
    chosen.is_curved = FALSE;

  round_excerpt (&rows, mixing.gain);
  round_excerpt (&frame, mixing.gain);
  if (samples->n_colors > 1)
    mixing.colors = dt_color_mix_find (&rows, &frame);

  return mix (self, &chosen, mixing, control, error);
}

void
dt_plane_clear (DtPlane *self)
{
  g_clear_pointer (&self->values, g_free);
}

typedef struct
{
  const DtPlane *plane;
  int radius;
  const float *kernel; /* from the middle outward */
  float *scratch;
  gsize scratch_size; /* for each worker */
} Blur;

static void
add_taps (float *restrict sums, const float *before, const float *after, float weight, int n)
{
  for (int i = 0; i < n; i++)
    sums[i] += weight * (before[i] + after[i]);
}

static void
blur_row (int y, int worker, gpointer data)
{
  const Blur *self = data;
  int width = self->plane->samples.width;
  float *row = self->plane->values + (gsize) y * width;
  float *copy = self->scratch + worker * self->scratch_size + self->radius;

  memcpy (copy, row, width * sizeof *row);
  for (int i = 1; i <= self->radius; i++)
    {
      copy[-i] = row[0];
      copy[width - 1 + i] = row[width - 1];
    }

  memset (row, 0, width * sizeof *row);
  for (int i = 0; i <= self->radius; i++)
    add_taps (row, copy - i, copy + i, self->kernel[i], width);
}

/* The scratch is a ring of the rows that have been overwritten last. */
static void
blur_strip (int strip, int worker, gpointer data)
{
  const Blur *self = data;
  gsize width = self->plane->samples.width;
  int height = self->plane->samples.height, n_strips = dt_count_pieces ((int) width, STRIP_WIDTH);
  int left = strip % n_strips * STRIP_WIDTH, n = MIN (STRIP_WIDTH, (int) width - left);
  float *top = self->plane->values + strip / n_strips * width * height + left;
  float (*ring)[STRIP_WIDTH] = (gpointer) (self->scratch + worker * self->scratch_size);

  for (int y = 0; y < height; y++)
    {
      float *row = top + y * width;
      const float *own = memcpy (ring[y % (self->radius + 1)], row, n * sizeof *row);

      memset (row, 0, n * sizeof *row);
      for (int i = 0; i <= self->radius; i++)
        {
          int below = MIN (y + i, height - 1);

          add_taps (row, ring[MAX (y - i, 0) % (self->radius + 1)],
                    below == y ? own : top + below * width, self->kernel[i], n);
        }
    }
}

gboolean
dt_plane_blur (DtPlane *plane, double sigma, guint8 *missing, const DtControl *control,
               GError **error)
{
  const DtSamples *size = &plane->samples;
  gsize n = dt_samples_count (size);
  int radius = (int) (4 * sigma + 0.5), n_workers = dt_count_workers (control, n);
  gsize scratch_size = size->width + (gsize) (radius + 1) * (STRIP_WIDTH + 2);
  g_autofree float *kernel =
    dt_alloc (radius + 1 + n_workers * scratch_size, sizeof (float), error);
  Blur self = { plane, radius, kernel, kernel ? kernel + radius + 1 : NULL, scratch_size };
  DtControl rows = dt_control_part (control, 0, 0.5), columns = dt_control_part (control, 0.5, 1);
  double sum = 0;
  float last = 0;

  if (!kernel)
    return FALSE;

  /* The middle is added twice, like every other tap. */
  for (int i = 0; i <= radius; i++)
    sum += 2 * (kernel[i] = i == 0 ? 0.5f : (float) exp (-0.5 * i * i / (sigma * sigma)));
  for (int i = 0; i <= radius; i++)
    kernel[i] /= (float) sum;

  /* A pixel that has no value borrows the one before it meanwhile. */
  for (gsize i = n; plane->has_missing && i-- > 0;)
    last = isnan (plane->values[i]) ? last : plane->values[i];
  for (gsize i = 0; plane->has_missing && i < n; i++)
    last = plane->values[i] = (missing[i] = isnan (plane->values[i])) ? last : plane->values[i];

  if (!dt_parallel (&rows, n_workers, size->height * size->depth, blur_row, &self, error) ||
      !dt_parallel (&columns, n_workers, dt_count_pieces (size->width, STRIP_WIDTH) * size->depth,
                    blur_strip, &self, error))
    return FALSE;

  for (gsize i = 0; plane->has_missing && i < n; i++)
    plane->values[i] = missing[i] ? NAN : plane->values[i];

  plane->samples.is_whole = FALSE;
  return TRUE;
}
