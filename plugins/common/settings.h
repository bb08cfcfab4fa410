/* The settings of all jobs. Each is declared once, as a DtSetting, from which come the property of
 * the operation, the argument of the procedure and the widget of the dialog. */

#pragma once

#include "core/include/dt.h"

#include <glib-object.h>

/* The numbers of these enums are stored in users' files. */

typedef enum
{
  DT_FEATURES_AUTO,
  DT_FEATURES_DARK,
  DT_FEATURES_LIGHT,
  DT_FEATURES_OPAQUE,
  DT_FEATURES_TRANSPARENT,
  DT_FEATURES_SELECTED,
  DT_FEATURES_UNSELECTED,
  DT_FEATURES_VISIBLE,
} DtFeatures;

typedef enum
{
  DT_OUTPUT_DISTANCE,
  DT_OUTPUT_VORONOI,
  DT_OUTPUT_ERROR,
} DtOutput;

typedef enum
{
  DT_VALUES_SCALED,
  DT_VALUES_RAW,
  DT_VALUES_SQUARED,
  DT_VALUES_MASK_UNITS,
} DtValues;

typedef enum
{
  DT_PALETTE_GRAY,
  DT_PALETTE_COLOR,
  DT_PALETTE_BANDS,
} DtPalette;

typedef enum
{
  DT_STYLE_COLORS,
  DT_STYLE_SOURCE,
  DT_STYLE_LABELS,
  DT_STYLE_LINES,
  DT_STYLE_OFFSETS,
} DtVoronoiStyle;

typedef enum
{
  DT_DESTINATION_REPLACE,
  DT_DESTINATION_NEW_LAYER,
  DT_DESTINATION_NEW_IMAGE,
  DT_DESTINATION_LIVE,
} DtDestination;

typedef enum
{
  DT_CHANNEL_GRAY,
  DT_CHANNEL_ALPHA,
} DtChannel;

typedef enum
{
  DT_POSITION_OUTSIDE,
  DT_POSITION_INSIDE,
  DT_POSITION_CENTER,
} DtPosition;

typedef enum
{
  DT_ALPHA_KEEP,
  DT_ALPHA_OPAQUE,
} DtAlpha;

/* Plain data, which may be copied: the strings are interned. */
typedef struct
{
  DtFeatures features;
  double threshold;
  DtOptions options; /* dt_settings_to_options() completes them from the next three */
  const char *weights;
  int algorithm;
  DtValues values;
  DtDestination destination;

  DtOutput output;
  DtPalette palette;
  double band_width;
  DtVoronoiStyle style;

  int pattern;
  int width;
  int height;
  int seed;

  double spread;
  double level;
  gboolean subpixel;
  DtChannel channel;
  int padding;
  int cell_width;
  int cell_height;
  int downscale;

  double thickness;
  DtPosition position;
  double color[4];
  double softness;

  DtAlpha alpha;

  int margin;
  const char *methods;
  double spacing_z;
} DtSettings;

typedef enum
{
  DT_SETTING_CHOICE, /* an enum or int */
  DT_SETTING_DOUBLE,
  DT_SETTING_INT,
  DT_SETTING_BOOLEAN,
  DT_SETTING_TEXT,
  DT_SETTING_COLOR, /* double[4]: R'G'B'A in sRGB */
} DtSettingType;

typedef struct
{
  int number;
  const char *name;
  const char *label;
  gboolean procedure_only;
} DtChoice;

/* Labels and help are untranslated. */
typedef struct
{
  const char *name;
  const char *label;
  const char *help;
  DtSettingType type;
  gsize offset; /* in DtSettings */
  gboolean procedure_only;

  double initial;
  const char *initial_text; /* of text; of a colour, in CSS */
  double least;
  double most;
  double usual_most; /* where a slider ends; 0 if the setting needs none */

  /* A list that ends in a row of zeros, or a function that returns one. */
  const DtChoice *choices;
  const DtChoice *(*list_choices) (void);

  /* When the setting has an effect, as GEGL writes it: "a {x, y} & ! b {z} | c". NULL is always. */
  const char *applies;
} DtSetting;

#define DT_FIELD(kind, member) .type = DT_SETTING_##kind, .offset = offsetof (DtSettings, member)

const DtChoice *dt_setting_choices (const DtSetting *setting);

/* Return NULL if there is none. Lists of settings end in NULL. */
const DtChoice *dt_setting_choice (const DtSetting *setting, int number);
const DtChoice *dt_setting_choice_named (const DtSetting *setting, const char *name);
const DtSetting *dt_setting_find (const DtSetting *const *list, const char *name);

/* Reads the listed settings from the properties of an operation or of a procedure's config. Those
 * that it lacks keep their defaults. */
DtSettings dt_settings_from_object (const DtSetting *const *list, GObject *object);

/* Whether two agree in all the listed settings. */
gboolean dt_settings_equal (const DtSetting *const *list, const DtSettings *a, const DtSettings *b);

gboolean dt_setting_applies (const DtSetting *setting, const DtSetting *const *list,
                             const DtSettings *settings);

/* Makes the core's options, and checks them. */
gboolean dt_settings_to_options (const DtSettings *settings, DtOptions *options, GError **error);

static inline gboolean
dt_settings_use_selection (const DtSettings *settings)
{
  return settings->features == DT_FEATURES_SELECTED || settings->features == DT_FEATURES_UNSELECTED;
}

static inline gboolean
dt_settings_use_mask_size (const DtSettings *settings)
{
  return settings->options.metric == DT_METRIC_CHAMFER ||
         settings->options.metric == DT_METRIC_CHAMFER_OPTIMAL ||
         dt_algorithm_get (settings->algorithm)->uses_mask_size;
}

/* Whether the layer repeats along one axis: DT_OUTSIDE_WRAP_X or DT_OUTSIDE_WRAP_Y. */
static inline gboolean
dt_settings_wrap (const DtSettings *settings, DtOutside along)
{
  return settings->options.outside == along || settings->options.outside == DT_OUTSIDE_WRAP;
}

/* Returns a setting whose value an operation could not have, or NULL. */
const DtSetting *dt_settings_find_procedure_only (const DtSetting *const *list,
                                                  const DtSettings *settings);
