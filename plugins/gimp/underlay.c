#include "underlay.h"

#include "drawables.h"
#include "pdb.h"

/* A result has this parasite, with the tattoo of its lines. */
#define LINES "distance-tools-lines"

#define THUMBNAIL_SIDE 512

/* A layer is taken for dabs if it is mostly clear, and its paint is on average lighter than this
 * level out of 255. Ink is darker. */
#define INK_LEVEL 70

/* Returns NULL unless @item is a result whose lines are still there. */
static GimpDrawable *
get_lines_of (GimpItem *item)
{
  g_autofree char *tattoo = dt_parasite_take_text (gimp_item_get_parasite (item, LINES));

  return tattoo ? GIMP_DRAWABLE (gimp_image_get_layer_by_tattoo (
                    gimp_item_get_image (item), g_ascii_strtoull (tattoo, NULL, 10)))
                : NULL;
}

typedef struct
{
  GimpDrawable *layer;
  double edges; /* between light and dark, as the layer looks on white; lines have the most */
  gboolean has_dabs;
} Look;

static Look
look_at (GimpDrawable *layer)
{
  GeglRectangle area = dt_drawable_get_area (layer);
  int step = dt_count_pieces (MAX (area.width, area.height), THUMBNAIL_SIDE);
  int width, height, size, before = 255;
  g_autoptr (GBytes) bytes =
    gimp_drawable_get_thumbnail_data (layer, dt_count_pieces (area.width, step),
                                      dt_count_pieces (area.height, step), &width, &height, &size);
  const guint8 *pixel = bytes ? g_bytes_get_data (bytes, NULL) : NULL;
  double edges = 0, paint = 0, lightness = 0;

  for (int i = 0; pixel && i < width * height; i++, pixel += size)
    {
      int alpha = size % 2 ? 255 : pixel[size - 1];
      int light = size < 3 ? pixel[0] : MAX (pixel[0], MAX (pixel[1], pixel[2]));
      int seen = 255 - (255 - light) * alpha / 255;

      edges += i % width > 0 ? ABS (seen - before) : 0;
      before = seen;
      paint += alpha / 255.0;
      lightness += light * alpha / 255.0;
    }

  return (Look) { layer, edges * step,
                  pixel && paint < width * height / 2.0 && lightness > INK_LEVEL * paint };
}

/* Looks at the visible layers in the group of @item, from the top. Results are left out. */
static GArray *
look_around (GimpItem *item)
{
  GimpItem *parent = gimp_item_get_parent (item);
  g_autofree GimpItem **layers =
    parent ? gimp_item_get_children (parent)
           : (GimpItem **) gimp_image_get_layers (gimp_item_get_image (item));
  GArray *looks = g_array_new (FALSE, FALSE, sizeof (Look));

  for (GimpItem **layer = layers; *layer; layer++)
    if (*layer != item && gimp_item_get_visible (*layer) && !gimp_item_is_text_layer (*layer) &&
        !get_lines_of (*layer))
      g_array_append_vals (looks, (Look[]) { look_at (GIMP_DRAWABLE (*layer)) }, 1);

  return looks;
}

GimpDrawable *
dt_underlay_find_lines (const DtJob *job, GimpDrawable *selected, GObject *config, gboolean asks)
{
  const char *name = dt_job_find_drawable_setting (job)->name;
  GimpDrawable *of_result = get_lines_of (GIMP_ITEM (selected));
  g_autoptr (GimpDrawable) dabs = NULL;
  g_autoptr (GArray) others = NULL;
  Look own, lines;

  /* Whoever opens the dialog on an earlier result wants to go on with it. */
  if (asks && of_result)
    g_object_set (config, "update", TRUE, NULL);

  g_object_get (config, name, &dabs, NULL);
  if (of_result || !GIMP_IS_LAYER (selected) || !dt_item_is_attached (GIMP_ITEM (selected)) ||
      !(asks || dabs))
    return of_result ? of_result : selected;

  lines = own = look_at (selected);
  if (dabs && dabs != selected)
    {
      if (!own.has_dabs ||
          gimp_item_get_image (GIMP_ITEM (dabs)) != gimp_item_get_image (GIMP_ITEM (selected)) ||
          (lines = look_at (dabs)).has_dabs || lines.edges <= own.edges)
        return selected;

      g_object_set (config, name, selected, NULL);
      return dabs;
    }

  others = look_around (GIMP_ITEM (selected));
  for (guint i = 0; (own.has_dabs || own.edges == 0 || dabs) && i < others->len; i++)
    if (g_array_index (others, Look, i).edges > lines.edges)
      lines = g_array_index (others, Look, i);

  if (lines.layer != selected && own.has_dabs)
    g_object_set (config, name, selected, NULL);
  else if (lines.layer == dabs)
    g_object_set (config, name, NULL, NULL);
  for (guint i = 0; lines.layer == selected && !dabs && i < others->len; i++)
    if (g_array_index (others, Look, i).has_dabs &&
        g_array_index (others, Look, i).edges < own.edges)
      {
        g_object_set (config, name, g_array_index (others, Look, i).layer, NULL);
        break;
      }

  return lines.layer;
}

