#include "feature-map.h"

#include "detect.h"
#include "layer-samples.h"
#include "threshold.h"

#include "core/region/holes.h"
#include "plugins/common/shared-settings.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef enum
{
  GOAL_FEATURES,
  GOAL_HARD_COVERAGE,
  GOAL_SMOOTH_COVERAGE,
} Goal;

typedef struct
{
  DtFeatureMap *map;
  guint8 *bytes;
  gsize n;
  const DtSource *source;
  const DtReading *reading;
  Goal goal;
  DtControl control;
  DtValueSet no_data;
  gboolean has_coverage; /* the bytes are coverage already, and not just 0 and 1 */
  gboolean has_missing;  /* some pixels may have no value */
  gboolean is_one_color; /* nothing in the layer differs from the rest */
  gboolean is_grain;     /* nothing stands out from its noise */
} Reader;

/* Most of the time is spent in the first step, and the progress bar must not go back. */
static DtControl
next_step (Reader *self)
{
  DtControl control = self->control;

  self->control = dt_control_part (&control, 1, 1);
  return control;
}

static gboolean
read_by_threshold (Reader *self, DtFeatures kind, GError **error)
{
  DtReading reading = { kind, self->reading->threshold };
  DtControl control = next_step (self);
  DtFeatureMap *map = self->map;

  if (!dt_threshold_read (self->source, &reading, self->bytes, &map->kind, &self->has_missing,
                          &control, error))
    return FALSE;

  map->by_alpha = map->kind == DT_FEATURES_OPAQUE || map->kind == DT_FEATURES_VISIBLE;
  if (self->reading->features == DT_FEATURES_AUTO)
    dt_notice_add_decision (&map->notice, "%s",
                            map->by_alpha               ? _ ("The opaque pixels are the features.")
                            : kind == DT_FEATURES_LIGHT ? _ ("The light pixels are the features.")
                                                        : _ ("The dark pixels are the features."));

  self->has_coverage = self->goal == GOAL_SMOOTH_COVERAGE && map->kind != DT_FEATURES_VISIBLE;
  return !self->has_coverage || dt_coverage_from_levels (&map->picture, self->source, map->kind,
                                                         reading.threshold, &self->control, error);
}

static gboolean
read_by_detection (Reader *self, GError **error)
{
  DtDetection detection = { self->map,
                            self->source,
                            self->reading,
                            &self->no_data,
                            self->goal == GOAL_SMOOTH_COVERAGE,
                            next_step (self) };

  if (!dt_detect (&detection, error))
    return FALSE;

  self->has_coverage = detection.found.has_coverage;
  self->has_missing = detection.found.has_missing;
  self->is_one_color = detection.found.kind == DT_FOUND_ONE_COLOR && detection.suits_fixed_level;
  self->is_grain = detection.found.kind == DT_FOUND_NOTHING && !detection.suits_fixed_level;
  return !detection.suits_fixed_level || read_by_threshold (self, self->map->kind, error);
}

/* Anti-aliasing leaves lone pixels whose numbers lie between their neighbors'. */
static gboolean
has_soft_edges (const guint32 *labels, gsize n)
{
  gsize n_steps = 0, n_ramps = 0;

  for (gsize i = 1; i + 1 < n; i++)
    if (labels[i] != labels[i - 1])
      {
        n_steps++;
        n_ramps +=
          labels[i] != labels[i + 1] && (labels[i] > labels[i - 1]) == (labels[i + 1] > labels[i]);
      }

  return n_ramps >= 20 && n_ramps > 0.4 * (double) n_steps;
}

static gboolean
read_labels (Reader *self, GError **error)
{
  DtFeatureMap *map = self->map;
  DtControl control = next_step (self);

  if (!(map->labels = dt_alloc (self->n, sizeof *map->labels, error)) ||
      !dt_stored_values_read_labels (self->source, map->labels, &map->has_signed_labels,
                                     &map->notice, &control, error))
    return FALSE;

  map->has_numbers = TRUE;
  for (gsize i = 0; i < self->n; i++)
    self->bytes[i] = map->labels[i] != 0;

  if (has_soft_edges (map->labels, self->n))
    dt_notice_add_doubt (&map->notice,
                         _ ("The edges are smooth, so each of their shades is an object. To join "
                            "them, set {features} to {features=detect}."));

  return TRUE;
}

