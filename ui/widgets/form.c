#include "form.h"

#include "plugins/common/rules.h"

#include <glib/gi18n-lib.h>

#define SPIN_DIGITS 6

typedef struct
{
  DtChangedFunc func;
  gpointer data;
} Watcher;

struct DtForm
{
  GtkDialog *dialog;
  GObject *config;
  const DtSetting *const *settings;
  gsize settings_size;
  GimpImage *image;
  GHashTable *widgets;   /* by name of setting */
  GHashTable *mnemonics; /* the key values that are taken */
  GtkSizeGroup *labels;
  GArray *watchers;
};

static void
collect_mnemonics (GtkWidget *widget, gpointer taken)
{
  if (GTK_IS_LABEL (widget))
    g_hash_table_add (taken, GUINT_TO_POINTER (gtk_label_get_mnemonic_keyval (GTK_LABEL (widget))));
  else if (GTK_IS_CONTAINER (widget))
    gtk_container_forall (GTK_CONTAINER (widget), collect_mnemonics, taken);
}

DtForm *
dt_form_new (GimpProcedure *procedure, GimpProcedureConfig *config,
             const DtSetting *const *settings, gsize settings_size, GimpImage *image,
             const char *title)
{
  DtForm *form = g_new0 (DtForm, 1);

  gimp_ui_init (GETTEXT_PACKAGE);
  form->dialog = GTK_DIALOG (gimp_procedure_dialog_new (procedure, config, title));
  form->config = G_OBJECT (config);
  form->settings = settings;
  form->settings_size = settings_size;
  form->image = image;
  form->widgets = g_hash_table_new (g_str_hash, g_str_equal);
  form->mnemonics = g_hash_table_new (NULL, NULL);
  form->labels = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);
  form->watchers = g_array_new (FALSE, FALSE, sizeof (Watcher));
  collect_mnemonics (GTK_WIDGET (form->dialog), form->mnemonics);
  return form;
}

void
dt_form_free (DtForm *form)
{
  g_signal_handlers_disconnect_by_data (form->config, form);
  gtk_widget_destroy (GTK_WIDGET (form->dialog));
  gdk_display_flush (gdk_display_get_default ());
  g_hash_table_unref (form->widgets);
  g_hash_table_unref (form->mnemonics);
  g_object_unref (form->labels);
  g_array_unref (form->watchers);
  g_free (form);
}

GtkDialog *
dt_form_get_dialog (DtForm *form)
{
  return form->dialog;
}

DtSettings *
dt_form_read_settings (DtForm *form)
{
  return dt_settings_new (form->settings, form->settings_size, form->config);
}

GtkWidget *
dt_form_get_widget (DtForm *form, const char *name)
{
  return g_hash_table_lookup (form->widgets, name);
}

void
dt_form_add_mnemonic (DtForm *form, GtkLabel *label)
{
  const char *text = gtk_label_get_text (label);

  for (const char *at = text; *at; at++)
    if (g_ascii_isalpha (*at) &&
        g_hash_table_add (form->mnemonics,
                          GUINT_TO_POINTER (gdk_unicode_to_keyval (g_ascii_tolower (*at)))))
      {
        g_autofree char *marked = g_strdup_printf ("%.*s_%s", (int) (at - text), text, at);

        gtk_label_set_text_with_mnemonic (label, marked);
        return;
      }
}

gboolean
dt_spin_button_show_briefly (GtkSpinButton *spin, gpointer data)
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

GtkWidget *
dt_form_make_button (DtForm *form, GType type, const char *label)
{
  GtkWidget *text = gtk_label_new (label);
  GtkWidget *button = g_object_new (type, "valign", GTK_ALIGN_CENTER, NULL);

  if (gtk_bin_get_child (GTK_BIN (button)))
    gtk_widget_destroy (gtk_bin_get_child (GTK_BIN (button)));
  gtk_container_add (GTK_CONTAINER (button), text);
  dt_form_add_mnemonic (form, GTK_LABEL (text));
  return button;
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
      gimp_spin_scale_set_scale_limits (GIMP_SPIN_SCALE (widget), setting->minimum,
                                        setting->slider_maximum);
      return widget;
    }

  widget = gimp_prop_spin_button_new (config, setting->name, 1, 10, whole ? 0 : SPIN_DIGITS);
  g_signal_connect (widget, "output", G_CALLBACK (dt_spin_button_show_briefly), NULL);
  return widget;
}

static gboolean
is_in_image (GimpImage *image, GimpItem *item, gpointer wanted)
{
  return image == wanted;
}

static void
choose_drawable (GimpIntComboBox *combo, DtForm *form)
{
  int id = 0;

  gimp_int_combo_box_get_active (combo, &id);
  g_object_set (form->config, gtk_widget_get_name (GTK_WIDGET (combo)),
                id > 0 ? gimp_drawable_get_by_id (id) : NULL, NULL);
}

