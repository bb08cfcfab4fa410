#include "ground.h"

#include "core/segment/plane.h"
#include "plugins/common/reader/layer-samples.h"

/* For lines, the picture is blurred by a σ of at least LINE_BLUR. A line's half width is at most
 * LINE_REACH times that σ. */
#define LINE_BLUR 1.0
#define LINE_REACH 12

/* Reads the lightness from 0 to 1, or the stored numbers. Pixels that have no value are NaN. */
static gboolean
read_plane (DtRun *run, gboolean as_stored, DtPlane *plane, GError **error)
{
  const DtSource *source = run->source;
  const char *no_data = run->settings->reading.no_data;
  DtControl control = dt_run_next_step (run, 0.05);
  g_auto (DtValueSet) missing = { 0 };
  DtLayerSamples layer;

  if (no_data && *no_data && !dt_value_set_init (&missing, source, no_data, error))
    return FALSE;

  dt_layer_samples_init (&layer, source,
                         !as_stored                                ? DT_CHANNEL_LIGHTNESS
                         : babl_format_is_palette (source->format) ? DT_CHANNEL_INDICES
                                                                   : DT_CHANNEL_COLORS,
                         &missing);
  layer.clear_alpha = 0.5f;
  layer.samples.is_index |= layer.layout.is_inverted;
  return dt_plane_init (plane, &layer.samples, &control, error);
}

/* The @contrast is negative on a line, and its unit is the picture's mean contrast. The cost keeps
 * falling toward a line's middle, but never rises so high that a gap in the line blocks the path.
 */
static inline float
weigh_contrast (float contrast)
{
  return contrast < 0 ? 1 / ((1 - contrast) * (1 - contrast)) : 3 - 2 / (1 + contrast);
}

/* Gives each pixel the largest of its own value and those @step pixels to either side. */
static void
widen (const float *values, int width, int height, DtPoint step, float *widened)
{
  for (int y = 0; y < height; y++)
    {
      const float *row = values + (gsize) y * width;
      const float *above = values + (gsize) MAX (y - step.y, 0) * width;
      const float *below = values + (gsize) MIN (y + step.y, height - 1) * width;

      for (int x = 0; x < width; x++)
        *widened++ =
          MAX (row[x], MAX (above[MAX (x - step.x, 0)], below[MIN (x + step.x, width - 1)]));
    }
}

/* Gives each pixel the negative of the largest value in the square of this @radius around it. Done
 * twice, this is the closing: it fills the valleys that are narrower than the square. */
static void
dilate_and_negate (float *values, float *spare, int width, int height, int radius)
{
  for (int reach = 0, step; reach < radius; reach += step)
    {
      step = MIN (2 * reach + 1, radius - reach);
      widen (values, width, height, (DtPoint) { step, 0 }, spare);
      widen (spare, width, height, (DtPoint) { 0, step }, values);
    }

  for (gsize i = 0; i < (gsize) width * height; i++)
    values[i] = -values[i];
}

/* A line is as deep as the closing raises it, which is known as the top-hat transform. The edge of
 * a wide dark area is not raised, although it is darker than the mean of its surroundings. */
static gboolean
weigh_lines (DtRun *run, float *values, float sign, int radius, GError **error)
{
  const GeglRectangle *area = &run->source->area;
  gsize n = dt_area_count_pixels (area), n_valid = 0;
  DtControl control = dt_run_next_step (run, 0.15);
  g_autofree float *closed = dt_alloc (n, 2 * sizeof *closed, error);
  double mean = 0, spread = 0;

  if (!closed)
    return FALSE;

  for (gsize i = 0; i < n; i++)
    closed[i] = isnan (values[i] *= sign) ? -INFINITY : values[i];
  for (int turn = 1; turn <= 2; turn++)
    {
      dilate_and_negate (closed, closed + n, area->width, area->height, radius);
      if (!dt_control_report (&control, turn / 2.0, error))
        return FALSE;
    }

  for (gsize i = 0; i < n; i++)
    if (!isnan (values[i] -= closed[i]))
      {
        mean += values[i];
        n_valid++;
      }

  mean /= (double) MAX (n_valid, 1);
  for (gsize i = 0; i < n; i++)
    spread += isnan (values[i]) ? 0 : fabs (values[i] - mean) / (double) n_valid;
  for (gsize i = 0; i < n; i++)
    values[i] = weigh_contrast ((float) ((values[i] - mean) / (spread > 0 ? spread : 1)));

  return TRUE;
}

static gboolean
read_costs (DtRun *run, DtPlane *plane, guint8 *scratch, GError **error)
{
  const DtGeodesicSettings *own = (const DtGeodesicSettings *) run->settings;
  const DtReading *reading = &run->settings->reading;
  gboolean has_lines = dt_geodesic_follows_lines (own);
  double sigma = MAX (reading->smoothing, has_lines ? LINE_BLUR : 0);
  DtControl control;

  if (!read_plane (run, own->terrain == DT_TERRAIN_VALUES, plane, error))
    return FALSE;

  /* A negative number is a wall, which a blur must not wear away. */
  for (gsize i = 0, n = dt_samples_count (&plane->samples); i < n; i++)
    if (!isfinite (plane->values[i]) || (plane->values[i] < 0 && own->terrain == DT_TERRAIN_VALUES))
      {
        plane->values[i] = NAN;
        plane->has_missing = TRUE;
      }

  control = dt_run_next_step (run, 0.05);
  if (sigma > 0 && !dt_plane_blur (plane, sigma, scratch, &control, error))
    return FALSE;
  if (has_lines)
    return weigh_lines (run, plane->values,
                        (own->terrain == DT_TERRAIN_DARK_LINE) != reading->invert ? 1 : -1,
                        (int) (LINE_REACH * sigma), error);

  for (gsize i = 0, n = dt_samples_count (&plane->samples);
       own->terrain == DT_TERRAIN_GRAY && i < n; i++)
    {
      float light = CLAMP (plane->values[i], 0, 1);

      plane->values[i] =
        (float) (1 + (own->black_cost - 1) * (reading->invert ? light : 1 - light));
    }

  return TRUE;
}

DtFeatureMap *
dt_geodesic_read_ground (DtRun *run, float **costs, GError **error)
{
  const GeglRectangle *area = &run->source->area;
  gsize n = dt_area_count_pixels (area);
  g_autoptr (DtFeatureMap) map = NULL;
  g_auto (DtPlane) plane = { 0 };
  guint8 *walls;

  if (((const DtGeodesicSettings *) run->settings)->terrain == DT_TERRAIN_WALLS)
    return dt_run_read_features (run, run->source, 0.15, error);

  walls = dt_alloc (n, 1, error);
  map = g_atomic_rc_box_new (DtFeatureMap);
  *map =
    (DtFeatureMap) { { walls, area->width, area->height, area->width }, 1, 1, DT_FEATURES_VALUES };
  if (!walls || !read_costs (run, &plane, walls, error))
    return NULL;

  for (gsize i = 0; i < n; i++)
    if ((walls[i] = !isfinite (plane.values[i])))
      plane.values[i] = INFINITY;

  *costs = g_steal_pointer (&plane.values);
  return g_steal_pointer (&map);
}
