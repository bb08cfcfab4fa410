/* Shortest paths by brute force. This shares no code with the library. */

#pragma once

#include "mazes.h"

/* Lets all paths pass between two walls that share only a corner. */
extern gboolean oracle_is_diagonal;

/* Says whether a straight path may join two points, which are centers or corners of pixels. */
gboolean oracle_sees (const Canvas *walls, DtXY a, DtXY b);

/* Both return a length for each pixel, or INFINITY. Free the result with g_free(). The first
 * searches the graph of all sources and corners that see each other. The second searches the graph
 * of a mask's steps. */
double *oracle_straight_ways (const Canvas *walls, const Canvas *sources, double spacing_x,
                              double spacing_y);
double *oracle_mask_ways (const Canvas *walls, const Canvas *sources, const DtMask *mask);
