/* The plug-in: one table of procedures. */

#include "procedures.h"

#include "plugins/common/translations.h"

static const struct
{
  const char *name;
  GimpProcedure *(*create) (GimpPlugIn *plug_in, const char *name);
} procedures[] = {
  { "plug-in-distance-transform", dt_create_transform },
  { "plug-in-distance-stack", dt_create_stack },
  { "plug-in-distance-compare", dt_create_compare },
  { "plug-in-distance-field", dt_create_field },
  { "plug-in-distance-outline", dt_create_outline },
  { "plug-in-distance-bleed", dt_create_bleed },
  { "plug-in-distance-measure", dt_create_measure },
  { "plug-in-distance-analyze-mask", dt_create_analyze_mask },
  { "plug-in-distance-optimize-mask", dt_create_optimize_mask },
  { "plug-in-distance-test-image", dt_create_test_image },
  { "plug-in-distance-lab", dt_create_lab },
};

G_DECLARE_FINAL_TYPE (DtPlugIn, dt_plug_in, DT, PLUG_IN, GimpPlugIn)

struct _DtPlugIn
{
  GimpPlugIn parent;
};

G_DEFINE_FINAL_TYPE (DtPlugIn, dt_plug_in, GIMP_TYPE_PLUG_IN)

static GList *
query_procedures (GimpPlugIn *plug_in)
{
  GList *names = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (procedures); i++)
    names = g_list_append (names, g_strdup (procedures[i].name));

  return names;
}

static GimpProcedure *
create_procedure (GimpPlugIn *plug_in, const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (procedures); i++)
    if (g_str_equal (name, procedures[i].name))
      {
        GimpProcedure *procedure = procedures[i].create (plug_in, name);

        gimp_procedure_set_attribution (procedure, "The Distance Tools project",
                                        "LGPL-3.0-or-later", "2026");
        return procedure;
      }

  return NULL;
}

/* GIMP would look for catalogs only beside the plug-in, where distributions put none. */
static gboolean
set_i18n (GimpPlugIn *plug_in, const char *name, char **domain, char **folder)
{
  dt_bind_translations (gimp_get_progname ());
  return FALSE;
}

static void
ignore_message (const char *domain, GLogLevelFlags level, const char *message, gpointer data)
{
}

/* All that is left is libgimp's goodbye. GIMP may have hung up on getting our results, and the
 * warning of a broken pipe would make a script's successful call look like a failure. */
static void
quit (GimpPlugIn *plug_in)
{
  g_log_set_handler ("LibGimp", G_LOG_LEVEL_WARNING, ignore_message, NULL);
}

static void
dt_plug_in_class_init (DtPlugInClass *class)
{
  GIMP_PLUG_IN_CLASS (class)->query_procedures = query_procedures;
  GIMP_PLUG_IN_CLASS (class)->create_procedure = create_procedure;
  GIMP_PLUG_IN_CLASS (class)->set_i18n = set_i18n;
  GIMP_PLUG_IN_CLASS (class)->quit = quit;
}

static void
dt_plug_in_init (DtPlugIn *self)
{
}

/* As it starts, babl would time its look-up tables, which takes longer than most of our runs.
 * libgimp 3.2 starts babl while it makes our class, so this must come before. */
static GType
prepare_plug_in (void)
{
  g_setenv ("BABL_LUT", "0", FALSE);
  return dt_plug_in_get_type ();
}

GIMP_MAIN (prepare_plug_in ())
