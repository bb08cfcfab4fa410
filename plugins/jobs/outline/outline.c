/* Outline draws an even band around a shape. */

#include "pen.h"

#include "core/contour/offset.h"
#include "core/region/holes.h"
#include "plugins/common/shared-settings.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The numbers of these enums are stored in users' files. */
typedef enum
{
  DT_POSITION_OUTSIDE,
  DT_POSITION_INSIDE,
  DT_POSITION_CENTER,
} DtPosition;

typedef enum
{
  LOOK_CUSTOM,
  LOOK_GLOW,
  LOOK_STICKER,
  LOOK_DETACHED,
  LOOK_INLINE,
} Look;

typedef struct
{
  DtSettings shared;
  double width;
  DtPosition position;
  double color[4];
  double softness;
  gboolean antialias;
  gboolean holes;
  double offset;
  double close;
  gboolean fill_holes;
  Look look;
} DtOutlineSettings;

static const DtSetting width = {
  "width",
  N_ ("Width"),
  N_ ("The width of the outline, which may be fractional"),
  DT_OWN (DOUBLE, DtOutlineSettings, width),
  .initial = 4,
  .maximum = 10000,
  .slider_maximum = 100,
  .length = DT_LENGTH_PRINTED,
};

static const DtSetting position = {
  "position",
  N_ ("Position"),
  N_ ("The side of the edge on which the outline lies"),
  DT_OWN (CHOICE, DtOutlineSettings, position),
  .choices =
    (const DtChoice[]) {
      { DT_POSITION_OUTSIDE, "outside", N_ ("Outside the edge") },
      { DT_POSITION_INSIDE, "inside", N_ ("Inside the edge") },
      { DT_POSITION_CENTER, "center", N_ ("Centered on the edge") },
      { 0 },
    },
  .applies = "look {custom}",
};

static const DtSetting corners = {
  "corners",
  N_ ("Corners"),
  N_ ("The shape of the pen. Only a round one is equally wide in every direction"),
  DT_SHARED (CHOICE, options.metric),
  .choices =
    (const DtChoice[]) {
      { DT_METRIC_EUCLIDEAN, "round", N_ ("Round") },
      { DT_METRIC_CHESSBOARD, "square", N_ ("Square") },
      { DT_METRIC_CITY_BLOCK, "diamond", N_ ("Diamond") },
      { 0 },
    },
};

static const DtSetting color = {
  "color",
  N_ ("Color"),
  N_ ("The color of the outline"),
  DT_OWN (COLOR, DtOutlineSettings, color),
  .initial_text = "black",
  .applies = "! look {sticker}",
};

static const DtSetting softness = {
  "softness",
  N_ ("Softness"),
  N_ ("Over what distance the outline fades out"),
  DT_OWN (DOUBLE, DtOutlineSettings, softness),
  .maximum = 10000,
  .slider_maximum = 100,
  .length = DT_LENGTH_PRINTED,
  .applies = "antialias & look {custom}",
};

static const DtSetting antialias = {
  "antialias",
  N_ ("Anti-aliasing"),
  N_ ("Without it the outline is made of whole pixels, which suits pixel art and indexed images"),
  DT_OWN (BOOLEAN, DtOutlineSettings, antialias),
  .initial = TRUE,
};

static const DtSetting holes = {
  "holes",
  N_ ("Outline holes too"),
  N_ ("Without it only the outer contour of each shape is outlined"),
  DT_OWN (BOOLEAN, DtOutlineSettings, holes),
  .initial = TRUE,
  .applies =
    "look {custom} & ! fill-holes | look {custom} & position {inside} | look {glow, inline}",
};

static const DtSetting offset = {
  "offset",
  N_ ("Offset"),
  N_ ("Moves the outline outward by this much, which leaves a gap. A negative offset moves it "
      "inward"),
  DT_OWN (DOUBLE, DtOutlineSettings, offset),
  .minimum = -10000,
  .maximum = 10000,
  .slider_maximum = 100,
  .length = DT_LENGTH_PRINTED,
  .applies = "look {custom}",
};

static const DtSetting close_gaps = {
  "close",
  N_ ("Close gaps"),
  N_ ("The radius of the outline's inner corners. Gaps that are narrower than twice this are "
      "filled"),
  DT_OWN (DOUBLE, DtOutlineSettings, close),
  .maximum = 10000,
  .slider_maximum = 100,
  .length = DT_LENGTH_PRINTED,
  .applies = "look {custom} & ! position {inside}",
};

static const DtSetting fill_holes = {
  "fill-holes",
  N_ ("Fill holes"),
  N_ ("Fills all that the outline encloses, as for the backing of a sticker"),
  DT_OWN (BOOLEAN, DtOutlineSettings, fill_holes),
  .applies = "look {custom} & ! position {inside}",
};

static const DtSetting look = {
  DT_LOOK (DtOutlineSettings),
  .choices =
    (const DtChoice[]) {
      DT_CUSTOM_LOOK,
      { LOOK_GLOW, "glow", N_ ("Glow") },
      { LOOK_STICKER, "sticker", N_ ("Sticker") },
      { LOOK_DETACHED, "detached", N_ ("Detached line") },
      { LOOK_INLINE, "inline", N_ ("Inline") },
      { 0 },
    },
};

