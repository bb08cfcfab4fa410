/* Transparency is asked first. Then a picture is tried as a drawing, which is exact, and only if it
 * has noise or uneven light as a photograph. */

#include "segment.h"

#include "coverage.h"
#include "crop.h"
#include "margins.h"
#include "methods.h"
#include "sides.h"

/* Transparency outlines something if this share of the frame, or of the picture, is clear. Fewer
 * pixels than the last never do, unless the colors show no shape. */
#define CLEAR_FRAME_SHARE 0.04
#define CLEAR_AREA_SHARE 0.01
#define MIN_CLEAR_PIXELS 4

/* See find_surround(). */
#define SURROUNDED_SHARE 0.58

static double
measure_clear_share (const DtExcerpt *excerpt, const DtSegmenting *options)
{
  double count = 0;

  for (gsize i = 0; i < excerpt->n; i++)
    count += excerpt->colors[i][0] < options->clear_alpha * options->alpha->white;

  return count < MIN_CLEAR_PIXELS ? 0 : count / (double) excerpt->n;
}

/* A few windows in an opaque picture may be all that matters, or nothing. */
static gboolean
ask_transparency (const DtSegmenting *options, DtFound *found, GError **error)
{
  g_auto (DtExcerpt) frame = { 0 };
  g_auto (DtExcerpt) rows = { 0 };
  gboolean is_around;
  double share;

  if (!dt_excerpt_of_frame (&frame, options->alpha, 0, error) ||
      !dt_excerpt_of_rows (&rows, options->alpha, error))
    return FALSE;

  is_around = measure_clear_share (&frame, options) >= CLEAR_FRAME_SHARE;
  share = measure_clear_share (&rows, options);
  if (share > 0 && (is_around || share >= CLEAR_AREA_SHARE))
    *found = (DtFound) { DT_FOUND_OPACITY, .is_ambiguous = !is_around && share < 0.1 };
  else if (is_around && rows.n < dt_samples_count (options->alpha))
    *found = (DtFound) { DT_FOUND_OPACITY };

  return TRUE;
}

static gboolean
split_by_threshold (const DtPlane *plane, const DtSegmenting *options, DtStrengths *strengths,
                    DtFound *found, GError **error)
{
  const DtSamples *size = &plane->samples;
  DtPicture picture = { strengths->values, size->width, size->height * size->depth, size->width };
  DtVerdict verdict;

  if (!dt_split_by_threshold (plane, options, strengths->values, found, error) ||
      !dt_judge_sides (&picture, plane->values, 128, &verdict, error))
    return FALSE;

  found->takes_background = verdict.is_background;
  found->is_ambiguous = verdict.is_close;
  return TRUE;
}

static gboolean
split (const DtSamples *samples, DtSegmenting options, gboolean may_be_drawing,
       DtStrengths *strengths, DtFound *found, GError **error)
{
  gboolean by_threshold = options.is_fixed || options.method != DT_METHOD_DEFAULT;
  DtControl reading = dt_control_part (&options.control, 0, 0.3);
  DtControl rest = dt_control_part (&options.control, 0.3, 1);
  g_auto (DtPlane) smoothed = { 0 };
  g_auto (DtPlane) plane = { 0 };
  double scale;

  *strengths = (DtStrengths) { strengths->values, 128, 255 };
  if (by_threshold || options.smoothing > 0)
    {
      options.control = rest;
      if (!dt_plane_init (&smoothed, samples, &reading, error) ||
          (options.smoothing > 0 &&
           !dt_plane_blur (&smoothed, options.smoothing, strengths->values, &rest, error)))
        return FALSE;

      samples = &smoothed.samples;
      options.control = reading = rest = dt_control_part (&rest, options.smoothing > 0, 1);
      if (by_threshold)
        return split_by_threshold (&smoothed, &options, strengths, found, error);
    }

  options.control = dt_control_part (&reading, 0, 0.5);
  if (may_be_drawing && !dt_split_drawing (samples, &options, strengths, found, error))
    return FALSE;
  if (may_be_drawing && (found->kind != DT_FOUND_PHOTOGRAPH || samples->is_index))
    return TRUE;

  *strengths = (DtStrengths) { strengths->values, 128, 255 };
  reading = dt_control_part (&reading, 0.5, 1);
  options.control = rest;
  if (!dt_plane_init_for_contrast (&plane, samples, &reading, error) ||
      !dt_split_photograph (&plane, &options, strengths->values, found, error))
    return FALSE;

  scale = samples->white / plane.samples.white;
  found->background *= scale;
  found->level *= scale;
  return TRUE;
}

/* Returns the index of the first of @n strengths from @least to @most, or else @n. */
static gsize
find_strength (const guint8 *strengths, gsize n, int least, int most)
{
  gsize i = 0;

  while (least > 0 && i + DT_BLANK_SPAN <= n && dt_is_blank_span (strengths + i))
    i += DT_BLANK_SPAN;
  while (i < n && (strengths[i] < least || strengths[i] > most))
    i++;

  return i;
}

