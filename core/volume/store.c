/* Turns a voxel's length into its value, with sign and units. */

#include "problem.h"

/* Half a voxel, measured towards the nearest seed. */
static double
half_voxel (const DtVolumeProblem *problem, const int offset[3])
{
  double in_units = 0;
  double in_voxels = 0;

  if (!dt_volume_needs_offsets (problem))
    return problem->half_step * problem->spacing[0];

  for (int axis = 0; axis < 3; axis++)
    {
      double square = (double) offset[axis] * offset[axis];

      in_units += square * problem->spacing[axis] * problem->spacing[axis];
      in_voxels += square;
    }

  return in_voxels > 0 ? problem->half_step * sqrt (in_units / in_voxels) : 0;
}

void
dt_volume_store (const DtVolumeProblem *problem, int x, int y, int z, double length,
                 const int offset[3])
{
  gboolean on_feature = dt_picture_row (&problem->features[z], y)[x] != 0;
  double value = length - half_voxel (problem, offset);

  /* Zero at the edge takes a run for each side. */
  if (problem->half_step > 0 && on_feature != (problem->rule == DT_SEEDS_BACKGROUND))
    return;

  value *= problem->options.units == DT_UNITS_SQUARED ? value : problem->gain;
  problem->distance[((gsize) z * problem->size[1] + y) * problem->size[0] + x] =
    (float) (on_feature || problem->options.zero_at == DT_ZERO_AT_FEATURES ? value : 0 - value);
}
