#include "input.h"

#include "calibration.h"
#include "drawables.h"
#include "pdb.h"

gboolean
dt_input_check (GimpImage *image, GimpDrawable **drawables, gboolean several, GError **error)
{
  /* From here on, a failed call to GIMP is ours to report. */
  gimp_plug_in_set_pdb_error_handler (gimp_get_plug_in (), GIMP_PDB_ERROR_HANDLER_PLUGIN);

  if (!image || !drawables || !drawables[0])
    return dt_refuse (error, _ ("There is no layer to work on. Select one, or pass one in "
                                "“drawables”."));
  if (drawables[1] && !several)
    return dt_refuse (error, _ ("This works on one layer at a time. Select or pass only one."));

  for (int i = 0; drawables[i]; i++)
    if (gimp_item_get_image (GIMP_ITEM (drawables[i])) != image)
      return dt_refuse (error, _ ("A drawable belongs to another image. Pass that image with it."));

  return TRUE;
}

/* GIMP gives a plug-in a layer's pixels without its live filters, and a group's in the wrong tiles
 * if a filter in it reaches past its bounds. So a copy is drawn in an image of its own. */
static GeglBuffer *
fetch_drawn (GimpDrawable *drawable, const GeglRectangle *area, GError **error)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (drawable));
  g_autoptr (GimpColorProfile) profile = gimp_image_get_color_profile (image);
  GimpImage *scratch = gimp_image_new_with_precision (
    area->width, area->height, gimp_drawable_is_gray (drawable) ? GIMP_GRAY : GIMP_RGB,
    gimp_image_get_precision (image));
  GimpLayer *copy, *seen;
  GeglBuffer *buffer = NULL;

  if (!dt_pdb_check (scratch != NULL, error))
    return NULL;

  if (dt_pdb_check (gimp_image_undo_disable (scratch) &&
                      (!profile || gimp_image_set_color_profile (scratch, profile)) &&
                      (copy = gimp_layer_new_from_drawable (drawable, scratch)) &&
                      gimp_image_insert_layer (scratch, copy, NULL, 0) && dt_layer_reset (copy) &&
                      gimp_layer_set_offsets (copy, 0, 0) &&
                      (seen = gimp_layer_new_from_visible (scratch, scratch, NULL)) &&
                      gimp_image_insert_layer (scratch, seen, NULL, 0),
                    error))
    buffer = dt_drawable_fetch (GIMP_DRAWABLE (seen), 0, 0, area);

  gimp_image_delete (scratch);
  return buffer;
}

/* Adds a drawable to a source whose coordinates count from @origin on the canvas. */
static gboolean
add_slice (DtSource *source, GimpDrawable *drawable, DtPoint origin, DtInputFlags flags,
           GError **error)
{
  GeglRectangle area = dt_drawable_get_area (drawable);
  DtPoint corner = dt_drawable_get_corner (drawable);
  DtPoint offset = { corner.x - origin.x, corner.y - origin.y };
  g_autoptr (GeglBuffer) buffer = NULL;

  if (!dt_size_check (area.width, area.height, error))
    return FALSE;

  if (dt_drawable_is_filtered (drawable) || GIMP_IS_GROUP_LAYER (drawable))
    buffer = fetch_drawn (drawable, &area, error);
  else if (flags & DT_INPUT_LOCAL)
    buffer = dt_drawable_fetch (drawable, 0, 0, &area);
  else
    {
      buffer = gimp_drawable_get_buffer (drawable);
      source->is_remote = TRUE;
    }

  if (buffer)
    dt_source_add_slice (
      source, &(DtSlice) { buffer, offset, { offset.x, offset.y, area.width, area.height } });

  return buffer != NULL;
}

static DtSource *
open_source (GimpDrawable **slices, const GeglRectangle *area, DtPoint origin, DtInputFlags flags,
             GError **error)
{
  g_autoptr (DtSource) source = dt_source_new (area);

  /* GEGL starts only here, because that takes time that a run inside GIMP saves. */
  gegl_init (NULL, NULL);

  source->is_mask = GIMP_IS_CHANNEL (slices[0]);
  source->is_signed = dt_calibration_is_signed (slices[0]);
  for (int z = 0; slices[z]; z++)
    if (!add_slice (source, slices[z], origin, flags, error))
      return NULL;

  if (flags & DT_INPUT_SELECTION)
    source->selection =
      dt_selection_fetch (gimp_item_get_image (GIMP_ITEM (slices[0])),
                          (DtPoint) { origin.x + area->x, origin.y + area->y }, area);

  return g_steal_pointer (&source);
}

DtSource *
dt_input_open_over (GimpDrawable *drawable, GimpDrawable *over, gboolean whole, DtInputFlags flags,
                    GError **error)
{
  GimpDrawable *frame = whole ? drawable : over;
  GeglRectangle area = dt_drawable_get_area (frame);
  DtPoint corner = dt_drawable_get_corner (frame);
  DtPoint origin = dt_drawable_get_corner (over);

  area.x = corner.x - origin.x;
  area.y = corner.y - origin.y;
  return open_source ((GimpDrawable *[]) { drawable, NULL }, &area, origin, flags, error);
}

DtSource *
dt_input_open (GimpDrawable *drawable, const GeglRectangle *area, DtInputFlags flags,
               GError **error)
{
  return open_source ((GimpDrawable *[]) { drawable, NULL }, area,
                      dt_drawable_get_corner (drawable), flags, error);
}

DtSource *
dt_input_open_layers (GimpImage *image, DtInputFlags flags, GError **error)
{
  g_autofree GimpLayer **layers = gimp_image_get_layers (image);
  GeglRectangle canvas = { 0, 0, gimp_image_get_width (image), gimp_image_get_height (image) };

  return open_source ((GimpDrawable **) layers, &canvas, (DtPoint) { 0, 0 }, flags, error);
}

const Babl *
dt_input_get_layers_format (GimpImage *image)
{
  g_autofree GimpLayer **layers = gimp_image_get_layers (image);
  GeglRectangle canvas = { 0, 0, gimp_image_get_width (image), gimp_image_get_height (image) };
  const Babl *format = gimp_drawable_get_format (GIMP_DRAWABLE (layers[0]));
  gboolean has_alpha = FALSE;

  for (int z = 0; layers[z] && !has_alpha; z++)
    {
      GimpDrawable *layer = GIMP_DRAWABLE (layers[z]);
      GeglRectangle area = dt_drawable_get_area (layer);

      gimp_drawable_get_offsets (layer, &area.x, &area.y);
      has_alpha = gimp_drawable_has_alpha (layer) || !gegl_rectangle_contains (&area, &canvas);
    }

  return dt_format_like (format, dt_format_is_gray (format), has_alpha,
                         babl_format_is_palette (format) ? "u8" : NULL);
}
