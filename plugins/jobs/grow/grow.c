/* Grow or Shrink moves the edge of a shape, and gives pixels, a selection or a path. */

#include "feathered.h"
#include "paint.h"

#include "core/contour/borders.h"
#include "core/contour/offset.h"
#include "plugins/common/shared-settings.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A path stays this near to the points of the border, in pixels. */
#define TOLERANCE 0.04

typedef struct
{
  DtSettings shared;
  double amount;
  double round;
  double close;
  gboolean fill_holes;
} DtGrowSettings;

static const DtSetting amount = {
  "amount",
  N_ ("Amount"),
  N_ ("How far the edge moves outward. It may be fractional, and a negative amount shrinks "
      "the shape"),
  DT_OWN (DOUBLE, DtGrowSettings, amount),
  .initial = 4,
  .minimum = -10000,
  .maximum = 10000,
  .slider_maximum = 100,
  .length = DT_LENGTH_PRINTED,
};

static const DtSetting round_corners = {
  "round",
  N_ ("Round outer corners"),
  N_ ("The radius of outer corners. Parts that are thinner than twice this vanish"),
  DT_OWN (DOUBLE, DtGrowSettings, round),
  .maximum = 10000,
  .slider_maximum = 100,
  .length = DT_LENGTH_PRINTED,
};

static const DtSetting close_gaps = {
  "close",
  N_ ("Close gaps"),
  N_ ("The radius of inner corners. Gaps that are narrower than twice this are filled"),
  DT_OWN (DOUBLE, DtGrowSettings, close),
  .maximum = 10000,
  .slider_maximum = 100,
  .length = DT_LENGTH_PRINTED,
};

static const DtSetting fill_holes = {
  "fill-holes",
  N_ ("Fill holes"),
  N_ ("Fills all that the shape encloses"),
  DT_OWN (BOOLEAN, DtGrowSettings, fill_holes),
};

static const DtSetting enlarge_canvas = {
  "enlarge-canvas",
  N_ ("Enlarge the canvas"),
  N_ ("Makes the canvas hold the whole path, because GIMP exports a path on a page of that size"),
  DT_SHARED (BOOLEAN, enlarges_canvas),
  .procedure_only = TRUE,
  .applies = "destination {path}",
};

static void
complete (DtSettings *settings)
{
  settings->enlarges_canvas &= settings->destination == DT_DESTINATION_PATH;
}

static DtFeatureMap *
read_shape (DtRun *run, GError **error)
{
  return dt_run_read_coverage (run, TRUE, dt_settings_get_shape_outside (run->settings), 0.2,
                               error);
}

/* The edge moves within an @area around the layer. */
static DtOffsetOptions
get_options (const DtRun *run, const GeglRectangle *area)
{
  const DtGrowSettings *settings = (DtGrowSettings *) run->settings;
  const GeglRectangle *layer = &run->source->area;

  return (DtOffsetOptions) {
    .amount = settings->amount,
    .close = settings->close,
    .round = settings->round,
    .fill_holes = settings->fill_holes,
    .connectivity = settings->shared.reading.connectivity,
    .outside = dt_settings_get_shape_outside (run->settings),
    .reach = MAX (layer->x - area->x, layer->y - area->y),
  };
}

/* The coverage as it was @before must outlive the offset. */
static gboolean
move_edge (DtOffset *offset, DtRun *run, const DtFeatureMap *before, DtOffsetOptions options,
           GError **error)
{
  guint8 most = 0;

  options.control = dt_run_next_step (run, 0.8);
  if (!dt_offset_init (offset, &before->picture, &options, error))
    return FALSE;

  for (gsize i = 0; i < (gsize) offset->width * offset->height; i++)
    most = MAX (most, offset->coverage[i]);
  if (most < 128 && !before->is_blank)
    dt_notice_add_doubt (&run->notice,
                         _ ("The shape is too thin for these settings, so nothing is left of it. "
                            "Raise %s or lower {round~0}."),
                         options.amount < 0 ? "{amount~0}" : "{amount}");

  return TRUE;
}

typedef struct
{
  const DtOffset *offset;
  const DtTarget *target;
  DtPoint corner; /* of the target, from the layer's */
} Selecting;

static void
select_band (DtReader *unused, int first, int n_rows, int worker, guint8 *pixels, gpointer data)
{
  const Selecting *self = data;
  int width = self->target->area.width;
  float *restrict shares = (float *) pixels;

  for (int y = first; y < first + n_rows; y++, shares += width)
    {
      const guint8 *coverage =
        self->offset->coverage +
        dt_offset_get_index (self->offset, self->corner.x, self->corner.y + y);

      for (int x = 0; x < width; x++)
        shares[x] = (float) coverage[x] / 255;
    }
}

