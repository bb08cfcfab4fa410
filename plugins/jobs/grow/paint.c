/* Each pixel takes the color of the nearest pixel that is purely shape, or purely background, or a
 * mix of the two on the new edge. The pixels on the old edge are mixed, so they give no color. */

#include "paint.h"

#include <string.h>

typedef struct
{
  const DtOffset *offset;
  const DtPicture *before;
  gboolean by_alpha;
  int snap; /* coverage this near to all or nothing counts as that */
  const DtTarget *target;
  DtPoint grown; /* on each side of the layer */
  guint8 *source;
  gsize pixel_size;
  gsize color_size; /* all but alpha */
  const Babl *unpack;
  const Babl *pack;

  /* The pixels that give their color to each side, over the target's area, and the maps of the
   * nearest of them. A transparent background has no map. */
  guint8 *pure_shape;
  guint8 *pure_background;
  DtMap *shape;
  DtMap *background;
  DtReader *readers[DT_MAX_WORKERS]; /* of the background's map */
} Painting;

static void
clear_painting (Painting *self)
{
  for (int i = 0; i < DT_MAX_WORKERS; i++)
    dt_reader_free (self->readers[i]);
  dt_map_free (self->shape);
  dt_map_free (self->background);
  g_free (self->pure_shape);
  g_free (self->pure_background);
  g_free (self->source);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Painting, clear_painting)

/* A stroke too thin to cover a pixel is more transparent than its ink. */
static void
restore_opacity (const Painting *self, guint8 *pixel, int coverage)
{
  float color[4];

  babl_process (self->unpack, pixel, color, 1);
  color[3] = dt_clip (color[3] * 255 / (float) coverage);
  babl_process (self->pack, color, pixel, 1);
}

/* A pixel is purely shape if it and all its neighbors are at least half covered. So is one that is
 * half covered and has no neighbor with more coverage, as in the middle of a thin line. The same
 * goes for the background the other way round. */
static void
find_pure_row (int y, int worker, gpointer data)
{
  const Painting *self = data;
  const DtPicture *before = self->before;
  const guint8 *row = before->pixels + y * before->stride;
  const guint8 *above = y > 0 ? row - before->stride : row;
  const guint8 *below = y + 1 < before->height ? row + before->stride : row;
  gsize start = (gsize) (y + self->grown.y) * self->target->area.width + self->grown.x;

  for (int x = 0; x < before->width; x++)
    {
      int own = row[x], least = own, most = own;

      for (int i = MAX (x - 1, 0); own % 255 != 0 && i <= MIN (x + 1, before->width - 1); i++)
        {
          least = MIN (least, MIN (MIN (above[i], row[i]), below[i]));
          most = MAX (most, MAX (MAX (above[i], row[i]), below[i]));
        }

      self->pure_shape[start + x] = own >= 128 && (least >= 128 || own == most);
      self->pure_background[start + x] = own < 128 && (most < 128 || own == least);
      if (own >= 128 && own == most && least < 128 && self->by_alpha)
        restore_opacity (self, self->source + ((gsize) y * before->width + x) * self->pixel_size,
                         own);
    }
}

static DtMap *
map_nearest (const guint8 *pure, const GeglRectangle *area, DtRun *run, GError **error)
{
  DtOptions options = dt_options_default ();

  options.control = dt_run_next_step (run, 0.2);
  if (run->settings->options.outside != DT_OUTSIDE_FEATURE)
    options.outside = run->settings->options.outside;

  return dt_map_new (&(DtPicture) { pure, area->width, area->height, area->width }, &options,
                     DT_MAP_NEAREST, error);
}

static const guint8 transparent[4 * sizeof (double)];

/* @at is in the target's area, or in a copy of it if the layer wraps. */
static inline const guint8 *
find_color (const Painting *self, DtPoint at)
{
  const GeglRectangle *area = &self->target->area;

  if (at.x == DT_NOWHERE)
    return transparent;
  if ((guint) at.x >= (guint) area->width || (guint) at.y >= (guint) area->height)
    at = (DtPoint) { (at.x + area->width) % area->width, (at.y + area->height) % area->height };

  return self->source +
         ((gsize) (at.y - self->grown.y) * self->before->width + at.x - self->grown.x) *
           self->pixel_size;
}