/* An earlier result that has been hidden, locked, moved or resized is not updated. */
GimpDrawable *
dt_underlay_find_earlier (const DtWork *work)
{
  GimpItem *parent = gimp_item_get_parent (GIMP_ITEM (work->drawable));
  g_autofree GimpItem **layers =
    parent ? gimp_item_get_children (parent) : (GimpItem **) gimp_image_get_layers (work->image);
  DtPoint corner = dt_work_locate (work, &work->result.area);

  for (GimpItem **item = layers; work->task.plan.updates && *item; item++)
    if (get_lines_of (*item) == work->drawable && gimp_item_get_visible (*item))
      {
        GimpDrawable *layer = GIMP_DRAWABLE (*item);
        DtPoint at = dt_drawable_get_corner (layer);

        return at.x == corner.x && at.y == corner.y &&
                   gimp_drawable_get_width (layer) == work->result.area.width &&
                   gimp_drawable_get_height (layer) == work->result.area.height &&
                   !gimp_item_get_lock_content (*item)
                 ? layer
                 : NULL;
      }

  return NULL;
}

/* Converts the image, and then fetches the staged layer from the image that it has waited in. */
static gboolean
make_rgb (DtWork *work)
{
  GimpItem *waiting = GIMP_ITEM (work->staged);
  g_autofree char *name = gimp_item_get_name (waiting);
  GimpLayer *layer;

  if ((gimp_image_get_base_type (work->image) != GIMP_RGB &&
       !gimp_image_convert_rgb (work->image)) ||
      !(layer = gimp_layer_new_from_drawable (work->staged, work->image)))
    return FALSE;

  work->staged = GIMP_DRAWABLE (layer);
  return gimp_image_delete (gimp_item_get_image (waiting)) &&
         gimp_item_set_name (GIMP_ITEM (layer), name);
}

static gboolean
mark_result (const DtWork *work)
{
  g_autofree char *tattoo =
    g_strdup_printf ("%u", gimp_item_get_tattoo (GIMP_ITEM (work->drawable)));

  return dt_parasite_attach_text (work->staged, LINES, tattoo);
}

gboolean
dt_underlay_prepare (DtWork *work)
{
  GimpLayer *lines = GIMP_IS_LAYER (work->drawable) ? GIMP_LAYER (work->drawable) : NULL;
  DtPaper paper = work->result.paper;

  if ((work->task.plan.makes_image_rgb && !make_rgb (work)) || !mark_result (work))
    return FALSE;

  /* With the composite mode Union, the lines are also seen where no colors lie under them. */
  return !lines || paper == DT_PAPER_CLEAR ||
         (gimp_layer_get_mode (lines) != GIMP_LAYER_MODE_NORMAL &&
          gimp_layer_get_mode (lines) != GIMP_LAYER_MODE_NORMAL_LEGACY) ||
         (gimp_layer_set_mode (lines, paper == DT_PAPER_LIGHT ? GIMP_LAYER_MODE_MULTIPLY
                                                              : GIMP_LAYER_MODE_SCREEN) &&
          gimp_layer_set_composite_mode (lines, GIMP_LAYER_COMPOSITE_UNION));
}
