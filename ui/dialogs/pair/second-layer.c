#include "second-layer.h"

/* Returns the layer over @item, or else the one under it, or NULL. */
static GimpItem *
find_neighbor (GimpImage *image, GimpItem *item)
{
  GimpItem *parent = gimp_item_get_parent (item);
  g_autofree GimpItem **layers =
    parent ? gimp_item_get_children (parent) : (GimpItem **) gimp_image_get_layers (image);

  for (int i = 0; layers[i]; i++)
    if (layers[i] == item)
      return layers[i > 0 ? i - 1 : 1];

  return layers[0];
}

/* Returns the top layer of the newest other image that has the size of @image, or NULL. */
static GimpItem *
find_in_twin (GimpImage *image)
{
  g_autofree GimpImage **images = gimp_get_images ();

  for (GimpImage **other = images; *other; other++)
    if (*other != image && gimp_image_get_width (*other) == gimp_image_get_width (image) &&
        gimp_image_get_height (*other) == gimp_image_get_height (image))
      {
        g_autofree GimpLayer **layers = gimp_image_get_layers (*other);

        return GIMP_ITEM (layers[0]);
      }

  return NULL;
}

static void
suggest (gconstpointer data)
{
  const DtDialogRequest *request = data;
  const char *name = dt_job_find_drawable_setting (request->job)->name;
  g_autofree GimpDrawable **selected = gimp_image_get_selected_drawables (request->image);
  g_autoptr (GObject) chosen = NULL;
  GimpItem *neighbor;

  g_object_get (request->config, name, &chosen, NULL);
  if (chosen && gimp_item_is_valid (GIMP_ITEM (chosen)) && chosen != G_OBJECT (selected[0]))
    return;

  neighbor = selected[0] ? find_neighbor (request->image, GIMP_ITEM (selected[0])) : NULL;
  g_object_set (request->config, name, neighbor ? neighbor : find_in_twin (request->image), NULL);
}

DtJobDialog *
dt_job_dialog_new_with_second_layer (const DtDialogRequest *request)
{
  DtJobDialog *dialog = dt_job_dialog_new (request);

  suggest (request);
  dt_form_watch_resets (dialog->form, suggest, request);
  return dialog;
}
