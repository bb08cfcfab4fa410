/* A result that is lines: the strokes of a path. As in the core, the center of the pixel (x, y)
 * lies at (x, y), counted from the corner of the source's area. */

#pragma once

#include "core/include/dt.h"

/* A point of a Bézier stroke, between the handles of the curves that end and start in it. */
typedef struct
{
  DtXY before;
  DtXY at;
  DtXY after;
} DtAnchor;

typedef struct
{
  GArray *anchors; /* of DtAnchor; never empty */
  gboolean closed;
} DtStroke;

/* A struct of zeros has no strokes. */
typedef struct
{
  GArray *strokes; /* of DtStroke */
} DtLines;

void dt_lines_clear (DtLines *lines);

static inline guint
dt_lines_count (const DtLines *lines)
{
  return lines->strokes ? lines->strokes->len : 0;
}

static inline const DtStroke *
dt_lines_get (const DtLines *lines, guint index)
{
  return &g_array_index (lines->strokes, DtStroke, index);
}

/* Adds a stroke of straight pieces. The last point of a @closed one does not repeat the first. */
void dt_lines_add_polygon (DtLines *lines, const DtXY *points, int n, gboolean closed);

/* Adds a smooth stroke with few anchors, which passes within @tolerance of each point. The points
 * should be about a pixel apart. It goes through the two ends exactly, and keeps sharp corners. */
void dt_lines_add_curve (DtLines *lines, const DtXY *points, int n, gboolean closed,
                         double tolerance);
