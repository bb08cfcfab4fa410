#include "detect.h"

#include "layer-samples.h"

#include "core/region/holes.h"
#include "plugins/common/shared-settings.h"

#include <glib/gi18n-lib.h>

/* For “detect”, pixels with less alpha than this are clear, so that a translucent shape is found.
 */
#define CLEAR_ALPHA (8 / 255.0f)

/* A float holds every whole number up to this. */
#define LARGEST_EXACT_FLOAT (1 << FLT_MANT_DIG)

static gboolean
finds_side (const DtReading *reading)
{
  return reading->features == DT_FEATURES_AUTO || reading->features == DT_FEATURES_DETECT;
}

static gboolean
has_named_method (const DtReading *reading)
{
  return reading->method != DT_METHOD_DEFAULT &&
         (finds_side (reading) || reading->features <= DT_FEATURES_LIGHT);
}

gboolean
dt_detection_is_needed (const DtReading *reading)
{
  return reading->features == DT_FEATURES_DETECT || has_named_method (reading) ||
         (reading->features == DT_FEATURES_AUTO && reading->threshold == DT_DEFAULT_THRESHOLD) ||
         (reading->smoothing > 0 && reading->features != DT_FEATURES_VISIBLE);
}

static gboolean
segment (DtDetection *self, DtChannel channel, DtSide side, GError **error)
{
  const DtReading *reading = self->reading;
  gboolean is_auto = reading->features == DT_FEATURES_AUTO;
  g_autoptr (DtSource) selection =
    dt_reading_uses_selection (reading) ? dt_source_of_selection (self->source) : NULL;
  DtLayerSamples layer, alpha;
  DtSegmenting options = {
    side,
    has_named_method (reading) ? reading->method : DT_METHOD_DEFAULT,
    reading->smoothing,
    reading->threshold,
    .is_fixed = !finds_side (reading),
    .clear_alpha = reading->features == DT_FEATURES_DETECT ? CLEAR_ALPHA : 0.5f,
    .wants_coverage = self->wants_coverage,
    .control = self->control,
  };

  dt_layer_samples_init (&layer, selection ? selection : self->source, channel,
                         selection ? NULL : self->no_data);
  dt_layer_samples_init (&alpha, self->source, DT_CHANNEL_ALPHA, NULL);
  layer.clear_alpha = options.clear_alpha;
  layer.knows_markers = finds_side (reading);
  alpha.keeps_to_bounds = is_auto;
  if (finds_side (reading) && !options.method && babl_format_has_alpha (self->source->format))
    options.alpha = &alpha.samples;

  /* Most layers are split only once, and the progress bar must not go back. */
  self->control = dt_control_part (&self->control, 1, 1);
  return dt_segment (&layer.samples, &options, (guint8 *) self->map->picture.pixels, &self->found,
                     error);
}

/* Whether the labels are all alike, but for a few stray pixels. */
static gboolean
is_mask (const guint32 *labels, gsize n)
{
  gsize lead = 0, n_common = 0, n_others = 0;
  guint32 common = 0;

  /* A majority outlasts all the others together (Boyer and Moore 1991). */
  for (gsize i = 0; i < n; i++)
    if (labels[i])
      {
        common = lead == 0 ? labels[i] : common;
        lead += labels[i] == common ? 1 : -1;
      }

  for (gsize i = 0; i < n && n_others < 4; i++)
    {
      n_common += labels[i] == common;
      n_others += labels[i] && labels[i] != common;
    }

  return n_others < 4 && 100 * n_others <= n_common;
}

