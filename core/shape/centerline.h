#pragma once

#include "line.h"

/* Checks `prune`, fills `radius`, and provides `cells` while it calls dt_parts_visit(). @parts is
 * filled in first if it is all zero. */
gboolean dt_thinning_visit (DtThinning *self, DtParts *parts, gboolean one_thread,
                            const DtControl *control, DtPartFunc func, gpointer data,
                            GError **error);

/* Thins a part to its center line, whose pixels it leaves in the part's list `pixels`. */
gboolean dt_thinning_run (const DtThinning *self, const DtPart *part, GError **error);
