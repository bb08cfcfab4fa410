/* Which pixels of a layer are features.
 *
 * Each channel counts as clipped to the range from 0 to 1, and NaN as 0. Lightness is luminance
 * under the sRGB curve, whatever the layer's precision and profile. */

#pragma once

#include "pixels.h"
#include "settings.h"

typedef struct
{
  DtPicture picture;
  DtFeatures kind; /* what DT_FEATURES_AUTO turned out to mean */
} DtFeatureMap;

/* Reads `features` and `threshold` from @settings. */
DtFeatureMap *dt_feature_map_new (const DtSource *source, const DtSettings *settings,
                                  const DtControl *control, GError **error);

/* Maps are counted, so that threads can share one. */
DtFeatureMap *dt_feature_map_ref (DtFeatureMap *map);
void dt_feature_map_unref (DtFeatureMap *map);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtFeatureMap, dt_feature_map_unref)
