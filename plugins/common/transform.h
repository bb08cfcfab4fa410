/* The steps of the transform job, for previews that take them one at a time. */

#pragma once

#include "job.h"

/* Makes the map that the settings' output shows. */
DtMap *dt_transform_map (const DtPicture *features, const DtSettings *settings,
                         const DtControl *control, GError **error);

/* Finds the size of such a map's largest value, or of its longest offset along an axis. */
gboolean dt_transform_largest (const DtMap *map, const DtSettings *settings, int width,
                               const DtControl *control, double *largest, GError **error);
