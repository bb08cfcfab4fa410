/* The main job: a distance map, a Voronoi tessellation, or the error against Euclidean distance. */

#include "transform.h"

#include "catalog.h"
#include "feature-map.h"
#include "painter.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

static const DtSetting output = {
  "output",
  N_ ("Output"),
  N_ ("The distance to the nearest feature, the tile of the nearest site, or this method's "
      "distance minus the exact Euclidean one"),
  DT_FIELD (CHOICE, output),
  .choices =
    (const DtChoice[]) {
      { DT_OUTPUT_DISTANCE, "distance", N_ ("Distance map") },
      { DT_OUTPUT_VORONOI, "voronoi", N_ ("Voronoi tiles") },
      { DT_OUTPUT_ERROR, "error", N_ ("Error against Euclidean") },
      { 0 },
    },
};

static const DtSetting max_distance = {
  "max-distance",
  N_ ("Limit"),
  N_ ("Clamps distance, limits how far tiles grow, and is the end of the scale. 0 is no limit"),
  DT_FIELD (DOUBLE, options.max_distance),
  .most = 1e12,
};

static const DtSetting palette = {
  "palette",
  N_ ("Palette"),
  N_ ("How scaled values are shown. Gray is data; for the error it shows the size. The colors are "
      "safe for the color-blind, and diverge for signed values"),
  DT_FIELD (CHOICE, palette),
  .choices =
    (const DtChoice[]) {
      { DT_PALETTE_GRAY, "gray", N_ ("Gray") },
      { DT_PALETTE_COLOR, "color", N_ ("Color") },
      { DT_PALETTE_BANDS, "bands", N_ ("Contour bands") },
      { 0 },
    },
  .applies = "! output {voronoi} & values {scaled}",
};

static const DtSetting band_width = {
  "band-width",
  N_ ("Band width"),
  N_ ("The distance from one contour to the next"),
  DT_FIELD (DOUBLE, band_width),
  .initial = 10,
  .least = 1e-6,
  .most = 1e12,
  .applies = "! output {voronoi} & values {scaled} & palette {bands}",
};

static const DtSetting sites = {
  "voronoi-sites",
  N_ ("Sites"),
  N_ ("A site is a group of features that touch, corners included, or each feature pixel"),
  DT_FIELD (CHOICE, options.sites),
  .choices =
    (const DtChoice[]) {
      { DT_SITES_COMPONENTS, "components", N_ ("Connected shapes") },
      { DT_SITES_PIXELS, "pixels", N_ ("Single pixels") },
      { 0 },
    },
  .applies = "output {voronoi}",
};

static const DtSetting style = {
  "voronoi-style",
  N_ ("Style"),
  N_ ("How tiles are shown. Labels are plain numbers from 1, in raster order of the sites, with 0 "
      "for none. Offsets are the vector to the nearest feature, in red and green"),
  DT_FIELD (CHOICE, style),
  .choices =
    (const DtChoice[]) {
      { DT_STYLE_COLORS, "colors", N_ ("Distinct colors") },
      { DT_STYLE_SOURCE, "source", N_ ("Colors of the features") },
      { DT_STYLE_LABELS, "labels", N_ ("Label numbers") },
      { DT_STYLE_LINES, "lines", N_ ("Border lines") },
      { DT_STYLE_OFFSETS, "offsets", N_ ("Offsets") },
      { 0 },
    },
  .applies = "output {voronoi}",
};

static const DtSetting ties = {
  "voronoi-ties",
  N_ ("Ties"),
  N_ ("A pixel that is equally near two sites goes to the leftmost, then topmost feature, or is "
      "marked: white, or label 0"),
  DT_FIELD (CHOICE, options.ties),
  .choices =
    (const DtChoice[]) {
      { DT_TIES_FIRST, "first", N_ ("First site wins") },
      { DT_TIES_MARK, "mark", N_ ("Mark them") },
      { 0 },
    },
  .applies = "output {voronoi}",
};

DtMap *
dt_transform_map (const DtPicture *features, const DtSettings *settings, const DtControl *control,
                  GError **error)
{
  static const DtMapKind kinds[] = {
    [DT_OUTPUT_DISTANCE] = DT_MAP_DISTANCE,
    [DT_OUTPUT_VORONOI] = DT_MAP_VORONOI,
    [DT_OUTPUT_ERROR] = DT_MAP_ERROR,
  };
  DtOptions options;

  if (!dt_settings_to_options (settings, &options, error))
    return NULL;

  options.control = *control;
  return dt_map_new (features, &options, kinds[settings->output], error);
}

typedef struct
{
  int width;
  DtPoint longest[DT_MAX_WORKERS];
} Offsets;

