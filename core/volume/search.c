/* Finds exact distances in a volume, in two stages. The first measures within each slice, as in a
 * picture, and keeps four bytes for each voxel. The second finds the best slice for each voxel, by
 * the search that finds the best column in a picture. */

#include "problem.h"

#include "core/kernels/kernels.h"
#include "core/kernels/plain.h"
#include "core/map/map.h"

/* The second stage fetches this many neighboring lines together, which fills a cache line. */
#define LINES_PER_FETCH 16

/* What the first stage keeps. */
typedef union
{
  float square;    /* of the distance, if no tiles are wanted */
  guint32 nearest; /* x × height + y, which sorts like the rule for ties; or NO_FEATURE */
} Finding;

#define NO_FEATURE G_MAXUINT32
#define TIED_IN_SLICE (1u << 31)

typedef struct
{
  const DtVolumeProblem *problem;
  Finding *findings;
  int threads_per_slice;
  double steps[3]; /* a voxel's sides, as multiples of @unit */
  double unit;
  guint8 *scratch;
  gsize scratch_size; /* for each worker */
} Search;

typedef struct
{
  const Search *search;
  const DtMap *map;
  int z;
} Slice;

static void
keep_nearest (const DtRow *row, const int size[3], Finding *findings)
{
  for (int x = 0; x < size[0]; x++)
    findings[x].nearest = row->nearest[x].x == DT_NOWHERE
                            ? NO_FEATURE
                            : ((guint32) row->nearest[x].x * size[1] + row->nearest[x].y) |
                                (row->tied && row->tied[x] ? TIED_IN_SLICE : 0);
}

/* No true distance within a slice is as large as the value for nothing to measure to. */
static void
keep_band (DtReader *reader, int first, int n_rows, int worker, gpointer data)
{
  const Slice *slice = data;
  const DtVolumeProblem *problem = slice->search->problem;
  const DtVoxels *targets = &problem->targets;

  for (int y = first; y < first + n_rows; y++)
    {
      const DtRow *row = dt_reader_read (reader, y);
      Finding *findings = slice->search->findings + dt_voxels_index (targets, 0, y, slice->z);

      if (problem->tiles)
        keep_nearest (row, targets->size, findings);
      else
        for (int x = 0; x < targets->size[0]; x++)
          findings[x].square =
            fabsf (row->values[x]) < slice->map->far ? fabsf (row->values[x]) : INFINITY;
    }
}

static gboolean
measure_slice (int z, int worker, gpointer data, GError **error)
{
  const Search *search = data;
  const DtVolumeProblem *problem = search->problem;
  DtMapInput input = { .side = problem->targets.side,
                       .edge_rule = problem->to_boxes ? DT_EDGE_BOXES : DT_EDGE_CENTERS };
  DtOptions options = problem->options;
  DtMapKind kind = options.ties == DT_TIES_MARK ? DT_MAP_VORONOI : DT_MAP_NEAREST;
  g_autoptr (DtMap) map = NULL;

  if (problem->targets.labels)
    input.labels = problem->targets.labels[z];
  else
    input.picture = problem->targets.pictures[z];

  options.zero_at = problem->to_edge ? DT_ZERO_AT_EDGE : DT_ZERO_AT_FEATURES;
  options.units = DT_UNITS_SQUARED;
  options.max_distance = 0;
  options.control = (DtControl) { search->threads_per_slice };
  map = dt_map_build (&input, &options, problem->tiles ? kind : DT_MAP_DISTANCE, error);
  return map &&
         dt_map_for_bands (map, &options.control, keep_band, &(Slice) { search, map, z }, error);
}

/* A line of voxels through all the slices, and a worker's arrays for it. */
typedef struct
{
  int x;
  int y;
  const Finding *findings;
  double *squares;
  double *results;
  guint32 *numbers; /* the voxels' values, or for tiles the keys of their nearest features */
  gint32 *winners;
} Line;

