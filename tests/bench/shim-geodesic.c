/* Flat entry points for bench_geodesic.py. */

#include "core/geodesic/flats.h"
#include "core/geodesic/travel.h"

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

/* Walls have infinite costs. Returns how many points the path to @end has, and stores that many. */
gsize
bench_terrain (const guint8 *walls, const float *costs, int width, int height, const DtPoint *start,
               const DtPoint *end, float *distance, guint32 *labels, DtXY *points, gsize room)
{
  DtMaze maze = { { walls, width, height, width }, .start = *start };
  DtOptions options = dt_options_default ();
  g_autoptr (DtWays) ways = NULL;

  options.control.threads = 1;
  return dt_geodesic_travel (&maze, (DtTravel) { costs }, &options,
                             &(DtMazeMap) { distance, labels }, &ways, NULL)
           ? dt_ways_follow (ways, *end, points, room)
           : 0;
}

static guint32
scramble (guint32 number)
{
  return 1u << 24 | (number * 0x9e3779b9u) >> 8;
}

/* Returns the number of areas. */
guint32
bench_flats (const guint8 *lines, int side, guint32 *colors)
{
  DtFlats flats = { { lines, side, side, side }, 8, 50, scramble };

  return dt_fill_flats (&flats, colors, NULL) ? flats.n_areas : 0;
}
