/* The Voronoi tiles of objects. */

#pragma once

#include "measures.h"

/* Returns the nearest object for each pixel. If there is an array of @distances, it gets them in
 * the domain's own lengths. */
guint32 *dt_object_list_draw_tiles (const DtObjectList *list, float *distances,
                                    const DtControl *control, GError **error);

/* Takes each tile's size, and counts its neighbors: the tiles that share a pixel's side with it. */
DtMeasuringStep dt_measure_tiles;