/* A photograph is split without its margins, which are background. If what lies inside them has no
 * grain or shows nothing, it is itself the shape. */
static gboolean
split_colors (const DtSamples *samples, DtSegmenting options, DtStrengths *strengths,
              DtFound *found, GError **error)
{
  DtBox inside = { 0, 0, samples->width, samples->height };
  DtCrop crop;
  gsize n;

  if (!options.is_fixed && !options.method && !samples->is_index &&
      !dt_find_margins (samples, &inside, error))
    return FALSE;

  dt_crop_init (&crop, samples, inside);
  if ((n = dt_samples_count (&crop.samples)) < dt_samples_count (samples))
    {
      if (!split (&crop.samples, options, FALSE, strengths, found, error))
        return FALSE;

      if (found->has_grain && find_strength (strengths->values, n, 128, 255) < n)
        {
          dt_crop_spread (&crop, strengths->values);
          found->inside = inside;
          return TRUE;
        }

      *found = (DtFound) { 0 };
      options.control = dt_control_part (&options.control, 1, 1);
    }

  return split (samples, options, TRUE, strengths, found, error);
}

/* A grainy shape that fills most of the picture, but for flat corners, may be a turned photograph
 * or a round field of view. It may as well be an object that was cut out. */
static double
find_surround (const DtSamples *samples, const DtStrengths *strengths, const DtFound *found)
{
  gsize n = dt_samples_count (samples), area = 0;
  double gray;

  if (!found->has_grain || !dt_box_is_empty (found->inside) || found->kind == DT_FOUND_OPACITY ||
      isnan (gray = dt_find_corner_gray (samples)))
    return NAN;

  for (gsize i = 0; i < n; i++)
    area += strengths->values[i] >= strengths->level;

  return (double) area < SURROUNDED_SHARE * (double) n ? NAN : gray;
}

gboolean
dt_segment (const DtSamples *samples, const DtSegmenting *options, guint8 *bytes, DtFound *found,
            GError **error)
{
  gsize n = dt_samples_count (samples);
  DtStrengths strengths = { bytes };
  DtSegmenting again = *options;
  gboolean turns;
  guint8 level, flip;

  *found = (DtFound) { 0 };
  again.control = dt_control_part (&options->control, 1, 1);
  if ((options->alpha && !ask_transparency (options, found, error)) ||
      !(found->kind == DT_FOUND_OPACITY
          ? split (options->alpha, *options, TRUE, &strengths, found, error)
          : split_colors (samples, *options, &strengths, found, error)))
    return FALSE;

  if (found->kind == DT_FOUND_PHOTOGRAPH &&
      (samples->is_index || find_strength (bytes, n, 128, 255) == n))
    found->kind = DT_FOUND_NOTHING;
  if (found->kind <= DT_FOUND_ONE_COLOR && found->has_missing && options->alpha)
    {
      DtFound by_alpha = { DT_FOUND_OPACITY };

      if (!split (options->alpha, again, TRUE, &strengths, &by_alpha, error))
        return FALSE;
      if (by_alpha.kind == DT_FOUND_OPACITY && memchr (bytes, 0, n))
        *found = by_alpha;
    }

  found->surround = find_surround (samples, &strengths, found);
  if (found->kind <= DT_FOUND_ONE_COLOR)
    {
      memset (bytes, 0, n);
      return TRUE;
    }

  if (found->kind == DT_FOUND_DRAWING)
    {
      found->paper_at = find_strength (bytes, n, 0, 0) % n;
      found->ink_at = find_strength (bytes, n, strengths.ink, 255) % n;
    }

  /* Until here, the side is that of the strong pixels, and they may be the background. */
  turns = found->kind != DT_FOUND_OPACITY &&
          (options->side ? found->side != options->side : found->takes_background);
  found->side = turns ? -found->side : found->side;
  found->takes_background ^= turns;
  found->has_coverage = options->wants_coverage && found->is_soft;
  if (found->has_coverage)
    {
      dt_coverage_stretch (bytes, n, 0, strengths.level, strengths.ink);
      dt_coverage_remove_ripples (
        (DtPicture) { bytes, samples->width, samples->height, samples->width }, samples->depth,
        found->kind >= DT_FOUND_PHOTOGRAPH);
    }

  level = strengths.level;
  flip = turns;
  if (!found->has_coverage)
    for (gsize i = 0; i < n; i++)
      bytes[i] = (bytes[i] >= level) ^ flip;
  else if (turns)
    for (gsize i = 0; i < n; i++)
      bytes[i] ^= 255;

  return !found->has_missing || found->kind == DT_FOUND_OPACITY ||
         dt_samples_clear_missing (samples, bytes, NULL, &again.control, error);
}
