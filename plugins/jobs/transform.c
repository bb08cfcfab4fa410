/* The main job: a distance map, a Voronoi tessellation, or the error against Euclidean distance. */

#include "core/contour/tile-borders.h"
#include "core/region/peaks.h"
#include "plugins/common/job.h"
#include "plugins/common/rules.h"
#include "plugins/common/shared-settings.h"

#include <glib/gi18n-lib.h>
#include <string.h>

extern const DtJob dt_transform_job;

typedef struct
{
  DtSettings shared;
  int levels;
  gboolean per_object;
} Settings;

static const DtSetting thin_lines = {
  "thin-lines",
  N_ ("Thin lines"),
  N_ ("Lets tiles touch at the corners of their pixels, so that a fill can leak from one to the "
      "next. "
      "The operation has this on by default"),
  DT_SHARED (BOOLEAN, painting.thin_lines),
  .is_on_in_operation = TRUE,
  .applies = "output {voronoi} & voronoi-style {lines}",
};

static const DtSetting levels = {
  "levels",
  N_ ("Thresholds to average"),
  N_ ("For gray pictures: the result is the mean of the distance maps at this many evenly spaced "
      "thresholds. 1 uses the one threshold that is set"),
  DT_OWN (INT, Settings, levels),
  .initial = 1,
  .minimum = 1,
  .maximum = 1000,
  .applies = "output {distance} & ! features {visible, labels, values} & "
             "threshold-method {default}",
};

static const DtSetting per_object = {
  "per-object",
  N_ ("Each object by itself"),
  N_ ("The map reaches the end of its scale in each object or tile, however small that is"),
  DT_OWN (BOOLEAN, Settings, per_object),
  .applies = "output {distance} & values {scaled} & zero-at {features} | "
             "output {voronoi} & values {scaled} & voronoi-style {border-distance}",
};

static void
add_band (DtReader *reader, int first, int n_rows, int worker, gpointer data)
{
  DtRaster *sums = data;

  for (int y = first; y < first + n_rows; y++)
    {
      const float *values = dt_reader_read (reader, y)->values;

      for (int x = 0; x < sums->width; x++)
        sums->values[(gsize) y * sums->width + x] += values[x];
    }
}

/* Adds the map at one threshold to @sums, unless there is nothing to measure to at that threshold.
 */
static gboolean
add_level (DtRun *run, const DtReading *reading, double share, DtRaster *sums, int *n_added,
           GError **error)
{
  DtControl step = dt_run_next_step (run, share);
  DtControl reading_part = dt_control_part (&step, 0, 0.4);
  DtControl adding_part = dt_control_part (&step, 0.6, 1);
  g_autoptr (DtFeatureMap) features =
    dt_feature_map_new (run->source, reading, &reading_part, error);
  g_autoptr (DtMap) map = NULL;
  DtOptions options;

  if (!features || !dt_settings_to_options (run->settings, &options, error))
    return FALSE;

  options.control = dt_control_part (&step, 0.4, 0.6);
  if (!(map = dt_feature_map_transform (features, &options, DT_MAP_DISTANCE, error)))
    return FALSE;
  if (dt_map_is_empty (map))
    return TRUE;

  (*n_added)++;
  return dt_map_for_bands (map, &adding_part, add_band, sums, error);
}

/* Gives NULL in @mean if no threshold leaves anything to measure to. */
static gboolean
average_levels (DtRun *run, DtFeatureMap *features, DtRaster **mean, GError **error)
{
  int n_levels = ((Settings *) run->settings)->levels;
  gsize n = dt_feature_map_count_pixels (features);
  g_autoptr (DtRaster) sums = dt_raster_new (features, error);
  DtReading reading = run->settings->reading;
  int n_added = 0;

  if (!sums)
    return FALSE;

  memset (sums->values, 0, n * sizeof (float));
  reading.features = features->kind;
  for (int i = 0; i < n_levels; i++)
    {
      reading.threshold = (i + 1.0) / (n_levels + 1);
      if (!add_level (run, &reading, 0.9 / (n_levels - i * 0.9), sums, &n_added, error))
        return FALSE;
    }

  for (gsize i = 0; n_added > 0 && i < n; i++)
    sums->values[i] /= (float) n_added;

  *mean = n_added > 0 ? g_steal_pointer (&sums) : NULL;
  return TRUE;
}

