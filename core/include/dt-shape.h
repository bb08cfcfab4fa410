/* This header measures shapes: their center lines, their thickness, and the objects that they
 * consist of.
 *
 * Unless a function says otherwise, the background goes on beyond the picture. Lengths are
 * Euclidean, and in the unit of the spacing. The center of the top left pixel is at (0, 0). Errors
 * and threads work as in dt.h.
 *
 * SPDX-License-Identifier: LGPL-3.0-or-later
 */

#pragma once

#include "dt.h"

G_BEGIN_DECLS
#pragma GCC visibility push(default)

/* Members that are not needed stay zero. */
typedef struct
{
  /* The features are the shape, and each connected group of them is an object. */
  DtPicture picture;

  /* If this is set, it is read in place of the picture's pixels, and the stride counts its values.
   * Each value but 0 is then an object, which ends where it touches another. */
  const guint32 *labels;

  gboolean only_sides; /* 4-connectivity: pixels that touch only at a corner are apart */
  double spacing_x;    /* 0 stands for 1 */
  double spacing_y;
  DtControl control;

  /* With a depth above 1 the shape is a volume, whose slices follow each other in memory. Only the
   * functions that say so accept one. Its voxels have 6 or 26 neighbors. */
  int depth;
  gboolean continues; /* for thickness: the shape goes on beyond the picture's sides */
  double spacing_z;
  gint64 reserved[2];
} DtShape;

/* Finds the center line, which is one pixel wide and has the shape's components and holes. On the
 * line,
 * @radius gets the distance to the nearest pixel that is not of the same object. Elsewhere it
 * gets 0.
 *
 * A side branch goes if it sticks out of the rest of the shape by less than @prune pixels plus an
 * allowance for the width of the shape there. The allowance is half the radius from a @prune of 3
 * up, which removes the forks at square ends, and falls to nothing at 0. Non-square pixels count by
 * their longer side. */
gboolean dt_shape_centerline (const DtShape *shape, double prune, float *radius, GError **error);

/* This value of `prune` suits most shapes. */
#define DT_DEFAULT_PRUNE 3

/* Receives a stroke, in pixels. A dot has one point, and a @closed stroke does not repeat its
 * first. */
typedef void (*DtStrokeFunc) (const DtXY *points, int n_points, gboolean closed, gpointer data);

/* Gives the center line as smooth strokes, with points about a pixel apart. Strokes that meet at a
 * junction end in the very same point. @func is called on the caller's thread. */
gboolean dt_shape_strokes (const DtShape *shape, double prune, DtStrokeFunc func, gpointer data,
                           GError **error);

/* Finds the medial axis, and writes @radius as dt_shape_centerline() does. The open discs of these
 * radii cover exactly the shape's pixels, and none of them lies within another. */
gboolean dt_shape_medial_axis (const DtShape *shape, float *radius, GError **error);

/* Writes the diameter of the largest disc that fits in a pixel's object and covers its center, or 0
 * on the background. Pixels are taken as boxes. Discs are centered on their centers, their corners
 * and the middles of their sides, which halves the limits on the picture's width and height.
 * In a volume they are balls. */
gboolean dt_shape_thickness (const DtShape *shape, float *thickness, GError **error);

/* Cuts objects at each neck whose radius is more than @depth pixels below the largest radius on
 * both sides of it. Non-square pixels count by their longer side. The pieces are numbered from 1 in
 * raster order of their first pixels, and the background gets 0. The picture's sides are no edge of
 * the shape, which may be a volume. */
gboolean dt_shape_split (const DtShape *shape, double depth, guint32 *labels, guint32 *count,
                         GError **error);

/* Places, lengths and areas are all in the unit of the spacing. */
typedef struct
{
  guint32 label; /* without labels, objects are numbered as dt_voronoi() numbers its sites */
  double area;
  double x; /* the centroid */
  double y;
  double diameter; /* of the largest disc of dt_shape_thickness() */
  double disc_x;   /* the center of that disc */
  double disc_y;
  double thickness;   /* the mean over its pixels */
  double length;      /* of its center line, pruned by DT_DEFAULT_PRUNE */
  double gap;         /* the least distance to another object between pixels' centers, or NaN */
  guint32 nearest;    /* the lowest label at that distance, or 0 if there is no other object */
  guint32 neighbors;  /* how many Voronoi tiles share a pixel's side with its own */
  gboolean on_border; /* it has a pixel in the first or last row or column */
  gint64 reserved[2];
} DtObject;

/* Measures every object, and returns them in order of their labels. A shape without objects gives
 * an empty array, not NULL. Free it with g_free(). */
DtObject *dt_shape_objects (const DtShape *shape, guint32 *count, GError **error);

#pragma GCC visibility pop
G_END_DECLS
