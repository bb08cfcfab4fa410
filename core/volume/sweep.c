/* Computes the mask transform of a volume.
 *
 * The steps of a shortest path can be taken in any order. So two passes take the steps from slice
 * to slice, and then each slice takes those within it: down, up, and along the rows. */

#include "neighbors.h"
#include "weights.h"

#include "core/kernels/kernels.h"
#include "core/kernels/plain.h"

/* A step is the set of the axes that it changes. */
enum
{
  X = 1 << 0,
  Y = 1 << 1,
  Z = 1 << 2,
};

/* For tiles, each voxel has these keys beside its sum. Each is the smallest among its nearest
 * features, and the voxel is tied if the last two name different sites. */
enum
{
  POSITION, /* the index of a voxel, with x slowest and z fastest */
  SITE,
  INVERTED_SITE,
  MAX_KEYS
};

typedef struct
{
  const DtVolumeProblem *problem;
  const DtVoxels *targets;
  DtVolumeMask mask;
  gint64 *sums;
  guint32 *keys;
  int n_keys;
  guint8 *changes; /* a row for each worker */
  int reach;       /* of the longest step along one axis */
} Sweep;

static void
start_keys (const Sweep *sweep, int y, int z)
{
  const int *size = sweep->targets->size;
  guint32 *keys = sweep->keys + dt_voxels_index (sweep->targets, 0, y, z) * sweep->n_keys;

  for (int x = 0; x < size[0]; x++, keys += sweep->n_keys)
    {
      keys[POSITION] = ((guint32) x * size[1] + y) * size[2] + z;
      if (sweep->n_keys == MAX_KEYS)
        {
          keys[SITE] = dt_voxels_get (sweep->targets, x, y, z);
          keys[INVERTED_SITE] = ~keys[SITE];
        }
    }
}

/* A voxel starts with the weight of the cheapest step that leads to another value. The passes can
 * then ignore the values, because a path that crosses another value is never the shortest. Half of
 * that step leads to the other voxel's box. */
static void
start_at_changes (const Sweep *sweep, int y, int z, guint8 *changes, gint64 *sums)
{
  dt_voxels_find_changes (sweep->targets, y, z, sweep->reach, FALSE, changes);
  for (int x = 0; x < sweep->targets->size[0]; x++)
    for (guint steps = changes[x]; steps; steps &= steps - 1)
      sums[x] =
        MIN (sums[x], sweep->mask.weights[__builtin_ctz (steps)] >> sweep->problem->to_boxes);
}

static void
start_slice (int z, int worker, gpointer data)
{
  const Sweep *sweep = data;
  DtVoxels targets = *sweep->targets;
  gint64 on_features = sweep->problem->to_edge ? DT_PACKED_FAR : 0;

  for (int y = 0; y < targets.size[1]; y++)
    {
      gint64 *sums = sweep->sums + dt_voxels_index (&targets, 0, y, z);

      for (int x = 0; x < targets.size[0]; x++)
        sums[x] = dt_voxels_is_feature (&targets, dt_voxels_get (&targets, x, y, z))
                    ? on_features
                    : DT_PACKED_FAR;

      if (sweep->problem->to_edge || targets.side == DT_LABELS_INSIDE)
        start_at_changes (sweep, y, z, sweep->changes + (gsize) worker * targets.size[0], sums);
      if (sweep->n_keys > 0)
        start_keys (sweep, y, z);
    }
}

static inline void
offer (const Sweep *sweep, gsize from, gsize to, gint64 weight)
{
  gint64 sum = sweep->sums[from] + weight;

  if (sum > sweep->sums[to])
    return;

  for (int i = 0; i < sweep->n_keys; i++)
    {
      guint32 offered = sweep->keys[from * sweep->n_keys + i];
      guint32 *held = &sweep->keys[to * sweep->n_keys + i];

      *held = sum < sweep->sums[to] ? offered : MIN (*held, offered);
    }
  sweep->sums[to] = sum;
}

/* Takes the three steps from the row that starts at @from into each voxel of the row at @to. */
static void
step_between_rows (const Sweep *sweep, gsize from, gsize to, int step)
{
  int width = sweep->targets->size[0];
  gint64 straight = sweep->mask.weights[step];
  gint64 slanted = sweep->mask.weights[step | X];

  /* The vector kernel carries no keys, and must stay away from the ends of the row. */
  gboolean with_kernel = sweep->n_keys == 0 && width > 2;

  if (with_kernel)
    dt_kernels ()->relax_packed (
      (DtTap[]) { { sweep->sums + from + 1, 0, straight }, { sweep->sums + from + 1, 1, slanted } },
      2, width - 2, sweep->sums + to + 1);

  for (int x = 0; x < width; x += with_kernel ? width - 1 : 1)
    {
      offer (sweep, from + x, to + x, straight);
      if (x > 0)
        offer (sweep, from + x - 1, to + x, slanted);
      if (x + 1 < width)
        offer (sweep, from + x + 1, to + x, slanted);
    }
}

