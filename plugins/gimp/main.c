/* The plug-in: a procedure for each job, and the few that are not jobs. */

#include "job-procedure.h"
#include "module.h"
#include "pdb.h"
#include "procedures.h"

#include "plugins/common/translations.h"
#include "plugins/jobs/jobs.h"

static const struct
{
  const char *name;
  GimpProcedure *(*create) (GimpPlugIn *plug_in, const char *name);
} others[] = {
  { DT_PROCEDURE_PREFIX "analyze-mask", dt_create_analyze_mask },
  { DT_PROCEDURE_PREFIX "optimize-mask", dt_create_optimize_mask },
  { DT_PROCEDURE_PREFIX "test-image", dt_create_test_image },
  { DT_PROCEDURE_PREFIX "lab", dt_create_lab },
};

#define ENABLE_PROCEDURE DT_PROCEDURE_PREFIX "enable-live-filters"

G_DECLARE_FINAL_TYPE (DtPlugIn, dt_plug_in, DT, PLUG_IN, GimpPlugIn)

struct _DtPlugIn
{
  GimpPlugIn parent;
  gboolean has_module; /* it is looked for only as GIMP starts, when the menu is made */
};

G_DEFINE_FINAL_TYPE (DtPlugIn, dt_plug_in, GIMP_TYPE_PLUG_IN)

/* GIMP then opens the manual's pages for Help and F1. The manual is beside the plug-in, or else
 * where the system keeps documents. */
static void
set_help_domain (GimpPlugIn *plug_in)
{
  g_autoptr (GFile) manual = dt_find_manual ();

  gimp_plug_in_set_help_domain (plug_in, GETTEXT_PACKAGE, manual);
}

static GList *
list_jobs (gboolean on_canvas)
{
  GList *names = NULL;

  for (const DtJob *const *job = dt_jobs; *job; job++)
    if ((*job)->on_canvas == on_canvas)
      names = g_list_append (names, g_strconcat (DT_PROCEDURE_PREFIX, (*job)->name, NULL));

  return names;
}

/* GIMP asks for these once, and remembers them. */
static GList *
query_procedures (GimpPlugIn *plug_in)
{
  GList *names = list_jobs (FALSE);

  set_help_domain (plug_in);
  for (gsize i = 0; i < G_N_ELEMENTS (others); i++)
    names = g_list_append (names, g_strdup (others[i].name));

  return names;
}

/* GIMP asks for these at every start. Their menu entries depend on whether it has the module. */
static GList *
init_procedures (GimpPlugIn *plug_in)
{
  DT_PLUG_IN (plug_in)->has_module = dt_module_get_state () == DT_MODULE_LOADED;
  return g_list_append (list_jobs (TRUE), g_strdup (ENABLE_PROCEDURE));
}

static GimpProcedure *
create_procedure (GimpPlugIn *plug_in, const char *name)
{
  const DtJob *job = dt_jobs_find (name + strlen (DT_PROCEDURE_PREFIX));
  GimpProcedure *procedure =
    job ? dt_job_procedure_new (plug_in, job, DT_PLUG_IN (plug_in)->has_module) : NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (others); i++)
    if (g_str_equal (name, others[i].name))
      procedure = others[i].create (plug_in, name);

  if (g_str_equal (name, ENABLE_PROCEDURE))
    procedure = dt_create_enable (plug_in, name);

  if (procedure)
    gimp_procedure_set_attribution (procedure, "The Distance Tools project", "LGPL-3.0-or-later",
                                    "2026");
  return procedure;
}

/* GIMP would look for catalogs only beside the plug-in, where distributions put none. */
static gboolean
set_i18n (GimpPlugIn *plug_in, const char *name, char **domain, char **folder)
{
  dt_bind_translations (gimp_get_progname ());
  return FALSE;
}

/* After this, libgimp only tells GIMP that we quit. GIMP may already have closed the pipe on
 * getting our results, and libgimp's warning of that would make a successful call look failed. */
static void
quit (GimpPlugIn *plug_in)
{
  g_log_set_handler ("LibGimp", G_LOG_LEVEL_WARNING, dt_ignore_message, NULL);
}

static void
dt_plug_in_class_init (DtPlugInClass *class)
{
  GIMP_PLUG_IN_CLASS (class)->query_procedures = query_procedures;
  GIMP_PLUG_IN_CLASS (class)->init_procedures = init_procedures;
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
