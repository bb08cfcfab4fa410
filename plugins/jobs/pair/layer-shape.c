#include "layer-shape.h"

#include "alike.h"

#include <glib/gi18n-lib.h>

/* A patch that is lighter than this is blank paper. */
#define PAPER_LIGHTNESS 250

static DtFeatureMap *
read_as (const DtSource *source, const DtReading *reading, gboolean smooth, DtControl control,
         GError **error)
{
  return smooth ? dt_feature_map_new_coverage (source, reading, TRUE, &control, error)
                : dt_feature_map_new (source, reading, &control, error);
}

/* A filled rectangle that was cropped to its content has no background left to differ from. */
static gboolean
is_patch (const DtSource *layer, const DtFeatureMap *map, const GeglRectangle *around)
{
  guint8 pixel[2];

  if (map->kind != DT_FEATURES_DETECT || !map->why_no_edge || layer->is_mask ||
      gegl_rectangle_contains (&layer->area, around))
    return FALSE;

  dt_source_get (layer, 0, GEGL_RECTANGLE (0, 0, 1, 1), babl_format ("Y'A u8"), pixel);
  return pixel[0] < PAPER_LIGHTNESS && pixel[1] >= 128;
}

DtFeatureMap *
dt_layer_shape_read (const DtSource *source, int z, const DtReading *reading,
                     const GeglRectangle *around, gboolean smooth, const DtControl *control,
                     GError **error)
{
  g_autoptr (DtSource) layer = dt_source_of_slice (source, z);
  DtFeatureMap *map = read_as (layer, reading, smooth, dt_control_part (control, 0, 0.9), error);

  if (map && is_patch (layer, map, around))
    {
      DtReading opaque = { DT_FEATURES_OPAQUE, DT_DEFAULT_THRESHOLD, .invert = reading->invert };

      dt_feature_map_unref (map);
      if ((map = read_as (layer, &opaque, smooth, dt_control_part (control, 0.9, 1), error)))
        dt_notice_add_decision (&map->notice,
                                _ ("A small layer of one color counts as a filled rectangle."));
    }
  return map;
}

static const char *
explain_blank (const DtFeatureMap *map)
{
  return map->why_no_edge ? map->why_no_edge : _ ("Turn off {invert=false}.");
}

/* Where nothing was detected, inverting makes a shape of the frame, which nobody means. */
static gboolean
lacks_shape (const DtFeatureMap *map)
{
  return map->is_blank || (map->is_full && map->inverted);
}

/* A shape that fills a large layer has only the frame for a border, and was most likely misread. */
static DtFeatureMap *
read_one_of_two (int i, const DtReading *reading, const DtControl *control, gpointer data,
                 GError **error)
{
  const DtRun *run = data;
  const DtSource *layer = i ? run->other : run->source, *other = i ? run->source : run->other;
  DtFeatureMap *map = dt_layer_shape_read (layer, 0, reading, &other->area, FALSE, control, error);

  if (map && map->is_full && gegl_rectangle_contains (&layer->area, &other->area))
    dt_notice_merge (&map->notice, &(DtNotice) { .doubts = (char *) map->why_no_edge });

  return map;
}

gboolean
dt_layer_shapes_read_both (DtRun *run, const DtSetting *setting, double share, DtFeatureMap **own,
                           DtFeatureMap **other, GError **error)
{
  DtFeatureMap *maps[2] = { NULL };
  gboolean succeeded;

  if (!run->other)
    return dt_refuse (error, _ ("This needs a second layer. Choose one as {%s}."), setting->name);
  if (dt_reading_uses_selection (&run->settings->reading) &&
      gegl_rectangle_equal (&run->source->area, &run->other->area))
    dt_notice_add_doubt (
      &run->notice, _ ("The selection is the shape of both layers. To use it for only one, save it "
                       "to a channel, choose that, and set {features} to {features:detect}."));

  succeeded =
    dt_run_read_alike (run, 2, share, read_one_of_two, run, _ (setting->label), maps, error);
  *own = maps[0];
  *other = maps[1];
  if (!succeeded)
    return FALSE;
  if (lacks_shape (*own))
    return dt_refuse (error, _ ("The selected layer is empty. %s"), explain_blank (*own));
  if (lacks_shape (*other))
    return dt_refuse (error, _ ("The layer chosen as {%s} is empty. %s"), setting->name,
                      explain_blank (*other));

  return TRUE;
}
