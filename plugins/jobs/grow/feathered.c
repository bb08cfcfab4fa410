#include "feathered.h"

#include "core/contour/soft-offset.h"

#include <string.h>

typedef struct
{
  const float *levels;
  const GeglRectangle *layer;
  const DtTarget *target;
  const Babl *pack;
} Drawing;

static void
draw_band (DtReader *unused, int first, int n_rows, int worker, guint8 *pixels, gpointer data)
{
  const Drawing *self = data;
  const GeglRectangle *layer = self->layer, *area = &self->target->area;
  gsize pixel_size = babl_format_get_bytes_per_pixel (self->target->format);
  int top = first + area->y - layer->y;

  memset (pixels, 0, pixel_size * area->width * n_rows);
  for (int y = MAX (top, 0); y < MIN (top + n_rows, layer->height); y++)
    babl_process (self->pack, self->levels + (gsize) y * layer->width,
                  pixels + ((gsize) (y - top) * area->width + layer->x - area->x) * pixel_size,
                  layer->width);
}

static gboolean
is_light (const DtFeatureMap *shape, const float *levels)
{
  gssize votes = 0;

  for (gsize i = 0; i < dt_feature_map_count_pixels (shape); i++)
    votes += (shape->picture.pixels[i] >= 128) == (levels[i] >= 0.5f) ? 1 : -1;

  return votes > 0;
}

gboolean
dt_feathered_mask_draw (DtRun *run, const DtFeatureMap *shape, DtOffsetOptions options,
                        const DtTarget *target, gboolean *is_drawn, GError **error)
{
  const DtSource *source = run->source;
  const Babl *format = dt_format_like (source->format, TRUE, FALSE, "float");
  int width = source->area.width, height = source->area.height;
  g_autofree float *levels = NULL;

  *is_drawn = FALSE;
  if (!dt_format_is_gray (source->format) || babl_format_has_alpha (source->format) ||
      shape->has_numbers || options.fill_holes ||
      run->settings->destination == DT_DESTINATION_SELECTION ||
      dt_reading_uses_selection (&run->settings->reading))
    return TRUE;

  if (!(levels = (float *) dt_run_copy_source (run, format, 0.02, error)))
    return FALSE;
  if (!(*is_drawn = dt_levels_are_feathered (levels, width, height)))
    return TRUE;

  options.control = dt_run_next_step (run, 0.9);
  return dt_offset_levels (levels, width, height, is_light (shape, levels), &options, error) &&
         dt_run_fill (
           run, target, NULL, draw_band,
           &(Drawing) { levels, &source->area, target, babl_fish (format, target->format) }, error);
}