static gboolean
keep_labels (DtDetection *self, GError **error)
{
  DtFeatureMap *map = self->map;
  gsize n = dt_feature_map_count_pixels (map);
  g_auto (DtNotice) notice = { 0 };

  if (self->found.kind != DT_FOUND_NUMBERS ||
      !(self->found.has_several ||
        (self->found.largest >= LARGEST_EXACT_FLOAT && self->found.largest < (double) G_MAXUINT32)))
    return TRUE;

  if (!(map->labels = dt_alloc (n, sizeof *map->labels, error)) ||
      !dt_stored_values_read_labels (self->source, map->labels, &map->has_signed_labels, &notice,
                                     &self->control, error))
    return FALSE;

  for (gsize i = 0; i < n; i++)
    map->labels[i] *= map->picture.pixels[i];

  if (is_mask (map->labels, n))
    g_clear_pointer (&map->labels, g_free);
  else
    dt_notice_merge (&map->notice, &notice);

  return TRUE;
}

/* An indexed or inverted layer is a label image by its file's numbers, or else whatever its colors
 * make it. */
static gboolean
segment_with_labels (DtDetection *self, DtSide side, GError **error)
{
  if ((babl_format_is_palette (self->source->format) || self->source->is_inverted) &&
      self->reading->smoothing == 0 && !self->reading->method)
    {
      if (!segment (self, DT_CHANNEL_INDICES, DT_SIDE_EITHER, error) || !keep_labels (self, error))
        return FALSE;
      if (self->map->labels)
        return TRUE;
    }

  return segment (self, DT_CHANNEL_COLORS, side, error) && keep_labels (self, error);
}

static gboolean
count_sites (const DtDetection *self, DtRegionRule rule, DtCohesion *sites, GError **error)
{
  return dt_measure_cohesion (&(DtBinaryShape) { self->map->picture, self->map->depth, NULL,
                                                 dt_reading_get_connectivity (self->reading) },
                              rule, &self->control, sites, error);
}

/* Tiles need several sites. A dark background is one, even if the shapes enclose bits of it. */
static gboolean
turn_to_sites (DtDetection *self, GError **error)
{
  const DtFound *found = &self->found;
  gboolean turns = found->kind == DT_FOUND_NUMBERS && found->has_several;
  DtCohesion dark, light;

  if (found->kind <= DT_FOUND_OPACITY)
    return TRUE;

  if (!turns)
    {
      if (!count_sites (self, DT_REGION_FEATURES, &dark, error))
        return FALSE;

      turns = dark.largest_share >= (found->takes_background ? 0.9 : 1);
      if (turns && (dark.count > 1 || !found->takes_background))
        {
          if (!count_sites (self, DT_REGION_BACKGROUND, &light, error))
            return FALSE;
          turns = light.count > dark.count;
        }
    }

  return !turns || segment_with_labels (self, DT_SIDE_LIGHT, error);
}

static float
read_lightness (const DtSource *source, gsize index)
{
  int x = (int) (index % source->area.width), y = (int) (index / source->area.width);
  DtLayerSamples layer;
  float lightness;

  dt_layer_samples_init (&layer, source, DT_CHANNEL_LIGHTNESS, NULL);
  layer.samples.read (&layer.samples, (DtBox) { x, y, x + 1, y + 1 }, &lightness);
  return lightness;
}

/* Whether the middle of the range lies well between a drawing's paper and its ink. */
static gboolean
is_parted_by_middle (const DtDetection *self)
{
  float paper = read_lightness (self->source, self->found.paper_at);
  float ink = read_lightness (self->source, self->found.ink_at);

  return fabsf (paper + ink - 1) < 0.8f * fabsf (paper - ink);
}

static gboolean
suits_fixed_level (const DtDetection *self)
{
  const DtFound *found = &self->found;

  if (self->reading->features != DT_FEATURES_AUTO || self->reading->smoothing > 0)
    return FALSE;
  if (found->kind == DT_FOUND_OPACITY)
    return found->has_several &&
           found->largest >= dt_layout_find (self->source, self->source->format).opaque / 2;

  return (found->kind <= DT_FOUND_ONE_COLOR && !found->is_noisy) ||
         (found->kind == DT_FOUND_DRAWING && found->is_soft && !found->has_several &&
          is_parted_by_middle (self));
}

