/* Splits a picture that has no noise: a mask, a label image or clean artwork. Its background is the
 * most common color of its frame, or zero if its values are numbers. Nothing is blurred. */

#include "differences.h"
#include "inks.h"
#include "sides.h"

#include <stdlib.h>

/* A picture of fewer pixels is too small to be a photograph. */
#define TINY_PICTURE 100

/* A drawing's background has at least this share of its frame. */
#define BACKGROUND_SHARE 0.4

/* Gray values below this, in 255ths of white or as whole numbers, are too dark to be meant as gray.
 */
#define SMALL_NUMBER 32

/* Up to this strength, a soft edge has too few steps to be found in 8 bits. */
#define FAINT_STRENGTH 16

typedef struct
{
  float color[3];    /* the most common one */
  double share;      /* of the frame that has it */
  double zero_share; /* that is black */
  gsize n_colors;
  gsize n_changes; /* of color, once around */
  gboolean is_flat;
} Frame;

typedef struct
{
  DtSamples samples;
  DtControl control;
  DtStrengths *strengths;
  int inset; /* of the frame from the border */
  Frame frame;
  DtComparison comparison;
  DtDifferences differences;
} Drawing;

static int
compare_colors (const void *a, const void *b)
{
  return memcmp (a, b, 3 * sizeof (float));
}

static gboolean
survey_frame (Drawing *self, GError **error)
{
  g_auto (DtExcerpt) excerpt = { 0 };
  Frame *frame = &self->frame;
  float (*colors)[3];
  gsize n_lone = 0, n_zigzags = 0;

  if (!dt_excerpt_of_frame (&excerpt, &self->samples, self->inset, error))
    return FALSE;

  colors = excerpt.colors;
  for (gsize i = 1; i + 1 < excerpt.n; i++)
    if (colors[i][0] != 0 && compare_colors (colors[i], colors[i - 1]) &&
        compare_colors (colors[i], colors[i + 1]))
      {
        n_lone++;
        n_zigzags += (colors[i][1] > colors[i - 1][1]) != (colors[i + 1][1] > colors[i][1]);
      }

  *frame = (Frame) { 0 };
  for (gsize i = 0; i < excerpt.n; i++)
    frame->n_changes += compare_colors (colors[i], colors[(i + 1) % excerpt.n]) != 0;

  qsort (colors, excerpt.n, sizeof *colors, compare_colors);
  for (gsize first = 0, end = 0; first < excerpt.n; first = end, frame->n_colors++)
    {
      double share;

      while (end < excerpt.n && compare_colors (colors[end], colors[first]) == 0)
        end++;

      /* Between black and white in equal parts, white is the paper. */
      share = (double) (end - first) / (double) excerpt.n;
      if (share > frame->share || (share == frame->share && colors[first][1] > frame->color[1]))
        memcpy (frame->color, colors[first], sizeof frame->color);
      frame->share = MAX (frame->share, share);
      if (compare_colors (colors[first], (float[3]) { 0 }) == 0)
        frame->zero_share = share;
    }

  /* Grain goes up and down, while the smooth edge of a shape that touches the frame only slopes. */
  frame->is_flat = frame->n_colors <= 2 || n_lone <= excerpt.n / 8 || n_zigzags <= excerpt.n / 32;
  memcpy (self->comparison.background, frame->color, sizeof frame->color);
  return TRUE;
}

/* The outermost pixels of artwork that was cropped to its content lie on its smooth edge. */
static gboolean
choose_frame (Drawing *self, GError **error)
{
  if (!survey_frame (self, error))
    return FALSE;

  self->inset = MIN (self->samples.width, self->samples.height) >= 10 &&
                !(self->frame.is_flat && self->frame.share >= BACKGROUND_SHARE);
  return self->inset == 0 || survey_frame (self, error);
}

static gboolean
compare (Drawing *self, GError **error)
{
  DtControl control = self->control;

  /* Most pictures are compared only once, and the progress must not go back. */
  self->control = dt_control_part (&control, 1, 1);
  return dt_compare_with_background (&self->samples, &self->comparison, &control,
                                     self->strengths->values, &self->differences, error);
}

static gboolean
has_flat_regions (const Drawing *self)
{
  const DtDifferences *found = &self->differences;
  gboolean is_gradient = 4 * found->n_slight > 3 * found->n_borders &&
                         (found->highest - found->lowest) * self->comparison.gain >= SMALL_NUMBER;

  return !is_gradient && found->n_ramps + found->n_zigzags <= found->n_borders / 4 + 2;
}

