/* Follows a center line from junction to junction. Pixels are marked as they are passed.
 *
 * The ridge of a shape bends toward a junction, so that the bar of a T has a dip. A pen does not
 * draw it so. Each stroke's direction is therefore taken from just outside the junction's disc, and
 * the strokes meet where those lines do. */

#include "strokes.h"

#include "smoothing.h"

#include "core/contour/arms.h"
#include "core/contour/xy.h"

/* If the lines cross more than this many radii away, the shape is not made of strokes. */
#define MAX_SHIFT 0.6

/* A stroke's direction is taken from at least and at most this many pixels. */
#define MIN_ARM 6
#define MAX_ARM 64

/* A larger radius ranks higher, and then a lower index. */
static inline guint64
rank_pixel (const DtThinning *thinning, guint32 index)
{
  return (guint64) dt_float_bits (thinning->radius[index]) << 32 | ~index;
}

static guint32
find_deepest (const DtThinning *thinning, guint32 index)
{
  guint64 best = rank_pixel (thinning, index);

  for (guint links = dt_cell_links (thinning->cells[index]); links; links &= links - 1)
    {
      guint32 other = index + thinning->domain->offsets[dt_first_link (links)];
      guint64 rank = rank_pixel (thinning, other) * dt_cell_is_junction (thinning->cells[other]);

      best = MAX (best, rank);
    }

  return ~(guint32) best;
}

/* Where lines meet, a few neighboring pixels may each have three links. They stand for one
 * junction, at the deepest of them, which this returns. Only a pixel and its own neighbors are
 * joined, or a fine mesh would shrink to a point. */
static guint32
find_junction (const DtThinning *thinning, guint32 index)
{
  guint32 deepest = find_deepest (thinning, index);

  return deepest == index || find_deepest (thinning, deepest) == deepest ? deepest : index;
}

/* Says whether a point is at least this many @radii from a junction. */
static gboolean
is_beyond (const DtThinning *thinning, guint32 junction, DtXY point, double radii)
{
  DtXY step = dt_xy_minus (point, dt_domain_center (thinning->domain, junction));

  return dt_xy_length (dt_domain_scale (thinning->domain, step)) >=
         radii * thinning->radius[junction];
}

/* Adds the stroke that leaves the pixel @at in this @direction, if it is long enough. */
static void
add_arm (const DtThinning *thinning, guint32 junction, guint32 at, int direction, DtArms *arms)
{
  const DtDomain *domain = thinning->domain;
  int wanted = (int) MIN (MIN_ARM + thinning->radius[junction] / domain->longer_side, MAX_ARM);
  DtXY points[2 * MAX_ARM];
  DtTrack arm = { points };

  while (arm.n < wanted)
    {
      guint cell = thinning->cells[at += domain->offsets[direction]];

      if (dt_cell_is_junction (cell) || dt_cell_is_end (cell))
        break;
      if (arm.n > 0 ||
          is_beyond (thinning, junction, dt_domain_center (domain, at), DT_JUNCTION_CLEARANCE))
        points[arm.n++] = dt_domain_center (domain, at);
      direction = dt_cell_follow (cell, direction);
    }
  if (arm.n < MIN_ARM)
    return;

  dt_track_center (&arm, thinning, points + arm.n);
  dt_arms_add (arms, points, 1, arm.n / 2);
}

/* Returns the place where the strokes that lead to a junction would cross if they went straight on,
 * or else the junction's own place. */
static DtXY
locate_junction (const DtThinning *thinning, guint32 junction)
{
  const DtDomain *domain = thinning->domain;
  const guint16 *cells = thinning->cells;
  DtXY own = dt_domain_center (domain, junction), place;
  DtArms arms = { own };

  for (guint links = dt_cell_links (cells[junction]); links; links &= links - 1)
    {
      guint32 next = junction + domain->offsets[dt_first_link (links)];

      if (!dt_cell_is_junction (cells[next]))
        add_arm (thinning, junction, junction, dt_first_link (links), &arms);
      else
        for (guint further = dt_cell_links (cells[next]); further; further &= further - 1)
          add_arm (thinning, junction, next, dt_first_link (further), &arms);
    }

  place = dt_arms_meet (&arms, NULL);
  return arms.n_lines >= 2 && !is_beyond (thinning, junction, place, MAX_SHIFT) &&
             dt_domain_label (domain, (int) lround (place.x), (int) lround (place.y)) ==
               dt_domain_label (domain, (int) own.x, (int) own.y)
           ? place
           : own;
}

/* Moves the first or the last point of a track to the @place of its @junction, and makes the track
 * run straight from there to where it is clear of the other strokes. */
static void
attach (const DtThinning *thinning, guint32 junction, DtXY place, DtTrack *track, gboolean last)
{
  DtXY *end = last ? track->points + track->n - 1 : track->points, clear;
  DtXY own = *end;
  int step = last ? -1 : 1, n = 1;

  if (place.x == own.x && place.y == own.y)
    return;

  while (n < track->n - 1 && !is_beyond (thinning, junction, end[n * step], DT_JUNCTION_CLEARANCE))
    n++;

  clear = end[n * step];
  for (int i = 0; i < n; i++)
    end[i * step] =
      (DtXY) { place.x + (clear.x - place.x) * i / n, place.y + (clear.y - place.y) * i / n };
}

typedef struct
{
  const DtThinning *thinning;
  gboolean centered;
  DtTrackFunc func;
  gpointer data;
  DtArray *points;
} Tracer;

/* Returns the pixel that stands for this one in a stroke. */
static guint32
find_place (const DtThinning *thinning, guint32 index)
{
  return dt_cell_is_junction (thinning->cells[index]) ? find_junction (thinning, index) : index;
}

