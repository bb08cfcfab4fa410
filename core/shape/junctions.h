/* Where the strokes of a center line meet. */

#pragma once

#include "smoothing.h"

/* Where lines meet, a few neighboring pixels may each have three links. They stand for one
 * junction, at the deepest of them. Returns that pixel. */
guint32 dt_junction_find (const DtThinning *thinning, guint32 index);

/* Returns the place where the strokes that lead to a junction would cross if they went straight on,
 * or else the junction's own place. */
DtXY dt_junction_locate (const DtThinning *thinning, guint32 junction);

/* Moves the first or the last point of a track to the @place of its @junction, and makes the track
 * run straight from there to where it is clear of the other strokes. */
void dt_junction_attach (const DtThinning *thinning, guint32 junction, DtXY place, DtTrack *track,
                         gboolean last);
