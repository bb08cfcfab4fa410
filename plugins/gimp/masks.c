/* The procedures of mask theory, which need no image. */

#include "pdb.h"
#include "procedures.h"

#include "core/metric/voxel-mask.h"

static void
add_max_error (GimpProcedure *procedure)
{
  dt_pdb_add_number (procedure, "max-error",
                     _ ("The maxdiff of Borgefors 1986: the size of the largest error on a square "
                        "around one feature, as a share of half its side"));
}

static GimpValueArray *
analyze (GimpProcedure *procedure, GimpProcedureConfig *config, gpointer data)
{
  g_autofree char *text = NULL;
  DtOrderLimits limits = { 0 };
  GimpValueArray *values;
  GError *error = NULL;
  DtWeights weights;
  DtMaxdiff maxdiff;
  gboolean volume;

  g_object_get (config, "weights", &text, "volume", &volume, NULL);
  if (!dt_weights_parse (text, &weights, &error) ||
      (volume && !dt_voxel_mask_maxdiff (&weights, &maxdiff, &error)))
    return dt_pdb_return_failure (procedure, error);

  if (!volume)
    {
      maxdiff = dt_mask_maxdiff (&weights);
      dt_order_limits (&weights, &limits);
    }

  values = gimp_procedure_new_return_values (procedure, GIMP_PDB_SUCCESS, NULL);
  GIMP_VALUES_SET_DOUBLE (values, 1, maxdiff.size);
  GIMP_VALUES_SET_DOUBLE (values, 2, maxdiff.angle);
  GIMP_VALUES_SET_DOUBLE (values, 3, (double) limits.type_1.limit);
  GIMP_VALUES_SET_DOUBLE (values, 4, (double) limits.type_2.limit);
  GIMP_VALUES_SET_DOUBLE (values, 5, (double) limits.limit);
  return values;
}

GimpProcedure *
dt_create_analyze_mask (GimpPlugIn *plug_in, const char *name)
{
  GimpProcedure *procedure = dt_pdb_new_without_image (plug_in, name, analyze);

  gimp_procedure_set_documentation (
    procedure, _ ("Find how far a mask strays from Euclidean distance"),
    _ ("Computes a mask's largest error and its direction. For two whole weights with a < b < 2a "
       "it also gives the limits of Marchand-Maillet and Sharaiha, which are squared radii and "
       "whole numbers. For other masks the limits are 0."),
    NULL);
  gimp_procedure_add_string_argument (
    procedure, "weights", _ ("Weights"),
    _ ("Two to five weights for the steps (1,0) (1,1) (2,1) (3,1) (3,2). Whole numbers are "
       "divided by the first; others count as given"),
    "5-7-11", DT_PARAM_FLAGS);
  gimp_procedure_add_boolean_argument (
    procedure, "volume", _ ("Volume"),
    _ ("Take three weights as a 3×3×3 mask, for the steps (1,0,0) (1,1,0) (1,1,1). The angle is "
       "then that from the nearest axis"),
    FALSE, DT_PARAM_FLAGS);

  add_max_error (procedure);
  dt_pdb_add_number (procedure, "worst-angle",
                     _ ("The first direction in which it occurs, from 0 to 45 degrees"));

  /* The first of these grows as the square of the weights, and so outgrows an int. */
  dt_pdb_add_number (procedure, "type-1-limit",
                     _ ("The limit set by the first two pixels with the same sum of weights but "
                        "different true distances"));
  dt_pdb_add_number (procedure, "type-2-limit",
                     _ ("The limit set by the first two pixels whose sums are in the wrong order"));
  dt_pdb_add_number (procedure, "limit", _ ("The lesser of the two limits"));
  return procedure;
}

static GimpValueArray *
optimize (GimpProcedure *procedure, GimpProcedureConfig *config, gpointer data)
{
  DtFit fit = gimp_procedure_config_get_choice_id (config, "numbers");
  GimpValueArray *values;
  GError *error = NULL;
  DtWeights weights;
  int count;
  int first;

  g_object_get (config, "weight-count", &count, "first-weight", &first, NULL);
  if (!dt_mask_optimize (count, fit, first, &weights, &error))
    return dt_pdb_return_failure (procedure, error);

  values = gimp_procedure_new_return_values (procedure, GIMP_PDB_SUCCESS, NULL);
  GIMP_VALUES_TAKE_STRING (values, 1, dt_weights_to_string (&weights));
  GIMP_VALUES_SET_DOUBLE (values, 2, dt_mask_maxdiff (&weights).size);
  return values;
}

GimpProcedure *
dt_create_optimize_mask (GimpPlugIn *plug_in, const char *name)
{
  GimpProcedure *procedure = dt_pdb_new_without_image (plug_in, name, optimize);
  GimpChoice *fits = gimp_choice_new ();

  gimp_choice_add (fits, "whole", DT_FIT_WHOLE, _ ("Whole, with this a"), NULL);
  gimp_choice_add (fits, "real", DT_FIT_REAL, _ ("Real, with a = 1"), NULL);
  gimp_choice_add (fits, "free", DT_FIT_FREE, _ ("Real, all free"), NULL);

  gimp_procedure_set_documentation (
    procedure, _ ("Find the weights of a mask that stray least from Euclidean distance"),
    _ ("Searches for the weights with the least maxdiff of Borgefors 1986. Pass the result to "
       "plug-in-distance-transform, with the metric “custom”."),
    NULL);
  gimp_procedure_add_int_argument (
    procedure, "weight-count", _ ("Number of weights"),
    _ ("Two make a 3×3 mask, three a 5×5 mask, and four or five a 7×7 mask"), 2, DT_MAX_WEIGHTS, 3,
    DT_PARAM_FLAGS);
  gimp_procedure_add_choice_argument (
    procedure, "numbers", _ ("Numbers"),
    _ ("Whole numbers with a given first weight a, real ones with a = 1, or real ones all free"),
    fits, "whole", DT_PARAM_FLAGS);
  gimp_procedure_add_int_argument (procedure, "first-weight", _ ("First weight"),
                                   _ ("For whole numbers: the weight a of the step (1,0)"), 1,
                                   DT_MAX_FIRST_WEIGHT, 5, DT_PARAM_FLAGS);

  gimp_procedure_add_string_return_value (procedure, "weights", _ ("Weights"),
                                          _ ("The best weights, as text"), NULL, DT_PARAM_FLAGS);
  add_max_error (procedure);
  return procedure;
}
