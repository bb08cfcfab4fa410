/* Says which pixels a step of a mask passes, so that no step crosses a wall. */

#pragma once

#include "core/base/base.h"

/* The step (3,2) passes the most pixels between its ends. */
#define DT_MAX_CROSSED 4

/* The points count from where the step starts. A step is barred by a wall on any of the @crossed
 * pixels, or by walls on both of the pixels whose common corner it @grazes. */
typedef struct
{
  int n_crossed;
  DtPoint crossed[DT_MAX_CROSSED];
  gboolean grazes;
  DtPoint grazed[2];
} DtCrossing;

/* The step must be one of a mask's, in any quadrant. */
DtCrossing dt_crossing_of_step (int dx, int dy);
