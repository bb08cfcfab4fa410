#pragma once

#include "centerline.h"
#include "skeleton.h"

/* Follows the line that dt_thinning_run() has left of a component, and hands its strokes to @func.
 * They are smooth in any case, and lie exactly in the middle if they are to be @centered. */
gboolean dt_trace_strokes (const DtThinning *thinning, const DtComponent *component,
                           gboolean centered, DtTrackFunc func, gpointer data, GError **error);