static gboolean
read_bytes (Reader *self, GError **error)
{
  const DtReading *reading = self->reading;
  DtControl control;

  if (reading->features == DT_FEATURES_LABELS)
    return read_labels (self, error);
  if (reading->features != DT_FEATURES_VALUES)
    return dt_detection_is_needed (reading) ? read_by_detection (self, error)
                                            : read_by_threshold (self, reading->features, error);

  control = next_step (self);
  return dt_stored_values_match (self->source, reading->values ? reading->values : "", self->bytes,
                                 &self->map->notice, &control, error);
}

/* Pixels that have no value are on neither side, so inverting does not bring them back. */
static gboolean
clear_missing (Reader *self, GError **error)
{
  DtLayerSamples layer;

  if (!self->has_missing && !self->no_data.ranges)
    return TRUE;

  dt_layer_samples_init (&layer, self->source, DT_CHANNEL_COLORS, &self->no_data);
  layer.knows_markers = self->reading->features == DT_FEATURES_DETECT;
  return dt_samples_clear_missing (&layer.samples, self->bytes, self->map->labels, &self->control,
                                   error);
}

/* Says why the shape, before any inverting, is @everything or else nothing, and what would help. */
static const char *
explain_no_edge (const Reader *self, gboolean everything)
{
  if (self->is_one_color)
    return _ ("The layer has only one color, so there is no shape. Choose another layer.");

  switch (self->is_grain ? DT_FEATURES_DETECT : self->map->kind)
    {
    case DT_FEATURES_DETECT:
      return _ ("No shape was found: nothing stands out from the background. Set {features} to "
                "{features=dark} or {features:light}, and move the {threshold}.");
    case DT_FEATURES_LABELS:
      /* Objects that fill the layer are as they should be, if they are measured inside. */
      return !everything
               ? _ (
                   "No object was found: every pixel is zero. Set {features} to {features=detect}.")
             : self->reading->invert ? NULL
                                     : _ ("No pixel is zero, so there is no background. To measure "
                                          "inside the objects, turn on {invert=true}.");
    case DT_FEATURES_VALUES:
      return everything ? _ ("Every pixel has one of the listed values. Shorten the list.")
                        : _ ("No pixel has one of the listed values. Check the list.");
    case DT_FEATURES_SELECTED:
    case DT_FEATURES_UNSELECTED:
      return _ ("The selection is empty or covers the whole layer. Select a part of the layer.");
    case DT_FEATURES_DARK:
    case DT_FEATURES_LIGHT:
      return everything == (self->map->kind == DT_FEATURES_DARK)
               ? _ (
                   "All pixels are darker than the threshold. Set {features} to {features=detect}.")
               : _ ("All pixels are lighter than the threshold, or transparent. Set {features} to "
                    "{features=detect}.");
    default:
      return everything == (self->map->kind == DT_FEATURES_TRANSPARENT)
               ? _ ("No pixel is opaque enough, so no shape was found. Set {features} to "
                    "{features=detect}.")
               : _ ("No pixel is transparent, so the layer's transparency outlines no shape. Set "
                    "{features} to {features=detect}.");
    }
}

static gboolean
has_edge (const guint8 *bytes, gsize n, guint8 least_feature)
{
  gboolean first = bytes[0] >= least_feature;

  if (least_feature == 1)
    return memcmp (bytes, bytes + 1, n - 1) != 0;

  for (gsize i = 1; i < n; i++)
    if ((bytes[i] >= least_feature) != first)
      return TRUE;

  return FALSE;
}