/* In a mask or a label image zero is the background, even if objects cover most of the frame. */
static gboolean
holds_numbers (const Drawing *self, double lowest, double highest)
{
  const Frame *frame = &self->frame;
  double white = self->samples.white;
  gboolean is_whole = highest == floor (highest) && lowest == floor (lowest);
  double n_numbers = (highest - lowest) * (is_whole && highest > 1 ? 1 : 255) + 1;

  /* Tiles have a number each, so their borders are far shorter than an enlarged photograph's. */
  gboolean is_patchwork = frame->n_colors >= 4 && frame->share < 0.5 &&
                          (double) self->differences.n_borders <
                            4 * sqrt (n_numbers * (double) dt_samples_count (&self->samples));

  if (self->samples.n_colors > 1 || !has_flat_regions (self))
    return FALSE;

  /* Two numbers without a zero are a mask, unless they lie side by side as two tiles do. */
  if (self->differences.lowest == self->differences.highest)
    return lowest == 0 ? highest * 255 < SMALL_NUMBER * white || highest > white
                       : is_whole && lowest > 0 && highest < SMALL_NUMBER && frame->share < 0.9 &&
                           frame->n_changes <= 4;

  return frame->zero_share == frame->share || is_patchwork ||
         (!self->samples.is_index && highest != white &&
          (frame->zero_share >= 0.1 || (is_whole && lowest >= 0 && highest < SMALL_NUMBER)));
}

static gboolean
split_numbers (Drawing *self, DtSide wanted, double lowest, DtFound *found, GError **error)
{
  /* Where there is no zero, the dark side is the lowest number. */
  float background = wanted == DT_SIDE_DARK && lowest > 0 ? (float) lowest : 0;

  found->kind = DT_FOUND_NUMBERS;
  found->side = DT_SIDE_LIGHT;
  found->background = found->level = background;
  found->has_several = lowest != 0 || self->differences.lowest != self->differences.highest;
  if (self->comparison.background[0] == background)
    return TRUE;

  self->comparison.background[0] = background;
  return compare (self, error);
}

/* A thin dark line around a drawing is ink, like the border of a comic's panel. A light one could
 * be the paper, unless it is a hairline, such as a screenshot has. */
static gboolean
look_past_border_line (Drawing *self, GError **error)
{
  const DtSamples *size = &self->samples;
  Drawing inner = *self;
  DtPicture inside;
  gboolean is_dark = 2 * self->frame.color[1] < size->white;

  inner.inset = dt_frame_depth (size->width, size->height) / (is_dark ? 1 : 5);
  if (inner.inset == 0 || size->depth > 1 || self->differences.lowest == self->differences.highest)
    return TRUE;
  if (!survey_frame (&inner, error))
    return FALSE;
  if (inner.frame.share < (self->frame.share < 0.9 ? 0.9 : 0.5) ||
      compare_colors (inner.frame.color, self->frame.color) == 0)
    return TRUE;

  if (!compare (&inner, error))
    return FALSE;

  /* With nothing drawn on it, the inside is itself the shape. */
  inside = dt_picture_crop (
    &(DtPicture) { self->strengths->values, size->width, size->height, size->width },
    dt_box_grow ((DtBox) { 0, 0, size->width, size->height }, -inner.inset));
  if (dt_picture_is_blank (&inside))
    return compare (self, error);

  *self = inner;
  return TRUE;
}

/* Returns the only side that counts, if the picture goes to both. In gray, what differs much less
 * in the other direction is a floor, a halo or a dead pixel. */
static DtSide
choose_side (const DtDifferences *found, DtSide wanted)
{
  if (found->n_lighter == 0 || found->n_darker == 0)
    return DT_SIDE_EITHER;
  if (!found->has_color && found->highest > -2 * found->lowest && found->n_lighter > 3)
    return DT_SIDE_LIGHT;
  if (!found->has_color && -found->lowest > 2 * found->highest && found->n_darker > 3)
    return DT_SIDE_DARK;

  return MIN (found->n_lighter, found->n_darker) > 3 ? wanted : DT_SIDE_EITHER;
}

/* Compares again where the first comparison had the wrong curve, scale or sides. */
static gboolean
compare_as_seen (Drawing *self, DtSide wanted, GError **error)
{
  float extent = MAX (self->differences.highest, -self->differences.lowest);
  gboolean is_beyond_white = extent > 1.01f * self->samples.white;

  if (is_beyond_white)
    self->comparison.gain = 255 / extent;
  else if ((self->samples.is_curved = self->samples.is_linear) && !survey_frame (self, error))
    return FALSE;
  if ((is_beyond_white || self->samples.is_curved) && !compare (self, error))
    return FALSE;

  self->comparison.side = choose_side (&self->differences, wanted);
  return self->comparison.side == DT_SIDE_EITHER || compare (self, error);
}

/* A photograph may have a flat background too, where it was clipped. But its shape has texture, and
 * not the steep edges of artwork that went through JPEG. */
