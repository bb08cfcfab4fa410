/* A shape's border. */

#pragma once

#include "core/base/base.h"
#include "core/base/box.h"
#include "core/include/dt-pair.h"

/* Returns the part of a picture that a box covers. */
static inline DtPicture
dt_picture_crop (const DtPicture *picture, DtBox box)
{
  return (DtPicture) { dt_picture_row (picture, box.top) + box.left, box.right - box.left,
                       box.bottom - box.top, picture->stride };
}

/* Writes 1 on the border and 0 elsewhere, to rows that are @stride bytes apart. */
gboolean dt_border_draw (const DtPicture *picture, const DtControl *control, guint8 *border,
                         gsize stride, GError **error);

/* Sorts the @n distances of a border, and interpolates linearly between two of them. */
double dt_find_95th_percentile (double *distances, gsize n);
