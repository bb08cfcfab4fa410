/* This is the inside of a blend. Both keys' signed distances lie on one grid, on which they
 * fit each other to the nearest pixel. The grid travels over the picture as time goes on. */

#pragma once

#include "detours.h"

#include "core/base/array.h"
#include "core/base/box.h"

/* Drawing a pixel reads the distances up to this far around it. */
#define DT_BLEND_APRON 3

struct DtBlend
{
  int width; /* of the keys */
  int height;
  DtXY travel;
  DtPoint shift; /* the travel in whole pixels */

  DtBox grid;       /* where it lies in the first key */
  float *fields[2]; /* the keys' signed distances on it */
  DtArray limbs;    /* of DtLimb */
  guint8 *vacated;  /* not 0 where a limb lies in either key; NULL if there are none */

  struct
  {
    DtXY *moves; /* for each cell; NULL if there is no warp */
    DtPoint size;
    int cell; /* its side in pixels */
  } warp;

  /* The keys overlap too little for a plain mix. blend-draw.c says what is done instead. */
  gboolean by_squares;
  float peaks[2];
  double areas[2];
};

/* Returns the part of the grid that is in the picture, once the grid has moved by @move. */
static inline DtBox
dt_blend_get_visible (const DtBlend *blend, int apron, DtPoint move)
{
  DtBox picture = dt_box_move ((DtBox) { 0, 0, blend->width, blend->height }, -move.x, -move.y);

  return dt_box_move (dt_box_intersect (dt_box_grow (blend->grid, -apron), picture),
                      -blend->grid.left, -blend->grid.top);
}

/* Refuses keys that cannot be read, or that differ in size. */
static inline gboolean
dt_keys_check (const DtPicture *a, const DtPicture *b, GError **error)
{
  return dt_picture_check (a, error) && dt_picture_check (b, error) &&
         ((a->width == b->width && a->height == b->height) ||
          dt_refuse (error, _ ("The keys must all have the same size.")));
}

/* Returns a key's signed distance at any place on the grid. */
static inline double
dt_blend_sample (const DtBlend *blend, int key, DtXY at)
{
  gsize width = dt_box_width (blend->grid);
  double x = CLAMP (at.x, 0, width - 2.0), y = CLAMP (at.y, 0, dt_box_height (blend->grid) - 2.0);
  const float *upper = blend->fields[key] + (gsize) y * width + (gsize) x, *lower = upper + width;

  x -= (int) x;
  y -= (int) y;
  return (1 - y) * ((1 - x) * upper[0] + x * upper[1]) + y * ((1 - x) * lower[0] + x * lower[1]);
}
