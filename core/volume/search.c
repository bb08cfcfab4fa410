/* Exact distance in a volume: the nearest seed in each slice, and then the best slice, by the
 * search that finds the best column in a picture. Only one row of each slice is held at a time. */

#include "problem.h"

#include "core/include/dt-map.h"
#include "core/kernels/plain.h"

typedef struct
{
  DtReader **readers; /* these four have an item for each slice */
  const DtPoint **nearest;
  double *squares;
  gint32 *winners;
} Worker;

typedef struct
{
  const DtVolumeProblem *problem;
  DtMap **maps;
  Worker workers[DT_MAX_WORKERS];
} Search;

static void
search_through (const DtVolumeProblem *problem, const Worker *worker, int x, int y)
{
  DtLineSearch line = { worker->squares, problem->size[2],
                        problem->spacing[2] * problem->spacing[2],
                        problem->options.metric == DT_METRIC_CHESSBOARD };

  for (int z = 0; z < line.n; z++)
    {
      DtPoint seed = worker->nearest[z][x];
      double dx = ((double) seed.x - x) * problem->spacing[0];
      double dy = ((double) seed.y - y) * problem->spacing[1];

      worker->squares[z] = seed.x == DT_NOWHERE ? INFINITY
                           : line.chessboard    ? MAX (dx * dx, dy * dy)
                                                : dx * dx + dy * dy;
    }

  dt_search_line (&line, worker->winners);

  for (int z = 0; z < line.n; z++)
    {
      int slice = worker->winners[z];
      DtPoint seed = worker->nearest[slice][x];

      dt_volume_store (problem, x, y, z, sqrt (dt_line_cost (&line, z, slice)),
                       (int[]) { seed.x - x, seed.y - y, slice - z });
    }
}

static void
search_band (int band, int number, gpointer data)
{
  const Search *search = data;
  const Worker *worker = &search->workers[number];
  const int *size = search->problem->size;

  for (int y = band * DT_BAND_ROWS; y < MIN ((band + 1) * DT_BAND_ROWS, size[1]); y++)
    {
      for (int z = 0; z < size[2]; z++)
        worker->nearest[z] = dt_reader_read (worker->readers[z], y)->nearest;
      for (int x = 0; x < size[0]; x++)
        search_through (search->problem, worker, x, y);
    }
}

static gboolean
make_maps (Search *search, GError **error)
{
  const DtVolumeProblem *problem = search->problem;
  DtOptions options = problem->options;
  int depth = problem->size[2];

  for (int z = 0; z < depth; z++)
    {
      options.control =
        dt_control_part (&problem->options.control, 0.1 * z / depth, 0.1 * (z + 1) / depth);
      if (!(search->maps[z] = dt_map_new (&problem->seeds[z], &options, DT_MAP_NEAREST, error)))
        return FALSE;
    }

  return TRUE;
}

static gboolean
init_worker (Worker *worker, DtMap **maps, int depth, GError **error)
{
  if (!(worker->readers = dt_alloc_zeroed (depth, sizeof (DtReader *), error)) ||
      !(worker->nearest = dt_alloc (depth, sizeof (DtPoint *), error)) ||
      !(worker->squares = dt_alloc (depth, sizeof (double), error)) ||
      !(worker->winners = dt_alloc (depth, sizeof (gint32), error)))
    return FALSE;

  for (int z = 0; z < depth; z++)
    if (!(worker->readers[z] = dt_reader_new (maps[z], error)))
      return FALSE;

  return TRUE;
}

static void
clear_worker (Worker *worker, int depth)
{
  for (int z = 0; worker->readers && z < depth; z++)
    dt_reader_free (worker->readers[z]);
  g_free (worker->readers);
  g_free (worker->nearest);
  g_free (worker->squares);
  g_free (worker->winners);
}

gboolean
dt_volume_search (const DtVolumeProblem *problem, GError **error)
{
  int depth = problem->size[2];
  int n_bands = dt_count_pieces (problem->size[1], DT_BAND_ROWS);
  DtControl control = dt_control_part (&problem->options.control, 0.1, 1);
  int n_workers =
    MIN (dt_count_workers (&control, dt_picture_area (problem->seeds) * depth), n_bands);
  g_autofree DtMap **maps = dt_alloc_zeroed (depth, sizeof (DtMap *), error);
  Search search = { problem, maps };
  gboolean success = maps && make_maps (&search, error);

  for (int i = 0; success && i < n_workers; i++)
    success = init_worker (&search.workers[i], maps, depth, error);

  success = success && dt_parallel (&control, n_workers, n_bands, search_band, &search, error);

  for (int i = 0; i < n_workers; i++)
    clear_worker (&search.workers[i], depth);
  for (int z = 0; maps && z < depth; z++)
    dt_map_free (maps[z]);

  return success;
}
