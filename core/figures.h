/* One pass over a map that sums it up, and shows each row to the caller on the way. */

#pragma once

#include "dt-map.h"

typedef struct
{
  int margin;
  gboolean only_largest; /* of the figures, only max_error is wanted */

  /* May be NULL. It sees every row, those of the margin too, on any thread. */
  void (*visit) (const float *values, int y, gpointer data);
  gpointer data;
} DtSurvey;

gboolean dt_map_survey (const DtMap *map, const DtControl *control, const DtSurvey *survey,
                        DtFigures *figures, GError **error);
