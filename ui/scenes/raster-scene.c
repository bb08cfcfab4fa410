#include "raster-scene.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define LEGEND_LENGTH 256

/* Finding the scale takes a pass over the whole map. The values in view are kept on the way, so
 * that drawing them needs no second pass. */
typedef struct
{
  DtGrid grid;
  float *values; /* or NULL */
} Kept;

typedef struct
{
  DtScene scene;
  DtRaster *raster;
  DtPainter *painter;
  DtReader *probe; /* reads the value under the pointer, on the main thread */
  Kept kept;
} Scene;

/* One worker's samples of a row. */
typedef struct
{
  DtPoint *nearest;
  float *values;
  guint32 *labels;
  guint32 *labels_above;
  guint8 *tied;
} Samples;

/* The bytes that one sample takes in all those arrays, rounded up to keep them aligned. */
#define SAMPLE_SIZE 24

typedef struct
{
  const Scene *self;
  const DtGrid *grid;
  guint8 *pixels;
  gsize row_size;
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
sample_row (DtRow row, const DtGrid *grid, const Samples *samples)
{
  for (int i = 0, x = grid->x; i < grid->width; i++, x += grid->step)
    {
      samples->values[i] = row.values[x];
      if (row.nearest)
        samples->nearest[i] = row.nearest[x];
      if (row.labels)
        {
          samples->labels[i] = row.labels[x];
          samples->tied[i] = row.tied && row.tied[x];
        }
    }

  return (DtRow) { samples->values, samples->nearest, samples->labels,
                   row.tied ? samples->tied : NULL };
}

static void
draw_band (DtReader *reader, int first, int n_rows, int worker, gpointer data)
{
  const Drawing *drawing = data;
  const DtGrid *grid = drawing->grid;
  const DtRaster *raster = drawing->self->raster;
  const DtPainter *painter = drawing->self->painter;
  Samples samples = get_samples (drawing, worker);
  int top = grid->slice * raster->height + grid->y;

  for (int j = dt_count_pieces (MAX (first - top, 0), grid->step);
       j < grid->height && top + j * grid->step < first + n_rows; j++)
    {
      DtSpan span = { .x = grid->x, .y = top + j * grid->step, grid->step, grid->width };
      int above = dt_painter_row_above (painter, span.y, grid->step);

      if (above >= 0)
        span.labels_above =
          memcpy (samples.labels_above,
                  sample_row (dt_raster_read (raster, reader, above), grid, &samples).labels,
                  grid->width * sizeof (guint32));
      span.row = sample_row (dt_raster_read (raster, reader, span.y), grid, &samples);
      dt_painter_paint (painter, &span, drawing->pixels + j * drawing->row_size);
    }
}

static gboolean
draw (DtScene *scene, const DtGrid *grid, guint8 *pixels, const DtControl *control, GError **error)
{
  const Scene *self = (Scene *) scene;
  gsize row_size = (gsize) grid->width * babl_format_get_bytes_per_pixel (scene->format);
  int n_workers = dt_count_workers (control, (gsize) scene->width * scene->height);
  g_autofree guint8 *samples = NULL;

  if (self->kept.values && memcmp (grid, &self->kept.grid, sizeof *grid) == 0)
    {
      for (gsize j = 0; j < (gsize) grid->height; j++)
        dt_painter_paint (self->painter,
                          &(DtSpan) { { self->kept.values + j * grid->width }, .n = grid->width },
                          pixels + j * row_size);
      return TRUE;
    }

  return (samples = dt_alloc (n_workers, (gsize) grid->width * SAMPLE_SIZE, error)) &&
         dt_for_bands (self->raster->map,
                       dt_box_move ((DtBox) { 0, 0, scene->width, scene->height }, 0,
                                    grid->slice * scene->height),
                       control, draw_band, &(Drawing) { self, grid, pixels, row_size, samples },
                       error);
}

static char *
describe (DtScene *scene, int x, int y, int slice)
{
  const Scene *self = (Scene *) scene;
  DtOutput output = scene->subject->settings->output;
  DtRow row = dt_raster_read (self->raster, self->probe, slice * scene->height + y);
  g_autofree char *value = dt_format_length (row.values[x], scene->legend.unit);

  if (isnan (row.values[x]))
    return g_strdup (_ ("no path leads here"));
  if (output == DT_OUTPUT_ERROR)
    return g_strdup_printf (_ ("error %s"), value);
  if (!dt_settings_make_tiles (scene->subject->settings))
    return g_strdup_printf (_ ("distance %s"), value);
  if (row.tied && row.tied[x])
    return g_strdup_printf (_ ("a tie, at distance %s"), value);
  if (row.labels[x] == 0)
    return g_strdup (_ ("no site"));

  return g_strdup_printf (_ ("site %u, at distance %s"), row.labels[x], value);
}

static void
clear (DtScene *scene)
{
  Scene *self = (Scene *) scene;

  g_free (self->kept.values);
  dt_reader_free (self->probe);
  dt_painter_free (self->painter);
  dt_raster_free (self->raster);
}

static char *
name_unit (const DtSettings *settings)
{
  const char *symbol = dt_settings_get_unit_symbol (settings);
  gboolean has_values = !dt_settings_make_tiles (settings);

  if (has_values && settings->painting.values == DT_VALUES_MASK_UNITS)
    return g_strdup (_ ("mask units"));

  return g_strconcat (symbol ? symbol : _ ("units"),
                      has_values && settings->painting.values == DT_VALUES_SQUARED ? "²" : "",
                      NULL);
}

/* The legend is painted as the raster is, from a row of evenly spaced values. */
static void
make_legend (Scene *self)
{
  const DtSettings *settings = self->scene.subject->settings;
  DtLegend *legend = &self->scene.legend;
  float values[LEGEND_LENGTH];
  double pixels[4 * LEGEND_LENGTH];

  dt_painter_get_scale (self->painter, &legend->minimum, &legend->maximum);
  legend->unit = name_unit (settings);
  if (dt_settings_make_tiles (settings) || legend->maximum == 0 || self->raster->is_empty ||
      self->raster->is_mask)
    return;

  for (int i = 0; i < LEGEND_LENGTH; i++)
    values[i] =
      (float) (legend->minimum + (legend->maximum - legend->minimum) * i / (LEGEND_LENGTH - 1));
  dt_painter_paint (self->painter, &(DtSpan) { { values }, .step = 1, .n = LEGEND_LENGTH },
                    (guint8 *) pixels);
  legend->colors = dt_scene_convert (&self->scene, pixels, LEGEND_LENGTH, 1);
}

/* Plain numbers would look all black and white, so they are shown scaled, and labels as colors. */
static DtSettings
get_shown_settings (const DtSubject *subject)
{
  DtSettings settings = *subject->settings;

  /* A raster that becomes lines is only read out, and never shown. */
  if (subject->task.plan.content == DT_CONTENT_LINES)
    {
      settings.output = DT_OUTPUT_DISTANCE;
      settings.painting.palette = DT_PALETTE_GRAY;
    }
  if (settings.painting.values != DT_VALUES_SCALED)
    {
      settings.painting.palette = DT_PALETTE_GRAY;
      settings.options.max_distance = 0;
    }
  settings.painting.values = DT_VALUES_SCALED;
  if (settings.painting.style == DT_STYLE_LABELS)
    settings.painting.style = DT_STYLE_COLORS;

  return settings;
}

DtScene *
dt_raster_scene_new_for_raster (DtSubject *subject, DtRaster *raster, double largest,
                                const DtControl *control, GError **error)
{
  DtSettings shown = get_shown_settings (subject);
  Scene *self = dt_scene_new (sizeof *self, subject);
  g_autoptr (DtScene) scene = &self->scene;

  scene->draw = draw;
  scene->describe = describe;
  scene->clear = clear;
  if (subject->task.plan.content == DT_CONTENT_NUMBERS)
    {
      scene->format = babl_format ("R'G'B'A u8");
      scene->is_result = subject->task.limited;
    }

  self->raster = raster;
  if ((raster->map && !(self->probe = dt_reader_new (raster->map, error))) ||
      !(self->painter =
          dt_painter_new (subject->source, &shown, raster, largest, scene->format, control, error)))
    return NULL;

  make_legend (self);
  return g_steal_pointer (&scene);
}

static char *
summarize_error (const DtFigures *figures, const char *unit)
{
  g_autofree char *rmse = dt_format_number (figures->rmse);
  g_autofree char *largest = dt_format_number (figures->max_error);

  return g_strdup_printf (
    _ ("RMSE %s %s; largest error %s %s at (%d, %d); %.3g%% of the pixels differ"), rmse, unit,
    largest, unit, figures->max_error_at.x, figures->max_error_at.y, figures->differing_percent);
}

static void
add_texts (DtScene *scene, const DtFigures *figures)
{
  const DtRaster *raster = ((Scene *) scene)->raster;
  const DtSettings *settings = scene->subject->settings;

  if (settings->output == DT_OUTPUT_VORONOI && raster->n_sites > 0)
    scene->summary = g_strdup_printf (_ ("Sites: %u"), raster->n_sites);
  else if (settings->output == DT_OUTPUT_ERROR && figures->max_error > 0 && raster->map)
    scene->summary = summarize_error (figures, scene->legend.unit);
  else if (settings->output == DT_OUTPUT_ERROR && figures->max_error == 0)
    scene->summary = g_strdup (_ ("This method makes no error on this picture."));
}

/* Only the papers' algorithms can be too slow for a preview. */
static gboolean
check_duration (DtRun *run, GError **error)
{
  g_autoptr (DtFeatureMap) features = NULL;
  g_autofree char *duration = NULL;
  DtOptions options;
  double seconds;

  if (run->settings->algorithm == 0)
    return TRUE;
  if (!(features = dt_run_read_features (run, run->source, 0.05, error)) ||
      !dt_run_get_options (run, 0, &options, error))
    return FALSE;
  if ((seconds = dt_estimate_seconds (&features->picture, &options)) <= DT_LONGEST_PREVIEW)
    return TRUE;

  duration = dt_format_duration (seconds);
  g_set_error (error, g_quark_from_static_string ("dt-too-slow-to-preview"), 0,
               _ ("This algorithm would take %s on this layer, so there is no preview. OK runs "
                  "it, and you can cancel it in the status bar."),
               duration);
  return FALSE;
}

static void
keep_row (const float *values, int index, gpointer data)
{
  const Kept *kept = data;
  DtGrid grid = kept->grid;

  for (int i = 0; i < grid.width; i++)
    kept->values[(gsize) index * grid.width + i] = values[grid.x + i * grid.step];
}

/* Finds the figures that the scale and the summary need. */
static gboolean
survey_raster (const DtRaster *raster, const DtSubject *subject, const DtControl *control,
               Kept *kept, DtFigures *figures, GError **error)
{
  DtSettings shown = get_shown_settings (subject);
  gboolean is_error = shown.output == DT_OUTPUT_ERROR;
  DtSurvey survey = {
    0, !is_error, keep_row, kept, kept->grid.y, kept->grid.step, kept->grid.height
  };

  if (!is_error && !dt_painter_needs_largest (&shown, babl_format ("R'G'B'A u8")))
    return TRUE;
  if (shown.output == DT_OUTPUT_VORONOI || !raster->map)
    return dt_painter_find_largest (raster, &shown, control, &figures->max_error, error);

  return (kept->values = dt_alloc (kept->grid.height, kept->grid.width * sizeof (float), error)) &&
         dt_map_survey (raster->map, control, &survey, figures, error);
}

DtScene *
dt_raster_scene_new_for_run (DtSubject *subject, const DtView *view, DtRun *run, DtRaster *made,
                             GError **error)
{
  g_autoptr (DtRaster) raster = made;
  DtControl surveying = dt_run_next_step (run, 1);
  Kept kept = { dt_view_get_grid (view, raster->width, raster->height) };
  DtFigures figures = { 0 };
  DtScene *scene = NULL;

  if (!survey_raster (raster, subject, &surveying, &kept, &figures, error) ||
      !(scene = dt_raster_scene_new_for_raster (subject, g_steal_pointer (&raster),
                                                figures.max_error, &surveying, error)))
    {
      g_free (kept.values);
      return NULL;
    }

  ((Scene *) scene)->kept = kept;
  add_texts (scene, &figures);
  dt_scene_take_findings (scene, run);
  return scene;
}

DtScene *
dt_raster_scene_new (DtSubject *subject, const DtView *view, const DtControl *control,
                     GError **error)
{
  g_auto (DtRun) run = dt_subject_start_run (subject, control);
  DtRaster *raster = check_duration (&run, error) ? subject->job->compute (&run, error) : NULL;

  return raster ? dt_raster_scene_new_for_run (subject, view, &run, raster, error) : NULL;
}
