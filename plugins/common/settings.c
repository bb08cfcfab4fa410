#include "settings.h"
#include "formats.h"

#include <gegl.h>
#include <glib/gi18n-lib.h>
#include <string.h>

const DtChoice *
dt_setting_choices (const DtSetting *setting)
{
  return setting->list_choices ? setting->list_choices () : setting->choices;
}

const DtChoice *
dt_setting_choice (const DtSetting *setting, int number)
{
  for (const DtChoice *choice = dt_setting_choices (setting); choice->name; choice++)
    if (choice->number == number)
      return choice;

  return NULL;
}

const DtChoice *
dt_setting_choice_named (const DtSetting *setting, const char *name)
{
  for (const DtChoice *choice = dt_setting_choices (setting); choice->name; choice++)
    if (g_strcmp0 (choice->name, name) == 0)
      return choice;

  return NULL;
}

const DtSetting *
dt_setting_find (const DtSetting *const *list, const char *name)
{
  while (*list && !g_str_equal ((*list)->name, name))
    list++;

  return *list;
}

/* An operation holds a choice as an enum, and a procedure holds it as its name. */
static int
read_number (const DtSetting *setting, const GValue *value)
{
  const DtChoice *choice;

  if (G_VALUE_HOLDS_ENUM (value))
    return g_value_get_enum (value);
  if (G_VALUE_HOLDS_INT (value))
    return g_value_get_int (value);
  if (G_VALUE_HOLDS_BOOLEAN (value))
    return g_value_get_boolean (value);
  if (G_VALUE_HOLDS_STRING (value) &&
      (choice = dt_setting_choice_named (setting, g_value_get_string (value))))
    return choice->number;

  return (int) setting->initial;
}

static void
read_color (const DtSetting *setting, const GValue *value, double *rgba)
{
  g_autoptr (GObject) color = G_VALUE_HOLDS_OBJECT (value) ? g_value_dup_object (value) : NULL;

  if (!color)
    color = G_OBJECT (gegl_color_new (setting->initial_text));
  dt_gegl_color_read (color, rgba);
}

/* An empty @value stands for the default. */
static void
read_setting (const DtSetting *setting, const GValue *value, DtSettings *settings)
{
  const char *text;

  switch (setting->type)
    {
    case DT_SETTING_DOUBLE:
      DT_VALUE (double, settings, setting) =
        G_VALUE_HOLDS_DOUBLE (value) ? g_value_get_double (value) : setting->initial;
      break;
    case DT_SETTING_TEXT:
      text = G_VALUE_HOLDS_STRING (value) ? g_value_get_string (value) : setting->initial_text;
      DT_VALUE (const char *, settings, setting) = g_intern_string (text ? text : "");
      break;
    case DT_SETTING_COLOR:
      read_color (setting, value, &DT_VALUE (double, settings, setting));
      break;
    case DT_SETTING_DRAWABLE:
      if (G_VALUE_HOLDS_OBJECT (value) && g_value_get_object (value))
        g_object_get (g_value_get_object (value), "id", &DT_VALUE (int, settings, setting), NULL);
      break;
    default:
      DT_VALUE (int, settings, setting) = read_number (setting, value);
    }
}

DtSettings *
dt_settings_new (const DtSetting *const *list, gsize size, GObject *object)
{
  DtSettings *settings = g_malloc0 (MAX (size, sizeof *settings));

  settings->size = MAX (size, sizeof *settings);
  settings->options = dt_options_default ();
  settings->reading.threshold = DT_DEFAULT_THRESHOLD;
  settings->painting.band_width = DT_DEFAULT_BAND_WIDTH;
  settings->spacing_z = 1;
  for (; *list; list++)
    {
      g_auto (GValue) value = G_VALUE_INIT;

      if (object && g_object_class_find_property (G_OBJECT_GET_CLASS (object), (*list)->name))
        g_object_get_property (object, (*list)->name, &value);
      read_setting (*list, &value, settings);
    }

  return settings;
}

DtSettings *
dt_settings_new_for_dialog (const DtSetting *const *list, gsize size)
{
  DtSettings *settings = dt_settings_new (list, size, NULL);

  for (; *list; list++)
    if ((*list)->dialog_initial != 0)
      DT_VALUE (int, settings, *list) = (*list)->dialog_initial;

  return settings;
}

void
dt_setting_write (const DtSetting *setting, const DtSettings *settings, GObject *object)
{
  g_autoptr (GObject) color = NULL;

  switch (setting->type)
    {
    case DT_SETTING_CHOICE:
      g_object_set (object, setting->name,
                    dt_setting_choice (setting, DT_VALUE (int, settings, setting))->name, NULL);
      break;
    case DT_SETTING_DOUBLE:
      g_object_set (object, setting->name, DT_VALUE (double, settings, setting), NULL);
      break;
    case DT_SETTING_TEXT:
      g_object_set (object, setting->name, DT_VALUE (const char *, settings, setting), NULL);
      break;
    case DT_SETTING_COLOR:
      color = G_OBJECT (dt_gegl_color_new (&DT_VALUE (double, settings, setting)));
      g_object_set (object, setting->name, color, NULL);
      break;
    case DT_SETTING_DRAWABLE:
      g_return_if_reached ();
    default:
      g_object_set (object, setting->name, DT_VALUE (int, settings, setting), NULL);
    }
}

