#include "painter.h"

#include "palette.h"

#include <math.h>
#include <string.h>

#define RAMP_SIZE 1025

/* Every other band is this much darker. */
#define BAND_SHADE 0.78f

/* Paints @n pixels, at most DT_LONGEST_SPAN, from the span's pixel @first. */
typedef void (*PaintFunc) (const DtPainter *self, const DtSpan *span, int first, int n,
                           guint8 *pixels);

struct DtPainter
{
  PaintFunc paint;
  DtSettings settings; /* only the shared part */
  const DtRaster *raster;
  const Babl *format;
  gsize pixel_size;
  int width;
  int height;

  /* A value's level is zero + value × gain. */
  float zero;
  float gain;
  gboolean is_absolute; /* the sign is dropped first */
  double range;

  DtColor ramp[RAMP_SIZE];
  guint8 *source; /* the layer's pixels, made opaque */
  guint8 white[4 * sizeof (double)];
};

static gboolean
is_voronoi (const DtSettings *settings, DtVoronoiStyle style)
{
  return settings->output == DT_OUTPUT_VORONOI && settings->painting.style == style;
}

static gboolean
has_scale (const DtSettings *settings)
{
  return settings->output != DT_OUTPUT_VORONOI || settings->painting.style == DT_STYLE_OFFSETS;
}

static gboolean
uses_ramp (const DtSettings *settings)
{
  return settings->output != DT_OUTPUT_VORONOI && settings->painting.values == DT_VALUES_SCALED &&
         settings->painting.palette != DT_PALETTE_GRAY;
}

void
dt_painter_plan (const DtSettings *settings, DtPlan *plan)
{
  if (uses_ramp (settings) || is_voronoi (settings, DT_STYLE_COLORS))
    plan->content = DT_CONTENT_COLORS;
  else if (is_voronoi (settings, DT_STYLE_SOURCE))
    plan->content = DT_CONTENT_PIXELS;
  else if (is_voronoi (settings, DT_STYLE_LABELS) ||
           (has_scale (settings) && settings->painting.values != DT_VALUES_SCALED))
    plan->content = DT_CONTENT_NUMBERS;
  else
    plan->content = DT_CONTENT_LEVELS;

  plan->has_labels = is_voronoi (settings, DT_STYLE_LABELS);
  plan->needs_rgb = is_voronoi (settings, DT_STYLE_OFFSETS);
  plan->has_color = plan->needs_rgb || plan->content == DT_CONTENT_COLORS;
}

gboolean
dt_painter_needs_largest (const DtSettings *settings, const Babl *format)
{
  if (settings->painting.values != DT_VALUES_SCALED)
    return has_scale (settings) && dt_format_has_type (format, "half");

  return has_scale (settings) && settings->options.max_distance == 0;
}

static void
find_levels (const DtPainter *self, const float *restrict values, int n, float *restrict levels)
{
  float zero = self->zero;
  float gain = self->gain;
  gboolean is_absolute = self->is_absolute;

  for (int i = 0; i < n; i++)
    levels[i] = dt_clip (zero + (is_absolute ? fabsf (values[i]) : values[i]) * gain);
}

static void
paint_numbers (const DtPainter *self, const DtSpan *span, int first, int n, guint8 *pixels)
{
  dt_store_levels (span->row.values + first, 1, n, self->format, pixels);
}

static void
paint_gray (const DtPainter *self, const DtSpan *span, int first, int n, guint8 *pixels)
{
  float levels[DT_LONGEST_SPAN];

  find_levels (self, span->row.values + first, n, levels);
  dt_store_levels (levels, 1, n, self->format, pixels);
}

static void
paint_ramp (const DtPainter *self, const DtSpan *span, int first, int n, guint8 *pixels)
{
  const float *values = span->row.values + first;
  DtColor *colors = (DtColor *) pixels;
  double band_width = self->settings.painting.band_width;
  float levels[DT_LONGEST_SPAN];

  find_levels (self, values, n, levels);
  for (int i = 0; i < n; i++)
    colors[i] = self->ramp[(int) (levels[i] * (RAMP_SIZE - 1) + 0.5f)];

  for (int i = 0; self->settings.painting.palette == DT_PALETTE_BANDS && i < n; i++)
    if ((gint64) (fabsf (values[i]) / band_width) % 2 == 1)
      colors[i] = (DtColor) { colors[i].red * BAND_SHADE, colors[i].green * BAND_SHADE,
                              colors[i].blue * BAND_SHADE, 255 };
}

