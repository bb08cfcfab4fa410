#include "form.h"

#include "controls.h"
#include "mnemonics.h"

#include "plugins/common/rules.h"
#include "plugins/common/wording.h"

#include <glib/gi18n-lib.h>

/* On in all values that a form has had. Those that versions before 0.3 stored lack it, but are not
 * the defaults. */
#define USED "was-shown"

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
  GHashTable *widgets;  /* by name of setting */
  GPtrArray *mnemonics; /* the labels that are to get one */
  GtkSizeGroup *labels;
  GPtrArray *unit_labels; /* beside the lengths that are in the unit of the spacing */
  GArray *watchers;
  DtSettings *start;    /* the values for a first use */
  gboolean has_started; /* the config has got them */
  void (*after_reset) (gconstpointer data);
  gconstpointer reset_data;
};

void
dt_form_declare (GimpProcedure *procedure)
{
  gimp_procedure_add_boolean_aux_argument (procedure, USED, USED, NULL, FALSE, G_PARAM_READWRITE);
}

static void
start_if_unused (DtForm *form)
{
  g_autofree DtSettings *settings = dt_form_read_settings (form);
  g_autofree DtSettings *defaults = dt_settings_new (form->settings, form->settings_size, NULL);
  gboolean is_used;

  g_object_get (form->config, USED, &is_used, NULL);
  if (is_used)
    return;

  g_object_set (form->config, USED, TRUE, NULL);
  if ((form->has_started = dt_settings_equal (form->settings, settings, defaults)))
    for (const DtSetting *const *setting = form->settings; *setting; setting++)
      if (!dt_setting_equal (*setting, form->start, defaults))
        dt_setting_write (*setting, form->start, form->config);

  if (form->after_reset)
    form->after_reset (form->reset_data);
}

const DtSettings *
dt_form_get_start (DtForm *form)
{
  return form->start;
}

void
dt_form_set_start (DtForm *form, const char *name, double value)
{
  const DtSetting *setting = dt_setting_find (form->settings, name);

  dt_setting_set_number (setting, form->start, value);
  if (form->has_started)
    dt_setting_write (setting, form->start, form->config);
}

void
dt_form_watch_resets (DtForm *form, void (*func) (gconstpointer data), gconstpointer data)
{
  form->after_reset = func;
  form->reset_data = data;
  if (form->has_started)
    func (data);
}

DtForm *
dt_form_new (GimpProcedure *procedure, GimpProcedureConfig *config,
             const DtSetting *const *settings, gsize settings_size, GimpImage *image,
             const char *title)
{
  DtForm *form = g_new0 (DtForm, 1);

  gimp_ui_init (GETTEXT_PACKAGE);
  form->config = G_OBJECT (config);
  form->settings = settings;
  form->settings_size = settings_size;
  form->start = dt_settings_new_for_dialog (settings, settings_size);
  form->image = image;
  form->widgets = g_hash_table_new (g_str_hash, g_str_equal);
  form->mnemonics = g_ptr_array_new_with_free_func (g_object_unref);
  form->labels = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);
  form->unit_labels = g_ptr_array_new ();
  form->watchers = g_array_new (FALSE, FALSE, sizeof (Watcher));
  start_if_unused (form);
  g_signal_connect_swapped (config, "notify::" USED, G_CALLBACK (start_if_unused), form);
  form->dialog = GTK_DIALOG (gimp_procedure_dialog_new (procedure, config, title));
  return form;
}

void
dt_form_free (DtForm *form)
{
  g_signal_handlers_disconnect_by_data (form->config, form);
  gtk_widget_destroy (GTK_WIDGET (form->dialog));
  gdk_display_flush (gdk_display_get_default ());
  g_hash_table_unref (form->widgets);
  g_ptr_array_unref (form->mnemonics);
  g_object_unref (form->labels);
  g_ptr_array_unref (form->unit_labels);
  g_array_unref (form->watchers);
  g_free (form->start);
  g_free (form);
}

