#include "transform-scene.h"

#include "canvas.h"

#include "core/include/dt-map.h"
#include "plugins/common/catalog.h"
#include "plugins/common/painter.h"
#include "plugins/common/transform.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The scale takes a pass over the whole map. Keeping the values in view spares a second one. */
typedef struct
{
  DtGrid grid;
  float *values; /* or NULL */
} Kept;

typedef struct
{
  DtScene scene;
  DtSettings settings;
  DtFeatureMap *features;
  DtMap *map;
  DtPainter *painter;
  DtReader *probe; /* the main thread's */
  Kept kept;
} Scene;

DtFeatureMap *
dt_feature_cache_get (DtFeatureCache *cache, const DtSettings *settings, const DtControl *control,
                      GError **error)
{
  if (!cache->features || cache->kind != settings->features ||
      cache->threshold != settings->threshold)
    {
      dt_feature_cache_clear (cache);
      cache->features = dt_feature_map_new (cache->source, settings, control, error);
      cache->kind = settings->features;
      cache->threshold = settings->threshold;
    }

  return cache->features;
}

void
dt_feature_cache_clear (DtFeatureCache *cache)
{
  g_clear_pointer (&cache->features, dt_feature_map_unref);
}

static char *
describe_no_features (const DtFeatureMap *features)
{
  return g_strdup_printf (_ ("No features were found (%s). Choose other features, or move the "
                             "threshold."),
                          _ (dt_setting_choice (&dt_setting_features, features->kind)->label));
}

char *
dt_describe_duration (double seconds)
{
  if (seconds < 100)
    return g_strdup_printf (_ ("about %.0f seconds"), seconds);
  if (seconds < 100 * 60)
    return g_strdup_printf (_ ("about %.0f minutes"), seconds / 60);

  return g_strdup_printf (_ ("about %.0f hours"), seconds / 3600);
}

/* One worker's samples of a row. */
typedef struct
{
  DtPoint *nearest;
  float *values;
  guint32 *labels;
  guint32 *labels_above;
  guint8 *tied;
} Samples;

#define SAMPLE_SIZE 24

typedef struct
{
  const Scene *self;
  const DtGrid *grid;
  DtColor *pixels;
  guint8 *samples;
} Drawing;

static Samples
get_samples (const Drawing *drawing, int worker)
{
  gsize n = drawing->grid->width;
  DtPoint *nearest = (DtPoint *) (drawing->samples + worker * n * SAMPLE_SIZE);
  guint32 *words = (guint32 *) (nearest + n);

  return (Samples) { nearest, (float *) words, words + n, words + 2 * n,
                     (guint8 *) (words + 3 * n) };
}

static DtRow
sample_row (const DtRow *row, const DtGrid *grid, const Samples *samples)
{
  for (int i = 0, x = grid->x; i < grid->width; i++, x += grid->step)
    {
      samples->values[i] = row->values[x];
      if (row->labels)
        {
          samples->nearest[i] = row->nearest[x];
          samples->labels[i] = row->labels[x];
          samples->tied[i] = row->tied && row->tied[x];
        }
    }

  return (DtRow) { samples->values, samples->nearest, samples->labels,
                   row->tied ? samples->tied : NULL };
}

static void
draw_band (DtReader *reader, int first, int n_rows, int worker, gpointer data)
{
  const Drawing *drawing = data;
  const DtGrid *grid = drawing->grid;
  const DtPainter *painter = drawing->self->painter;
  Samples samples = get_samples (drawing, worker);

  for (int j = dt_count_pieces (MAX (first - grid->y, 0), grid->step); j < grid->height; j++)
    {
      DtSpan span = { .x = grid->x, .y = grid->y + j * grid->step, grid->step, grid->width };
      int above = dt_painter_row_above (painter, span.y, grid->step);

      if (span.y >= first + n_rows)
        break;

      if (above >= 0)
        span.labels_above = memcpy (
          samples.labels_above, sample_row (dt_reader_read (reader, above), grid, &samples).labels,
          grid->width * sizeof (guint32));
      span.row = sample_row (dt_reader_read (reader, span.y), grid, &samples);
      dt_painter_paint (painter, &span, (guint8 *) (drawing->pixels + (gsize) j * grid->width));
    }
}

static void
draw_kept (const Scene *self, DtColor *pixels)
{
  const DtGrid *grid = &self->kept.grid;

  for (gsize i = 0; i < (gsize) grid->width * grid->height; i += grid->width)
    dt_painter_paint (self->painter, &(DtSpan) { { self->kept.values + i }, .n = grid->width },
                      (guint8 *) (pixels + i));
}

