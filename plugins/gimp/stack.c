/* Distance Through Layers: an image's layers in, a new image of as many layers out. */

#include "input.h"
#include "output.h"
#include "pdb.h"
#include "procedures.h"

#include "plugins/common/stack.h"
#include "ui/stack-dialog.h"

/* The selection covers the canvas, whatever the layers do, so one reading serves every slice. */
static gboolean
read_selection (DtStack *stack, GimpImage *image, int depth, const DtSettings *settings,
                const DtControl *control, GError **error)
{
  g_autoptr (DtFeatureMap) features = dt_input_read_features (
    GIMP_DRAWABLE (gimp_image_get_selection (image)), settings, control, error);

  for (int z = 0; features && z < depth; z++)
    dt_stack_place (stack, z, features, 0, 0);

  return features != NULL;
}

/* One clear pixel in any layer makes `auto` mean `opaque` for all, which starts the reading anew.
 */
static gboolean
read_layers (DtStack *stack, GimpLayer **layers, int depth, DtSettings settings,
             const DtControl *control, GError **error)
{
  for (int z = 0; z < depth; z++)
    {
      GimpDrawable *slice = GIMP_DRAWABLE (layers[z]);
      DtControl part = dt_control_part (control, (double) z / depth, (z + 1.0) / depth);
      g_autoptr (DtFeatureMap) features = dt_input_read_features (slice, &settings, &part, error);
      int x, y;

      if (!features)
        return FALSE;

      if (settings.features == DT_FEATURES_AUTO && features->kind == DT_FEATURES_OPAQUE)
        {
          settings.features = DT_FEATURES_OPAQUE;
          return read_layers (stack, layers, depth, settings, control, error);
        }

      gimp_drawable_get_offsets (slice, &x, &y);
      dt_stack_place (stack, z, features, x, y);
    }

  return TRUE;
}

/* Returns the top layer of the new image. */
static GimpLayer *
write_layers (DtStack *stack, GimpImage *source, GimpLayer **layers, int depth,
              const DtControl *control, GError **error)
{
  GimpImage *image =
    dt_output_new_data_image (gimp_image_get_width (source), gimp_image_get_height (source), TRUE);
  GimpLayer *top = NULL;

  for (int z = 0; z < depth; z++)
    {
      g_autoptr (GeglBuffer) values = dt_stack_get_slice (stack, z);
      g_autofree char *name = gimp_item_get_name (GIMP_ITEM (layers[z]));
      GimpLayer *layer = image ? dt_output_append_layer (image, name, values, TRUE) : NULL;

      if (!dt_pdb_check (layer != NULL, error))
        {
          g_clear_pointer (&image, gimp_image_delete);
          return NULL;
        }

      top = top ? top : layer;
      dt_control_report (control, (z + 1.0) / depth, NULL);
    }

  dt_output_finish_image (image, source);
  return top;
}

static GimpLayer *
measure (GimpImage *image, GimpLayer **layers, int depth, const DtSettings *settings,
         GError **error)
{
  DtControl control = dt_pdb_start_progress (_ ("Distance Through Layers"));
  DtControl reading = dt_control_part (&control, 0, 0.25);
  DtControl measuring = dt_control_part (&control, 0.25, 0.6);
  DtControl writing = dt_control_part (&control, 0.6, 1);
  g_autoptr (DtStack) stack = dt_stack_new (settings, gimp_image_get_width (image),
                                            gimp_image_get_height (image), depth, error);

  if (!stack ||
      !(dt_settings_use_selection (settings)
          ? read_selection (stack, image, depth, settings, &reading, error)
          : read_layers (stack, layers, depth, *settings, &reading, error)) ||
      !dt_stack_measure (stack, &measuring, error))
    return NULL;

  return write_layers (stack, image, layers, depth, &writing, error);
}

static GimpValueArray *
run (GimpProcedure *procedure, GimpRunMode run_mode, GimpImage *image, GimpDrawable **drawables,
     GimpProcedureConfig *config, gpointer data)
{
  g_autofree GimpLayer **layers = image ? gimp_image_get_layers (image) : NULL;
  int depth = layers ? (int) gimp_core_object_array_get_length ((GObject **) layers) : 0;
  GError *error = NULL;
  DtSettings settings;
  GimpLayer *result;

  if (!dt_input_check (image, (GimpDrawable **) layers, TRUE, &error) ||
      (run_mode == GIMP_RUN_INTERACTIVE &&
       !dt_stack_dialog_run (procedure, config, gimp_image_get_width (image),
                             gimp_image_get_height (image), depth)))
    return dt_pdb_return_failure (procedure, error);

  settings = dt_settings_from_object (dt_stack_settings, G_OBJECT (config));
  if (!(result = measure (image, layers, depth, &settings, &error)))
    return dt_pdb_return_failure (procedure, error);

  dt_pdb_show_image (gimp_item_get_image (GIMP_ITEM (result)), run_mode);
  return dt_pdb_return_result (procedure, GIMP_DRAWABLE (result));
}

GimpProcedure *
dt_create_stack (GimpPlugIn *plug_in, const char *name)
{
  GimpProcedure *procedure = dt_pdb_new (plug_in, name, TRUE, run, NULL);

  gimp_procedure_set_sensitivity_mask (procedure, GIMP_PROCEDURE_SENSITIVE_DRAWABLE |
                                                    GIMP_PROCEDURE_SENSITIVE_DRAWABLES |
                                                    GIMP_PROCEDURE_SENSITIVE_NO_DRAWABLES);
  gimp_procedure_set_documentation (
    procedure, _ ("Measure distance in three dimensions, with the layers as slices"),
    _ ("Takes all the image's layers, top first and hidden ones too, as they lie on the canvas; "
       "“drawables” is ignored. A group is one slice. Returns a new floating-point image with a "
       "layer for each slice. The borders have 6 and 26 neighbors."),
    NULL);
  dt_pdb_add_to_menu (procedure, _ ("Distance Through La_yers…"));
  dt_pdb_add_settings (procedure, dt_stack_settings);
  dt_pdb_add_result (procedure);
  return procedure;
}