/* Returns one of the detector's numbers as the file has it. */
static double
as_stored (const DtDetection *self, double number)
{
  const Babl *format = self->source->format;
  double white = dt_layout_find (self->source, format).opaque, curved = number / white;

  if (!self->found.is_curved)
    return number;

  babl_process (babl_fish (babl_format_with_space ("Y' double", format),
                           dt_format_like (format, TRUE, FALSE, "double")),
                &curved, &number, 1);
  return number * white;
}

static void
describe_level (const DtDetection *self, DtNotice *notice)
{
  const DtFound *found = &self->found;
  double level = as_stored (self, found->level);

  if (found->kind == DT_FOUND_PHOTOGRAPH)
    dt_notice_add_decision (notice,
                            _ ("Otsu's level is %.5g where the background is %.5g, after a blur of "
                               "%.2g pixels."),
                            level, as_stored (self, found->background), found->blur);
  else if (found->kind == DT_FOUND_DRAWING && !isnan (level))
    dt_notice_add_decision (notice, _ ("The level is %.6g, between the background and the ink."),
                            level);
  else if (found->kind == DT_FOUND_BY_THRESHOLD && self->reading->method == DT_METHOD_SAUVOLA)
    dt_notice_add_decision (notice,
                            _ ("The method is Sauvola's, over 15 × 15 pixels with k = 0.2."));
  else if (found->kind == DT_FOUND_BY_THRESHOLD)
    /* TRANSLATORS: The name of a method, such as Otsu. */
    dt_notice_add_decision (
      notice, _ ("The method is %s, and the level %.7g."),
      _ (dt_setting_choice (&dt_setting_threshold_method, self->reading->method)->label), level);
}

static void
describe (const DtDetection *self, DtNotice *notice)
{
  const DtFound *found = &self->found;
  gboolean is_dark = found->side == DT_SIDE_DARK;
  const char *text;

  if (self->reading->features == DT_FEATURES_AUTO)
    text = found->kind == DT_FOUND_OPACITY ? _ ("The opaque pixels are the features.")
           : is_dark                       ? _ ("The dark pixels are the features.")
                                           : _ ("The light pixels are the features.");
  else if (found->kind == DT_FOUND_OPACITY)
    text = _ ("The shape is what is not transparent.");
  else if (found->kind == DT_FOUND_NUMBERS)
    text = _ ("The shape is all pixels that are not zero.");
  else if (found->kind == DT_FOUND_DRAWING && isnan (found->background))
    text = _ ("The shape is what differs from the background color.");
  else
    text = is_dark ? _ ("The shape is what differs from the light background.")
                   : _ ("The shape is what differs from the dark background.");

  if (finds_side (self->reading) && !self->map->labels)
    dt_notice_add_decision (notice, "%s", text);
  describe_level (self, notice);
  if (!dt_box_is_empty (found->inside))
    dt_notice_add_decision (notice, _ ("The photograph's margin or caption counts as background."));
}

/* The other reading is a side by its name if the middle of the range parts the two. */
static void
doubt (const DtDetection *self, DtNotice *notice)
{
  const DtFound *found = &self->found;
  DtFeatures other = found->side == DT_SIDE_DARK ? DT_FEATURES_LIGHT : DT_FEATURES_DARK;

  if (found->kind == DT_FOUND_OPACITY)
    dt_notice_add_doubt (notice,
                         _ ("Only a little of the layer is transparent. The shape may be the "
                            "opaque area, as it is now, or what is drawn on it. For that, set "
                            "{features} to {features=dark} or {features:light}."));
  else if (self->reading->method || is_parted_by_middle (self))
    dt_notice_add_doubt (notice,
                         _ ("The shape and the background may be the other way round. If so, set "
                            "{features} to {features=%s}."),
                         dt_setting_choice (&dt_setting_features, other)->name);
  else if (!self->reading->invert)
    dt_notice_add_doubt (
      notice,
      _ ("The shape and the background may be the other way round. If so, turn on {invert=true}."));
}

