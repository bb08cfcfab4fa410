/* The signed distance field of one sprite, which may be the whole layer. */

#pragma once

#include "pixels.h"
#include "settings.h"

typedef struct
{
  DtPicture coverage;
  const guint8 *colors; /* in the target's format, with the same stride in pixels; NULL for gray */
} DtFieldCell;

/* The side that a cell of this @size has in the result. */
static inline int
dt_field_cell_side (const DtSettings *settings, int size)
{
  return dt_count_pieces (size, settings->downscale) + 2 * settings->padding;
}

/* Fills a target whose area is the cell's place in the result. */
gboolean dt_field_cell_write (const DtFieldCell *cell, const DtSettings *settings,
                              const DtTarget *target, const DtControl *control, GError **error);