static gboolean
add_pixel (Tracer *tracer, guint32 index, guint32 place, GError **error)
{
  DtXY point = dt_domain_center (tracer->thinning->domain, place);

  tracer->thinning->cells[index] |= DT_CELL_MARKED;
  return dt_array_append (tracer->points, &point, sizeof point, error);
}

static void
center (const DtThinning *thinning, DtTrack *stroke)
{
  DtXY ends[2] = { stroke->points[0], stroke->points[stroke->n - 1] };

  dt_track_center (stroke, thinning, stroke->points + stroke->n);
  for (int last = 0; last < 2; last++)
    if (stroke->joined[last])
      {
        guint32 junction =
          (guint32) ends[last].y * thinning->domain->width + (guint32) ends[last].x;

        attach (thinning, junction, locate_junction (thinning, junction), stroke, last);
      }
}

static gboolean
deliver (Tracer *tracer, DtTrack stroke, GError **error)
{
  stroke.n = (int) tracer->points->n;
  stroke.points = dt_array_reserve (tracer->points, 3 * (gsize) stroke.n, sizeof (DtXY), error);
  if (!stroke.points)
    return FALSE;

  if (tracer->centered)
    center (tracer->thinning, &stroke);
  dt_track_smooth (&stroke, stroke.points + stroke.n);
  tracer->points->n = 0;
  return tracer->func (stroke.points, stroke.n, stroke.closed, tracer->data, error);
}

/* Follows the stroke that leaves a pixel in this @direction, unless that has been done. The @origin
 * is the pixel's place. */
static gboolean
follow (Tracer *tracer, guint32 start, guint32 origin, int direction, GError **error)
{
  const DtThinning *thinning = tracer->thinning;
  const guint16 *cells = thinning->cells;
  guint32 at = start + thinning->domain->offsets[direction], place;
  DtTrack stroke = { .joined[0] = dt_cell_is_junction (cells[start]) };

  if (dt_cell_is_junction (cells[at]) ? stroke.joined[0] && at < start : cells[at] & DT_CELL_MARKED)
    return TRUE;
  if ((place = find_place (thinning, at)) == origin)
    return TRUE;
  if (!add_pixel (tracer, start, origin, error))
    return FALSE;

  while (at != start || stroke.joined[0])
    {
      if (!add_pixel (tracer, at, place, error))
        return FALSE;

      stroke.joined[1] = dt_cell_is_junction (cells[at]);
      if (stroke.joined[1] || dt_cell_is_end (cells[at]))
        return deliver (tracer, stroke, error);

      direction = dt_cell_follow (cells[at], direction);
      at += thinning->domain->offsets[direction];
      place = find_place (thinning, at);
    }

  stroke.closed = TRUE;
  return deliver (tracer, stroke, error);
}

gboolean
dt_trace_strokes (const DtThinning *thinning, const DtComponent *component, gboolean centered,
                  DtTrackFunc func, gpointer data, GError **error)
{
  Tracer tracer = { thinning, centered, func, data, component->scratch };
  const guint32 *pixels = component->pixels->items;

  if (component->pixels->n == 1)
    return add_pixel (&tracer, pixels[0], pixels[0], error) &&
           deliver (&tracer, (DtTrack) { 0 }, error);

  for (gsize i = 0; i < component->pixels->n; i++)
    if (dt_cell_is_junction (thinning->cells[pixels[i]]))
      {
        guint32 origin = find_junction (thinning, pixels[i]);

        for (guint links = dt_cell_links (thinning->cells[pixels[i]]); links; links &= links - 1)
          if (!follow (&tracer, pixels[i], origin, dt_first_link (links), error))
            return FALSE;
      }

  /* A component without a junction is one stroke, which has two ends or is a loop. */
  if (!(thinning->cells[pixels[0]] & DT_CELL_MARKED))
    {
      guint32 start = pixels[0];

      for (gsize i = 0; i < component->pixels->n && !dt_cell_is_end (thinning->cells[start]); i++)
        start = pixels[i];
      return follow (&tracer, start, start, dt_first_link (thinning->cells[start]), error);
    }

  return TRUE;
}

static gboolean
trace_component (const DtComponent *component, gpointer data, GError **error)
{
  const Tracer *tracer = data;

  return dt_thinning_run (tracer->thinning, component, error) &&
         dt_trace_strokes (tracer->thinning, component, TRUE, tracer->func, tracer->data, error);
}

gboolean
dt_skeleton_trace (const DtShape *shape, double prune, DtTrackFunc func, gpointer data,
                   int *n_pruned, GError **error)
{
  g_auto (DtComponentList) components = { 0 };
  g_autofree float *radius = NULL;
  DtDomain domain;
  DtThinning thinning = { &domain, prune, .n_pruned = n_pruned };

  if (!dt_domain_init (&domain, shape, error) ||
      !(radius = dt_alloc (domain.n_pixels, sizeof *radius, error)))
    return FALSE;

  thinning.radius = radius;
  return dt_thinning_visit (&thinning, &components, TRUE, &shape->control, trace_component,
                            &(Tracer) { &thinning, TRUE, func, data }, error);
}

typedef struct
{
  DtStrokeFunc func;
  gpointer data;
} Receiver;

static gboolean
pass_on (const DtXY *points, int n_points, gboolean closed, gpointer data, GError **error)
{
  const Receiver *receiver = data;

  receiver->func (points, n_points, closed, receiver->data);
  return TRUE;
}

gboolean
dt_shape_strokes (const DtShape *shape, double prune, DtStrokeFunc func, gpointer data,
                  GError **error)
{
  return DT_REQUIRE (shape && func, error) &&
         dt_skeleton_trace (shape, prune, pass_on, &(Receiver) { func, data }, NULL, error);
}
