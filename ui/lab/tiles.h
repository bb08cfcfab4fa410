/* The state of "Voronoi": points, their tiles under a metric, and how those differ from the
 * Euclidean ones. The picture has the size of Borgefors 1986, Figure 23. */

#pragma once

#include "metrics.h"

#define DT_TILES_WIDTH 70
#define DT_TILES_HEIGHT 50
#define DT_TILES_MAX_POINTS 40

/* The owner of a pixel that is equally near two points. */
#define DT_TILES_TIED (-1)

typedef struct
{
  int n_wrong; /* pixels given to a point that is truly not their nearest */
  int n_tied;
} DtTilesScore;

typedef struct
{
  int owner;      /* the number of a point */
  int true_owner; /* the same for Euclidean distance, where the first point wins a tie */
  gboolean wrong;
} DtTilesPixel;

typedef struct
{
  int n_points; /* at least 1 */
  DtPoint points[DT_TILES_MAX_POINTS];
  int chosen; /* the point that the keyboard moves, or −1 */
  DtLabMetric metric;
  gboolean shows_borders;
  guint32 seed;

  /* These follow from the above. */
  DtTilesPixel pixels[DT_TILES_HEIGHT][DT_TILES_WIDTH];
  DtTilesScore scores[DT_LAB_N_METRICS];
} DtTiles;

/* Free it with g_free(). */
DtTiles *dt_tiles_new (void);

void dt_tiles_set_metric (DtTiles *tiles, DtLabMetric metric);

/* Takes the next set of random points. */
void dt_tiles_scatter (DtTiles *tiles);

/* Chooses a point close to @at, or else adds one there if there is room. */
void dt_tiles_pick (DtTiles *tiles, DtPoint at, gboolean may_add);

/* Moves the chosen point as near to @to as the picture allows, but not onto another. */
void dt_tiles_move (DtTiles *tiles, DtPoint to);

/* Removes the chosen point, unless it is the last. */
void dt_tiles_remove (DtTiles *tiles);
