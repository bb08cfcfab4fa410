/* Settings as GEGL properties, with the hints from which GIMP builds its on-canvas dialog. */

#include "properties.h"

#include "plugins/common/rules.h"
#include "plugins/common/wording.h"
#include "plugins/common/formats.h"

#include <gegl-plugin.h>
#include <glib/gi18n-lib.h>

#define FLAGS (G_PARAM_READWRITE | G_PARAM_CONSTRUCT | GEGL_PARAM_PAD_INPUT)

/* See dt_property_new_twin(). */
#define UNSEEN_NAME "output"
#define TWIN_NAME "output-in-dialog"

/* GIMP shows the name of an enum's value as its label, and gives scripts the nick. */
static GType
register_enum (const DtSetting *setting, const char *owner)
{
  g_autofree char *name = g_strconcat (owner, "-", setting->name, NULL);
  GArray *values = g_array_new (TRUE, TRUE, sizeof (GEnumValue));

  for (const DtChoice *choice = dt_setting_choices (setting); choice->name; choice++)
    if (!choice->procedure_only)
      g_array_append_vals (values,
                           &(GEnumValue) { choice->number, _ (choice->label), choice->name }, 1);

  return g_enum_register_static (name, (gpointer) g_array_free (values, FALSE));
}

static GParamSpec *
new_double (const DtSetting *setting, const char *help)
{
  double slider_end = setting->slider_maximum > 0 ? setting->slider_maximum : 1000;
  GParamSpec *spec = gegl_param_spec_double (
    setting->name, _ (setting->label), help, setting->minimum, setting->maximum, setting->initial,
    MAX (setting->minimum, -slider_end), slider_end, slider_end > 1 ? 2 : 1, FLAGS);

  gegl_param_spec_double_set_steps (GEGL_PARAM_SPEC_DOUBLE (spec), slider_end > 1 ? 0.25 : 0.01,
                                    slider_end > 1 ? 5 : 0.1);
  gegl_param_spec_double_set_digits (GEGL_PARAM_SPEC_DOUBLE (spec), slider_end > 1 ? 2 : 3);
  return spec;
}

static GParamSpec *
new_spec (const DtSetting *setting, const char *help, const char *owner)
{
  const char *name = setting->name;
  const char *label = _ (setting->label);

  switch (setting->type)
    {
    case DT_SETTING_CHOICE:
      return gegl_param_spec_enum (name, label, help, register_enum (setting, owner),
                                   (int) setting->initial, FLAGS);
    case DT_SETTING_DOUBLE:
      return new_double (setting, help);
    case DT_SETTING_INT:
      return gegl_param_spec_int (
        name, label, help, (int) setting->minimum, (int) setting->maximum, (int) setting->initial,
        (int) setting->minimum,
        (int) (setting->slider_maximum > 0 ? setting->slider_maximum : 1000), 1, FLAGS);
    case DT_SETTING_BOOLEAN:
      return g_param_spec_boolean (name, label, help,
                                   setting->initial != 0 || setting->is_on_in_operation, FLAGS);
    case DT_SETTING_TEXT:
      return g_param_spec_string (name, label, help, setting->initial_text, FLAGS);
    default:
      return gegl_param_spec_color_from_string (name, label, help, setting->initial_text, FLAGS);
    }
}

/* GIMP cannot follow a term about a property or a choice that the operation lacks, and such a term
 * is true. */
static GString *
write_rule (const char *rule, const DtSetting *const *all)
{
  g_autoptr (GArray) terms = rule ? dt_rule_parse (rule) : NULL;
  GString *text = g_string_new (NULL);

  for (guint i = 0; terms && i < terms->len; i++)
    {
      const DtTerm *term = &g_array_index (terms, DtTerm, i);
      const DtSetting *subject = dt_setting_find (all, term->subject);
      g_autofree char *choices = term->choices ? g_strjoinv (", ", term->choices) : NULL;

      if (i > 0)
        g_string_append (text, term->starts_alternative ? " | " : " & ");

      if (!subject || subject->procedure_only ||
          (term->choices && !dt_setting_choice_named (subject, term->choices[0])))
        g_string_append (text, "1");
      else
        g_string_append_printf (
          text, choices ? "%s%s {%s}" : "%s%s", term->negated ? "! " : "",
          g_str_equal (term->subject, UNSEEN_NAME) ? TWIN_NAME : term->subject, choices);
    }

  return text;
}

GParamSpec *
dt_property_new (const DtSetting *setting, const DtSetting *const *all, const char *owner)
{
  g_autofree char *help = dt_wording_use_labels (all, _ (setting->help));
  GParamSpec *spec = new_spec (setting, help, owner);
  g_autoptr (GString) visible = write_rule (setting->applies, all);

  if (visible->len > 0)
    gegl_param_spec_set_property_key (spec, "visible", visible->str);
  if (setting->length == DT_LENGTH_PIXELS || setting->length == DT_LENGTH_PRINTED)
    gegl_param_spec_set_property_key (spec, "unit", "pixel-distance");

  return spec;
}

