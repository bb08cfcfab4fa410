#include "neighbors.h"

/* The bits of the steps that change just one axis. */
#define FACE_STEPS (1 << 1 | 1 << 2 | 1 << 4)

static void
mark_changes (const DtVoxels *voxels, int y, int z, DtVoxel step, gboolean only_objects,
              guint8 *restrict steps)
{
  guint8 bit = 1 << (ABS (step.x) | ABS (step.y) << 1 | ABS (step.z) << 2);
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
dt_voxels_find_changes (const DtVoxels *voxels, int y, int z, gboolean only_objects, guint8 *steps)
{
  DtVoxel step;

  memset (steps, 0, voxels->size[0]);
  for (step.z = z > 0 ? -1 : 0; step.z <= 1 && z + step.z < voxels->size[2]; step.z++)
    for (step.y = y > 0 ? -1 : 0; step.y <= 1 && y + step.y < voxels->size[1]; step.y++)
      for (step.x = -1; step.x <= 1; step.x++)
        mark_changes (voxels, y, z, step, only_objects, steps);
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

      dt_voxels_find_changes (&voxels, y, z, inner && inside, row);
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

/* Sites are found by union-find. Each feature holds the index of its parent plus 1, and the root
 * of a site is its first voxel. */
static guint32
find_root (guint32 *parents, guint32 voxel)
{
  while (parents[voxel - 1] != voxel)
    voxel = parents[voxel - 1] = parents[parents[voxel - 1] - 1];

  return voxel;
}

static void
join_earlier_neighbors (const DtVoxels *voxels, DtVoxel at, gboolean corners_count,
                        guint32 *parents)
{
  static const DtVoxel steps[] = {
    { -1, 0, 0 },  { 0, -1, 0 },   { 0, 0, -1 },  { 1, -1, 0 },  { 1, 0, -1 },
    { 1, -1, -1 }, { 1, 1, -1 },   { -1, -1, 0 }, { -1, 0, -1 }, { 0, -1, -1 },
    { 0, 1, -1 },  { -1, -1, -1 }, { -1, 1, -1 },
  };
  gsize index = dt_voxels_index (voxels, at.x, at.y, at.z);
  guint32 root = parents[index];

  /* A feature on the left has joined the last six of these neighbors already. */
  int n_steps = !corners_count ? 3 : at.x > 0 && parents[index - 1] ? 7 : 13;

  for (int i = 0; i < n_steps; i++)
    {
      DtVoxel other = { at.x + steps[i].x, at.y + steps[i].y, at.z + steps[i].z };
      guint32 found;

      if ((guint) other.x >= (guint) voxels->size[0] ||
          (guint) other.y >= (guint) voxels->size[1] || other.z < 0 ||
          !(found = parents[dt_voxels_index (voxels, other.x, other.y, other.z)]))
        continue;

      found = find_root (parents, found);
      parents[MAX (root, found) - 1] = MIN (root, found);
      root = MIN (root, found);
    }
}

guint32 *
dt_voxels_number_sites (const DtVoxels *voxels, DtSiteKind kind, const DtControl *control,
                        GError **error)
{
  g_autofree guint32 *sites = dt_alloc_zeroed (dt_voxels_count (voxels), sizeof *sites, error);
  guint32 n_sites = 0;
  gsize index = 0;

  if (!sites)
    return NULL;

  for (DtVoxel at = { 0, 0, 0 }; at.z < voxels->size[2]; at.z++)
    {
      if (!dt_control_report (control, (double) at.z / voxels->size[2], error))
        return NULL;

      for (at.y = 0; at.y < voxels->size[1]; at.y++)
        for (at.x = 0; at.x < voxels->size[0]; at.x++, index++)
          if (dt_voxels_get (voxels, at.x, at.y, at.z))
            {
              sites[index] = index + 1;
              if (kind != DT_SITES_PIXELS)
                join_earlier_neighbors (voxels, at, kind == DT_SITES_COMPONENTS, sites);
            }
    }

  /* A voxel's parent comes before it, and so has its number already. */
  for (gsize i = 0; i < index; i++)
    if (sites[i])
      sites[i] = sites[i] == i + 1 ? ++n_sites : sites[sites[i] - 1];

  return g_steal_pointer (&sites);
}
