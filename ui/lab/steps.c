#include "steps.h"

#include <math.h>
#include <string.h>

#define N_CELLS (DT_STEPS_WIDTH * DT_STEPS_HEIGHT)

static const DtPoint nowhere = { DT_NOWHERE, DT_NOWHERE };

static void
rewind_cells (DtSteps *steps)
{
  steps->position = 0;
  for (int y = 0; y < DT_STEPS_HEIGHT; y++)
    for (int x = 0; x < DT_STEPS_WIDTH; x++)
      {
        steps->cells[y][x].value = steps->features[y][x] ? 0 : INFINITY;
        steps->cells[y][x].seed = nowhere;
      }
}

void
dt_steps_seek (DtSteps *steps, int position)
{
  if (position < steps->position)
    rewind_cells (steps);

  while (steps->position < MIN (position, steps->n_steps))
    {
      DtTraceStep step = dt_trace_get_step (steps->trace, steps->position++);

      for (const DtOffer *offer = step.offers; offer < step.offers + step.n_offers; offer++)
        if (offer->taken)
          {
            DtStepsCell *cell = &steps->cells[offer->to.y][offer->to.x];

            if (offer->result != cell->value)
              cell->last_change = MAX (cell->last_change, steps->position);
            cell->value = offer->result;
            cell->seed = offer->seed;
          }
    }
}

static gboolean
is_at_end (const DtSteps *steps)
{
  return steps->position == steps->n_steps;
}

static gboolean
adds_weights (const DtSteps *steps)
{
  for (int i = 0; i < steps->n_steps; i++)
    {
      DtTraceStep step = dt_trace_get_step (steps->trace, i);

      if (step.n_offers > 0)
        return step.offers[0].weight > 0;
    }

  return steps->metric != DT_LAB_EUCLIDEAN;
}

/* Traces the algorithm anew, and plays it through once to learn when each cell is final. */
static void
run (DtSteps *steps, int position)
{
  DtPicture picture = { steps->features[0], DT_STEPS_WIDTH, DT_STEPS_HEIGHT, DT_STEPS_WIDTH };
  DtOptions options = dt_lab_metric_options (steps->metric);
  DtOptions euclidean = dt_options_default ();
  float exact[DT_STEPS_HEIGHT][DT_STEPS_WIDTH] = { 0 };
  DtWeights weights;

  if (is_at_end (steps))
    position = G_MAXINT;

  options.algorithm = steps->algorithm->name;
  dt_trace_free (steps->trace);
  steps->trace = dt_trace_new (&picture, &options, NULL);
  steps->n_steps = steps->trace ? dt_trace_count_steps (steps->trace) : 0;
  steps->compares_squares = !adds_weights (steps);
  steps->divisor =
    dt_metric_weights (&options, &weights) ? dt_mask_from_weights (&weights).divisor : 1;

  dt_distance (&picture, &euclidean, exact[0], NULL);
  for (int y = 0; y < DT_STEPS_HEIGHT; y++)
    for (int x = 0; x < DT_STEPS_WIDTH; x++)
      steps->cells[y][x] =
        (DtStepsCell) { .exact =
                          steps->n_steps > 0 || steps->features[y][x] ? exact[y][x] : INFINITY };

  rewind_cells (steps);
  dt_steps_seek (steps, steps->n_steps);
  dt_steps_seek (steps, position);
}

DtSteps *
dt_steps_new (void)
{
  DtSteps *steps = g_new0 (DtSteps, 1);

  steps->algorithm = dt_algorithm_find ("two-pass");
  steps->metric = DT_LAB_3_4;
  steps->marks_wrong = TRUE;
  steps->cursor = nowhere;
  dt_steps_load_pattern (steps, DT_PATTERN_LETTER);

  /* It opens in the forward pass, below the letter, where the mask has a real choice. */
  dt_steps_seek (steps, 0);
  while (!is_at_end (steps) &&
         (dt_steps_current (steps).at.y < 6 || dt_steps_current (steps).at.x < 9))
    dt_steps_seek (steps, steps->position + 1);

  return steps;
}

void
dt_steps_free (DtSteps *steps)
{
  dt_trace_free (steps->trace);
  g_free (steps);
}

const DtAlgorithm *
dt_steps_get_algorithm (int index)
{
  const DtAlgorithm *algorithm;

  for (int i = 0; (algorithm = dt_algorithm_get (i)); i++)
    {
      index -= algorithm->traced;
      if (index < 0)
        break;
    }

  return algorithm;
}

gboolean
dt_steps_allows (const DtSteps *steps, DtLabMetric metric)
{
  return (steps->algorithm->metrics & 1u << dt_lab_metric_options (metric).metric) != 0;
}

