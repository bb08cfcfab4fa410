/* GIMP gives a plug-in a layer's pixels without its live filters, and a group's in the wrong tiles
 * if a filter in it reaches past its bounds. So a copy is drawn in an image of its own. */

#include "seen.h"

#include "drawables.h"
#include "pdb.h"

#include "core/base/memory-limits.h"
#include "plugins/common/buffers.h"

/* GIMP draws filters in floating point, and keeps each one's result. */
#define DRAWING_BYTES_PER_PIXEL 32

gboolean
dt_seen_differs (GimpDrawable *drawable, gboolean in_place)
{
  return GIMP_IS_GROUP_LAYER (drawable) || dt_drawable_is_filtered (drawable) ||
         (!in_place && dt_drawable_is_masked (drawable));
}

static gboolean
has_filters_within (GimpDrawable *drawable)
{
  g_autofree GimpItem **children =
    GIMP_IS_GROUP_LAYER (drawable) ? gimp_item_get_children (GIMP_ITEM (drawable)) : NULL;

  for (int i = 0; children && children[i]; i++)
    if (has_filters_within (GIMP_DRAWABLE (children[i])))
      return TRUE;

  return dt_drawable_is_filtered (drawable);
}

/* A channel may be linear in an image that is not, and its copy must not be converted. GIMP numbers
 * each linear precision with a multiple of the first. */
static GimpImage *
make_scratch (GimpDrawable *drawable)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (drawable));
  g_autoptr (GimpColorProfile) profile = gimp_image_get_color_profile (image);
  GimpPrecision precision = gimp_image_get_precision (image);

  if (GIMP_IS_LAYER (drawable))
    return dt_image_new (GEGL_RECTANGLE (0, 0, 1, 1), gimp_drawable_is_gray (drawable), precision,
                         profile);

  return dt_image_new (GEGL_RECTANGLE (0, 0, 1, 1), TRUE,
                       babl_get_model_flags (gimp_drawable_get_format (drawable)) &
                           BABL_MODEL_FLAG_LINEAR
                         ? precision - precision % GIMP_PRECISION_U8_LINEAR
                         : GIMP_PRECISION_U8_NON_LINEAR,
                       NULL);
}

/* The copy is visible, unlocked, opaque and normal. */
static GimpLayer *
insert_copy (GimpImage *scratch, GimpDrawable *drawable, gboolean keeps_mask)
{
  GimpLayer *copy = gimp_layer_new_from_drawable (drawable, scratch);
  GimpItem *item = GIMP_ITEM (copy);

  return copy && gimp_image_insert_layer (scratch, copy, NULL, 0) &&
             gimp_item_set_lock_content (item, FALSE) &&
             gimp_item_set_lock_position (item, FALSE) &&
             gimp_item_set_lock_visibility (item, FALSE) && gimp_item_set_visible (item, TRUE) &&
             gimp_layer_set_opacity (copy, 100) &&
             gimp_layer_set_mode (copy, GIMP_LAYER_MODE_NORMAL) &&
             gimp_layer_set_composite_mode (copy, GIMP_LAYER_COMPOSITE_AUTO) &&
             (!gimp_layer_get_mask (copy) ||
              (keeps_mask ? gimp_layer_set_show_mask (copy, FALSE)
                          : gimp_layer_remove_mask (copy, GIMP_MASK_DISCARD)))
           ? copy
           : NULL;
}

/* Finds an area that holds all that is to be read. GIMP tells only how much larger a layer becomes
 * when its filters are merged, and not on which sides. For a group it does not tell at all. */
static gboolean
find_reach (GimpImage *scratch, GimpDrawable *drawable, gboolean everywhere, GeglRectangle *reach)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (drawable));
  GeglRectangle own = dt_drawable_get_area (drawable), merged;
  DtPoint corner = dt_drawable_get_corner (drawable);
  GeglRectangle canvas = { -corner.x, -corner.y, gimp_image_get_width (image),
                           gimp_image_get_height (image) };
  GimpLayer *copy;
  int x, y;

  *reach = own;
  if (!GIMP_IS_LAYER (drawable) || dt_drawable_is_masked (drawable) ||
      !has_filters_within (drawable))
    return TRUE;

  gegl_rectangle_bounding_box (reach, &own, &canvas);
  if (GIMP_IS_GROUP_LAYER (drawable) || (!everywhere && gegl_rectangle_equal (reach, &own)))
    return TRUE;

  if (!(copy = insert_copy (scratch, drawable, FALSE)) ||
      !gimp_drawable_merge_filters (GIMP_DRAWABLE (copy)))
    return FALSE;

  merged = dt_drawable_get_area (GIMP_DRAWABLE (copy));
  x = MAX (merged.width - own.width, 0);
  y = MAX (merged.height - own.height, 0);
  merged = (GeglRectangle) { -x, -y, own.width + 2 * x, own.height + 2 * y };
  gegl_rectangle_intersect (reach, everywhere ? &merged : reach, &merged);
  return gimp_image_remove_layer (scratch, copy);
}

static gboolean
check_size (const GeglRectangle *area, GError **error)
{
  return dt_size_check (area->width, area->height, error) &&
         dt_memory_check_parent ((guint64) dt_area_count_pixels (area) * DRAWING_BYTES_PER_PIXEL,
                                 error);
}

static GeglBuffer *
draw_copy (GimpImage *scratch, GimpDrawable *drawable, gboolean in_place, gboolean everywhere,
           GError **error)
{
  GeglRectangle own = dt_drawable_get_area (drawable), reach;
  GimpLayer *copy, *seen;
  GeglBuffer *buffer;

  if (!check_size (&own, error) ||
      !dt_pdb_check (find_reach (scratch, drawable, everywhere, &reach), error) ||
      !check_size (&reach, error) ||
      !dt_pdb_check (gimp_image_resize (scratch, reach.width, reach.height, 0, 0) &&
                       (copy = insert_copy (scratch, drawable, !in_place)) &&
                       gimp_layer_set_offsets (copy, -reach.x, -reach.y) &&
                       (seen = gimp_layer_new_from_visible (scratch, scratch, NULL)) &&
                       gimp_image_insert_layer (scratch, seen, NULL, 0),
                     error) ||
      !(buffer = dt_drawable_fetch (GIMP_DRAWABLE (seen), reach.x, reach.y, &reach, error)))
    return NULL;

  reach = dt_buffer_find_visible (buffer, &own);
  gegl_buffer_set_extent (buffer, &reach);
  return buffer;
}

GeglBuffer *
dt_seen_fetch (GimpDrawable *drawable, gboolean in_place, gboolean everywhere, GError **error)
{
  GimpImage *scratch = make_scratch (drawable);
  GeglBuffer *buffer;

  if (!dt_pdb_check (scratch != NULL, error))
    return NULL;

  buffer = draw_copy (scratch, drawable, in_place, everywhere, error);
  gimp_image_delete (scratch);
  return buffer;
}