static void
paint_white (const DtPainter *self, const DtSpan *span, int first, int n, guint8 *pixels)
{
  for (int i = 0; i < n; i++)
    memcpy (pixels + i * self->pixel_size, self->white, self->pixel_size);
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
    }
}

/* A pixel that belongs to no site keeps its own color. */
static void
paint_source (const DtPainter *self, const DtSpan *span, int first, int n, guint8 *pixels)
{
  for (int i = first; i < first + n; i++, pixels += self->pixel_size)
    {
      DtPoint from = { span->x + i * span->step, span->y };
      gsize index;

      if (span->row.labels[i])
        from = span->row.nearest[i];
      if ((guint) from.x >= (guint) self->width || (guint) from.y >= (guint) self->height)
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

  for (int i = 0; i < n; i++)
    numbers[i] = (float) span->row.labels[first + i];
  dt_store_levels (numbers, 1, n, self->format, pixels);
}

/* A line runs along the left and top of each tile. Marked ties are drawn as a line themselves, so
 * no second line is drawn beside them. */
static void
paint_lines (const DtPainter *self, const DtSpan *span, int first, int n, guint8 *pixels)
{
  const guint32 *labels = span->row.labels;
  gboolean joined = dt_settings_wrap (&self->settings, DT_OUTSIDE_WRAP_X) && span->n == self->width;
  float levels[DT_LONGEST_SPAN];

  for (int i = first; i < first + n; i++)
    {
      guint32 left = labels[i > 0 ? i - 1 : joined ? span->n - 1 : 0];
      guint32 above = span->labels_above ? span->labels_above[i] : labels[i];

      levels[i - first] = is_tied (span, i) || (left != labels[i] && (left || !span->row.tied)) ||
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
      DtPoint to = span->row.nearest[first + i];
      double dx = to.x == DT_NOWHERE ? 0 : to.x - (span->x + (first + i) * span->step);
      double dy = to.x == DT_NOWHERE ? 0 : to.y - span->y;
      float offset[2] = { (float) (dx * options->spacing_x), (float) (dy * options->spacing_y) };

      if (scaled)
        find_levels (self, offset, 2, levels[i]);
      else
        memcpy (levels[i], offset, sizeof offset);
      if (scaled && is_tied (span, first + i))
        levels[i][0] = levels[i][1] = levels[i][2] = 1;
    }
  dt_store_levels (levels[0], 3, n, self->format, pixels);
}

static PaintFunc
choose_function (const DtSettings *settings, const DtRaster *raster)
{
  static const PaintFunc styles[] = {
    [DT_STYLE_COLORS] = paint_tiles,    [DT_STYLE_SOURCE] = paint_source,
    [DT_STYLE_LABELS] = paint_labels,   [DT_STYLE_LINES] = paint_lines,
    [DT_STYLE_OFFSETS] = paint_offsets,
  };

  if (settings->output == DT_OUTPUT_VORONOI)
    return styles[settings->painting.style];
  if (settings->painting.values != DT_VALUES_SCALED)
    return paint_numbers;
  if (settings->output == DT_OUTPUT_DISTANCE && raster->is_empty)
    return paint_white;

  return uses_ramp (settings) ? paint_ramp : paint_gray;
}

static void
set_scale (DtPainter *self, double largest)
{
  const DtSettings *settings = &self->settings;
  gboolean is_signed =
    settings->output != DT_OUTPUT_DISTANCE || settings->options.zero_at != DT_ZERO_AT_FEATURES;
  double span;

  self->is_absolute =
    settings->output == DT_OUTPUT_ERROR && settings->painting.palette == DT_PALETTE_GRAY;
  self->zero = is_signed && !self->is_absolute ? 0.5f : 0;
  self->range = settings->options.max_distance > 0 ? settings->options.max_distance : largest;

  /* Rounding the gain up lets the largest value reach the end of the scale. */
  span = self->range / (1 - self->zero);
  self->gain = span > FLT_MIN ? (float) (1 / span) : 0;
  if (self->gain > 0 && self->gain * (float) span < 1)
    self->gain = nextafterf (self->gain, INFINITY);

  for (int i = 0; uses_ramp (settings) && i < RAMP_SIZE; i++)
    self->ramp[i] = dt_ramp_color (i / (RAMP_SIZE - 1.0), is_signed);
}

static gboolean
read_source (DtPainter *self, const DtSource *source, const DtControl *control, GError **error)
{
  gsize alpha_size = self->pixel_size / babl_format_get_n_components (self->format);
  gsize alpha_at = self->pixel_size - alpha_size;
  gsize n = babl_format_has_alpha (self->format) ? (gsize) self->width * self->height : 0;

  if (!(self->source = dt_source_copy (source, self->format, control, error)))
    return FALSE;

  for (gsize i = 0; i < n; i++)
    for (gsize byte = alpha_at; byte < self->pixel_size; byte++)
      self->source[i * self->pixel_size + byte] = self->white[byte];

  return TRUE;
}

DtPainter *
dt_painter_new (const DtSource *source, const DtSettings *settings, const DtRaster *raster,
                double largest, const Babl *format, const DtControl *control, GError **error)
{
  g_autoptr (DtPainter) self = g_new0 (DtPainter, 1);
  gboolean has_labels = is_voronoi (settings, DT_STYLE_LABELS);

  self->paint = choose_function (settings, raster);
  self->settings = *settings;
  self->raster = raster;
  self->format = format;
  self->pixel_size = babl_format_get_bytes_per_pixel (format);
  self->width = source->area.width;
  self->height = source->area.height;
  dt_store_levels (&(float) { 1 }, 1, 1, format, self->white);
  set_scale (self, largest);

  if ((has_labels || settings->painting.values != DT_VALUES_SCALED) &&
      !dt_format_check_range (format, has_labels ? raster->n_sites : largest, has_labels, error))
    return NULL;
  if (self->paint == paint_source && !read_source (self, source, control, error))
    return NULL;

  return g_steal_pointer (&self);
}

void
dt_painter_free (DtPainter *self)
{
  if (self)
    g_free (self->source);
  g_free (self);
}

void
dt_painter_get_scale (const DtPainter *self, double *minimum, double *maximum)
{
  *minimum = self->zero > 0 ? -self->range : 0;
  *maximum = self->range;
}

gboolean
dt_painter_find_largest (const DtRaster *raster, const DtSettings *settings,
                         const DtControl *control, double *largest, GError **error)
{
  if (settings->output == DT_OUTPUT_VORONOI)
    return dt_raster_find_longest_offset (raster, &settings->options, control, largest, error);

  return dt_raster_find_largest (raster, control, largest, error);
}

int
dt_painter_row_above (const DtPainter *self, int y, int step)
{
  if (self->paint != paint_lines)
    return -1;

  if (y % self->height >= step)
    return y - step;

  return dt_settings_wrap (&self->settings, DT_OUTSIDE_WRAP_Y) ? self->height - 1 : -1;
}

void
dt_painter_paint (const DtPainter *self, const DtSpan *span, guint8 *pixels)
{
  for (int first = 0; first < span->n; first += DT_LONGEST_SPAN)
    self->paint (self, span, first, MIN (DT_LONGEST_SPAN, span->n - first),
                 pixels + first * self->pixel_size);
}

typedef struct
{
  const DtPainter *painter;
  int first_row;         /* of the slice */
  guint32 *labels_above; /* a row for each worker */
} Filling;

static void
fill_band (DtReader *reader, int first, int n_rows, int worker, guint8 *pixels, gpointer data)
{
  const Filling *filling = data;
  const DtPainter *self = filling->painter;
  guint32 *above = filling->labels_above + (gsize) worker * self->width;
  DtSpan span = { .step = 1, .n = self->width };

  for (int i = 0; i < n_rows; i++, pixels += self->width * self->pixel_size)
    {
      int y_above = dt_painter_row_above (self, span.y = filling->first_row + first + i, 1);

      /* A reader keeps only its last row, so the labels above are copied before it moves on. */
      if (y_above >= 0)
        span.labels_above =
          memcpy (above, (i > 0 ? span.row : dt_raster_read (self->raster, reader, y_above)).labels,
                  self->width * sizeof *above);
      span.row = dt_raster_read (self->raster, reader, span.y);
      dt_painter_paint (self, &span, pixels);
    }
}

gboolean
dt_painter_fill (const DtPainter *self, int z, const DtTarget *target, const DtControl *control,
                 GError **error)
{
  g_autofree guint32 *labels_above =
    dt_alloc (dt_target_count_workers (target, control), self->width * sizeof (guint32), error);

  return labels_above &&
         dt_target_fill (target, self->raster->map, control, fill_band,
                         &(Filling) { self, z * self->height, labels_above }, error);
}
