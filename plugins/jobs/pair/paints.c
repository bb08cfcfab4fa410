#include "paints.h"

#include <string.h>

static const guint8 *
get_pixel (const DtPaints *self, DtPoint at, gsize size)
{
  return self->pixels + ((gsize) at.y * self->width + at.x) * size;
}

/* A paint is taken from the pixels that have just this @coverage, since the others are mixed. */
static gboolean
find_paint (DtPaints *self, DtPaint *paint, const DtPicture *shape, guint8 coverage,
            DtControl control, GError **error)
{
  gsize size = babl_format_get_bytes_per_pixel (self->format);
  gsize n = (gsize) self->width * self->height;
  gsize first = (const guint8 *) memchr (shape->pixels, coverage, n) - shape->pixels;
  g_autofree guint8 *pure = NULL;
  DtOptions options = dt_options_default ();
  gsize i = first;

  *paint = (DtPaint) { TRUE, { (int) (first % self->width), (int) (first / self->width) } };
  while (i < n && (shape->pixels[i] != coverage ||
                   memcmp (self->pixels + i * size, self->pixels + first * size, size) == 0))
    i++;
  if (i == n)
    return TRUE;

  if (!(pure = dt_alloc (n, 1, error)) || !(paint->nearest = dt_alloc (n, sizeof (DtPoint), error)))
    return FALSE;

  for (i = 0; i < n; i++)
    pure[i] = shape->pixels[i] == coverage;
  options.control = control;
  return dt_nearest (&(DtPicture) { pure, self->width, self->height, self->width }, &options,
                     paint->nearest, error);
}

DtPaints *
dt_paints_new (const DtSource *source, int z, const DtKey *key, const Babl *format,
               const DtControl *control, GError **error)
{
  g_autoptr (DtPaints) self = g_new0 (DtPaints, 1);
  gsize n = dt_area_count_pixels (&source->area);
  guint8 lowest = 255, highest = 0;

  *self = (DtPaints) { format, babl_format_with_space ("R'aG'aB'aA float", format),
                       source->area.width, source->area.height,
                       dt_alloc (n, babl_format_get_bytes_per_pixel (format), error) };
  if (!self->pixels)
    return NULL;

  dt_source_get (source, z, GEGL_RECTANGLE (0, 0, self->width, self->height), format, self->pixels);
  for (gsize i = 0; i < n; i++)
    {
      lowest = MIN (lowest, key->picture.pixels[i]);
      highest = MAX (highest, key->picture.pixels[i]);
    }

  if ((lowest < 128 && !find_paint (self, &self->paints[DT_PAINT_PAPER], &key->picture, lowest,
                                    dt_control_part (control, 0, 0.5), error)) ||
      (highest >= 128 && !find_paint (self, &self->paints[DT_PAINT_INK], &key->picture, highest,
                                      dt_control_part (control, 0.5, 1), error)))
    return NULL;

  return g_steal_pointer (&self);
}

void
dt_paints_free (DtPaints *self)
{
  g_free (self->pixels);
  g_free (self->paints[DT_PAINT_PAPER].nearest);
  g_free (self->paints[DT_PAINT_INK].nearest);
  g_free (self);
}

void
dt_paints_get_span (const DtPaints *self, DtPaintKind kind, int x, int y, int n, float *colors)
{
  const DtPaint *paint = &self->paints[kind];
  gsize size = babl_format_get_bytes_per_pixel (self->format);
  gsize row = (gsize) CLAMP (y, 0, self->height - 1) * self->width;
  double stored[4 * DT_LONGEST_SPAN];

  for (int i = 0; i < n; i++)
    {
      DtPoint at =
        paint->nearest ? paint->nearest[row + CLAMP (x + i, 0, self->width - 1)] : paint->first;

      memcpy ((guint8 *) stored + i * size, get_pixel (self, at, size), size);
    }

  babl_process (babl_fish (self->format, self->mixing_format), stored, colors, n);
}
