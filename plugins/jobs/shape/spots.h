/* Finds out whether a split was misled by spots: small holes within the objects, as shine and
 * texture leave in a photograph. Each spot makes necks around it. */

#pragma once

#include "plugins/common/run.h"

#include "core/include/dt-shape.h"

/* Adds a doubt if filling small holes would mend the @count pieces, whose @labels are overwritten.
 * This takes the rest of the run. */
gboolean dt_doubt_spots (DtRun *run, const DtShape *shape, double depth, guint32 *labels,
                         guint32 count, GError **error);
