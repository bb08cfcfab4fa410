/* The arithmetic that all mask algorithms share.
 *
 * A cell holds a sum of weights as a whole number in its high bits and a key in its low bits, so
 * that adding a step and taking the minimum both finds the distance and breaks ties. Whole and
 * short decimal weights are exact; others get as many binary places as the picture leaves. */

#pragma once

#include "solver.h"

#include "core/kernels/kernels.h"

/* Of a sum and its key together. */
#define DT_SUM_BITS 60

typedef struct
{
  DtProblem problem;
  gint64 weights[DT_MAX_STEPS]; /* of problem.mask's steps, ready to add to a cell */
  gboolean exact;               /* none of them had to be rounded */
  int key_bits;
  int y_bits;      /* of a position key */
  gint64 key_step; /* from one column's key to the next */
  gint64 bias;     /* added to every cell at the start; normally 0 */
  double unit;     /* the length of a sum of 1 */
  gint64 longest;  /* no sum is larger */
} DtPacking;

DtPacking dt_packing_new (const DtProblem *problem);

static inline gboolean
dt_packing_has_sites (const DtPacking *packing)
{
  return packing->problem.key == DT_KEY_LOWEST_SITE || packing->problem.key == DT_KEY_HIGHEST_SITE;
}

/* What a seed at the start of row @y holds, but for its site. */
static inline gint64
dt_packing_first_key (const DtPacking *packing, int y)
{
  return packing->bias + (packing->problem.key == DT_KEY_POSITION ? y : 0);
}

/* Adds their sites' keys to the seeds of row @y, which has cells if @wide and otherwise only their
 * low 32 bits. */
void dt_packing_add_sites (const DtPacking *packing, int y, gboolean wide, gpointer row);

/* Writes row @y as it is at the start: keys on seeds, DT_PACKED_FAR elsewhere. */
void dt_packing_start_row (const DtPacking *packing, int y, gint64 *row);

/* Turns a row of finished cells into values and nearest seeds. A key that is a site comes out as
 * the x of the nearest seed. */
void dt_packing_finish_row (const DtPacking *packing, const gint64 *row, const DtSolverRow *result);

/* Makes a solver of a finished plane, which it takes over. */
DtSolver *dt_packing_solver (const DtPacking *packing, gint64 *plane, GError **error);
