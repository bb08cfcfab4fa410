#include "input.h"
#include "pdb.h"
#include "procedures.h"

#include "plugins/common/catalog.h"

static const DtSetting *const arguments[] = {
  &dt_setting_features,  &dt_setting_threshold, &dt_setting_metric,  &dt_setting_mask_size,
  &dt_setting_weights,   &dt_setting_algorithm, &dt_setting_zero_at, &dt_setting_outside,
  &dt_setting_spacing_x, &dt_setting_spacing_y, &dt_setting_margin,  NULL,
};

static gboolean
measure (GimpDrawable *drawable, const DtSettings *settings, DtFigures *figures, GError **error)
{
  DtControl control = dt_pdb_start_progress (_ ("Measuring"));
  DtControl reading = dt_control_part (&control, 0, 0.1);
  g_autoptr (DtFeatureMap) features = NULL;
  DtOptions options;

  if (!dt_settings_to_options (settings, &options, error) ||
      !(features = dt_input_read_features (drawable, settings, &reading, error)))
    return FALSE;

  options.control = dt_control_part (&control, 0.1, 1);
  return dt_measure (&features->picture, &options, settings->margin, figures, error);
}

static GimpValueArray *
run (GimpProcedure *procedure, GimpRunMode run_mode, GimpImage *image, GimpDrawable **drawables,
     GimpProcedureConfig *config, gpointer data)
{
  DtSettings settings = dt_settings_from_object (arguments, G_OBJECT (config));
  GimpValueArray *values;
  GError *error = NULL;
  DtFigures figures;

  if (!dt_input_check (image, drawables, FALSE, &error) ||
      !measure (drawables[0], &settings, &figures, &error))
    return dt_pdb_return_failure (procedure, error);

  values = gimp_procedure_new_return_values (procedure, GIMP_PDB_SUCCESS, NULL);
  GIMP_VALUES_SET_DOUBLE (values, 1, figures.rmse);
  GIMP_VALUES_SET_DOUBLE (values, 2, figures.max_error);
  GIMP_VALUES_SET_INT (values, 3, figures.max_error_at.x);
  GIMP_VALUES_SET_INT (values, 4, figures.max_error_at.y);
  GIMP_VALUES_SET_DOUBLE (values, 5, figures.differing_percent);
  GIMP_VALUES_SET_DOUBLE (values, 6, figures.seconds);
  return values;
}

static void
add_coordinate (GimpProcedure *procedure, const char *name, const char *help)
{
  gimp_procedure_add_int_return_value (procedure, name, name, help, 0, DT_MAX_SIDE, 0,
                                       DT_PARAM_FLAGS);
}

GimpProcedure *
dt_create_measure (GimpPlugIn *plug_in, const char *name)
{
  GimpProcedure *procedure = dt_pdb_new (plug_in, name, FALSE, run, NULL);

  gimp_procedure_set_documentation (
    procedure, _ ("Measure how a method differs from exact Euclidean distance"),
    _ ("Runs one method on the whole of one drawable, and returns figures of its error, in the "
       "unit of the spacing. The image does not change. The figures are those of Grevera 2007."),
    NULL);
  dt_pdb_add_settings (procedure, arguments);

  dt_pdb_add_figure (procedure, "rmse", _ ("The root of the mean squared error"));
  dt_pdb_add_figure (procedure, "max-error", _ ("The size of the largest error"));
  add_coordinate (procedure, "max-error-x", _ ("The column where it first occurs"));
  add_coordinate (procedure, "max-error-y", _ ("The row where it first occurs"));
  dt_pdb_add_figure (procedure, "differing-percent",
                     _ ("How many of each hundred counted pixels have an error"));
  dt_pdb_add_figure (procedure, "seconds", _ ("The time that the method alone takes"));
  return procedure;
}
