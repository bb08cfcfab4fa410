/* Applies the rule for ties in a picture that wraps around. */

#pragma once

#include "padding.h"
#include "solver.h"

/* The padding holds the nearest copy of each seed. But if the metric's circle has flat sides, a
 * farther copy can be just as near, and it wins if it lies more to the left or higher up.
 *
 * Takes over @inner, and returns a solver whose nearest seeds follow that rule. They may lie
 * beyond the padding. */
DtSolver *dt_settle_wrapped_ties (DtSolver *inner, const DtProblem *problem,
                                  const DtPadding *padding, GError **error);
