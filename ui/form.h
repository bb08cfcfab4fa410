/* A procedure's dialog, with a labelled widget for each setting. A setting that does not apply is
 * hidden, and each label gets a mnemonic that is still free in the user's language. */

#pragma once

#include "plugins/common/settings.h"

#include <libgimp/gimpui.h>

typedef struct DtForm DtForm;

/* Called at the start and after each change. */
typedef void (*DtChangedFunc) (const DtSettings *settings, gpointer data);

/* Opens the connection to the display too. @title is translated. */
DtForm *dt_form_new (GimpProcedure *procedure, GimpProcedureConfig *config,
                     const DtSetting *const *settings, const char *title);

/* Destroys the dialog. */
void dt_form_free (DtForm *form);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtForm, dt_form_free)

GtkDialog *dt_form_get_dialog (DtForm *form);

/* Makes a column of rows for the named settings. */
GtkWidget *dt_form_make_rows (DtForm *form, const char *first_name, ...) G_GNUC_NULL_TERMINATED;

/* Makes such a row for a widget that is no setting's. @text is translated. */
GtkWidget *dt_form_label_widget (DtForm *form, const char *text, GtkWidget *widget);

/* The widget of a setting that has a row. Its parent is the row, a horizontal GtkBox. */
GtkWidget *dt_form_get_widget (DtForm *form, const char *name);

/* Gives @label a free mnemonic. */
void dt_form_add_mnemonic (DtForm *form, GtkLabel *label);

/* Makes a button of @type whose translated @label has a free mnemonic. */
GtkWidget *dt_form_make_button (DtForm *form, GType type, const char *label);

void dt_form_watch (DtForm *form, DtChangedFunc changed, gpointer data);

/* Shows the dialog with @content in it. Returns whether the user pressed OK. */
gboolean dt_form_run (DtForm *form, GtkWidget *content);

/* A handler of "output" that shows no more decimals than the value has. */
gboolean dt_spin_button_show_briefly (GtkSpinButton *spin, gpointer data);
