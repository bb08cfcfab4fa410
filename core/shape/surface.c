/* The surface is a profile of the sub-pixel distance. Its steepness comes from the profile's own
 * formula, and its direction is the one from the edge, which is the gradient of that distance.
 * Only a pillow has heights of its own. */

#include "surface.h"

#include "pillow.h"

#include "core/contour/soften.h"
#include "core/include/dt-subpixel.h"
#include "core/region/peaks.h"

#define MARGIN (DT_SLOPE_REACH + 1)

/* Two directions that are farther apart than this, about 44°, lie on two sides of a ridge. */
#define RIDGE 0.75f

/* A pixel whose center is farther outside than this has no part of the shape. */
#define FRINGE 1.5f

static inline const float *
get_squares (const DtSurface *self, int x, int y)
{
  return self->squares + (gsize) (y + 1) * (self->size.x + 2) + (x + 1);
}

static float
find_largest (const DtSurface *self)
{
  float deepest[DT_LONGEST_SPAN] = { 0 };

  for (int y = 0; y < self->size.y; y++)
    for (int x = 0; x < self->size.x; x += DT_LONGEST_SPAN)
      {
        const float *values =
          self->squares ? get_squares (self, x, y) : dt_surface_get_distances (self, x, y);

        for (int i = 0; i < MIN (DT_LONGEST_SPAN, self->size.x - x); i++)
          deepest[i] = MAX (deepest[i], values[i]);
      }

  for (int i = 1; i < DT_LONGEST_SPAN; i++)
    deepest[0] = MAX (deepest[0], deepest[i]);

  return self->squares ? sqrtf (deepest[0]) : deepest[0];
}

/* A pixel on the fringe gets the width of the object beside it. */
static void
spread_widths (int y, int worker, gpointer data)
{
  const DtSurface *self = data;
  const float *distance = dt_surface_get_distances (self, 0, y);
  float *widths = self->widths + (gsize) y * self->size.x;

  for (int x = 0; x < self->size.x; x++)
    for (int k = 0; distance[x] <= 0 && distance[x] > -FRINGE && k < 9; k++)
      {
        int i = CLAMP (x + k % 3 - 1, 0, self->size.x - 1);
        int j = CLAMP (y + k / 3 - 1, 0, self->size.y - 1);

        if (*dt_surface_get_distances (self, i, j) > 0)
          widths[x] = MAX (widths[x], self->widths[(gsize) j * self->size.x + i]);
      }
}

gboolean
dt_surface_init (DtSurface *self, const DtPicture *coverage, const DtSurfaceOptions *options,
                 const DtControl *control, GError **error)
{
  gboolean is_pillow = options->profile == DT_PROFILE_PILLOW;
  double width = is_pillow ? 0 : options->width;
  double sigma = is_pillow ? 0 : MIN (options->smoothness, MIN (coverage->width, coverage->height));
  int margin = MARGIN + dt_soften_get_margin (sigma), n_rows = coverage->height + 2 * margin;
  DtControl shaping = dt_control_part (control, is_pillow ? 0.1 : 0.7, 0.9);
  DtControl end = dt_control_part (control, 0.9, 0.9);
  DtEdgeOptions tracing = {
    .outside = options->outside,
    .margin = margin,
    .max_distance = width > 0 ? width + MARGIN + margin : 0,
    .control = dt_control_part (control, 0, is_pillow ? 0.1 : 0.7),
  };

  *self = (DtSurface) {
    *options, { coverage->width, coverage->height }, margin, coverage->width + 2 * margin
  };
  if (!(self->distance = dt_alloc (n_rows, self->stride * sizeof (float), error)) ||
      !dt_subpixel_distance (coverage, &tracing, self->distance, error) ||
      !dt_soften_distance (self->distance, (int) self->stride, n_rows, sigma, &shaping, error))
    return FALSE;

  if (is_pillow && !(self->squares = dt_pillow_inflate (
                       dt_surface_get_distances (self, 0, 0), (gssize) self->stride, self->size.x,
                       self->size.y, options->outside, options->width, &shaping, error)))
    return FALSE;

  if (!is_pillow && options->per_object && width == 0 &&
      !((self->widths = dt_find_peaks (dt_surface_get_distances (self, 0, 0), self->stride,
                                       &(DtLabelPicture) { NULL, self->size.x, self->size.y },
                                       options->connectivity, options->outside, &end, error)) &&
        dt_parallel_rows (&end, self->size.x, self->size.y, spread_widths, self, error)))
    return FALSE;

  self->width = width > 0 ? (float) width : find_largest (self);
  self->width = MAX (self->width, 0.01f);
  self->height = options->height > 0 ? (float) options->height : self->width;
  return TRUE;
}

