/* What all procedures share: arguments, the menu, progress, and the way of returning. */

#pragma once

#include "plugins/common/job.h"

#include <glib/gi18n-lib.h>
#include <libgimp/gimp.h>

#define DT_PARAM_FLAGS G_PARAM_READWRITE

/* Makes a procedure that takes an image of any type and one drawable, or else @several. */
GimpProcedure *dt_pdb_new (GimpPlugIn *plug_in, const char *name, gboolean several,
                           GimpRunImageFunc run, gconstpointer data);

/* Makes a procedure whose only fixed argument is "run-mode". */
GimpProcedure *dt_pdb_new_without_image (GimpPlugIn *plug_in, const char *name, GimpRunFunc run);

void dt_pdb_add_settings (GimpProcedure *procedure, const DtSetting *const *list);

/* GIMP 3.0 hands callers clear black as the default of every color. Puts the true default back. */
void dt_pdb_mend_colors (GimpProcedureConfig *config, const DtJob *job);

/* Puts a procedure in a section of Filters ▸ Distance. @label is translated. */
void dt_pdb_add_to_menu (GimpProcedure *procedure, const char *submenu, const char *label);

/* Attaches a text to an image or an item, which keeps it in its file, or for NULL to GIMP itself.
 */
gboolean dt_parasite_attach_text (gpointer owner, const char *name, const char *text);

/* A log handler that shows nothing. */
void dt_ignore_message (const char *domain, GLogLevelFlags level, const char *message,
                        gpointer data);

/* Returns a parasite's text, and frees the parasite. NULL gives NULL. */
char *dt_parasite_take_text (GimpParasite *parasite);

/* Declares "result-image" and "result-drawable". */
void dt_pdb_add_result (GimpProcedure *procedure);

/* Declares a return value that is a number, and never negative. @help is translated. */
void dt_pdb_add_number (GimpProcedure *procedure, const char *name, const char *help);

/* Starts GIMP's progress bar, and returns a control that moves it and uses GIMP's threads. */
DtControl dt_pdb_start_progress (const char *title);

/* For calls whose return value does not tell. */
static inline gboolean
dt_pdb_last_call_succeeded (void)
{
  return gimp_pdb_get_last_status (gimp_get_pdb ()) == GIMP_PDB_SUCCESS;
}

/* Returns @succeeded. If it is FALSE, sets @error from the last call to GIMP. */
static inline gboolean
dt_pdb_check (gboolean succeeded, GError **error)
{
  if (!succeeded)
    g_set_error (error, GIMP_PLUG_IN_ERROR, 0, _ ("GIMP could not do its part: %s"),
                 gimp_pdb_get_last_error (gimp_get_pdb ()));

  return succeeded;
}

/* Opens a window for a new image, unless a script is running. */
void dt_pdb_show_image (GimpImage *image, GimpRunMode run_mode);

/* Takes over @error. NULL stands for a dialog that was cancelled. */
GimpValueArray *dt_pdb_return_failure (GimpProcedure *procedure, GError *error);

/* Returns success, with the values that dt_pdb_add_result() declares. */
GimpValueArray *dt_pdb_return_result (GimpProcedure *procedure, GimpDrawable *result);

/* Returns the folder of the manual, which lies beside the plug-in or with the system's documents.
 */
GFile *dt_find_manual (void);
