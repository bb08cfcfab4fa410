#include "vectors.h"

#include "core/solver/sites.h"

/* Squares that differ by less than this share count as equal. That finds ties such as 10 × 0.1 = 1,
 * and still tells all whole squares apart. */
#define ROUNDING 1e-14

/* A path that leads straight through a neighbor must not seem shorter because its roots round. */
#define ROOT_ROUNDING 1e-15

typedef struct
{
  DtSolver solver;
  DtProblem problem;
  DtStudyGrid grid;
} Vectors;

static gint64
key_of (const DtProblem *problem, gint64 seed)
{
  DtPoint at = dt_seed_unpack (seed);

  switch (problem->key)
    {
    case DT_KEY_LOWEST_SITE:
      return dt_sites_at (problem->sites, at.x, at.y);
    case DT_KEY_HIGHEST_SITE:
      return problem->sites->groups.count - dt_sites_at (problem->sites, at.x, at.y);
    default:
      return seed;
    }
}

/* Returns (@at − @first)² − (@at − @second)². */
static double
difference_of_squares (int at, int first, int second)
{
  return (double) (second - first) * (2 * at - first - second);
}

gboolean
dt_vectors_prefer (const DtStudyGrid *grid, DtPoint at, gint64 seed, gint64 rival)
{
  DtPoint first = dt_seed_unpack (seed);
  DtPoint second = dt_seed_unpack (rival);
  double across;
  double excess;

  if (seed == rival || seed == DT_PACKED_FAR || rival == DT_PACKED_FAR)
    return seed < rival;

  across = difference_of_squares (at.x, first.x, second.x);
  excess = across + grid->aspect * difference_of_squares (at.y, first.y, second.y);
  if (fabs (excess) > ROUNDING * fabs (across))
    return excess < 0;

  if (key_of (grid->problem, seed) != key_of (grid->problem, rival))
    return key_of (grid->problem, seed) < key_of (grid->problem, rival);

  return seed < rival;
}

int
dt_vectors_find_boundary (const DtStudyGrid *grid, gboolean in_row, int line, gint64 earlier,
                          gint64 later)
{
  DtPoint origin = dt_line_point (in_row, line, 0);
  DtPoint first = dt_seed_unpack (earlier);
  DtPoint second = dt_seed_unpack (later);
  double rise = difference_of_squares (origin.x, second.x, first.x) +
                grid->aspect * difference_of_squares (origin.y, second.y, first.y);
  double crossing =
    rise / (2 * (in_row ? second.x - first.x : grid->aspect * (second.y - first.y)));
  int nearest = (int) rint (CLAMP (crossing, -1, in_row ? grid->width : grid->height));

  return nearest - !dt_vectors_prefer (grid, dt_line_point (in_row, line, nearest), earlier, later);
}

gboolean
dt_vectors_scan_lines (DtStudyGrid *grid, gboolean in_rows, GError **error)
{
  static const char *const labels[2][2] = { { N_ ("Scan downwards"), N_ ("Scan upwards") },
                                            { N_ ("Scan to the right"), N_ ("Scan to the left") } };

  for (int back = 0; back < 2; back++)
    {
      int sign = back ? 1 : -1;
      DtNeighbor behind = { in_rows ? sign : 0, in_rows ? 0 : sign };

      dt_tracer_begin_pass (grid->tracer, labels[in_rows][back]);
      if (!dt_grid_sweep (grid, back, &behind, 1, 0.2 * back, 0.2, error))
        return FALSE;
    }

  return TRUE;
}

/* Reports an offer before it is acted on. @weight is 0 unless the step's length is added. */
static void
trace_offer (const DtStudyGrid *grid, DtPoint from, DtPoint to, gint64 seed, double weight,
             gboolean taken)
{
  DtOffer offer = { from, to, { DT_NOWHERE, DT_NOWHERE }, .weight = weight, .taken = taken };
  double measured = sqrt (dt_vectors_square (grid, to, seed));

  if (seed != DT_PACKED_FAR)
    offer.seed = dt_seed_unpack (seed);
  offer.held = sqrt (dt_vectors_square (grid, to, *dt_grid_state (grid, to)));
  offer.base = sqrt (dt_vectors_square (grid, from, seed));
  offer.offered = weight > 0 ? offer.base + weight : measured;
  offer.result = taken ? measured : offer.held;
  dt_tracer_add_offer (grid->tracer, &offer);
}

gboolean
dt_vectors_offer (DtStudyGrid *grid, DtPoint from, DtPoint to, gint64 seed)
{
  gboolean taken = dt_vectors_prefer (grid, to, seed, *dt_grid_state (grid, to));

  if (grid->tracer)
    trace_offer (grid, from, to, seed, 0, taken);
  if (taken)
    dt_grid_store (grid, to, seed);

  return taken;
}

static gboolean
check_vector (DtStudyGrid *grid, DtPoint from, DtPoint to, const DtNeighbor *step)
{
  return dt_vectors_offer (grid, from, to, grid->sources[dt_grid_index (grid, from)]);
}

gboolean
dt_vectors_check_by_sum (DtStudyGrid *grid, DtPoint from, DtPoint to, const DtNeighbor *step)
{
  gint64 seed = *dt_grid_state (grid, from);
  gint64 held = *dt_grid_state (grid, to);
  gboolean taken =
    seed != held && sqrt (dt_vectors_square (grid, from, seed)) + step->length <
                      sqrt (dt_vectors_square (grid, to, held)) * (1 - ROOT_ROUNDING);

  if (grid->tracer)
    trace_offer (grid, from, to, seed, step->length, taken);
  if (taken)
    dt_grid_store (grid, to, seed);

  return taken;
}

gboolean
dt_vectors_init (DtStudyGrid *grid, const DtProblem *problem, int mask_size, GError **error)
{
  DtMask mask = dt_mask_of_size (mask_size);

  if (!dt_grid_init (grid, problem, &mask, NULL, error))
    return FALSE;

  grid->check = check_vector;
  for (DtPoint at = { 0, 0 }; at.y < grid->height; at.y++)
    for (at.x = 0; at.x < grid->width; at.x++)
      *dt_grid_state (grid, at) = dt_grid_is_seed (grid, at) ? dt_seed_pack (at) : DT_PACKED_FAR;

  return TRUE;
}

static void
read_row (const DtSolver *solver, gpointer scratch, int y, const DtSolverRow *row)
{
  const Vectors *self = (const Vectors *) solver;
  const DtProblem *problem = &self->problem;
  double pixel_square = problem->spacing_x * problem->spacing_x;

  for (DtPoint at = { 0, y }; at.x < self->grid.width; at.x++)
    {
      gint64 seed = *dt_grid_state (&self->grid, at);

      row->values[at.x] =
        dt_problem_value (problem, dt_vectors_square (&self->grid, at, seed) * pixel_square);
      if (row->nearest)
        row->nearest[at.x] = problem->key == DT_KEY_POSITION
                               ? dt_seed_unpack (seed)
                               : (DtPoint) { (gint32) key_of (problem, seed) };
    }
}

static void
free_vectors (DtSolver *solver)
{
  dt_grid_clear (&((Vectors *) solver)->grid);
  g_free (solver);
}

DtSolver *
dt_vectors_finish (DtStudyGrid *grid, GError **error)
{
  Vectors *self = dt_alloc (1, sizeof *self, error);

  if (!self)
    return NULL;

  *self = (Vectors) { { 0, read_row, free_vectors }, *grid->problem, *grid };
  self->grid.problem = &self->problem;
  grid->states = NULL;
  return &self->solver;
}