/* A mask that is all of the color that was asked for is as it should be. */
static gboolean
check_for_one_color (Reader *self, GError **error)
{
  g_auto (DtExcerpt) rows = { 0 };
  DtLayerSamples layer;

  dt_layer_samples_init (&layer, self->source, DT_CHANNEL_COLORS, &self->no_data);
  if (!dt_excerpt_of_rows (&rows, &layer.samples, error))
    return FALSE;

  if (rows.n > 0 && memcmp (rows.colors, rows.colors + 1, (rows.n - 1) * sizeof *rows.colors) == 0)
    self->map->why_no_edge = NULL;

  return TRUE;
}

/* Where the @mask now differs from the coverage, the pixel and its partly covered neighbors on the
 * new side become all or nothing. Otherwise a rim would be left. */
static void
update_coverage (const DtFeatureMap *map, const guint8 *mask)
{
  guint8 *coverage = (guint8 *) map->picture.pixels;
  int width = map->picture.width, n_rows = map->picture.height * map->depth;

  for (int y = 0; y < n_rows; y++)
    for (int x = 0; x < width; x++)
      {
        gsize at = (gsize) y * width + x;

        if (mask[at] == (coverage[at] >= 128))
          continue;

        coverage[at] = mask[at] * 255;
        for (int j = MAX (y - 1, 0); j <= MIN (y + 1, n_rows - 1); j++)
          for (gsize i = (gsize) j * width + MAX (x - 1, 0);
               i <= (gsize) j * width + MIN (x + 1, width - 1); i++)
            if (mask[i] == mask[at] && mask[i] == (coverage[i] >= 128))
              coverage[i] = mask[i] * 255;
      }
}

/* Takes the small pieces and holes out of the shape, as the reading asks. */
static gboolean
clean (DtFeatureMap *map, const DtReading *reading, const DtControl *control, GError **error)
{
  gsize n = dt_feature_map_count_pixels (map);
  g_autofree guint8 *mask = NULL;

  /* An inverted shape is the background, which has no labels. */
  DtBinaryShape shape = { map->picture, map->depth, dt_feature_map_get_own_labels (map),
                          dt_reading_get_connectivity (reading) };

  if (reading->min_piece_area <= 1 && reading->max_hole_area == 0)
    return TRUE;
  if (map->least_feature > 1 && !(shape.picture.pixels = mask = dt_alloc (n, 1, error)))
    return FALSE;

  for (gsize i = 0; mask && i < n; i++)
    mask[i] = map->picture.pixels[i] >= 128;

  if ((reading->min_piece_area > 1 &&
       !dt_drop_small_components (&shape, reading->min_piece_area - 1, control, NULL, error)) ||
      (reading->max_hole_area > 0 &&
       !dt_fill_small_holes (&shape, reading->max_hole_area, control, NULL, error)))
    return FALSE;

  if (mask)
    update_coverage (map, mask);

  /* Those labels no longer say where the background is. */
  if (map->inverted)
    g_clear_pointer (&map->labels, g_free);

  return TRUE;
}

static gboolean
finish (Reader *self, GError **error)
{
  const DtReading *reading = self->reading;
  DtFeatureMap *map = self->map;
  guint8 full = self->goal == GOAL_FEATURES ? 1 : 255;
  guint8 factor = self->has_coverage ? 1 : full;
  guint8 flip = reading->invert ? full : 0;
  guint8 *bytes = self->bytes;
  gboolean had_edge = has_edge (bytes, self->n, self->has_coverage ? 128 : 1);

  if (factor != 1 || flip != 0)
    for (gsize i = 0, n = self->n; i < n; i++)
      bytes[i] = (guint8) (bytes[i] * factor) ^ flip;

  map->inverted = reading->invert;
  map->by_alpha = map->by_alpha && !map->inverted;
  if (!clear_missing (self, error) || !clean (map, reading, &self->control, error))
    return FALSE;
  if (has_edge (bytes, self->n, map->least_feature))
    return TRUE;

  map->is_full = bytes[0] >= map->least_feature;
  map->is_blank = !map->is_full;
  if (had_edge && map->is_blank && reading->min_piece_area > 0)
    map->why_no_edge = _ ("No piece of the shape is large enough. Lower {min-piece-area~0}.");
  else
    map->why_no_edge = explain_no_edge (self, map->is_full != reading->invert);

  return !map->is_full || reading->invert ||
         (reading->features != DT_FEATURES_DARK && reading->features != DT_FEATURES_LIGHT) ||
         check_for_one_color (self, error);
}