static gboolean
draw (DtRun *run, const DtTarget *target, GError **error)
{
  const GeglRectangle *layer = &run->source->area;
  g_autoptr (DtFeatureMap) before = read_shape (run, error);
  g_auto (DtOffset) offset = { 0 };
  DtOffsetOptions options = get_options (run, &target->area);
  gboolean is_drawn = FALSE;
  Selecting selecting = { &offset,
                          target,
                          { target->area.x - layer->x, target->area.y - layer->y } };

  if (!before || !dt_feathered_mask_draw (run, before, options, target, &is_drawn, error))
    return FALSE;
  if (is_drawn)
    return TRUE;

  if (!move_edge (&offset, run, before, options, error))
    return FALSE;
  if (run->settings->destination != DT_DESTINATION_SELECTION)
    return dt_offset_paint (&offset, before, run, target, error);

  return dt_run_fill (run, target, NULL, select_band, &selecting, error);
}

static gboolean
add_stroke (const DtXY *points, int n, gpointer lines, GError **error)
{
  return dt_lines_add_curve (lines, points, n, TRUE, TOLERANCE, error);
}

static gboolean
trace (DtRun *run, GError **error)
{
  const GeglRectangle *layer = &run->source->area;
  GeglRectangle area =
    dt_area_enlarge (layer, run->settings, ((DtGrowSettings *) run->settings)->amount);
  DtBox box = dt_area_to_box (&area, layer);
  g_autoptr (DtFeatureMap) before = read_shape (run, error);
  g_auto (DtOffset) offset = { 0 };
  DtControl control;

  if (!before || !move_edge (&offset, run, before, get_options (run, &area), error))
    return FALSE;

  control = dt_run_next_step (run, 1);
  if (!dt_offset_trace (&offset, box, &control, add_stroke, &run->lines, error))
    return FALSE;

  /* A line along the side of the canvas lies between its last pixel and the next. */
  box = dt_box_grow (dt_area_to_box (&run->source->canvas, layer), 1);
  if (run->source->canvas.width > 0 && !run->settings->enlarges_canvas &&
      dt_box_count_pixels (dt_box_unite (box, dt_lines_get_box (&run->lines))) >
        dt_box_count_pixels (box))
    dt_notice_add_doubt (&run->notice,
                         _ ("The path goes beyond the canvas, and so beyond the page on which GIMP "
                            "would export it. Turn on {enlarge-canvas=true}."));
  return TRUE;
}

static gboolean
make_plan (const DtSettings *settings, const DtInput *input, DtPlan *plan, GError **error)
{
  DtDestination destination = plan->destination;

  /* On an opaque layer the shape grows over its background, and so needs no room. */
  if (babl_format_has_alpha (input->format) || destination == DT_DESTINATION_SELECTION ||
      destination == DT_DESTINATION_PATH || (destination == DT_DESTINATION_LIVE && !input->is_mask))
    dt_plan_enlarge (plan, settings, ((DtGrowSettings *) settings)->amount);

  plan->content = DT_CONTENT_PIXELS;
  return TRUE;
}

const DtJob dt_grow_job = {
  .name = "grow",
  .title = N_ ("Grow or Shrink"),
  .blurb = N_ ("Offset the edge of a shape by any amount, round its corners and close its gaps, as "
               "for the cut line of a sticker"),
  .help =
    N_ ("The shape grows, then its gaps close, and then its corners are rounded. A layer with "
        "transparency grows where the shape needs room. To change the selection, set "
        "“features” to “selected” and “destination” to “selection”."),
  .menu_label = N_ ("_Grow or Shrink…"),
  .submenu = DT_MENU_EFFECTS,
  .on_canvas = TRUE,
  .second_label = N_ ("Grow or Shrink to Selection or _Path (Cut Line)…"),
  .second_submenu = DT_MENU_DRAWING,
  .settings =
    (const DtSetting *const[]) {
      &amount,
      &round_corners,
      &close_gaps,
      &fill_holes,
      &dt_setting_detected_features,
      &dt_setting_threshold,
      &dt_setting_feature_values,
      &dt_setting_invert,
      &dt_setting_connectivity,
      &dt_setting_outside,
      &dt_setting_shape_destination,
      DT_REFINING_SETTINGS,
      &dt_setting_print_unit,
      &enlarge_canvas,
      NULL,
    },
  .settings_size = sizeof (DtGrowSettings),
  .result = DT_RESULT_PIXELS,
  .complete = complete,
  .bytes_per_pixel = 10,
  .plan = make_plan,
  .draw = draw,
  .trace = trace,
};
