#include "compare-row.h"

DtSettings
dt_row_error_settings (const DtSettings *method)
{
  DtSettings settings = *method;

  settings.output = DT_OUTPUT_ERROR;
  settings.palette = DT_PALETTE_COLOR;
  return settings;
}

static cairo_surface_t *
draw_thumbnail (DtScene *scene, const DtControl *control, GError **error)
{
  int step = MAX (dt_count_pieces (scene->width, DT_THUMBNAIL_WIDTH),
                  dt_count_pieces (scene->height, DT_THUMBNAIL_HEIGHT));
  DtGrid grid = { 0, 0, step, dt_count_pieces (scene->width, step),
                  dt_count_pieces (scene->height, step) };

  return dt_scene_render (scene, &grid, control, error);
}

DtRowResult *
dt_row_measure (const DtRowRequest *request, const DtControl *control, DtFeatureCache *cache,
                GError **error)
{
  DtSettings settings = dt_row_error_settings (&request->method);
  DtControl reading = dt_control_part (control, 0, 0.05);
  DtControl showing = dt_control_part (control, 0.95, 1);
  DtFeatureMap *features = dt_feature_cache_get (cache, &settings, &reading, error);
  g_autoptr (DtMap) map = NULL;
  g_autoptr (DtScene) scene = NULL;
  DtRowResult result = { 0 };
  DtOptions options;
  double seconds;

  if (!features || !dt_settings_to_options (&settings, &options, error))
    return NULL;

  seconds = dt_estimate_seconds (&features->picture, &options);
  if (seconds > DT_LONGEST_PREVIEW && !request->however_slow)
    return g_memdup2 (&(DtRowResult) { seconds }, sizeof result);

  options.control = dt_control_part (control, 0.05, 0.95);
  if (!(map = dt_map_new_timed_error (&features->picture, &options, &seconds, error)) ||
      !dt_map_figures (map, &showing, settings.margin, &result.figures, error) ||
      !(scene = dt_transform_scene_of_map (cache, &settings, g_steal_pointer (&map),
                                           result.figures.max_error, &showing, error)) ||
      !(result.thumbnail = draw_thumbnail (scene, &showing, error)))
    return NULL;

  result.figures.seconds = seconds;
  return g_memdup2 (&result, sizeof result);
}

void
dt_row_result_free (gpointer result)
{
  g_clear_pointer (&((DtRowResult *) result)->thumbnail, cairo_surface_destroy);
  g_free (result);
}
