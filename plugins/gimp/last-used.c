#include "last-used.h"

#include "pdb.h"

#include "ui/widgets/form.h"

/* The name of the image that the values were chosen for, which is also a parasite of that image. */
#define IMAGE "distance-tools-image"

/* The tattoo of the second drawable, or 0. A mask has that of its layer, with a minus. A tattoo
 * means nothing in another image, so a drawable from one gets a number that is never found. */
#define SECOND "second-drawable"
#define FOREIGN G_MAXINT

void
dt_last_used_declare (GimpProcedure *procedure)
{
  /* libgimp cannot receive a parasite before something has used this type. */
  g_type_ensure (GIMP_TYPE_PARASITE);

  dt_form_declare (procedure);
  gimp_procedure_add_string_aux_argument (procedure, IMAGE, IMAGE, NULL, "", DT_PARAM_FLAGS);
  gimp_procedure_add_int_aux_argument (procedure, SECOND, SECOND, NULL, G_MININT, G_MAXINT, 0,
                                       DT_PARAM_FLAGS);
}

/* Until it quits, GIMP keeps a parasite of this name for each procedure whose dialog has been
 * shown. Its text is empty unless that dialog has been accepted. */
static const char *
name_history (GimpProcedureConfig *config)
{
  return gimp_procedure_get_name (gimp_procedure_config_get_procedure (config));
}

static GimpDrawable *
find_by_tattoo (GimpImage *image, int tattoo)
{
  GimpLayer *layer = gimp_image_get_layer_by_tattoo (image, ABS (tattoo));

  if (!layer)
    return GIMP_DRAWABLE (gimp_image_get_channel_by_tattoo (image, ABS (tattoo)));

  return tattoo < 0 ? GIMP_DRAWABLE (gimp_layer_get_mask (layer)) : GIMP_DRAWABLE (layer);
}

static int
get_tattoo (GimpItem *item)
{
  return GIMP_IS_LAYER_MASK (item)
           ? -get_tattoo (GIMP_ITEM (gimp_layer_from_mask (GIMP_LAYER_MASK (item))))
           : (int) gimp_item_get_tattoo (item);
}

/* A drawable that the caller has given stays. */
static gboolean
restore_drawable (GObject *config, const DtSetting *setting, GimpImage *image, GError **error)
{
  g_autoptr (GObject) given = NULL;
  GimpDrawable *found;
  int tattoo;

  g_object_get (config, setting->name, &given, SECOND, &tattoo, NULL);
  if (given || tattoo == 0)
    return TRUE;

  found = image ? find_by_tattoo (image, tattoo) : NULL;
  g_object_set (config, setting->name, found, NULL);
  return found || dt_refuse (error,
                             _ ("The layer that was last chosen as {%s} is not in this image. Open "
                                "the dialog, and choose another."),
                             setting->name);
}

gboolean
dt_last_used_restore (GimpProcedureConfig *config, const DtSetting *const *list, gsize size,
                      GimpImage *image, gboolean asks, GError **error)
{
  g_autofree char *history = dt_parasite_take_text (gimp_get_parasite (name_history (config)));
  g_autofree char *own =
    image ? dt_parasite_take_text (gimp_image_get_parasite (image, IMAGE)) : NULL;
  g_autofree DtSettings *defaults = dt_settings_new (list, size, NULL);
  g_autofree char *last = NULL;
  gboolean is_other_image;

  if (!asks && history && !*history)
    return dt_refuse (error,
                      _ ("There is nothing to repeat, because the dialog was cancelled. Open "
                         "it again."));

  g_object_get (config, IMAGE, &last, NULL);
  is_other_image = last && *last && g_strcmp0 (last, own) != 0;
  for (; *list; list++)
    if ((*list)->belongs_to_image && is_other_image)
      dt_setting_write (*list, defaults, G_OBJECT (config));
    else if ((*list)->type == DT_SETTING_DRAWABLE &&
             !restore_drawable (G_OBJECT (config), *list, is_other_image ? NULL : image,
                                asks ? NULL : error) &&
             !asks)
      return FALSE;

  return TRUE;
}

static void
record_image (GimpProcedureConfig *config, GimpImage *image)
{
  g_autofree char *name = dt_parasite_take_text (gimp_image_get_parasite (image, IMAGE));

  if (!name)
    dt_parasite_attach_text (image, IMAGE, name = g_uuid_string_random ());

  g_object_set (config, IMAGE, name, NULL);
}

void
dt_last_used_record (GimpProcedureConfig *config, const DtSetting *const *list, GimpImage *image,
                     gboolean accepted)
{
  g_autofree char *history = dt_parasite_take_text (gimp_get_parasite (name_history (config)));

  dt_parasite_attach_text (NULL, name_history (config),
                           accepted || (history && *history) ? "accepted" : "");
  if (!accepted || !image)
    return;

  record_image (config, image);
  for (; *list; list++)
    if ((*list)->type == DT_SETTING_DRAWABLE)
      {
        g_autoptr (GObject) drawable = NULL;

        g_object_get (config, (*list)->name, &drawable, NULL);
        g_object_set (config, SECOND,
                      !drawable ? 0
                      : gimp_item_get_image (GIMP_ITEM (drawable)) == image
                        ? get_tattoo (GIMP_ITEM (drawable))
                        : FOREIGN,
                      NULL);
      }
}
