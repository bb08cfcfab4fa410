/* This says what every algorithm is given and what it returns. Sign, padding, limits and labels are
 * settled around it, in map/map.c and map/reader.c. */

#pragma once

#include "core/metric/metrics.h"

typedef struct DtSites DtSites;
typedef struct DtTracer DtTracer;

/* A mask algorithm carries a key along with each distance. Of equally near seeds, the one with the
 * smallest key wins. */
typedef enum
{
  DT_KEY_NONE,
  DT_KEY_POSITION,
  DT_KEY_COLUMN,
  DT_KEY_LOWEST_SITE,
  DT_KEY_HIGHEST_SITE,
} DtTieKey;

/* An algorithm finds each pixel's unsigned distance to the nearest seed. There is always something
 * to measure to. */
typedef struct
{
  DtPicture seeds;
  DtMetric metric;
  DtMask mask;      /* has the spacing applied, and no steps if the metric has no mask */
  gboolean zigzags; /* its shortest paths turn back along an axis */
  int mask_size;
  double spacing_x;
  double spacing_y;
  gboolean squared;      /* the values are to be squares of lengths */
  double gain;           /* the values are to be multiplied by this */
  DtTieKey key;          /* not DT_KEY_NONE if nearest seeds will be asked for */
  gboolean only_nearest; /* the values will not be read */
  const DtSites *sites;  /* not NULL if ties will be asked for */
  DtControl control;
  DtTracer *tracer; /* not NULL if the steps are to be recorded */

  /* If this has values, the seeds are its zeros, and the pixels of every other label count as seeds
   * too. Only the tuned engines take labels, and they then give no nearest seeds. */
  DtLabelPicture labels;
} DtProblem;

/* A solver writes a row of the seeds' width to these arrays. The last two may be NULL. */
typedef struct
{
  float *values;
  DtPoint *nearest;
  guint8 *tied;
} DtSolverRow;

typedef struct DtSolver DtSolver;

struct DtSolver
{
  /* Each reader has its own @scratch of this many bytes. It is aligned for vectors, and starts as
   * zeros. */
  gsize scratch_size;
  void (*read) (const DtSolver *solver, gpointer scratch, int y, const DtSolverRow *row);
  void (*free) (DtSolver *solver);
  double rise; /* the largest change of a length from row to row, or 0 if that is not known */
};

typedef DtSolver *(*DtSolveFunc) (const DtProblem *problem, GError **error);

static inline void
dt_solver_free (DtSolver *solver)
{
  if (solver)
    solver->free (solver);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtSolver, dt_solver_free)

/* Returns the value that a solver writes for a length whose square is @square. */
static inline float
dt_problem_value (const DtProblem *problem, double square)
{
  return (float) ((problem->squared ? square : sqrt (square)) * problem->gain);
}

/* The circle of some metrics has flat sides. Returns half the length of its @level sides, or else
 * of its upright ones, for each pixel that such a side lies from the center. */
double dt_problem_flat_slope (const DtProblem *problem, gboolean level);

/* Returns how many pixels a flat side reaches each way, if it lies @distance from the center. */
static inline int
dt_flat_reach (double flat_slope, int distance)
{
  return (int) MIN (flat_slope * distance * (1 + 1e-13), 1 << 30);
}
