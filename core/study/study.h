/* The algorithms of the papers, as their authors give them. */

#pragma once

#include "core/solver.h"

DtSolver *dt_solve_two_pass (const DtProblem *problem, GError **error);
