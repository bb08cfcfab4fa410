#include "input.h"

#include "drawables.h"
#include "metadata.h"
#include "pdb.h"
#include "seen.h"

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

static GeglRectangle
get_canvas (GimpImage *image)
{
  return (GeglRectangle) { 0, 0, gimp_image_get_width (image), gimp_image_get_height (image) };
}

/* Only a layer has the format of its image's colormap or profile. */
static const Babl *
find_layer_format (GimpImage *image)
{
  GimpLayer *sample = dt_layer_new (image, NULL, GEGL_RECTANGLE (0, 0, 1, 1), TRUE);
  const Babl *format = gimp_drawable_get_format (GIMP_DRAWABLE (sample));

  gimp_item_delete (GIMP_ITEM (sample));
  return format;
}

/* The format holds the pixels of all the layers as they are, and is never indexed. */
static void
describe_layers (GimpImage *image, DtInputFlags flags, DtInput *input)
{
  g_autofree GimpLayer **layers = dt_input_list_layers (image, flags);
  gboolean has_alpha = FALSE;
  GeglRectangle first = { 0 };

  input->area = get_canvas (image);
  for (input->depth = 0; layers[input->depth]; input->depth++)
    {
      GimpDrawable *layer = GIMP_DRAWABLE (layers[input->depth]);
      GeglRectangle area = dt_drawable_get_area (layer);

      gimp_drawable_get_offsets (layer, &area.x, &area.y);
      first = input->depth == 0 ? area : first;
      input->is_uneven |= !gegl_rectangle_equal (&area, &first);
      has_alpha = has_alpha || gimp_drawable_has_alpha (layer) || dt_drawable_is_masked (layer) ||
                  !gegl_rectangle_contains (&area, &input->area);
    }

  input->format = dt_format_like (input->format, dt_format_is_gray (input->format), has_alpha,
                                  babl_format_is_palette (input->format) ? "u8" : NULL);
}

DtInput
dt_input_describe (GimpDrawable *drawable, DtInputFlags flags, const DtSource *source)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (drawable));
  GeglRectangle own = dt_drawable_get_area (drawable);
  DtInput input = {
    .area = source ? source->area : own,
    .depth = 1,
    .format = gimp_drawable_get_format (drawable),
    .layer_format = find_layer_format (image),
    .is_mask = GIMP_IS_CHANNEL (drawable),
    .has_selection = !gimp_selection_is_empty (image),
  };

  dt_metadata_read_numbering (drawable, &input.is_signed, &input.is_inverted);
  if (flags & DT_INPUT_ALL_LAYERS)
    describe_layers (image, flags, &input);
  else if (!gegl_rectangle_contains (&own, &input.area) ||
           (!(flags & DT_INPUT_IN_PLACE) && dt_drawable_is_masked (drawable)))
    input.format = input.layer_format;

  return input;
}

DtPoint
dt_input_get_origin (GimpDrawable *drawable, DtInputFlags flags)
{
  return flags & DT_INPUT_ALL_LAYERS ? (DtPoint) { 0, 0 } : dt_drawable_get_corner (drawable);
}

/* Opens a drawable as a slice whose coordinates count from @origin on the canvas. Its bounds take
 * in all that is seen of it. */
static gboolean
open_slice (GimpDrawable *drawable, DtPoint origin, DtInputFlags flags, DtSlice *slice,
            gboolean *is_remote, GError **error)
{
  GeglRectangle own = dt_drawable_get_area (drawable);
  DtPoint corner = dt_drawable_get_corner (drawable);

  *slice = (DtSlice) { .offset = { corner.x - origin.x, corner.y - origin.y } };
  if (!dt_size_check (own.width, own.height, error))
    return FALSE;

  if (dt_seen_differs (drawable, flags & DT_INPUT_IN_PLACE))
    slice->buffer = dt_seen_fetch (drawable, flags & DT_INPUT_IN_PLACE,
                                   flags & (DT_INPUT_IN_PLACE | DT_INPUT_BEYOND_CANVAS), error);
  else if (flags & DT_INPUT_LOCAL)
    slice->buffer = dt_drawable_fetch (drawable, 0, 0, &own, error);
  else
    {
      slice->buffer = dt_drawable_get_buffer (drawable);
      *is_remote = TRUE;
    }

  if (!slice->buffer)
    return FALSE;

  slice->bounds = *gegl_buffer_get_extent (slice->buffer);
  slice->bounds.x += slice->offset.x;
  slice->bounds.y += slice->offset.y;
  return TRUE;
}

