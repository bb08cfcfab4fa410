/* An outline of whole pixels. A pixel belongs to it if its center is within the outline's width of
 * the center of a pixel on the other side of the edge. All other pixels keep every bit. */

#include "pen.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

typedef struct
{
  const DtTarget *target;
  DtPoint grown; /* on each side of the layer */
  const guint8 *source;
  const GeglRectangle *source_area;
  gsize pixel_size;
  DtPen pen;
  const Babl *to_color; /* converts from the target's format to that of the color, and back */
  const Babl *from_color;
  guint8 opaque_color[4 * sizeof (double)];
} Drawing;

/* Lays the color over a pixel. */
static void
paint_pixel (const Drawing *self, guint8 *pixel)
{
  const double *color = self->pen.color;
  double below[4], alpha;

  if (color[3] >= 1 || babl_format_is_palette (self->target->format))
    {
      memcpy (pixel, self->opaque_color, self->pixel_size);
      return;
    }

  babl_process (self->to_color, pixel, below, 1);
  alpha = color[3] + below[3] * (1 - color[3]);
  for (int c = 0; alpha > 0 && c < 3; c++)
    below[c] += (color[c] - below[c]) * color[3] / alpha;
  below[3] = alpha;
  babl_process (self->from_color, below, pixel, 1);
}

/* Whether a pixel is in the shape once that has grown by this @amount. The signed distance is zero
 * between pixels, and so half a pixel less than that between their centers. */
static inline gboolean
is_within (float distance, double amount)
{
  return amount >= 0 ? -distance <= amount - 0.5 + 1e-4 : distance > -amount - 0.5 + 1e-4;
}

static void
draw_band (DtReader *reader, int first, int n_rows, int worker, guint8 *pixels, gpointer data)
{
  const Drawing *self = data;
  int length = self->target->area.width;
  gsize source_row = self->source_area->width * self->pixel_size;

  memset (pixels, 0, self->pixel_size * length * n_rows);
  for (int y = first; y < first + n_rows; y++, pixels += length * self->pixel_size)
    {
      const float *distance = dt_reader_read (reader, y)->values;

      if ((guint) (y - self->grown.y) < (guint) self->source_area->height)
        memcpy (pixels + self->grown.x * self->pixel_size,
                self->source + (y - self->grown.y) * source_row, source_row);

      for (int x = 0; x < length; x++)
        {
          const DtPen *pen = &self->pen;
          float level = pen->depths
                          ? pen->depths[(y - self->grown.y) * pen->stride + x - self->grown.x] -
                              pen->lift + 0.1f
                          : distance[x];

          if (is_within (level, pen->to) &&
              !is_within (pen->from > 0 ? level : distance[x], pen->from))
            paint_pixel (self, pixels + x * self->pixel_size);
        }
    }
}

static void
take_color (Drawing *self, DtRun *run)
{
  const double *color = self->pen.color;
  const Babl *format = self->target->format;
  const Babl *given = dt_pen_get_color_format (run, self->target);
  double opaque[4] = { color[0], color[1], color[2], 1 };
  double stored[4];

  self->pixel_size = babl_format_get_bytes_per_pixel (format);
  self->to_color = babl_fish (format, given);
  self->from_color = babl_fish (given, format);
  babl_process (self->from_color, opaque, self->opaque_color, 1);

  babl_process (self->to_color, self->opaque_color, stored, 1);
  if (babl_format_is_palette (format) &&
      fabs (stored[0] - opaque[0]) + fabs (stored[1] - opaque[1]) + fabs (stored[2] - opaque[2]) >
        0.01)
    dt_notice_add_doubt (&run->notice,
                         _ ("The image's colormap does not have the outline's color, so the "
                            "nearest one was used. Add the color to the colormap."));
}

/* Returns the shape with the margin that the result adds to the layer. */
static guint8 *
pad_shape (const Drawing *self, const DtPicture *shape, GError **error)
{
  gsize length = self->target->area.width;
  guint8 *padded = dt_alloc_zeroed (self->target->area.height, length, error);

  for (int y = 0; padded && y < shape->height; y++)
    memcpy (padded + (y + self->grown.y) * length + self->grown.x,
            shape->pixels + y * shape->stride, shape->width);

  return padded;
}

gboolean
dt_pen_draw_crisp (const DtPen *pen, DtRun *run, const DtFeatureMap *coverage,
                   const DtTarget *target, GError **error)
{
  const GeglRectangle *area = &run->source->area;
  g_autofree guint8 *pixels = dt_run_copy_source (run, target->format, 0.2, error);
  g_autofree guint8 *shape = NULL;
  g_autoptr (DtMap) map = NULL;
  Drawing self = {
    target, { area->x - target->area.x, area->y - target->area.y }, pixels, area, .pen = *pen
  };
  DtOptions options;

  if (!pixels || !(shape = pad_shape (&self, &coverage->picture, error)) ||
      !dt_run_get_options (run, 0.3, &options, error))
    return FALSE;

  options.zero_at = DT_ZERO_AT_EDGE;
  options.outside = dt_settings_get_shape_outside (run->settings);
  map =
    dt_map_new (&(DtPicture) { shape, target->area.width, target->area.height, target->area.width },
                &options, DT_MAP_DISTANCE, error);
  if (!map)
    return FALSE;

  take_color (&self, run);
  if (dt_map_is_empty (map))
    self.pen.from = self.pen.to = 0;

  return dt_run_fill (run, target, map, draw_band, &self, error);
}
