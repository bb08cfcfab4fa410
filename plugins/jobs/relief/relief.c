/* Relief raises a shape from its edge, as a bevel, a height map or a normal map. */

#include "draw.h"

#include "plugins/common/shared-settings.h"

#include <glib/gi18n-lib.h>

static const DtSetting width = {
  "width",
  N_ ("Width"),
  N_ ("How far from the edge the slope ends. Automatic, or 0 in a script, goes up to "
      "the ridge of the thickest part"),
  DT_OWN (DOUBLE, DtReliefSettings, surface.width),
  .maximum = 10000,
  .slider_maximum = 100,
  .zero_label = N_ ("Automatic"),
  .instead_of_zero = 10,
  .length = DT_LENGTH_PRINTED,
};

static const DtSetting height = {
  "height",
  N_ ("Height"),
  N_ ("How high the slope rises. Automatic, or 0 in a script, is as high as it is wide"),
  DT_OWN (DOUBLE, DtReliefSettings, surface.height),
  .maximum = 10000,
  .slider_maximum = 100,
  .zero_label = N_ ("Automatic"),
  .instead_of_zero = 10,
  .length = DT_LENGTH_PRINTED,
  .applies = "! style {height} | values {raw}",
};

static const DtSetting profile = {
  "profile",
  N_ ("Profile"),
  N_ ("The cross-section of the slope. A pillow is inflated, and has no crease"),
  DT_OWN (CHOICE, DtReliefSettings, surface.profile),
  .choices =
    (const DtChoice[]) {
      { DT_PROFILE_ROUND, "round", N_ ("Round") },
      { DT_PROFILE_FLAT, "flat", N_ ("Flat") },
      { DT_PROFILE_SMOOTH, "smooth", N_ ("Smooth step") },
      { DT_PROFILE_COVE, "cove", N_ ("Cove") },
      { DT_PROFILE_PILLOW, "pillow", N_ ("Pillow") },
      { 0 },
    },
  .applies = "look {custom}",
};

static const DtSetting style = {
  "style",
  N_ ("Style"),
  N_ ("Light and shade on the layer's colors, or a map for carving or for a game engine. The maps "
      "are data, with no tone curve"),
  DT_OWN (CHOICE, DtReliefSettings, style),
  .choices =
    (const DtChoice[]) {
      { DT_RELIEF_SHADED, "shaded", N_ ("Shaded bevel") },
      { DT_RELIEF_HEIGHT, "height", N_ ("Height map") },
      { DT_RELIEF_NORMALS, "normals", N_ ("Normal map") },
      { 0 },
    },
};

static const DtSetting azimuth = {
  "azimuth",
  N_ ("Light direction"),
  N_ ("Where the light comes from, in degrees: 0 is the right, and 90 the top"),
  DT_OWN (DOUBLE, DtReliefSettings, azimuth),
  .initial = 135,
  .maximum = 360,
  .slider_maximum = 360,
  .applies = "style {shaded}",
};

static const DtSetting elevation = {
  "elevation",
  N_ ("Light elevation"),
  N_ ("How high the light stands over the layer, in degrees"),
  DT_OWN (DOUBLE, DtReliefSettings, elevation),
  .initial = 35,
  .maximum = 90,
  .slider_maximum = 90,
  .applies = "style {shaded}",
};

static const DtSetting flip_y = {
  "flip-y",
  N_ ("Green points down"),
  N_ ("Normal maps for DirectX need this. Without it green points up, as in OpenGL"),
  DT_OWN (BOOLEAN, DtReliefSettings, flip_y),
  .applies = "style {normals}",
};

static const DtSetting values = {
  "values",
  N_ ("Values"),
  N_ ("Scaled heights run from 0 to 1. Plain numbers are in pixels, and need a floating-point "
      "image"),
  DT_SHARED (CHOICE, painting.values),
  .choices =
    (const DtChoice[]) {
      { DT_VALUES_SCALED, "scaled", N_ ("Scaled to fit") },
      { DT_VALUES_RAW, "raw", N_ ("Plain numbers") },
      { 0 },
    },
  .applies = "style {height}",
};

static const DtSetting smoothness = {
  "smoothness",
  N_ ("Smoothness"),
  N_ ("Rounds the ridges over about this distance, and removes the ribs that a jagged edge makes"),
  DT_OWN (DOUBLE, DtReliefSettings, surface.smoothness),
  .maximum = 200,
  .slider_maximum = 50,
  .length = DT_LENGTH_PRINTED,
  .applies = "look {custom} & ! profile {pillow} | look {chiseled, engraved}",
};

static const DtSetting detail = {
  "detail",
  N_ ("Painted detail"),
  N_ ("Adds the layer's lightness to the surface: white lies this much higher than black"),
  DT_OWN (DOUBLE, DtReliefSettings, detail),
  .minimum = -1000,
  .maximum = 1000,
  .slider_maximum = 20,
  .length = DT_LENGTH_PRINTED,
};