static void
measure_line (const Search *search, const Line *line)
{
  const DtVolumeProblem *problem = search->problem;
  const DtVoxels *targets = &problem->targets;
  DtLineSearch along = { line->squares, targets->size[2], problem->spacing[2] * problem->spacing[2],
                         problem->options.metric == DT_METRIC_CHESSBOARD,
                         problem->to_boxes ? 0.5 : 0 };
  gboolean by_value = problem->to_edge || targets->side == DT_LABELS_INSIDE;

  for (int z = 0; z < along.n; z++)
    {
      line->squares[z] = line->findings[z].square;
      line->numbers[z] =
        by_value ? dt_voxels_get (targets, line->x, line->y, z) : line->squares[z] == 0;
    }

  dt_search_runs (&along, line->numbers, line->winners, line->results);
  for (int z = 0; z < along.n; z++)
    dt_volume_store (problem, line->x, line->y, z, sqrt (line->results[z]));
}

static DtVoxel
nearest_in_slice (const DtVoxels *sites, const Line *line, int z)
{
  return (DtVoxel) { line->numbers[z] / sites->size[1], line->numbers[z] % sites->size[1], z };
}

static guint32
site_in_slice (const DtVoxels *sites, const Line *line, int z)
{
  DtVoxel nearest = nearest_in_slice (sites, line, z);

  return dt_voxels_get (sites, nearest.x, nearest.y, z);
}

/* All the slices that tie at a voxel lie between the winners of its two neighbors. */
static gboolean
is_tied (const DtVoxels *sites, const Line *line, const DtLineSearch *along, int z)
{
  int winner = line->winners[z];
  int last = z + 1 < along->n ? line->winners[z + 1] : along->n - 1;
  double best = dt_line_cost (along, z, winner);

  for (int u = z > 0 ? line->winners[z - 1] : 0; u <= last; u++)
    if (dt_line_cost (along, z, u) == best &&
        (line->findings[u].nearest & TIED_IN_SLICE ||
         (u != winner && site_in_slice (sites, line, u) != site_in_slice (sites, line, winner))))
      return TRUE;

  return FALSE;
}

static void
tile_line (const Search *search, const Line *line)
{
  const DtVolumeProblem *problem = search->problem;
  const DtVoxels *sites = &problem->targets;
  DtLineSearch along = { line->squares, sites->size[2], search->steps[2] * search->steps[2],
                         .keys = line->numbers };

  for (int z = 0; z < along.n; z++)
    {
      DtVoxel nearest;
      double dx, dy;

      line->numbers[z] = line->findings[z].nearest & ~TIED_IN_SLICE;
      nearest = nearest_in_slice (sites, line, z);
      dx = (nearest.x - line->x) * search->steps[0];
      dy = (nearest.y - line->y) * search->steps[1];
      line->squares[z] = line->findings[z].nearest == NO_FEATURE ? INFINITY : dx * dx + dy * dy;
    }

  dt_search_line (&along, line->winners);
  for (int z = 0; z < along.n; z++)
    dt_volume_store_tile (problem, (DtVoxel) { line->x, line->y, z },
                          sqrt (dt_line_cost (&along, z, line->winners[z])) * search->unit,
                          nearest_in_slice (sites, line, line->winners[z]),
                          problem->options.ties == DT_TIES_MARK &&
                            is_tied (sites, line, &along, z));
}

static void
search_row (int y, int worker, gpointer data)
{
  const Search *search = data;
  const DtVoxels *targets = &search->problem->targets;
  gsize depth = targets->size[2];
  Line line = { .y = y, .squares = (double *) (search->scratch + worker * search->scratch_size) };
  Finding *fetched;

  line.results = line.squares + depth;
  line.numbers = (guint32 *) (line.results + depth);
  line.winners = (gint32 *) (line.numbers + depth);
  fetched = (Finding *) (line.winners + depth);

  for (int left = 0; left < targets->size[0]; left += LINES_PER_FETCH)
    {
      int n_lines = MIN (LINES_PER_FETCH, targets->size[0] - left);

      for (gsize z = 0; z < depth; z++)
        for (int i = 0; i < n_lines; i++)
          fetched[i * depth + z] = search->findings[dt_voxels_index (targets, left + i, y, z)];

      for (int i = 0; i < n_lines; i++)
        {
          line.x = left + i;
          line.findings = fetched + i * depth;
          (search->problem->tiles ? tile_line : measure_line) (search, &line);
        }
    }
}