static gboolean
draw (DtScene *scene, const DtGrid *grid, DtColor *pixels, const DtControl *control, GError **error)
{
  const Scene *self = (Scene *) scene;
  int n_workers = dt_count_workers (control, (gsize) scene->width * scene->height);
  g_autofree guint8 *samples = NULL;

  if (self->kept.values && memcmp (grid, &self->kept.grid, sizeof *grid) == 0)
    {
      draw_kept (self, pixels);
      return TRUE;
    }

  return (samples = dt_alloc (n_workers, (gsize) grid->width * SAMPLE_SIZE, error)) &&
         dt_map_for_bands (self->map, control, draw_band,
                           &(Drawing) { self, grid, pixels, samples }, error);
}

static char *
describe (DtScene *scene, int x, int y)
{
  const Scene *self = (Scene *) scene;
  const DtRow *row = dt_reader_read (self->probe, y);
  g_autofree char *value = dt_format_number (row->values[x]);

  if (self->settings.output == DT_OUTPUT_DISTANCE)
    return g_strdup_printf (_ ("distance %s"), value);
  if (self->settings.output == DT_OUTPUT_ERROR)
    return g_strdup_printf (_ ("error %s"), value);
  if (row->tied && row->tied[x])
    return g_strdup_printf (_ ("a tie, at distance %s"), value);
  if (row->labels[x] == 0)
    return g_strdup (_ ("no site"));

  return g_strdup_printf (_ ("site %u, at distance %s"), row->labels[x], value);
}

static void
clear (DtScene *scene)
{
  Scene *self = (Scene *) scene;

  g_free (self->kept.values);
  dt_reader_free (self->probe);
  dt_painter_free (self->painter);
  dt_map_free (self->map);
  dt_feature_map_unref (self->features);
}

static const char *
name_unit (const DtSettings *settings)
{
  gboolean in_pixels = settings->options.spacing_x == 1 && settings->options.spacing_y == 1;

  if (settings->values == DT_VALUES_MASK_UNITS)
    return _ ("mask units");
  if (settings->values == DT_VALUES_SQUARED)
    return in_pixels ? _ ("px²") : _ ("units²");

  return in_pixels ? _ ("px") : _ ("units");
}

/* The legend is painted as the map is, from a row of even steps. */
static void
make_scale (Scene *self)
{
  DtScale *scale = &self->scene.scale;
  float values[DT_LEGEND_COLORS];

  dt_painter_get_scale (self->painter, &scale->least, &scale->most);
  scale->unit = name_unit (&self->settings);
  scale->shown = self->settings.output != DT_OUTPUT_VORONOI && scale->most > 0;
  if (!scale->shown)
    return;

  for (int i = 0; i < DT_LEGEND_COLORS; i++)
    values[i] = (float) (scale->least + (scale->most - scale->least) * i / (DT_LEGEND_COLORS - 1));
  dt_painter_paint (self->painter, &(DtSpan) { { values }, .step = 1, .n = DT_LEGEND_COLORS },
                    (guint8 *) scale->colors);
}

/* Plain numbers have no look of their own, so they are shown scaled, and labels as colors. */
static DtSettings
settings_for_show (DtSettings settings)
{
  if (settings.values != DT_VALUES_SCALED)
    {
      settings.palette = DT_PALETTE_GRAY;
      settings.options.max_distance = 0;
    }
  settings.values = DT_VALUES_SCALED;
  if (settings.style == DT_STYLE_LABELS)
    settings.style = DT_STYLE_COLORS;

  return settings;
}

DtScene *
dt_transform_scene_of_map (const DtFeatureCache *cache, const DtSettings *settings, DtMap *map,
                           double largest, const DtControl *control, GError **error)
{
  DtSettings shown = settings_for_show (*settings);
  Scene *self = dt_scene_new (sizeof *self);
  g_autoptr (DtScene) scene = &self->scene;

  *scene = (DtScene) { cache->source->area.width, cache->source->area.height, .draw = draw,
                       .describe = describe, .clear = clear };
  self->settings = *settings;
  self->features = dt_feature_map_ref (cache->features);
  self->map = map;
  if (!(self->probe = dt_reader_new (map, error)) ||
      !(self->painter = dt_painter_new (cache->source, &shown, map, largest,
                                        babl_format ("R'G'B'A u8"), control, error)))
    return NULL;

  make_scale (self);
  return g_steal_pointer (&scene);
}

static char *
summarize_error (const DtFigures *figures)
{
  g_autofree char *rmse = dt_format_number (figures->rmse);
  g_autofree char *largest = dt_format_number (figures->max_error);

  return g_strdup_printf (_ ("RMSE %s; largest error %s at (%d, %d); %.3g%% of the pixels differ"),
                          rmse, largest, figures->max_error_at.x, figures->max_error_at.y,
                          figures->differing_percent);
}