void
dt_steps_set_algorithm (DtSteps *steps, const DtAlgorithm *algorithm)
{
  const DtLabMetric wishes[] = { steps->metric, DT_LAB_3_4, DT_LAB_CITY_BLOCK, DT_LAB_EUCLIDEAN };

  steps->algorithm = algorithm;
  for (gsize i = 0; i < G_N_ELEMENTS (wishes); i++)
    if (dt_steps_allows (steps, wishes[i]))
      {
        dt_steps_set_metric (steps, wishes[i]);
        return;
      }
}

void
dt_steps_set_metric (DtSteps *steps, DtLabMetric metric)
{
  g_return_if_fail (dt_steps_allows (steps, metric));

  steps->metric = metric;
  run (steps, 0);
}

void
dt_steps_load_pattern (DtSteps *steps, DtPattern pattern)
{
  g_autofree guint8 *pixels = dt_pattern_draw (pattern, DT_STEPS_WIDTH, DT_STEPS_HEIGHT, 1, NULL);

  if (pixels)
    memcpy (steps->features, pixels, N_CELLS);
  steps->pattern = pattern;
  run (steps, 0);
}

/* The middle of a crop that has the first feature a little way in from its top. */
static DtPoint
find_first_feature (const DtPicture *picture)
{
  for (int y = 0; y < picture->height; y++)
    for (int x = 0; x < picture->width; x++)
      if (picture->pixels[y * picture->stride + x])
        return (DtPoint) { x, y + 2 };

  return (DtPoint) { 0, 0 };
}

void
dt_steps_load_crop (DtSteps *steps, const DtPicture *picture, DtPoint middle)
{
  int left;
  int top;

  if (middle.x == DT_NOWHERE)
    middle = find_first_feature (picture);
  left = MAX (0, MIN (middle.x - DT_STEPS_WIDTH / 2, picture->width - DT_STEPS_WIDTH));
  top = MAX (0, MIN (middle.y - DT_STEPS_HEIGHT / 2, picture->height - DT_STEPS_HEIGHT));

  for (int y = 0; y < DT_STEPS_HEIGHT; y++)
    for (int x = 0; x < DT_STEPS_WIDTH; x++)
      steps->features[y][x] = left + x < picture->width && top + y < picture->height &&
                              picture->pixels[(top + y) * picture->stride + left + x];

  steps->pattern = -1;
  run (steps, 0);
}

void
dt_steps_set_feature (DtSteps *steps, DtPoint at, gboolean is_feature)
{
  steps->features[at.y][at.x] = is_feature;
  steps->pattern = -1;
  run (steps, steps->position);
}

void
dt_steps_clear (DtSteps *steps)
{
  memset (steps->features, 0, N_CELLS);
  steps->pattern = -1;
  run (steps, 0);
}

static gboolean
ends_a_pass (const DtSteps *steps, int position)
{
  return position <= 0 || position >= steps->n_steps ||
         dt_trace_get_step (steps->trace, position - 1).pass !=
           dt_trace_get_step (steps->trace, position).pass;
}

void
dt_steps_jump_pass (DtSteps *steps, int direction)
{
  int position = steps->position + direction;

  while (!ends_a_pass (steps, position))
    position += direction;

  dt_steps_seek (steps, position);
}

DtTraceStep
dt_steps_current (const DtSteps *steps)
{
  static const DtOffer no_offer;

  if (steps->position == 0)
    return (DtTraceStep) { .at = nowhere, .offers = &no_offer };

  return dt_trace_get_step (steps->trace, steps->position - 1);
}

gboolean
dt_steps_is_winner (const DtTraceStep *step, const DtOffer *offer)
{
  for (const DtOffer *later = offer + 1; later < step->offers + step->n_offers; later++)
    if (later->taken && later->to.x == offer->to.x && later->to.y == offer->to.y)
      return FALSE;

  return offer->taken;
}

double
dt_steps_in_pixels (const DtSteps *steps, double value)
{
  return value / steps->divisor;
}

double
dt_steps_in_whole_units (const DtSteps *steps, double value)
{
  return steps->compares_squares ? value * value : value;
}

gboolean
dt_steps_is_wrong (const DtSteps *steps, const DtStepsCell *cell)
{
  return isfinite (cell->value) && steps->position >= cell->last_change &&
         fabs (dt_steps_in_pixels (steps, cell->value) - cell->exact) > 1e-5;
}

int
dt_steps_count_wrong (const DtSteps *steps)
{
  int n = 0;

  for (int y = 0; y < DT_STEPS_HEIGHT; y++)
    for (int x = 0; x < DT_STEPS_WIDTH; x++)
      n += dt_steps_is_wrong (steps, &steps->cells[y][x]);

  return n;
}
