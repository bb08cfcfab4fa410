#pragma once

#include "insides.h"

/* Does the work of dt_insides_measure(), but small parts that are alike share one inside. Writes
 * the index of each part's inside to @indices. */
DtInside *dt_twins_measure (DtParts *parts, const DtControl *control, guint32 *indices,
                            GError **error);
