/* What the two engines for volumes are given. Like those for pictures, they measure to seeds. */

#pragma once

#include "core/include/dt-volume.h"
#include "core/solver/padding.h"
#include "core/base/base.h"

typedef struct
{
  const DtPicture *features;
  const DtPicture *seeds; /* there is at least one */
  int size[3];
  double spacing[3];
  DtOptions options;
  DtSeedRule rule;
  float *distance;

  double gain;      /* from lengths to mask units, or 1 */
  double half_step; /* in voxels, as the metric measures it; 0 unless zero is at the edge */
  /* Of the step that changes the axes whose bits are set, with x as bit 0. */
  double weights[8];
  double divisor; /* a sum of weights over this is a length */
} DtVolumeProblem;

static inline gboolean
dt_volume_has_cubes (const DtVolumeProblem *problem)
{
  return problem->spacing[0] == problem->spacing[1] && problem->spacing[0] == problem->spacing[2];
}

/* Whether dt_volume_store() reads its offset. */
static inline gboolean
dt_volume_needs_offsets (const DtVolumeProblem *problem)
{
  return problem->half_step > 0 && !dt_volume_has_cubes (problem);
}

/* Takes the @length from a voxel to its nearest seed, which lies at @offset from it. */
void dt_volume_store (const DtVolumeProblem *problem, int x, int y, int z, double length,
                      const int offset[3]);

/* Fills in the weights, the divisor, the gain and the half step. */
void dt_volume_weigh (DtVolumeProblem *problem);

/* Euclidean and chessboard distance. */
gboolean dt_volume_search (const DtVolumeProblem *problem, GError **error);

/* The metrics that have weights. */
gboolean dt_volume_sweep (const DtVolumeProblem *problem, GError **error);
