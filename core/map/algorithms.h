/* Looks up and runs the rows of the table of algorithms. */

#pragma once

#include "core/solver/solver.h"

typedef enum
{
  DT_CAN_SPACE_UNEQUALLY = 1 << 0,
  DT_CAN_MARK_TIES = 1 << 1,
} DtAbilities;

typedef struct
{
  DtAlgorithm info;
  DtSolveFunc solve;
  DtAbilities abilities;

  /* A run takes about pixels × (each + each_side × longer side + each_seed × seeds
   * + each_pixel × pixels) nanoseconds. */
  struct
  {
    double each;
    double each_side;
    double each_seed;
    double each_pixel;
  } cost;
} DtAlgorithmRow;

/* Returns the row for the options, or sets an error that names what the algorithm cannot do. */
const DtAlgorithmRow *dt_algorithm_for (const DtOptions *options, GError **error);

/* Runs an algorithm on a problem. It adds the further runs that marked ties need. */
DtSolver *dt_algorithm_solve (const DtAlgorithmRow *algorithm, const DtProblem *problem,
                              GError **error);
