#include "pdb.h"

#include "plugins/common/wording.h"

GimpProcedure *
dt_pdb_new (GimpPlugIn *plug_in, const char *name, gboolean several, GimpRunImageFunc run,
            gconstpointer data)
{
  GimpProcedure *procedure =
    gimp_image_procedure_new (plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, (gpointer) data, NULL);

  gimp_procedure_set_image_types (procedure, "*");
  gimp_procedure_set_sensitivity_mask (procedure,
                                       GIMP_PROCEDURE_SENSITIVE_DRAWABLE |
                                         (several ? GIMP_PROCEDURE_SENSITIVE_DRAWABLES : 0));
  return procedure;
}

GimpProcedure *
dt_pdb_new_without_image (GimpPlugIn *plug_in, const char *name, GimpRunFunc run)
{
  GimpProcedure *procedure =
    gimp_procedure_new (plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);

  gimp_procedure_set_sensitivity_mask (procedure, GIMP_PROCEDURE_SENSITIVE_ALWAYS);
  gimp_procedure_add_enum_argument (procedure, "run-mode", _ ("Run mode"), _ ("The run mode"),
                                    GIMP_TYPE_RUN_MODE, GIMP_RUN_NONINTERACTIVE,
                                    DT_PARAM_FLAGS | GIMP_PARAM_DONT_SERIALIZE);
  return procedure;
}

static void
add_choice (GimpProcedure *procedure, const DtSetting *setting, const char *help)
{
  GimpChoice *choices = gimp_choice_new ();

  for (const DtChoice *choice = dt_setting_choices (setting); choice->name; choice++)
    gimp_choice_add (choices, choice->name, choice->number, _ (choice->label), NULL);

  gimp_procedure_add_choice_argument (procedure, setting->name, _ (setting->label), help, choices,
                                      dt_setting_choice (setting, (int) setting->initial)->name,
                                      DT_PARAM_FLAGS);
}

static void
add_setting (GimpProcedure *procedure, const DtSetting *setting)
{
  const char *name = setting->name;
  const char *label = _ (setting->label);
  g_autofree char *help = dt_wording_use_names (_ (setting->help));

  switch (setting->type)
    {
    case DT_SETTING_CHOICE:
      add_choice (procedure, setting, help);
      break;
    case DT_SETTING_DOUBLE:
      gimp_procedure_add_double_argument (procedure, name, label, help, setting->minimum,
                                          setting->maximum, setting->initial, DT_PARAM_FLAGS);
      break;
    case DT_SETTING_INT:
      gimp_procedure_add_int_argument (procedure, name, label, help, (int) setting->minimum,
                                       (int) setting->maximum, (int) setting->initial,
                                       DT_PARAM_FLAGS);
      break;
    case DT_SETTING_BOOLEAN:
      gimp_procedure_add_boolean_argument (procedure, name, label, help, setting->initial != 0,
                                           DT_PARAM_FLAGS);
      break;
    case DT_SETTING_TEXT:
      gimp_procedure_add_string_argument (procedure, name, label, help, setting->initial_text,
                                          DT_PARAM_FLAGS);
      break;
    case DT_SETTING_COLOR:
      babl_init ();
      gimp_procedure_add_color_from_string_argument (procedure, name, label, help, TRUE,
                                                     setting->initial_text, DT_PARAM_FLAGS);
      break;
    case DT_SETTING_DRAWABLE:
      gimp_procedure_add_drawable_argument (procedure, name, label, help, TRUE,
                                            DT_PARAM_FLAGS | GIMP_PARAM_DONT_SERIALIZE);
      break;
    }
}

void
dt_pdb_add_settings (GimpProcedure *procedure, const DtSetting *const *list)
{
  for (; *list; list++)
    add_setting (procedure, *list);
}

void
dt_pdb_mend_colors (GimpProcedureConfig *config, const DtJob *job)
{
  g_autofree DtSettings *settings =
    dt_settings_new (job->settings, job->settings_size, G_OBJECT (config));

  for (const DtSetting *const *list = job->settings; *list; list++)
    if ((*list)->type == DT_SETTING_COLOR)
      {
        const double *rgba = &DT_VALUE (double, settings, *list);
        g_autoptr (GObject) initial = G_OBJECT (gegl_color_new ((*list)->initial_text));

        if (rgba[0] == 0 && rgba[1] == 0 && rgba[2] == 0 && rgba[3] == 0)
          g_object_set (config, (*list)->name, initial, NULL);
      }
}

