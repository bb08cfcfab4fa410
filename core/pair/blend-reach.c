/* Finds where a mix by squares can never be. Its shape fills up from the lowest pixels, and is at
 * no time larger than the larger key. A pixel that is farther from both keys than all the pixels of
 * that key are is higher than they at every time, so the shape is full before its turn comes. */

#include "blend.h"

/* This allows for the keys' lying between the pixels of a frame, and for the shape's soft edge. */
#define MARGIN (2 * DT_PATCH)

void
dt_blend_find_reaches (const DtBlend *blend, float reaches[2])
{
  int larger = blend->areas[1] > blend->areas[0];

  /* Every frame draws this part of the grid. */
  DtBox stage = dt_box_intersect (dt_blend_get_drawn (blend, (DtPoint) { 0, 0 }),
                                  dt_blend_get_drawn (blend, blend->shift));
  float farthest[2] = { 0, 0 };
  double area = 0;

  for (int top = 0; top < stage.bottom; top += DT_PATCH)
    for (int left = 0; left < stage.right; left += DT_PATCH)
      {
        gsize middle = (top + DT_PATCH / 2) * dt_blend_get_stride (blend) + left + DT_PATCH / 2;
        DtBlockKind kind = dt_blend_get_kind (blend, left, top);

        if (kind == DT_BLOCK_OUTSIDE ||
            (kind != DT_BLOCK_INSIDE && blend->fields[larger][middle] < -DT_PATCH_REACH))
          continue;

        area += dt_box_count_pixels (
          dt_box_intersect ((DtBox) { left, top, left + DT_PATCH, top + DT_PATCH }, stage));
        for (int i = 0; i < 2 && kind != DT_BLOCK_INSIDE; i++)
          farthest[i] = MAX (farthest[i], -blend->fields[i][middle]);
      }

  /* If too much of the key leaves the picture, the shape makes up for that elsewhere. */
  for (int i = 0; i < 2; i++)
    reaches[i] = area >= blend->areas[larger] ? farthest[i] + DT_PATCH_REACH + MARGIN : INFINITY;
}