static gboolean
uses_levels (const DtSettings *settings)
{
  return ((Settings *) settings)->levels > 1 &&
         dt_setting_applies (&levels, dt_transform_job.settings, settings);
}

static void
store_band (DtReader *reader, int first, int n_rows, int worker, gpointer data)
{
  const DtRaster *raster = data;

  for (gsize y = first, n = raster->width; y < (gsize) first + n_rows; y++)
    {
      const DtRow *row = dt_reader_read (reader, (int) y);

      memcpy (raster->values + y * n, row->values, n * sizeof (float));
      if (raster->labels)
        {
          memcpy (raster->labels + y * n, row->labels, n * sizeof (guint32));
          memcpy (raster->nearest + y * n, row->nearest, n * sizeof (DtPoint));
        }
    }
}

/* Reads all rows of a raster's map into its arrays. */
static gboolean
store_map (DtRun *run, DtRaster *raster, GError **error)
{
  gsize n = dt_feature_map_count_pixels (raster->features);
  g_autoptr (DtMap) map = g_steal_pointer (&raster->map);
  DtControl control = dt_run_next_step (run, 0.2);

  return !map || ((raster->values = dt_alloc (n, sizeof (float), error)) &&
                  (run->settings->output != DT_OUTPUT_VORONOI ||
                   ((raster->labels = dt_alloc (n, sizeof (guint32), error)) &&
                    (raster->nearest = dt_alloc (n, sizeof (DtPoint), error)))) &&
                  dt_map_for_bands (map, &control, store_band, raster, error));
}

static gboolean
measures_borders (const DtSettings *settings)
{
  return settings->output == DT_OUTPUT_VORONOI && !dt_settings_make_tiles (settings);
}

static gboolean
measure_borders (DtRun *run, DtRaster *raster, GError **error)
{
  DtOptions options;

  return store_map (run, raster, error) && dt_run_get_options (run, 0.7, &options, error) &&
         dt_tile_border_distance (
           &(DtLabelPicture) { raster->labels, raster->width, raster->height, raster->width },
           raster->nearest, &options, raster->values, &raster->is_empty, error);
}

/* The objects are the tiles, or the labels that were measured inside, or else the connected
 * components of all that has a distance. */
static gboolean
scale_each_object (DtRun *run, DtRaster *raster, GError **error)
{
  const DtSettings *settings = run->settings;
  const DtFeatureMap *features = raster->features;
  const guint32 *labels = raster->labels       ? raster->labels
                          : features->inverted ? features->labels
                                               : NULL;
  DtControl control = dt_run_next_step (run, 0.3);
  g_autofree float *peaks = NULL;
  double range = settings->options.max_distance;

  if (!store_map (run, raster, error) ||
      (range == 0 && !dt_raster_find_largest (raster, &control, &range, error)) ||
      !(peaks =
          dt_find_peaks (raster->values, raster->width,
                         &(DtLabelPicture) { labels, raster->width, raster->height, raster->width },
                         dt_reading_get_connectivity (&settings->reading),
                         settings->options.outside, &control, error)))
    return FALSE;

  for (gsize i = 0, n = dt_feature_map_count_pixels (features); i < n; i++)
    raster->values[i] = peaks[i] > 0 ? raster->values[i] / peaks[i] * (float) range : 0;

  raster->is_mask = TRUE;
  dt_notice_add_decision (&run->notice,
                          _ ("The scale ends at each object's own largest distance."));
  return TRUE;
}