/* Takes the two long steps that go @across to either side. */
static void
stride_between_rows (const Sweep *sweep, gsize from, gsize to, int across)
{
  int width = sweep->targets->size[0],
      n_inner = sweep->n_keys == 0 ? MAX (width - 2 * across, 0) : 0;
  gint64 weight = sweep->mask.weights[DT_LONG_STEP];

  if (n_inner > 0)
    dt_kernels ()->relax_packed (&(DtTap) { sweep->sums + from + across, across, weight }, 1,
                                 n_inner, sweep->sums + to + across);

  for (int x = 0; x < width; x += x + 1 == across ? n_inner + 1 : 1)
    {
      if (x >= across)
        offer (sweep, from + x - across, to + x, weight);
      if (x + across < width)
        offer (sweep, from + x + across, to + x, weight);
    }
}

static void
step_between_slices (const Sweep *sweep, int from, int to)
{
  const DtVoxels *targets = sweep->targets;

  for (int y = 0; y < targets->size[1]; y++)
    for (int other = MAX (y - sweep->reach, 0);
         other <= MIN (y + sweep->reach, targets->size[1] - 1); other++)
      {
        gsize source = dt_voxels_index (targets, 0, other, from),
              row = dt_voxels_index (targets, 0, y, to);
        int product = ABS (other - y) * ABS (to - from);

        if (product <= 1 && ABS (to - from) == 1)
          step_between_rows (sweep, source, row, other == y ? Z : Y | Z);
        if (sweep->reach == 2 && (product == 1 || product == 2))
          stride_between_rows (sweep, source, row, 2 / product);
      }
}

static void
finish_distances (const Sweep *sweep, int y, int z)
{
  gint64 *sums = sweep->sums + dt_voxels_index (sweep->targets, 0, y, z);
  int width = sweep->targets->size[0];

  dt_scan_packed (sums, width, sweep->mask.weights[X], sums);
  for (int x = 0; x < width; x++)
    dt_volume_store (sweep->problem, x, y, z, (double) sums[x] * sweep->mask.unit);
}

static void
finish_tiles (const Sweep *sweep, int y, int z)
{
  const int *size = sweep->targets->size;
  gsize row = dt_voxels_index (sweep->targets, 0, y, z);

  for (int x = 1; x < size[0]; x++)
    offer (sweep, row + x - 1, row + x, sweep->mask.weights[X]);
  for (int x = size[0] - 1; x > 0; x--)
    offer (sweep, row + x, row + x - 1, sweep->mask.weights[X]);

  for (int x = 0; x < size[0]; x++)
    {
      const guint32 *keys = sweep->keys + (row + x) * sweep->n_keys;
      guint32 column = keys[POSITION] / size[2];

      dt_volume_store_tile (
        sweep->problem, (DtVoxel) { x, y, z }, (double) sweep->sums[row + x] * sweep->mask.unit,
        (DtVoxel) { column / size[1], column % size[1], keys[POSITION] % size[2] },
        sweep->n_keys == MAX_KEYS && keys[SITE] != ~keys[INVERTED_SITE]);
    }
}

static void
finish_slice (int z, int worker, gpointer data)
{
  const Sweep *sweep = data;
  const int *size = sweep->targets->size;
  gsize top = dt_voxels_index (sweep->targets, 0, 0, z);

  for (gsize y = 1; y < (gsize) size[1]; y++)
    step_between_rows (sweep, top + (y - 1) * size[0], top + y * size[0], Y);
  for (gsize y = size[1] - 1; y > 0; y--)
    step_between_rows (sweep, top + y * size[0], top + (y - 1) * size[0], Y);

  for (int y = 0; y < size[1]; y++)
    (sweep->n_keys > 0 ? finish_tiles : finish_distances) (sweep, y, z);
}

gboolean
dt_volume_sweep (const DtVolumeProblem *problem, GError **error)
{
  const int *size = problem->targets.size;
  gsize n_voxels = dt_voxels_count (&problem->targets);
  DtControl starting = dt_control_part (&problem->options.control, 0, 0.2);
  DtControl stepping = dt_control_part (&problem->options.control, 0.2, 0.6);
  DtControl finishing = dt_control_part (&problem->options.control, 0.6, 1);
  int n_workers = dt_count_workers (&starting, n_voxels);
  int n_keys = !problem->tiles ? 0 : problem->options.ties == DT_TIES_MARK ? MAX_KEYS : 1;
  g_autofree guint8 *changes = dt_alloc (n_workers, size[0], error);
  g_autofree gint64 *sums =
    changes ? dt_alloc (n_voxels, sizeof *sums + n_keys * sizeof (guint32), error) : NULL;
  int last = size[2] - 1;
  Sweep sweep;

  if (!sums)
    return FALSE;

  sweep = (Sweep) { problem,
                    &problem->targets,
                    dt_volume_mask_new (problem),
                    sums,
                    (guint32 *) (sums + n_voxels),
                    n_keys,
                    changes };
  sweep.reach = sweep.mask.weights[DT_LONG_STEP] ? 2 : 1;
  if (!dt_parallel (&starting, n_workers, size[2], start_slice, &sweep, error))
    return FALSE;

  /* This goes down through the slices, and up again. */
  for (int i = 0; i < 2 * last; i++)
    {
      int to = last - ABS (last - i - 1), back = i < last ? -1 : 1;

      for (int from = to + back; ABS (from - to) <= sweep.reach && from >= 0 && from <= last;
           from += back)
        step_between_slices (&sweep, from, to);
      if (!dt_control_report (&stepping, (i + 1.0) / (2 * last), error))
        return FALSE;
    }

  return dt_parallel (&finishing, n_workers, size[2], finish_slice, &sweep, error);
}
