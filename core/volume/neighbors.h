/* Finds out from a voxel's neighbors whether it is on a border. */

#pragma once

#include "problem.h"

/* For each voxel of a row, writes which steps of at most this @reach lead to a voxel of another
 * value. Each step sets the bit that dt_name_step() gives it. With @only_objects, the steps to a
 * voxel of value 0 do not count. */
void dt_voxels_find_changes (const DtVoxels *voxels, int y, int z, int reach, gboolean only_objects,
                             guint8 *steps);

/* Returns a byte for each voxel, which is not 0 on the border that @zero_at names. */
guint8 *dt_voxels_draw_border (const DtVoxels *voxels, DtZeroAt zero_at, const DtControl *control,
                               GError **error);
