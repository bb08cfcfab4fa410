#include "two-levels.h"

#include <string.h>

typedef struct
{
  gsize size;   /* of a pixel */
  gsize offset; /* of the bytes of it that are compared */
  guint8 levels[2][4 * sizeof (double)];
  int n_levels;
  guint8 *features;
  gsize width;
} Levels;

static gboolean
has_level (const Levels *self, const guint8 *pixel, int level)
{
  return memcmp (pixel + self->offset, self->levels[level] + self->offset,
                 self->size - self->offset) == 0;
}

static void
count_span (gconstpointer pixels, int x, int y, int n, int worker, gpointer data)
{
  Levels *self = data;
  const guint8 *pixel = pixels;

  /* Most spans of a mask have one value, which comparing the span with itself finds at once. */
  if (memcmp (pixel, pixel + self->size, (n - 1) * self->size) == 0)
    n = 1;

  for (int i = 0; i < n && self->n_levels < 3; i++, pixel += self->size)
    if (!(self->n_levels > 0 && has_level (self, pixel, 0)) &&
        !(self->n_levels > 1 && has_level (self, pixel, 1)))
      {
        if (self->n_levels < 2)
          memcpy (self->levels[self->n_levels], pixel, self->size);
        self->n_levels++;
      }
}

static void
mark_span (gconstpointer pixels, int x, int y, int n, int worker, gpointer data)
{
  const Levels *self = data;

  for (int i = 0; i < n; i++)
    self->features[y * self->width + x + i] =
      has_level (self, (guint8 *) pixels + i * self->size, 0);
}

gboolean
dt_two_levels_split (const DtSource *source, gboolean *by_alpha, guint8 *features, int *n_levels,
                     const DtControl *control, GError **error)
{
  const Babl *format = dt_format_like (source->format, dt_format_is_gray (source->format),
                                       babl_format_has_alpha (source->format), NULL);
  gsize size = babl_format_get_bytes_per_pixel (format);
  Levels self = { size, *by_alpha ? size - size / babl_format_get_n_components (format) : 0,
                  .features = features, .width = source->area.width };
  DtControl alone = *control;
  double first[2], second[2]; /* luminance and alpha */

  alone.threads = 1;
  if (!dt_source_read (source, format, &alone, count_span, &self, error))
    return FALSE;
  if ((*n_levels = self.n_levels) != 2)
    return TRUE;

  babl_process (babl_fish (format, "YA double"), self.levels[0], first, 1);
  babl_process (babl_fish (format, "YA double"), self.levels[1], second, 1);
  *by_alpha = *by_alpha || first[1] != second[1];
  if (*by_alpha ? second[1] > first[1] : second[0] < first[0])
    memcpy (self.levels[0], self.levels[1], size);

  return dt_source_read (source, format, control, mark_span, &self, error);
}
