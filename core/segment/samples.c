#include "samples.h"

/* An excerpt has about this many pixels, or the frames of this many slices. */
#define EXCERPT_PIXELS (1 << 17)
#define EXCERPT_SLICES 8

#define BOX_FLOATS ((gsize) 3 * DT_BOX_WIDTH * DT_BOX_HEIGHT)

typedef struct
{
  const DtSamples *samples;
  int n_bands;    /* in each slice */
  float *scratch; /* a box for each worker */
  DtBoxFunc func;
  gpointer data;
} Visit;

static void
visit_band (int band, int worker, gpointer data)
{
  const Visit *visit = data;
  const DtSamples *samples = visit->samples;
  int slice_top = band / visit->n_bands * samples->height;
  int top = slice_top + band % visit->n_bands * DT_BOX_HEIGHT;
  float *planes = visit->scratch + worker * BOX_FLOATS;

  for (int x = 0; x < samples->width; x += DT_BOX_WIDTH)
    {
      DtBox box = { x, top, MIN (x + DT_BOX_WIDTH, samples->width),
                    MIN (top + DT_BOX_HEIGHT, slice_top + samples->height) };

      samples->read (samples, box, planes);
      visit->func (box, planes, worker, visit->data);
    }
}

gboolean
dt_samples_visit (const DtSamples *samples, const DtControl *control, DtBoxFunc func, gpointer data,
                  GError **error)
{
  int n_workers = samples->is_serial ? 1 : dt_count_workers (control, dt_samples_count (samples));
  int n_bands = dt_count_pieces (samples->height, DT_BOX_HEIGHT);
  g_autofree float *scratch = dt_alloc (n_workers * BOX_FLOATS, sizeof *scratch, error);

  return scratch && dt_parallel (control, n_workers, n_bands * samples->depth, visit_band,
                                 &(Visit) { samples, n_bands, scratch, func, data }, error);
}

typedef struct
{
  gsize width;
  guint8 *bytes;
  guint32 *labels;
} Clearing;

static void
clear_box (DtBox box, float *planes, int worker, gpointer data)
{
  const Clearing *self = data;

  for (int y = box.top; y < box.bottom; y++)
    for (int x = box.left; x < box.right; x++)
      if (isnan (*planes++))
        {
          self->bytes[y * self->width + x] = 0;
          if (self->labels)
            self->labels[y * self->width + x] = 0;
        }
}

gboolean
dt_samples_clear_missing (const DtSamples *samples, guint8 *bytes, guint32 *labels,
                          const DtControl *control, GError **error)
{
  return dt_samples_visit (samples, control, clear_box,
                           &(Clearing) { samples->width, bytes, labels }, error);
}

/* Adds a row or a column. */
static void
add_line (DtExcerpt *self, const DtSamples *samples, DtBox line)
{
  for (int done = 0; done < (int) dt_box_count_pixels (line); done += DT_BOX_WIDTH)
    {
      DtBox rest =
        line.bottom - line.top == 1 ? dt_box_move (line, done, 0) : dt_box_move (line, 0, done);
      DtBox piece = dt_box_intersect (
        line, (DtBox) { rest.left, rest.top, rest.left + DT_BOX_WIDTH, rest.top + DT_BOX_WIDTH });
      gsize n = dt_box_count_pixels (piece);
      float planes[3 * DT_BOX_WIDTH];

      samples->read (samples, piece, planes);
      for (gsize i = 0; i < n; i++)
        {
          float *color = self->colors[self->n];

          /* Adding zero turns −0 into 0, so that equal colors have equal bytes. */
          for (int c = 0; c < 3; c++)
            color[c] = planes[c % samples->n_colors * n + i] + 0.0f;
          self->n += isfinite (color[0] + color[1] + color[2]) != 0;
        }
    }
}

static gboolean
make_room (DtExcerpt *self, gsize n, GError **error)
{
  dt_excerpt_clear (self);
  return (self->colors = dt_alloc (n, sizeof *self->colors, error)) != NULL;
}

gboolean
dt_excerpt_of_line (DtExcerpt *self, const DtSamples *samples, DtBox line, GError **error)
{
  if (!make_room (self, dt_box_count_pixels (line), error))
    return FALSE;

  add_line (self, samples, line);
  return TRUE;
}

gboolean
dt_excerpt_of_rows (DtExcerpt *self, const DtSamples *samples, GError **error)
{
  int n_rows = samples->height * samples->depth;
  int n_taken = MIN (n_rows, MAX (EXCERPT_PIXELS / samples->width, 16));

  if (!make_room (self, (gsize) n_taken * samples->width, error))
    return FALSE;

  for (int i = 0; i < n_taken; i++)
    {
      int y = (int) ((i + 0.5) * n_rows / n_taken);

      add_line (self, samples, (DtBox) { 0, y, samples->width, y + 1 });
    }

  return TRUE;
}

gboolean
dt_excerpt_of_frame (DtExcerpt *self, const DtSamples *samples, int inset, GError **error)
{
  int right = samples->width - inset, n_slices = MIN (samples->depth, EXCERPT_SLICES);
  gsize length = 2 * ((gsize) right + samples->height - 3 * inset) * n_slices;

  if (!make_room (self, length, error))
    return FALSE;

  for (int i = 0; i < n_slices; i++)
    {
      int top = i * samples->depth / n_slices * samples->height + inset;
      int bottom = top + samples->height - 2 * inset;

      add_line (self, samples, (DtBox) { inset, top, right, top + 1 });
      add_line (self, samples, (DtBox) { right - 1, top, right, bottom });
      add_line (self, samples, (DtBox) { inset, bottom - 1, right, bottom });
      add_line (self, samples, (DtBox) { inset, top, inset + 1, bottom });
    }

  return 2 * self->n > length || dt_excerpt_of_rows (self, samples, error);
}

void
dt_excerpt_clear (DtExcerpt *self)
{
  g_free (self->colors);
  *self = (DtExcerpt) { 0 };
}
