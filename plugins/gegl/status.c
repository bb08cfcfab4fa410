#include "status.h"

#include <gegl-plugin.h>

enum
{
  PROP_FAILURES = 1,
  PROP_MESSAGE,
};

G_LOCK_DEFINE_STATIC (status);
static int n_failures;
static char *last_message;

void
dt_status_note_failure (const GError *error)
{
  G_LOCK (status);
  n_failures = n_failures % G_MAXINT + 1;
  g_free (last_message);
  last_message = g_strdup (error->message);
  G_UNLOCK (status);
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  G_LOCK (status);
  if (id == PROP_FAILURES)
    g_value_set_int (value, n_failures);
  else
    g_value_set_string (value, last_message ? last_message : "");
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

  g_object_class_install_property (class, PROP_FAILURES,
                                   g_param_spec_int ("failures", NULL, "How many runs have failed",
                                                     0, G_MAXINT, 0, G_PARAM_READWRITE));
  g_object_class_install_property (
    class, PROP_MESSAGE,
    g_param_spec_string ("message", NULL, "Why the last one failed", "", G_PARAM_READWRITE));
  gegl_operation_class_set_keys (class, "name", "distance:status", "categories", "hidden",
                                 "description", "Tells the Distance Tools plug-in of failed runs",
                                 NULL);
}

void
dt_status_register (void)
{
  g_type_register_static_simple (GEGL_TYPE_OPERATION_FILTER, DT_STATUS_TYPE_NAME,
                                 sizeof (GeglOperationFilterClass), class_init,
                                 sizeof (GeglOperationFilter), NULL, 0);
}
