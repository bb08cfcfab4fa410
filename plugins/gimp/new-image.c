#include "new-image.h"

#include "calibration.h"
#include "drawables.h"
#include "pdb.h"

GimpLayer *
dt_new_image_append_layer (GimpImage *image, const char *name, GeglBuffer *pixels, gboolean data)
{
  GimpLayer *layer = dt_layer_new (image, name, gegl_buffer_get_extent (pixels),
                                   babl_format_has_alpha (gegl_buffer_get_format (pixels)));

  if (!layer)
    return NULL;
  if (data)
    dt_buffer_relabel (pixels, gimp_drawable_get_format (GIMP_DRAWABLE (layer)));

  /* Once the layer is inserted, GIMP would compose the image while the pixels are still arriving.
   */
  if (dt_drawable_fill_new (GIMP_DRAWABLE (layer), pixels) &&
      gimp_image_insert_layer (image, layer, NULL, G_MAXINT))
    return layer;

  gimp_item_delete (GIMP_ITEM (layer));
  return NULL;
}

/* Data gets a non-linear image with a linear profile. Exporters convert a linear image to its
 * profile's curve for TIFF, and a non-linear one to linear for EXR and PFM. With this pair, both
 * conversions leave the numbers as they are. */
static GimpColorProfile *
choose_profile (const DtTask *task, gboolean gray)
{
  if (dt_plan_makes_data (&task->plan))
    return gray ? gimp_color_profile_new_d65_gray_linear ()
                : gimp_color_profile_new_rgb_srgb_linear ();

  return task->plan.content == DT_CONTENT_PIXELS &&
             gray == (gimp_image_get_base_type (task->image) == GIMP_GRAY)
           ? gimp_image_get_color_profile (task->image)
           : NULL;
}

/* A layer is named after its slice, or after the slice before it if it lies between two. */
static char *
name_layer (const DtTask *task, GimpLayer **slices, int z)
{
  int n_layers = task->plan.n_layers;
  int period = task->depth > 1 ? (n_layers - 1) / (task->depth - 1) : 1;
  g_autofree char *name = NULL;

  if (task->job->input != DT_INPUT_ALL_LAYERS || n_layers < task->depth)
    return g_strdup (_ (task->job->title));

  name = gimp_item_get_name (GIMP_ITEM (slices[z / period]));
  return z % period ? g_strdup_printf ("%s + %d/%d", name, z % period, period)
                    : g_steal_pointer (&name);
}

/* Layers that pass into the new image keep their precision, so that they stay as they are. */
static GimpPrecision
choose_precision (const DtTask *task)
{
  if (task->job->input == DT_INPUT_ALL_LAYERS && task->plan.content == DT_CONTENT_PIXELS)
    return gimp_image_get_precision (task->image);

  return dt_format_has_type (task->format, "u32") ? GIMP_PRECISION_U32_NON_LINEAR
                                                  : GIMP_PRECISION_FLOAT_NON_LINEAR;
}

static gboolean
add_layers (const DtTask *task, GimpImage *image, const DtTarget *results, GimpLayer **top)
{
  g_autofree GimpLayer **layers = gimp_image_get_layers (task->image);

  for (int z = 0; z < task->plan.n_layers; z++)
    {
      g_autofree char *name = name_layer (task, layers, z);
      GimpLayer *layer = dt_new_image_append_layer (image, name, results[z].buffer,
                                                    dt_plan_makes_data (&task->plan));

      if (!layer)
        return FALSE;
      if (z == 0)
        *top = layer;
    }

  return TRUE;
}

GimpDrawable *
dt_new_image_deliver (const DtTask *task, const DtTarget *results, GError **error)
{
  gboolean gray = dt_format_is_gray (task->format);
  g_autoptr (GimpColorProfile) profile = choose_profile (task, gray);
  GimpImage *image =
    gimp_image_new_with_precision (task->plan.area.width, task->plan.area.height,
                                   gray ? GIMP_GRAY : GIMP_RGB, choose_precision (task));
  GimpLayer *top = NULL;

  if (!dt_pdb_check (image && gimp_image_undo_disable (image) &&
                       (!profile || gimp_image_set_color_profile (image, profile)) &&
                       add_layers (task, image, results, &top),
                     error))
    {
      g_clear_pointer (&image, gimp_image_delete);
      return NULL;
    }

  dt_calibration_copy (task->image, image, task->settings, &task->plan,
                       gegl_rectangle_contains (&task->plan.area, &task->source_area));
  gimp_image_undo_enable (image);
  return GIMP_DRAWABLE (top);
}
