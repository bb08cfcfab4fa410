/* Splits a picture that has grain, soft edges or uneven light.
 *
 * It is blurred as much as its noise asks for. A sample of its pixels then gives Otsu's level and
 * the side of the shape. The background is a wide blur of what that level leaves, and the level is
 * found anew above it. The edge of a piece lies a little below half of the nearby peak, so faint
 * strokes and bright ones both keep their width. As in Canny's hysteresis (1986), a piece stays
 * only if it rises well above the level somewhere, and a hole only if it sinks well below. */

#include "background.h"
#include "methods.h"
#include "otsu.h"
#include "sides.h"

#include "core/region/components.h"

#define SAMPLED_PIXELS (1 << 19)

/* The σ of the blur, in pixels, is the ratio of noise to contrast times the first of these. */
#define BLUR_PER_NOISE 6
#define MIN_BLUR 0.7
#define MAX_BLUR 4

/* See survey(). */
#define KEPT_CLARITY 0.65
#define TWO_LEVELS 0.9

/* The background and the level are found in turn, this many times. */
#define N_ROUNDS 3

/* The edge lies at this share of the highest value within the radius. */
#define PEAK_SHARE 0.45f
#define PEAK_RADIUS 2

/* These are shares of the level: the lowest edge, and what pieces and holes must reach. */
#define LOWEST_EDGE 0.65f
#define PIECE_REACH 1.2f
#define HOLE_REACH 0.5f

/* Nothing that stays within this many deviations of the grain stands out from it. */
#define GRAIN_REACH 6

typedef struct
{
  DtPlane *plane;
  guint8 *strengths; /* until the end, the first of them mark pixels of the sample */
  double blur;

  int step; /* between the pixels of the sample */
  int n_columns;
  gsize n;
  float *rises; /* how far each of them lies from the background, toward the shape */
  float *spare;
  gssize n_clipped[2]; /* how many have the lowest value and the highest, if those are rare */
  float low;           /* rises beyond these two are outliers */
  float high;

  DtBackground background;
  float sign; /* 1 if the shape is lighter than the background, and else −1 */
  float level;
  float contrast;
  double separability;
  gboolean is_ambiguous;
} Photograph;

/* Returns the value of this @rank among @n, which it reorders (Hoare 1961). */
static float
select_rank (float *values, gssize n, gssize rank)
{
  for (gssize left = 0, right = n - 1; left < right;)
    {
      float pivot = values[rank];
      gssize i = left, j = right;

      while (i <= j)
        if (values[i] < pivot)
          i++;
        else if (values[j] > pivot)
          j--;
        else
          {
            float swapped = values[i];

            values[i++] = values[j];
            values[j--] = swapped;
          }

      left = j < rank ? i : left;
      right = rank < i ? j : right;
    }

  return n > 0 ? values[rank] : 0;
}

static DtPoint
locate (const Photograph *self, gsize i)
{
  return (DtPoint) { (int) (i % self->n_columns) * self->step,
                     (int) (i / self->n_columns) * self->step };
}

/* Writes the rises of every @step th pixel of a row. */
static void
find_rises (const Photograph *self, int y, int step, float *rises)
{
  dt_background_subtract (&self->background, y, step, self->sign,
                          self->plane->values + (gsize) y * self->plane->samples.width, rises);
}

static void
take_sample (Photograph *self)
{
  for (gsize i = 0; i < self->n; i += self->n_columns)
    find_rises (self, locate (self, i).y, self->step, self->rises + i);
}

static void
forget_background (Photograph *self)
{
  self->background = (DtBackground) { self->plane->samples.width, self->plane->samples.height };
}

/* A scale bar or a label that was drawn into the picture has its highest or its lowest value. */
static void
count_clipped (Photograph *self)
{
  self->sign = 1;
  forget_background (self);
  take_sample (self);
  for (int sign = -1; sign <= 1; sign += 2)
    {
      float extreme = -INFINITY;
      gssize count = 0;

      for (gsize i = 0; i < self->n; i++)
        if ((float) sign * self->rises[i] >= extreme)
          {
            count = (float) sign * self->rises[i] > extreme ? 1 : count + 1;
            extreme = (float) sign * self->rises[i];
          }

      if (count < (gssize) self->n / 50)
        self->n_clipped[sign > 0] = count;
    }
}

