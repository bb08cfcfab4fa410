#include "controls.h"

#include <glib/gi18n-lib.h>

#define SPIN_DIGITS 6

typedef struct
{
  void (*chosen) (int index, gpointer data);
  gpointer data;
  gboolean is_being_set;
} Switch;

static void
switch_toggled (GtkToggleButton *button, GtkWidget *row)
{
  const Switch *self = g_object_get_data (G_OBJECT (row), "switch");
  int index;

  gtk_container_child_get (GTK_CONTAINER (row), GTK_WIDGET (button), "position", &index, NULL);
  if (gtk_toggle_button_get_active (button) && !self->is_being_set)
    self->chosen (index, self->data);
}

GtkWidget *
dt_switch_new (const char *const *labels, void (*chosen) (int index, gpointer data), gpointer data)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  GtkWidget *button = NULL;

  g_object_set_data_full (G_OBJECT (row), "switch",
                          g_memdup2 (&(Switch) { chosen, data }, sizeof (Switch)), g_free);
  gtk_style_context_add_class (gtk_widget_get_style_context (row), GTK_STYLE_CLASS_LINKED);
  for (; *labels; labels++)
    {
      button = gtk_radio_button_new_with_label_from_widget (GTK_RADIO_BUTTON (button), *labels);
      gtk_toggle_button_set_mode (GTK_TOGGLE_BUTTON (button), FALSE);
      gtk_box_pack_start (GTK_BOX (row), button, TRUE, TRUE, 0);
      g_signal_connect (button, "toggled", G_CALLBACK (switch_toggled), row);
    }

  return row;
}

GtkWidget *
dt_switch_get_button (GtkWidget *row, int index)
{
  g_autoptr (GList) buttons = gtk_container_get_children (GTK_CONTAINER (row));

  return g_list_nth_data (buttons, index);
}

void
dt_switch_set (GtkWidget *row, int index)
{
  Switch *self = g_object_get_data (G_OBJECT (row), "switch");

  self->is_being_set = TRUE;
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (dt_switch_get_button (row, index)), TRUE);
  self->is_being_set = FALSE;
}

/* Ties a widget that libgimp has no function for to its setting. */
typedef struct
{
  GObject *config;
  const DtSetting *setting;
} Binding;

static Binding *
attach (GtkWidget *widget, Binding *binding)
{
  g_object_set_data_full (G_OBJECT (widget), "binding", binding, g_free);
  return binding;
}

static void
set_choice (int index, gpointer data)
{
  const Binding *binding = data;

  g_object_set (binding->config, binding->setting->name, binding->setting->choices[index].name,
                NULL);
}

static void
show_choice (GtkWidget *row)
{
  const Binding *binding = g_object_get_data (G_OBJECT (row), "binding");
  const DtSetting *setting = binding->setting;
  int number =
    gimp_procedure_config_get_choice_id (GIMP_PROCEDURE_CONFIG (binding->config), setting->name);

  dt_switch_set (row, (int) (dt_setting_choice (setting, number) - setting->choices));
}

static GtkWidget *
make_choice_buttons (GObject *config, const DtSetting *setting)
{
  Binding *binding = g_memdup2 (&(Binding) { config, setting }, sizeof *binding);
  g_autoptr (GPtrArray) labels = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  g_autofree char *signal = g_strconcat ("notify::", setting->name, NULL);
  GtkWidget *row;

  for (const DtChoice *choice = setting->choices; choice->name; choice++)
    g_ptr_array_add (labels, (char *) _ (choice->label));

  row = dt_switch_new ((const char **) labels->pdata, set_choice, binding);
  attach (row, binding);
  g_signal_connect_object (config, signal, G_CALLBACK (show_choice), row, G_CONNECT_SWAPPED);
  show_choice (row);
  return row;
}

gboolean
dt_spin_button_show_briefly (GtkSpinButton *spin, gpointer unused)
{
  g_autofree char *text = g_strdup_printf ("%.*f", SPIN_DIGITS, gtk_spin_button_get_value (spin));
  gsize length = strlen (text);

  while (text[length - 1] == '0')
    length--;
  while (!g_ascii_isdigit (text[length - 1]))
    length--;
  text[length] = '\0';

  if (!g_str_equal (text, gtk_entry_get_text (GTK_ENTRY (spin))))
    gtk_entry_set_text (GTK_ENTRY (spin), text);

  return TRUE;
}

static GtkWidget *
make_number (GObject *config, const DtSetting *setting)
{
  gboolean whole = setting->type == DT_SETTING_INT;
  double step = whole ? 1 : setting->slider_maximum > 1 ? 0.25 : 0.01;
  GtkWidget *widget;

  if (setting->slider_maximum > 0)
    {
      widget = gimp_prop_spin_scale_new (config, setting->name, step, 10 * step, whole ? 0 : 3);
      gimp_spin_scale_set_label (GIMP_SPIN_SCALE (widget), NULL);
      gimp_spin_scale_set_scale_limits (GIMP_SPIN_SCALE (widget),
                                        MAX (setting->minimum, -setting->slider_maximum),
                                        setting->slider_maximum);
      return widget;
    }

  widget = gimp_prop_spin_button_new (config, setting->name, 1, 10, whole ? 0 : SPIN_DIGITS);
  g_signal_connect (widget, "output", G_CALLBACK (dt_spin_button_show_briefly), NULL);
  return widget;
}

