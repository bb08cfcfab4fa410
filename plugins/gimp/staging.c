#include "staging.h"

#include "drawables.h"
#include "inside.h"
#include "metadata.h"
#include "pdb.h"

#include "core/base/memory-limits.h"
#include "plugins/common/svg.h"

static gboolean
fill (const DtWork *work, int z, GimpDrawable *drawable)
{
  if (work->holder)
    dt_inside_store (work, drawable);
  else
    {
      g_autoptr (GeglBuffer) buffer = dt_drawable_get_buffer (drawable);

      dt_result_store (&work->result, &work->task.plan, z, buffer);
    }

  return gimp_drawable_update (drawable, 0, 0, work->result.area.width, work->result.area.height);
}

/* Plain numbers get a non-linear image with a linear profile. Exporters convert a linear image to
 * its profile's curve for TIFF, and a non-linear one to linear for EXR and PFM. With this pair,
 * both conversions leave the numbers as they are. Levels are for textures, whose formats are
 * exported through sRGB, so they get no profile. */
static GimpColorProfile *
choose_profile (const DtWork *work, gboolean gray)
{
  if (work->task.plan.content == DT_CONTENT_NUMBERS)
    return gray ? gimp_color_profile_new_d65_gray_linear ()
                : gimp_color_profile_new_rgb_srgb_linear ();

  return work->task.plan.content == DT_CONTENT_PIXELS &&
             gray == (gimp_image_get_base_type (work->image) == GIMP_GRAY)
           ? gimp_image_get_color_profile (work->image)
           : NULL;
}

/* Pixels that have kept their format keep their precision too, so that they stay as they are. */
static GimpPrecision
choose_precision (const DtWork *work)
{
  const DtTask *task = &work->task;

  if (task->plan.content == DT_CONTENT_PIXELS && task->plan.format == task->input.format &&
      !task->input.is_mask)
    return gimp_image_get_precision (work->image);

  return dt_format_has_type (task->plan.format, "u32") ? GIMP_PRECISION_U32_NON_LINEAR
                                                       : GIMP_PRECISION_FLOAT_NON_LINEAR;
}

static GStrv
list_input_names (const DtWork *work)
{
  g_autofree GimpLayer **layers =
    dt_input_list_layers (work->image, dt_work_get_flags (work->task.settings));
  GStrv names = g_new0 (char *, gimp_core_object_array_get_length ((GObject **) layers) + 2);

  if (!work->task.settings->all_layers)
    names[0] = gimp_item_get_name (GIMP_ITEM (work->drawable));
  else
    for (int z = 0; layers[z]; z++)
      names[z] = gimp_item_get_name (GIMP_ITEM (layers[z]));

  return names;
}

/* A layer is filled before it is inserted, or GIMP would draw the image while the pixels arrive. */
static gboolean
add_layers (DtWork *work, GimpImage *image)
{
  const DtTask *task = &work->task;
  g_auto (GStrv) slices = list_input_names (work);

  for (int z = 0; z < task->plan.n_layers; z++)
    {
      int position = task->settings->is_volume ? 0 : z;
      g_autofree char *name = dt_task_name_layer (task, slices, z);
      GimpLayer *layer = dt_layer_new (image, name, &work->result.area, dt_task_has_alpha (task));

      if (!layer || !fill (work, z, GIMP_DRAWABLE (layer)) ||
          !gimp_image_insert_layer (image, layer, NULL, position))
        return FALSE;
      if (position == 0)
        work->staged = GIMP_DRAWABLE (layer);
    }

  return TRUE;
}

static gboolean
stage_image (DtWork *work, GError **error)
{
  gboolean gray = dt_format_is_gray (work->task.plan.format);
  g_autoptr (GimpColorProfile) profile = choose_profile (work, gray);
  GimpImage *image = dt_image_new (&work->result.area, gray, choose_precision (work), profile);

  if (!dt_pdb_check (image && add_layers (work, image), error))
    {
      work->staged = NULL;
      g_clear_pointer (&image, gimp_image_delete);
      return FALSE;
    }

  dt_metadata_pass_on (work->image, &work->task, dt_work_locate (work, &work->result.area), image,
                       &work->result.notice);
  gimp_image_undo_enable (image);
  return TRUE;
}

/* A gray or indexed image cannot hold an RGB layer. So the layer waits in an image of its own until
 * the user's image has been converted. */
static GimpDrawable *
new_rgb_layer (const DtWork *work, const char *name)
{
  GimpImage *image = dt_image_new (&work->result.area, FALSE, GIMP_PRECISION_U8_NON_LINEAR, NULL);
  GimpLayer *layer = image ? dt_layer_new (image, name, &work->result.area, TRUE) : NULL;

  if (layer && gimp_image_insert_layer (image, layer, NULL, 0))
    return GIMP_DRAWABLE (layer);

  g_clear_pointer (&image, gimp_image_delete);
  return NULL;
}

/* The drawable is of the kind that will receive its pixels, so that none are converted on the way.
 * An 8-bit channel has a tone curve, but a mask and the selection have none. */
