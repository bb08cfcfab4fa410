/* The mask transform of a volume, on the row kernels of pictures.
 *
 * The steps of a shortest path can be taken in any order. So two passes take the steps from slice
 * to slice, and then each slice takes those within it: down, up, and along the rows. */

#include "problem.h"

#include "core/solver/packing.h"
#include "core/kernels/kernels.h"
#include "core/kernels/plain.h"

/* The bits of a step. */
enum
{
  X = 1 << 0,
  Y = 1 << 1,
  Z = 1 << 2,
};

typedef struct
{
  const DtVolumeProblem *problem;
  gint64 *cells; /* each slice has a frame of one far cell */
  gint64 weights[8];
  int key_bits; /* a key is the number of a voxel, with x slowest and z fastest */
  double unit;
} Sweep;

static gint64 *
get_row (const Sweep *sweep, int y, int z)
{
  const int *size = sweep->problem->size;

  return sweep->cells + ((gsize) z * (size[1] + 2) + (y + 1)) * (size[0] + 2) + 1;
}

static void
start_slice (int z, int worker, gpointer data)
{
  const Sweep *sweep = data;
  const int *size = sweep->problem->size;
  gint64 keyed = sweep->key_bits > 0;

  for (gint64 *cell = get_row (sweep, -1, z) - 1; cell <= get_row (sweep, size[1], z) + size[0];
       cell++)
    *cell = DT_PACKED_FAR;

  for (int y = 0; y < size[1]; y++)
    dt_kernels ()->start_packed (dt_picture_row (&sweep->problem->seeds[z], y), size[0],
                                 keyed * ((gint64) y * size[2] + z), keyed * size[1] * size[2],
                                 get_row (sweep, y, z));
}

static void
step_between (const Sweep *sweep, int from, int to)
{
  const gint64 *weights = sweep->weights;

  for (int y = 0; y < sweep->problem->size[1]; y++)
    {
      DtTap taps[6];

      for (int i = 0; i < 6; i++)
        {
          int dx = i % 2;
          int dy = i / 2 - 1;

          taps[i] =
            (DtTap) { get_row (sweep, y + dy, from), dx, weights[dx * X | dy * dy * Y | Z] };
        }
      dt_kernels ()->relax_packed (taps, 6, sweep->problem->size[0], get_row (sweep, y, to));
    }
}

static void
step_within (const Sweep *sweep, int from, int to, int z)
{
  const gint64 *row = get_row (sweep, from, z);
  DtTap taps[] = { { row, 0, sweep->weights[Y] }, { row, 1, sweep->weights[X | Y] } };

  dt_kernels ()->relax_packed (taps, 2, sweep->problem->size[0], get_row (sweep, to, z));
}

static void
store_row (const Sweep *sweep, const gint64 *row, int y, int z)
{
  const int *size = sweep->problem->size;
  int offset[3] = { 0 };

  for (int x = 0; x < size[0]; x++)
    {
      if (sweep->key_bits > 0)
        {
          gint64 key = row[x] & (((gint64) 1 << sweep->key_bits) - 1);

          offset[0] = (int) (key / size[2] / size[1]) - x;
          offset[1] = (int) (key / size[2] % size[1]) - y;
          offset[2] = (int) (key % size[2]) - z;
        }
      dt_volume_store (sweep->problem, x, y, z, (double) (row[x] >> sweep->key_bits) * sweep->unit,
                       offset);
    }
}

static void
finish_slice (int z, int worker, gpointer data)
{
  const Sweep *sweep = data;
  const int *size = sweep->problem->size;

  for (int y = 1; y < size[1]; y++)
    step_within (sweep, y - 1, y, z);
  for (int y = size[1] - 1; y > 0; y--)
    step_within (sweep, y, y - 1, z);

  for (int y = 0; y < size[1]; y++)
    {
      gint64 *row = get_row (sweep, y, z);

      dt_scan_packed (row, size[0], sweep->weights[X], row);
      store_row (sweep, row, y, z);
    }
}

/* Makes the weights whole, with as many binary places as the longest path leaves room for. */
static void
scale_weights (Sweep *sweep, gsize n_voxels)
{
  const DtVolumeProblem *problem = sweep->problem;
  double longest = 0;
  double scale;

  for (int axis = 0; axis < 3; axis++)
    longest += problem->weights[1 << axis] * (problem->size[axis] + 1);

  sweep->key_bits = dt_volume_needs_offsets (problem) ? g_bit_storage (n_voxels - 1) : 0;
  scale = ldexp (1, DT_SUM_BITS - sweep->key_bits - ilogb (longest) - 1);
  sweep->unit = 1 / (scale * problem->divisor);
  for (int step = 1; step < 8; step++)
    sweep->weights[step] = MAX (llrint (problem->weights[step] * scale), 1) << sweep->key_bits;
}

gboolean
dt_volume_sweep (const DtVolumeProblem *problem, GError **error)
{
  const int *size = problem->size;
  gsize n_voxels = dt_picture_area (problem->seeds) * size[2];
  DtControl starting = dt_control_part (&problem->options.control, 0, 0.2);
  DtControl stepping = dt_control_part (&problem->options.control, 0.2, 0.6);
  DtControl finishing = dt_control_part (&problem->options.control, 0.6, 1);
  int n_workers = dt_count_workers (&starting, n_voxels);
  g_autofree gint64 *cells =
    dt_alloc ((gsize) (size[0] + 2) * (size[1] + 2), size[2] * sizeof *cells, error);
  Sweep sweep = { problem, cells };
  int last = size[2] - 1;

  scale_weights (&sweep, n_voxels);
  if (!cells || !dt_parallel (&starting, n_workers, size[2], start_slice, &sweep, error))
    return FALSE;

  /* Down through the slices, and up again. */
  for (int i = 0; i < 2 * last; i++)
    {
      step_between (&sweep, last - ABS (last - i), last - ABS (last - i - 1));
      if (!dt_control_report (&stepping, (i + 1.0) / (2 * last), error))
        return FALSE;
    }

  return dt_parallel (&finishing, n_workers, size[2], finish_slice, &sweep, error);
}