/* Shows a property only where both the setting's @rule and a further one hold. */
static void
show_if (GParamSpec *spec, const char *rule, const char *format, const char *name)
{
  g_autoptr (GString) visible = g_string_new (format);

  g_string_replace (visible, "*", name, 0);
  g_string_append_printf (visible, " & (%s)", rule ? rule : "1");
  gegl_param_spec_set_property_key (spec, "visible", visible->str);
}

void
dt_property_new_switch (const DtSetting *setting, GParamSpec *spec, GParamSpec **parts)
{
  const char *name = setting->name;
  g_autofree char *rule = g_strdup (gegl_param_spec_get_property_key (spec, "visible"));
  g_autofree char *is_given = g_strconcat (name, "-is-given", NULL);
  g_autofree char *is_automatic = g_strconcat (name, "-is-automatic", NULL);
  g_autofree char *by_hand = g_strconcat (name, "-by-hand", NULL);
  g_autofree char *label =
    g_strdup_printf (_ ("%s: %s"), _ (setting->label), _ (setting->zero_label));
  DtSetting number = *setting;

  number.name = by_hand;
  number.initial = setting->instead_of_zero;
  number.minimum = 0.25;
  parts[DT_SWITCH_IS_GIVEN] = g_param_spec_boolean (is_given, is_given, NULL, FALSE, FLAGS);
  parts[DT_SWITCH_IS_AUTOMATIC] =
    g_param_spec_boolean (is_automatic, label, g_param_spec_get_blurb (spec), TRUE, FLAGS);
  parts[DT_SWITCH_NUMBER] = new_double (&number, g_param_spec_get_blurb (spec));

  gegl_param_spec_set_property_key (parts[DT_SWITCH_IS_GIVEN], "visible", "0");
  show_if (parts[DT_SWITCH_IS_AUTOMATIC], rule, "! *-is-given", name);
  show_if (parts[DT_SWITCH_NUMBER], rule, "! *-is-given & ! *-is-automatic", name);
  show_if (spec, rule, "*-is-given", name);
}

void
dt_property_new_buttons (const DtSetting *setting, GParamSpec *spec, GParamSpec **parts)
{
  static const GEnumValue counts[] = { { 2, "2", "two" },  { 3, "3", "three" }, { 4, "4", "four" },
                                       { 5, "5", "five" }, { 6, "6", "six" },   { 0 } };
  g_autofree char *rule = g_strdup (gegl_param_spec_get_property_key (spec, "visible"));
  DtColorList list;

  dt_color_list_parse (setting->initial_text, &list, NULL);
  parts[DT_BUTTONS_IS_GIVEN] = g_param_spec_boolean ("colors-is-given", NULL, NULL, FALSE, FLAGS);
  parts[DT_BUTTONS_TEXT] =
    g_param_spec_string ("colors-of-buttons", NULL, NULL, setting->initial_text, FLAGS);
  parts[DT_BUTTONS_COUNT] =
    gegl_param_spec_enum ("color-count", _ ("Number of colors"), NULL,
                          g_enum_register_static ("DtColorCount", counts), list.n, FLAGS);
  gegl_param_spec_set_property_key (parts[DT_BUTTONS_IS_GIVEN], "visible", "0");
  gegl_param_spec_set_property_key (parts[DT_BUTTONS_TEXT], "visible", "0");
  show_if (parts[DT_BUTTONS_COUNT], rule, "! *-is-given", setting->name);
  show_if (spec, rule, "*-is-given", setting->name);

  /* A color that is added lies between the first ones, and leaves the gradient as it is. */
  for (int i = 0; i < DT_N_COLOR_BUTTONS; i++)
    {
      GParamSpec **pair = parts + DT_BUTTONS_FIRST + 2 * i;
      double place = i < list.n ? list.stops[i].place : 0.15 * i, rgba[4];
      g_autoptr (GObject) color = NULL;
      g_autofree char *label = g_strdup_printf (_ ("Color %d"), i + 1);
      g_autofree char *shown =
        g_strdup_printf ("! *-is-given & color-count {%s}",
                         strstr ("two, three, four, five, six", counts[MAX (i - 1, 0)].value_nick));
      char color_name[] = "color-1", place_name[] = "place-1";

      color_name[6] = place_name[6] = (char) ('1' + i);
      dt_color_list_mix (&list, place, rgba);
      color = G_OBJECT (dt_gegl_color_new (rgba));
      pair[0] = gegl_param_spec_color (color_name, label, NULL, GEGL_COLOR (color), FLAGS);
      pair[1] = gegl_param_spec_double (place_name, _ ("Its place, in percent"), NULL, 0, 100,
                                        100 * place, 0, 100, 1, FLAGS);
      show_if (pair[0], rule, shown, setting->name);
      show_if (pair[1], rule, shown, setting->name);
    }
}

GParamSpec *
dt_property_new_twin (GParamSpec *spec)
{
  if (!g_str_equal (spec->name, UNSEEN_NAME))
    return NULL;

  return gegl_param_spec_enum (TWIN_NAME, g_param_spec_get_nick (spec),
                               g_param_spec_get_blurb (spec), spec->value_type,
                               G_PARAM_SPEC_ENUM (spec)->default_value, FLAGS);
}
