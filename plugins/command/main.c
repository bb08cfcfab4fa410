/* The command distance-tools, which runs the jobs on files. */

#include "batch.h"
#include "call.h"
#include "help.h"

#include "plugins/common/translations.h"

#include <locale.h>

enum
{
  STATUS_FILE_FAILED = 1,
  STATUS_WRONG_CALL = 2,
};

/* In the plug-in's folder the catalogs lie beside the folder that has the command. */
static void
start_translating (void)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname (program ? program : "");

  setlocale (LC_ALL, "");
  setlocale (LC_NUMERIC, "C");
  dt_bind_translations (folder);
}

/* Jobs use only GEGL's buffers, so its modules are not loaded. Nothing is swapped to a file, and
 * babl does not spend time on timing its look-up tables. */
static void
start_gegl (void)
{
  g_setenv ("GEGL_PATH", "", TRUE);
  g_setenv ("GEGL_THREADS", "1", TRUE);
  g_setenv ("BABL_LUT", "0", FALSE);
  g_object_set (gegl_config (), "swap", NULL, NULL);
  gegl_init (NULL, NULL);

  /* For its first palette babl takes two locks in the wrong order, and could hang other threads. */
  babl_new_palette (NULL, NULL, NULL);
}

int
main (int argc, char **argv)
{
  g_auto (DtArguments) arguments = { 0 };
  g_auto (DtNotice) notice = { 0 };
  g_autoptr (GError) error = NULL;

  g_set_prgname (GETTEXT_PACKAGE);
  start_translating ();
  if (argc < 2 || g_str_equal (argv[1], "--help") || g_str_equal (argv[1], "-h"))
    {
      dt_help_print_jobs ();
      return argc < 2 ? STATUS_WRONG_CALL : 0;
    }
  if (g_str_equal (argv[1], "--version"))
    return puts (GETTEXT_PACKAGE " " DT_VERSION) < 0;

  start_gegl ();
  if (!dt_arguments_parse (&arguments, argv + 1, &error) ||
      (!arguments.wants_help && !dt_call_prepare (&arguments, &notice, &error)))
    {
      dt_print_message (NULL, error->message);
      return STATUS_WRONG_CALL;
    }

  if (arguments.wants_help)
    {
      dt_help_print_job (arguments.job);
      return 0;
    }

  if (notice.doubts)
    dt_print_message (NULL, notice.doubts);

  return dt_batch_run (&arguments) ? 0 : STATUS_FILE_FAILED;
}
