/* Finds the point of an edge that is nearest to any one place, by trying all segments in reach. */

#include "edge.h"

#include <math.h>

typedef struct
{
  double square;
  double reach; /* no segment whose middle is farther away can be nearer */
  double dx;    /* from the place to the nearest point so far */
  double dy;
} Nearest;

static void
try_segment (const DtSegment *segment, double x, double y, Nearest *nearest)
{
  double dx = (double) segment->x / DT_SEGMENT_STEPS - x;
  double dy = (double) segment->y / DT_SEGMENT_STEPS - y;
  double to_x, to_y, along;

  if (dx * dx + dy * dy > nearest->reach * nearest->reach)
    return;

  to_x = (double) segment->to_x / DT_DIRECTION_STEPS;
  to_y = (double) segment->to_y / DT_DIRECTION_STEPS;
  along = -(dx * to_x + dy * to_y) / (to_x * to_x + to_y * to_y);
  along = CLAMP (along, -1, 1);
  dx += along * to_x;
  dy += along * to_y;
  if (dx * dx + dy * dy < nearest->square)
    *nearest = (Nearest) { dx * dx + dy * dy, sqrt (dx * dx + dy * dy) + 1.5, dx, dy };
}

static int
find_patch (double place, const DtAxis *axis)
{
  return (int) CLAMP (place / DT_PATCH, 0, axis->n_patches - 1);
}

static void
try_strip (const DtEdge *edge, int strip, double x, double y, Nearest *nearest)
{
  const guint32 *starts = dt_edge_get_starts (edge, strip);
  double rise = MAX (fabs (y - (strip + 0.5) * DT_PATCH) - DT_PATCH / 2.0 - 1.5, 0);
  double reach = sqrt (MAX (nearest->square - rise * rise, 0)) + 1.5;
  guint32 end = starts[find_patch (x + reach, &edge->x) + 1];

  for (guint32 i = starts[find_patch (x - reach, &edge->x)];
       rise * rise < nearest->square && i < end; i++)
    try_segment (&edge->strips[strip].segments[i], x, y - strip * DT_PATCH, nearest);
}

/* The place's own strip comes first, since what is found there rules out most of the others. */
gboolean
dt_edge_find_nearest (const DtEdge *edge, double x, double y, double *to_x, double *to_y)
{
  double limit = edge->limit;
  Nearest nearest = { limit * limit, limit + 1.5 };
  int own;

  g_return_val_if_fail (isfinite (x) && isfinite (y), FALSE);

  /* A segment reaches at most a pixel and a half out of its patch. */
  x += edge->x.pad;
  y += edge->y.pad;
  try_strip (edge, own = find_patch (y, &edge->y), x, y, &nearest);
  for (int strip = edge->strips[find_patch (y - nearest.reach, &edge->y)].next;
       strip <= find_patch (y + nearest.reach, &edge->y); strip = edge->strips[strip + 1].next)
    if (strip != own)
      try_strip (edge, strip, x, y, &nearest);

  *to_x = nearest.dx;
  *to_y = nearest.dy;
  return nearest.square < limit * limit;
}