/* Finds Otsu's level. The most extreme values are pulled in, so that outliers do not set it. */
static void
find_level (Photograph *self)
{
  gsize counts[256] = { 0 };
  gssize n = 0, n_extreme;
  float width;
  DtClasses classes;

  take_sample (self);
  for (gsize i = 0; i < self->n; i++)
    n += !isnan (self->spare[n] = self->rises[i]);

  n_extreme = 60 / (self->step * self->step) + n / 5000;
  self->low =
    select_rank (self->spare, n, MIN (n / 50, n_extreme + 2 * self->n_clipped[self->sign < 0]));
  self->high = select_rank (self->spare, n,
                            n - 1 - MIN (n / 50, n_extreme + 2 * self->n_clipped[self->sign > 0]));
  width = (self->high - self->low) / 256;
  dt_count_in_bins (self->rises, self->n, self->low, width, counts, 256);
  classes = dt_otsu (counts, 256);
  self->level = self->low + (float) (classes.last_low + 1) * width;
  self->contrast = (float) classes.gap * width;
  self->separability = classes.separability;
}

/* Moves the background toward the sample's pixels that are not marked. */
static void
refine_background (Photograph *self)
{
  for (gsize i = 0; i < self->n; i++)
    if (!self->strengths[i] && !isnan (self->rises[i]))
      dt_background_add (&self->background, locate (self, i).x, locate (self, i).y,
                         self->sign * CLAMP (self->rises[i], self->low, self->high));

  dt_background_refine (&self->background);
}

/* Marks the sample's pixels above the level, and returns the mean step across the edge of those. */
static double
mark_sample (const Photograph *self)
{
  double sum = 0, count = 0;

  for (gsize i = 0; i < self->n; i++)
    self->strengths[i] = self->rises[i] > self->level;

  for (gsize i = self->n_columns; i < self->n; i++)
    for (int k = i % self->n_columns == 0; k < 2; k++)
      {
        gsize other = i - (k ? self->n_columns : 1);
        float step = fabsf (self->rises[i] - self->rises[other]);

        if (self->strengths[i] != self->strengths[other] && !isnan (step))
          {
            sum += step;
            count++;
          }
      }

  return sum / MAX (count, 1);
}

/* Whether the sample's pixel @i is marked, and so is all that a difference over it touches. */
static gboolean
is_deep_inside (const Photograph *self, gsize i)
{
  int reach = self->step > 1 ? 1 : 2, side = 2 * reach + 1;
  gboolean is_inside = TRUE;

  for (int k = 0; k < side * side && is_inside; k++)
    {
      gsize other = i + (gssize) (k / side - reach) * self->n_columns + k % side - reach;

      is_inside = other < self->n && self->strengths[other];
    }

  return is_inside;
}

/* Returns the median size of a mixed second difference over pixels that are @lag apart. It ignores
 * slopes and most edges. Only the sample's pixels deep @inside the marks count, or those outside.
 * Thin strokes have too few such pixels to show any noise. */
static float
measure_noise (const Photograph *self, int lag, gboolean inside)
{
  const DtSamples *size = &self->plane->samples;
  gssize n = 0, n_marked = 0, down = (gssize) lag * size->width;

  for (gsize i = 0; i < self->n; i += 1 + self->n / 50000 * 2)
    {
      DtPoint at = locate (self, i);
      const float *middle = self->plane->values + (gsize) at.y * size->width + at.x;
      float sum = 0;

      n_marked += inside && self->strengths[i];
      if ((inside ? !is_deep_inside (self, i) : self->strengths[i]) || MIN (at.x, at.y) < lag ||
          at.x + lag >= size->width || at.y + lag >= size->height * size->depth)
        continue;

      for (int j = -1; j <= 1; j++)
        sum += (j ? 1.0f : -2.0f) *
               (middle[j * down - lag] - 2 * middle[j * down] + middle[j * down + lag]);
      n += !isnan (self->spare[n] = fabsf (sum));
    }

  /* The median is 0.6745 deviations of normal noise, which these weights multiply by 6. */
  return n < n_marked / 10 ? 0 : select_rank (self->spare, n, n / 2) / (0.6745f * 6);
}

/* Otsu's level splits the grain if the shape is rare. The shape is then the longer tail. */
static void
find_level_in_tail (Photograph *self, float grain)
{
  gssize n = 0, balance = 0;

  for (gsize i = 0; i < self->n; i++)
    if (fabsf (self->rises[i]) > GRAIN_REACH * grain)
      {
        self->spare[n++] = fabsf (self->rises[i]);
        balance += self->rises[i] > 0 ? 1 : -1;
      }

  self->sign = balance > 0 ? 1 : -1;
  self->contrast = MAX (self->contrast, select_rank (self->spare, n, n / 2));
  self->level = MAX (self->contrast / 2, GRAIN_REACH * grain / PIECE_REACH);
  self->is_ambiguous = FALSE;
  memset (self->strengths, 0, self->n);
}

