/* The state of "Step by Step": a small picture, an algorithm's trace on it, and a place in that. */

#pragma once

#include "core/include/dt-patterns.h"
#include "core/include/dt-trace.h"
#include "metrics.h"

#define DT_STEPS_WIDTH 14
#define DT_STEPS_HEIGHT 9

typedef enum
{
  DT_NUMBERS_WHOLE, /* mask units, or squares where the algorithm compares those */
  DT_NUMBERS_PIXELS,
  DT_NUMBERS_SIDE_BY_SIDE,
} DtStepsNumbers;

typedef struct
{
  double value;    /* so far, as the trace gives it */
  DtPoint seed;    /* so far, or DT_NOWHERE */
  float exact;     /* the Euclidean distance */
  int last_change; /* the position from which the value is final */
} DtStepsCell;

typedef struct
{
  guint8 features[DT_STEPS_HEIGHT][DT_STEPS_WIDTH];
  int pattern; /* the DtPattern that the features are, or −1 */
  const DtAlgorithm *algorithm;
  DtLabMetric metric;
  DtStepsNumbers numbers;
  gboolean marks_wrong;
  DtPoint cursor; /* of the keyboard, or DT_NOWHERE */

  /* These follow from the above. */
  DtTrace *trace;
  int n_steps;
  int position;              /* how many steps have been taken */
  double divisor;            /* from values to pixels */
  gboolean compares_squares; /* and not sums */
  DtStepsCell cells[DT_STEPS_HEIGHT][DT_STEPS_WIDTH];
} DtSteps;

DtSteps *dt_steps_new (void);
void dt_steps_free (DtSteps *steps);

/* Lists the algorithms that report their steps: returns NULL past the last. */
const DtAlgorithm *dt_steps_get_algorithm (int index);

/* Whether the present algorithm computes a metric. */
gboolean dt_steps_allows (const DtSteps *steps, DtLabMetric metric);

/* These start again, unless the run was at its end: then they show the new end. An algorithm that
 * does not compute the present metric brings its own. */
void dt_steps_set_algorithm (DtSteps *steps, const DtAlgorithm *algorithm);
void dt_steps_set_metric (DtSteps *steps, DtLabMetric metric);
void dt_steps_load_pattern (DtSteps *steps, DtPattern pattern);

/* Likewise. Takes the part of @picture around @middle, or if that is DT_NOWHERE, at its first
 * feature. */
void dt_steps_load_crop (DtSteps *steps, const DtPicture *picture, DtPoint middle);

void dt_steps_clear (DtSteps *steps);

/* This keeps the position. */
void dt_steps_set_feature (DtSteps *steps, DtPoint at, gboolean is_feature);

void dt_steps_seek (DtSteps *steps, int position);

/* Goes to the next end of a pass after the position, or with a @direction of −1, before it. */
void dt_steps_jump_pass (DtSteps *steps, int direction);

/* The step just taken. Before the first, it has no offer and is at DT_NOWHERE. */
DtTraceStep dt_steps_current (const DtSteps *steps);

/* Whether an offer of a step is one that its pixel kept. */
gboolean dt_steps_is_winner (const DtTraceStep *step, const DtOffer *offer);

double dt_steps_in_pixels (const DtSteps *steps, double value);
double dt_steps_in_whole_units (const DtSteps *steps, double value);

/* Whether a cell has its final value, and that is not the Euclidean distance. */
gboolean dt_steps_is_wrong (const DtSteps *steps, const DtStepsCell *cell);
int dt_steps_count_wrong (const DtSteps *steps);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtSteps, dt_steps_free)