static DtFeatureMap *
read_map (const DtSource *source, const DtReading *reading, Goal goal, const DtControl *control,
          GError **error)
{
  int width = source->area.width;
  int height = source->area.height;
  g_autoptr (DtFeatureMap) map = g_atomic_rc_box_new0 (DtFeatureMap);
  Reader self = { map, NULL, dt_source_count_pixels (source), source, reading, goal, *control };
  gboolean succeeded;

  g_return_val_if_fail (source->selection || !dt_reading_uses_selection (reading), NULL);

  if (!dt_size_check (width, height, error) || !(self.bytes = dt_alloc (self.n, 1, error)))
    return NULL;

  *map = (DtFeatureMap) { { self.bytes, width, height, width },
                          source->depth,
                          goal == GOAL_FEATURES ? 1 : 128,
                          reading->features };
  succeeded = (!reading->no_data || !reading->no_data[strspn (reading->no_data, " ")] ||
               dt_value_set_init (&self.no_data, source, reading->no_data, error)) &&
              read_bytes (&self, error) && finish (&self, error);
  dt_value_set_clear (&self.no_data);
  return succeeded ? g_steal_pointer (&map) : NULL;
}

DtFeatureMap *
dt_feature_map_new (const DtSource *source, const DtReading *reading, const DtControl *control,
                    GError **error)
{
  return read_map (source, reading, GOAL_FEATURES, control, error);
}

DtFeatureMap *
dt_feature_map_new_coverage (const DtSource *source, const DtReading *reading, gboolean smooth,
                             const DtControl *control, GError **error)
{
  return read_map (source, reading, smooth ? GOAL_SMOOTH_COVERAGE : GOAL_HARD_COVERAGE, control,
                   error);
}

DtFeatureMap *
dt_feature_map_ref (DtFeatureMap *map)
{
  return g_atomic_rc_box_acquire (map);
}

static void
clear_map (gpointer data)
{
  DtFeatureMap *map = data;

  g_free ((gpointer) map->picture.pixels);
  g_free (map->labels);
  dt_notice_clear (&map->notice);
}

void
dt_feature_map_unref (DtFeatureMap *map)
{
  g_atomic_rc_box_release_full (map, clear_map);
}

DtPicture
dt_feature_map_get_slice (const DtFeatureMap *map, int z)
{
  DtPicture slice = map->picture;

  slice.pixels += slice.stride * slice.height * z;
  return slice;
}

DtLabelPicture
dt_feature_map_get_labels (const DtFeatureMap *map, int z)
{
  const DtPicture *size = &map->picture;

  return (DtLabelPicture) { map->labels + size->stride * size->height * z, size->width,
                            size->height, size->stride };
}

gboolean
dt_feature_map_uses_labels (const DtFeatureMap *map, const DtOptions *options, DtMapKind kind)
{
  DtOptions flat = dt_options_for_slice (options);

  return map->kind == DT_FEATURES_LABELS ||
         (map->labels && (kind != DT_MAP_VORONOI || options->sites != DT_SITES_PIXELS) &&
          dt_labels_check (dt_feature_map_get_side (map), &flat, kind, NULL));
}

DtMap *
dt_feature_map_transform (const DtFeatureMap *map, const DtOptions *options, DtMapKind kind,
                          GError **error)
{
  DtLabelPicture labels;

  if (!dt_feature_map_uses_labels (map, options, kind))
    return dt_map_new (&map->picture, options, kind, error);

  labels = dt_feature_map_get_labels (map, 0);
  return dt_map_new_for_labels (&labels, dt_feature_map_get_side (map), options, kind, error);
}
