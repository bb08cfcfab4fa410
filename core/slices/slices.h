/* Shape-based interpolation: makes a slice that lies between two others, a @share of the way from
 * the first to the second. Each function works on one thread, and its arrays have no gaps. */

#pragma once

#include "core/include/dt-region.h"

/* Two slices of the same size. Their bytes are 0 and 1. */
typedef struct
{
  DtPicture pictures[2];
  const guint32 *labels[2]; /* both NULL if the shapes have none */
} DtShapeSlices;

/* Says for each pixel of the new slice which pixel of the two it is to copy. Those of the second
 * are counted after those of the first. */
gboolean dt_slice_between_shapes (const DtShapeSlices *slices, double share, guint32 *sources,
                                  GError **error);

typedef struct
{
  const float *values[2];
  int width;
  int height;
  float level; /* the difference of values that counts as far as one pixel */
} DtGraySlices;

/* Where either value is not finite, the nearer slice's is taken. */
gboolean dt_slice_between_grays (const DtGraySlices *slices, double share, float *values,
                                 GError **error);
