/* The points of a border are interpolated between pixels, which cuts off each sharp corner. This
 * moves them to exactly the right distance from the old edge, and adds more where the border turns.
 */

#include "corners.h"

#include "xy.h"

/* After a shorter move, a point might be on the wrong side of the old edge. */
#define SHORTEST_MOVE 0.75

/* No point is added where the border stays this near to a straight join, in pixels. */
#define TOLERANCE 0.02

/* The search for a corner goes at most this far at a time, and takes at most this many turns. */
#define LONGEST_STEP 3
#define DEEPEST 7

typedef struct
{
  DtXY at;
  DtXY away;     /* the unit vector from the old edge */
  double excess; /* how much farther from that it is than the move was long */
} Probe;

static Probe
probe (const DtOffset *offset, DtXY at)
{
  int margin = offset->margin + offset->edge_margin;
  double dx, dy, distance;

  if (!dt_edge_find_nearest (offset->edge, at.x + margin, at.y + margin, &dx, &dy))
    return (Probe) { at, .excess = INFINITY };

  distance = MAX (hypot (dx, dy), 1e-9);
  return (Probe) { at, { -dx / distance, -dy / distance }, distance - fabs (offset->last_move) };
}

/* A point that goes toward the old edge keeps its nearest point there, so it lands on the border.
 */
static Probe
settle (Probe point)
{
  return (Probe) { dt_xy_step (point.at, point.away, -point.excess), point.away };
}

/* Finds the border between a place that is far enough from the old edge and one that is too near.
 */
static Probe
bisect (const DtOffset *offset, Probe far, DtXY near)
{
  while (dt_xy_distance (near, far.at) > TOLERANCE)
    {
      Probe middle = probe (offset, dt_xy_mix (far.at, near, 0.5));

      if (middle.excess >= 0)
        far = middle;
      else
        near = middle.at;
    }

  return far;
}

/* Returns the shift from the middle between two points to where the border's tangents in them meet.
 */
static DtXY
aim (const Probe *a, const Probe *b, double sign)
{
  DtXY ahead = { -sign * a->away.y, sign * a->away.x },
       back = { sign * b->away.y, -sign * b->away.x };
  DtXY gap = dt_xy_minus (b->at, a->at);
  double sine = dt_xy_cross (ahead, back);
  double along_a = dt_xy_cross (gap, back) / sine;
  double along_b = dt_xy_cross (gap, ahead) / sine;

  if (MIN (along_a, along_b) >= -TOLERANCE && MAX (along_a, along_b) < LONGEST_STEP)
    return dt_xy_step ((DtXY) { -gap.x / 2, -gap.y / 2 }, ahead, along_a);

  /* The two sides of a narrow gap meet much farther on. */
  return dt_xy_dot (ahead, back) > 0.5 ? dt_xy_plus (ahead, back) : (DtXY) { 0 };
}

/* NOLINTBEGIN(misc-no-recursion): it ends at the depth DEEPEST. */
static gboolean
add_between (const DtOffset *offset, const Probe *a, const Probe *b, int depth, DtArray *points,
             GError **error)
{
  DtXY middle = dt_xy_mix (a->at, b->at, 0.5), gap = dt_xy_minus (b->at, a->at);
  DtXY shift = aim (a, b, offset->last_move > 0 ? 1 : -1);
  Probe found;

  if (depth == DEEPEST || fabs (dt_xy_cross (shift, gap)) <= 2 * TOLERANCE * dt_xy_length (gap))
    return TRUE;

  found = probe (offset, dt_xy_plus (middle, shift));
  if (found.excess < -TOLERANCE)
    found = bisect (offset, probe (offset, middle), found.at);
  if (!(found.excess >= -TOLERANCE && found.excess < LONGEST_STEP))
    return TRUE;

  found = settle (found);
  return add_between (offset, a, &found, depth + 1, points, error) &&
         dt_array_append (points, &found.at, sizeof found.at, error) &&
         add_between (offset, &found, b, depth + 1, points, error);
}
/* NOLINTEND(misc-no-recursion) */

gboolean
dt_offset_refine (const DtOffset *offset, const DtArray *points, DtArray *refined, GError **error)
{
  Probe last = { .excess = INFINITY };

  if (fabs (offset->last_move) < SHORTEST_MOVE || offset->metric != DT_METRIC_EUCLIDEAN)
    return dt_array_extend (refined, points->items, points->n, sizeof (DtXY), error);

  for (gsize i = 0; i <= points->n; i++)
    {
      Probe next = probe (offset, dt_array_index (points, DtXY, i < points->n ? i : 0));

      /* A point that is farther off lies where the shape is cut at the side of its area. */
      if (fabs (next.excess) < 0.6)
        next = settle (next);
      if (last.excess == 0 && next.excess == 0 &&
          !add_between (offset, &last, &next, 0, refined, error))
        return FALSE;
      if (i < points->n && !dt_array_append (refined, &next.at, sizeof next.at, error))
        return FALSE;
      last = next;
    }

  return TRUE;
}
