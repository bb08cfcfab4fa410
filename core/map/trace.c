/* Runs an algorithm so that it records its steps. */

#include "algorithms.h"

#include "core/metric/weights.h"
#include "core/study/tracer.h"

static gboolean
check_traceable (const DtPicture *picture, const DtOptions *options, GError **error)
{
  const DtAlgorithm *algorithm = dt_algorithm_find (options->algorithm);

  if (!dt_picture_check (picture, error) || !dt_options_check (options, error))
    return FALSE;

  if (!algorithm->traced)
    return dt_refuse (error, _ ("The algorithm “%s” does not report its steps. Choose another."),
                      algorithm->name);

  if (dt_picture_area (picture) > DT_MAX_TRACED_PIXELS)
    return dt_refuse (error, _ ("Steps are recorded for at most %d pixels. Crop the picture."),
                      DT_MAX_TRACED_PIXELS);

  return TRUE;
}

DtTrace *
dt_trace_new (const DtPicture *picture, const DtOptions *options, GError **error)
{
  DtOptions used = dt_options_default ();
  g_autoptr (DtTrace) trace = NULL;
  g_autoptr (DtSolver) solver = NULL;
  DtProblem problem = { .spacing_x = 1, .spacing_y = 1, .gain = 1 };

  if (!DT_REQUIRE (picture && options, error))
    return NULL;

  problem.seeds = *picture;
  used.metric = problem.metric = options->metric;
  used.mask_size = problem.mask_size = options->mask_size;
  used.weights = options->weights;
  used.algorithm = options->algorithm;
  if (!check_traceable (picture, &used, error) || !(trace = problem.tracer = dt_tracer_new (error)))
    return NULL;

  dt_mask_from_options (&used, &problem.mask, NULL);
  problem.zigzags = dt_options_zigzag (&used);

  if (dt_picture_is_blank (picture))
    return g_steal_pointer (&trace);

  solver = dt_algorithm_for (&used, NULL)->solve (&problem, error);
  return solver && dt_tracer_check (trace, error) ? g_steal_pointer (&trace) : NULL;
}
