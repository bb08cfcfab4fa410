#include "translations.h"

#include <glib/gi18n-lib.h>

/* On Windows, GLib's paths are UTF-8, and gettext's are in the code page unless they are wide. */
static void
bind_folder (const char *folder)
{
#ifdef G_OS_WIN32
  g_autofree gunichar2 *wide = g_utf8_to_utf16 (folder, -1, NULL, NULL, NULL);

  wbindtextdomain (GETTEXT_PACKAGE, wide);
#else
  bindtextdomain (GETTEXT_PACKAGE, folder);
#endif
}

void
dt_bind_translations (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *beside = g_build_filename (folder, "locale", NULL);

  bind_folder (g_file_test (beside, G_FILE_TEST_IS_DIR) ? beside : LOCALEDIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
}
