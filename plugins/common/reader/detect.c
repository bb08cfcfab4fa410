#include "detect.h"

#include "background.h"
#include "strengths.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* Transparency outlines something if this share of the frame, or of the layer, is clear. Fewer
 * pixels than the last never do, unless the colors show no shape. */
#define CLEAR_FRAME_SHARE 0.04
#define CLEAR_AREA_SHARE 0.01
#define MIN_CLEAR_PIXELS 4

/* A mask or label image has small numbers if they stay below this shade. */
#define SMALL_SHADE 32

/* In a picture with hard edges, any difference that can be seen belongs to the shape. */
#define VISIBLE_STRENGTH 8

/* What one worker has seen. */
typedef struct
{
  gsize counts[256];
  gsize n_clear;
  guint8 lowest; /* shade of the first color */
  guint8 highest;
  guint64 weights[2]; /* of the pixels that are darker and lighter than the background */
} Tally;

typedef struct
{
  const DtSource *source;
  DtControl control;
  DtShades shades;
  DtBackground background;
  gboolean by_alpha;
  int side; /* −1 or 1 if only darker or only lighter pixels count, and else 0 */
  DtStrengths strengths;
  DtEdges edges;
  Tally *tallies; /* one for each worker; in the end the first has the sums */
} Detector;

static double
get_noise (const Detector *self)
{
  return self->by_alpha ? 0 : self->background.noise;
}

static gboolean
is_gray_photograph (const Detector *self)
{
  return get_noise (self) > 0 && self->shades.n_colors == 1;
}

static void
count_strengths (const guint8 *strengths, int n, gsize counts[256])
{
  enum
  {
    RUN = 16
  };

  for (int i = 0; i < n; i += RUN)
    if (i + RUN <= n && memcmp (strengths + i, strengths + i + 1, RUN / 2) == 0 &&
        memcmp (strengths + i, strengths + i + RUN / 2, RUN / 2) == 0)
      counts[strengths[i]] += RUN;
    else
      for (int j = i; j < MIN (i + RUN, n); j++)
        counts[strengths[j]]++;
}

/* Strong differences weigh much more than faint ones, yet one hot pixel weighs little. */
static void
weigh_sides (const guint8 *shades, const guint8 *expected, int n, guint64 weights[2])
{
  guint32 darker = 0, lighter = 0;

  for (int i = 0; i < n; i++)
    {
      int difference = shades[i] - expected[i];
      int cube = difference * difference * difference;

      darker += MAX (-cube, 0);
      lighter += MAX (cube, 0);
    }

  weights[0] += darker;
  weights[1] += lighter;
}

/* Ink takes away a share of the light, so it differs less from the paper where that is dim. */
static void
make_up_for_light (const Detector *self, const guint8 *shades, const guint8 *expected, int n,
                   guint8 *strengths)
{
  int middle = (int) CLAMP (self->background.terms[self->shades.n_colors - 1][0], 0, 255);
  int dimmest = MAX (middle / 2, 1);

  for (int i = 0; i < n; i++)
    if (shades[i] < expected[i])
      strengths[i] = MIN (strengths[i] * middle / MAX (expected[i], dimmest), 255);
}

/* Color counts, not lightness alone: the strength is the largest difference in any channel. */
static void
measure_span (gconstpointer pixels, int x, int y, int n, int worker, gpointer data)
{
  const Detector *self = data;
  const GeglRectangle *area = &self->source->area;
  Tally *tally = &self->tallies[worker];
  guint8 planes[4][DT_LONGEST_SPAN], expected[DT_LONGEST_SPAN] = { 0 };
  guint8 strengths[DT_LONGEST_SPAN] = { 0 };
  const guint8 *alpha = planes[DT_ALPHA_PLANE];
  guint8 lowest = tally->lowest, highest = tally->highest;
  guint16 n_clear = 0;

  dt_shades_convert (&self->shades, pixels, n, planes);
  for (int c = 0; c < self->shades.n_colors && !self->by_alpha; c++)
    {
      dt_background_get_span (&self->background, area, c, x, y % area->height, n, expected);
      for (int i = 0; i < n; i++)
        strengths[i] = MAX (strengths[i], (guint8) (MAX (planes[c][i], expected[i]) -
                                                    MIN (planes[c][i], expected[i])));
    }

  if (!self->by_alpha && !self->background.is_even)
    make_up_for_light (self, planes[self->shades.n_colors - 1], expected, n, strengths);
  if (is_gray_photograph (self))
    {
      weigh_sides (planes[0], expected, n, tally->weights);
      for (int i = 0; self->side != 0 && i < n; i++)
        strengths[i] = (planes[0][i] - expected[i]) * self->side > 0 ? strengths[i] : 0;
    }

  if (self->by_alpha)
    memcpy (strengths, alpha, n);
  for (int i = 0; i < n; i++)
    {
      lowest = MIN (lowest, planes[0][i]);
      highest = MAX (highest, planes[0][i]);
      n_clear += alpha[i] < DT_CLEAR_ALPHA;
    }
  for (int i = 0; n_clear > 0 && !self->by_alpha && i < n; i++)
    strengths[i] = alpha[i] < DT_CLEAR_ALPHA ? 0 : strengths[i];

  tally->lowest = lowest;
  tally->highest = highest;
  tally->n_clear += n_clear;
  count_strengths (strengths, n, tally->counts);
  memcpy (self->strengths.values + (gsize) y * area->width + x, strengths, n);
}