static void
doubt_surround (const DtDetection *self, DtNotice *notice)
{
  char gray[G_ASCII_DTOSTR_BUF_SIZE];

  dt_notice_add_doubt (notice,
                       _ ("The shape fills most of the picture. If it is a photograph on a flat "
                          "color, and you want what it shows, set {no-data} to {no-data=%s}."),
                       g_ascii_formatd (gray, sizeof gray, "%.9g", self->found.surround));
}

/* A hard shape on black that is gray, and not white, is most likely one label. */
static gboolean
is_one_label (const DtDetection *self)
{
  const DtFound *found = &self->found;

  return found->kind == DT_FOUND_DRAWING && !found->is_soft && found->background == 0 &&
         dt_format_is_gray (self->source->format) && found->largest == floor (found->largest) &&
         found->largest != dt_layout_find (self->source, self->source->format).opaque;
}

static gboolean
split (DtDetection *self, GError **error)
{
  const DtReading *reading = self->reading;

  switch (reading->features)
    {
    case DT_FEATURES_DETECT:
      return segment_with_labels (self, reading->side, error);
    case DT_FEATURES_AUTO:
      return segment (self, DT_CHANNEL_COLORS, DT_SIDE_DARK, error) &&
             (!reading->wants_sites || reading->invert || turn_to_sites (self, error));
    case DT_FEATURES_DARK:
    case DT_FEATURES_LIGHT:
      return segment (self, reading->method ? DT_CHANNEL_COLORS : DT_CHANNEL_LIGHTNESS,
                      reading->features == DT_FEATURES_DARK ? DT_SIDE_DARK : DT_SIDE_LIGHT, error);
    default:
      return segment (
        self, dt_reading_uses_selection (reading) ? DT_CHANNEL_LIGHTNESS : DT_CHANNEL_ALPHA,
        reading->features == DT_FEATURES_OPAQUE || reading->features == DT_FEATURES_SELECTED
          ? DT_SIDE_LIGHT
          : DT_SIDE_DARK,
        error);
    }
}

gboolean
dt_detect (DtDetection *self, GError **error)
{
  const DtReading *reading = self->reading;
  const DtFound *found = &self->found;
  DtFeatureMap *map = self->map;

  if (!split (self, error))
    return FALSE;

  map->by_alpha = found->kind == DT_FOUND_OPACITY || reading->features == DT_FEATURES_OPAQUE;
  if (reading->features == DT_FEATURES_AUTO)
    map->kind = map->by_alpha                  ? DT_FEATURES_OPAQUE
                : found->side == DT_SIDE_LIGHT ? DT_FEATURES_LIGHT
                                               : DT_FEATURES_DARK;

  self->suits_fixed_level = suits_fixed_level (self);
  if (self->suits_fixed_level || found->kind <= DT_FOUND_ONE_COLOR ||
      !(finds_side (reading) || has_named_method (reading)))
    return TRUE;

  map->side = found->kind == DT_FOUND_OPACITY ? DT_SIDE_EITHER : found->side;
  map->inside = found->inside;
  map->is_photograph = found->kind == DT_FOUND_PHOTOGRAPH;
  map->has_numbers = found->kind == DT_FOUND_NUMBERS || is_one_label (self);
  map->has_mixed_colors = found->is_soft && !map->by_alpha;
  map->is_ambiguous =
    found->is_ambiguous && reading->features == DT_FEATURES_DETECT && !reading->side;
  describe (self, &map->notice);

  /* Jobs that draw along a smooth edge want the outline of a cut-out, and not what is in it. */
  if (!isnan (found->surround) && !self->no_data->ranges && !self->wants_coverage)
    doubt_surround (self, &map->notice);
  else if (map->is_ambiguous)
    doubt (self, &map->notice);

  return TRUE;
}
