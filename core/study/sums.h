/* Grids whose cells hold sums of a mask's weights. */

#pragma once

#include "grid.h"

/* The window is the problem's mask, and the check adds a step's weight to the neighbor's sum. */
gboolean dt_sums_init (DtGrid *grid, const DtProblem *problem, GError **error);

/* Hands the cells over to a solver. */
DtSolver *dt_sums_finish (DtGrid *grid, GError **error);

/* A cell's sum, or a weight, without the bits of the key. */
static inline gint64
dt_sums_strip (const DtGrid *grid, gint64 state)
{
  return state >> grid->packing.key_bits;
}
