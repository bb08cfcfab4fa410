/* How settings are declared and read. Each is declared once, as a DtSetting. The operation's
 * property, the procedure's argument and the dialog's widget are all made from that. */

#pragma once

#include "core/base/base.h"
#include "core/include/dt-map.h"
#include "core/include/dt-region.h"
#include "core/segment/segment.h"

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
  DT_FEATURES_DETECT,
  DT_FEATURES_LABELS,
  DT_FEATURES_VALUES,
} DtFeatures;

typedef enum
{
  DT_UNIT_SPACING,
  DT_UNIT_IMAGE,
  DT_UNIT_MM,
  DT_UNIT_UM,
  DT_UNIT_INCH,
  DT_UNIT_M,
} DtUnit;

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
  DT_STYLE_BORDER_DISTANCE,
} DtVoronoiStyle;

typedef enum
{
  DT_LAYERS_ALL,
  DT_LAYERS_VISIBLE,
  DT_LAYERS_SELECTED,
} DtLayers;

typedef enum
{
  DT_DESTINATION_REPLACE,
  DT_DESTINATION_NEW_LAYER,
  DT_DESTINATION_NEW_IMAGE,
  DT_DESTINATION_LIVE,
  DT_DESTINATION_SELECTION,
  DT_DESTINATION_PATH,
  DT_DESTINATION_LAYER_BELOW, /* no setting offers this, but a job's plan may choose it */
} DtDestination;

static inline gboolean
dt_destination_adds_layer (DtDestination destination)
{
  return destination == DT_DESTINATION_NEW_LAYER || destination == DT_DESTINATION_LAYER_BELOW;
}

/* A job that has no setting for one of these gets its default. */
#define DT_DEFAULT_THRESHOLD 0.5
#define DT_DEFAULT_BAND_WIDTH 10

/* Which pixels of a layer are features. */
typedef struct
{
  DtFeatures features;
  double threshold;
  const char *values;
  gboolean invert;
  int connectivity; /* 4, or else 8 */
  DtThresholdMethod method;
  double smoothing;
  int min_piece_area;
  int max_hole_area;
  const char *no_data;

  /* Users set neither of these. */
  DtSide side;          /* the one that detection is to take, so that two layers are read alike */
  gboolean wants_sites; /* the features are to be the sites of Voronoi tiles */
} DtReading;

/* How numbers and Voronoi tiles become pixels. */
typedef struct
{
  DtValues values;
  DtPalette palette;
  double band_width;
  DtVoronoiStyle style;
  gboolean show_sites;
  gboolean thin_lines;
} DtPainting;

/* The settings that shared code acts on. A job with settings of its own declares a struct that
 * begins with this one. It is plain data: the strings are interned. */
typedef struct
{
  gsize size;          /* of the whole struct */
  gboolean all_layers; /* they are the slices of a volume, and the result is a new image */
  gboolean is_volume;  /* they are measured in depth, which counts from the bottom layer */
  DtLayers layers;     /* those that then count */
  DtReading reading;
  DtOptions options; /* dt_settings_to_options() adds the weights and the algorithm to them */
  const char *weights;
  int algorithm;
  double spacing_z;
  DtUnit unit;
  const char *unit_name; /* set once the spacing has been taken from the image; else NULL */
  DtOutput output;
  DtPainting painting;
  DtDestination destination;
  gboolean enlarges_canvas; /* so that it holds a path */
} DtSettings;

typedef enum
{
  DT_SETTING_CHOICE, /* an enum or int */
  DT_SETTING_DOUBLE,
  DT_SETTING_INT,
  DT_SETTING_BOOLEAN,
  DT_SETTING_TEXT,
  DT_SETTING_COLOR,    /* double[4]: R'G'B'A in sRGB */
  DT_SETTING_DRAWABLE, /* an int: GIMP's ID of the job's second drawable, or 0 for none */
} DtSettingType;

typedef enum
{
  DT_LENGTH_NONE,    /* the setting is not a length */
  DT_LENGTH_PIXELS,  /* it counts pixels */
  DT_LENGTH_SPACING, /* it is in the unit of the spacing, as distances are */
  DT_LENGTH_AREA,    /* it is an area, in pixels */
  DT_LENGTH_PRINTED, /* it is given in dt_setting_print_unit, and the job gets it in pixels */
} DtLengthUnit;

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
  gsize offset; /* of its member in the job's struct */
  gboolean procedure_only;

  double initial;
  const char *initial_text; /* the default of a text, or of a color in CSS notation */
  double minimum;
  double maximum;
  double slider_maximum; /* where its slider ends, or 0 if it has no slider */
  DtLengthUnit length;

  /* Defaults cannot change, because scripts rely on them. If this is not 0, a dialog starts with it
   * in place of `initial`. */
  int dialog_initial;

  /* If 0 has a meaning of its own, a dialog has a switch with this label for it. The number starts
   * on the other value when that is turned off. */
  const char *zero_label;
  double instead_of_zero;

  /* The switch is off by default, but on in the GEGL operation. A filter that was stored before the
   * switch existed gets the operation's default, and must go on rendering as if it were on. */
  gboolean is_on_in_operation;

  gboolean belongs_to_image; /* a dialog's last value does not follow to another image */

  /* A dialog shows the choices as a row of buttons, and not in a menu. */
  gboolean has_buttons;

  gboolean lists_colors; /* it is a text as in color-list.h, which dialogs edit with buttons */

  /* A list that ends in a row of zeros, or a function that returns one. */
  const DtChoice *choices;
  const DtChoice *(*list_choices) (void);

  /* The rule for when the setting has an effect (see rules.h), or NULL if it always has. */
  const char *applies;
} DtSetting;