static gboolean
is_photograph (const Drawing *self, const DtInks *inks)
{
  const DtDifferences *found = &self->differences;

  return !has_flat_regions (self) && (inks->strongest <= FAINT_STRENGTH ||
                                      (!inks->are_hard && found->n_zigzags > found->n_ramps / 10 &&
                                       5 * found->squared_steps < found->steps * inks->strongest));
}

static gboolean
split_inks (Drawing *self, const DtSegmenting *options, DtFound *found, GError **error)
{
  DtStrengths *strengths = self->strengths;
  gboolean is_alpha = found->kind == DT_FOUND_OPACITY, has_several;
  double threshold = options->threshold;
  DtInks inks;

  if (!is_alpha && !compare_as_seen (self, options->side, error))
    return FALSE;

  dt_inks_init (&inks, strengths, &self->samples, is_alpha);
  if (!is_alpha && dt_samples_count (&self->samples) >= TINY_PICTURE && is_photograph (self, &inks))
    {
      found->kind = DT_FOUND_PHOTOGRAPH;
      return TRUE;
    }

  inks.are_hard |= inks.strongest <= FAINT_STRENGTH && has_flat_regions (self);
  if (!dt_inks_find_level (&inks, &has_several, &self->control, error))
    return FALSE;

  found->is_soft = !inks.are_hard;
  found->has_grain = self->differences.n_zigzags > dt_samples_count (&self->samples) / 40;
  if (inks.are_hard && !is_alpha && self->frame.zero_share == self->frame.share &&
      !self->differences.has_color && has_flat_regions (self))
    strengths->level = 1;
  found->has_several = is_alpha || has_several;

  strengths->level = (int) lround (
    threshold < 0.5 ? 1 + (strengths->level - 1) * 2 * threshold
                    : strengths->ink - (strengths->ink - strengths->level) * 2 * (1 - threshold));
  found->level = has_several ? NAN : (inks.tint + strengths->level - 0.5) / self->comparison.gain;
  return TRUE;
}

/* The frame decides unless it is nearly even. Then the side that hangs together does. */
static gboolean
judge_background (const Drawing *self, DtFound *found, GError **error)
{
  const DtSamples *size = &self->samples;
  DtPicture picture = { self->strengths->values, size->width, size->height * size->depth,
                        size->width };
  DtVerdict verdict;

  if (!dt_judge_sides (&picture, NULL, self->strengths->level, &verdict, error))
    return FALSE;

  found->takes_background =
    verdict.is_background && verdict.frame_share > 0.4 && self->frame.n_colors == 2;
  found->is_ambiguous = verdict.is_close || verdict.is_background != found->takes_background;
  return TRUE;
}

gboolean
dt_split_drawing (const DtSamples *samples, const DtSegmenting *options, DtStrengths *strengths,
                  DtFound *found, GError **error)
{
  Drawing self = { *samples, options->control, strengths, .comparison.gain = 255 / samples->white };
  const DtDifferences *differences = &self.differences;
  gboolean is_alpha = found->kind == DT_FOUND_OPACITY;
  gboolean is_tiny = dt_samples_count (samples) < TINY_PICTURE;
  double lowest;

  found->kind = is_alpha ? DT_FOUND_OPACITY : DT_FOUND_PHOTOGRAPH;
  if (!is_alpha && !choose_frame (&self, error))
    return FALSE;
  if (!is_alpha && !is_tiny && !self.frame.is_flat)
    return TRUE;
  if (!compare (&self, error))
    return FALSE;

  strengths->level = strengths->ink = 1;
  found->has_missing = differences->has_missing;
  if (differences->n_lighter + differences->n_darker == 0)
    {
      found->kind = DT_FOUND_ONE_COLOR;
      return TRUE;
    }

  lowest = self.frame.color[0] + MIN (differences->lowest, 0);
  found->largest = self.frame.color[0] + MAX (differences->highest, 0);
  if (!is_alpha && holds_numbers (&self, lowest, found->largest))
    return split_numbers (&self, options->side, lowest, found, error);
  if (!is_alpha && (samples->is_index || (!is_tiny && self.frame.share < BACKGROUND_SHARE)))
    return TRUE;
  if (!is_alpha && !look_past_border_line (&self, error))
    return FALSE;

  found->kind = is_alpha ? DT_FOUND_OPACITY : DT_FOUND_DRAWING;
  found->level = NAN;
  if (differences->lowest != differences->highest && !split_inks (&self, options, found, error))
    return FALSE;

  found->side = differences->n_lighter > differences->n_darker ? DT_SIDE_LIGHT : DT_SIDE_DARK;
  found->is_curved = self.samples.is_curved;
  found->background = differences->has_color ? NAN : self.comparison.background[1];
  found->level = found->background + found->side * found->level;
  return found->kind != DT_FOUND_DRAWING || judge_background (&self, found, error);
}
