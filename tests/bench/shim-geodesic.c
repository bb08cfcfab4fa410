/* A flat entry point for bench_geodesic.py. */

#include "core/include/dt-geodesic.h"

/* @labels may be NULL. If it is not, the ways are kept too. */
gboolean
bench_geodesic (const guint8 *walls, const guint8 *sources, int side, int metric, int mask_size,
                float *distance, guint32 *labels)
{
  DtMaze maze = { { walls, side, side, side }, &(DtPicture) { sources, side, side, side } };
  DtOptions options = dt_options_default ();
  g_autoptr (DtWays) ways = NULL;

  options.metric = metric;
  options.mask_size = mask_size;
  return dt_geodesic (&maze, &options, &(DtMazeMap) { distance, labels }, labels ? &ways : NULL,
                      NULL);
}
