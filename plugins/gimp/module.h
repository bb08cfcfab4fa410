/* The GEGL module, as the plug-in sees it: whether it is loaded, and how to put it where GEGL
 * looks. The plug-in's folder carries a copy, because that is all that people or a Flatpak can
 * install. */

#pragma once

#include <glib.h>

typedef enum
{
  DT_MODULE_MISSING,
  DT_MODULE_OTHER_VERSION, /* the plug-in never uses it */
  DT_MODULE_LOADED,
} DtModuleState;

/* What GEGL finds in this process. GIMP found the same, unless the files changed since it started.
 */
DtModuleState dt_module_get_state (void);

/* Has GEGL start without any of its modules, which take longer to load than a small image takes to
 * measure. Jobs use only its buffers. After this, dt_module_get_state() cannot find our module. */
void dt_module_skip_loading (void);

/* For when GIMP has not loaded our module: sets @error to the cause and the way out. */
gboolean dt_module_refuse (GError **error);

/* The folder for the module among the user's data. */
char *dt_module_get_folder (void);

/* Refuses if dt_module_install() has nothing to copy, or if GIMP would not look at the copy. */
gboolean dt_module_check_install (GError **error);

/* Copies the module and its translations to dt_module_get_folder(). */
gboolean dt_module_install (GError **error);
