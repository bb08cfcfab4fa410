#include "neighbors.h"

/* The bits of the steps that change just one axis. */
#define FACE_STEPS (1 << 1 | 1 << 2 | 1 << 4)

static void
mark_changes (const DtVoxels *voxels, int y, int z, DtVoxel step, gboolean only_objects,
              guint8 *restrict steps)
{
  guint8 bit = 1 << dt_name_step (step);
  int first = MAX (-step.x, 0);
  int end = voxels->size[0] - MAX (step.x, 0);

  if (voxels->labels)
    {
      const guint32 *own = dt_labels_row (&voxels->labels[z], y);
      const guint32 *other = dt_labels_row (&voxels->labels[z + step.z], y + step.y);

      for (int x = first; x < end; x++)
        steps[x] |=
          ((own[x] != other[x + step.x]) & (!only_objects | (other[x + step.x] != 0))) * bit;
    }
  else
    {
      const guint8 *own = dt_picture_row (&voxels->pictures[z], y);
      const guint8 *other = dt_picture_row (&voxels->pictures[z + step.z], y + step.y);

      for (int x = first; x < end; x++)
        steps[x] |= ((!own[x] != !other[x + step.x]) & (!only_objects | !own[x])) * bit;
    }
}

void
dt_voxels_find_changes (const DtVoxels *voxels, int y, int z, int reach, gboolean only_objects,
                        guint8 *steps)
{
  memset (steps, 0, voxels->size[0]);
  for (int dz = MAX (-reach, -z); dz <= MIN (reach, voxels->size[2] - 1 - z); dz++)
    for (int dy = MAX (-reach, -y); dy <= MIN (reach, voxels->size[1] - 1 - y); dy++)
      for (int dx = -reach; dx <= reach; dx++)
        if (dt_name_step ((DtVoxel) { dx, dy, dz }) >= 0)
          mark_changes (voxels, y, z, (DtVoxel) { dx, dy, dz }, only_objects, steps);
}

typedef struct
{
  const DtVoxels *voxels;
  DtZeroAt zero_at;
  guint8 *border;
} Drawing;

/* The inner border lies on the features. Inside labels those are the background, and also every
 * other object, so there it lies on all the voxels that touch another object. */
static void
draw_slice (int z, int worker, gpointer data)
{
  const Drawing *drawing = data;
  DtVoxels voxels = *drawing->voxels;
  gboolean inner = drawing->zero_at == DT_ZERO_AT_INNER_BORDER;
  gboolean inside = voxels.side == DT_LABELS_INSIDE;
  guint8 counted = drawing->zero_at == DT_ZERO_AT_BORDER_8 ? 0xff : FACE_STEPS;

  for (int y = 0; y < voxels.size[1]; y++)
    {
      guint8 *row = drawing->border + dt_voxels_index (&voxels, 0, y, z);

      dt_voxels_find_changes (&voxels, y, z, 1, inner && inside, row);
      for (int x = 0; x < voxels.size[0]; x++)
        row[x] &= inner && !inside && !dt_voxels_get (&voxels, x, y, z) ? 0 : counted;
    }
}

guint8 *
dt_voxels_draw_border (const DtVoxels *voxels, DtZeroAt zero_at, const DtControl *control,
                       GError **error)
{
  g_autofree guint8 *border = dt_alloc (dt_voxels_count (voxels), 1, error);

  if (!border ||
      !dt_parallel (control, dt_count_workers (control, dt_voxels_count (voxels)), voxels->size[2],
                    draw_slice, &(Drawing) { voxels, zero_at, border }, error))
    return NULL;

  return g_steal_pointer (&border);
}
