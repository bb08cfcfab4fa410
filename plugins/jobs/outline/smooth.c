/* A pen draws the band between two levels of the signed distance.
 *
 * A pixel on the edge is part shape and part background, and the band takes its share of each.
 * Laying it over or under the whole pixel would leave a fringe of the other. */

#include "ink.h"

#include "core/include/dt-subpixel.h"

#include <math.h>
#include <string.h>

#define ALPHA 3

typedef struct
{
  const DtTarget *target;
  DtPoint grown; /* on each side of the layer */
  int margin;    /* of the edge's distances */
  DtPen pen;
  float from;
  float to;
  float most_outer; /* the most of a pixel that the band can take from the background */
  float most_inner; /* and from the shape */
  float faintest;   /* this much alpha would round to nothing */
  float steepness;
  gboolean goes_under; /* the band ignores the edge, and shows wherever the shape is not opaque */
  DtPenInk ink;

  const DtEdge *edge;
  const DtPicture *coverage;
  gboolean by_alpha; /* the shape is what is opaque */
  const guint8 *source;
  gsize pixel_size;
  const Babl *unpack;
  const Babl *pack;
  const Babl *to_shades; /* converts the source to the curve under which coverage was read */
  const Babl *from_shades;
} Drawing;

/* NaN or infinity would spoil a mix even if its share were 0. */
static inline float
tame (float value)
{
  return isfinite (value) ? value : dt_clip (value);
}

/* The share of a pixel that is inside a level of distance, if its center is inside by @depth. A
 * hard edge is a plain ramp of one pixel, and a soft one eases in and out. */
static inline float
cover (const Drawing *self, float depth)
{
  float ramp = dt_clip (0.5f + depth * self->steepness);

  return ramp + (ramp * ramp * (3 - 2 * ramp) - ramp) * (1 - self->steepness);
}

static inline gboolean
is_on_layer (const Drawing *self, int x, int y)
{
  return (guint) x < (guint) self->coverage->width && (guint) y < (guint) self->coverage->height;
}

static inline gsize
get_index (const Drawing *self, int x, int y)
{
  return y * self->coverage->stride + x;
}

/* Returns the most or the least covered pixel around one, for a @sign of 1 or −1. */
static gsize
find_extreme (const Drawing *self, int x, int y, int sign)
{
  const guint8 *coverage = self->coverage->pixels;
  gsize best = get_index (self, x, y);

  for (int j = y - 1; j <= y + 1; j++)
    for (int i = x - 1; i <= x + 1; i++)
      if (is_on_layer (self, i, j) &&
          sign * (coverage[get_index (self, i, j)] - coverage[best]) > 0)
        best = get_index (self, i, j);

  return best;
}

/* Finds the two colors that a partly covered pixel is mixed from. A thin line covers no pixel
 * completely, so its ink is extrapolated from how far it moves the background's color. */
static void
unmix (const Drawing *self, int x, int y, DtLight *shape, DtLight *background)
{
  gsize most = find_extreme (self, x, y, 1);
  gsize least = find_extreme (self, x, y, -1);
  int highest = self->coverage->pixels[most];
  int lowest = self->coverage->pixels[least];
  DtLight ink, paper;

  babl_process (self->unpack, self->source + most * self->pixel_size, shape, 1);
  babl_process (self->unpack, self->source + least * self->pixel_size, background, 1);
  if (highest == 255 || highest == lowest)
    return;

  babl_process (self->to_shades, self->source + most * self->pixel_size, &ink, 1);
  babl_process (self->to_shades, self->source + least * self->pixel_size, &paper, 1);
  for (int c = 0; c <= ALPHA; c++)
    ink.channels[c] =
      dt_clip (paper.channels[c] + (ink.channels[c] - paper.channels[c]) * (float) (255 - lowest) /
                                     (float) (highest - lowest));
  babl_process (self->from_shades, &ink, shape, 1);
}

/* The share of a pixel that the shape takes up. Distance alone would not tell that for a thin line,
 * whose middle is its edge. */
static inline float
get_share (const Drawing *self, int x, int y, float distance)
{
  float covered =
    is_on_layer (self, x, y) ? self->coverage->pixels[get_index (self, x, y)] / 255.0f : 0;

  return distance >= 1 ? 1 : distance <= -1.5f ? 0 : covered;
}

/* Adds @share of a pixel to a premultiplied sum. */
static inline void
add_light (DtLight *sum, const DtLight *light, float share)
{
  for (int c = 0; c < ALPHA; c++)
    sum->channels[c] += share * tame (light->channels[c]);
  sum->channels[ALPHA] += share;
}

/* Returns whether the band touches the pixel, whose place is on the layer's grid. The @level is
 * what stands in for its @distance. */
