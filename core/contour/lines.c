#include "lines.h"

#include "xy.h"

/* The bounds of a curve are taken from this many points on it. */
#define N_STEPS 64

/* A stroke's place among the anchors. */
typedef struct
{
  gsize first;
  gsize n;
  gboolean closed;
} Entry;

void
dt_lines_clear (DtLines *lines)
{
  dt_array_clear (&lines->anchors);
  dt_array_clear (&lines->strokes);
}

DtStroke
dt_lines_get (const DtLines *lines, guint index)
{
  Entry entry = dt_array_index (&lines->strokes, Entry, index);

  return (DtStroke) { &dt_array_index (&lines->anchors, DtAnchor, entry.first), entry.n,
                      entry.closed };
}

gboolean
dt_lines_end_stroke (DtLines *lines, gsize first, gboolean closed, GError **error)
{
  Entry entry = { first, lines->anchors.n - first, closed };

  return entry.n == 0 || dt_array_append (&lines->strokes, &entry, sizeof entry, error);
}

DtBox
dt_lines_get_box (const DtLines *lines)
{
  DtBox box = { 0 };

  for (guint index = 0; index < dt_lines_count (lines); index++)
    {
      DtStroke stroke = dt_lines_get (lines, index);

      for (gsize i = 0; i <= N_STEPS * (stroke.n - !stroke.closed); i++)
        {
          const DtAnchor *a = &stroke.anchors[i / N_STEPS % stroke.n],
                         *b = &stroke.anchors[(i / N_STEPS + 1) % stroke.n];
          double t = (double) (i % N_STEPS) / N_STEPS;
          DtXY middle = dt_xy_mix (a->after, b->before, t);
          DtXY at = dt_xy_mix (dt_xy_mix (dt_xy_mix (a->at, a->after, t), middle, t),
                               dt_xy_mix (middle, dt_xy_mix (b->before, b->at, t), t), t);

          box = dt_box_add_pixel (box, (int) floor (at.x + 0.5), (int) floor (at.y + 0.5));
        }
    }

  return box;
}

gboolean
dt_lines_add_polygon (DtLines *lines, const DtXY *points, int n, gboolean closed, GError **error)
{
  gsize first = lines->anchors.n;

  for (int i = 0; i < n; i++)
    if (!dt_array_append (&lines->anchors, &(DtAnchor) { points[i], points[i], points[i] },
                          sizeof (DtAnchor), error))
      return FALSE;

  return dt_lines_end_stroke (lines, first, closed, error);
}

gboolean
dt_lines_add_curve (DtLines *lines, const DtXY *points, int n, gboolean closed, double tolerance,
                    GError **error)
{
  gsize first = lines->anchors.n;

  if (n < 3)
    return dt_lines_add_polygon (lines, points, n, closed, error);

  return dt_curve_fit (points, n, closed, tolerance, &lines->anchors, error) &&
         dt_lines_end_stroke (lines, first, closed, error);
}
