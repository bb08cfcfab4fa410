/* Lines are the Bézier strokes that a GIMP path is made from. The center of the pixel (x, y) lies
 * at (x, y). */

#pragma once

#include "curve-fit.h"

#include "core/base/box.h"

/* A struct of zeros has no strokes. */
typedef struct
{
  DtArray anchors; /* of all the strokes */
  DtArray strokes;
} DtLines;

void dt_lines_clear (DtLines *lines);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtLines, dt_lines_clear)

/* Returns the lines, and leaves none in their place. */
static inline DtLines
dt_lines_steal (DtLines *lines)
{
  DtLines stolen = *lines;

  *lines = (DtLines) { 0 };
  return stolen;
}

static inline guint
dt_lines_count (const DtLines *lines)
{
  return lines->strokes.n;
}

typedef struct
{
  const DtAnchor *anchors;
  gsize n; /* never 0 */
  gboolean closed;
} DtStroke;

/* The stroke's anchors are valid until the lines change. */
DtStroke dt_lines_get (const DtLines *lines, guint index);

/* Returns a box of pixels that holds all the strokes. */
DtBox dt_lines_get_box (const DtLines *lines);

/* Makes a stroke of the anchors from the @first on, which the caller has appended. */
gboolean dt_lines_end_stroke (DtLines *lines, gsize first, gboolean closed, GError **error);

/* Adds a stroke of straight pieces. The last point of a @closed one does not repeat the first. */
gboolean dt_lines_add_polygon (DtLines *lines, const DtXY *points, int n, gboolean closed,
                               GError **error);

/* Adds a stroke with few anchors, as dt_curve_fit() makes them. The points should be about a pixel
 * apart. */
gboolean dt_lines_add_curve (DtLines *lines, const DtXY *points, int n, gboolean closed,
                             double tolerance, GError **error);
