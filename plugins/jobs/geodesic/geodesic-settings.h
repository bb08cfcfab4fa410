/* The settings of Distance Around Obstacles. */

#pragma once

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
