/* Contour Gradient lays colors along the distance from a shape's edge. */

#include "gradient.h"

#include "core/contour/soften.h"
#include "core/include/dt-subpixel.h"
#include "plugins/common/shared-settings.h"

#include <glib/gi18n-lib.h>

#define DISTANCE                                                                                   \
  .minimum = -10000, .maximum = 10000, .slider_maximum = 100, .length = DT_LENGTH_PRINTED

static const DtSetting start = {
  "start",
  N_ ("Start"),
  N_ ("How far from the edge the first color lies. Inside the shape it is negative"),
  DT_OWN (DOUBLE, DtGradientSettings, start),
  DISTANCE,
};

static const DtSetting end = {
  "end",
  N_ ("End"),
  N_ ("How far from the edge the last color lies. Inside the shape it is negative"),
  DT_OWN (DOUBLE, DtGradientSettings, end),
  .initial = 20,
  DISTANCE,
};

static const DtSetting colors = {
  "colors",
  N_ ("Colors"),
  N_ ("The colors from start to end, each with its place unless they are evenly spaced, as in: "
      "red, #ffcc00 30%, #ffcc0000"),
  DT_OWN (TEXT, DtGradientSettings, colors),
  .initial_text = "#ffee88, #ff9900cc 35%, #ff330000",
  .lists_colors = TRUE,
  .applies = "look {custom}",
};

static const DtSetting repeats = {
  "repeats",
  N_ ("Repeats"),
  N_ ("How often the colors run through between start and end"),
  DT_OWN (DOUBLE, DtGradientSettings, repeats),
  .initial = 1,
  .minimum = 1,
  .maximum = 1000,
  .slider_maximum = 10,
};

static const DtSetting smoothness = {
  "smoothness",
  N_ ("Smoothness"),
  N_ ("Rounds the creases between letters and in corners, over about this distance"),
  DT_OWN (DOUBLE, DtGradientSettings, smoothness),
  .maximum = 200,
  .slider_maximum = 50,
  .length = DT_LENGTH_PRINTED,
};

static const DtSetting placement = {
  "placement",
  N_ ("Placement"),
  N_ ("Whether the shape covers the colors, is covered by them, or is left out"),
  DT_OWN (CHOICE, DtGradientSettings, placement),
  .choices =
    (const DtChoice[]) {
      { DT_PEN_BEHIND, "behind", N_ ("Behind the shape") },
      { DT_PEN_OVER, "over", N_ ("Over the shape") },
      { DT_PEN_ALONE, "alone", N_ ("Without the shape") },
      { 0 },
    },
};

/* Each look but the first has a row here. Stored filters depend on them. */
static const char *const colors_of_looks[] = {
  NULL,
  "#ffffff, #ff4fd8 10%, #c400ff99 35%, #7a00ff30 65%, #7a00ff00",
  "#fffbe0, #ffd21e 18%, #ff6a00 42%, #c81400b0 65%, #50000000",
  "#ff3b30, #ff9500, #ffe600, #34c759, #00a2ff, #8e44ff",
  "#6b4300, #f7d774 25%, #fff7d6 40%, #c9962b 65%, #6b4300",
  "#fdf0d5 25%, #f4a261 25%, #f4a261 50%, #e76f51 50%, #e76f51 75%, #264653 75%",
};

static const DtSetting look = {
  DT_LOOK (DtGradientSettings),
  .choices =
    (const DtChoice[]) {
      DT_CUSTOM_LOOK,
      { 1, "neon", N_ ("Neon") },
      { 2, "fire", N_ ("Fire") },
      { 3, "rainbow", N_ ("Rainbow") },
      { 4, "gold", N_ ("Gold rim") },
      { 5, "stripes", N_ ("Stripes") },
      { 0 },
    },
};

static void
apply_look (DtSettings *shared)
{
  DtGradientSettings *settings = (DtGradientSettings *) shared;

  if (settings->look != 0)
    settings->colors = g_intern_static_string (colors_of_looks[settings->look]);
}

/* Gives the pen signed distances whose creases are rounded. Returns the array that holds them,
 * which the caller frees after drawing. */