static void
add_words (DtScene *scene, const DtFigures *figures)
{
  const Scene *self = (Scene *) scene;
  const DtSettings *settings = &self->settings;
  gboolean is_exact = settings->options.metric == DT_METRIC_EUCLIDEAN &&
                      dt_algorithm_get (settings->algorithm)->exact;

  if (dt_map_is_empty (self->map) && dt_picture_is_blank (&self->features->picture))
    scene->notice = describe_no_features (self->features);
  else if (settings->output == DT_OUTPUT_VORONOI)
    scene->summary = g_strdup_printf (_ ("Sites: %u"), dt_map_count_sites (self->map));
  else if (settings->output == DT_OUTPUT_DISTANCE &&
           (dt_map_is_empty (self->map) || !scene->scale.shown))
    scene->notice =
      g_strdup (_ ("There is no distance to show: every pixel is a feature, or on the "
                   "border. Choose other features, or move the threshold."));
  else if (settings->output == DT_OUTPUT_ERROR && figures->max_error > 0)
    scene->summary = summarize_error (figures);
  else if (settings->output == DT_OUTPUT_ERROR)
    scene->notice =
      g_strdup (is_exact ? _ ("This method is exact, so its error is zero everywhere. "
                              "Choose another metric or algorithm to see one.")
                         : _ ("This method makes no error on this picture."));
}

static gboolean
check_duration (const DtFeatureMap *features, const DtSettings *settings, GError **error)
{
  g_autofree char *duration = NULL;
  DtOptions options;
  double seconds;

  if (!dt_settings_to_options (settings, &options, error))
    return FALSE;
  if ((seconds = dt_estimate_seconds (&features->picture, &options)) <= DT_LONGEST_PREVIEW)
    return TRUE;

  duration = dt_describe_duration (seconds);
  return dt_refuse (
    error,
    _ ("This algorithm would take %s on this layer, so there is no preview. OK runs "
       "it, and you can cancel it in the status bar."),
    duration);
}

static void
keep_row (const float *values, int index, gpointer data)
{
  const Kept *kept = data;
  DtGrid grid = kept->grid;

  for (int i = 0; i < grid.width; i++)
    kept->values[(gsize) index * grid.width + i] = values[grid.x + i * grid.step];
}

/* Finds what the scale and the summary need. */
static gboolean
survey_map (const DtMap *map, const DtSettings *settings, int width, const DtControl *control,
            Kept *kept, DtFigures *figures, GError **error)
{
  DtSettings shown = settings_for_show (*settings);
  gboolean is_error = settings->output == DT_OUTPUT_ERROR;
  DtSurvey survey = {
    settings->margin, !is_error, keep_row, kept, kept->grid.y, kept->grid.step, kept->grid.height,
  };

  if (!is_error && !dt_painter_needs_largest (&shown, babl_format ("R'G'B'A u8")))
    return TRUE;
  if (settings->output == DT_OUTPUT_VORONOI)
    return dt_transform_largest (map, settings, width, control, &figures->max_error, error);

  return (kept->values = dt_alloc (kept->grid.height, kept->grid.width * sizeof (float), error)) &&
         dt_map_survey (map, control, &survey, figures, error);
}

DtScene *
dt_transform_scene_new (const DtSettings *settings, const DtView *view, const DtControl *control,
                        gpointer cache, GError **error)
{
  DtControl reading = dt_control_part (control, 0, 0.1);
  DtControl solving = dt_control_part (control, 0.1, 0.9);
  DtControl summing = dt_control_part (control, 0.9, 1);
  DtFeatureMap *features = dt_feature_cache_get (cache, settings, &reading, error);
  g_autoptr (DtMap) map = NULL;
  DtFigures figures = { 0 };
  DtScene *scene = NULL;
  Kept kept = { 0 };

  if (!features || !check_duration (features, settings, error) ||
      !(map = dt_transform_map (&features->picture, settings, &solving, error)))
    return NULL;

  kept.grid = dt_view_get_grid (view, features->picture.width, features->picture.height);
  if (!survey_map (map, settings, features->picture.width, &summing, &kept, &figures, error) ||
      !(scene = dt_transform_scene_of_map (cache, settings, g_steal_pointer (&map),
                                           figures.max_error, &summing, error)))
    {
      g_free (kept.values);
      return NULL;
    }

  ((Scene *) scene)->kept = kept;
  add_words (scene, &figures);
  return scene;
}
