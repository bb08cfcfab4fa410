#include "border.h"

#include <stdlib.h>

typedef struct
{
  const DtPicture *picture;
  guint8 *border;
  gsize stride;
} Drawing;

static void
draw_row (int y, int worker, gpointer data)
{
  const Drawing *drawing = data;
  const DtPicture *picture = drawing->picture;
  const guint8 *row = dt_picture_row (picture, y);
  guint8 *restrict border = drawing->border + y * drawing->stride;
  int last = picture->width - 1;

  if (y == 0 || y == picture->height - 1)
    for (int x = 0; x <= last; x++)
      border[x] = row[x] != 0;
  else
    {
      const guint8 *above = row - picture->stride, *below = row + picture->stride;

      for (int x = 1; x < last; x++)
        border[x] = (row[x] != 0) &
                    ((row[x - 1] == 0) | (row[x + 1] == 0) | (above[x] == 0) | (below[x] == 0));
      border[0] = row[0] != 0;
      border[last] = row[last] != 0;
    }
}

gboolean
dt_border_draw (const DtPicture *picture, const DtControl *control, guint8 *border, gsize stride,
                GError **error)
{
  return dt_parallel_rows (control, picture->width, picture->height, draw_row,
                           &(Drawing) { picture, border, stride }, error);
}

static int
compare_distances (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

double
dt_find_95th_percentile (double *distances, gsize n)
{
  gsize rank = (n - 1) * 19 / 20, twentieths = (n - 1) * 19 % 20;

  qsort (distances, n, sizeof *distances, compare_distances);
  return distances[rank] +
         (distances[MIN (rank + 1, n - 1)] - distances[rank]) * (double) twentieths / 20;
}