void
dt_surface_clear (DtSurface *self)
{
  g_clear_pointer (&self->distance, g_free);
  g_clear_pointer (&self->widths, g_free);
  g_clear_pointer (&self->squares, g_free);
}

/* Turns the distances of @n pixels from (@x, @y) into heights from 0 to 1. */
static void
apply_profile (const DtSurface *self, int x, int y, int n, float *restrict values)
{
  const float *widths = self->widths ? self->widths + (gsize) y * self->size.x + x : NULL;
  DtProfile profile = self->options.profile;

  for (int i = 0; i < n; i++)
    values[i] = dt_clip (values[i] / (widths ? MAX (widths[i], 0.01f) : self->width));

  if (profile == DT_PROFILE_ROUND)
    for (int i = 0; i < n; i++)
      values[i] = sqrtf (values[i] * (2 - values[i]));
  else if (profile == DT_PROFILE_SMOOTH)
    for (int i = 0; i < n; i++)
      values[i] *= values[i] * (3 - 2 * values[i]);
  else if (profile == DT_PROFILE_COVE)
    for (int i = 0; i < n; i++)
      values[i] = 1 - sqrtf (1 - values[i] * values[i]);

  for (int i = 0; widths && self->options.height == 0 && i < n; i++)
    values[i] *= widths[i] / self->width;
}

void
dt_surface_get_heights (const DtSurface *self, int x, int y, int n, float *heights)
{
  const float *distance = dt_surface_get_distances (self, x, y);
  const float *squares = self->squares ? get_squares (self, x, y) : NULL;

  /* A pixel on the edge takes the height in the middle of its inner part, times that part. */
  for (int i = 0; i < n; i++)
    heights[i] = MAX (distance[i], (distance[i] + 0.5f) / 2);
  if (squares)
    for (int i = 0; i < n; i++)
      heights[i] =
        sqrtf (dt_clip (squares[i] / distance[i] * heights[i] / self->width / self->width));
  else
    apply_profile (self, x, y, n, heights);
  for (int i = 0; i < n; i++)
    heights[i] *= dt_clip (distance[i] + 0.5f);
}

gboolean
dt_surface_is_level (const DtSurface *self, DtBox piece)
{
  float top = self->squares ? INFINITY : self->width + 0.5f;
  int slopes = FALSE;

  for (int y = 0; y < dt_box_height (piece) && !slopes; y++)
    {
      const float *distance = dt_surface_get_distances (self, piece.left, piece.top + y);

      for (int i = 0; i < dt_box_width (piece); i++)
        slopes |= (distance[i] > -FRINGE) & (distance[i] < top);
    }

  return !slopes;
}

/* Each unevenness of an edge sends a streak inward. Averaging with the directions that lie @step
 * apart removes it. Those that differ much count less, which keeps the ridges sharp. */
