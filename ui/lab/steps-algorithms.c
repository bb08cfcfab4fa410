#include "steps-algorithms.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const char *name;
  const char *caption;
  gboolean is_parallel;
} Description;

static const Description descriptions[] = {
  { "two-pass",
    N_ ("Each pixel takes the least of its own value and its neighbors’ values plus their weights. "
        "Half the mask goes forward over the picture, then the other half goes back.") },
  { "parallel",
    N_ ("All pixels at once add the weights to their neighbors’ values of the last "
        "iteration, and take the least. It ends when an iteration changes nothing."),
    TRUE },
  { "dijkstra", N_ ("The waiting pixel with the least value is final. It offers its value plus a "
                    "weight to each neighbor, and those that gain by it join the queue.") },
  { "grassfire", N_ ("A fire starts on the features and spreads one pixel in each iteration. A "
                     "pixel’s distance is the time at which it catches fire.") },
  { "bailey",
    N_ (
      "First each row finds its own nearest feature. Seen from a column, each row then gives a "
      "parabola, and a stack keeps those that are lowest somewhere ahead: the result is exact.") },
  { "yamada",
    N_ ("All pixels at once measure to the features that their neighbors pointed at in "
        "the last iteration, and point at the nearest. The result is exact."),
    TRUE },
  { "sed-4", N_ ("Each pixel measures to the features that its four neighbors point at, and points "
                 "at the nearest. Each row is swept three times, going down and again going up.") },
  { "sed-8", N_ ("Each pixel measures to the features that its eight neighbors point at. It errs "
                 "only where no neighbor points at its own nearest feature.") },
  { "sed-8-improved",
    N_ ("It sweeps like 8SED, but compares sums as dead reckoning does. It looks at the diagonal "
        "neighbors during the sweeps along the row, and not before them.") },
  { "dead-reckoning",
    N_ ("Two passes compare sums like a chamfer mask. But a pixel that gains takes over its "
        "neighbor’s feature, and measures the true distance to it.") },
  { "dijkstra-dead-reckoning",
    N_ ("The nearest waiting pixel offers its distance plus a step. A neighbor that gains takes "
        "over its feature, and measures the true distance to it.") },
};

static Description
describe (const DtAlgorithm *algorithm)
{
  for (gsize i = 0; i < G_N_ELEMENTS (descriptions); i++)
    if (g_str_equal (descriptions[i].name, algorithm->name))
      return descriptions[i];

  return (Description) { algorithm->name };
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

const char *
dt_steps_get_caption (const DtAlgorithm *algorithm)
{
  const char *caption = describe (algorithm).caption;

  return caption ? _ (caption) : NULL;
}

gboolean
dt_steps_is_parallel (const DtAlgorithm *algorithm)
{
  return describe (algorithm).is_parallel;
}
