/* In these grids, each pixel's state is its nearest seed so far, which gives the vector to it. */

#pragma once

#include "grid.h"

/* The window is 3×3, 5×5 or 7×7, and the check compares true distances to the two seeds. */
gboolean dt_vectors_init (DtStudyGrid *grid, const DtProblem *problem, int mask_size,
                          GError **error);

/* Hands the states over to a solver. */
DtSolver *dt_vectors_finish (DtStudyGrid *grid, GError **error);

/* Says whether @seed is nearer to @at than @rival is, or as near and first by the problem's key.
 * Either may be DT_PACKED_FAR. */
gboolean dt_vectors_prefer (const DtStudyGrid *grid, DtPoint at, gint64 seed, gint64 rival);

/* Seen from a row or a column, each seed gives a parabola. This returns the last place in the row
 * @line, or else in that column, that prefers the seed @earlier to one that lies @later along it.
 * The result may lie just outside the picture. */
int dt_vectors_find_boundary (const DtStudyGrid *grid, gboolean in_row, int line, gint64 earlier,
                              gint64 later);

/* Scans each row forward and back, or else each column, and hands on the nearest seed in it. */
gboolean dt_vectors_scan_lines (DtStudyGrid *grid, gboolean in_rows, GError **error);

/* Gives the pixel @to the @seed of the pixel @from, if it prefers that seed to its own. */
gboolean dt_vectors_offer (DtStudyGrid *grid, DtPoint from, DtPoint to, gint64 seed);

/* This is Grevera's check. It takes the neighbor's seed if the neighbor's distance plus the step
 * is less than the pixel's own distance. */
gboolean dt_vectors_check_by_sum (DtStudyGrid *grid, DtPoint from, DtPoint to,
                                  const DtNeighbor *step);

/* Packed seeds sort like the rule for ties: the leftmost comes first, and then the topmost. */
static inline gint64
dt_seed_pack (DtPoint seed)
{
  return (gint64) seed.x << 32 | seed.y;
}

static inline DtPoint
dt_seed_unpack (gint64 state)
{
  return (DtPoint) { (gint32) (state >> 32), (gint32) (state & G_MAXINT32) };
}

/* Returns the square of the distance from @at to a seed, in pixel widths. */
static inline double
dt_vectors_square (const DtStudyGrid *grid, DtPoint at, gint64 seed)
{
  double dx = dt_seed_unpack (seed).x - at.x;
  double dy = dt_seed_unpack (seed).y - at.y;

  return seed == DT_PACKED_FAR ? INFINITY : dx * dx + grid->aspect * dy * dy;
}
