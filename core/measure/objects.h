#pragma once

#include "measures.h"

/* Takes the @wanted measures, and those that come with them, unless that has been done. */
gboolean dt_measures_take (DtMeasures *measures, guint64 wanted, const DtControl *control,
                           GError **error);

/* Leaves all zero. */
void dt_measures_clear (DtMeasures *measures);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtMeasures, dt_measures_clear)
