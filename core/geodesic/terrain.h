/* The state that the three methods for shortest paths share, which is called the terrain. beams.c
 * finds straight paths around walls, steps.c paths that are made of a mask's steps, and march.c
 * paths over pixels of different costs. */

#pragma once

#include "front.h"
#include "travel.h"

/* A place is the center of a pixel, or the corner at its lower right. Its number is twice the
 * pixel's index, plus 1 for the corner. No path bends at the last pixel's corner. */
typedef guint32 DtPlace;

#define DT_NO_PLACE G_MAXUINT32

/* Both arrays hold the place that a path comes from, and have an item for each pixel. Paths over
 * costs have the front in place of those. */
struct DtWays
{
  int width;
  int height;
  DtPlace *to_pixel;  /* a source comes from itself */
  DtPlace *to_corner; /* NULL for a mask, whose paths bend only at centers */
  DtFront front;
};

DtWays *dt_ways_new (int width, int height, gboolean has_corners, GError **error);

/* A pixel whose distance has its sign bit set is closed: no path enters it. A wall has −∞, and an
 * open pixel has +∞ until it is reached. Paths start at the seeds. Those are the open pixels at
 * distance 0, and the closed pixels that hold the negative of a distance. */
typedef struct
{
  int width;
  int height;
  float *distance;
  guint32 *origins; /* dt_terrain_origin() of where each pixel's path begins; may be NULL */
  DtWays *ways;     /* may be NULL */
  DtTravel travel;

  DtControl control;
  gsize n_waiting; /* the open pixels that had not been reached at the start */
  gsize n_reached; /* about this many of them have been reached since */
} DtTerrain;

static inline gboolean
dt_is_closed (float distance)
{
  return signbit (distance) != 0;
}

static inline gsize
dt_terrain_area (const DtTerrain *terrain)
{
  return (gsize) terrain->width * terrain->height;
}

static inline gsize
dt_terrain_index (const DtTerrain *terrain, int x, int y)
{
  return (gsize) y * terrain->width + x;
}

static inline gboolean
dt_terrain_has (const DtTerrain *terrain, int x, int y)
{
  return (guint) x < (guint) terrain->width && (guint) y < (guint) terrain->height;
}

/* Sources are numbered from 1, column after column. So the lower number wins a tie. */
static inline guint32
dt_terrain_origin (const DtTerrain *terrain, int x, int y)
{
  return (guint32) x * terrain->height + y + 1;
}

static inline DtPoint
dt_terrain_locate_origin (const DtTerrain *terrain, guint32 origin)
{
  return (DtPoint) { (int) ((origin - 1) / terrain->height),
                     (int) ((origin - 1) % terrain->height) };
}

/* Says whether a path from a seed could gain anything by going to this pixel. */
static inline gboolean
dt_terrain_is_waiting (const DtTerrain *terrain, int x, int y)
{
  return dt_terrain_has (terrain, x, y) && terrain->distance[dt_terrain_index (terrain, x, y)] > 0;
}

typedef gboolean (*DtSeedFunc) (int x, int y, gpointer data, GError **error);

/* Calls @func for each seed that has a waiting neighbor. */
gboolean dt_terrain_for_seeds (const DtTerrain *terrain, DtSeedFunc func, gpointer data,
                               GError **error);

/* Reports the share of the waiting pixels that have been reached as the progress. */
gboolean dt_terrain_report (const DtTerrain *terrain, GError **error);

/* The engines report after about this many pixels of work. */
#define DT_TERRAIN_WORK_PER_REPORT (1 << 16)

/* These give each open pixel the length of its shortest path from the seeds. */
gboolean dt_spread_beams (DtTerrain *terrain, double spacing_x, double spacing_y, GError **error);
gboolean dt_spread_front (DtTerrain *terrain, double spacing_x, double spacing_y, GError **error);
gboolean dt_spread_steps (DtTerrain *terrain, const DtMask *mask, GError **error);
