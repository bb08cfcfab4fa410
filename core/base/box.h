/* Rectangles of pixels. */

#pragma once

#include "core/include/dt.h"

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

static inline int
dt_box_width (DtBox box)
{
  return box.right - box.left;
}

static inline int
dt_box_height (DtBox box)
{
  return box.bottom - box.top;
}

static inline gsize
dt_box_count_pixels (DtBox box)
{
  return dt_box_is_empty (box) ? 0 : (gsize) dt_box_width (box) * dt_box_height (box);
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

static inline DtBox
dt_box_add_pixel (DtBox box, int x, int y)
{
  return dt_box_unite (box, (DtBox) { x, y, x + 1, y + 1 });
}

/* Returns the smallest box around a picture's features. */
DtBox dt_box_around (const DtPicture *picture);

/* Counts the pixels of a picture that are not 0. */
gsize dt_count_features (const DtPicture *picture);

/* Returns the part of a picture that a box covers. */
static inline DtPicture
dt_picture_crop (const DtPicture *picture, DtBox box)
{
  return (DtPicture) { picture->pixels + box.top * picture->stride + box.left, dt_box_width (box),
                       dt_box_height (box), picture->stride };
}
