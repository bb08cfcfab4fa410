#include "translations.h"

#include <glib/gi18n-lib.h>

void
dt_bind_translations (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *beside = g_build_filename (folder, "locale", NULL);

  bindtextdomain (GETTEXT_PACKAGE, g_file_test (beside, G_FILE_TEST_IS_DIR) ? beside : LOCALEDIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
}
