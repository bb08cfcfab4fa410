/* Draws a surface: lit in the layer's colors, or as a map of its heights or its normals. */

#include "draw.h"

#include <math.h>
#include <string.h>

/* How far the brightest light goes toward white, and the deepest shade toward black. */
#define STRENGTH 0.8f

/* A highlight ends where the cosine between the normal and the mirroring one is this much below 1.
 */
#define HIGHLIGHT 0.07f

typedef struct
{
  const DtReliefSettings *settings;
  const DtTarget *target;
  const DtSurface *surface;
  DtDirections *directions; /* one for each worker */
  gsize pixel_size;
  const float *paint; /* each pixel's lightness and alpha, if either is needed */
  gboolean keeps_alpha;

  /* Only shading needs the rest. */
  const guint8 *source;
  gboolean by_alpha;
  float light[3];
  float mirror[3]; /* the normal that mirrors the light toward the viewer */
  const Babl *unpack;
  const Babl *pack;
} Drawing;

/* For a span of pixels. Their y points down, and z at the viewer. */
typedef struct
{
  const float *share; /* of each pixel that has this normal; the rest is level ground */
  float normal[3][DT_LONGEST_SPAN];
} Normals;

static inline const float *
get_paint (const Drawing *self, int x, int y)
{
  return self->paint + 2 * ((gsize) y * self->target->area.width + x);
}

/* Returns how much lighter a pixel's neighbor is. One that is not inside the shape has no say. */
static inline float
compare_paint (const Drawing *self, int x, int y, int dx, int dy)
{
  const DtSettings *settings = &self->settings->shared;
  int width = self->target->area.width, height = self->target->area.height;
  int i = x + dx, j = y + dy;

  if ((guint) i >= (guint) width)
    i = dt_wraps_x (settings->options.outside) ? i - dx * width : x;
  if ((guint) j >= (guint) height)
    j = dt_wraps_y (settings->options.outside) ? j - dy * height : y;

  return MIN (*dt_surface_get_distances (self->surface, i, j),
              *dt_surface_get_distances (self->surface, x, y)) > 0.4f
           ? dt_clip (*get_paint (self, i, j)) - dt_clip (*get_paint (self, x, y))
           : 0;
}

static void
find_normals (const Drawing *self, DtSlopes *slopes, int x, int y, int n, Normals *normals)
{
  float sign = self->settings->engrave ? -1 : 1, detail = sign * (float) self->settings->detail / 2;

  for (int i = 0; detail != 0 && i < n; i++)
    if (slopes->share[i] > 0)
      {
        slopes->x[i] +=
          detail * (compare_paint (self, x + i, y, 1, 0) - compare_paint (self, x + i, y, -1, 0));
        slopes->y[i] +=
          detail * (compare_paint (self, x + i, y, 0, 1) - compare_paint (self, x + i, y, 0, -1));
      }

  normals->share = slopes->share;
  for (int i = 0; i < n; i++)
    {
      float z = 1 / sqrtf (1 + slopes->x[i] * slopes->x[i] + slopes->y[i] * slopes->y[i]);

      normals->normal[0][i] = -sign * slopes->x[i] * z;
      normals->normal[1][i] = -sign * slopes->y[i] * z;
      normals->normal[2][i] = z;
    }
}

/* Stores @n pixels from (@x, @y), with their alpha if that is kept. */
static void
store_map (const Drawing *self, const float *levels, int n_channels, int x, int y, int n,
           guint8 *pixels)
{
  float spread[4 * DT_LONGEST_SPAN];

  for (int i = 0; self->keeps_alpha && i < n; i++)
    {
      for (int c = 0; c < n_channels; c++)
        spread[i * (n_channels + 1) + c] = levels[i * n_channels + c];
      spread[i * (n_channels + 1) + n_channels] = get_paint (self, x + i, y)[1];
    }

  dt_store_levels (self->keeps_alpha ? spread : levels, n_channels + self->keeps_alpha, n,
                   self->target->format, pixels);
}

/* The ground is at 0. Gives the heights that black and white stand for in a scaled map. */
static void
get_scale (const Drawing *self, float *lowest, float *highest)
{
  float detail = (float) self->settings->detail, height = self->surface->height;

  *lowest = MIN (detail, 0) - (self->settings->engrave ? height : 0);
  *highest = MAX (detail, 0) + (self->settings->engrave ? 0 : height);
}