/* Finds all strengths, by alpha or against the present background. */
static gboolean
measure (Detector *self, gboolean by_alpha, GError **error)
{
  Tally *all = self->tallies;

  self->by_alpha = by_alpha;
  for (int i = 0; i < DT_MAX_WORKERS; i++)
    self->tallies[i] = (Tally) { .lowest = 255 };
  if (!dt_source_read (self->source, self->shades.format, &self->control, measure_span, self,
                       error))
    return FALSE;

  for (const Tally *tally = all + 1; tally < all + DT_MAX_WORKERS; tally++)
    {
      for (int i = 0; i < 256; i++)
        all->counts[i] += tally->counts[i];
      all->n_clear += tally->n_clear;
      all->weights[0] += tally->weights[0];
      all->weights[1] += tally->weights[1];
      all->lowest = MIN (all->lowest, tally->lowest);
      all->highest = MAX (all->highest, tally->highest);
    }

  memcpy (self->strengths.counts, all->counts, sizeof all->counts);
  self->edges = dt_strengths_survey_edges (&self->strengths);

  /* Most layers are measured only once, and the progress bar must not go back. */
  self->control = dt_control_part (&self->control, 1, 1);
  return TRUE;
}

/* The shade of a stored zero. It is below 0 if the layer was stretched and has no zero. */
static float
get_zero_shade (const Detector *self)
{
  return self->shades.is_bytes ? (float) self->shades.zero
                               : ceilf (-self->shades.offset * self->shades.gain);
}

static gboolean
has_zero_background (const Detector *self)
{
  return !self->by_alpha && self->shades.n_colors == 1 && self->background.is_even &&
         self->background.terms[0][0] == get_zero_shade (self);
}

/* In a mask or label image zero is the background, even if objects cover most of the frame. */
static gboolean
try_zero_background (Detector *self, GError **error)
{
  DtBackground from_frame = self->background;
  float highest =
    self->shades.is_bytes ? (float) self->tallies->highest : self->shades.highest * 255;
  /* Floats beyond white are counts. */
  gboolean is_small = highest < SMALL_SHADE || highest > 256;

  if (self->shades.n_colors > 1 || has_zero_background (self) ||
      (float) self->tallies->lowest != get_zero_shade (self) ||
      !(is_small || from_frame.is_patchwork))
    return TRUE;

  self->background = (DtBackground) { { { get_zero_shade (self) } }, TRUE, .is_grainy = TRUE };
  if (!measure (self, FALSE, error))
    return FALSE;
  if (self->edges.are_hard)
    return TRUE;

  self->background = from_frame;
  return measure (self, FALSE, error);
}

/* Whether anything stands out from the noise of the background. */
static gboolean
has_shape (const Detector *self)
{
  double noise = get_noise (self);
  gboolean is_paper = self->background.is_grainy || noise < 4;
  gboolean is_exact = noise == 0 && self->edges.are_hard;

  return dt_strengths_count (&self->strengths, is_exact || !is_paper ? 1 : (int) (6 * noise) + 4,
                             255) > 0;
}

/* Objects in a photograph are mostly either lighter or darker than the background. What differs
 * faintly in the other direction is then a halo or a reflection. */
static gboolean
try_one_side (Detector *self, GError **error)
{
  const guint64 *weights = self->tallies->weights;
  gboolean is_lighter = weights[1] > weights[0];

  if (!is_gray_photograph (self) || weights[is_lighter] < 5 * weights[!is_lighter] ||
      weights[is_lighter] > 200 * weights[!is_lighter])
    return TRUE;

  self->side = is_lighter ? 1 : -1;
  return measure (self, FALSE, error);
}

/* The bare canvas around a small layer is clear too, but that says nothing about the layer. */
static gsize
count_bare_pixels (const DtSource *source)
{
  gsize n = dt_source_count_pixels (source);

  for (int z = 0; z < source->depth; z++)
    {
      GeglRectangle covered = dt_source_get_covered (source, z);

      n -= dt_area_count_pixels (&covered);
    }

  return n;
}

static gboolean
find_strengths (Detector *self, GError **error)
{
  gsize n_bare = count_bare_pixels (self->source);
  double n = (double) (dt_source_count_pixels (self->source) - n_bare);
  double frame_length = 2.0 * (self->source->area.width + self->source->area.height);
  double clear_share = self->background.clear_share;
  gsize n_clear;

  if (clear_share >= CLEAR_FRAME_SHARE && clear_share * frame_length >= MIN_CLEAR_PIXELS)
    return measure (self, TRUE, error);
  if (!measure (self, FALSE, error))
    return FALSE;

  n_clear = self->tallies->n_clear - MIN (n_bare, self->tallies->n_clear);
  if ((self->tallies->n_clear > 0 && !has_shape (self)) ||
      (n_clear >= MIN_CLEAR_PIXELS && (double) n_clear >= CLEAR_AREA_SHARE * n))
    return measure (self, TRUE, error);

  return try_zero_background (self, error) && try_one_side (self, error);
}