static void
store_lengths (const DtVolumeProblem *problem, const double *lengths, int n, float *restrict values)
{
  double limit = problem->limit, gain = problem->gain;
  gboolean squared = problem->options.units == DT_UNITS_SQUARED;

  for (int i = 0; i < n; i++)
    values[i] = (float) (MIN (lengths[i], limit) * (squared ? MIN (lengths[i], limit) : gain));
}

/* Does the same faster for unsigned Euclidean distance. A last bundle repeats its last line. */
static void
search_row_in_bundles (int y, int worker, gpointer data)
{
  const Search *search = data;
  const DtVolumeProblem *problem = search->problem;
  const int *size = problem->targets.size;
  DtBundle bundle = { size[2], problem->spacing[2] * problem->spacing[2],
                      (gpointer) (search->scratch + worker * search->scratch_size) };

  bundle.results = bundle.squares + bundle.n;
  for (int left = 0; left < size[0]; left += DT_BUNDLE_LINES)
    {
      int n_lines = MIN (DT_BUNDLE_LINES, size[0] - left);

      for (int z = 0; z < bundle.n; z++)
        {
          const float *squares =
            problem->distance + dt_voxels_index (&problem->targets, left, y, z);

          __builtin_prefetch (squares + n_lines);
          for (int i = 0; i < n_lines; i++)
            bundle.squares[z][i] = squares[i];
          for (int i = n_lines; i < DT_BUNDLE_LINES; i++)
            bundle.squares[z][i] = squares[n_lines - 1];
        }

      dt_kernels ()->search_bundle (&bundle);
      for (int z = 0; z < bundle.n; z++)
        store_lengths (problem, bundle.results[z], n_lines,
                       problem->distance + dt_voxels_index (&problem->targets, left, y, z));
    }
}

gboolean
dt_volume_search (const DtVolumeProblem *problem, GError **error)
{
  const int *size = problem->targets.size;
  gsize n_voxels = dt_voxels_count (&problem->targets);
  DtControl within = dt_control_part (&problem->options.control, 0, 0.2);
  DtControl across = dt_control_part (&problem->options.control, 0.2, 1);
  int n_workers = dt_count_workers (&within, n_voxels);
  int n_searchers = MIN (n_workers, size[1]);
  g_autofree Finding *findings = NULL;
  g_autofree guint8 *scratch = NULL;
  gboolean in_bundles = MIN (size[0], size[1]) >= DT_BUNDLE_LINES && !problem->tiles &&
                        problem->options.metric == DT_METRIC_EUCLIDEAN &&
                        problem->options.zero_at == DT_ZERO_AT_FEATURES &&
                        problem->targets.side != DT_LABELS_INSIDE;
  Search search = { problem, .threads_per_slice = MAX (n_workers / size[2], 1) };

  search.unit = dt_common_unit (problem->spacing, 3, search.steps);
  search.scratch_size = dt_align_size (
    size[2] * (in_bundles
                 ? sizeof (double) * 2 * DT_BUNDLE_LINES
                 : 2 * sizeof (double) + (2 + MIN (LINES_PER_FETCH, size[0])) * sizeof (Finding)));
  if (!(scratch = dt_alloc (n_searchers, search.scratch_size, error)) ||
      (problem->tiles && !problem->tiles->labels &&
       !(findings = dt_alloc (n_voxels, sizeof *findings, error))))
    return FALSE;

  search.scratch = scratch;

  /* Findings can wait in the caller's array, because a line is fetched before it is written. */
  search.findings = findings         ? findings
                    : problem->tiles ? (Finding *) problem->tiles->labels
                                     : (Finding *) problem->distance;
  return dt_parallel_fallible (&within, n_workers, size[2], measure_slice, &search, error) &&
         dt_parallel (&across, n_searchers, size[1],
                      in_bundles ? search_row_in_bundles : search_row, &search, error);
}
