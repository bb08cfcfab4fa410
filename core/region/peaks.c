#include "peaks.h"

float *
dt_find_peaks (const float *values, gsize stride, const DtLabelPicture *labels,
               DtConnectivity connectivity, DtOutside outside, const DtControl *control,
               GError **error)
{
  gsize width = labels->width;
  g_autofree float *peaks = dt_alloc_zeroed (labels->height, width * sizeof *peaks, error);
  g_autofree guint8 *positive = peaks ? dt_alloc (labels->height, width, error) : NULL;
  g_autofree float *of_component = NULL;
  g_auto (DtComponents) components = { 0 };
  DtPicture picture = { positive, labels->width, labels->height, width };
  DtRegion region = { labels->values ? NULL : &picture, labels->values ? labels : NULL, 1 };
  DtAdjacency adjacency = { connectivity, dt_wraps_x (outside), dt_wraps_y (outside) };

  for (gsize y = 0; positive && y < (gsize) labels->height; y++)
    for (gsize x = 0; x < width; x++)
      positive[y * width + x] = values[y * stride + x] > 0;

  if (!positive || !dt_components_init (&components, &region, adjacency, control, error) ||
      !(of_component = dt_alloc_zeroed (components.count + 1, sizeof (float), error)))
    return NULL;

  DT_FOR_RUNS (run, &components.runs)
    {
      float peak = of_component[components.of_run[run.number]];

      for (int x = run.left; x < run.right; x++)
        peak = MAX (peak, values[run.row * stride + x]);
      of_component[components.of_run[run.number]] = peak;
    }
  DT_FOR_RUNS (run, &components.runs)
    for (int x = run.left; x < run.right; x++)
      peaks[run.row * width + x] = of_component[components.of_run[run.number]];

  return g_steal_pointer (&peaks);
}