static inline gboolean
draw_pixel (const Drawing *self, int x, int y, float distance, float level, DtLight *pixel)
{
  float alpha = dt_clip (pixel->channels[ALPHA]);
  float taken = get_share (self, x, y, distance);
  /* A translucent shape takes up all of its pixels, but an inner outline is no more opaque than it.
   */
  float share = self->by_alpha ? alpha : taken;
  float whole = cover (self, level + self->to);
  float core =
    self->from == 0
      ? 0
      : cover (self, (self->pen.has_backing && self->from < 0 ? distance : level) + self->from);
  float around = self->goes_under ? (whole - core) * (1 - share) : whole - MAX (share, taken);
  float within =
    self->goes_under ? (whole - core) * share : MIN (share, self->to < 0 ? whole : 1) - core;
  DtLight color = dt_ink_get (&self->ink, -level);
  float outer = MIN (dt_clip (around), self->most_outer) * color.channels[ALPHA];
  float inner = MIN (dt_clip (within), self->most_inner) * color.channels[ALPHA];
  DtLight shape = *pixel, background = *pixel, sum = { { 0 } };

  if (outer + inner <= self->faintest)
    return FALSE;

  add_light (&sum, &color, inner + outer);
  if (self->by_alpha)
    add_light (&sum, pixel, share - inner);
  else if (self->source)
    {
      if (share > 0 && share < 1)
        unmix (self, x, y, &shape, &background);
      add_light (&sum, &shape, (share - inner) * dt_clip (shape.channels[ALPHA]));
      add_light (&sum, &background, (1 - share - outer) * dt_clip (background.channels[ALPHA]));
    }

  for (int c = 0; c < ALPHA; c++)
    pixel->channels[c] = sum.channels[c] / sum.channels[ALPHA];
  pixel->channels[ALPHA] = sum.channels[ALPHA];
  return TRUE;
}

/* Away from the edge, a run of equal pixels at one distance is drawn once. Pixels that the band
 * does not touch keep every bit. */
G_ALWAYS_INLINE static inline void
draw_span (const Drawing *self, int x, int y, int n, const float *distance, const float *levels,
           gsize size, guint8 *pixels)
{
  double stored[4 * DT_LONGEST_SPAN];
  guint8 *firsts = (guint8 *) stored;
  DtLight lights[DT_LONGEST_SPAN];
  gboolean touched[DT_LONGEST_SPAN];
  int starts[DT_LONGEST_SPAN + 1];
  int n_runs = 0;

  for (int i = 0; i < n; i++)
    if (i == 0 || distance[i] != distance[i - 1] || levels[i] != levels[i - 1] ||
        fabsf (distance[i]) < 1.5f ||
        memcmp (pixels + i * size, pixels + (i - 1) * size, size) != 0)
      {
        memcpy (firsts + n_runs * size, pixels + i * size, size);
        starts[n_runs++] = i;
      }
  starts[n_runs] = n;

  babl_process (self->unpack, firsts, lights, n_runs);
  for (int run = 0; run < n_runs; run++)
    touched[run] = draw_pixel (self, x + starts[run], y, distance[starts[run]], levels[starts[run]],
                               &lights[run]);
  babl_process (self->pack, lights, firsts, n_runs);

  for (int run = 0; run < n_runs; run++)
    for (int i = starts[run]; touched[run] && i < starts[run + 1]; i++)
      memcpy (pixels + i * size, firsts + run * size, size);
}

/* Whether a span is too far from the shape for the band to touch it. */
static gboolean
is_far (const Drawing *self, const float *levels, int n)
{
  float reach = MAX (self->to, 0) + 0.5f / self->steepness;
  int any = FALSE;

  for (int i = 0; i < n; i++)
    any |= levels[i] > -reach;

  return !any && !(self->by_alpha && self->most_inner > 0);
}

/* Draws @n columns from @left on of a band's rows. The place is on the layer's grid. */
static void
draw_columns (const Drawing *self, int left, int top, int n, int n_rows, guint8 *pixels)
{
  float distances[DT_BAND_ROWS * DT_LONGEST_SPAN], depths[DT_LONGEST_SPAN];
  const float *distance = distances;

  dt_edge_read (self->edge, self->margin + left, self->margin + top, n, n_rows, distances);
  for (int y = top; y < top + n_rows;
       y++, distance += n, pixels += self->target->area.width * self->pixel_size)
    {
      const float *levels = self->pen.depths ? depths : distance;

      for (int i = 0; self->pen.depths && i < n; i++)
        depths[i] = self->pen.depths[y * self->pen.stride + left + i] - self->pen.lift;
      if (is_far (self, levels, n))
        continue;

      /* With the size of 8-bit RGBA as a constant, the compiler inlines the copies. */
      if (self->pixel_size == 4)
        draw_span (self, left, y, n, distance, levels, 4, pixels);
      else
        draw_span (self, left, y, n, distance, levels, self->pixel_size, pixels);
    }
}