/* These give a setting its type and its member: of a job's own struct, or of DtSettings. */
#define DT_OWN(kind, Struct, member) .type = DT_SETTING_##kind, .offset = offsetof (Struct, member)
#define DT_SHARED(kind, member) DT_OWN (kind, DtSettings, member)

/* A value that a dialog offers to set at the press of a button. */
typedef struct
{
  const DtSetting *setting; /* NULL if there is nothing to offer */
  double value;
} DtRemedy;

/* The member that holds a setting's value. */
#define DT_VALUE(Type, settings, setting) G_STRUCT_MEMBER (Type, settings, (setting)->offset)

const DtChoice *dt_setting_choices (const DtSetting *setting);

/* These three return NULL if they find nothing. A list of settings ends in NULL. */
const DtChoice *dt_setting_choice (const DtSetting *setting, int number);
const DtChoice *dt_setting_choice_named (const DtSetting *setting, const char *name);
const DtSetting *dt_setting_find (const DtSetting *const *list, const char *name);

/* Reads the listed settings from the properties of an operation or of a procedure's config, into
 * a new struct of @size bytes. Those that the object lacks get their defaults, and so do all if it
 * is NULL. Free the result with g_free(). */
DtSettings *dt_settings_new (const DtSetting *const *list, gsize size, GObject *object);

/* Gives the settings that a dialog has at its first use. */
DtSettings *dt_settings_new_for_dialog (const DtSetting *const *list, gsize size);

/* These two carry the listed settings to another process of the same build. The variant is
 * floating. */
GVariant *dt_settings_to_variant (const DtSetting *const *list, const DtSettings *settings);
DtSettings *dt_settings_new_from_variant (const DtSetting *const *list, gsize size,
                                          GVariant *variant);

static inline DtSettings *
dt_settings_copy (const DtSettings *settings)
{
  return g_memdup2 (settings, settings->size);
}

/* Sets the property of @object that has the setting's name. A choice is set by its name. */
void dt_setting_write (const DtSetting *setting, const DtSettings *settings, GObject *object);

/* The value of a setting that is a choice, a switch or a number, or a text that holds a number. */
double dt_setting_get_number (const DtSetting *setting, const DtSettings *settings);
void dt_setting_set_number (const DtSetting *setting, DtSettings *settings, double number);

/* Whether two agree in one setting, and in all the listed ones. */
gboolean dt_setting_equal (const DtSetting *setting, const DtSettings *a, const DtSettings *b);
gboolean dt_settings_equal (const DtSetting *const *list, const DtSettings *a, const DtSettings *b);

/* Makes the core's options, and checks them. */
gboolean dt_settings_to_options (const DtSettings *settings, DtOptions *options, GError **error);

/* Whether two readings find the same features. */
static inline gboolean
dt_reading_equal (const DtReading *a, const DtReading *b)
{
  return a->features == b->features && a->threshold == b->threshold && a->values == b->values &&
         a->invert == b->invert && a->connectivity == b->connectivity && a->method == b->method &&
         a->smoothing == b->smoothing && a->min_piece_area == b->min_piece_area &&
         a->max_hole_area == b->max_hole_area && a->no_data == b->no_data && a->side == b->side &&
         a->wants_sites == b->wants_sites;
}

static inline DtConnectivity
dt_reading_get_connectivity (const DtReading *reading)
{
  return reading->connectivity == 4 ? DT_CONNECTIVITY_4 : DT_CONNECTIVITY_8;
}

static inline gboolean
dt_reading_uses_selection (const DtReading *reading)
{
  return reading->features == DT_FEATURES_SELECTED || reading->features == DT_FEATURES_UNSELECTED;
}

static inline gboolean
dt_settings_use_mask_size (const DtSettings *settings)
{
  return settings->options.metric == DT_METRIC_CHAMFER ||
         settings->options.metric == DT_METRIC_CHAMFER_OPTIMAL ||
         dt_algorithm_get (settings->algorithm)->uses_mask_size;
}

static inline DtMapKind
dt_settings_get_map_kind (const DtSettings *settings)
{
  return settings->output == DT_OUTPUT_VORONOI ? DT_MAP_VORONOI
         : settings->output == DT_OUTPUT_ERROR ? DT_MAP_ERROR
                                               : DT_MAP_DISTANCE;
}

/* Whether a raster holds Voronoi sites, and not numbers. */
static inline gboolean
dt_settings_make_tiles (const DtSettings *settings)
{
  return settings->output == DT_OUTPUT_VORONOI &&
         settings->painting.style != DT_STYLE_BORDER_DISTANCE;
}

/* The symbol for the unit of the spacing, or NULL if the user has typed a spacing in an unknown
 * unit. It is translated. */
const char *dt_settings_get_unit_symbol (const DtSettings *settings);

/* For the jobs that work on a shape's edge. A shape that touches the layer's border has an edge
 * there, unless the user says otherwise. */
static inline DtOutside
dt_settings_get_shape_outside (const DtSettings *settings)
{
  DtOutside outside = settings->options.outside;

  return outside == DT_OUTSIDE_IGNORE ? DT_OUTSIDE_BACKGROUND : outside;
}

/* Returns a setting whose value an operation could not have, or NULL. */
const DtSetting *dt_settings_find_procedure_only (const DtSetting *const *list,
                                                  const DtSettings *settings);