static DtRaster *
transform (DtRun *run, GError **error)
{
  /* The automatic algorithm does most of its work later, as rows are read. The others do it now. */
  gboolean is_quick = run->settings->algorithm == 0 && !uses_levels (run->settings);
  g_autoptr (DtFeatureMap) features =
    dt_run_read_features (run, run->source, is_quick ? 0.4 : 0.05, error);
  DtRaster *mean = NULL;
  DtOptions options;

  if (!features || (uses_levels (run->settings) && !average_levels (run, features, &mean, error)))
    return NULL;

  /* The reader's doubts are about the one threshold, which the mean does not depend on. */
  if (mean)
    {
      dt_notice_drop_doubts (&run->notice);
      return mean;
    }

  if (!dt_run_get_options (run, is_quick ? 0.2 : 0.94, &options, error))
    return NULL;

  /* The limit is then for the distance to the borders, and not for the tiles. */
  if (measures_borders (run->settings))
    {
      options.max_distance = 0;
      options.ties = DT_TIES_FIRST;
    }

  return dt_raster_new_for_map (
    features,
    dt_feature_map_transform (features, &options, dt_settings_get_map_kind (run->settings), error));
}

static DtRaster *
compute (DtRun *run, GError **error)
{
  const DtSettings *settings = run->settings;
  g_autoptr (DtRaster) raster = transform (run, error);

  if (!raster || (measures_borders (settings) && !measure_borders (run, raster, error)))
    return NULL;
  if (((Settings *) settings)->per_object && !raster->is_empty &&
      dt_setting_applies (&per_object, dt_transform_job.settings, settings) &&
      !scale_each_object (run, raster, error))
    return NULL;

  return g_steal_pointer (&raster);
}

static gboolean
make_plan (const DtSettings *settings, const DtInput *input, DtPlan *plan, GError **error)
{
  if (uses_levels (settings))
    plan->bytes_per_pixel += sizeof (float);

  return !measures_borders (settings) ||
         settings->options.spacing_x == settings->options.spacing_y ||
         dt_refuse (error, _ ("The distance to the tiles' borders needs square pixels. Make "
                              "{spacing-x} and {spacing-y} the same, or choose another "
                              "{voronoi-style}."));
}

const DtJob dt_transform_job = {
  .name = "transform",
  .title = N_ ("Distance Transform"),
  .blurb = N_ ("Make a distance map, a Voronoi tessellation, or a map of a method's error"),
  .help =
    N_ ("Measures how far each pixel is from the nearest feature, on the whole of each drawable. "
        "The selection limits where the result is written, unless it gives the features. For "
        "numbers, set values to “raw” and destination to “new-image”, and read or export "
        "result-drawable. With no feature, every distance is infinite, or else max-"
        "distance. The call is one undo step, and changes nothing if it fails. Beware that GIMP "
        "replaces a misspelled choice by its default before this procedure sees it."),
  .menu_label = N_ ("Distance _Transform…"),
  .settings =
    (const DtSetting *const[]) {
      &dt_setting_features,
      &dt_setting_threshold,
      &dt_setting_metric,
      &dt_setting_mask_size,
      &dt_setting_weights,
      &dt_setting_algorithm,
      &dt_setting_zero_at,
      &dt_setting_outside,
      &dt_setting_spacing_x,
      &dt_setting_spacing_y,
      &dt_setting_output,
      &dt_setting_values,
      &dt_setting_max_distance,
      &dt_setting_palette,
      &dt_setting_voronoi_sites,
      &dt_setting_voronoi_style_with_borders,
      &dt_setting_voronoi_ties,
      &dt_setting_map_destination,
      &dt_setting_band_width,
      &dt_setting_feature_values,
      &dt_setting_invert,
      &dt_setting_connectivity,
      &dt_setting_unit,
      &levels,
      &dt_setting_show_sites,
      DT_REFINING_SETTINGS,
      &per_object,
      &thin_lines,
      NULL,
    },
  .settings_size = sizeof (Settings),
  .result = DT_RESULT_RASTER,
  .plan = make_plan,
  .compute = compute,
};
