/* Asks the module how a filter's run went. See plugins/common/report.h. */

#pragma once

#include "plugins/common/job.h"

#include <libgimp/gimp.h>

/* Whether GIMP has loaded the module of our version. GIMP needs some drawable to answer. */
gboolean dt_status_is_available (GimpDrawable *drawable);

/* Makes a filter with the job's operation, and finds its serial number. */
GimpDrawableFilter *dt_status_new_filter (const DtJob *job, GimpDrawable *drawable, int *serial);

/* Adds the notice of the last run of the filter with this serial number, and fails if that did. */
gboolean dt_status_read (GimpDrawable *drawable, int serial, DtNotice *notice, GError **error);
