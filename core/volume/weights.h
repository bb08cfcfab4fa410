/* Gives the weights of the masks. */

#pragma once

#include "problem.h"

typedef struct
{
  /* A step is the set of the axes that it changes, with x as bit 0, or DT_LONG_STEP, which has the
   * weight 0 in a mask without it. The weights are even, so that half a step has a whole weight
   * too. */
  gint64 weights[8];
  double unit; /* the length of a sum of 1 */
} DtVolumeMask;

/* Makes the weights as precise as the longest path through the volume leaves room for. */
DtVolumeMask dt_volume_mask_new (const DtVolumeProblem *problem);

/* Returns the factor from lengths to the options' units, unless those are squares. */
double dt_volume_mask_gain (const DtOptions *options, const double spacing[3]);
