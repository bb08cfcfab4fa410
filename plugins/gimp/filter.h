/* Has GIMP run a job's operation, which spares sending every pixel to this process and back. */

#pragma once

#include "order.h"

/* Whether the operation is loaded, and would give what the job gives in this process. */
gboolean dt_filter_suits (const DtOrder *order);

/* Says where the module belongs if GIMP has not loaded it. */
gboolean dt_filter_check_module (const DtOrder *order, GError **error);

/* Carries out the order with the arguments in @config. Returns the drawable that has the result. */
GimpDrawable *dt_filter_apply (const DtOrder *order, GimpProcedureConfig *config, GError **error);
