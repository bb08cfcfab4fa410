/* Finds nearest seeds under masks whose weights have to be rounded. */

#pragma once

#include "solver.h"

/* Runs @solve. A seed's position can take half the bits of a packed sum, which leaves too few for
 * real weights. With those, the algorithm carries only the seed's column, and the seed's row is
 * looked up when a row is read. */
DtSolver *dt_solve_with_precise_sums (DtSolveFunc solve, const DtProblem *problem, GError **error);