/* The looks scale with the width. Stored filters depend on these numbers. */
static void
apply_look (DtSettings *shared)
{
  DtOutlineSettings *settings = (DtOutlineSettings *) shared;
  double size = MIN (settings->width, 5000);
  Look chosen = settings->look;

  if (chosen == LOOK_CUSTOM)
    return;

  settings->position = chosen == LOOK_INLINE ? DT_POSITION_INSIDE : DT_POSITION_OUTSIDE;
  settings->softness = chosen == LOOK_GLOW ? 2 * size : 0;
  settings->offset = chosen == LOOK_DETACHED ? 1.5 * size : chosen == LOOK_INLINE ? -size : 0;
  settings->close = chosen == LOOK_STICKER || chosen == LOOK_DETACHED ? 2 * size : 0;
  settings->fill_holes = chosen == LOOK_STICKER || chosen == LOOK_DETACHED;
  for (int c = 0; chosen == LOOK_STICKER && c < 4; c++)
    settings->color[c] = 1;
}

/* Without anti-aliasing, a centered outline of an odd width has its extra pixel outside. */
static DtPen
get_pen (const DtOutlineSettings *settings)
{
  double half = settings->antialias ? settings->width / 2 : ceil (floor (settings->width) / 2);
  double outer = settings->position == DT_POSITION_INSIDE   ? 0
                 : settings->position == DT_POSITION_CENTER ? half
                                                            : settings->width;

  return (DtPen) { settings->offset + (outer - settings->width), settings->offset + outer,
                   settings->antialias ? settings->softness : 0, DT_PEN_OVER, settings->color };
}

/* The backing is the shape as Grow or Shrink would leave it. The outline goes up to its edge. */
static gboolean
make_backing (DtOffset *backing, DtPen *pen, DtRun *run, const DtPicture *coverage, GError **error)
{
  const DtOutlineSettings *settings = (DtOutlineSettings *) run->settings;
  DtOffsetOptions options = {
    .amount = pen->to,
    .close = settings->close,
    .fill_holes = settings->fill_holes,
    .connectivity = settings->shared.reading.connectivity,
    .outside = dt_settings_get_shape_outside (run->settings),
    .reach = (int) ceil (pen->to),
    .metric = settings->shared.options.metric,
    .exact_depth = pen->softness / 2 + 1 + (pen->from > 0 ? settings->width : 0),
    .control = dt_run_next_step (run, 0.6),
  };

  if (!dt_offset_init (backing, coverage, &options, error))
    return FALSE;

  pen->depths = backing->depth + dt_offset_get_index (backing, 0, 0);
  pen->stride = backing->width;
  pen->lift = (float) pen->to;
  pen->has_backing = TRUE;
  return TRUE;
}

static gboolean
draw (DtRun *run, const DtTarget *target, GError **error)
{
  const DtOutlineSettings *settings = (DtOutlineSettings *) run->settings;
  g_autoptr (DtFeatureMap) coverage = dt_run_read_coverage (
    run, settings->antialias, dt_settings_get_shape_outside (&settings->shared), 0.3, error);
  g_auto (DtOffset) backing = { 0 };
  DtPen pen = get_pen (settings);
  gboolean has_backing = settings->position != DT_POSITION_INSIDE && pen.to > 0 &&
                         (settings->close > 0 || settings->fill_holes);

  if (!coverage)
    return FALSE;

  if (!settings->holes && !(has_backing && settings->fill_holes))
    {
      DtControl filling = dt_run_next_step (run, 0.1);

      if (!dt_fill_holes (&coverage->picture, settings->shared.reading.connectivity, &filling,
                          error))
        return FALSE;
    }

  if (has_backing && !make_backing (&backing, &pen, run, &coverage->picture, error))
    return FALSE;

  return (settings->antialias ? dt_pen_draw_smooth : dt_pen_draw_crisp) (&pen, run, coverage,
                                                                         target, error);
}

static gboolean
make_plan (const DtSettings *shared, const DtInput *input, DtPlan *plan, GError **error)
{
  const DtOutlineSettings *settings = (DtOutlineSettings *) shared;
  DtPen pen = get_pen (settings);

  dt_plan_enlarge (plan, shared, pen.to > 0 ? pen.to + pen.softness / 2 : 0);
  plan->has_color = !dt_color_is_gray (settings->color);

  /* Whole pixels of one color are all that an indexed layer can take. */
  if (!settings->antialias && babl_format_is_palette (input->format) &&
      plan->destination != DT_DESTINATION_NEW_IMAGE)
    plan->format = input->layer_format;

  return TRUE;
}

const DtJob dt_outline_job = {
  .name = "outline",
  .title = N_ ("Outline"),
  .blurb = N_ (
    "Draw a smooth, even outline around shapes or text: a stroke, a glow or the rim of a sticker"),
  .help =
    N_ ("The layer grows where the outline needs room. With the destination “live” the outline "
        "stays editable, and follows the text of a text layer."),
  .menu_label = N_ ("_Outline (Stroke, Glow)…"),
  .submenu = DT_MENU_EFFECTS,
  .on_canvas = TRUE,
  .settings =
    (const DtSetting *const[]) {
      &width,
      &position,
      &corners,
      &color,
      &softness,
      &dt_setting_detected_features,
      &dt_setting_threshold,
      &dt_setting_outside,
      &dt_setting_destination,
      &dt_setting_feature_values,
      &dt_setting_invert,
      &dt_setting_connectivity,
      &antialias,
      &holes,
      DT_REFINING_SETTINGS,
      &offset,
      &close_gaps,
      &fill_holes,
      &look,
      &dt_setting_print_unit,
      NULL,
    },
  .settings_size = sizeof (DtOutlineSettings),
  .result = DT_RESULT_PIXELS,
  .complete = apply_look,
  .bytes_per_pixel = 4,
  .plan = make_plan,
  .draw = draw,
};
