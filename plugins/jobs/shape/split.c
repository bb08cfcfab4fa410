/* Separates objects that touch, by a watershed on the distance. */

#include "shape.h"
#include "spots.h"

#include "core/region/neighborhood.h"
#include "plugins/common/palette.h"

#include <glib/gi18n-lib.h>

/* The cuts are the borders between the pieces, as lines are those between Voronoi tiles. */
#define STYLE_CUTS DT_STYLE_LINES

/* In a photograph, a piece is a speck if it has less than this share of the typical area, and fewer
 * than this many pixels. */
#define SPECK_SHARE 0.05
#define LARGEST_SPECK 25

typedef struct
{
  DtSettings shared;
  double depth;
} Settings;

static const DtSetting neck_depth = {
  "depth",
  N_ ("Neck depth"),
  N_ ("An object is cut where its radius narrows by more than this, and then widens again. Raise "
      "it if objects fall apart, and lower it if they stay joined"),
  DT_OWN (DOUBLE, Settings, depth),
  .initial = 1,
  .maximum = DT_MAX_SIDE,
  .slider_maximum = 10,
  .length = DT_LENGTH_PIXELS,
};

static const DtSetting style = {
  "style",
  N_ ("Style"),
  N_ ("How the objects are shown. Labels are plain numbers, from 1 in raster order. With cuts, the "
      "shape is white on black, with a gap between each two objects"),
  DT_SHARED (CHOICE, painting.style),
  .choices =
    (const DtChoice[]) {
      { DT_STYLE_COLORS, "colors", N_ ("Distinct colors") },
      { DT_STYLE_LABELS, "labels", N_ ("Label numbers") },
      { STYLE_CUTS, "cuts", N_ ("Shape with cuts") },
      { 0 },
    },
};

typedef struct
{
  const DtTarget *target;
  DtVoronoiStyle style;
  DtNeighborhood around;
  int z;
  int depth;
  const guint32 *labels;
  guint32 *areas; /* by label; only for cuts */
} Drawing;

static const guint32 *
get_row (const Drawing *drawing, int y, int z)
{
  const GeglRectangle *area = &drawing->target->area;

  return drawing->labels + ((gsize) z * area->height + y) * area->width;
}

/* Where two pieces touch, the larger gives way, so that a tiny one is not lost. */
static gboolean
is_cut (const Drawing *drawing, int x, int y)
{
  int width = drawing->target->area.width, height = drawing->target->area.height;
  guint32 own = get_row (drawing, y, drawing->z)[x];

  for (const DtVoxel *step = drawing->around.steps;
       step < drawing->around.steps + drawing->around.n; step++)
    {
      DtVoxel at = { x + step->x, y + step->y, drawing->z + step->z };
      gboolean is_within = (guint) at.x < (guint) width && (guint) at.y < (guint) height &&
                           (guint) at.z < (guint) drawing->depth;
      guint32 other = is_within ? get_row (drawing, at.y, at.z)[at.x] : 0;

      if (other && other != own &&
          (drawing->areas[other] != drawing->areas[own]
             ? drawing->areas[other] < drawing->areas[own]
             : other < own))
        return TRUE;
    }

  return FALSE;
}

static void
draw_span (const Drawing *drawing, int x, int y, int n, guint8 *pixels)
{
  const guint32 *labels = get_row (drawing, y, drawing->z) + x;
  DtColor *colors = (DtColor *) pixels;
  float levels[DT_LONGEST_SPAN];

  if (drawing->style == DT_STYLE_COLORS)
    {
      for (int i = 0; i < n; i++)
        colors[i] = i > 0 && labels[i] == labels[i - 1] ? colors[i - 1]
                    : labels[i]                         ? dt_site_color (labels[i])
                                                        : (DtColor) { 0, 0, 0, 255 };
      return;
    }
  if (drawing->style == DT_STYLE_LABELS && dt_format_has_type (drawing->target->format, "u32"))
    {
      memcpy (pixels, labels, n * sizeof *labels);
      return;
    }

  for (int i = 0; i < n; i++)
    levels[i] =
      (float) (drawing->style == DT_STYLE_LABELS ? labels[i]
                                                 : labels[i] && !is_cut (drawing, x + i, y));
  dt_store_levels (levels, 1, n, drawing->target->format, pixels);
}

static void
draw_band (DtReader *reader, int first, int n_rows, int worker, guint8 *pixels, gpointer data)
{
  const Drawing *drawing = data;
  gsize size = babl_format_get_bytes_per_pixel (drawing->target->format);
  int width = drawing->target->area.width;

  for (int y = first; y < first + n_rows; y++, pixels += width * size)
    for (int x = 0; x < width; x += DT_LONGEST_SPAN)
      draw_span (drawing, x, y, MIN (DT_LONGEST_SPAN, width - x), pixels + x * size);
}

/* Returns the area of each piece, after a 0. */
static guint32 *
measure_areas (const guint32 *labels, gsize n, guint32 count, GError **error)
{
  guint32 *areas = dt_alloc_zeroed (count + (gsize) 1, sizeof *areas, error);

  for (gsize i = 0; areas && i < n; i++)
    if (labels[i])
      areas[labels[i]]++;

  return areas;
}

