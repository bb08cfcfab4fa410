/* All mask algorithms share this arithmetic.
 *
 * A packed sum holds a sum of weights as a whole number in its high bits, and a key in its low
 * bits. So adding a step and taking the minimum both finds the distance and breaks ties. Whole and
 * short decimal weights are exact. Others get as many binary places as the picture's size
 * leaves. */

#pragma once

#include "solver.h"

#include "core/kernels/kernels.h"

/* A sum and its key together take at most this many bits. */
#define DT_SUM_BITS 60

typedef struct
{
  DtProblem problem;
  gint64 weights[DT_MAX_STEPS]; /* those of problem.mask's steps, ready to add to a packed sum */
  gboolean exact;               /* none of them had to be rounded */
  int key_bits;
  int y_bits;      /* the bits of the row in a position key, or 0 */
  gint64 key_step; /* the difference between the keys of neighboring columns */
  gint64 bias;     /* is added to every packed sum at the start; normally 0 */
  double unit;     /* the length of a sum of 1 */
  gint64 longest;  /* a bound on the sums */
} DtPacking;

DtPacking dt_packing_new (const DtProblem *problem);

static inline gboolean
dt_packing_has_sites (const DtPacking *packing)
{
  return packing->problem.key == DT_KEY_LOWEST_SITE || packing->problem.key == DT_KEY_HIGHEST_SITE;
}

/* Returns the packed sum of a seed at the start of row @y, without the key of its site. */
static inline gint64
dt_packing_first_key (const DtPacking *packing, int y)
{
  return packing->bias + (packing->problem.key == DT_KEY_POSITION ? y : 0);
}

/* Adds the key of its site to each seed of row @y. The row has packed sums if @wide, and otherwise
 * only their low 32 bits. */
void dt_packing_add_sites (const DtPacking *packing, int y, gboolean wide, gpointer row);

/* Writes row @y as it is before any step. Seeds get their keys, and other pixels DT_PACKED_FAR. */
void dt_packing_start_row (const DtPacking *packing, int y, gint64 *row);

/* Turns a row of finished packed sums into values and nearest seeds. A key that is a site or a
 * column comes out as the x of the nearest seed. */
void dt_packing_finish_row (const DtPacking *packing, const gint64 *row, const DtSolverRow *result);

/* Makes a solver that reads a finished picture of packed sums. The solver takes over @plane. */
DtSolver *dt_packing_solver (const DtPacking *packing, gint64 *plane, GError **error);