static GimpDrawable *
new_drawable (const DtWork *work)
{
  const DtTask *task = &work->task;
  const GeglRectangle *area = &work->result.area;
  gboolean replaces = task->plan.destination == DT_DESTINATION_REPLACE;
  g_auto (GStrv) names = list_input_names (work);
  g_autofree char *name = dt_task_name_layer (task, names, 0);
  GimpLayerMask *mask;
  GimpLayer *layer;

  if (replaces && G_OBJECT_TYPE (work->drawable) == GIMP_TYPE_CHANNEL)
    return GIMP_DRAWABLE (gimp_channel_copy (GIMP_CHANNEL (work->drawable)));

  if (task->plan.makes_image_rgb)
    return new_rgb_layer (work, name);

  layer = dt_layer_new (work->image, name, area, dt_task_has_alpha (task));
  if (!layer || (dt_plan_makes_layers (&task->plan) && !(replaces && task->input.is_mask)))
    return GIMP_DRAWABLE (layer);

  mask = gimp_layer_create_mask (layer, GIMP_ADD_MASK_BLACK);
  gimp_item_delete (GIMP_ITEM (layer));
  return GIMP_DRAWABLE (mask);
}

/* GIMP would make the new parts of a mask black, which hides all that the layer gains. */
static void
stage_mask_margin (DtWork *work, GimpLayerMask *mask)
{
  g_autoptr (GeglBuffer) before = dt_drawable_get_buffer (GIMP_DRAWABLE (mask));
  GeglRectangle strips[4];
  int n = gegl_rectangle_subtract (strips, &work->result.area, gegl_buffer_get_extent (before));

  work->mask_margin = gegl_buffer_new (&work->result.area, gegl_buffer_get_format (before));
  for (int i = 0; i < n; i++)
    gegl_buffer_copy (before, &strips[i], GEGL_ABYSS_CLAMP, work->mask_margin, &strips[i]);
}

/* GIMP ends if it cannot get a tile. It needs the staged pixels, and a copy of a layer each time
 * that it adds alpha to it, resizes it or fills it. */
static gboolean
check_memory (const DtWork *work, GError **error)
{
  const DtTask *task = &work->task;
  const Babl *format = task->plan.destination == DT_DESTINATION_NEW_IMAGE
                         ? dt_format_like (task->plan.format, dt_format_is_gray (task->plan.format),
                                           dt_task_has_alpha (task),
                                           task->plan.content == DT_CONTENT_COLORS ? "float" : NULL)
                         : task->input.layer_format;
  int n_copies = task->plan.destination == DT_DESTINATION_REPLACE ? 4 : task->plan.n_layers;

  return dt_memory_check_parent ((guint64) dt_area_count_pixels (&work->result.area) * n_copies *
                                   babl_format_get_bytes_per_pixel (format),
                                 error);
}

static gboolean
stage_pixels (DtWork *work, GError **error)
{
  DtDestination destination = work->task.plan.destination;
  GimpLayerMask *mask;

  if (!check_memory (work, error))
    return FALSE;
  if (destination == DT_DESTINATION_NEW_IMAGE)
    return stage_image (work, error);
  if (!dt_pdb_check ((work->staged = new_drawable (work)) && fill (work, 0, work->staged), error))
    return FALSE;

  if (destination == DT_DESTINATION_REPLACE && dt_work_resizes (work, &work->result.area) &&
      (mask = gimp_layer_get_mask (GIMP_LAYER (work->drawable))))
    stage_mask_margin (work, mask);

  return TRUE;
}

/* GIMP takes many strokes a hundred times as fast in one SVG as one by one. They lie over the
 * input, or over the new image if there is one. */
static gboolean
stage_path (DtWork *work, GError **error)
{
  GimpImage *image = work->staged ? gimp_item_get_image (GIMP_ITEM (work->staged)) : work->image;
  DtPoint corner =
    image == work->image ? dt_work_locate (work, &work->task.input.area) : (DtPoint) { 0, 0 };
  DtBox canvas = { 0, 0, gimp_image_get_width (image), gimp_image_get_height (image) };

  work->svg = dt_svg_new (&work->result.lines, dt_box_move (canvas, -corner.x, -corner.y),
                          (DtXY) { 0, 0 }, error);
  return work->svg != NULL;
}

gboolean
dt_staging_prepare (DtWork *work, GError **error)
{
  gboolean has_pixels = (work->holder || work->result.layers) && !work->result.is_needless &&
                        work->task.plan.destination != DT_DESTINATION_LIVE;

  return (!has_pixels || stage_pixels (work, error)) &&
         (dt_lines_count (&work->result.lines) == 0 || stage_path (work, error));
}

static void
discard_item (GimpItem *item)
{
  if (item && !dt_item_is_attached (item))
    gimp_item_delete (item);
}

void
dt_staging_discard (DtWork *work, gboolean failed)
{
  g_clear_object (&work->mask_margin);
  g_clear_pointer (&work->svg, g_free);
  if (!work->staged || gimp_item_get_image (GIMP_ITEM (work->staged)) == work->image)
    discard_item (GIMP_ITEM (work->staged));
  else if (failed)
    gimp_image_delete (gimp_item_get_image (GIMP_ITEM (work->staged)));
}