/* The typical area is the mean over the pixels, so that specks hardly count. */
static guint32
find_speck_limit (const guint32 *areas, guint32 count)
{
  double sum = 0, squares = 0;

  for (guint32 i = 1; i <= count; i++)
    {
      sum += areas[i];
      squares += (double) areas[i] * areas[i];
    }

  return (guint32) MIN (SPECK_SHARE * squares / MAX (sum, 1), LARGEST_SPECK);
}

/* Drops the pieces that are smaller than the user allows, or else the specks of a photograph. */
static gboolean
drop_small_pieces (DtRun *run, gboolean is_photograph, guint32 *labels, gsize n, guint32 *count,
                   GError **error)
{
  guint32 least = run->settings->reading.min_piece_area, n_kept = 0;
  g_autofree guint32 *numbers = NULL;

  if (least == 0 && !is_photograph)
    return TRUE;
  if (!(numbers = measure_areas (labels, n, *count, error)))
    return FALSE;

  least = least > 0 ? least : find_speck_limit (numbers, *count);
  for (guint32 i = 1; i <= *count; i++)
    numbers[i] = numbers[i] >= least ? ++n_kept : 0;
  for (gsize i = 0; n_kept < *count && i < n; i++)
    labels[i] = numbers[labels[i]];

  if (n_kept < *count)
    dt_notice_add_decision (&run->notice, _ ("Pieces left out for having under %u pixels: %u."),
                            least, *count - n_kept);
  *count = n_kept;
  return TRUE;
}

static gboolean
draw (DtRun *run, const DtTarget *targets, GError **error)
{
  const Settings *settings = (Settings *) run->settings;
  gsize n = dt_source_count_pixels (run->source);
  DtShape shape;
  g_autoptr (DtFeatureMap) features = dt_run_read_shape (run, &shape, error);
  g_autofree guint32 *labels = features ? dt_alloc (n, sizeof *labels, error) : NULL;
  g_autofree guint32 *areas = NULL;
  Drawing drawing = { targets, settings->shared.painting.style, .depth = run->source->depth,
                      .labels = labels };
  guint32 count;

  if (!labels || !dt_shape_split (&shape, settings->depth, labels, &count, error) ||
      !dt_check_for_spots (run, &shape, settings->depth, features->is_photograph, labels, &count,
                           error) ||
      !drop_small_pieces (run, features->is_photograph, labels, n, &count, error) ||
      (drawing.style == DT_STYLE_LABELS &&
       !dt_format_check_range (targets->format, count, TRUE, error)) ||
      (drawing.style == STYLE_CUTS && !(areas = measure_areas (labels, n, count, error))))
    return FALSE;

  run->figures[0] = count;
  drawing.areas = areas;
  drawing.around = dt_neighborhood (drawing.depth > 1 ? 3 : 2,
                                    dt_reading_get_connectivity (&run->settings->reading));
  for (; drawing.z < drawing.depth; drawing.z++, drawing.target++)
    {
      DtControl control = dt_run_next_step (run, 1.0 / (drawing.depth - drawing.z));

      if (!dt_target_fill (drawing.target, NULL, &control, draw_band, &drawing, error))
        return FALSE;
    }

  return TRUE;
}

static gboolean
make_plan (const DtSettings *settings, const DtInput *input, DtPlan *plan, GError **error)
{
  plan->has_color = settings->painting.style == DT_STYLE_COLORS;
  plan->has_labels = settings->painting.style == DT_STYLE_LABELS;
  plan->content = plan->has_color    ? DT_CONTENT_COLORS
                  : plan->has_labels ? DT_CONTENT_NUMBERS
                                     : DT_CONTENT_LEVELS;
  return TRUE;
}

const DtJob dt_split_job = {
  .name = "split",
  .title = N_ ("Split Objects"),
  .blurb = N_ ("Separate objects that touch, such as coins or cells, by a watershed"),
  .help =
    N_ ("Runs a watershed on the distance to the background. Labels that touch are never joined. "
        "In a photograph, specks are left out and highlights filled. To measure the objects "
        "afterward, set style to “labels” and destination to “new-image”."),
  .menu_label = N_ ("S_plit Objects (Watershed)…"),
  .submenu = DT_MENU_MEASURING,
  .settings =
    (const DtSetting *const[]) {
      &neck_depth,
      &style,
      DT_SHAPE_SETTINGS,
      &dt_setting_map_destination,
      DT_REFINING_SETTINGS,
      DT_VOLUME_SETTINGS,
      NULL,
    },
  .settings_size = sizeof (Settings),
  .result = DT_RESULT_PIXELS,
  .returns =
    (const DtColumn[]) {
      { "count", N_ ("Objects"), N_ ("The number of objects"), DT_COLUMN_WHOLE },
      { 0 },
    },
  .bytes_per_pixel = 13,
  .plan = make_plan,
  .draw = draw,
};
