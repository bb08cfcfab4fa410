/* Searches for the weights with the smallest maxdiff (Borgefors 1986, sections 3.1 to 3.4).
 *
 * The mask's steps are taken in order of slope, from (1,0) to (1,1). In the direction of a step,
 * the error depends on that step's weight alone. Between two neighboring steps the error has one
 * peak, which rises with both their weights. So each weight is bound only by its own error and its
 * two neighbors. */

#include "core/include/dt-theory.h"

#include "cone.h"
#include "weights.h"

#define HALVINGS 60
#define ROUNDING 1e-12

typedef struct
{
  int n;
  DtStep steps[DT_MAX_WEIGHTS]; /* their weights are lengths in pixels */
  int places[DT_MAX_WEIGHTS];   /* the index of each step in a DtWeights */
} Chain;

static Chain
chain_new (int n)
{
  static const Chain longest = { DT_MAX_WEIGHTS,
                                 { { 1, 0, 1 }, { 3, 1 }, { 2, 1 }, { 3, 2 }, { 1, 1 } },
                                 { 0, 3, 2, 4, 1 } };
  Chain chain = { 0 };

  for (int i = 0; i < longest.n; i++)
    if (longest.places[i] < n)
      {
        chain.places[chain.n] = longest.places[i];
        chain.steps[chain.n++] = longest.steps[i];
      }

  return chain;
}

/* Returns the weight that gives this @error along a step. */
static double
weight_for (const DtStep *step, double error)
{
  return hypot (step->dx, step->dy) + error * step->dx;
}

/* Returns the largest error between step @i and the one before it. */
static double
peak_before (const Chain *chain, int i)
{
  DtStep low = chain->steps[i - 1];
  DtStep high = chain->steps[i];
  DtCone cone = dt_cone_new (low, high);
  double slope = dt_cone_peak (cone, (double) low.dy / low.dx, (double) high.dy / high.dx);

  return cone.start + cone.rise * slope - hypot (1, slope);
}

/* Lowers each step's weight until its error is −@error, except for the steps whose bits are set in
 * @kept. Returns the highest peak. */
static double
lower_steps (Chain *chain, guint kept, double error)
{
  double highest = -INFINITY;

  for (int i = 0; i < chain->n; i++)
    {
      if (!(kept & 1u << i))
        chain->steps[i].weight = weight_for (&chain->steps[i], -error);
      if (i > 0)
        highest = MAX (highest, peak_before (chain, i));
    }

  return highest;
}

/* Lowers the steps just far enough that no peak is higher than both @ceiling and the lowering
 * itself. Returns that lowering. */
static double
lower_just_enough (Chain *chain, guint kept, double ceiling)
{
  double low = 0;
  double high = 0.1;

  for (int i = 0; i < HALVINGS; i++)
    {
      double middle = (low + high) / 2;

      if (lower_steps (chain, kept, middle) <= MAX (ceiling, middle))
        high = middle;
      else
        low = middle;
    }

  lower_steps (chain, kept, high);
  return high;
}

static DtWeights
fit_real (Chain chain, gboolean first_is_free)
{
  DtWeights weights = { chain.n };
  guint kept = first_is_free ? 0 : 1;
  double maxdiff;
  double needed;

  maxdiff = lower_just_enough (&chain, kept, 0);

  /* Only the weights beside the highest peak are now fixed. The other steps get their true lengths
   * if that keeps maxdiff, and otherwise the middle of the range that keeps it. */
  for (int i = 1; i < chain.n; i++)
    if (peak_before (&chain, i) > maxdiff - ROUNDING)
      kept |= 3u << (i - 1);

  needed = lower_just_enough (&chain, kept, maxdiff + ROUNDING);
  lower_steps (&chain, kept, needed < ROUNDING ? 0 : (needed + maxdiff) / 2);

  for (int i = 0; i < chain.n; i++)
    weights.w[chain.places[i]] = chain.steps[i].weight;

  return weights;
}

typedef struct
{
  Chain chain;
  DtWeights trial;
  DtWeights best;
  double maxdiff; /* that of the best weights, or before any, the largest worth trying */
  double strain;  /* the sum of the steps' squared errors, which breaks ties */
} Search;

/* Tries every whole weight for step @i and those after it that could match the best so far. */
static void
search_from (Search *search, int i, double maxdiff, double strain)
{
  double first = search->trial.w[0];
  DtStep *step;

  if (i >= MIN (search->chain.n, DT_MAX_WEIGHTS))
    {
      if ((maxdiff < search->maxdiff - ROUNDING || strain < search->strain) &&
          dt_weights_are_convex (&search->trial))
        *search = (Search) { search->chain, search->trial, search->trial, maxdiff, strain };
      return;
    }

  step = &search->chain.steps[i];
  for (int weight = (int) (first * weight_for (step, -search->maxdiff));
       weight <= first * weight_for (step, search->maxdiff + ROUNDING); weight++)
    {
      double error = (weight / first - weight_for (step, 0)) / step->dx;
      double worst;

      step->weight = weight / first;
      search->trial.w[search->chain.places[i]] = weight;
      worst = fmax (maxdiff, fmax (-error, peak_before (&search->chain, i)));
      if (worst <= search->maxdiff + ROUNDING)
        search_from (search, i + 1, worst, strain + error * error);
    }
}

static DtWeights
fit_whole (Chain chain, int first)
{
  Search search = { chain, { chain.n, { first } }, .strain = INFINITY };

  /* The chessboard's weights are always convex, so some bound is wide enough. */
  for (int doublings = 0; search.best.n == 0; doublings++)
    {
      search.maxdiff = ldexp (0.01, doublings);
      search_from (&search, 1, 0, 0);
    }

  return search.best;
}

gboolean
dt_mask_optimize (int n, DtFit fit, int first, DtWeights *weights, GError **error)
{
  if (!DT_REQUIRE (weights && (guint) fit <= DT_FIT_FREE, error))
    return FALSE;

  if (n < 2 || n > DT_MAX_WEIGHTS)
    return dt_refuse (error, _ ("A mask has two to five weights, not %d."), n);

  if (fit == DT_FIT_WHOLE && (first < 1 || first > DT_MAX_FIRST_WEIGHT))
    return dt_refuse (error, _ ("The first weight must be from 1 to %d."), DT_MAX_FIRST_WEIGHT);

  *weights = fit == DT_FIT_WHOLE ? fit_whole (chain_new (n), first)
                                 : fit_real (chain_new (n), fit == DT_FIT_FREE);
  return TRUE;
}
