/* How much of each pixel the shape covers, for sub-pixel distance. Both functions turn the bytes of
 * a picture, and of the slices that follow it, into coverage. That runs from 0 to 255, and is at
 * least 128 on exactly the features. */

#pragma once

#include "detect.h"

#include "plugins/common/settings.h"

/* The bytes are 1 on the features of this @kind, and 0 elsewhere. */
gboolean dt_coverage_from_levels (const DtPicture *picture, const DtSource *source, DtFeatures kind,
                                  double threshold, const DtControl *control, GError **error);

/* The bytes are the strengths that dt_detect() wrote. */
void dt_coverage_from_detection (const DtPicture *picture, int depth, const DtDetection *detection);
