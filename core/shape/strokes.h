#pragma once

#include "centerline.h"

/* Follows the line that dt_thinning_run() has left of a part, and hands its strokes to @func. They
 * are smooth in any case, and lie exactly in the middle if they are to be @centered. */
gboolean dt_trace_strokes (const DtThinning *thinning, const DtPart *part, gboolean centered,
                           DtStrokeFunc func, gpointer data, GError **error);