static const gsize sizes[] = {
  [DT_SETTING_CHOICE] = sizeof (int),   [DT_SETTING_DOUBLE] = sizeof (double),
  [DT_SETTING_INT] = sizeof (int),      [DT_SETTING_BOOLEAN] = sizeof (int),
  [DT_SETTING_TEXT] = sizeof (char *),  [DT_SETTING_COLOR] = 4 * sizeof (double),
  [DT_SETTING_DRAWABLE] = sizeof (int),
};

/* Each setting goes as the bytes of its value, or of its text. */
GVariant *
dt_settings_to_variant (const DtSetting *const *list, const DtSettings *settings)
{
  GVariantBuilder builder = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE_BYTESTRING_ARRAY);

  for (const DtSetting *setting; (setting = *list); list++)
    g_variant_builder_add_value (
      &builder,
      setting->type == DT_SETTING_TEXT
        ? g_variant_new_bytestring (DT_VALUE (const char *, settings, setting))
        : g_variant_new_fixed_array (G_VARIANT_TYPE_BYTE, &DT_VALUE (char, settings, setting),
                                     sizes[setting->type], 1));

  return g_variant_builder_end (&builder);
}

DtSettings *
dt_settings_new_from_variant (const DtSetting *const *list, gsize size, GVariant *variant)
{
  DtSettings *settings = dt_settings_new (list, size, NULL);

  for (gsize i = 0; list[i] && i < g_variant_n_children (variant); i++)
    {
      g_autoptr (GVariant) bytes = g_variant_get_child_value (variant, i);

      if (list[i]->type == DT_SETTING_TEXT)
        DT_VALUE (const char *, settings, list[i]) =
          g_intern_string (g_variant_get_bytestring (bytes));
      else if (g_variant_get_size (bytes) == sizes[list[i]->type])
        g_variant_store (bytes, &DT_VALUE (char, settings, list[i]));
    }

  return settings;
}

double
dt_setting_get_number (const DtSetting *setting, const DtSettings *settings)
{
  if (setting->type == DT_SETTING_TEXT)
    {
      const char *text = DT_VALUE (const char *, settings, setting);

      return *text ? g_ascii_strtod (text, NULL) : NAN;
    }

  return setting->type == DT_SETTING_DOUBLE ? DT_VALUE (double, settings, setting)
                                            : DT_VALUE (int, settings, setting);
}

void
dt_setting_set_number (const DtSetting *setting, DtSettings *settings, double number)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  if (setting->type == DT_SETTING_TEXT)
    DT_VALUE (const char *, settings, setting) =
      g_intern_string (g_ascii_formatd (text, sizeof text, "%.9g", number));
  else if (setting->type == DT_SETTING_DOUBLE)
    DT_VALUE (double, settings, setting) = number;
  else
    DT_VALUE (int, settings, setting) = (int) number;
}

gboolean
dt_setting_equal (const DtSetting *setting, const DtSettings *a, const DtSettings *b)
{
  return memcmp (&DT_VALUE (char, a, setting), &DT_VALUE (char, b, setting),
                 sizes[setting->type]) == 0;
}

gboolean
dt_settings_equal (const DtSetting *const *list, const DtSettings *a, const DtSettings *b)
{
  for (; *list; list++)
    if (!dt_setting_equal (*list, a, b))
      return FALSE;

  return TRUE;
}

gboolean
dt_settings_to_options (const DtSettings *settings, DtOptions *options, GError **error)
{
  *options = settings->options;
  options->algorithm = dt_algorithm_get (settings->algorithm)->name;
  options->units = settings->painting.values == DT_VALUES_SQUARED      ? DT_UNITS_SQUARED
                   : settings->painting.values == DT_VALUES_MASK_UNITS ? DT_UNITS_MASK
                                                                       : DT_UNITS_LENGTH;
  if (settings->output != DT_OUTPUT_VORONOI)
    options->ties = DT_TIES_FIRST;
  if (options->sites == DT_SITES_COMPONENTS && settings->reading.connectivity == 4)
    options->sites = DT_SITES_COMPONENTS_4;

  return (options->metric != DT_METRIC_CUSTOM ||
          dt_weights_parse (settings->weights, &options->weights, error)) &&
         (settings->is_volume ? dt_volume_check (options, settings->spacing_z, error)
                              : dt_options_check (options, error));
}

const char *
dt_settings_get_unit_symbol (const DtSettings *settings)
{
  if (settings->unit_name)
    return g_str_equal (settings->unit_name, "um") ? "µm" : settings->unit_name;

  return settings->options.spacing_x == 1 && settings->options.spacing_y == 1 ? _ ("px") : NULL;
}

const DtSetting *
dt_settings_find_procedure_only (const DtSetting *const *list, const DtSettings *settings)
{
  for (const DtSetting *setting; (setting = *list); list++)
    {
      gboolean is_choice = setting->type == DT_SETTING_CHOICE;
      double number =
        is_choice || setting->procedure_only ? dt_setting_get_number (setting, settings) : 0;

      if (setting->offset != offsetof (DtSettings, destination) &&
          (setting->procedure_only
             ? number != setting->initial
             : is_choice && dt_setting_choice (setting, (int) number)->procedure_only))
        return setting;
    }

  return NULL;
}
