/* Distance Around Obstacles. geodesic.c declares the job, and solve.c runs it. */

#pragma once

#include "core/geodesic/travel.h"
#include "plugins/common/job.h"

/* This job's own choice of `output`. Its number is stored in users' files. */
#define DT_GEODESIC_OUTPUT_PATH ((DtOutput) 3)

typedef enum
{
  DT_TERRAIN_WALLS,
  DT_TERRAIN_GRAY,
  DT_TERRAIN_VALUES,
  DT_TERRAIN_DARK_LINE,
  DT_TERRAIN_LIGHT_LINE,
} DtTerrainKind;

typedef struct
{
  DtSettings shared;
  int sources;
  DtPoint start;
  DtPoint end;
  double close_gaps;
  gboolean fill_walls;
  DtTerrainKind terrain;
  double black_cost;
  gboolean diagonal;
} DtGeodesicSettings;

static inline gboolean
dt_geodesic_has_end (const DtGeodesicSettings *settings)
{
  return settings->end.x >= 0 && settings->end.y >= 0;
}

static inline gboolean
dt_geodesic_follows_lines (const DtGeodesicSettings *settings)
{
  return settings->terrain == DT_TERRAIN_DARK_LINE || settings->terrain == DT_TERRAIN_LIGHT_LINE;
}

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
