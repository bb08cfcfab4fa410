#include "maze-oracle.h"

#include <math.h>
#include <stdlib.h>

gboolean oracle_is_diagonal;

static gboolean
is_wall (const Canvas *walls, int x, int y)
{
  return x < 0 || y < 0 || x >= walls->picture.width || y >= walls->picture.height ||
         canvas_get (walls, x, y);
}

/* The corner is at the lower right of the pixel. */
static gboolean
is_pinch (const Canvas *walls, int x, int y)
{
  return (is_wall (walls, x, y) && is_wall (walls, x + 1, y + 1)) ||
         (is_wall (walls, x + 1, y) && is_wall (walls, x, y + 1));
}

/* Returns the pixel that holds a position, which counts in 1 / @parts of a pixel from the picture's
 * side. @on_line says whether it lies on the border to the pixel before. */
static int
find_pixel (gint64 position, gint64 parts, gboolean *on_line)
{
  *on_line = position % parts == 0;
  return (int) (position / parts);
}

/* The path is cut wherever it meets a line of the grid. Each cut must not be a corner between two
 * walls, and the middle of each piece must lie in an open pixel or on its border. */
gboolean
oracle_sees (const Canvas *walls, DtXY a, DtXY b)
{
  gint64 from[2] = { lround (2 * a.x + 1), lround (2 * a.y + 1) };
  gint64 by[2] = { lround (2 * (b.x - a.x)), lround (2 * (b.y - a.y)) };
  gint64 end = 2 * MAX (llabs (by[0]), 1) * MAX (llabs (by[1]), 1);
  gint64 period[2] = { by[0] ? end / llabs (by[0]) : end, by[1] ? end / llabs (by[1]) : end };

  for (gint64 time = 0; time < end;)
    {
      gint64 next = MIN ((time / period[0] + 1) * period[0], (time / period[1] + 1) * period[1]);
      gboolean on_x;
      gboolean on_y;
      int x = find_pixel (from[0] * end + by[0] * ((time + next) / 2), 2 * end, &on_x);
      int y = find_pixel (from[1] * end + by[1] * ((time + next) / 2), 2 * end, &on_y);

      if (is_wall (walls, x, y) && is_wall (walls, x - on_x, y - on_y))
        return FALSE;

      x = find_pixel (from[0] * end + by[0] * next, 2 * end, &on_x);
      y = find_pixel (from[1] * end + by[1] * next, 2 * end, &on_y);
      if (on_x && on_y && !oracle_is_diagonal && is_pinch (walls, x - 1, y - 1))
        return FALSE;

      time = next;
    }

  return TRUE;
}

typedef struct
{
  DtXY at;
  double length;
} Node;

static GArray *
list_nodes (const Canvas *walls, const Canvas *sources)
{
  GArray *nodes = g_array_new (FALSE, FALSE, sizeof (Node));

  for (int y = 0; y < walls->picture.height; y++)
    for (int x = 0; x < walls->picture.width; x++)
      {
        int n_walls = is_wall (walls, x, y) + is_wall (walls, x + 1, y) +
                      is_wall (walls, x, y + 1) + is_wall (walls, x + 1, y + 1);

        if (canvas_get (sources, x, y) && !is_wall (walls, x, y))
          g_array_append_vals (nodes, &(Node) { { x, y }, 0 }, 1);
        if (n_walls == 1 || (oracle_is_diagonal && n_walls == 2 && is_pinch (walls, x, y)))
          g_array_append_vals (nodes, &(Node) { { x + 0.5, y + 0.5 }, INFINITY }, 1);
      }

  return nodes;
}

static void
offer (const Canvas *walls, const Node *from, DtXY to, const double spacing[2], double *held)
{
  double dx = (to.x - from->at.x) * spacing[0];
  double dy = (to.y - from->at.y) * spacing[1];
  double length = from->length + sqrt (dx * dx + dy * dy);

  if (length < *held && oracle_sees (walls, from->at, to))
    *held = length;
}

double *
oracle_straight_ways (const Canvas *walls, const Canvas *sources, double spacing_x,
                      double spacing_y)
{
  g_autoptr (GArray) list = list_nodes (walls, sources);
  Node *nodes = (Node *) list->data;
  int width = walls->picture.width;
  int n = width * walls->picture.height;
  double spacing[2] = { spacing_x, spacing_y };
  double *lengths = g_new0 (double, n);

  for (int i = 0; i < n; i++)
    lengths[i] = INFINITY;

  for (guint done = 0; done < list->len; done++)
    {
      for (guint i = done + 1; i < list->len; i++)
        if (nodes[i].length < nodes[done].length)
          {
            Node nearer = nodes[i];

            nodes[i] = nodes[done];
            nodes[done] = nearer;
          }

      for (guint i = done + 1; i < list->len; i++)
        offer (walls, &nodes[done], nodes[i].at, spacing, &nodes[i].length);
      for (int y = 0; y < walls->picture.height; y++)
        for (int x = 0; x < width; x++)
          if (!is_wall (walls, x, y))
            offer (walls, &nodes[done], (DtXY) { x, y }, spacing, &lengths[y * width + x]);
    }

  return lengths;
}

static gboolean
gather (const Canvas *walls, const DtMask *mask, double *lengths, int x, int y)
{
  int width = walls->picture.width;
  gboolean changed = FALSE;

  for (int i = 0; i < 4 * mask->n_steps && !is_wall (walls, x, y); i++)
    {
      const DtStep *step = &mask->steps[i / 4];
      DtPoint from = { x + (i & 1 ? step->dx : -step->dx), y + (i & 2 ? step->dy : -step->dy) };
      double length = is_wall (walls, from.x, from.y)
                        ? INFINITY
                        : lengths[from.y * width + from.x] + step->weight / mask->divisor;

      if (length < lengths[y * width + x] &&
          oracle_sees (walls, (DtXY) { from.x, from.y }, (DtXY) { x, y }))
        {
          lengths[y * width + x] = length;
          changed = TRUE;
        }
    }

  return changed;
}

double *
oracle_mask_ways (const Canvas *walls, const Canvas *sources, const DtMask *mask)
{
  int width = walls->picture.width;
  int n = width * walls->picture.height;
  double *lengths = g_new (double, n);

  for (int i = 0; i < n; i++)
    lengths[i] =
      canvas_get (sources, i % width, i / width) && !is_wall (walls, i % width, i / width)
        ? 0
        : INFINITY;

  for (gboolean changed = TRUE; changed;)
    {
      changed = FALSE;
      for (int i = 1 - n; i < n; i++)
        changed |= gather (walls, mask, lengths, ABS (i) % width, ABS (i) / width);
    }

  return lengths;
}
