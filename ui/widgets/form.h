/* A procedure's dialog, with a labelled widget for each setting. A setting that does not apply is
 * hidden, and each label gets a mnemonic that is still free in the user's language.
 *
 * The widgets come from libgimp's gimp_prop_*() functions. gimp_procedure_dialog_get_widget() would
 * label them too, but it prints a complaint for each label that has no mnemonic of its own, and our
 * dialogs have more controls than there are free letters. */

#pragma once

#include "plugins/common/settings.h"

#include <libgimp/gimpui.h>

typedef struct DtForm DtForm;

/* Called at the start and after each change. */
typedef void (*DtChangedFunc) (const DtSettings *settings, gpointer data);

/* Gives a procedure the auxiliary argument that its form needs. */
void dt_form_declare (GimpProcedure *procedure);

/* This opens the connection to the display too. A setting for a drawable offers those of @image,
 * which may be NULL if there is no such setting. @title is translated.
 *
 * At its first use, and after “Reset to Factory Defaults”, the config gets the values of
 * dt_settings_new_for_dialog(). */
DtForm *dt_form_new (GimpProcedure *procedure, GimpProcedureConfig *config,
                     const DtSetting *const *settings, gsize settings_size, GimpImage *image,
                     const char *title);

/* Destroys the dialog. */
void dt_form_free (DtForm *form);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtForm, dt_form_free)

GtkDialog *dt_form_get_dialog (DtForm *form);
GObject *dt_form_get_config (DtForm *form);
const DtSetting *const *dt_form_get_list (DtForm *form);

/* The values of a first use, which a reset brings back. A dialog may change some before it runs. */
const DtSettings *dt_form_get_start (DtForm *form);
void dt_form_set_start (DtForm *form, const char *name, double value);

/* Calls @func now if this is the first use, and after each such reset, to suit the values to the
 * image. */
void dt_form_watch_resets (DtForm *form, void (*func) (gconstpointer data), gconstpointer data);

/* Returns the present settings. Free them with g_free(). */
DtSettings *dt_form_read_settings (DtForm *form);

/* Returns the first remedy that the @message names and that the form does not have yet. */
DtRemedy dt_form_find_remedy (DtForm *form, const char *message);
void dt_form_apply_remedy (DtForm *form, DtRemedy remedy);

/* Makes a column of rows for the named settings. Those that the list lacks, or that have a row
 * already, are left out. */
GtkWidget *dt_form_make_rows (DtForm *form, const char *first_name, ...) G_GNUC_NULL_TERMINATED;

/* Makes a column of rows for all settings that have none yet. */
GtkWidget *dt_form_make_other_rows (DtForm *form);

/* Makes a row for a widget that belongs to no setting. @text is translated. */
GtkWidget *dt_form_label_widget (DtForm *form, const char *text, GtkWidget *widget);

/* The widget of a setting that has a row. Its parent is the row, a horizontal GtkBox. */
GtkWidget *dt_form_get_widget (DtForm *form, const char *name);

/* Gives @label a free mnemonic when the dialog is shown. */
void dt_form_add_mnemonic (DtForm *form, GtkLabel *label);

/* Gives each button of a switch (see controls.h) a free mnemonic. */
void dt_form_add_switch_mnemonics (DtForm *form, GtkWidget *row);

/* Shows @symbol beside each length that is in the unit of the spacing. It may be NULL. */
void dt_form_set_unit (DtForm *form, const char *symbol);

/* Makes a button of @type whose translated @label has a free mnemonic. */
GtkWidget *dt_form_make_button (DtForm *form, GType type, const char *label);

void dt_form_watch (DtForm *form, DtChangedFunc changed, gpointer data);

/* Calls the watchers as if a setting had changed. */
void dt_form_update (DtForm *form);

/* Shows the dialog with @content in it. Returns whether the user pressed OK. */
gboolean dt_form_run (DtForm *form, GtkWidget *content);