static void
draw_heights (const Drawing *self, int x, int y, int n, guint8 *pixels)
{
  const float *distance = dt_surface_get_distances (self->surface, x, y);
  float heights[DT_LONGEST_SPAN], lowest = 0, highest = 1, rise;

  if (self->settings->shared.painting.values != DT_VALUES_RAW)
    get_scale (self, &lowest, &highest);

  rise = (self->settings->engrave ? -1.0f : 1.0f) * self->surface->height / (highest - lowest);
  dt_surface_get_heights (self->surface, x, y, n, heights);
  for (int i = 0; i < n; i++)
    heights[i] = heights[i] * rise - lowest / (highest - lowest);
  for (int i = 0; self->settings->detail != 0 && i < n; i++)
    heights[i] += (float) self->settings->detail / (highest - lowest) *
                  dt_clip (*get_paint (self, x + i, y)) * dt_clip (distance[i] + 0.5f);
  store_map (self, heights, 1, x, y, n, pixels);
}

/* A pixel on the edge mixes its normal with that of the level ground, unless that is clear. */
static void
draw_normals (const Drawing *self, const Normals *normals, DtPoint at, int n, guint8 *pixels)
{
  float up = self->settings->flip_y ? 1 : -1, least = self->keeps_alpha && self->by_alpha ? 1 : 0;
  float levels[DT_LONGEST_SPAN][3];

  for (int i = 0; i < n; i++)
    {
      float share = MAX (normals->share[i], least);
      float x = share * normals->normal[0][i];
      float y = share * normals->normal[1][i] * up;
      float z = share * normals->normal[2][i] + (1 - share);
      float scale = 0.5f / sqrtf (x * x + y * y + z * z);

      levels[i][0] = 0.5f + scale * x;
      levels[i][1] = 0.5f + scale * y;
      levels[i][2] = 0.5f + scale * z;
    }

  store_map (self, levels[0], 3, at.x, at.y, n, pixels);
}

static inline float
find_highlight (float cosine)
{
  float share = dt_clip ((cosine - 1) / HIGHLIGHT + 1);

  return share * share * share * share;
}

/* A slope that gets more light than level ground turns toward white, so that black shapes show
 * their relief too. Level pixels keep every bit. */
static void
shade (const Drawing *self, const Normals *normals, int n, guint8 *pixels)
{
  const float *light = self->light;
  float colors[DT_LONGEST_SPAN][4], gains[DT_LONGEST_SPAN];
  double stored[DT_LONGEST_SPAN][4];
  float gloss = (float) self->settings->gloss;

  for (int i = 0; i < n; i++)
    {
      float gain = light[0] * normals->normal[0][i] + light[1] * normals->normal[1][i] +
                   light[2] * (normals->normal[2][i] - 1);

      /* A glossy surface keeps more of its color, so that the highlights stand out. */
      gains[i] =
        STRENGTH * gain / (gain > 0 ? (1.1f - light[2]) * (1 + 2 * gloss) : 0.7f + light[2]);
    }
  for (int i = 0; gloss > 0 && i < n; i++)
    {
      float cosine = self->mirror[0] * normals->normal[0][i] +
                     self->mirror[1] * normals->normal[1][i] +
                     self->mirror[2] * normals->normal[2][i];

      gains[i] += (1 - gains[i]) * gloss *
                  dt_clip (find_highlight (cosine) - find_highlight (self->mirror[2]));
    }
  for (int i = 0; !self->by_alpha && i < n; i++)
    gains[i] *= normals->share[i];

  babl_process (self->unpack, pixels, colors, n);
  for (int i = 0; i < n; i++)
    for (int c = 0; c < 3; c++)
      colors[i][c] += gains[i] * (gains[i] > 0 ? 1 - dt_clip (colors[i][c]) : colors[i][c]);
  babl_process (self->pack, colors, stored, n);

  for (int i = 0, end; i < n; i = end + 1)
    {
      for (end = i; end < n && gains[end] != 0;)
        end++;
      memcpy (pixels + i * self->pixel_size, (guint8 *) stored + i * self->pixel_size,
              (end - i) * self->pixel_size);
    }
}

