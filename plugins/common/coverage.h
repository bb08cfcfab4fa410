/* How much of each pixel the features cover, for sub-pixel distance. */

#pragma once

#include "feature-map.h"

/* Makes a map whose bytes run from 0 to 255, and are 128 or more on just the features. Unless it is
 * to be @smooth they have only the two extremes. */
DtFeatureMap *dt_coverage_new (const DtSource *source, const DtReading *reading, gboolean smooth,
                               const DtControl *control, GError **error);