static float *
soften (DtPen *pen, DtRun *run, const DtPicture *coverage, const DtTarget *target, GError **error)
{
  double reach = MAX (fabs (pen->from), fabs (pen->to));
  double sigma = MIN (((DtGradientSettings *) run->settings)->smoothness, reach);
  const GeglRectangle *layer = &run->source->area;
  DtEdgeOptions options = {
    .outside = dt_settings_get_shape_outside (run->settings),
    .margin =
      MAX (layer->x - target->area.x, layer->y - target->area.y) + dt_soften_get_margin (sigma),
    .max_distance = reach + 2 + dt_soften_get_margin (sigma),
    .control = dt_run_next_step (run, 0.3),
  };
  DtControl control = dt_run_next_step (run, 0.2);
  int width = coverage->width + 2 * options.margin, height = coverage->height + 2 * options.margin;
  g_autofree float *distance = dt_alloc (height, width * sizeof (float), error);

  if (!distance || !dt_subpixel_distance (coverage, &options, distance, error) ||
      !dt_soften_distance (distance, width, height, sigma, &control, error))
    return NULL;

  pen->stride = width;
  pen->depths = distance + options.margin * (pen->stride + 1);
  return g_steal_pointer (&distance);
}

static gboolean
draw (DtRun *run, const DtTarget *target, GError **error)
{
  const DtGradientSettings *settings = (DtGradientSettings *) run->settings;
  g_autoptr (DtFeatureMap) coverage =
    dt_run_read_coverage (run, TRUE, dt_settings_get_shape_outside (run->settings), 0.2, error);
  g_autofree float *softened = NULL;
  DtColorList list;
  DtPen pen = {
    MIN (settings->start, settings->end),
    MAX (settings->start, settings->end),
    .placement = settings->placement,
    .colors = &list,
    .start = settings->start,
    .period = (settings->end - settings->start) / settings->repeats,
  };

  if (pen.to <= 0 && pen.from < 0 && pen.placement == DT_PEN_BEHIND)
    dt_notice_add_doubt (&run->notice, _ ("The colors lie inside the shape, which hides them. Set "
                                          "{placement} to {placement=over}."));

  if (!coverage || !dt_color_list_parse (settings->colors, &list, error))
    return FALSE;
  if (settings->smoothness > 0)
    softened = soften (&pen, run, &coverage->picture, target, error);

  return (softened || settings->smoothness == 0) &&
         dt_pen_draw_smooth (&pen, run, coverage, target, error);
}

static gboolean
make_plan (const DtSettings *shared, const DtInput *input, DtPlan *plan, GError **error)
{
  const DtGradientSettings *settings = (DtGradientSettings *) shared;
  DtColorList list;

  if (!dt_color_list_parse (settings->colors, &list, error))
    return FALSE;

  dt_plan_enlarge (plan, shared, MAX (settings->start, settings->end));
  for (int i = 0; i < list.n; i++)
    plan->has_color |= !dt_color_is_gray (list.stops[i].color);

  return TRUE;
}

const DtJob dt_gradient_job = {
  .name = "gradient",
  .title = N_ ("Contour Gradient"),
  .blurb =
    N_ ("Lay colors along the edge of shapes or text: a glow, neon, stripes or a shapeburst"),
  .help = N_ ("The layer grows where the colors need room. With the destination “live” they stay "
              "editable, and follow the text of a text layer."),
  .menu_label = N_ ("_Contour Gradient (Glow, Neon)…"),
  .submenu = DT_MENU_EFFECTS,
  .on_canvas = TRUE,
  .second_label = N_ ("Contour Gradient _from a GIMP Gradient…"),
  .second_submenu = DT_MENU_EFFECTS,
  .settings =
    (const DtSetting *const[]) {
      &start,
      &end,
      &colors,
      &repeats,
      &smoothness,
      &placement,
      &look,
      &dt_setting_print_unit,
      &dt_setting_detected_features,
      &dt_setting_threshold,
      &dt_setting_feature_values,
      &dt_setting_invert,
      &dt_setting_connectivity,
      &dt_setting_outside,
      &dt_setting_destination,
      DT_REFINING_SETTINGS,
      NULL,
    },
  .settings_size = sizeof (DtGradientSettings),
  .result = DT_RESULT_PIXELS,
  .complete = apply_look,
  .bytes_per_pixel = 4,
  .plan = make_plan,
  .draw = draw,
};
