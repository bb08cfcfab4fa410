#include "target.h"

#include "buffers.h"

typedef struct
{
  DtBox box;
  DtBandFunc func;
  gpointer data;
} Bands;

static void
visit_band (int band, int worker, gpointer data)
{
  const Bands *self = data;
  int y = self->box.top + band * DT_BAND_ROWS;

  self->func (NULL, y, MIN (DT_BAND_ROWS, self->box.bottom - y), worker, self->data);
}

gboolean
dt_for_bands (const DtMap *map, DtBox box, const DtControl *control, DtBandFunc func, gpointer data,
              GError **error)
{
  int n_bands = dt_count_pieces (dt_box_height (box), DT_BAND_ROWS);

  return map ? dt_map_for_bands (map, control, func, data, error)
             : dt_parallel (control,
                            MIN (dt_count_workers (control, dt_box_count_pixels (box)), n_bands),
                            n_bands, visit_band, &(Bands) { box, func, data }, error);
}

typedef struct
{
  const DtTarget *target;
  guint8 *bands; /* one for each worker */
  gsize band_size;
  DtFillFunc func;
  gpointer data;
} Filling;

static void
fill_rows (DtReader *reader, int y, int n_rows, int worker, gpointer data)
{
  const Filling *filling = data;
  const DtTarget *target = filling->target;
  guint8 *pixels = filling->bands + worker * filling->band_size;

  filling->func (reader, y, n_rows, worker, pixels, filling->data);
  gegl_buffer_set (target->buffer,
                   GEGL_RECTANGLE (target->area.x, target->area.y + y, target->area.width, n_rows),
                   0, target->format, pixels, GEGL_AUTO_ROWSTRIDE);
}

int
dt_target_count_workers (const DtTarget *target, const DtControl *control)
{
  return MIN (dt_count_workers (control, dt_area_count_pixels (&target->area)),
              dt_count_pieces (target->area.height, DT_BAND_ROWS));
}

gboolean
dt_target_fill (const DtTarget *target, const DtMap *map, const DtControl *control, DtFillFunc func,
                gpointer data, GError **error)
{
  int n_workers = dt_target_count_workers (target, control);
  gsize band_size = (gsize) MIN (DT_BAND_ROWS, target->area.height) * target->area.width *
                    babl_format_get_bytes_per_pixel (target->format);
  g_autofree guint8 *bands = dt_alloc (n_workers, band_size, error);
  Filling filling = { target, bands, band_size, func, data };

  if (!bands || !dt_buffer_check_memory (&target->area, target->format, error))
    return FALSE;

  return dt_for_bands (map, (DtBox) { 0, 0, target->area.width, target->area.height }, control,
                       fill_rows, &filling, error);
}