static void
draw_piece (const Drawing *self, DtBox piece, DtDirections *directions, gsize row_size,
            guint8 *pixels)
{
  DtReliefStyle style = self->settings->style;
  gboolean has_slopes = style != DT_RELIEF_HEIGHT && (self->settings->detail != 0 ||
                                                      !dt_surface_is_level (self->surface, piece));
  int n = dt_box_width (piece);
  DtSlopes slopes = { 0 };
  Normals normals;

  if (has_slopes)
    dt_surface_find_directions (self->surface, piece, directions);

  for (int y = piece.top; y < piece.bottom; y++, pixels += row_size)
    {
      if (has_slopes)
        dt_surface_get_slopes (self->surface, piece, directions, y - piece.top, &slopes);
      if (has_slopes || y == piece.top)
        find_normals (self, &slopes, piece.left, y, n, &normals);

      if (style == DT_RELIEF_HEIGHT)
        draw_heights (self, piece.left, y, n, pixels);
      else if (style == DT_RELIEF_NORMALS)
        draw_normals (self, &normals, (DtPoint) { piece.left, y }, n, pixels);
      else if (has_slopes)
        shade (self, &normals, n, pixels);
    }
}

static void
draw_band (DtReader *unused, int y, int n_rows, int worker, guint8 *pixels, gpointer data)
{
  const Drawing *self = data;
  int width = self->target->area.width;
  gsize row_size = width * self->pixel_size;

  if (self->source)
    memcpy (pixels, self->source + y * row_size, n_rows * row_size);

  for (int x = 0; x < width; x += DT_LONGEST_SPAN)
    draw_piece (self, (DtBox) { x, y, MIN (x + DT_LONGEST_SPAN, width), y + n_rows },
                &self->directions[worker], row_size, pixels + x * self->pixel_size);
}

static void
set_light (Drawing *self, gboolean on_mask)
{
  const Babl *format = self->target->format;
  const Babl *shades = dt_format_get_shades (format, on_mask);
  double azimuth = self->settings->azimuth * G_PI / 180;
  double elevation = self->settings->elevation * G_PI / 180;

  self->light[0] = (float) (cos (azimuth) * cos (elevation));
  self->light[1] = (float) (-sin (azimuth) * cos (elevation));
  self->light[2] = (float) sin (elevation);
  for (int i = 0; i < 3; i++)
    self->mirror[i] = (self->light[i] + (i == 2 ? 1.0f : 0)) / sqrtf (2 + 2 * self->light[2]);
  self->unpack = babl_fish (format, shades);
  self->pack = babl_fish (shades, format);
}

gboolean
dt_relief_draw (DtRun *run, const DtTarget *target, GError **error)
{
  const DtReliefSettings *settings = (DtReliefSettings *) run->settings;
  DtOutside outside = dt_settings_get_shape_outside (run->settings);
  g_autoptr (DtFeatureMap) coverage = dt_run_read_coverage (run, TRUE, outside, 0.2, error);
  g_auto (DtSurface) surface = { 0 };
  g_autofree DtDirections *directions = NULL;
  g_autofree guint8 *source = NULL;
  g_autofree guint8 *paint = NULL;
  Drawing self = { settings, target, &surface };
  DtSurfaceOptions options = settings->surface;
  DtControl control = dt_run_next_step (run, 0.4);
  float lowest, highest;

  options.outside = outside;
  options.connectivity = dt_reading_get_connectivity (&run->settings->reading);
  if (!coverage || !dt_surface_init (&surface, &coverage->picture, &options, &control, error))
    return FALSE;

  get_scale (&self, &lowest, &highest);
  if (settings->style == DT_RELIEF_HEIGHT && run->settings->painting.values == DT_VALUES_SCALED)
    dt_notice_add_scale (&run->notice, run->settings, FALSE, lowest, highest);

  self.keeps_alpha = settings->keep_alpha && settings->style != DT_RELIEF_SHADED &&
                     babl_format_has_alpha (target->format);
  if ((self.keeps_alpha || settings->detail != 0) &&
      !(paint = dt_run_copy_source (run,
                                    run->source->is_mask
                                      ? dt_format_like (run->source->format, TRUE, TRUE, "float")
                                      : babl_format ("Y'A float"),
                                    0.1, error)))
    return FALSE;

  if ((settings->style == DT_RELIEF_SHADED &&
       !(source = dt_run_copy_source (run, target->format, 0.2, error))) ||
      !(directions =
          dt_alloc (dt_target_count_workers (target, &control), sizeof *directions, error)))
    return FALSE;

  self.directions = directions;
  self.pixel_size = babl_format_get_bytes_per_pixel (target->format);
  self.source = source;
  self.paint = (float *) paint;
  self.by_alpha = coverage->by_alpha;
  set_light (&self, run->source->is_mask);
  return dt_run_fill (run, target, NULL, draw_band, &self, error);
}