static void
smooth (const float *x, const float *y, gssize step, int n, float *restrict smooth_x,
        float *restrict smooth_y)
{
  static const float weights[2 * DT_SLOPE_REACH + 1] = { 2, 4, 6, 7, 6, 4, 2 };

  for (int i = 0; i < n; i++)
    {
      float sum_x = 0, sum_y = 0, total = 0;

      for (int k = -DT_SLOPE_REACH; k <= DT_SLOPE_REACH; k++)
        {
          float dx = x[i + k * step] - x[i];
          float dy = y[i + k * step] - y[i];
          float likeness = RIDGE * RIDGE - dx * dx - dy * dy;
          float weight = weights[k + DT_SLOPE_REACH] * MAX (likeness, 0);

          sum_x += weight * dx;
          sum_y += weight * dy;
          total += weight;
        }

      smooth_x[i] = x[i] + sum_x / total;
      smooth_y[i] = y[i] + sum_y / total;
    }
}

void
dt_surface_find_directions (const DtSurface *self, DtBox piece, DtDirections *directions)
{
  gssize stride = (gssize) self->stride;

  for (int row = 0; !self->squares && row < dt_box_height (piece) + 2 * DT_SLOPE_REACH; row++)
    {
      const float *distance = dt_surface_get_distances (self, piece.left - DT_SLOPE_REACH,
                                                        piece.top - DT_SLOPE_REACH + row);
      float x[DT_LONGEST_SPAN + 2 * DT_SLOPE_REACH];
      float y[DT_LONGEST_SPAN + 2 * DT_SLOPE_REACH];

      for (int i = 0; i < dt_box_width (piece) + 2 * DT_SLOPE_REACH; i++)
        {
          x[i] = (distance[i + 1] - distance[i - 1]) / 2;
          y[i] = (distance[i + stride] - distance[i - stride]) / 2;
        }

      smooth (x + DT_SLOPE_REACH, y + DT_SLOPE_REACH, 1, dt_box_width (piece), directions->x[row],
              directions->y[row]);
    }
}

/* A pillow starts straight up too, so on the edge its slope is taken a quarter pixel within. */
static void
get_pillow_slopes (const DtSurface *self, const float *squares, const float *distance, int n,
                   DtSlopes *restrict slopes)
{
  gssize stride = self->size.x + 2;

  for (int i = 0; i < n; i++)
    {
      float x = (squares[i + 1] - squares[i - 1]) / 2;
      float y = (squares[i + stride] - squares[i - stride]) / 2;
      float least = sqrtf (x * x + y * y) / 4 + 1e-6f;
      float scale = self->height / self->width / 2 / sqrtf (MAX (squares[i], least));

      slopes->x[i] = distance[i] > -FRINGE ? scale * x : 0;
      slopes->y[i] = distance[i] > -FRINGE ? scale * y : 0;
    }
}

void
dt_surface_get_slopes (const DtSurface *self, DtBox piece, const DtDirections *directions, int row,
                       DtSlopes *slopes)
{
  const float *distance = dt_surface_get_distances (self, piece.left, piece.top + row);
  float low[DT_LONGEST_SPAN], high[DT_LONGEST_SPAN];
  int n = dt_box_width (piece);

  for (int i = 0; i < n; i++)
    slopes->share[i] = dt_clip (distance[i] + 0.5f);
  if (self->squares)
    {
      get_pillow_slopes (self, get_squares (self, piece.left, piece.top + row), distance, n,
                         slopes);
      return;
    }

  smooth (directions->x[row + DT_SLOPE_REACH], directions->y[row + DT_SLOPE_REACH], DT_LONGEST_SPAN,
          n, slopes->x, slopes->y);

  /* The profile's mean slope across a pixel is finite even where it starts straight up. */
  for (int i = 0; i < n; i++)
    {
      low[i] = MAX (distance[i] - 0.5f, 0);
      high[i] = low[i] + 1;
    }
  apply_profile (self, piece.left, piece.top + row, n, low);
  apply_profile (self, piece.left, piece.top + row, n, high);

  for (int i = 0; i < n; i++)
    {
      float slope = distance[i] > -FRINGE ? self->height * (high[i] - low[i]) : 0;

      slopes->x[i] *= slope;
      slopes->y[i] *= slope;
    }
}
