#include "tables.h"

#include <glib/gi18n-lib.h>

/* Unlike the symbol in dialogs, this is the same in every language. */
DtCell
dt_run_name_unit (const DtRun *run)
{
  const DtSettings *settings = run->settings;
  gboolean is_plain = settings->options.spacing_x == 1 && settings->options.spacing_y == 1 &&
                      (!settings->is_volume || settings->spacing_z == 1);

  return (DtCell) { .text = settings->unit_name ? settings->unit_name : is_plain ? "px" : "" };
}

gboolean
dt_run_check_other (const DtRun *run, GError **error)
{
  const GeglRectangle *own = &run->source->area, *other = run->other ? &run->other->area : own;

  if (own->width != other->width || own->height != other->height)
    return dt_refuse (error,
                      _ ("The layer has %d × %d pixels, but {other} has %d × %d. Choose one of the "
                         "same size, or crop them alike."),
                      own->width, own->height, other->width, other->height);
  if (run->other && run->other->depth != run->source->depth)
    return dt_refuse (
      error,
      _ ("The volume has %d slices, but that of {other} has %d. Choose one of the same size."),
      run->source->depth, run->other->depth);

  return gegl_rectangle_equal (own, other) ||
         dt_refuse (error, _ ("The layer and {other} lie at different places on the canvas. Move "
                              "one exactly over the other."));
}

const DtSamples *
dt_run_open_numbers (DtRun *run, DtLayerSamples *numbers)
{
  dt_layer_samples_init (numbers, run->other, DT_CHANNEL_INDICES, NULL);
  numbers->clear_alpha = 0.5f;
  numbers->knows_markers = TRUE;
  if (numbers->samples.n_colors > 1)
    dt_notice_add_decision (&run->notice,
                            _ ("The intensity of a color is the mean of its red, green and blue."));

  return &numbers->samples;
}

gboolean
dt_run_read_selection (DtRun *run, guint8 **selected, GError **error)
{
  const DtSource *source = run->source;
  int width = source->area.width;

  *selected = NULL;
  if (!source->selection || dt_reading_uses_selection (&run->settings->reading))
    return TRUE;
  if (!(*selected = dt_alloc (source->area.height, width, error)))
    return FALSE;

  gegl_buffer_get (source->selection, &source->area, 1,
                   dt_format_like (gegl_buffer_get_format (source->selection), TRUE, FALSE, "u8"),
                   *selected, width, GEGL_ABYSS_NONE);
  if (dt_picture_is_blank (&(DtPicture) { *selected, width, source->area.height, width }))
    g_clear_pointer (selected, g_free);
  else
    dt_notice_add_decision (&run->notice,
                            _ ("Only what has its middle in the selection gets a row."));

  return TRUE;
}

gboolean
dt_run_is_selected (const DtRun *run, const guint8 *selected, double x, double y)
{
  const GeglRectangle *area = &run->source->area;
  long column = lround (x / run->settings->options.spacing_x),
       row = lround (y / run->settings->options.spacing_y);

  return !selected || selected[CLAMP (row, 0, area->height - 1) * area->width +
                               CLAMP (column, 0, area->width - 1)] >= 128;
}

void
dt_run_locate_objects (const DtRun *run, const DtObjectList *list, const guint32 *rows)
{
  if (run->rows)
    DT_FOR_RUNS (each, &list->components.found.runs)
      for (guint32 x = each.left, row = rows[dt_object_of_run (list, each.number)];
           row && x < (guint32) each.right; x++)
        run->rows[(gsize) each.row * list->domain.width + x] = row;
}