void
dt_pdb_add_to_menu (GimpProcedure *procedure, const char *submenu, const char *label)
{
  g_autofree char *path = dt_menu_get_path (submenu);

  gimp_procedure_set_menu_label (procedure, label);
  gimp_procedure_add_menu_path (procedure, path);
}

gboolean
dt_parasite_attach_text (gpointer owner, const char *name, const char *text)
{
  GimpParasite *parasite =
    gimp_parasite_new (name, owner ? GIMP_PARASITE_PERSISTENT : 0, strlen (text) + 1, text);
  gboolean attached = !owner                  ? gimp_attach_parasite (parasite)
                      : GIMP_IS_IMAGE (owner) ? gimp_image_attach_parasite (owner, parasite)
                                              : gimp_item_attach_parasite (owner, parasite);

  gimp_parasite_free (parasite);
  return attached;
}

void
dt_ignore_message (const char *domain, GLogLevelFlags level, const char *message, gpointer data)
{
}

char *
dt_parasite_take_text (GimpParasite *parasite)
{
  guint32 size = 0;
  const char *data = parasite ? gimp_parasite_get_data (parasite, &size) : NULL;
  char *text = g_strndup (data, size);

  gimp_parasite_free (parasite);
  return text;
}

void
dt_pdb_add_result (GimpProcedure *procedure)
{
  gimp_procedure_add_image_return_value (procedure, "result-image", _ ("Result image"),
                                         _ ("The image that holds the result"), FALSE,
                                         DT_PARAM_FLAGS);
  gimp_procedure_add_drawable_return_value (
    procedure, "result-drawable", _ ("Result drawable"),
    _ ("The drawable that holds the result; the first, if there are several"), FALSE,
    DT_PARAM_FLAGS);
}

void
dt_pdb_add_number (GimpProcedure *procedure, const char *name, const char *help)
{
  gimp_procedure_add_double_return_value (procedure, name, name, help, 0, G_MAXDOUBLE, 0,
                                          DT_PARAM_FLAGS);
}

/* GIMP cancels a plug-in by ending its process. */
static gboolean
update_progress (double fraction, gpointer data)
{
  gimp_progress_update (fraction);
  return TRUE;
}

DtControl
dt_pdb_start_progress (const char *title)
{
  gimp_progress_init (title);
  return (DtControl) { .threads = gimp_get_num_processors (), .progress = update_progress };
}

void
dt_pdb_show_image (GimpImage *image, GimpRunMode run_mode)
{
  if (run_mode != GIMP_RUN_NONINTERACTIVE)
    gimp_display_new (image);
}

GimpValueArray *
dt_pdb_return_failure (GimpProcedure *procedure, GError *error)
{
  GimpPDBStatusType status = GIMP_PDB_CANCEL;

  if (error)
    status = g_error_matches (error, DT_ERROR, DT_ERROR_INVALID) ? GIMP_PDB_CALLING_ERROR
                                                                 : GIMP_PDB_EXECUTION_ERROR;

  return gimp_procedure_new_return_values (procedure, status, error);
}

GimpValueArray *
dt_pdb_return_result (GimpProcedure *procedure, GimpDrawable *result)
{
  GimpValueArray *values = gimp_procedure_new_return_values (procedure, GIMP_PDB_SUCCESS, NULL);

  GIMP_VALUES_SET_IMAGE (values, 1, gimp_item_get_image (GIMP_ITEM (result)));
  GIMP_VALUES_SET_DRAWABLE (values, 2, result);
  return values;
}

GFile *
dt_find_manual (void)
{
  g_autofree char *folder = g_path_get_dirname (gimp_get_progname ());
  g_autofree char *beside = g_build_filename (folder, "manual", NULL);

  return g_file_new_for_path (g_file_test (beside, G_FILE_TEST_IS_DIR) ? beside : MANUALDIR);
}
