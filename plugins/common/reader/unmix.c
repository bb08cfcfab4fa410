#include "unmix.h"

#include <string.h>

/* How many pixels from the edge the pure color is looked for. */
#define REACH 2

static inline gboolean
is_feature (const DtPicture *slice, int x, int y, guint8 least)
{
  return slice->pixels[y * slice->stride + x] >= least;
}

/* Counts the features among the 3 × 3 pixels around a feature. A pixel that has nine is covered
 * completely. The shape is taken to go on beyond the layer. */
static int
count_features (const DtPicture *slice, int x, int y, guint8 least)
{
  int count = 0;

  for (int j = y - 1; j <= y + 1; j++)
    for (int i = x - 1; i <= x + 1; i++)
      count +=
        is_feature (slice, CLAMP (i, 0, slice->width - 1), CLAMP (j, 0, slice->height - 1), least);

  return count;
}

/* Walks from a feature towards the inside of its shape, and returns where it ends. */
static DtPoint
walk_inward (const DtPicture *slice, DtPoint at, guint8 least)
{
  int best = count_features (slice, at.x, at.y, least);

  for (int step = 0; step < REACH && best < 9; step++)
    {
      DtPoint from = at;

      for (int y = MAX (from.y - 1, 0); y <= MIN (from.y + 1, slice->height - 1); y++)
        for (int x = MAX (from.x - 1, 0); x <= MIN (from.x + 1, slice->width - 1); x++)
          if (is_feature (slice, x, y, least) && count_features (slice, x, y, least) > best)
            {
              best = count_features (slice, x, y, least);
              at = (DtPoint) { x, y };
            }
    }

  return at;
}

void
dt_unmix_colors (const DtFeatureMap *map, guint8 *pixels, gsize pixel_size)
{
  for (int z = 0; map->has_mixed_colors && !map->inverted && z < map->depth; z++)
    {
      DtPicture slice = dt_feature_map_get_slice (map, z);

      for (int y = 0; y < slice.height; y++)
        for (int x = 0; x < slice.width; x++)
          if (is_feature (&slice, x, y, map->least_feature))
            {
              DtPoint pure = walk_inward (&slice, (DtPoint) { x, y }, map->least_feature);

              memmove (pixels + (y * slice.stride + x) * pixel_size,
                       pixels + (pure.y * slice.stride + pure.x) * pixel_size, pixel_size);
            }

      pixels += slice.stride * slice.height * pixel_size;
    }
}