static void
measure_offsets (DtReader *reader, int first, int n_rows, int worker, gpointer data)
{
  Offsets *offsets = data;
  DtPoint longest = offsets->longest[worker];

  for (int y = first; y < first + n_rows; y++)
    {
      const DtPoint *nearest = dt_reader_read (reader, y)->nearest;

      for (int x = 0; x < offsets->width; x++)
        if (nearest[x].x != DT_NOWHERE)
          longest = (DtPoint) { MAX (longest.x, ABS (nearest[x].x - x)),
                                MAX (longest.y, ABS (nearest[x].y - y)) };
    }

  offsets->longest[worker] = longest;
}

gboolean
dt_transform_largest (const DtMap *map, const DtSettings *settings, int width,
                      const DtControl *control, double *largest, GError **error)
{
  Offsets offsets = { width };
  float value = 0;

  if (settings->output == DT_OUTPUT_VORONOI
        ? !dt_map_for_bands (map, control, measure_offsets, &offsets, error)
        : !dt_map_largest (map, control, &value, error))
    return FALSE;

  *largest = value;
  for (int i = 0; i < DT_MAX_WORKERS; i++)
    *largest = fmax (*largest, fmax (offsets.longest[i].x * settings->options.spacing_x,
                                     offsets.longest[i].y * settings->options.spacing_y));
  return TRUE;
}

typedef struct
{
  const DtPainter *painter;
  int width;
  gsize row_size;
  guint32 *labels_above; /* a row for each worker */
} Painting;

static void
paint_band (DtReader *reader, int first, int n_rows, int worker, guint8 *pixels, gpointer data)
{
  const Painting *painting = data;
  guint32 *above = painting->labels_above + (gsize) worker * painting->width;
  const DtRow *row = NULL;

  for (int y = first; y < first + n_rows; y++, pixels += painting->row_size)
    {
      int y_above = dt_painter_row_above (painting->painter, y, 1);
      DtSpan span = { .y = y, .step = 1, .n = painting->width };

      if (y_above >= 0)
        span.labels_above = memcpy (above, (row ? row : dt_reader_read (reader, y_above))->labels,
                                    painting->width * sizeof *above);
      row = dt_reader_read (reader, y);
      span.row = *row;
      dt_painter_paint (painting->painter, &span, pixels);
    }
}

static gboolean
paint_map (const DtMap *map, const DtPainter *painter, const DtTarget *target,
           const DtControl *control, GError **error)
{
  gsize width = target->area.width;
  g_autofree guint32 *labels_above =
    dt_alloc (dt_target_count_workers (target, control), width * sizeof (guint32), error);
  Painting painting = { painter, target->area.width,
                        width * babl_format_get_bytes_per_pixel (target->format), labels_above };

  return labels_above && dt_target_fill (target, map, control, paint_band, &painting, error);
}

static gboolean
run (const DtSource *source, const DtSettings *settings, const DtTarget *target, GError **error)
{
  const DtControl *control = &settings->options.control;
  /* The tuned path does its work as rows are read, the study algorithms before. */
  double solved = settings->algorithm == 0 ? 0.5 : 0.94;
  DtControl reading = dt_control_part (control, 0, (1 - solved) * 0.8);
  DtControl solving = dt_control_part (control, (1 - solved) * 0.8, solved);
  DtControl scaling = dt_control_part (control, solved, (1 + solved) / 2);
  DtControl painting = dt_control_part (control, (1 + solved) / 2, 1);
  g_autoptr (DtFeatureMap) features = NULL;
  g_autoptr (DtMap) map = NULL;
  g_autoptr (DtPainter) painter = NULL;
  double largest = 0;

  return (features = dt_feature_map_new (source, settings, &reading, error)) &&
         (map = dt_transform_map (&features->picture, settings, &solving, error)) &&
         (!dt_painter_needs_largest (settings, target->format) ||
          dt_transform_largest (map, settings, source->area.width, &scaling, &largest, error)) &&
         (painter =
            dt_painter_new (source, settings, map, largest, target->format, &scaling, error)) &&
         paint_map (map, painter, target, &painting, error);
}

static gboolean
make_plan (const DtSettings *settings, const GeglRectangle *area, DtPlan *plan, GError **error)
{
  DtOptions options;

  dt_painter_plan (settings, plan);
  return dt_settings_to_options (settings, &options, error);
}

const DtJob dt_transform_job = {
  .name = "transform",
  .title = N_ ("Distance Transform"),
  .blurb = N_ ("Make a distance map, a Voronoi tessellation, or a map of a method's error"),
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
      &output,
      &dt_setting_values,
      &max_distance,
      &palette,
      &sites,
      &style,
      &ties,
      &dt_setting_destination,
      &band_width,
      NULL,
    },
  .plan = make_plan,
  .run = run,
};
