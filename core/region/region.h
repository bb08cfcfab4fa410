/* A region is a set of pixels in a picture or in the slices of a volume. */

#pragma once

#include "core/base/base.h"
#include "core/include/dt-region.h"

typedef enum
{
  DT_REGION_FEATURES,   /* the bytes or labels that are not 0 */
  DT_REGION_BACKGROUND, /* the bytes that are 0 */
  DT_REGION_UNCOVERED,  /* the bytes that are below 128 */
  DT_REGION_PIXELS,     /* the bytes that are not 0, each as a run of its own */
} DtRegionRule;

/* Some pixels of @depth slices, which have one size. Just one of the two arrays is set. */
typedef struct
{
  const DtPicture *pictures;
  const DtLabelPicture *labels;
  int depth;
  DtRegionRule rule;
} DtRegion;

/* Cuts @depth slices of the @first one's size out of its pixels, or else out of the @labels if
 * there are any. Free the result with g_free(). */
DtRegion *dt_region_new (const DtPicture *first, const guint32 *labels, int depth, GError **error);

/* Refuses a region that is too large, or that cannot be read. */
gboolean dt_region_check (const DtRegion *region, GError **error);

/* Returns the size of a slice. Its pixels are bytes only if the region has no labels. */
DtPicture dt_region_slice (const DtRegion *region, int z);

/* Returns the labels in a row of a region that has them. Rows are counted through all the slices.
 */
static inline const guint32 *
dt_region_labels (const DtRegion *region, int row)
{
  int height = region->labels->height;

  return dt_labels_row (&region->labels[row / height], row % height);
}
