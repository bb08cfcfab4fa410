#include "status.h"

#include "plugins/common/report.h"

#include <gegl-plugin.h>

/* A plug-in reads its report at once, so only the newest operations' reports are kept. */
#define N_REPORTS 64

enum
{
  PROP_NEXT_SERIAL = 1,
  PROP_REPORTS,
};

G_LOCK_DEFINE_STATIC (status);
static int next_serial;
static GVariant *reports[N_REPORTS];

int
dt_status_take_serial (void)
{
  int serial;

  G_LOCK (status);
  serial = next_serial++;
  g_clear_pointer (&reports[serial % N_REPORTS], g_variant_unref);
  G_UNLOCK (status);
  return serial;
}

void
dt_status_report (int serial, const GError *error, const DtNotice *notice)
{
  GVariant **slot = &reports[serial % N_REPORTS];

  G_LOCK (status);
  if (next_serial - serial <= N_REPORTS)
    {
      g_clear_pointer (slot, g_variant_unref);
      *slot = g_variant_ref_sink (g_variant_new (
        DT_REPORT_TYPE, serial, error ? error->message : "",
        notice->decisions ? notice->decisions : "", notice->doubts ? notice->doubts : ""));
    }
  G_UNLOCK (status);
}

static char *
print_reports (void)
{
  g_autoptr (GVariant) all = NULL;
  GVariantBuilder builder;

  g_variant_builder_init (&builder, G_VARIANT_TYPE ("a" DT_REPORT_TYPE));
  for (int i = 0; i < N_REPORTS; i++)
    if (reports[i])
      g_variant_builder_add_value (&builder, reports[i]);

  all = g_variant_builder_end (&builder);
  return g_variant_print (all, FALSE);
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  G_LOCK (status);
  if (id == PROP_NEXT_SERIAL)
    g_value_set_int (value, next_serial);
  else
    g_value_take_string (value, print_reports ());
  G_UNLOCK (status);
}

/* GIMP passes on only properties that can be written. */
static void
ignore_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
}

static gboolean
pass_through (GeglOperation *operation, GeglBuffer *input, GeglBuffer *output,
              const GeglRectangle *roi, int level)
{
  gegl_buffer_copy (input, roi, GEGL_ABYSS_NONE, output, roi);
  return TRUE;
}

static void
class_init (gpointer class, gpointer data)
{
  G_OBJECT_CLASS (class)->get_property = get_property;
  G_OBJECT_CLASS (class)->set_property = ignore_property;
  GEGL_OPERATION_FILTER_CLASS (class)->process = pass_through;

  g_object_class_install_property (class, PROP_NEXT_SERIAL,
                                   g_param_spec_int (DT_STATUS_NEXT_SERIAL, NULL,
                                                     "The next operation's serial number", 0,
                                                     G_MAXINT, 0, G_PARAM_READWRITE));
  g_object_class_install_property (class, PROP_REPORTS,
                                   g_param_spec_string (DT_STATUS_REPORTS, NULL,
                                                        "How the latest runs went", "",
                                                        G_PARAM_READWRITE));
  gegl_operation_class_set_keys (class, "name", DT_STATUS_OPERATION, "categories", "misc",
                                 "description", "Tells the Distance Tools plug-in how runs went",
                                 NULL);
}

void
dt_status_register (void)
{
  g_type_register_static_simple (GEGL_TYPE_OPERATION_FILTER, DT_STATUS_TYPE_NAME,
                                 sizeof (GeglOperationFilterClass), class_init,
                                 sizeof (GeglOperationFilter), NULL, 0);
}
