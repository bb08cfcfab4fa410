/* Moves the edge of a shape. Closing is a move outward and back, and rounding is one inward and
 * back. Each move takes a level of the sub-pixel distance, so its length costs nothing.
 * Between two moves the edge is kept as lines, because pixels would blunt its corners.
 *
 * The arrays must hold the shape after each move. For a move that is longer than the picture and is
 * then taken back, they would be far larger than the result. far-border.c needs no arrays, and
 * shortens both ways of such a detour. */

#include "offset.h"

#include "borders.h"
#include "far-border.h"

#include "core/base/array.h"
#include "core/base/spans.h"
#include "core/region/holes.h"

#define MAX_MOVES 5

/* Depths are computed exactly up to this far from the new edge. */
#define EXACT_DEPTH 3

typedef struct
{
  int n;
  double lengths[MAX_MOVES]; /* positive outward */
  double detours[MAX_MOVES]; /* if this is not 0, the move first goes so far, and then turns back */
} Moves;

/* Beyond the picture's size, a larger radius changes nothing if no background surrounds the
 * picture, or if the circles of the metric have straight sides. */
static DtOffsetOptions
limit_radii (const DtPicture *shape, DtOffsetOptions options)
{
  double size = shape->width + shape->height + fabs (options.amount);

  if (options.metric != DT_METRIC_EUCLIDEAN || options.outside == DT_OUTSIDE_FEATURE ||
      options.outside == DT_OUTSIDE_WRAP)
    options.close = MIN (options.close, size);
  if (options.outside == DT_OUTSIDE_WRAP)
    options.round = MIN (options.round, size);

  return options;
}

/* Two moves in one direction are the same as one longer move. There is always at least one. */
static Moves
list_moves (const DtOffsetOptions *options)
{
  const double wanted[MAX_MOVES] = { options->amount, options->close, -options->close,
                                     -options->round, options->round };
  Moves moves = { 1 };

  for (int i = 0; i < MAX_MOVES; i++)
    {
      moves.n += wanted[i] * moves.lengths[moves.n - 1] < 0;
      moves.lengths[moves.n - 1] += wanted[i];
    }

  /* Filled holes have no true depths until their edge has been traced anew. */
  moves.n += moves.n == 1 && options->fill_holes && options->exact_depth > 0;
  return moves;
}

/* The shape is cut off at the margin's end, and the later moves must not carry that cut into the
 * result. A shape that ends sooner needs only a margin that holds all of it. */
