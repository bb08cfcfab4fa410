/* One pass over a map that sums it up, and shows some rows to the caller on the way. */

#pragma once

#include "dt-map.h"

typedef struct
{
  int margin;
  gboolean only_largest; /* of the figures, only max_error is wanted */

  /* It sees @n_visits rows, every @step-th from @first, in the margin too, on any thread. */
  void (*visit) (const float *values, int index, gpointer data);
  gpointer data;
  int first;
  int step;
  int n_visits;
} DtSurvey;

gboolean dt_map_survey (const DtMap *map, const DtControl *control, const DtSurvey *survey,
                        DtFigures *figures, GError **error);
