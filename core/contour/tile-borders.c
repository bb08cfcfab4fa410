/* The borders are traced as in marching squares: each square between four pixels joins the points
 * where a border crosses its sides. */

#include "tile-borders.h"

#include "core/base/array.h"
#include "core/include/dt-subpixel.h"
#include "core/include/dt-theory.h"
#include "core/region/components.h"

typedef struct
{
  const DtLabelPicture *tiles;
  const DtPoint *nearest;
  const DtOptions *options;
  DtWeights weights; /* none for the Euclidean metric */
  DtPoint margin;    /* a picture that wraps is traced this far into its copies */
  DtEdge *edge;
  float *distance;
} Tracer;

/* A corner of a square. */
typedef struct
{
  guint32 tile;
  DtPoint pixel; /* the one in the picture that stands for it */
} Corner;

static inline Corner
get_corner (const Tracer *self, int x, int y)
{
  const DtLabelPicture *tiles = self->tiles;

  x = self->margin.x ? dt_wrap (x - self->margin.x, tiles->width) : CLAMP (x, 0, tiles->width - 1);
  y =
    self->margin.y ? dt_wrap (y - self->margin.y, tiles->height) : CLAMP (y, 0, tiles->height - 1);
  return (Corner) { dt_labels_row (tiles, y)[x], { x, y } };
}

/* Measures to a corner's feature from a place that is (@dx, @dy) away from the corner. Differences
 * of squared Euclidean distances are linear, so the squares give exact borders. */
static double
measure (const Tracer *self, Corner corner, int dx, int dy)
{
  DtPoint to = self->nearest[corner.pixel.y * self->tiles->stride + corner.pixel.x];
  double x = ABS (to.x - corner.pixel.x - dx), y = ABS (to.y - corner.pixel.y - dy);

  return self->weights.n > 0 ? dt_mask_length (&self->weights, x, y) : x * x + y * y;
}

static gboolean
trace_square (const Tracer *self, int x, int y, DtArray *lines, GError **error)
{
  static const DtPoint places[] = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 }, { 0, 0 } };
  DtXY points[4], middle = { 0, 0 };
  int n = 0;

  for (int i = 0; i < 4; i++)
    {
      Corner a = get_corner (self, x + places[i].x, y + places[i].y);
      Corner b = get_corner (self, x + places[i + 1].x, y + places[i + 1].y);
      int dx = places[i + 1].x - places[i].x, dy = places[i + 1].y - places[i].y;
      double lead, lag, share;

      if (a.tile == b.tile)
        continue;

      lead = MAX (measure (self, b, -dx, -dy) - measure (self, a, 0, 0), 1e-9);
      lag = MAX (measure (self, a, dx, dy) - measure (self, b, 0, 0), 1e-9);
      share = lead / (lead + lag);
      points[n] = (DtXY) { x + places[i].x + share * dx, y + places[i].y + share * dy };
      middle = (DtXY) { middle.x + points[n].x, middle.y + points[n].y };
      n++;
    }

  for (int i = 0; i < (n == 2 ? 1 : n); i++)
    if (!dt_array_append (lines,
                          &(DtEdgeLine) { points[i].x, points[i].y,
                                          n == 2 ? points[1].x : middle.x / n,
                                          n == 2 ? points[1].y : middle.y / n },
                          sizeof (DtEdgeLine), error))
      return FALSE;

  return TRUE;
}

static void
read_band (int band, int worker, gpointer data)
{
  const Tracer *self = data;
  int width = self->tiles->width, y = band * DT_EDGE_BLOCK;
  int n_rows = MIN (DT_EDGE_BLOCK, self->tiles->height - y);
  double limit = self->options->max_distance > 0 ? self->options->max_distance : INFINITY;
  float *distance = self->distance + (gsize) y * width;

  dt_edge_read (self->edge, self->margin.x, self->margin.y + y, width, n_rows, distance);
  for (gsize i = 0; i < (gsize) n_rows * width; i++)
    {
      double length = MIN (distance[i] * self->options->spacing_x, limit);

      distance[i] = (float) (self->options->units == DT_UNITS_SQUARED ? length * length : length);
    }
}

gboolean
dt_tile_border_distance (const DtLabelPicture *tiles, const DtPoint *nearest,
                         const DtOptions *options, float *distance, gboolean *is_empty,
                         GError **error)
{
  DtOutside outside = options->outside;
  Tracer self = { tiles, nearest, options, .distance = distance };
  DtControl tracing = dt_control_part (&options->control, 0, 0.3);
  DtControl reading = dt_control_part (&options->control, 0.4, 1);
  DtEdgeOptions sorting = { .control = dt_control_part (&options->control, 0.3, 0.4) };
  g_auto (DtArray) lines = { 0 };
  g_autofree guint8 *signs = NULL;
  g_autoptr (DtEdge) edge = NULL;
  DtPicture all;

  if (!dt_metric_weights (options, &self.weights))
    self.weights.n = 0;
  if (dt_wraps_x (outside))
    self.margin.x = tiles->width / 2 + 1;
  if (dt_wraps_y (outside))
    self.margin.y = tiles->height / 2 + 1;

  all = (DtPicture) { NULL, tiles->width + 2 * self.margin.x, tiles->height + 2 * self.margin.y };
  all.stride = all.width;
  if (!(signs = dt_alloc (all.height, all.width, error)))
    return FALSE;

  all.pixels = memset (signs, 255, dt_picture_area (&all));
  for (int y = -1; y < all.height; y++)
    {
      for (int x = -1; x < all.width; x++)
        {
          guint32 tile = get_corner (&self, x, y).tile;

          if ((tile != get_corner (&self, x + 1, y).tile ||
               tile != get_corner (&self, x, y + 1).tile ||
               tile != get_corner (&self, x + 1, y + 1).tile) &&
              !trace_square (&self, x, y, &lines, error))
            return FALSE;
        }
      if (y % DT_BAND_ROWS == 0 && !dt_control_report (&tracing, (double) y / all.height, error))
        return FALSE;
    }

  *is_empty = lines.n == 0;
  edge = dt_edge_new_from_lines (&all, lines.items, lines.n, &sorting, error);
  return (self.edge = edge) &&
         dt_parallel (&reading, dt_count_workers (&reading, tiles->stride * tiles->height),
                      dt_count_pieces (tiles->height, DT_EDGE_BLOCK), read_band, &self, error);
}
