/* The objects of a shape while they are measured. */

#pragma once

#include "parts.h"

typedef struct
{
  DtParts parts;
  DtObject *objects; /* in order of their labels */
  guint32 count;
  guint32 *object_of_part; /* with labels, an object may have several parts */
} DtCensus;

/* Fills in each object's `gap` and `nearest`. */
gboolean dt_census_find_gaps (DtCensus *census, const DtControl *control, GError **error);

/* Fills in each object's `neighbors`. */
gboolean dt_census_count_neighbors (DtCensus *census, const DtControl *control, GError **error);
