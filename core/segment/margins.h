/* A photograph often has something around it that is no part of it: a frame, the edge of a scan, a
 * microscope's caption bar, or the corners that are left when it is turned. */

#pragma once

#include "samples.h"

/* Finds the box that lies inside straight margins. It is a whole slice if there are none. */
gboolean dt_find_margins (const DtSamples *samples, DtBox *inside, GError **error);

/* Returns the gray that all four corners have, or else NaN. */
double dt_find_corner_gray (const DtSamples *samples);
