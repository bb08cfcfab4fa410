/* The mean, the deviation and the extremes of the numbers in some pixels. */

#pragma once

#include "object-list.h"

#include "core/segment/samples.h"

/* Sums that are all zero are empty. They count from the first number, so that a small deviation of
 * large numbers is not lost in rounding. */
typedef struct
{
  double n;
  double sum;
  double squares;
  float first;
  float least;
  float most;
} DtSums;

static inline void
dt_sums_add (DtSums *sums, float number)
{
  double offset;

  if (sums->n++ == 0)
    sums->first = sums->least = sums->most = number;
  offset = isfinite (sums->first) ? (double) number - sums->first : number;
  sums->sum += offset;
  sums->squares += offset * offset;
  sums->least = MIN (sums->least, number);
  sums->most = MAX (sums->most, number);
}

/* The figures are the mean, the standard deviation, the least, the largest and the sum. */
#define DT_N_FIGURES 5

/* With no numbers they are all NaN. */
void dt_sums_get_figures (const DtSums *sums, double figures[DT_N_FIGURES]);

/* Adds each pixel that has a number to the sums of its group. That is its object, unless there are
 * @groups for all pixels, which also count from 1. Three colors count as their mean. */
gboolean dt_sums_add_samples (DtSums *sums, const DtSamples *samples, const DtObjectList *list,
                              const guint32 *groups, const DtControl *control, GError **error);
