/* For a job whose result goes under line art: finds the layers that play a part, and makes the
 * result show. */

#pragma once

#include "work.h"

/* Returns the layer of the lines, given the @selected one, which may be that of the dabs or an
 * earlier result. Corrects the dabs in @config, and guesses them for a dialog that @asks. */
GimpDrawable *dt_underlay_find_lines (const DtJob *job, GimpDrawable *selected, GObject *config,
                                      gboolean asks);

/* Returns the earlier result that the work is to update, or NULL if it is to add a layer. */
GimpDrawable *dt_underlay_find_earlier (const DtWork *work);

/* Makes the image ready for the colors, and marks the staged layer as a result. */
gboolean dt_underlay_prepare (DtWork *work);
