/* Compare Methods: the figures of several methods on one drawable, as CSV. */

#include "input.h"
#include "pdb.h"
#include "procedures.h"

#include "plugins/common/methods.h"
#include "ui/compare-dialog.h"

static char *
compare (GimpDrawable *drawable, const DtSettings *settings, GError **error)
{
  DtControl control = dt_pdb_start_progress (_ ("Compare Methods"));
  DtControl reading = dt_control_part (&control, 0, 0.05);
  DtControl measuring = dt_control_part (&control, 0.05, 1);
  g_autoptr (GArray) methods = dt_methods_parse (settings, error);
  g_autoptr (DtFeatureMap) features =
    methods ? dt_input_read_features (drawable, settings, &reading, error) : NULL;
  g_autoptr (GString) csv = dt_csv_new ();

  if (!features)
    return NULL;

  for (guint i = 0; i < methods->len; i++)
    {
      const DtSettings *method = &g_array_index (methods, DtSettings, i);
      DtOptions options;
      DtFigures figures;

      dt_settings_to_options (method, &options, NULL);
      options.control =
        dt_control_part (&measuring, (double) i / methods->len, (i + 1.0) / methods->len);
      if (!dt_measure (&features->picture, &options, method->margin, &figures, error))
        return NULL;
      dt_csv_add_row (csv, method, &figures);
    }

  return g_strdup (csv->str);
}

static char *
ask (GimpProcedure *procedure, GimpProcedureConfig *config, GimpDrawable *drawable, GError **error)
{
  g_autoptr (DtSource) source =
    dt_input_open (drawable, DT_INPUT_SELECTION | DT_INPUT_LOCAL, error);

  return source ? dt_compare_dialog_run (procedure, config, source) : NULL;
}

static GimpValueArray *
run (GimpProcedure *procedure, GimpRunMode run_mode, GimpImage *image, GimpDrawable **drawables,
     GimpProcedureConfig *config, gpointer data)
{
  DtSettings settings = dt_settings_from_object (dt_compare_settings, G_OBJECT (config));
  GimpValueArray *values;
  GError *error = NULL;
  char *csv;

  /* The table is all there is to see, so Repeat opens it too. */
  if (!dt_input_check (image, drawables, FALSE, &error) ||
      !(csv = run_mode == GIMP_RUN_NONINTERACTIVE ? compare (drawables[0], &settings, &error)
                                                  : ask (procedure, config, drawables[0], &error)))
    return dt_pdb_return_failure (procedure, error);

  values = gimp_procedure_new_return_values (procedure, GIMP_PDB_SUCCESS, NULL);
  GIMP_VALUES_TAKE_STRING (values, 1, csv);
  return values;
}

GimpProcedure *
dt_create_compare (GimpPlugIn *plug_in, const char *name)
{
  GimpProcedure *procedure = dt_pdb_new (plug_in, name, FALSE, run, NULL);

  gimp_procedure_set_documentation (
    procedure, _ ("Compare the errors and the times of several methods"),
    _ ("Runs each method on the whole of one drawable, and returns the figures of "
       "plug-in-distance-measure as a table. The image does not change."),
    NULL);
  dt_pdb_add_to_menu (procedure, _ ("_Compare Methods…"));
  dt_pdb_add_settings (procedure, dt_compare_settings);
  gimp_procedure_add_string_return_value (
    procedure, "csv", "CSV",
    _ ("A head and a line for each method, with decimal points in every locale"), NULL,
    DT_PARAM_FLAGS);
  return procedure;
}
