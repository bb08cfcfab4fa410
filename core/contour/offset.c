/* Moves the edge of a shape. Closing is a move outward and back, and rounding is one inward and
 * back. Each move takes a level of the sub-pixel distance, so its length costs nothing.
 * Between two moves the edge is kept as lines, because pixels would blunt its corners. */

#include "offset.h"

#include "borders.h"

#include "core/base/array.h"
#include "core/base/spans.h"
#include "core/region/holes.h"

#define MAX_MOVES 5

/* Depths are computed exactly up to this far from the new edge. */
#define EXACT_DEPTH 3

/* Two moves in one direction are the same as one longer move. There is always at least one. */
static int
list_moves (const DtOffsetOptions *options, double *moves)
{
  const double wanted[MAX_MOVES] = { options->amount, options->close, -options->close,
                                     -options->round, options->round };
  int last = 0;

  moves[0] = 0;
  for (int i = 0; i < MAX_MOVES; i++)
    if (wanted[i] * moves[last] < 0)
      moves[++last] = wanted[i];
    else
      moves[last] += wanted[i];

  /* Filled holes have no true depths until their edge has been traced anew. */
  if (last == 0 && options->fill_holes && options->exact_depth > 0)
    moves[++last] = 0;

  return last + 1;
}

/* The shape is cut off at the margin's end, and the later moves must not carry that cut into the
 * result. A shape that ends sooner needs only a margin that holds all of it. */
static int
choose_margin (const DtPicture *shape, const DtOffsetOptions *options, const double *moves,
               int n_moves)
{
  double place = 0, farthest = 0, later = 0, reach = options->reach, margin;

  for (int i = 0; i < n_moves; i++)
    {
      place += moves[i];
      farthest = MAX (farthest, place);
      later += i > 0 ? fabs (moves[i]) : 0;
    }

  if (options->outside == DT_OUTSIDE_FEATURE || options->outside == DT_OUTSIDE_WRAP)
    farthest = 0;

  /* A hole that lies across a seam is closed only in the next copy of the picture. */
  if (options->fill_holes && options->outside != DT_OUTSIDE_BACKGROUND)
    reach += MAX (shape->width, shape->height);

  margin = MIN (farthest, reach + later);
  return (int) ceil ((options->outside == DT_OUTSIDE_BACKGROUND ? margin : MAX (margin, later)) +
                     options->exact_depth) +
         2;
}

static DtPicture
get_picture (const DtOffset *self)
{
  return (DtPicture) { self->coverage, self->width, self->height, self->width };
}

static gboolean
fill_holes (DtOffset *self, DtConnectivity connectivity, const DtControl *control, GError **error)
{
  DtPicture picture = get_picture (self);

  if (!dt_fill_holes (&picture, connectivity, control, error))
    return FALSE;

  for (gsize i = 0; i < picture.stride * picture.height; i++)
    if (self->coverage[i] == 255 && self->depth[i] < 0.49f)
      self->depth[i] = 1;

  return TRUE;
}

typedef struct
{
  const DtOffset *offset;
  DtArray *lines; /* of DtEdgeLine */
} Collection;

static gboolean
collect_lines (const DtXY *points, int n, gpointer data, GError **error)
{
  const Collection *collection = data;
  const DtOffset *offset = collection->offset;
  DtEdgeLine line = { 0 };

  for (int i = 0; i <= n; i++)
    {
      line = (DtEdgeLine) { line.x2, line.y2,
                            CLAMP (points[i % n].x + offset->margin, -1, offset->width),
                            CLAMP (points[i % n].y + offset->margin, -1, offset->height) };
      if (i > 0 && !dt_array_append (collection->lines, &line, sizeof line, error))
        return FALSE;
    }

  return TRUE;
}

/* Returns the edge where the last move has left it. */
static DtEdge *
trace_again (const DtOffset *self, const DtEdgeOptions *options, GError **error)
{
  g_auto (DtArray) lines = { 0 };
  DtBox all =
    dt_box_move ((DtBox) { 0, 0, self->width, self->height }, -self->margin, -self->margin);
  DtControl tracing = dt_control_part (&options->control, 0, 0.8);
  DtPicture picture = get_picture (self);
  DtEdgeOptions own = *options;

  own.margin = 0;
  own.control = dt_control_part (&options->control, 0.8, 1);
  if (!dt_offset_trace (self, all, &tracing, collect_lines, &(Collection) { self, &lines }, error))
    return NULL;

  return dt_edge_new_from_lines (&picture, lines.items, lines.n, &own, error);
}

