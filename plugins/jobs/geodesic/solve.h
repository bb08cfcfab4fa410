/* Distance Around Obstacles. geodesic.c declares the job, and solve.c runs it. */

#pragma once

#include "geodesic-settings.h"

#include "core/geodesic/travel.h"

/* The paths to all pixels, with the costs that they need. */
typedef struct
{
  DtWays *ways;
  float *costs;
} DtGeodesicPaths;

void dt_geodesic_paths_clear (DtGeodesicPaths *paths);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtGeodesicPaths, dt_geodesic_paths_clear)

/* The index of `length` in the run's figures. */
#define DT_GEODESIC_LENGTH 0

/* Returns the distances or tiles, and leaves the path to the end in the run. If @paths is not NULL,
 * it is filled in, and must be cleared even after a failure. */
DtRaster *dt_geodesic_solve (DtRun *run, DtGeodesicPaths *paths, GError **error);

/* Adds the path to @end as a stroke, if there is such a path. */
gboolean dt_lines_add_path (DtLines *lines, const DtWays *ways, DtPoint end, GError **error);