static gboolean
survey (Photograph *self, GError **error)
{
  float grain;
  DtPicture marks = { self->strengths, self->n_columns, (int) (self->n / self->n_columns),
                      self->n_columns };
  DtVerdict verdict;
  double clarity;

  /* Uneven light is taken out of the first split, unless the picture plainly has two levels, or the
   * split then becomes much less clear, with a gentler edge or classes less far apart. In those
   * cases a large shape would be taken for the light. */
  self->sign = 1;
  forget_background (self);
  find_level (self);
  clarity = self->separability > TWO_LEVELS ? INFINITY : mark_sample (self) * self->separability;
  memset (self->strengths, 0, self->n);
  for (int round = 0; round < N_ROUNDS; round++)
    {
      refine_background (self);
      find_level (self);
    }

  grain =
    fmaxf (measure_noise (self, (int) ceil (4 * self->blur), FALSE), self->plane->quantum / 4);
  if (self->contrast < self->plane->quantum ||
      (self->contrast < 2.5f * grain && self->separability < 0.7))
    {
      find_level_in_tail (self, grain);
      return TRUE;
    }

  if (mark_sample (self) * self->separability < KEPT_CLARITY * clarity)
    {
      forget_background (self);
      find_level (self);
      mark_sample (self);
    }
  if (!dt_judge_sides (&marks, self->rises, 1, &verdict, error))
    return FALSE;

  self->is_ambiguous = verdict.is_close;
  self->sign = verdict.is_background ? -1 : 1;
  for (gsize i = 0; i < self->n; i++)
    self->strengths[i] ^= verdict.is_background;

  forget_background (self);
  find_level (self);
  for (int round = 0; round < N_ROUNDS; round++)
    {
      refine_background (self);
      find_level (self);
      mark_sample (self);
    }

  return TRUE;
}

static void
flatten_row (int y, int worker, gpointer data)
{
  const Photograph *self = data;

  find_rises (self, y, 1, self->plane->values + (gsize) y * self->plane->samples.width);
}

typedef struct
{
  const DtPlane *rises;
  float lowest_edge;
  float peak_share;
  guint8 *strengths;
} Edging;

static void
find_edge_in_row (int y, int worker, gpointer data)
{
  const Edging self = *(Edging *) data;
  int width = self.rises->samples.width, height = self.rises->samples.height;
  int top = MAX (y - PEAK_RADIUS, y - y % height);
  int bottom = MIN (y + PEAK_RADIUS, y - y % height + height - 1);

  for (int left = 0; left < width; left += DT_BOX_WIDTH)
    {
      int n = MIN (DT_BOX_WIDTH, width - left), before = MIN (left, PEAK_RADIUS);
      int after = MIN (width - left, n + PEAK_RADIUS);
      const float *rises = self.rises->values + (gsize) y * width + left;
      guint8 *restrict strengths = self.strengths + (gsize) y * width + left;
      float columns[DT_BOX_WIDTH + 2 * PEAK_RADIUS] = { 0 }, *peaks = columns + PEAK_RADIUS;

      for (gssize j = top - y; j <= bottom - y; j++)
        for (int i = -before; i < after; i++)
          peaks[i] = MAX (rises[j * width + i], peaks[i]);

      for (int i = 0; i < n; i++)
        {
          float edge = self.lowest_edge;

          for (int k = -PEAK_RADIUS; k <= PEAK_RADIUS; k++)
            edge = MAX (edge, self.peak_share * peaks[i + k]);
          strengths[i] = dt_strength_of_share ((rises[i] - edge) / (1.4f * edge));
        }
    }
}

/* Turns a slice's strengths over, and fills the components below 128 that are specks or whose rises
 * do not get to @reach. So a first call drops pieces, and a second with the other @sign holes. */
static gboolean
turn_and_fill (const Photograph *self, int z, float sign, float reach, gsize speck_area,
               const DtControl *control, GError **error)
{
  gsize width = self->plane->samples.width, n = width * self->plane->samples.height;
  const float *rises = self->plane->values + z * n;
  guint8 *bytes = self->strengths + z * n;
  DtPicture slice = { bytes, (int) width, self->plane->samples.height, width };
  g_auto (DtComponents) components = { 0 };
  g_autofree guint32 *areas = NULL;
  g_autofree guint8 *reached = NULL;

  for (gsize i = 0; i < n; i++)
    bytes[i] ^= 255;

  if (!dt_components_init (&components, &(DtRegion) { &slice, NULL, 1, DT_REGION_UNCOVERED },
                           (DtAdjacency) { sign > 0 ? DT_CONNECTIVITY_8 : DT_CONNECTIVITY_4 },
                           control, error) ||
      !(areas = dt_components_count_pixels (&components, error)) ||
      !(reached = dt_alloc_zeroed (components.count + (gsize) 1, 1, error)))
    return FALSE;

  DT_FOR_RUNS (run, &components.runs)
    for (int x = run.left; x < run.right && !reached[components.of_run[run.number]]; x++)
      reached[components.of_run[run.number]] = !(sign * rises[run.row * width + x] <= sign * reach);

  DT_FOR_RUNS (run, &components.runs)
    if (!reached[components.of_run[run.number]] ||
        areas[components.of_run[run.number]] <= speck_area)
      memset (bytes + run.row * width + run.left, 255, run.right - run.left);

  return TRUE;
}

