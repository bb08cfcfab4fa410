/* A shape's border. */

#pragma once

#include "core/base/base.h"
#include "core/base/box.h"
#include "core/include/dt-pair.h"

/* Writes 1 on the border and 0 elsewhere, to rows that are @stride bytes apart. */
gboolean dt_border_draw (const DtPicture *picture, const DtControl *control, guint8 *border,
                         gsize stride, GError **error);

/* Sorts the @n distances of a border, and interpolates linearly between two of them. */
double dt_find_95th_percentile (double *distances, gsize n);
