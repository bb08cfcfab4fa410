#include "paints.h"

#include <math.h>
#include <string.h>

/* If the cosine between two keys' contrasts is less than this, about three quarters of the contrast
 * would be lost midway through a fade. */
#define OPPOSITE (-0.85)

/* A layer's paper is continued from this many pixels within its sides. */
#define INSET 4

static const guint8 *
get_pixel (const DtPaints *self, DtPoint at, gsize size)
{
  return self->pixels + ((gsize) at.y * self->width + at.x) * size;
}

/* Finds the first pixel in an @area that has just this @coverage. */
static gboolean
find_first (const DtPicture *shape, const GeglRectangle *area, guint8 coverage, DtPoint *first)
{
  for (int y = area->y; y < area->y + area->height; y++)
    {
      const guint8 *row = shape->pixels + y * shape->stride;
      const guint8 *found = memchr (row + area->x, coverage, area->width);

      if (found)
        {
          *first = (DtPoint) { (int) (found - row), y };
          return TRUE;
        }
    }

  return FALSE;
}

/* Says whether all such pixels are like the @first. */
static gboolean
is_flat (const DtPaints *self, const DtPicture *shape, const GeglRectangle *area, guint8 coverage,
         DtPoint first)
{
  gsize size = babl_format_get_bytes_per_pixel (self->format);
  const guint8 *color = get_pixel (self, first, size);

  for (int y = first.y; y < area->y + area->height; y++)
    for (int x = area->x; x < area->x + area->width; x++)
      if (shape->pixels[y * shape->stride + x] == coverage &&
          memcmp (get_pixel (self, (DtPoint) { x, y }, size), color, size) != 0)
        return FALSE;

  return TRUE;
}

/* A paint is taken from the pixels that have just this @coverage, since the others are mixed. The
 * bare canvas beyond the layer's @area counts only if the layer has none. Otherwise the paper of a
 * small layer would stay behind as a patch. */
static gboolean
find_paint (DtPaints *self, DtPaint *paint, const DtPicture *shape, GeglRectangle area,
            guint8 coverage, DtControl control, GError **error)
{
  gsize n = (gsize) self->width * self->height;
  g_autofree guint8 *pure = NULL;
  DtOptions options = dt_options_default ();

  paint->exists = TRUE;
  if (!find_first (shape, &area, coverage, &paint->first))
    {
      area = (GeglRectangle) { 0, 0, self->width, self->height };
      find_first (shape, &area, coverage, &paint->first);
    }
  if (is_flat (self, shape, &area, coverage, paint->first))
    return TRUE;

  if (!(pure = dt_alloc_zeroed (n, 1, error)) ||
      !(paint->nearest = dt_alloc (n, sizeof (DtPoint), error)))
    return FALSE;

  for (gsize y = area.y; y < (gsize) area.y + area.height; y++)
    for (int x = area.x; x < area.x + area.width; x++)
      pure[y * self->width + x] = shape->pixels[y * shape->stride + x] == coverage;
  options.control = control;
  return dt_nearest (&(DtPicture) { pure, self->width, self->height, self->width }, &options,
                     paint->nearest, error);
}

static int
clamp_inward (int place, int start, int length)
{
  int inset = MIN (INSET, (length - 1) / 2);

  return CLAMP (place, start + inset, start + length - 1 - inset);
}

/* The outermost pixels of a layer are often a frame or a rounded corner. They would be drawn out
 * into streaks over the canvas, so the paper beyond its @area comes from farther in. */
static void
continue_paper (const DtPaints *self, const GeglRectangle *area)
{
  DtPoint *nearest = self->paints[DT_PAINT_PAPER].nearest;

  for (int y = 0; nearest && area->width > 0 && y < self->height; y++)
    {
      const DtPoint *within =
        nearest + (gsize) clamp_inward (y, area->y, area->height) * self->width;

      for (int x = 0; x < self->width; x++)
        if ((guint) (x - area->x) >= (guint) area->width ||
            (guint) (y - area->y) >= (guint) area->height)
          nearest[(gsize) y * self->width + x] = within[clamp_inward (x, area->x, area->width)];
    }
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

  if ((lowest < 128 && !find_paint (self, &self->paints[DT_PAINT_PAPER], &key->picture, key->bounds,
                                    lowest, dt_control_part (control, 0, 0.5), error)) ||
      (highest >= 128 && !find_paint (self, &self->paints[DT_PAINT_INK], &key->picture, key->bounds,
                                      highest, dt_control_part (control, 0.5, 1), error)))
    return NULL;

  continue_paper (self, &key->bounds);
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
dt_paints_get_colors (const DtPaints *self, DtPaintKind kind, const DtPoint *places, int n,
                      float *colors)
{
  const DtPaint *paint = &self->paints[kind];
  gsize size = babl_format_get_bytes_per_pixel (self->format);
  double stored[4 * DT_LONGEST_SPAN];

  for (int i = 0; i < n; i++)
    {
      gsize row = (gsize) CLAMP (places[i].y, 0, self->height - 1) * self->width;
      DtPoint at = paint->nearest ? paint->nearest[row + CLAMP (places[i].x, 0, self->width - 1)]
                                  : paint->first;

      memcpy ((guint8 *) stored + i * size, get_pixel (self, at, size), size);
    }

  babl_process (babl_fish (self->format, self->mixing_format), stored, colors, n);
}

/* Writes the ink minus the paper, in the mixing format. Returns FALSE if the key lacks either. */
static gboolean
find_contrast (const DtPaints *self, float contrast[4])
{
  float colors[2][4];

  for (DtPaintKind kind = DT_PAINT_PAPER; kind <= DT_PAINT_INK; kind++)
    {
      const DtPaint *paint = &self->paints[kind];

      if (!paint->exists)
        return FALSE;
      dt_paints_get_colors (self, kind, &paint->first, 1, colors[kind]);
    }

  for (int c = 0; c < 4; c++)
    contrast[c] = colors[DT_PAINT_INK][c] - colors[DT_PAINT_PAPER][c];
  return TRUE;
}

gboolean
dt_paints_are_opposite (const DtPaints *a, const DtPaints *b)
{
  float of_a[4], of_b[4];
  double product = 0, square_a = 0, square_b = 0;

  if (!find_contrast (a, of_a) || !find_contrast (b, of_b))
    return FALSE;

  for (int c = 0; c < 4; c++)
    {
      product += of_a[c] * of_b[c];
      square_a += of_a[c] * of_a[c];
      square_b += of_b[c] * of_b[c];
    }

  return product < OPPOSITE * sqrt (square_a * square_b);
}
