#include "order.h"

#include "input.h"
#include "pdb.h"

static GimpItem *
get_owner (GimpItem *item)
{
  return GIMP_IS_LAYER_MASK (item) ? GIMP_ITEM (gimp_layer_from_mask (GIMP_LAYER_MASK (item)))
                                   : gimp_item_get_parent (item);
}

/* A lock on a group holds for its layers, and one on a layer for its mask. */
static gboolean
is_locked (GimpItem *item, gboolean (*get_lock) (GimpItem *item))
{
  return item && (get_lock (item) || is_locked (get_owner (item), get_lock));
}

static gboolean
is_attached (GimpImage *image, GimpItem *item)
{
  if (GIMP_IS_LAYER_MASK (item))
    return get_owner (item) && is_attached (image, get_owner (item));

  if (GIMP_IS_SELECTION (item))
    return TRUE;

  gimp_image_get_item_position (image, item);
  return dt_pdb_last_call_succeeded ();
}

gboolean
dt_order_resizes (const DtOrder *order)
{
  return !gegl_rectangle_equal (&order->source_area, &order->plan.area);
}

static gboolean
selection_touches (const DtOrder *order)
{
  GeglRectangle result = order->plan.area;
  gboolean any;
  int x, y, left, top, right, bottom;

  gimp_drawable_get_offsets (order->drawable, &x, &y);
  gimp_selection_bounds (order->image, &any, &left, &top, &right, &bottom);
  return gegl_rectangle_intersect (NULL, &result,
                                   GEGL_RECTANGLE (left - x, top - y, right - left, bottom - top));
}

/* The next three return what speaks against a destination, or NULL. */

static const char *
object_to_image (const DtOrder *order)
{
  const DtPlan *plan = &order->plan;
  gboolean on_channel =
    GIMP_IS_CHANNEL (order->drawable) && order->settings.destination != DT_DESTINATION_NEW_LAYER;

  if (!is_attached (order->image, GIMP_ITEM (order->drawable)))
    return _ ("The drawable has not been inserted in its image.");
  if (!on_channel && gimp_image_get_base_type (order->image) == GIMP_INDEXED)
    return _ ("An indexed image has too few colors for the result.");
  if (plan->content == DT_CONTENT_NUMBERS &&
      !dt_format_is_float (gimp_drawable_get_format (order->drawable)))
    return _ ("These values are plain numbers, which need a floating-point image.");
  if (plan->needs_rgb && (on_channel || gimp_image_get_base_type (order->image) == GIMP_GRAY))
    return _ ("This result needs red and green, and the drawable is gray.");
  if (order->limited && !selection_touches (order))
    return _ ("The selection lies outside the layer, so nothing would change.");

  return NULL;
}

static const char *
object_to_drawable (const DtOrder *order)
{
  GimpItem *item = GIMP_ITEM (order->drawable);
  gboolean live = order->settings.destination == DT_DESTINATION_LIVE;

  if (is_locked (item, gimp_item_get_lock_content))
    return _ ("The drawable's pixels are locked.");
  if (!live && GIMP_IS_GROUP_LAYER (item))
    return _ ("A layer group has no pixels of its own.");
  if (!GIMP_IS_LAYER (item) && (order->plan.writes_alpha || dt_order_resizes (order)))
    return _ ("A channel or mask can neither hold transparency nor change its size.");
  if (order->plan.writes_alpha && gimp_layer_get_lock_alpha (GIMP_LAYER (item)))
    return _ ("The layer's alpha channel is locked.");
  if (dt_order_resizes (order) && is_locked (item, gimp_item_get_lock_position))
    return _ ("The layer's position and size are locked.");
  if (!live && dt_order_resizes (order) && !order->plan.trims &&
      gimp_layer_get_mask (GIMP_LAYER (item)))
    return _ ("The layer's mask would not fit a result of another size.");
  if (live && (!GIMP_IS_LAYER (item) || gimp_layer_is_floating_sel (GIMP_LAYER (item))))
    return _ ("A channel, mask or floating selection cannot have a live filter.");
  if (live && gimp_layer_get_mode (GIMP_LAYER (item)) == GIMP_LAYER_MODE_PASS_THROUGH)
    return _ ("A live filter on a group in “Pass through” mode would measure the layers below the "
              "group too.");

  return NULL;
}

static gboolean
refuse_destination (const char *reason, const char *instead, GError **error)
{
  return dt_refuse (error, _ ("%s Use the destination “%s”."), reason, instead);
}

static gboolean
check_destination (const DtOrder *order, GError **error)
{
  DtDestination destination = order->settings.destination;
  const DtSetting *unknown =
    dt_settings_find_procedure_only (order->job->settings, &order->settings);
  const char *reason;

  if (destination == DT_DESTINATION_NEW_IMAGE)
    return TRUE;
  if ((reason = object_to_image (order)))
    return refuse_destination (reason, "new-image", error);
  if (destination == DT_DESTINATION_NEW_LAYER)
    return TRUE;

  if ((reason = object_to_drawable (order)))
    return refuse_destination (
      reason, gimp_image_get_base_type (order->image) == GIMP_INDEXED ? "new-image" : "new-layer",
      error);
  if (destination == DT_DESTINATION_LIVE && unknown)
    return dt_refuse (error,
                      _ ("A live filter cannot have this value of “%s”. Reset it, or use the "
                         "destination “new-layer”."),
                      unknown->name);

  return TRUE;
}

/* Data is relabelled with the curve of the drawable that receives it, so of this format only the
 * channels and their type matter to it. */
static const Babl *
find_stored_format (const DtOrder *order)
{
  const Babl *own = gimp_drawable_get_format (order->drawable);
  gboolean keeps_colors = order->plan.content == DT_CONTENT_PIXELS;

  switch (order->settings.destination)
    {
    case DT_DESTINATION_NEW_IMAGE:
      return dt_format_like (own, !keeps_colors || dt_format_is_gray (own), FALSE, "float");
    case DT_DESTINATION_NEW_LAYER:
      return dt_format_like (own, gimp_image_get_base_type (order->image) == GIMP_GRAY,
                             babl_format_has_alpha (own) || order->limited, NULL);
    default:
      return own;
    }
}

gboolean
dt_order_init (DtOrder *order, const DtJob *job, const DtSettings *settings, GimpDrawable *drawable,
               GError **error)
{
  GeglRectangle area = dt_drawable_get_area (drawable);
  const GeglRectangle *result = &order->plan.area;

  *order = (DtOrder) { job, *settings, gimp_item_get_image (GIMP_ITEM (drawable)), drawable, area };
  if (!dt_job_plan (job, settings, &area, &order->plan, error))
    return FALSE;

  /* A selection means nothing to a result that is scaled down. */
  order->limited =
    !gimp_selection_is_empty (order->image) && !dt_settings_use_selection (settings) &&
    settings->destination != DT_DESTINATION_NEW_IMAGE && gegl_rectangle_contains (result, &area);
  order->format = dt_plan_format (&order->plan, find_stored_format (order));

  return check_destination (order, error) &&
         dt_memory_check (
           (guint64) result->width * result->height *
             (order->plan.bytes_per_pixel + babl_format_get_bytes_per_pixel (order->format)),
           error);
}
