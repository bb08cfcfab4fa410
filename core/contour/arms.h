/* Finds the place where the arms of a junction would meet if they went straight on: the one that is
 * nearest to all their lines, by least squares. */

#pragma once

#include "core/include/dt.h"

/* A stroke is clear of a junction at this many times the junction's radius. */
#define DT_JUNCTION_CLEARANCE 1.1

/* Start with the junction's own place as the origin, and the rest all zero. */
typedef struct
{
  DtXY origin;
  int n_lines;
  double xx, xy, yy, x, y, squares; /* the normal equations */
} DtArms;

/* Adds the line through the means of the first and the second @half of some points, which lie
 * @step items apart. Returns FALSE, and adds nothing, if those two are less than 1 apart. */
gboolean dt_arms_add (DtArms *arms, const DtXY *points, int step, int half);

/* Returns the place. @miss, which may be NULL, gets the root mean square of its distances from the
 * lines. */
DtXY dt_arms_meet (const DtArms *arms, double *miss);