GtkDialog *
dt_form_get_dialog (DtForm *form)
{
  return form->dialog;
}

GObject *
dt_form_get_config (DtForm *form)
{
  return form->config;
}

const DtSetting *const *
dt_form_get_list (DtForm *form)
{
  return form->settings;
}

DtSettings *
dt_form_read_settings (DtForm *form)
{
  return dt_settings_new (form->settings, form->settings_size, form->config);
}

DtRemedy
dt_form_find_remedy (DtForm *form, const char *message)
{
  g_autofree DtSettings *settings = dt_form_read_settings (form);

  return dt_wording_find_remedy (form->settings, settings, message);
}

void
dt_form_apply_remedy (DtForm *form, DtRemedy remedy)
{
  g_autofree DtSettings *settings = dt_form_read_settings (form);

  dt_setting_set_number (remedy.setting, settings, remedy.value);
  dt_setting_write (remedy.setting, settings, form->config);
}

GtkWidget *
dt_form_get_widget (DtForm *form, const char *name)
{
  return g_hash_table_lookup (form->widgets, name);
}

void
dt_form_add_mnemonic (DtForm *form, GtkLabel *label)
{
  g_ptr_array_add (form->mnemonics, g_object_ref (label));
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

void
dt_form_add_switch_mnemonics (DtForm *form, GtkWidget *row)
{
  GtkWidget *button;

  for (int i = 0; (button = dt_switch_get_button (row, i)); i++)
    dt_form_add_mnemonic (form, GTK_LABEL (gtk_bin_get_child (GTK_BIN (button))));
}

static GtkWidget *
make_row (DtForm *form, const DtSetting *setting)
{
  GtkWidget *widget = dt_control_new (form->config, setting, form->image);
  g_autofree char *help = dt_wording_use_labels (form->settings, _ (setting->help));
  GtkWidget *row;

  /* A row of buttons needs the whole width, and its buttons say what it is. */
  if (setting->has_buttons)
    {
      row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
      gtk_box_pack_start (GTK_BOX (row), widget, TRUE, TRUE, 0);
      dt_form_add_switch_mnemonics (form, widget);
    }
  else
    row = dt_form_label_widget (form, _ (setting->label), widget);

  if (setting->length != DT_LENGTH_NONE)
    {
      GtkWidget *unit = g_object_new (GTK_TYPE_LABEL, "label",
                                      setting->length == DT_LENGTH_AREA ? _ ("px²") : _ ("px"),
                                      "width-chars", 3, "xalign", 0.0, NULL);

      gtk_container_add (GTK_CONTAINER (row), unit);
      if (setting->length == DT_LENGTH_SPACING || setting->length == DT_LENGTH_PRINTED)
        g_ptr_array_add (form->unit_labels, unit);
    }

  gtk_widget_set_tooltip_text (row, help);
  g_hash_table_insert (form->widgets, (gpointer) setting->name, widget);
  return row;
}

void
dt_form_set_unit (DtForm *form, const char *symbol)
{
  for (guint i = 0; i < form->unit_labels->len; i++)
    gtk_label_set_text (form->unit_labels->pdata[i], symbol);
}

/* Whether the job has such a setting, and it is still to get a row. */
static gboolean
needs_row (DtForm *form, const DtSetting *setting)
{
  return setting && !dt_form_get_widget (form, setting->name);
}

GtkWidget *
dt_form_make_rows (DtForm *form, const char *first_name, ...)
{
  GtkWidget *rows = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);
  va_list names;

  va_start (names, first_name);
  for (const char *name = first_name; name; name = va_arg (names, const char *))
    if (needs_row (form, dt_setting_find (form->settings, name)))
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
    if (needs_row (form, *setting))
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
  dt_mnemonics_assign (form->mnemonics);
  g_signal_connect_swapped (form->config, "notify", G_CALLBACK (dt_form_update), form);
  dt_form_update (form);
  return gimp_procedure_dialog_run (GIMP_PROCEDURE_DIALOG (form->dialog));
}
