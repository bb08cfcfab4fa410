#include "region.h"

DtRegion *
dt_region_new (const DtPicture *first, const guint32 *labels, int depth, GError **error)
{
  DtRegion *region =
    dt_alloc (1, sizeof *region + depth * MAX (sizeof (DtPicture), sizeof (DtLabelPicture)), error);
  DtPicture *pictures = region && !labels ? (DtPicture *) (region + 1) : NULL;
  DtLabelPicture *numbered = region && labels ? (DtLabelPicture *) (region + 1) : NULL;

  if (!region)
    return NULL;

  *region = (DtRegion) { pictures, numbered, depth };
  for (gsize z = 0, start = 0; z < (gsize) depth; z++, start += first->stride * first->height)
    if (labels)
      numbered[z] = (DtLabelPicture) { labels + start, first->width, first->height, first->stride };
    else
      pictures[z] =
        (DtPicture) { first->pixels + start, first->width, first->height, first->stride };

  return region;
}

DtPicture
dt_region_slice (const DtRegion *region, int z)
{
  const DtLabelPicture *labels = region->labels;

  return labels ? (DtPicture) { (const guint8 *) labels[z].values, labels[z].width,
                                labels[z].height, labels[z].stride }
                : region->pictures[z];
}

gboolean
dt_region_check (const DtRegion *region, GError **error)
{
  DtPicture first;

  if (region->depth < 1 || (!region->pictures && !region->labels))
    return dt_refuse (error, _ ("The volume has no slices, and so no pixels."));

  first = dt_region_slice (region, 0);
  if (!dt_volume_size_check (first.width, first.height, region->depth, error))
    return FALSE;

  for (int z = 0; z < region->depth; z++)
    {
      DtPicture slice = dt_region_slice (region, z);

      if (!dt_picture_check (&slice, error))
        return FALSE;
      if (slice.width != first.width || slice.height != first.height)
        return dt_refuse (error, _ ("The slices of a volume must all have one size."));
    }

  return TRUE;
}
