/* The field's dialog adds presets, and a view of what an engine would draw, to the default one. */

#include "dialogs.h"
#include "job-dialog.h"

#include "plugins/jobs/field/field.h"
#include "ui/scenes/engine-scene.h"

#include <glib/gi18n-lib.h>

/* The manual gives the source of each. The names are the engines' own, in every language. */
static const struct Preset
{
  const char *name;
  double spread;
  double level;
  int padding;
  DtChannel channel;
} presets[] = {
  { "FreeType", 8, 0.5, 8, DT_CHANNEL_GRAY },
  { "libGDX", 4, 0.5, 4, DT_CHANNEL_ALPHA },
  { "Mapbox, MapLibre", 4, 0.75, 3, DT_CHANNEL_ALPHA },
};

/* The row after them stands for any other settings. */
#define CUSTOM ((int) G_N_ELEMENTS (presets))

typedef struct
{
  const DtJob *job;
  DtForm *form;
  GObject *config;
  GtkComboBox *presets;
  DtJobDialog *dialog;
} Dialog;

static void
apply_preset (GtkComboBox *combo, const Dialog *self)
{
  const DtSetting *channel = dt_setting_find (self->job->settings, "channel");
  int index = gtk_combo_box_get_active (combo);

  if (index != CUSTOM)
    g_object_set (self->config, "values", "scaled", "spread", presets[index].spread, "level",
                  presets[index].level, "padding", presets[index].padding, "channel",
                  dt_setting_choice (channel, presets[index].channel)->name, NULL);
}

static gboolean
matches (const struct Preset *preset, const DtFieldSettings *settings)
{
  return settings->shared.painting.values == DT_VALUES_SCALED &&
         settings->spread == preset->spread && settings->level == preset->level &&
         settings->padding == preset->padding && settings->channel == preset->channel;
}

static void
show_preset (const DtSettings *settings, gpointer data)
{
  Dialog *self = data;
  int index = 0;

  while (index < CUSTOM && !matches (&presets[index], (DtFieldSettings *) settings))
    index++;

  g_signal_handlers_block_by_func (self->presets, apply_preset, self);
  gtk_combo_box_set_active (self->presets, index);
  g_signal_handlers_unblock_by_func (self->presets, apply_preset, self);
}

static GtkWidget *
make_presets (Dialog *self)
{
  GtkWidget *combo = gtk_combo_box_text_new ();

  for (int i = 0; i < CUSTOM; i++)
    gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (combo), presets[i].name);
  gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (combo), _ ("Custom"));

  self->presets = GTK_COMBO_BOX (combo);
  g_signal_connect (combo, "changed", G_CALLBACK (apply_preset), self);
  return dt_form_label_widget (self->form, _ ("Preset"), combo);
}

static void
switch_view (GtkToggleButton *button, Dialog *self)
{
  dt_job_dialog_set_scene (self->dialog,
                           gtk_toggle_button_get_active (button) ? dt_engine_scene_new : NULL);
}

static GtkWidget *
make_view_switch (Dialog *self)
{
  GtkWidget *button = gtk_check_button_new_with_label (_ ("Preview as an engine draws it"));

  dt_form_add_mnemonic (self->form, GTK_LABEL (gtk_bin_get_child (GTK_BIN (button))));
  g_signal_connect (button, "toggled", G_CALLBACK (switch_view), self);
  return button;
}

static GtkWidget *
make_controls (Dialog *self)
{
  GtkContainer *controls = GTK_CONTAINER (gtk_box_new (GTK_ORIENTATION_VERTICAL, 12));

  gtk_container_add (controls, make_presets (self));
  gtk_container_add (controls,
                     dt_form_make_rows (self->form, "values", "spread", "level", "channel", NULL));
  gtk_container_add (controls, dt_form_make_rows (self->form, "padding", "downscale", "cell-width",
                                                  "cell-height", NULL));
  gtk_container_add (
    controls, dt_form_make_rows (self->form, "features", "threshold", "subpixel", "outside", NULL));
  gtk_container_add (controls, make_view_switch (self));
  return GTK_WIDGET (controls);
}

gboolean
dt_field_dialog_run (const DtDialogRequest *request)
{
  g_autoptr (DtJobDialog) dialog = dt_job_dialog_new (request);
  Dialog self = { request->job, dt_job_dialog_get_form (dialog), G_OBJECT (request->config),
                  .dialog = dialog };

  dt_form_watch (self.form, show_preset, &self);
  return dt_job_dialog_run (dialog, make_controls (&self));
}
