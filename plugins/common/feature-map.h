/* Which pixels of a layer are features.
 *
 * Each channel counts as clipped to the range from 0 to 1, and NaN as 0. Lightness is luminance
 * under the sRGB curve, whatever the layer's precision and profile. */

#pragma once

#include "notice.h"
#include "settings.h"
#include "source.h"

typedef struct
{
  DtPicture picture; /* of the first slice; the bytes of the others follow it */
  int depth;
  DtFeatures kind; /* what DT_FEATURES_AUTO turned out to mean */
} DtFeatureMap;

DtFeatureMap *dt_feature_map_new (const DtSource *source, const DtReading *reading,
                                  const DtControl *control, GError **error);

/* Maps are reference-counted, so that threads can share one. */
DtFeatureMap *dt_feature_map_ref (DtFeatureMap *map);
void dt_feature_map_unref (DtFeatureMap *map);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtFeatureMap, dt_feature_map_unref)

static inline gsize
dt_feature_map_count_pixels (const DtFeatureMap *map)
{
  return map->picture.stride * map->picture.height * map->depth;
}
