/* Sorts the lines that a caller gives into the patches of an edge, in place of tracing a picture.
 */

#include "lines.h"

#include <math.h>

/* A first pass counts the segments of each patch. The second stores them, from the last one down,
 * which leaves each patch's count as the index of its first. */
static void
place_segment (DtEdge *edge, double x, double y, double to_x, double to_y, gboolean stores)
{
  double column = floor (x + 0.5), row = floor (y + 0.5);
  guint32 *start;
  int strip;

  if (!(column >= 0 && column < edge->x.length && row >= 0 && row < edge->y.length))
    return;

  strip = (int) row / DT_PATCH;
  start = dt_edge_get_starts (edge, strip) + (int) column / DT_PATCH;
  if (!stores)
    ++*start;
  else
    edge->strips[strip].segments[--*start] = (DtSegment) {
      (gint32) lrint (x * DT_SEGMENT_STEPS),
      (gint16) lrint ((y - strip * DT_PATCH) * DT_SEGMENT_STEPS),
      (gint16) lrint (to_x * DT_DIRECTION_STEPS),
      (gint16) lrint (to_y * DT_DIRECTION_STEPS),
    };
}

static void
place_lines (DtEdge *edge, const DtEdgeLine *lines, gsize n_lines, gboolean stores)
{
  for (const DtEdgeLine *line = lines; line < lines + n_lines; line++)
    {
      double dx = line->x2 - line->x1, dy = line->y2 - line->y1;
      double x = line->x1 + edge->x.pad + edge->options.margin;
      double y = line->y1 + edge->y.pad + edge->options.margin;
      int n = (int) ceil (hypot (dx, dy));

      /* A segment cannot have the length 0, so a point becomes the shortest one. */
      if (hypot (dx, dy) < 4.0 / DT_DIRECTION_STEPS)
        place_segment (edge, x, y, 1.0 / DT_DIRECTION_STEPS, 0, stores);
      else
        for (int i = 0; i < n; i++)
          place_segment (edge, x + dx * (i + 0.5) / n, y + dy * (i + 0.5) / n, dx / (2 * n),
                         dy / (2 * n), stores);
    }
}

static gboolean
is_on_result (const DtEdge *edge, double x, double y)
{
  int margin = edge->options.margin;

  return MIN (x, y) >= -1 - margin && x <= edge->x.size + margin && y <= edge->y.size + margin;
}

gboolean
dt_edge_sort_lines (DtEdge *edge, const DtEdgeLine *lines, gsize n_lines, guint8 *occupied,
                    GError **error)
{
  int n_patches = edge->x.n_patches;

  for (gsize i = 0; i < n_lines; i++)
    if (!DT_REQUIRE (is_on_result (edge, lines[i].x1, lines[i].y1) &&
                       is_on_result (edge, lines[i].x2, lines[i].y2),
                     error))
      return FALSE;

  place_lines (edge, lines, n_lines, FALSE);
  for (int strip = 0; strip < edge->y.n_patches; strip++)
    {
      guint32 *starts = dt_edge_get_starts (edge, strip);

      for (int patch = 0; patch < n_patches; patch++)
        *occupied++ = starts[patch] > 0;
      for (int patch = 0; patch < n_patches; patch++)
        starts[patch + 1] += starts[patch];

      if (starts[n_patches] > 0 &&
          !(edge->strips[strip].segments = dt_alloc (starts[n_patches], sizeof (DtSegment), error)))
        return FALSE;
    }

  place_lines (edge, lines, n_lines, TRUE);
  return TRUE;
}