static void
draw_band (DtReader *unused, int first, int n_rows, int worker, guint8 *pixels, gpointer data)
{
  const Drawing *self = data;
  int length = self->target->area.width, top = first - self->grown.y;

  memset (pixels, 0, self->pixel_size * length * n_rows);
  for (int i = 0; self->source && i < n_rows; i++)
    if (is_on_layer (self, 0, top + i))
      memcpy (pixels + ((gsize) i * length + self->grown.x) * self->pixel_size,
              self->source + get_index (self, 0, top + i) * self->pixel_size,
              self->coverage->width * self->pixel_size);

  for (int x = 0; x < length; x += DT_LONGEST_SPAN)
    draw_columns (self, x - self->grown.x, top, MIN (DT_LONGEST_SPAN, length - x), n_rows,
                  pixels + x * self->pixel_size);
}

/* Whether much of the shape's edge lies in a slow fade, as that of a glow or a shadow does. A band
 * that ended on such an edge would leave a seam. */
static gboolean
is_feathered (const DtPicture *coverage)
{
  gssize down = 2 * (gssize) coverage->stride, votes = 0;

  for (int y = 2; y < coverage->height - 2; y += 1 + coverage->height / 256)
    for (int x = 2; x < coverage->width - 2; x++)
      {
        const guint8 *at = coverage->pixels + y * coverage->stride + x;

        if ((at[0] >= 128) != (at[1] >= 128))
          votes += at[-down - 2] && at[-down + 2] && at[down - 2] && at[down + 2] ? 3 : -1;
      }

  return votes > 0;
}

static void
take_pen (Drawing *self, const DtPen *pen, const DtRun *run)
{
  const Babl *format = self->target->format;
  const Babl *light = babl_format_with_space ("RGBA float", format);
  const Babl *shades =
    run->source->is_mask ? light : babl_format_with_space ("R'G'B'A float", format);
  double outside = MAX (pen->to, 0) - MAX (pen->from, 0), inside = pen->to - pen->from - outside;
  gboolean is_behind = pen->placement == DT_PEN_BEHIND;

  self->pen = *pen;
  self->from = (float) pen->from;
  self->to = (float) pen->to;

  /* A thin band covers the most of a pixel when it runs along the diagonal, √2 times its width. */
  self->most_outer = 1.415f * (float) (is_behind ? outside + inside : outside);
  self->most_inner = 1.415f * (float) (is_behind ? 0 : inside);
  self->goes_under = pen->from > 0 || (is_behind && pen->from < 0) ||
                     (self->by_alpha && is_feathered (self->coverage));
  self->faintest = dt_format_has_type (format, "u8")    ? 0.5f / 255
                   : dt_format_has_type (format, "u16") ? 0.5f / 65535
                                                        : 0;
  self->steepness = (float) (1 / (1 + pen->softness));
  self->pixel_size = babl_format_get_bytes_per_pixel (format);
  self->unpack = babl_fish (format, light);
  self->pack = babl_fish (light, format);
  self->to_shades = babl_fish (format, shades);
  self->from_shades = babl_fish (shades, light);
}

/* In one color, only the distances near the band's sides are needed exactly, so a wider one takes
 * no longer. */
static DtEdge *
trace_edge (const Drawing *self, const DtSettings *settings, DtControl control, GError **error)
{
  const DtPen *pen = &self->pen;
  double to = pen->depths ? 0 : fabs (pen->to);
  double from = pen->depths && !(pen->has_backing && pen->from < 0) ? 0 : fabs (pen->from);
  double nearest = from > 0 && to > 0 ? MIN (from, to) : from + to, fade = pen->softness / 2 + 1;
  DtEdgeOptions options = {
    .metric = settings->options.metric,
    .outside = dt_settings_get_shape_outside (settings),
    .margin = self->margin,
    .max_distance = MAX (MAX (from, to) + fade, 2),
    .plateau = pen->color ? MAX (nearest - fade, 0) : 0,
    .control = control,
  };

  return dt_edge_new (self->coverage, &options, error);
}

gboolean
dt_pen_draw_smooth (const DtPen *pen, DtRun *run, const DtFeatureMap *coverage,
                    const DtTarget *target, GError **error)
{
  const DtSource *source = run->source;
  gboolean is_alone = pen->placement == DT_PEN_ALONE;
  g_autoptr (DtEdge) edge = NULL;
  g_autofree guint8 *pixels = NULL;
  g_auto (DtPenInk) ink = { 0 };
  Drawing self = { target, { source->area.x - target->area.x, source->area.y - target->area.y } };

  self.margin = MAX (self.grown.x, self.grown.y);
  self.coverage = &coverage->picture;
  self.by_alpha = coverage->by_alpha && !is_alone;
  take_pen (&self, pen, run);
  if (!dt_ink_init (&ink, pen, dt_pen_get_color_format (run, target), target->format, error) ||
      (!is_alone && !(pixels = dt_run_copy_source (run, target->format, 0.15, error))) ||
      !(edge = trace_edge (&self, run->settings, dt_run_next_step (run, 0.15), error)))
    return FALSE;

  self.source = pixels;
  self.ink = ink;
  self.edge = edge;
  return dt_run_fill (run, target, NULL, draw_band, &self, error);
}
