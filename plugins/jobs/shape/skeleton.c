/* The center line of a shape, as pixels or as a path, or its medial axis. */

#include "shape.h"
#include "small-writing.h"

#include "core/contour/plot.h"
#include "core/shape/skeleton.h"

#include <glib/gi18n-lib.h>

/* A path's curves stay within this many pixels of the center line. */
#define TOLERANCE 0.25

/* These numbers are stored in users' files. */
typedef enum
{
  KIND_CENTERLINE,
  KIND_MEDIAL_AXIS,
} Kind;

typedef struct
{
  DtMeasuringSettings measuring;
  Kind kind;
  double min_length;
  gboolean join;
  double max_gap;
  gboolean sort;
} Settings;

static const DtSetting kind = {
  "kind",
  N_ ("Kind"),
  N_ ("The center line is one pixel wide, and has the shape's components and holes. The medial "
      "axis has the centers of the largest discs, from which the shape can be rebuilt"),
  DT_OWN (CHOICE, Settings, kind),
  .has_buttons = TRUE,
  .choices =
    (const DtChoice[]) {
      { KIND_CENTERLINE, "centerline", N_ ("Center line") },
      { KIND_MEDIAL_AXIS, "medial-axis", N_ ("Medial axis") },
      { 0 },
    },
};

static const DtSetting min_length = {
  "min-length",
  N_ ("Shortest stroke"),
  N_ ("Strokes that are shorter than this, once they have been joined, are left out"),
  DT_OWN (DOUBLE, Settings, min_length),
  .maximum = DT_MAX_SIDE,
  .slider_maximum = 50,
  .length = DT_LENGTH_PIXELS,
  .applies = "destination {path}",
};

static const DtSetting join = {
  "join",
  N_ ("Join strokes"),
  N_ ("The pen goes on through junctions, as straight as it can, and is lifted less often"),
  DT_OWN (BOOLEAN, Settings, join),
  .dialog_initial = TRUE,
  .applies = "destination {path}",
};

static const DtSetting max_gap = {
  "max-gap",
  N_ ("Bridge gaps up to"),
  N_ ("Strokes that point at each other are joined across a gap in the ink of up to this length"),
  DT_OWN (DOUBLE, Settings, max_gap),
  .maximum = 100,
  .slider_maximum = 30,
  .length = DT_LENGTH_PIXELS,
  .applies = "destination {path} & join",
};

static const DtSetting sort = {
  "sort",
  N_ ("Sort strokes"),
  N_ ("Orders the strokes and turns them around, so that the lifted pen has little way to go"),
  DT_OWN (BOOLEAN, Settings, sort),
  .dialog_initial = TRUE,
  .applies = "destination {path}",
};

/* Only the default is doubted, since any other value is the user's own choice. */
static gboolean
doubt_pruning (DtRun *run, const DtShape *shape, GError **error)
{
  const Settings *settings = (Settings *) run->settings;
  gboolean is_writing = FALSE;

  if (settings->kind == KIND_CENTERLINE && settings->measuring.prune == DT_DEFAULT_PRUNE &&
      !dt_find_small_writing (shape, &is_writing, error))
    return FALSE;

  if (is_writing)
    dt_notice_add_doubt (
      &run->notice,
      _ ("The objects are small and thin, so pruning also removes short strokes, such as the bar "
         "of a t. To keep them, set {prune} to {prune=%d}."),
      DT_WRITING_PRUNE);

  return TRUE;
}

static void
count_pruned (DtRun *run, int n_pruned)
{
  if (n_pruned > 0)
    dt_notice_add_decision (&run->notice, _ ("Short side branches that were pruned: %d."),
                            n_pruned);
}

