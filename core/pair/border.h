/* The box around a shape, and the shape's border. */

#pragma once

#include "core/base/base.h"
#include "core/include/dt-pair.h"

/* The right and the bottom are just beyond the box. */
typedef struct
{
  int left;
  int top;
  int right;
  int bottom;
} DtBox;

static inline gboolean
dt_box_is_empty (DtBox box)
{
  return box.left >= box.right || box.top >= box.bottom;
}

static inline DtBox
dt_box_move (DtBox box, int x, int y)
{
  return (DtBox) { box.left + x, box.top + y, box.right + x, box.bottom + y };
}

static inline DtBox
dt_box_grow (DtBox box, int by)
{
  return (DtBox) { box.left - by, box.top - by, box.right + by, box.bottom + by };
}

static inline DtBox
dt_box_intersect (DtBox a, DtBox b)
{
  return (DtBox) { MAX (a.left, b.left), MAX (a.top, b.top), MIN (a.right, b.right),
                   MIN (a.bottom, b.bottom) };
}

static inline DtBox
dt_box_unite (DtBox a, DtBox b)
{
  if (dt_box_is_empty (a) || dt_box_is_empty (b))
    return dt_box_is_empty (a) ? b : a;

  return (DtBox) { MIN (a.left, b.left), MIN (a.top, b.top), MAX (a.right, b.right),
                   MAX (a.bottom, b.bottom) };
}

/* Returns the box around the bytes that are not 0. */
DtBox dt_box_around (const DtPicture *picture);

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

/* Counts the bytes that are not 0. */
gsize dt_count_features (const guint8 *bytes, gsize n);
