/* Where a job writes its pixels. */

#pragma once

#include "formats.h"

#include "core/include/dt-map.h"
#include "core/include/dt-work.h"
#include "core/base/box.h"

typedef struct
{
  GeglBuffer *buffer;
  GeglRectangle area;
  const Babl *format; /* the job writes its pixels in this format */
} DtTarget;

/* Calls @func for each band of the rows of a @box, on several threads. With a @map the box is all
 * of that, and without one @func gets no reader. */
gboolean dt_for_bands (const DtMap *map, DtBox box, const DtControl *control, DtBandFunc func,
                       gpointer data, GError **error);

/* Fills @n_rows rows from row @y of the target's area. Without a map, @reader is NULL. */
typedef void (*DtFillFunc) (DtReader *reader, int y, int n_rows, int worker, guint8 *pixels,
                            gpointer data);

/* Writes the target a band of rows at a time, on dt_target_count_workers() threads. @map may be
 * NULL; otherwise it has the target's size. */
gboolean dt_target_fill (const DtTarget *target, const DtMap *map, const DtControl *control,
                         DtFillFunc func, gpointer data, GError **error);

int dt_target_count_workers (const DtTarget *target, const DtControl *control);