/* A pixel that was clear, and stays so, keeps its color. */
static inline const guint8 *
find_hidden_color (const Painting *self, int x, int y, gsize size)
{
  const guint8 *own;

  if ((guint) (x - self->grown.x) >= (guint) self->before->width ||
      (guint) (y - self->grown.y) >= (guint) self->before->height)
    return transparent;

  own = find_color (self, (DtPoint) { x, y });
  for (gsize i = self->color_size; i < size; i++)
    if (own[i] != 0)
      return transparent;

  return own;
}

static void
mix (const Painting *self, const guint8 *background, const guint8 *shape, int coverage,
     guint8 *pixel)
{
  float from[4], to[4];
  float share = (float) coverage / 255;

  babl_process (self->unpack, background, from, 1);
  babl_process (self->unpack, shape, to, 1);
  from[3] += (to[3] - from[3]) * share;
  for (int c = 0; c < 3 && from[3] > 0; c++)
    from[c] += (to[c] - from[c]) * share * to[3] / from[3];
  babl_process (self->pack, from, pixel, 1);
}

static void
paint_row (const Painting *self, const DtPoint *shape, int y, int worker, guint8 *pixel)
{
  gsize size = self->pixel_size;
  const guint8 *coverage =
    self->offset->coverage + dt_offset_get_index (self->offset, -self->grown.x, y - self->grown.y);
  const DtPoint *background =
    self->background && (guint) (y - self->grown.y) < (guint) self->before->height
      ? dt_reader_read (self->readers[worker], y)->nearest
      : NULL;

  for (int x = 0; x < self->target->area.width; x++, pixel += size)
    {
      gboolean has_background =
        background && (guint) (x - self->grown.x) < (guint) self->before->width;
      const guint8 *behind =
        find_color (self, has_background ? background[x] : (DtPoint) { DT_NOWHERE });

      if (coverage[x] <= self->snap)
        memcpy (pixel, has_background ? behind : find_hidden_color (self, x, y, size), size);
      else if (coverage[x] >= 255 - self->snap)
        memcpy (pixel, find_color (self, shape[x]), size);
      else
        mix (self, behind, find_color (self, shape[x]), coverage[x], pixel);
    }
}

static void
paint_band (DtReader *reader, int first, int n_rows, int worker, guint8 *pixels, gpointer data)
{
  const Painting *self = data;

  for (int i = 0; i < n_rows; i++)
    paint_row (self, dt_reader_read (reader, first + i)->nearest, first + i, worker,
               pixels + i * self->pixel_size * self->target->area.width);
}

gboolean
dt_offset_paint (const DtOffset *offset, const DtFeatureMap *before, DtRun *run,
                 const DtTarget *target, GError **error)
{
  const DtSource *source = run->source;
  gsize n_pixels = dt_area_count_pixels (&target->area);
  const Babl *shades = dt_format_get_shades (target->format, source->is_mask);
  DtControl control;
  g_auto (Painting) self = {
    .offset = offset,
    .before = &before->picture,
    .by_alpha = before->by_alpha,
    .snap = before->has_numbers ? 127 : 0, /* a mix of two labels would be a third */
    .target = target,
    .grown = { source->area.x - target->area.x, source->area.y - target->area.y },
    .pixel_size = babl_format_get_bytes_per_pixel (target->format),
    .color_size = dt_format_get_color_size (target->format),
    .unpack = babl_fish (target->format, shades),
    .pack = babl_fish (shades, target->format),
  };

  if (!(self.source = dt_run_copy_source (run, target->format, 0.2, error)) ||
      !(self.pure_shape = dt_alloc_zeroed (n_pixels, 1, error)) ||
      !(self.pure_background = dt_alloc_zeroed (n_pixels, 1, error)))
    return FALSE;

  control = dt_run_next_step (run, 0.1);
  if (!dt_parallel_rows (&control, self.before->width, self.before->height, find_pure_row, &self,
                         error) ||
      !(self.shape = map_nearest (self.pure_shape, &target->area, run, error)) ||
      (!before->by_alpha &&
       !(self.background = map_nearest (self.pure_background, &target->area, run, error))))
    return FALSE;

  for (int i = 0; self.background && i < dt_target_count_workers (target, &control); i++)
    if (!(self.readers[i] = dt_reader_new (self.background, error)))
      return FALSE;

  return dt_run_fill (run, target, self.shape, paint_band, &self, error);
}