static int
choose_margin (const DtPicture *shape, const DtOffsetOptions *options, const Moves *moves)
{
  double place = 0, farthest = 0, later = 0, reach = options->reach, margin;

  for (int i = 0; i < moves->n; i++)
    {
      place += moves->lengths[i];
      farthest = MAX (farthest, place);
      later += i > 0 ? fabs (moves->lengths[i]) : 0;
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

/* Takes the first move that leads away from the picture, and joins it with the next one into a
 * detour, if it is longer than the diagonal of the arrays that are then needed. */
static Moves
join_detour (const DtPicture *shape, const DtOffsetOptions *options, Moves moves)
{
  int away = options->outside == DT_OUTSIDE_BACKGROUND ? 1 : -1;
  int first = moves.lengths[0] * away < 0, margin;
  Moves joined = moves;

  if (first + 1 >= moves.n || moves.lengths[first + 1] == 0 ||
      options->metric != DT_METRIC_EUCLIDEAN ||
      (options->outside != DT_OUTSIDE_BACKGROUND && options->outside != DT_OUTSIDE_FEATURE))
    return moves;

  joined.n--;
  joined.detours[first] = moves.lengths[first];
  joined.lengths[first] += moves.lengths[first + 1];
  for (int i = first + 1; i < joined.n; i++)
    joined.lengths[i] = moves.lengths[i + 1];

  margin = choose_margin (shape, options, &joined);
  return fabs (moves.lengths[first]) > hypot (shape->width + 2 * margin, shape->height + 2 * margin)
           ? joined
           : moves;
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

/* Only the distances within @exact of the @length of a move are needed. */
static DtEdgeOptions
get_edge_options (const DtOffset *self, double length, double exact, DtControl control)
{
  return (DtEdgeOptions) { .metric = self->metric,
                           .max_distance = fabs (length) + exact,
                           .plateau = MAX (fabs (length) - exact, 0),
                           .control = control };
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

  own.control = dt_control_part (&options->control, 0.8, 1);
  if (!dt_offset_trace (self, all, &tracing, collect_lines, &(Collection) { self, &lines }, error))
    return NULL;

  return dt_edge_new_from_lines (&picture, lines.items, lines.n, &own, error);
}

/* Puts the edge where the @detour turns back, but only so far out that all pixels of the arrays lie
 * within it. Returns that edge, and changes `last_move` to what is then left of the move. */
static DtEdge *
take_detour (DtOffset *self, const DtEdge *start, double detour, double exact,
             const DtControl *control, GError **error)
{
  g_auto (DtArray) lines = { 0 };
  DtPicture picture = get_picture (self);
  double kept = hypot (self->width, self->height);
  DtEdgeOptions options;

  /* The box leaves out the cut at the end of the margin. */
  if (!dt_far_border_trace (
        start, dt_box_grow ((DtBox) { 0, 0, self->width, self->height }, 1 - self->margin),
        fabs (detour), kept, &lines, error))
    return NULL;

  memset (self->coverage, (lines.n > 0) == (detour > 0) ? 255 : 0, dt_picture_area (&picture));
  self->last_move = lines.n > 0 ? self->last_move - copysign (kept, detour) : 0;
  options = get_edge_options (self, self->last_move, exact, *control);
  options.margin = self->edge_margin =
    dt_count_pieces ((int) kept + 1, DT_EDGE_BLOCK) * DT_EDGE_BLOCK;
  return dt_edge_new_from_lines (&picture, lines.items, lines.n, &options, error);
}

/* An edge that was made of lines takes its signs from the coverage that this overwrites. That is
 * safe, because a band reads only its own rows, and does so first. */
static void
move_band (int band, int worker, gpointer data)
{
  const DtOffset *offset = data;
  int y = band * DT_EDGE_BLOCK, n_rows = MIN (DT_EDGE_BLOCK, offset->height - y);
  gsize n = (gsize) n_rows * offset->width;
  float distance = (float) offset->last_move;
  float *depth = offset->depth + (gsize) y * offset->width;
  guint8 *coverage = offset->coverage + (gsize) y * offset->width;

  dt_edge_read (offset->edge, offset->edge_margin, offset->edge_margin + y, offset->width, n_rows,
                depth);
  for (gsize i = 0; i < n; i++)
    {
      depth[i] += distance;
      coverage[i] = (guint8) (255 * dt_clip (depth[i] + 0.5f) + 0.5f);
    }
}

/* Makes the move @i. Only the first starts from the @shape. */
static gboolean
move_edge (DtOffset *self, const DtOffsetOptions *options, const Moves *moves, int i,
           const DtPicture *shape, const DtControl *control, GError **error)
{
  DtControl turning = dt_control_part (control, 0.3, 0.3);
  DtControl reading = dt_control_part (control, 0.3, 0.95);
  DtControl filling = dt_control_part (control, 0.95, 1);
  double exact = EXACT_DEPTH + (i == moves->n - 1 ? options->exact_depth : 0);
  DtEdgeOptions tracing =
    get_edge_options (self, moves->lengths[i], exact, dt_control_part (control, 0, 0.3));
  DtEdge *edge;

  tracing.outside = options->outside;
  tracing.margin = i == 0 ? self->margin : 0;
  edge = i == 0 ? dt_edge_new (shape, &tracing, error) : trace_again (self, &tracing, error);
  self->last_move = moves->lengths[i];
  self->edge_margin = 0;
  if (edge && moves->detours[i] != 0)
    {
      g_autoptr (DtEdge) start = edge;

      edge = take_detour (self, start, moves->detours[i], exact, &turning, error);
    }

  dt_edge_free (self->edge);
  self->edge = edge;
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
  DtOffsetOptions limited = limit_radii (coverage, *options);
  Moves moves = join_detour (coverage, options, list_moves (&limited));
  DtPicture shape = *coverage;

  self->metric = options->metric;
  self->margin = choose_margin (&shape, options, &moves);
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

  for (int i = 0; i < moves.n; i++)
    {
      DtControl part = dt_control_part (&moving, (double) i / moves.n, (i + 1.0) / moves.n);

      if (!move_edge (self, options, &moves, i, &shape, &part, error))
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
