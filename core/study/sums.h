/* In these grids, each pixel's state is a packed sum of a mask's weights. */

#pragma once

#include "grid.h"

/* The window is the problem's mask, and the check adds a step's weight to the neighbor's sum. */
gboolean dt_sums_init (DtStudyGrid *grid, const DtProblem *problem, GError **error);

/* Hands the states over to a solver. */
DtSolver *dt_sums_finish (DtStudyGrid *grid, GError **error);

/* Returns a packed sum, or a weight, without the bits of the key. */
static inline gint64
dt_sums_strip (const DtStudyGrid *grid, gint64 state)
{
  return state >> grid->packing.key_bits;
}

/* Returns a pixel's sum so far. */
static inline gint64
dt_sums_get (const DtStudyGrid *grid, DtPoint at)
{
  return dt_sums_strip (grid, *dt_grid_state (grid, at));
}
