/* This says what the engines for volumes are given, and how they hand back their results. */

#pragma once

#include "core/include/dt-volume.h"
#include "core/metric/metrics.h"

/* The engines name a step by the set of the axes that it changes. The empty set stands for all the
 * steps like (2, 1, 1). */
#define DT_LONG_STEP 0

/* Returns −1 for a step that no mask has. */
static inline int
dt_name_step (DtVoxel step)
{
  int x = ABS (step.x), y = ABS (step.y), z = ABS (step.z);

  return (x | y | z) == 1 ? x | y << 1 | z << 2 : x * y * z == 2 ? DT_LONG_STEP : -1;
}

/* The slices of a volume. Just one of the two arrays is set. */
typedef struct
{
  const DtPicture *pictures;
  const DtLabelPicture *labels;
  DtLabelSide side;
  int size[3];
} DtVoxels;

/* An engine finds, for each voxel that is no feature of the @targets, the distance to the nearest
 * feature. Inside labels, and with zero at the edge, it finds the distance to the nearest voxel of
 * any other value. There is always something to measure to.
 *
 * If @tiles is set, the targets are labels, and those are the sites. */
typedef struct
{
  DtVoxels input; /* decides the signs */
  DtVoxels targets;
  DtOptions options;
  double spacing[3];
  float *distance;
  DtVolumeTiles *tiles;

  gboolean to_edge;  /* features are measured too, to the nearest voxel of another value */
  gboolean to_boxes; /* the edge is that of voxels which are not cubes */
  double half_step;  /* is taken off each length, for the edge of cubes */
  double gain;       /* the factor from lengths to mask units, or 1 */
  double limit;      /* max_distance, or infinity */
} DtVolumeProblem;

static inline gsize
dt_voxels_index (const DtVoxels *voxels, int x, int y, int z)
{
  return ((gsize) z * voxels->size[1] + y) * voxels->size[0] + x;
}

static inline gsize
dt_voxels_count (const DtVoxels *voxels)
{
  return dt_voxels_index (voxels, 0, 0, voxels->size[2]);
}

/* Returns a voxel's label, or in a two-level volume 0 or 1. */
static inline guint32
dt_voxels_get (const DtVoxels *voxels, int x, int y, int z)
{
  return voxels->labels ? dt_labels_row (&voxels->labels[z], y)[x]
                        : dt_picture_row (&voxels->pictures[z], y)[x] != 0;
}

static inline gboolean
dt_voxels_is_feature (const DtVoxels *voxels, guint32 value)
{
  return (value != 0) != (voxels->side == DT_LABELS_INSIDE);
}

static inline gboolean
dt_volume_has_cubes (const double spacing[3])
{
  return spacing[0] == spacing[1] && spacing[0] == spacing[2];
}

/* Writes the distance of a voxel from its @length, with the sign, the limit and the units. */
static inline void
dt_volume_store (const DtVolumeProblem *problem, int x, int y, int z, double length)
{
  const DtVoxels *input = &problem->input;
  double value = MIN (length - problem->half_step, problem->limit);

  value *= problem->options.units == DT_UNITS_SQUARED ? value : problem->gain;
  if (problem->options.zero_at != DT_ZERO_AT_FEATURES &&
      !dt_voxels_is_feature (input, dt_voxels_get (input, x, y, z)))
    value = 0 - value;

  problem->distance[dt_voxels_index (input, x, y, z)] = (float) value;
}

/* Writes a voxel's results to the tiles. The x of @nearest is DT_NOWHERE if there is none. */
void dt_volume_store_tile (const DtVolumeProblem *problem, DtVoxel at, double length,
                           DtVoxel nearest, gboolean tied);

/* This engine gives Euclidean distance, and chessboard distance without tiles. */
gboolean dt_volume_search (const DtVolumeProblem *problem, GError **error);

/* This engine gives all the rest, as sums of the steps of a mask. */
gboolean dt_volume_sweep (const DtVolumeProblem *problem, GError **error);