static DtSource *
open_source (GimpDrawable **drawables, DtPoint origin, const GeglRectangle *area,
             DtInputFlags flags, GError **error)
{
  g_autoptr (DtSource) source = dt_source_new (&(GeglRectangle) { 0 });

  source->canvas = get_canvas (gimp_item_get_image (GIMP_ITEM (drawables[0])));
  source->canvas.x = -origin.x;
  source->canvas.y = -origin.y;
  source->is_mask = GIMP_IS_CHANNEL (drawables[0]);
  dt_metadata_read_numbering (drawables[0], &source->is_signed, &source->is_inverted);
  for (int z = 0; drawables[z]; z++)
    {
      DtSlice slice;

      if (!open_slice (drawables[z], origin, flags, &slice, &source->is_remote, error))
        return NULL;

      source->area = area ? *area : slice.bounds;
      dt_source_add_slice (source, &slice);
      g_object_unref (slice.buffer);
    }

  return g_steal_pointer (&source);
}

DtSource *
dt_input_open_other (GimpDrawable *drawable, DtPoint origin, const GeglRectangle *area,
                     DtInputFlags flags, GError **error)
{
  return open_source ((GimpDrawable *[]) { drawable, NULL }, origin, area, flags, error);
}

GimpLayer **
dt_input_list_layers (GimpImage *image, DtInputFlags flags)
{
  g_autofree GimpLayer **layers = gimp_image_get_layers (image);
  gsize n = gimp_core_object_array_get_length ((GObject **) layers);
  GimpLayer **ordered = g_new0 (GimpLayer *, n + 1);
  g_autoptr (GList) selected =
    flags & DT_INPUT_ONLY_SELECTED ? gimp_image_list_selected_layers (image) : NULL;

  for (gsize z = 0, n_taken = 0; z < n; z++)
    {
      GimpLayer *layer = layers[flags & DT_INPUT_BOTTOM_FIRST ? n - 1 - z : z];

      if ((!(flags & DT_INPUT_ONLY_VISIBLE) || gimp_item_get_visible (GIMP_ITEM (layer))) &&
          (!(flags & DT_INPUT_ONLY_SELECTED) || g_list_find (selected, layer)))
        ordered[n_taken++] = layer;
    }

  return ordered;
}

DtSource *
dt_input_open_layers (GimpImage *image, const GeglRectangle *area, DtInputFlags flags,
                      GError **error)
{
  g_autofree GimpLayer **layers = dt_input_list_layers (image, flags);
  GeglRectangle canvas = get_canvas (image);

  return open_source ((GimpDrawable **) layers, (DtPoint) { 0, 0 }, area ? area : &canvas, flags,
                      error);
}

DtSource *
dt_input_open (GimpDrawable *drawable, DtInputFlags flags, GError **error)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (drawable));
  DtPoint origin = dt_input_get_origin (drawable, flags);
  DtSource *source;

  if (flags & DT_INPUT_ALL_LAYERS)
    return dt_input_open_layers (image, NULL, flags, error);

  /* The clear pixels around an opaque layer's shadow do not make the layer itself the shape. */
  if ((source = dt_input_open_other (drawable, origin, NULL, flags, error)))
    source->slices->bounds = dt_drawable_get_area (drawable);

  return source;
}

gboolean
dt_input_add_selection (DtSource *source, GimpImage *image, DtPoint origin,
                        const GeglRectangle *area, GError **error)
{
  source->selection = gimp_selection_is_empty (image)
                        ? gegl_buffer_new (area, babl_format ("Y u8"))
                        : dt_drawable_fetch (GIMP_DRAWABLE (gimp_image_get_selection (image)),
                                             -origin.x, -origin.y, area, error);
  return source->selection != NULL;
}
