/* The columns of Measure Objects. */

#pragma once

#include "tables.h"

/* Each measure has its column at its own index, and the unit follows them. */
extern const DtColumn dt_object_columns[];

typedef struct
{
  guint64 set;
  int n;
  DtMeasure list[DT_N_MEASURES + 1];
} DtColumnChoice;

/* Reads the names in a setting. Refuses those that are unknown, or that would have no value. */
gboolean dt_column_choice_parse (DtColumnChoice *choice, const char *names, gboolean is_volume,
                                 gboolean has_other, GError **error);

/* Returns the name that this column has in a volume or in a picture, or NULL if it has no meaning
 * there. An unknown name is returned as it is. */
const char *dt_object_column_fit (const char *name, gboolean is_volume);

/* The result is never freed, and is the same pointer for the same choice. */
const DtColumn *dt_column_choice_intern (const DtColumnChoice *choice);
