/* Records each step of the two-pass, parallel or Dijkstra algorithm on a picture that has walls, so
 * that the lab can play it back. The algorithms are those of study/, but may not step across a
 * wall. */

#include "trace.h"

#include "core/study/study.h"
#include "core/study/sums.h"
#include "crossing.h"

typedef struct
{
  DtStudyGrid grid;
  DtCheckFunc check; /* the one that knows no walls */
  const DtPicture *walls;
  int n_passes;
} WalledGrid;

static gboolean
is_wall (const WalledGrid *walled, DtPoint from, DtPoint step)
{
  return dt_picture_row (walled->walls, from.y + step.y)[from.x + step.x] != 0;
}

static gboolean
check_unless_barred (DtStudyGrid *grid, DtPoint from, DtPoint to, const DtNeighbor *step)
{
  const WalledGrid *walled = (WalledGrid *) grid;
  DtCrossing crossing = dt_crossing_of_step (to.x - from.x, to.y - from.y);
  gboolean barred =
    is_wall (walled, from, (DtPoint) { 0 }) || is_wall (walled, to, (DtPoint) { 0 });

  for (int i = 0; i < crossing.n_crossed; i++)
    barred |= is_wall (walled, from, crossing.crossed[i]);
  if (crossing.grazes)
    barred |=
      is_wall (walled, from, crossing.grazed[0]) && is_wall (walled, from, crossing.grazed[1]);

  return !barred && walled->check (grid, from, to, step);
}

static gboolean
visit_nearest_first (DtStudyGrid *grid, GError **error)
{
  return dt_visit_nearest_first (grid, dt_sums_get, 0, error);
}

static gboolean
visit_in_passes (DtStudyGrid *grid, GError **error)
{
  return dt_visit_in_passes (grid, ((WalledGrid *) grid)->n_passes, error);
}

typedef gboolean (*VisitFunc) (DtStudyGrid *grid, GError **error);

static VisitFunc
find_order (const DtAlgorithm *algorithm)
{
  static const struct
  {
    const char *name;
    VisitFunc visit;
  } orders[] = {
    { "two-pass", visit_in_passes },
    { "parallel", dt_visit_in_parallel },
    { "dijkstra", visit_nearest_first },
  };

  for (gsize i = 0; algorithm && i < G_N_ELEMENTS (orders); i++)
    if (g_str_equal (orders[i].name, algorithm->name))
      return orders[i].visit;

  return NULL;
}

gboolean
dt_algorithm_knows_walls (const DtAlgorithm *algorithm)
{
  return find_order (algorithm) != NULL;
}

DtTrace *
dt_trace_new_with_walls (const DtPicture *picture, const DtPicture *walls, const DtOptions *options,
                         GError **error)
{
  return dt_trace_new_with_passes (picture, walls, options, 2, error);
}

DtTrace *
dt_trace_new_with_passes (const DtPicture *picture, const DtPicture *walls,
                          const DtOptions *options, int n_passes, GError **error)
{
  g_autoptr (DtTrace) trace = NULL;
  DtProblem problem = { .spacing_x = 1, .spacing_y = 1, .gain = 1 };
  WalledGrid walled = { .walls = walls, .n_passes = n_passes };
  DtWeights weights;
  gboolean success;

  /* The run without walls makes all the checks that the two have in common. */
  if (!(trace = dt_trace_new (picture, options, error)) || !DT_REQUIRE (walls, error) ||
      !dt_picture_check (walls, error) ||
      !DT_REQUIRE (walls->width == picture->width && walls->height == picture->height, error) ||
      !DT_REQUIRE (dt_algorithm_knows_walls (dt_algorithm_find (options->algorithm)), error))
    return NULL;

  if (dt_picture_is_blank (picture))
    return g_steal_pointer (&trace);

  dt_trace_free (trace);
  dt_metric_weights (options, &weights);
  problem.seeds = *picture;
  problem.metric = options->metric;
  problem.mask = dt_mask_from_weights (&weights);
  trace = problem.tracer = dt_tracer_new (error);
  success = trace && dt_sums_init (&walled.grid, &problem, error);
  if (success)
    {
      walled.check = walled.grid.check;
      walled.grid.check = check_unless_barred;
      success = find_order (dt_algorithm_find (options->algorithm)) (&walled.grid, error);
    }

  dt_grid_clear (&walled.grid);
  return success && dt_tracer_check (trace, error) ? g_steal_pointer (&trace) : NULL;
}
