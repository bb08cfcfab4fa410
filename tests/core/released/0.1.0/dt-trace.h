/* The steps that an algorithm takes on a small picture, as it reports them itself.
 *
 * Values are in mask units for a mask metric, and lengths otherwise. INFINITY stands for a pixel
 * that has not been reached.
 *
 * SPDX-License-Identifier: LGPL-3.0-or-later
 */

#pragma once

#include "dt.h"

G_BEGIN_DECLS

#define DT_MAX_TRACED_PIXELS 1024

/* One comparison: is the way through @from shorter than what @to holds? */
typedef struct
{
  DtPoint from;
  DtPoint to;
  DtPoint seed;   /* the feature that this way leads to, or DT_NOWHERE if only sums are kept */
  double held;    /* by @to */
  double base;    /* held by @from */
  double weight;  /* of the step between them, or 0 if the distance to @seed is measured anew */
  double offered; /* what is compared with @held */
  double result;  /* what @to holds afterwards */
  gboolean taken;
} DtOffer;

/* An entry of Bailey's stack: the parabola of one row, and the last row in which it is lowest. */
typedef struct
{
  DtPoint seed;
  int last_row;
} DtParabola;

/* The work on one pixel, which either gathers offers or makes them. */
typedef struct
{
  int pass; /* from 0 */
  DtPoint at;
  int n_offers;
  const DtOffer *offers;
  int n_parabolas;
  const DtParabola *parabolas; /* the stack afterwards, from the bottom */
} DtTraceStep;

typedef struct DtTracer DtTrace;

/* Runs an algorithm whose `traced` is set. Of the options, only the metric with its mask size or
 * weights, and the algorithm, are read. A picture without features takes no step. */
DtTrace *dt_trace_new (const DtPicture *picture, const DtOptions *options, GError **error);
void dt_trace_free (DtTrace *trace);

int dt_trace_count_steps (const DtTrace *trace);
DtTraceStep dt_trace_get_step (const DtTrace *trace, int index);

/* What a pass does, for people; translate it in the domain "distance-tools". */
const char *dt_trace_get_pass_label (const DtTrace *trace, int pass);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtTrace, dt_trace_free)

G_END_DECLS