/* The edge may take its signs from the coverage, but only from the rows that are being read. */
static void
move_band (int band, int worker, gpointer data)
{
  const DtOffset *offset = data;
  int y = band * DT_EDGE_BLOCK, n_rows = MIN (DT_EDGE_BLOCK, offset->height - y);
  gsize n = (gsize) n_rows * offset->width;
  float distance = (float) offset->last_move;
  float *depth = offset->depth + (gsize) y * offset->width;
  guint8 *coverage = offset->coverage + (gsize) y * offset->width;

  dt_edge_read (offset->edge, 0, y, offset->width, n_rows, depth);
  for (gsize i = 0; i < n; i++)
    {
      depth[i] += distance;
      coverage[i] = (guint8) (255 * dt_clip (depth[i] + 0.5f) + 0.5f);
    }
}

/* Only the first move is given a @shape. */
static gboolean
move_edge (DtOffset *self, const DtOffsetOptions *options, double distance, const DtPicture *shape,
           gboolean is_last, const DtControl *control, GError **error)
{
  DtControl reading = dt_control_part (control, 0.3, 0.95);
  DtControl filling = dt_control_part (control, 0.95, 1);
  double exact = EXACT_DEPTH + (is_last ? options->exact_depth : 0);
  DtEdgeOptions tracing = {
    .metric = options->metric,
    .outside = options->outside,
    .margin = self->margin,
    .max_distance = fabs (distance) + exact,
    .plateau = MAX (fabs (distance) - exact, 0),
    .control = dt_control_part (control, 0, 0.3),
  };
  DtEdge *edge = shape ? dt_edge_new (shape, &tracing, error) : trace_again (self, &tracing, error);

  dt_edge_free (self->edge);
  self->edge = edge;
  self->last_move = distance;
  return edge &&
         dt_parallel (&reading, dt_count_workers (control, (gsize) self->width * self->height),
                      dt_count_pieces (self->height, DT_EDGE_BLOCK), move_band, self, error) &&
         (!options->fill_holes || fill_holes (self, options->connectivity, &filling, error));
}

gboolean
dt_offset_init (DtOffset *self, const DtPicture *coverage, const DtOffsetOptions *options,
                GError **error)
{
  DtControl filling = dt_control_part (&options->control, 0, 0.05);
  DtControl moving = dt_control_part (&options->control, 0.05, 1);
  double moves[MAX_MOVES];
  int n_moves = list_moves (options, moves);
  DtPicture shape = *coverage;

  self->metric = options->metric;
  self->margin = choose_margin (&shape, options, moves, n_moves);
  self->width = shape.width + 2 * self->margin;
  self->height = shape.height + 2 * self->margin;
  if (!dt_size_check (self->width, self->height, error) ||
      !(self->coverage = dt_alloc (self->height, self->width, error)) ||
      !(self->depth = dt_alloc (self->height, self->width * sizeof (float), error)))
    return FALSE;

  /* Holes are filled first and after each move, since a move inward could break their walls. */
  if (options->fill_holes)
    {
      if (!(self->filled = dt_alloc (shape.height, shape.stride, error)))
        return FALSE;
      shape.pixels = memcpy (self->filled, shape.pixels, shape.height * shape.stride);
      if (!dt_fill_holes (&shape, options->connectivity, &filling, error))
        return FALSE;
    }

  for (int i = 0; i < n_moves; i++)
    {
      DtControl part = dt_control_part (&moving, (double) i / n_moves, (i + 1.0) / n_moves);

      if (!move_edge (self, options, moves[i], i == 0 ? &shape : NULL, i == n_moves - 1, &part,
                      error))
        return FALSE;
    }

  return TRUE;
}

void
dt_offset_clear (DtOffset *self)
{
  g_clear_pointer (&self->edge, dt_edge_free);
  g_clear_pointer (&self->filled, g_free);
  g_clear_pointer (&self->coverage, g_free);
  g_clear_pointer (&self->depth, g_free);
}
