#include "status.h"

#include "plugins/common/report.h"

#include <glib/gi18n-lib.h>

/* Reads one property of the status operation. libgimp fetches a filter's values only once, so
 * each reading needs a new filter. */
static gboolean
read_property (GimpDrawable *drawable, const char *name, gpointer value)
{
  GimpDrawableFilter *status = gimp_drawable_filter_new (drawable, DT_STATUS_OPERATION, NULL);

  if (!status)
    return FALSE;

  g_object_get (gimp_drawable_filter_get_config (status), name, value, NULL);
  gimp_drawable_filter_delete (status);
  return TRUE;
}

/* GIMP would show the user an error if the operation is missing. */
gboolean
dt_status_is_available (GimpDrawable *drawable)
{
  GimpPlugIn *plug_in = gimp_get_plug_in ();
  GimpPDBErrorHandler handler = gimp_plug_in_get_pdb_error_handler (plug_in);
  gboolean available;
  int serial;

  gimp_plug_in_set_pdb_error_handler (plug_in, GIMP_PDB_ERROR_HANDLER_PLUGIN);
  available = read_property (drawable, DT_STATUS_NEXT_SERIAL, &serial);
  gimp_plug_in_set_pdb_error_handler (plug_in, handler);
  return available;
}

GimpDrawableFilter *
dt_status_new_filter (const DtJob *job, GimpDrawable *drawable, int *serial)
{
  g_autofree char *operation = g_strconcat ("distance:", job->name, NULL);
  GimpDrawableFilter *filter;
  int next;

  while (read_property (drawable, DT_STATUS_NEXT_SERIAL, serial) &&
         (filter = gimp_drawable_filter_new (drawable, operation, _ (job->title))) &&
         read_property (drawable, DT_STATUS_NEXT_SERIAL, &next))
    {
      if (next <= *serial + 1)
        return filter;

      /* Someone else made one of our operations at the same moment, so the number is in doubt. */
      gimp_drawable_filter_delete (filter);
      g_usleep (g_random_int_range (0, 10 * G_TIME_SPAN_MILLISECOND));
    }

  return NULL;
}

gboolean
dt_status_read (GimpDrawable *drawable, int serial, DtNotice *notice, GError **error)
{
  g_autofree char *text = NULL;
  g_autoptr (GVariant) reports = NULL;

  if (read_property (drawable, DT_STATUS_REPORTS, &text))
    reports = g_variant_parse (G_VARIANT_TYPE ("a" DT_REPORT_TYPE), text, NULL, NULL, NULL);

  for (gsize i = 0; reports && i < g_variant_n_children (reports); i++)
    {
      g_autofree char *failure = NULL;
      g_auto (DtNotice) reported = { 0 };
      int number;

      g_variant_get_child (reports, i, DT_REPORT_TYPE, &number, &failure, &reported.decisions,
                           &reported.doubts);
      if (number != serial)
        continue;

      dt_notice_merge (notice, &reported);
      if (*failure)
        {
          g_set_error_literal (error, GIMP_PLUG_IN_ERROR, 0, failure);
          return FALSE;
        }
    }

  return TRUE;
}