/* Finds the blur that the noise on the noisier side asks for, and surveys the picture under it. */
static gboolean
smooth (Photograph *self, gboolean *has_noise, const DtControl *control, GError **error)
{
  DtControl first = dt_control_part (control, 0, 0.5), second = dt_control_part (control, 0.5, 1);
  double noise, wanted;

  count_clipped (self);
  self->blur = MIN_BLUR;
  if (!dt_plane_blur (self->plane, MIN_BLUR, self->strengths, &first, error) ||
      !survey (self, error))
    return FALSE;

  /* The first blur has left this share of the differences between neighbors. */
  noise = fmaxf (measure_noise (self, 1, FALSE), measure_noise (self, 1, TRUE)) / 0.11;
  wanted = fmin (BLUR_PER_NOISE * noise / self->contrast, MAX_BLUR);
  *has_noise = noise > 1e-4 * self->contrast;
  if (!*has_noise || wanted < 1)
    return TRUE;

  self->blur = wanted;
  return dt_plane_blur (self->plane, sqrt (wanted * wanted - MIN_BLUR * MIN_BLUR), self->strengths,
                        &second, error) &&
         survey (self, error);
}

gboolean
dt_split_photograph (DtPlane *plane, const DtSegmenting *options, guint8 *strengths, DtFound *found,
                     GError **error)
{
  const DtSamples *size = &plane->samples;
  int n_rows = size->height * size->depth;
  int step = (int) ceil (sqrt ((double) dt_samples_count (size) / SAMPLED_PIXELS));
  int n_columns = dt_count_pieces (size->width, step);
  gsize n = (gsize) n_columns * dt_count_pieces (n_rows, step);
  g_autofree float *sample = dt_alloc (2 * n, sizeof *sample, error);
  Photograph self = { plane, strengths, 0, step, n_columns, n, sample, sample ? sample + n : NULL };
  DtControl smoothing = dt_control_part (&options->control, 0, 0.8);
  DtControl rest = dt_control_part (&options->control, 1, 1);
  float factor = 2 * (float) options->threshold, level, lowest_edge;
  double background;
  gboolean has_noise;

  if (!sample || !smooth (&self, &has_noise, &smoothing, error))
    return FALSE;

  /* A wide blur hides the peak from the edge, which must then keep nearer to the level. */
  level = MAX (factor * self.level, FLT_MIN);
  lowest_edge = level * MIN (LOWEST_EDGE + 0.2f * (float) (self.blur - MIN_BLUR), 1);
  if (!dt_parallel_rows (&rest, size->width, n_rows, flatten_row, &self, error) ||
      !dt_parallel_rows (&rest, size->width, n_rows, find_edge_in_row,
                         &(Edging) { plane, lowest_edge, MIN (factor, 1) * PEAK_SHARE, strengths },
                         error))
    return FALSE;

  /* The blur spreads a lone pixel over about 5 σ². */
  for (int z = 0; z < size->depth; z++)
    if (!turn_and_fill (&self, z, 1, PIECE_REACH * level,
                        has_noise ? (gsize) (6 * self.blur * self.blur) : 0, &rest, error) ||
        !turn_and_fill (&self, z, -1, HOLE_REACH * level, 0, &rest, error))
      return FALSE;

  background = dt_background_find_mean (&self.background);
  *found = (DtFound) { DT_FOUND_PHOTOGRAPH,
                       self.sign > 0 ? DT_SIDE_LIGHT : DT_SIDE_DARK,
                       .is_ambiguous = self.is_ambiguous,
                       .is_soft = TRUE,
                       .is_noisy = self.blur > MIN_BLUR,
                       .has_grain = has_noise,
                       .has_missing = plane->has_missing,
                       .background = background,
                       .level = background + self.sign * level,
                       .is_curved = size->is_curved,
                       .blur = self.blur };
  return TRUE;
}
