/* The one reader: it decides which pixels of a layer are features, for every job. */

#pragma once

#include "found-features.h"

#include "core/include/dt-labels.h"

/* Makes a map whose bytes are 1 on features and 0 elsewhere. */
DtFeatureMap *dt_feature_map_new (const DtSource *source, const DtReading *reading,
                                  const DtControl *control, GError **error);

/* Makes a map for sub-pixel distance. Its bytes say how much of each pixel the shape covers: from 0
 * to 255, and at least 128 on the features. Unless it is to be @smooth they are only 0 and 255. */
DtFeatureMap *dt_feature_map_new_coverage (const DtSource *source, const DtReading *reading,
                                           gboolean smooth, const DtControl *control,
                                           GError **error);

/* Maps are reference-counted, so that threads can share one. */
DtFeatureMap *dt_feature_map_ref (DtFeatureMap *map);
void dt_feature_map_unref (DtFeatureMap *map);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtFeatureMap, dt_feature_map_unref)

static inline DtLabelSide
dt_feature_map_get_side (const DtFeatureMap *map)
{
  return map->inverted ? DT_LABELS_INSIDE : DT_LABELS_OUTSIDE;
}

/* Returns the labels of the features, or NULL. An inverted map has labels only on its background.
 */
static inline guint32 *
dt_feature_map_get_own_labels (const DtFeatureMap *map)
{
  return map->inverted ? NULL : map->labels;
}

DtPicture dt_feature_map_get_slice (const DtFeatureMap *map, int z);
DtLabelPicture dt_feature_map_get_labels (const DtFeatureMap *map, int z);

/* Whether a map with these options is to be made from the labels. Labels that were only detected
 * count as one shape where the core cannot keep them apart. */
gboolean dt_feature_map_uses_labels (const DtFeatureMap *map, const DtOptions *options,
                                     DtMapKind kind);

/* Makes the core's map of the first slice, which keeps touching labels apart. The features must
 * outlive it. */
DtMap *dt_feature_map_transform (const DtFeatureMap *map, const DtOptions *options, DtMapKind kind,
                                 GError **error);
