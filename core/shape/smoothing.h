/* Turns the pixels of a stroke into a smooth line. */

#pragma once

#include "line.h"

typedef struct
{
  DtXY *points;
  int n;
  gboolean closed;
  gboolean joined[2]; /* whether its first and its last point are junctions */
} DtTrack;

/* Evens out the steps of the grid, and leaves the ends where they are. @spare has room for twice as
 * many points as the stroke has. */
void dt_track_smooth (DtTrack *stroke, DtXY *spare);

/* Moves each point but the junctions to the middle between the shape's two edges. The points must
 * be the centers of the line's pixels. @spare is as above. */
void dt_track_center (DtTrack *stroke, const DtThinning *thinning, DtXY *spare);
