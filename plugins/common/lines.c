#include "lines.h"

#include "curve-fit.h"

static void
clear_stroke (gpointer stroke)
{
  g_array_unref (((DtStroke *) stroke)->anchors);
}

void
dt_lines_clear (DtLines *lines)
{
  g_clear_pointer (&lines->strokes, g_array_unref);
}

static void
add_stroke (DtLines *lines, DtStroke stroke)
{
  if (!lines->strokes)
    {
      lines->strokes = g_array_new (FALSE, FALSE, sizeof (DtStroke));
      g_array_set_clear_func (lines->strokes, clear_stroke);
    }

  g_array_append_val (lines->strokes, stroke);
}

void
dt_lines_add_polygon (DtLines *lines, const DtXY *points, int n, gboolean closed)
{
  GArray *anchors;

  if (n == 0)
    return;

  anchors = g_array_sized_new (FALSE, FALSE, sizeof (DtAnchor), n);
  for (int i = 0; i < n; i++)
    g_array_append_vals (anchors, &(DtAnchor) { points[i], points[i], points[i] }, 1);
  add_stroke (lines, (DtStroke) { anchors, closed });
}

void
dt_lines_add_curve (DtLines *lines, const DtXY *points, int n, gboolean closed, double tolerance)
{
  if (n < 3)
    dt_lines_add_polygon (lines, points, n, closed);
  else
    add_stroke (lines, (DtStroke) { dt_curve_fit (points, n, closed, tolerance), closed });
}
