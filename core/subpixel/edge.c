#include "edge.h"

/* Returns the place in the picture that stands for a place anywhere along an axis, or −1 if the
 * outside there is filled with one value. */
static int
fold (const DtEdge *edge, const DtAxis *axis, int place)
{
  if (axis->wraps)
    return dt_wrap (place, axis->size);
  if (edge->fill >= 0 && (place < 0 || place >= axis->size))
    return -1;

  return CLAMP (place, 0, axis->size - 1);
}

const guint8 *
dt_edge_get_coverage (const DtEdge *edge, int x, int y, int n, guint8 *spare)
{
  const guint8 *row;

  x -= edge->options.margin;
  if ((y = fold (edge, &edge->y, y - edge->options.margin)) < 0)
    return memset (spare, edge->fill, n);

  row = dt_picture_row (&edge->picture, y);
  if (x >= 0 && x + n <= edge->x.size)
    return row + x;

  for (int i = 0, count; i < n; i += count)
    {
      int from = fold (edge, &edge->x, x + i);

      if (edge->x.wraps || (from >= 0 && from == x + i))
        memcpy (spare + i, row + from, count = MIN (n - i, edge->x.size - from));
      else
        memset (spare + i, from < 0 ? edge->fill : row[from],
                count = x + i < 0 ? MIN (n - i, -x - i) : n - i);
    }

  return spare;
}

gboolean
dt_edge_list_ends (const DtEdge *edge, DtBox box, DtArray *ends, GError **error)
{
  for (int strip = 0; strip < edge->y.n_patches; strip++)
    for (guint32 i = 0; i < 2 * dt_edge_get_starts (edge, strip)[edge->x.n_patches]; i++)
      {
        DtXY at = dt_segment_get_end (&edge->strips[strip].segments[i / 2], strip, i % 2 ? 1 : -1);

        at = (DtXY) { at.x - edge->x.pad, at.y - edge->y.pad };
        if (at.x > box.left - 0.5 && at.x < box.right - 0.5 && at.y > box.top - 0.5 &&
            at.y < box.bottom - 0.5 && !dt_array_append (ends, &at, sizeof at, error))
          return FALSE;
      }

  return TRUE;
}

void
dt_edge_free (DtEdge *edge)
{
  if (!edge)
    return;

  for (int i = 0; edge->strips && i < edge->y.n_patches; i++)
    g_free (edge->strips[i].segments);
  g_free (edge->strips);
  g_free (edge->starts);
  g_free (edge->gaps);
  g_free (edge->tree);
  g_free (edge);
}
