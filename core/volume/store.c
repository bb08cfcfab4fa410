/* Writes the results of a Voronoi tessellation, a voxel at a time. */

#include "problem.h"

void
dt_volume_store_tile (const DtVolumeProblem *problem, DtVoxel at, double length, DtVoxel nearest,
                      gboolean tied)
{
  const DtVolumeTiles *tiles = problem->tiles;
  gsize index = dt_voxels_index (&problem->input, at.x, at.y, at.z);
  gboolean reached = nearest.x != DT_NOWHERE && (float) length <= (float) problem->limit;

  if (tiles->distance)
    tiles->distance[index] = (float) MIN (length, problem->limit);
  if (tiles->nearest)
    tiles->nearest[index] = reached ? nearest : (DtVoxel) { DT_NOWHERE, DT_NOWHERE, DT_NOWHERE };
  if (tiles->labels)
    tiles->labels[index] =
      reached && !tied ? dt_voxels_get (&problem->targets, nearest.x, nearest.y, nearest.z) : 0;
  if (tiles->tied)
    tiles->tied[index] = reached && tied;
}
