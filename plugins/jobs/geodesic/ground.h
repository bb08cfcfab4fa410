/* Reads what the paths run over: the walls, and for a terrain the cost of each pixel. */

#pragma once

#include "geodesic-settings.h"

/* Returns the walls. Unless the terrain is only walls, @costs gets an array as DtTravel takes it.
 */
DtFeatureMap *dt_geodesic_read_ground (DtRun *run, float **costs, GError **error);