static double
get_number (const Binding *binding)
{
  g_auto (GValue) value = G_VALUE_INIT;

  g_object_get_property (binding->config, binding->setting->name,
                         g_value_init (&value, G_TYPE_DOUBLE));
  return g_value_get_double (&value);
}

static void
zero_toggled (GtkToggleButton *button, const Binding *binding)
{
  g_auto (GValue) value = G_VALUE_INIT;
  gboolean is_zero = gtk_toggle_button_get_active (button);

  g_value_set_double (g_value_init (&value, G_TYPE_DOUBLE),
                      is_zero ? 0 : binding->setting->instead_of_zero);
  if (is_zero != (get_number (binding) == 0))
    g_object_set_property (binding->config, binding->setting->name, &value);
}

static void
show_zero (GtkToggleButton *button)
{
  gtk_toggle_button_set_active (button,
                                get_number (g_object_get_data (G_OBJECT (button), "binding")) == 0);
}

/* Where 0 has a meaning of its own, a check box stands for it, and the number is off meanwhile. */
static GtkWidget *
add_zero_switch (GtkWidget *number, GObject *config, const DtSetting *setting)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *button = gtk_check_button_new_with_label (_ (setting->zero_label));
  g_autofree char *signal = g_strconcat ("notify::", setting->name, NULL);

  g_signal_connect (button, "toggled", G_CALLBACK (zero_toggled),
                    attach (button, g_memdup2 (&(Binding) { config, setting }, sizeof (Binding))));
  g_signal_connect_object (config, signal, G_CALLBACK (show_zero), button, G_CONNECT_SWAPPED);
  show_zero (GTK_TOGGLE_BUTTON (button));
  g_object_bind_property (button, "active", number, "sensitive",
                          G_BINDING_SYNC_CREATE | G_BINDING_INVERT_BOOLEAN);
  gtk_container_add (GTK_CONTAINER (box), button);
  gtk_box_pack_start (GTK_BOX (box), number, TRUE, TRUE, 0);
  g_signal_connect_swapped (box, "mnemonic-activate", G_CALLBACK (gtk_widget_mnemonic_activate),
                            button);
  return box;
}

/* Another image's drawables are of use only if they can lie exactly over this one. */
static gboolean
is_offered (GimpImage *image, GimpItem *item, gpointer wanted)
{
  return image == wanted || (gimp_image_get_width (image) == gimp_image_get_width (wanted) &&
                             gimp_image_get_height (image) == gimp_image_get_height (wanted));
}

static void
choose_drawable (GimpIntComboBox *combo, const Binding *binding)
{
  int id = 0;

  gimp_int_combo_box_get_active (combo, &id);
  g_object_set (binding->config, binding->setting->name,
                id > 0 ? gimp_drawable_get_by_id (id) : NULL, NULL);
}

static void
show_drawable (GimpIntComboBox *combo)
{
  const Binding *binding = g_object_get_data (G_OBJECT (combo), "binding");
  g_autoptr (GObject) chosen = NULL;

  g_object_get (binding->config, binding->setting->name, &chosen, NULL);
  gimp_int_combo_box_set_active (combo, chosen ? gimp_item_get_id (GIMP_ITEM (chosen)) : 0);
}

/* A long name of a layer or a file is cut short, so that it does not widen the dialog. */
static GtkWidget *
make_drawable_chooser (GObject *config, const DtSetting *setting, GimpImage *image)
{
  GtkWidget *combo = gimp_drawable_combo_box_new (is_offered, image, NULL);
  Binding *binding = attach (combo, g_memdup2 (&(Binding) { config, setting }, sizeof (Binding)));
  g_autofree char *signal = g_strconcat ("notify::", setting->name, NULL);

  g_object_set (combo, "ellipsize", PANGO_ELLIPSIZE_START, NULL);
  gimp_int_combo_box_prepend (GIMP_INT_COMBO_BOX (combo), GIMP_INT_STORE_VALUE, 0,
                              GIMP_INT_STORE_LABEL, _ ("None"), -1);
  show_drawable (GIMP_INT_COMBO_BOX (combo));
  g_signal_connect (combo, "changed", G_CALLBACK (choose_drawable), binding);
  g_signal_connect_object (config, signal, G_CALLBACK (show_drawable), combo, G_CONNECT_SWAPPED);
  return combo;
}

GtkWidget *
dt_control_new (GObject *config, const DtSetting *setting, GimpImage *image)
{
  GtkWidget *widget;

  switch (setting->type)
    {
    case DT_SETTING_CHOICE:
      return setting->has_buttons ? make_choice_buttons (config, setting)
                                  : gimp_prop_choice_combo_box_new (config, setting->name);
    case DT_SETTING_BOOLEAN:
      return gimp_prop_check_button_new (config, setting->name, "");
    case DT_SETTING_COLOR:
      return gimp_prop_color_select_new (config, setting->name, 40, 20,
                                         GIMP_COLOR_AREA_SMALL_CHECKS);
    case DT_SETTING_DRAWABLE:
      return make_drawable_chooser (config, setting, image);
    case DT_SETTING_TEXT:
      widget = gimp_prop_entry_new (config, setting->name, -1);
      gtk_entry_set_activates_default (GTK_ENTRY (widget), TRUE);
      break;
    default:
      widget = make_number (config, setting);
    }

  gtk_entry_set_width_chars (GTK_ENTRY (widget),
                             setting->zero_label && setting->slider_maximum == 0 ? 5 : 10);
  return setting->zero_label ? add_zero_switch (widget, config, setting) : widget;
}
