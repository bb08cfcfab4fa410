#include "filter.h"

#include "input.h"
#include "output.h"
#include "pdb.h"
#include "status.h"

/* GIMP ends if it runs out of memory itself, so it is not asked to move more. */
#define MOST_PIXELS_TO_MOVE (1 << 26)

gboolean
dt_filter_suits (const DtOrder *order)
{
  GimpDrawable *drawable = order->drawable;
  g_autofree GimpDrawableFilter **filters = gimp_drawable_get_filters (drawable);
  const GeglRectangle *area = &order->plan.area;
  gboolean copies = order->settings.destination == DT_DESTINATION_NEW_LAYER;

  /* If the operation failed, GIMP would still add alpha, or move every pixel to a larger layer. */
  if ((order->plan.writes_alpha && !gimp_drawable_has_alpha (drawable)) ||
      (dt_order_resizes (order) && (gint64) area->width * area->height > MOST_PIXELS_TO_MOVE))
    return FALSE;

  /* A filter sees only the selection's bounds, and is merged below any live ones. A copy of a text,
   * vector or link layer would be one too. */
  return (copies || order->settings.destination == DT_DESTINATION_REPLACE) &&
         (dt_layer_is_plain (drawable) || (!copies && GIMP_IS_TEXT_LAYER (drawable))) &&
         !(filters && filters[0]) && gimp_selection_is_empty (order->image) &&
         !gimp_image_get_floating_sel (order->image) &&
         !dt_settings_find_procedure_only (order->job->settings, &order->settings) &&
         !dt_plan_may_overflow (&order->plan, order->format) && dt_status_is_available (drawable);
}

gboolean
dt_filter_check_module (const DtOrder *order, GError **error)
{
  g_autofree char *folder = g_build_filename (g_get_user_data_dir (), "gegl-0.4", "plug-ins", NULL);

  if (!dt_status_is_available (order->drawable))
    return dt_refuse (error,
                      _ ("Live filters need the module “%s”, which GIMP has not loaded. Put it in "
                         "%s and restart GIMP, or use another destination."),
                      "distance-tools." G_MODULE_SUFFIX, folder);

  return TRUE;
}

static void
copy_settings (const DtJob *job, GimpProcedureConfig *config, GimpDrawableFilter *filter)
{
  for (const DtSetting *const *setting = job->settings; *setting; setting++)
    if (!(*setting)->procedure_only)
      {
        g_auto (GValue) value = G_VALUE_INIT;

        g_object_get_property (G_OBJECT (config), (*setting)->name, &value);
        g_object_set_property (G_OBJECT (gimp_drawable_filter_get_config (filter)),
                               (*setting)->name, &value);
      }
}

static gboolean
run_filter (const DtOrder *order, GimpDrawable *drawable, GimpProcedureConfig *config,
            GError **error)
{
  GimpDrawableFilter *filter;
  int serial;

  if (!dt_pdb_check ((!order->plan.writes_alpha || gimp_drawable_has_alpha (drawable) ||
                      gimp_layer_add_alpha (GIMP_LAYER (drawable))) &&
                       (filter = dt_status_new_filter (order->job, drawable, &serial)),
                     error))
    return FALSE;

  copy_settings (order->job, config, filter);
  if (order->settings.destination == DT_DESTINATION_LIVE)
    {
      gimp_drawable_append_filter (drawable, filter);
      return dt_pdb_check (dt_pdb_last_call_succeeded (), error);
    }

  gimp_drawable_merge_filter (drawable, filter);
  if (!dt_pdb_check (dt_pdb_last_call_succeeded (), error))
    return FALSE;

  if (dt_status_read (drawable, serial, error))
    return TRUE;

  if (dt_order_resizes (order))
    gimp_layer_resize (GIMP_LAYER (drawable), order->source_area.width, order->source_area.height,
                       order->plan.area.x, order->plan.area.y);

  return FALSE;
}

/* Inserts a layer that has the drawable's pixels and nothing else of it. */
static GimpLayer *
insert_copy (const DtOrder *order)
{
  GeglRectangle area = dt_drawable_get_area (order->drawable);
  GimpLayer *layer = gimp_layer_copy (GIMP_LAYER (order->drawable));

  return layer && dt_output_insert_layer (order, layer, &area) && dt_layer_reset (layer) ? layer
                                                                                         : NULL;
}

GimpDrawable *
dt_filter_apply (const DtOrder *order, GimpProcedureConfig *config, GError **error)
{
  GimpLayer *copy;

  if (order->settings.destination != DT_DESTINATION_NEW_LAYER)
    return run_filter (order, order->drawable, config, error) ? order->drawable : NULL;

  if (!dt_pdb_check ((copy = insert_copy (order)) != NULL, error))
    return NULL;
  if (run_filter (order, GIMP_DRAWABLE (copy), config, error))
    return GIMP_DRAWABLE (copy);

  gimp_image_remove_layer (order->image, copy);
  return NULL;
}