static DtRaster *
compute (DtRun *run, GError **error)
{
  const Settings *settings = (Settings *) run->settings;
  const DtPainting *painting = &run->settings->painting;
  DtShape shape;
  g_autoptr (DtFeatureMap) features = dt_run_read_shape (run, &shape, error);
  g_autoptr (DtRaster) raster = features ? dt_raster_new (features, error) : NULL;
  int n_pruned = 0;

  if (!raster || !doubt_pruning (run, &shape, error) ||
      !(settings->kind == KIND_CENTERLINE
          ? dt_skeleton_draw (&shape, settings->measuring.prune, raster->values, &n_pruned, error)
          : dt_shape_medial_axis (&shape, raster->values, error)))
    return NULL;

  count_pruned (run, n_pruned);
  dt_run_doubt_pinholes (run, features);
  dt_raster_apply_values (raster, run->settings);

  /* In gray the whole line is white, because its thin stretches would else be too dark to see. */
  raster->is_mask = painting->values == DT_VALUES_SCALED && painting->palette == DT_PALETTE_GRAY;
  for (gsize i = 0, n = dt_feature_map_count_pixels (features); raster->is_mask && i < n; i++)
    raster->values[i] = raster->values[i] > 0 ? 1 : 0;

  return g_steal_pointer (&raster);
}

/* A dot becomes a stroke of no length, since SVG draws nothing for a single point. */
static gboolean
add_stroke (const DtXY *points, int n_points, gboolean closed, gpointer lines, GError **error)
{
  const DtXY dot[] = { *points, *points };

  return dt_lines_add_curve (lines, n_points > 1 ? points : dot, MAX (n_points, 2), closed,
                             TOLERANCE, error);
}

static gboolean
prepare_for_plotter (DtRun *run, const DtPicture *shape, GError **error)
{
  const Settings *settings = (Settings *) run->settings;
  g_autofree char *figures = NULL;

  if (!settings->join && !settings->sort && settings->min_length == 0)
    return TRUE;
  if ((settings->join && !dt_lines_join (&run->lines, shape, settings->max_gap, error)) ||
      !dt_lines_arrange (&run->lines, settings->min_length, settings->sort, error))
    return FALSE;

  figures = dt_lines_describe (&run->lines, run->settings);
  dt_notice_add_decision (&run->notice, "%s", figures);
  return TRUE;
}

static gboolean
trace (DtRun *run, GError **error)
{
  DtShape shape;
  g_autoptr (DtFeatureMap) features = dt_run_read_shape (run, &shape, error);
  int n_pruned = 0;
  gboolean success = features && doubt_pruning (run, &shape, error) &&
                     dt_skeleton_trace (&shape, ((DtMeasuringSettings *) run->settings)->prune,
                                        add_stroke, &run->lines, &n_pruned, error);

  count_pruned (run, n_pruned);
  if (success)
    dt_run_doubt_pinholes (run, features);
  return success && prepare_for_plotter (run, &features->picture, error);
}

static gboolean
make_plan (const DtSettings *settings, const DtInput *input, DtPlan *plan, GError **error)
{
  if (((Settings *) settings)->kind == KIND_MEDIAL_AXIS &&
      settings->destination == DT_DESTINATION_PATH)
    return dt_refuse (error, _ ("The medial axis is a set of points, and makes no path. Set {kind} "
                                "to {kind=centerline}, or choose another {destination}."));

  return TRUE;
}

const DtJob dt_skeleton_job = {
  .name = "skeleton",
  .title = N_ ("Skeleton"),
  .blurb = N_ ("Find the center line of a shape, as pixels or as a path, or its medial axis"),
  .help = N_ ("Draws a white line on black. With values “raw”, each pixel of the line has its "
              "distance to the background, and the color palettes show that distance. With the "
              "destination “path”, the center line becomes smooth strokes that meet at the "
              "junctions. The background goes on beyond the layer."),
  .menu_label = N_ ("_Skeleton (Center Line)…"),
  .submenu = DT_MENU_DRAWING,
  .settings =
    (const DtSetting *const[]) {
      &kind,
      &dt_setting_prune,
      DT_SHAPE_SETTINGS,
      DT_LENGTH_MAP_SETTINGS,
      &dt_setting_line_destination,
      DT_REFINING_SETTINGS,
      &min_length,
      &join,
      &max_gap,
      &sort,
      NULL,
    },
  .settings_size = sizeof (Settings),
  .result = DT_RESULT_RASTER,
  .bytes_per_pixel = 7,
  .plan = make_plan,
  .compute = compute,
  .trace = trace,
};
