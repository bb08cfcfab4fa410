/* Paints Voronoi tiles in each of their styles. */

#include "painter-private.h"

#include <string.h>

/* A site that is shown has its tile's color, this much darker. */
#define SITE_SHADE 0.3f

static inline gboolean
is_shown_site (const DtPainter *self, const DtSpan *span, int i)
{
  const DtPicture *features = &self->raster->features->picture;

  return self->settings.painting.show_sites &&
         features->pixels[span->y * features->stride + span->x + (gsize) i * span->step];
}

static inline gboolean
is_tied (const DtSpan *span, int i)
{
  return span->row.tied && span->row.tied[i];
}

static void
paint_tiles (const DtPainter *self, const DtSpan *span, int first, int n, guint8 *pixels)
{
  DtColor *colors = (DtColor *) pixels;
  DtColor color = { 0, 0, 0, 255 };
  guint32 site = 0;

  for (int i = 0; i < n; i++)
    {
      if (span->row.labels[first + i] != site)
        {
          site = span->row.labels[first + i];
          color = site ? dt_site_color (site) : (DtColor) { 0, 0, 0, 255 };
        }
      colors[i] = is_tied (span, first + i) ? (DtColor) { 255, 255, 255, 255 } : color;
      if (is_shown_site (self, span, first + i))
        colors[i] = dt_color_darken (color, SITE_SHADE);
    }
}

/* A pixel that belongs to no site keeps its own color, if the colors are the layer's. */
static void
paint_source (const DtPainter *self, const DtSpan *span, int first, int n, guint8 *pixels)
{
  for (int i = first; i < first + n; i++, pixels += self->pixel_size)
    {
      DtPoint from = { span->x + i * span->step, span->y };
      gsize index;

      if (!span->row.labels[i] && self->raster->colors)
        {
          memset (pixels, 0, self->pixel_size);
          continue;
        }

      if (span->row.labels[i])
        from = span->row.nearest[i];
      if ((guint) from.x >= (guint) self->width ||
          (guint) from.y >= (guint) self->height * self->raster->depth)
        from = (DtPoint) { (from.x + self->width) % self->width,
                           (from.y + self->height) % self->height };

      index = (gsize) from.y * self->width + from.x;
      memcpy (pixels, is_tied (span, i) ? self->white : self->source + index * self->pixel_size,
              self->pixel_size);
    }
}

static void
paint_labels (const DtPainter *self, const DtSpan *span, int first, int n, guint8 *pixels)
{
  float numbers[DT_LONGEST_SPAN];
  const guint32 *labels = span->row.labels + first;

  if (dt_format_has_type (self->format, "u32"))
    {
      memcpy (pixels, labels, n * sizeof *labels);
      return;
    }

  for (int i = 0; i < n; i++)
    numbers[i] =
      self->raster->features->has_signed_labels ? (float) (gint32) labels[i] : (float) labels[i];
  dt_store_levels (numbers, 1, n, self->format, pixels);
}

/* A line runs along the left and top of each tile. Marked ties are drawn as a line themselves, so
 * no second line is drawn beside them. Where there are neither marked ties nor thin lines, a pixel
 * is also drawn if its upper left neighbor is in another tile. Tiles then never touch at a corner,
 * so each can be filled or counted. */
static void
paint_lines (const DtPainter *self, const DtSpan *span, int first, int n, guint8 *pixels)
{
  const guint32 *labels = span->row.labels;
  gboolean joined = dt_wraps_x (self->settings.options.outside) && span->n == self->width;
  float levels[DT_LONGEST_SPAN];

  for (int i = first; i < first + n; i++)
    {
      int before = i > 0 ? i - 1 : joined ? span->n - 1 : 0;
      guint32 left = labels[before];
      guint32 corner = span->labels_above && !span->row.tied && !self->settings.painting.thin_lines
                         ? span->labels_above[before]
                         : labels[i];
      guint32 above = span->labels_above ? span->labels_above[i] : labels[i];

      levels[i - first] = is_tied (span, i) || is_shown_site (self, span, i) ||
                          corner != labels[i] || (left != labels[i] && (left || !span->row.tied)) ||
                          (above != labels[i] && (above || !span->row.tied));
    }
  dt_store_levels (levels, 1, n, self->format, pixels);
}

static void
paint_offsets (const DtPainter *self, const DtSpan *span, int first, int n, guint8 *pixels)
{
  const DtOptions *options = &self->settings.options;
  gboolean scaled = self->settings.painting.values == DT_VALUES_SCALED;
  float levels[DT_LONGEST_SPAN][3] = { { 0 } };

  for (int i = 0; i < n; i++)
    {
      DtVoxel to = dt_raster_get_offset (self->raster, span->x + (first + i) * span->step, span->y,
                                         span->row.nearest[first + i]);
      float offset[3] = { (float) (to.x * options->spacing_x), (float) (to.y * options->spacing_y),
                          (float) (to.z * self->settings.spacing_z) };

      /* Only a volume has a third direction, in blue. */
      if (scaled)
        find_levels (self, offset, self->raster->depth > 1 ? 3 : 2, levels[i]);
      else
        memcpy (levels[i], offset, sizeof offset);
      if (scaled && is_tied (span, first + i))
        levels[i][0] = levels[i][1] = levels[i][2] = 1;
    }
  dt_store_levels (levels[0], 3, n, self->format, pixels);
}

PaintFunc
dt_painter_get_tile_func (DtVoronoiStyle style)
{
  static const PaintFunc styles[] = {
    [DT_STYLE_COLORS] = paint_tiles,    [DT_STYLE_SOURCE] = paint_source,
    [DT_STYLE_LABELS] = paint_labels,   [DT_STYLE_LINES] = paint_lines,
    [DT_STYLE_OFFSETS] = paint_offsets,
  };

  return styles[style];
}
