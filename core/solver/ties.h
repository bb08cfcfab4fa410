/* Finds ties with any algorithm that carries a key. */

#pragma once

#include "solver.h"

/* Runs an exact algorithm so that its rows also say which pixels are equally near two sites. */
DtSolver *dt_solve_with_ties (DtSolveFunc solve, const DtProblem *problem, GError **error);