static GtkWidget *
make_drawable_chooser (DtForm *form, const DtSetting *setting)
{
  GtkWidget *combo = gimp_drawable_combo_box_new (is_in_image, form->image, NULL);
  g_autofree DtSettings *settings = dt_form_read_settings (form);

  gtk_widget_set_name (combo, setting->name);
  gimp_int_combo_box_prepend (GIMP_INT_COMBO_BOX (combo), GIMP_INT_STORE_VALUE, 0,
                              GIMP_INT_STORE_LABEL, _ ("None"), -1);
  gimp_int_combo_box_set_active (GIMP_INT_COMBO_BOX (combo), DT_VALUE (int, settings, setting));
  g_signal_connect (combo, "changed", G_CALLBACK (choose_drawable), form);
  return combo;
}

static GtkWidget *
make_widget (DtForm *form, const DtSetting *setting)
{
  GObject *config = form->config;
  GtkWidget *widget;

  switch (setting->type)
    {
    case DT_SETTING_CHOICE:
      return gimp_prop_choice_combo_box_new (config, setting->name);
    case DT_SETTING_BOOLEAN:
      return gimp_prop_check_button_new (config, setting->name, "");
    case DT_SETTING_COLOR:
      return gimp_prop_color_select_new (config, setting->name, 40, 20,
                                         GIMP_COLOR_AREA_SMALL_CHECKS);
    case DT_SETTING_DRAWABLE:
      return make_drawable_chooser (form, setting);
    case DT_SETTING_TEXT:
      widget = gimp_prop_entry_new (config, setting->name, -1);
      gtk_entry_set_activates_default (GTK_ENTRY (widget), TRUE);
      break;
    default:
      widget = make_number (config, setting);
    }

  gtk_entry_set_width_chars (GTK_ENTRY (widget), 10);
  return widget;
}

GtkWidget *
dt_form_label_widget (DtForm *form, const char *text, GtkWidget *widget)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *label =
    g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "mnemonic-widget", widget, NULL);

  dt_form_add_mnemonic (form, GTK_LABEL (label));
  gtk_size_group_add_widget (form->labels, label);
  gtk_container_add (GTK_CONTAINER (row), label);
  gtk_box_pack_start (GTK_BOX (row), widget, TRUE, TRUE, 0);
  return row;
}

static GtkWidget *
make_row (DtForm *form, const DtSetting *setting)
{
  GtkWidget *widget = make_widget (form, setting);
  GtkWidget *row = dt_form_label_widget (form, _ (setting->label), widget);

  gtk_widget_set_tooltip_text (row, _ (setting->help));
  g_hash_table_insert (form->widgets, (gpointer) setting->name, widget);
  return row;
}

GtkWidget *
dt_form_make_rows (DtForm *form, const char *first_name, ...)
{
  GtkWidget *rows = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);
  va_list names;

  va_start (names, first_name);
  for (const char *name = first_name; name; name = va_arg (names, const char *))
    gtk_container_add (GTK_CONTAINER (rows),
                       make_row (form, dt_setting_find (form->settings, name)));
  va_end (names);
  return rows;
}

GtkWidget *
dt_form_make_other_rows (DtForm *form)
{
  GtkWidget *rows = dt_form_make_rows (form, NULL, NULL);

  for (const DtSetting *const *setting = form->settings; *setting; setting++)
    if (!dt_form_get_widget (form, (*setting)->name))
      gtk_container_add (GTK_CONTAINER (rows), make_row (form, *setting));

  return rows;
}

void
dt_form_watch (DtForm *form, DtChangedFunc changed, gpointer data)
{
  g_array_append_vals (form->watchers, &(Watcher) { changed, data }, 1);
}

void
dt_form_update (DtForm *form)
{
  g_autofree DtSettings *settings = dt_form_read_settings (form);

  for (const DtSetting *const *setting = form->settings; *setting; setting++)
    {
      GtkWidget *widget = dt_form_get_widget (form, (*setting)->name);

      if (widget)
        gtk_widget_set_visible (gtk_widget_get_parent (widget),
                                dt_setting_applies (*setting, form->settings, settings));
    }

  for (guint i = 0; i < form->watchers->len; i++)
    {
      const Watcher *watcher = &g_array_index (form->watchers, Watcher, i);

      watcher->func (settings, watcher->data);
    }
}

gboolean
dt_form_run (DtForm *form, GtkWidget *content)
{
  gtk_box_pack_start (GTK_BOX (gtk_dialog_get_content_area (form->dialog)), content, TRUE, TRUE, 0);
  gtk_widget_show_all (content);
  g_signal_connect_swapped (form->config, "notify", G_CALLBACK (dt_form_update), form);
  dt_form_update (form);
  return gimp_procedure_dialog_run (GIMP_PROCEDURE_DIALOG (form->dialog));
}