static gboolean
find_level (Detector *self, DtDetection *found, GError **error)
{
  DtStrengths *strengths = &self->strengths;
  double noise = get_noise (self);
  int weakest_ink = noise == 0 ? self->edges.weakest_ink : 0;

  dt_strengths_find_level (strengths, noise, self->by_alpha || self->background.is_grainy,
                           &found->level, &found->ink);
  found->is_noisy = noise > 0;
  found->is_hard = noise == 0 && self->edges.are_hard;
  if (found->is_hard)
    found->level = has_zero_background (self) ? 1 : MIN (found->level, VISIBLE_STRENGTH);
  else if (weakest_ink > 0 && weakest_ink < 0.9 * found->ink)
    {
      found->level = 128;
      found->ink = 255;
      return dt_strengths_equalize (strengths, weakest_ink, &self->control, error);
    }
  else if (found->level < 8 * noise)
    return dt_strengths_despeckle (strengths, found->level, found->ink, &self->control, error);

  return TRUE;
}

static char *
describe_background (const Detector *self)
{
  const DtBackground *background = &self->background;
  int red = (int) background->terms[0][0];
  int green = (int) background->terms[MIN (1, self->shades.n_colors - 1)][0];
  int blue = (int) background->terms[MIN (2, self->shades.n_colors - 1)][0];

  if (!background->is_even)
    return g_strdup (_ ("The shape is what differs from the unevenly lit background."));
  if (has_zero_background (self) && self->edges.are_hard)
    return g_strdup (_ ("The shape is all pixels that are not zero."));
  if (MAX (red, MAX (green, blue)) - MIN (red, MIN (green, blue)) > 40)
    return g_strdup_printf (
      _ ("The shape is what differs from the background color #%02x%02x%02x."), red, green, blue);

  return g_strdup (green >= 128 ? _ ("The shape is what differs from the light background.")
                                : _ ("The shape is what differs from the dark background."));
}

/* Says what was found, and between what the choice was if it was close. */
static void
explain (const Detector *self, const DtDetection *found, DtNotice *notice)
{
  const DtStrengths *strengths = &self->strengths;
  double n = (double) dt_source_count_pixels (self->source);
  double n_near =
    (double) dt_strengths_count (strengths, found->level * 3 / 4, found->level * 5 / 4);
  double n_shape = (double) dt_strengths_count (strengths, found->level, 255);
  g_autofree char *background = describe_background (self);

  dt_notice_add_decision (
    notice, "%s", self->by_alpha ? _ ("The shape is what is not transparent.") : background);
  if (self->by_alpha && self->background.clear_share < CLEAR_FRAME_SHARE &&
      (double) self->tallies->n_clear < 0.1 * n)
    dt_notice_add_doubt (
      notice, _ ("Only a little of the layer is transparent. The shape may be the opaque "
                 "area, as it is now, or what is drawn on it. For that, set "
                 "“features” to “dark” or “light”."));
  else if (!self->by_alpha && self->background.other_share > 0.4 && get_noise (self) < 4)
    dt_notice_add_doubt (notice,
                         _ ("No one color fills the layer's frame, so the shape and the "
                            "background may be the other way round. If so, set “features” to "
                            "“dark” or “light”, or to “labels” for a label image."));
  else if (get_noise (self) > 0 && n_near > 0.05 * n && n_near > 0.25 * n_shape)
    dt_notice_add_doubt (notice, _ ("Many pixels lie between the shape and the background, as in a "
                                    "photograph. Move the “threshold”, or select the shape and set "
                                    "“features” to “selected”."));
}

gboolean
dt_detect (const DtSource *source, double threshold, guint8 *strengths, DtDetection *found,
           DtNotice *notice, const DtControl *control, GError **error)
{
  g_autofree Tally *tallies = g_new (Tally, DT_MAX_WORKERS);
  DtControl surveying = dt_control_part (control, 0, 0.3);
  Detector self = {
    source,
    dt_control_part (control, 0.3, 1),
    .strengths = { strengths, source->area.width, source->area.height * source->depth },
    .tallies = tallies,
  };

  if (!dt_shades_init (&self.shades, source, &surveying, error) ||
      !dt_background_find (&self.background, source, &self.shades, error) ||
      !find_strengths (&self, error))
    return FALSE;

  *found = (DtDetection) { 1, 1, self.by_alpha, .is_hard = TRUE };
  if (!has_shape (&self))
    {
      memset (strengths, 0, dt_source_count_pixels (source));
      return TRUE;
    }
  if (!find_level (&self, found, error))
    return FALSE;

  explain (&self, found, notice);
  found->level =
    (int) lround (threshold < 0.5 ? 1 + (found->level - 1) * 2 * threshold
                                  : found->ink - (found->ink - found->level) * 2 * (1 - threshold));
  return TRUE;
}
