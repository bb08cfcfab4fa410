/* What the plug-in may add to a maze: a cost for each pixel, and diagonal steps between walls. */

#pragma once

#include "core/include/dt-geodesic.h"

typedef struct
{
  /* What a unit of length costs on each pixel, row after row, or NULL for 1. It is at least 0, and
   * is infinite on the walls and nowhere else. With costs, the metric must be Euclidean, no gaps
   * can be closed, and the array must outlive the paths. */
  const float *costs;

  /* Paths may pass between two walls that share only a corner, unless gaps are closed. */
  gboolean diagonal;
} DtTravel;

/* Works like dt_geodesic(). */
gboolean dt_geodesic_travel (const DtMaze *maze, DtTravel travel, const DtOptions *options,
                             DtMazeMap *map, DtWays **ways, GError **error);

/* Says whether dt_ways_follow() gives points along a curve, about a pixel apart, and not bends. */
gboolean dt_ways_are_curves (const DtWays *ways);
