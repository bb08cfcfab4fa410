#include "painter.h"

#include "painter-private.h"
#include "reader/unmix.h"
#include "shared-settings.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Every other band is this much darker. */
#define BAND_SHADE 0.78f

/* A pixel with no number has a color that is not in the ramp. In gray it is white, like the
 * farthest ones. */
static const DtColor no_number_color = { 128, 128, 128, 255 };

static gboolean
is_voronoi (const DtSettings *settings, DtVoronoiStyle style)
{
  return settings->output == DT_OUTPUT_VORONOI && settings->painting.style == style;
}

static gboolean
has_scale (const DtSettings *settings)
{
  return !dt_settings_make_tiles (settings) || settings->painting.style == DT_STYLE_OFFSETS;
}

static gboolean
uses_ramp (const DtSettings *settings)
{
  return !dt_settings_make_tiles (settings) && settings->painting.values == DT_VALUES_SCALED &&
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

void
dt_painter_doubt_settings (const DtSettings *settings, DtNotice *notice)
{
  if (settings->output != DT_OUTPUT_ERROR || settings->options.metric != DT_METRIC_EUCLIDEAN ||
      !dt_algorithm_get (settings->algorithm)->exact)
    return;

  dt_notice_add_doubt (notice, _ ("This method is exact, so its error is zero everywhere. Set "
                                  "{metric} to {metric=chamfer} to see an error."));
}

gboolean
dt_painter_needs_largest (const DtSettings *settings, const Babl *format)
{
  if (settings->painting.values != DT_VALUES_SCALED)
    return has_scale (settings) && dt_format_has_type (format, "half");

  return has_scale (settings) && settings->options.max_distance == 0;
}

static void
paint_numbers (const DtPainter *self, const DtSpan *span, int first, int n, guint8 *pixels)
{
  dt_store_levels (span->row.values + first, 1, n, self->format, pixels);
}

/* The core gives a finite number where there was nothing to measure to. */
static void
paint_infinity (const DtPainter *self, const DtSpan *span, int first, int n, guint8 *pixels)
{
  double limit = self->settings.options.max_distance;
  double size = limit == 0                                            ? INFINITY
                : self->settings.painting.values == DT_VALUES_SQUARED ? limit * limit
                                                                      : limit;
  float values[DT_LONGEST_SPAN];

  for (int i = 0; i < n; i++)
    values[i] = copysignf (fmaxf ((float) size, fabsf (span->row.values[first + i])),
                           span->row.values[first + i]);
  dt_store_levels (values, 1, n, self->format, pixels);
}

static void
paint_gray (const DtPainter *self, const DtSpan *span, int first, int n, guint8 *pixels)
{
  float levels[DT_LONGEST_SPAN];

  find_levels (self, span->row.values + first, n, levels);
  for (int i = 0; self->raster->values && i < n; i++)
    levels[i] = isnan (span->row.values[first + i]) ? 1 : levels[i];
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
    if (isfinite (values[i]) && (gint64) (fabsf (values[i]) / band_width) % 2 == 1)
      colors[i] = dt_color_darken (colors[i], BAND_SHADE);

  for (int i = 0; self->raster->values && i < n; i++)
    if (isnan (values[i]))
      colors[i] = no_number_color;
}

static void
paint_white (const DtPainter *self, const DtSpan *span, int first, int n, guint8 *pixels)
{
  for (int i = 0; i < n; i++)
    memcpy (pixels + i * self->pixel_size, self->white, self->pixel_size);
}

static PaintFunc
choose_function (const DtSettings *settings, const DtRaster *raster)
{
  if (dt_settings_make_tiles (settings))
    return dt_painter_get_tile_func (settings->painting.style);
  if (settings->output != DT_OUTPUT_ERROR && raster->is_empty)
    return settings->painting.values == DT_VALUES_SCALED ? paint_white : paint_infinity;
  if (settings->painting.values != DT_VALUES_SCALED)
    return paint_numbers;

  return uses_ramp (settings) ? paint_ramp : paint_gray;
}

static void
set_scale (DtPainter *self, double largest)
{
  const DtSettings *settings = &self->settings;
  gboolean is_signed = settings->output == DT_OUTPUT_DISTANCE
                         ? settings->options.zero_at != DT_ZERO_AT_FEATURES
                         : !is_voronoi (settings, DT_STYLE_BORDER_DISTANCE);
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
  gsize alpha_at = dt_format_get_color_size (self->format);
  gsize n = babl_format_has_alpha (self->format) ? dt_source_count_pixels (source) : 0;

  if (!(self->source = dt_source_copy (source, self->format, control, error)))
    return FALSE;

  dt_unmix_colors (self->raster->features, self->source, self->pixel_size);
  for (gsize i = 0; i < n; i++)
    for (gsize byte = alpha_at; byte < self->pixel_size; byte++)
      self->source[i * self->pixel_size + byte] = self->white[byte];

  return TRUE;
}

/* Returns the largest absolute label. */
static double
find_largest_label (const DtRaster *raster)
{
  const DtFeatureMap *features = raster->features;
  double largest = 0;

  if (!features->has_signed_labels)
    return raster->largest_label;

  for (gsize i = 0; i < dt_feature_map_count_pixels (features); i++)
    largest = fmax (largest, fabs ((double) (gint32) features->labels[i]));

  return largest;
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
      !dt_format_check_range (format, has_labels ? find_largest_label (raster) : largest,
                              has_labels, error))
    return NULL;
  if (is_voronoi (settings, DT_STYLE_SOURCE) &&
      !read_source (self, raster->colors ? raster->colors : source, control, error))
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

void
dt_painter_tell_scale (const DtPainter *self, DtNotice *notice)
{
  const DtSettings *settings = &self->settings;
  double minimum, maximum;

  dt_painter_get_scale (self, &minimum, &maximum);
  if (has_scale (settings) && settings->painting.values == DT_VALUES_SCALED && maximum > 0 &&
      !self->raster->is_mask && !self->raster->is_empty)
    dt_notice_add_scale (notice, settings, uses_ramp (settings), minimum, maximum);
}

gboolean
dt_painter_find_largest (const DtRaster *raster, const DtSettings *settings,
                         const DtControl *control, double *largest, GError **error)
{
  if (dt_settings_make_tiles (settings))
    return dt_raster_find_longest_offset (raster, settings, control, largest, error);

  return dt_raster_find_largest (raster, control, largest, error);
}

int
dt_painter_row_above (const DtPainter *self, int y, int step)
{
  if (!is_voronoi (&self->settings, DT_STYLE_LINES))
    return -1;

  if (y % self->height >= step)
    return y - step;

  return dt_wraps_y (self->settings.options.outside) ? self->height - 1 : -1;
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