static const DtSetting engrave = {
  "engrave",
  N_ ("Engrave"),
  N_ ("Sinks the shape into the ground, in place of raising it"),
  DT_OWN (BOOLEAN, DtReliefSettings, engrave),
  .applies = "look {custom}",
};

static const DtSetting keep_alpha = {
  "keep-alpha",
  N_ ("Keep transparency"),
  N_ (
    "Gives the map the layer's alpha. Otherwise it is opaque, with level ground around the shape"),
  DT_OWN (BOOLEAN, DtReliefSettings, keep_alpha),
  .applies = "! style {shaded}",
};

static const DtSetting gloss = {
  "gloss",
  N_ ("Gloss"),
  N_ ("How bright the highlights are where the surface mirrors the light"),
  DT_OWN (DOUBLE, DtReliefSettings, gloss),
  .maximum = 1,
  .slider_maximum = 1,
  .applies = "style {shaded} & look {custom}",
};

static const DtSetting per_object = {
  "per-object",
  N_ ("Each object by itself"),
  N_ ("The automatic width goes up to each object's own ridge, so that small ones are as round as "
      "large ones"),
  DT_OWN (BOOLEAN, DtReliefSettings, surface.per_object),
  .applies = "look {custom} & ! profile {pillow}",
};

/* Each look has a row here. Stored filters depend on them. */
static const struct
{
  DtProfile profile;
  double gloss;
  gboolean engrave;
} looks[] = {
  [1] = { DT_PROFILE_FLAT, 0.2 },
  [2] = { DT_PROFILE_PILLOW, 0 },
  [3] = { DT_PROFILE_PILLOW, 0.9 },
  [4] = { DT_PROFILE_FLAT, 0, TRUE },
};

static const DtSetting look = {
  DT_LOOK (DtReliefSettings),
  .choices =
    (const DtChoice[]) {
      DT_CUSTOM_LOOK,
      { 1, "chiseled", N_ ("Chiseled") },
      { 2, "cushion", N_ ("Cushion") },
      { 3, "candy", N_ ("Candy") },
      { 4, "engraved", N_ ("Engraved") },
      { 0 },
    },
};

static void
apply_look (DtSettings *shared)
{
  DtReliefSettings *settings = (DtReliefSettings *) shared;

  if (settings->look == 0)
    return;

  settings->surface.profile = looks[settings->look].profile;
  settings->surface.per_object = FALSE;
  settings->gloss = looks[settings->look].gloss;
  settings->engrave = looks[settings->look].engrave;
}

static gboolean
make_plan (const DtSettings *shared, const DtInput *input, DtPlan *plan, GError **error)
{
  DtReliefStyle kind = ((DtReliefSettings *) shared)->style;

  if (kind == DT_RELIEF_SHADED)
    plan->content = DT_CONTENT_PIXELS;
  else if (kind == DT_RELIEF_HEIGHT && shared->painting.values == DT_VALUES_RAW)
    plan->content = DT_CONTENT_NUMBERS;

  plan->writes_alpha = kind != DT_RELIEF_SHADED && ((DtReliefSettings *) shared)->keep_alpha &&
                       babl_format_has_alpha (input->format);
  plan->is_texture = TRUE;
  plan->has_color = plan->needs_rgb = kind == DT_RELIEF_NORMALS;
  return TRUE;
}

const DtJob dt_relief_job = {
  .name = "relief",
  .title = N_ ("Relief"),
  .blurb = N_ ("Bevel or emboss text and shapes, or make a height map or a normal map of them"),
  .help = N_ ("The surface rises from the shape's edge. Set “outside” to “wrap” for a map that "
              "tiles."),
  .menu_label = N_ ("_Relief (Bevel, Normal Map)…"),
  .submenu = DT_MENU_EFFECTS,
  .on_canvas = TRUE,
  .second_label = N_ ("_Normal Map or Height Map…"),
  .second_submenu = DT_MENU_TEXTURES,
  .settings =
    (const DtSetting *const[]) {
      &width,
      &height,
      &profile,
      &style,
      &azimuth,
      &elevation,
      &flip_y,
      &values,
      &dt_setting_detected_features,
      &dt_setting_threshold,
      &dt_setting_feature_values,
      &dt_setting_invert,
      &dt_setting_connectivity,
      &dt_setting_outside,
      &dt_setting_destination,
      DT_REFINING_SETTINGS,
      &smoothness,
      &detail,
      &engrave,
      &keep_alpha,
      &gloss,
      &per_object,
      &look,
      &dt_setting_print_unit,
      NULL,
    },
  .settings_size = sizeof (DtReliefSettings),
  .result = DT_RESULT_PIXELS,
  .complete = apply_look,
  .bytes_per_pixel = 8,
  .plan = make_plan,
  .draw = dt_relief_draw,
};
