/* The edge crosses the line between each two neighboring pixels of which only one is the object's.
 *
 * If either is partly covered, that says where. Otherwise the edge is followed to both sides, and a
 * parabola is fitted to its steps (Savitzky and Golay 1964). That leaves straight edges and gentle
 * curves where they are. The point always stays between the two pixels' centers. */

#include "smooth-edge.h"

/* The edge is followed for at most this many pixels to each side, and over steps this high. */
#define REACH 7
#define MAX_STEP 3

/* The edge keeps this far from the centers of the object's pixels. */
#define MARGIN 0.01

/* A disc is moved at most this often, and tries at least this far. */
#define MAX_TRIALS 3
#define MIN_TRIAL 0.5

typedef struct
{
  const DtDomain *domain;
  const guint8 *coverage;
  DtPoint at;  /* the object's pixel */
  DtPoint out; /* the step to the other one */
  guint32 label;
} Crossing;

static inline gboolean
is_inside (const Crossing *self, int out, int aside)
{
  return dt_domain_label (self->domain, self->at.x + out * self->out.x + aside * self->out.y,
                          self->at.y + out * self->out.y + aside * self->out.x) == self->label;
}

/* Moves @height to the object's last pixel in the line that lies @aside. */
static gboolean
follow (const Crossing *self, int aside, int *height)
{
  int step = is_inside (self, *height, aside) ? 1 : -1;

  for (int i = 0; i < MAX_STEP + (step > 0); i++, *height += step)
    if (is_inside (self, *height + step, aside) != (step > 0))
      {
        *height -= step < 0;
        return TRUE;
      }

  return FALSE;
}

/* Returns how far the edge is from the center of the object's pixel, from 0 to 1. */
static double
locate (const Crossing *self, gboolean is_frame)
{
  gssize stride = (gssize) self->domain->shape.picture.stride,
         index = self->at.y * stride + self->at.x;
  double own = self->coverage ? self->coverage[index] / 255.0 : 1;
  double other = self->coverage && !is_frame
                   ? self->coverage[index + self->out.y * stride + self->out.x] / 255.0
                   : 0;
  double sum = 0, moment = 0, fit;
  int n = 0, before = 0, after = 0;

  if (is_frame)
    return 0.5;
  if (own >= 0.5 && other < 0.5 && own - other < 1)
    return own == 1 || other == 0 ? own + other - 0.5 : (own - 0.5) / (own - other);

  while (n < REACH && follow (self, -n - 1, &before) && follow (self, n + 1, &after))
    {
      n++;
      sum += before + after;
      moment += n * n * (before + after);
    }

  fit = 3 * ((3 * n * n + 3 * n - 1) * sum - 5 * moment) / ((2 * n + 3) * (4 * n * n - 1));
  return 0.5 + CLAMP (fit, -0.5, 0.5);
}

static gboolean
trace_pixel (DtPointTree *edge, const guint8 *coverage, DtPoint at, GError **error)
{
  const DtDomain *domain = edge->domain;
  Crossing crossing = { domain, coverage, at, .label = dt_domain_label (domain, at.x, at.y) };

  for (int side = 0; crossing.label && side < 8; side += 2)
    {
      DtPoint out = crossing.out = (DtPoint) { DT_STEP_X[side], DT_STEP_Y[side] };
      gboolean is_frame = (guint) (at.x + out.x) >= (guint) domain->width ||
                          (guint) (at.y + out.y) >= (guint) domain->height;
      double far;

      if (is_inside (&crossing, 1, 0) || (is_frame && domain->shape.continues))
        continue;

      far = fmax (locate (&crossing, is_frame), MARGIN);
      if (!dt_array_append (
            &edge->points,
            &(DtTreePoint) { { (float) (at.x + far * out.x), (float) (at.y + far * out.y) } },
            sizeof (DtTreePoint), error))
        return FALSE;
    }

  return TRUE;
}

gboolean
dt_smooth_edge_trace (DtPointTree *edge, const guint8 *coverage, const DtControl *control,
                      GError **error)
{
  const DtDomain *domain = edge->domain;

  for (DtPoint at = { 0, 0 }; at.y < domain->height; at.y++)
    {
      for (at.x = 0; at.x < domain->width; at.x++)
        if (!trace_pixel (edge, coverage, at, error))
          return FALSE;
      if (at.y % DT_BAND_ROWS == 0 &&
          !dt_control_report (control, (double) at.y / domain->height, error))
        return FALSE;
    }

  return dt_point_tree_build (edge, 0, edge->points.n, error);
}

/* @limit saves time, and must be at least the distance. */
static DtNearest
find_nearest (const DtPointTree *edge, DtXY from, DtXY step, double times, double limit)
{
  DtNearest nearest = { limit * limit * (1 + 1e-9) };

  dt_point_tree_find (edge, 0, (double[]) { from.x + times * step.x, from.y + times * step.y, 0 },
                      DT_NO_OWNER, &nearest);
  return nearest;
}

/* Away from the nearest point the radius rises as fast as the center moves, and beyond the middle
 * it falls as fast. So one more radius tells where the middle is. That trial must not cross the far
 * edge, and so a center that is very near the edge takes several. */
double
dt_smooth_edge_fit_disc (const DtPointTree *edge, DtXY *center)
{
  DtNearest nearest = find_nearest (edge, *center, *center, 0, INFINITY);
  double radius = sqrt (nearest.square), pixel = edge->domain->longer_side;

  for (int turn = 0; nearest.point && radius > 0 && turn < MAX_TRIALS; turn++)
    {
      DtXY away = { (center->x - nearest.point->at[0]) / radius,
                    (center->y - nearest.point->at[1]) / radius };
      double trial = CLAMP (radius, MIN_TRIAL, 2 * pixel);
      double shift =
        (sqrt (find_nearest (edge, *center, away, trial, radius + trial).square) - radius + trial) /
        2;

      nearest = find_nearest (edge, *center, away, shift, radius + shift);
      if (sqrt (nearest.square) <= radius)
        break;

      *center = (DtXY) { center->x + shift * away.x, center->y + shift * away.y };
      radius = sqrt (nearest.square);
      if (trial >= pixel || shift < trial / 2)
        break;
    }

  return 2 * radius;
}
