/* The edge crosses the line between each two neighboring pixels of which only one is the object's.
 *
 * If either is partly covered, that says where. Otherwise the edge is followed to both sides, and a
 * parabola is fitted to its steps (Savitzky and Golay 1964). That leaves straight edges and gentle
 * curves where they are. The point always stays between the two pixels' centers. */

#include "smooth-edge.h"

#include "core/contour/xy.h"

/* The points are sorted by the square between four pixels' centers in which they lie. The first
 * row and column of squares start at −1. A strip has this many rows of them. */
#define STRIP 8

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
  float x;
  float y;
} Point;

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
locate (const Crossing *self)
{
  gssize stride = (gssize) self->domain->shape.picture.stride,
         index = self->at.y * stride + self->at.x;
  double own = self->coverage ? self->coverage[index] / 255.0 : 1;
  double other =
    self->coverage ? self->coverage[index + self->out.y * stride + self->out.x] / 255.0 : 0;
  double sum = 0, moment = 0, fit;
  int n = 0, before = 0, after = 0;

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

/* Adds the point on the way @out of a pixel, if that pixel is an object's. */
static gboolean
add_point (DtSmoothEdge *self, const guint8 *coverage, DtPoint at, DtPoint out, GError **error)
{
  const DtDomain *domain = self->domain;
  Crossing crossing = { domain, coverage, at, out, dt_domain_label (domain, at.x, at.y) };
  gboolean is_frame = (guint) (at.x + out.x) >= (guint) domain->width ||
                      (guint) (at.y + out.y) >= (guint) domain->height;
  double far;

  if (!crossing.label || (is_frame && domain->shape.continues))
    return TRUE;

  far = is_frame ? 0.5 : fmax (locate (&crossing), MARGIN);
  return dt_array_append (&self->points,
                          &(Point) { (float) (at.x + far * out.x), (float) (at.y + far * out.y) },
                          sizeof (Point), error);
}

/* Adds the points between a pixel and its neighbors to the right and below. */
static inline gboolean
trace_square (DtSmoothEdge *self, const guint8 *coverage, DtPoint at, GError **error)
{
  guint32 label = dt_domain_label (self->domain, at.x, at.y);

  for (int down = 0; down < 2; down++)
    {
      DtPoint next = { at.x + !down, at.y + down };

      if (dt_domain_label (self->domain, next.x, next.y) != label &&
          !(add_point (self, coverage, at, (DtPoint) { !down, down }, error) &&
            add_point (self, coverage, next, (DtPoint) { -!down, -down }, error)))
        return FALSE;
    }

  return TRUE;
}

gboolean
dt_smooth_edge_trace (DtSmoothEdge *self, const DtDomain *domain, const guint8 *coverage,
                      const DtControl *control, GError **error)
{
  gsize n_columns = (domain->width + (gsize) 1) * (domain->height / STRIP + 1);
  guint32 *start = self->starts = dt_alloc (n_columns + 1, sizeof *start, error);

  self->domain = domain;
  if (!start)
    return FALSE;

  *start = 0;
  for (int top = -1; top < domain->height; top += STRIP)
    {
      for (int x = -1; x < domain->width; x++)
        {
          for (int y = top; y < MIN (top + STRIP, domain->height); y++)
            if (!trace_square (self, coverage, (DtPoint) { x, y }, error))
              return FALSE;
          *++start = self->points.n;
        }
      if (!dt_control_report (control, (top + 1.0) / domain->height, error))
        return FALSE;
    }

  return TRUE;
}

void
dt_smooth_edge_clear (DtSmoothEdge *self)
{
  dt_array_clear (&self->points);
  g_free (self->starts);
}

typedef struct
{
  double square;      /* of the distance */
  const Point *point; /* NULL if there is none so near */
} Nearest;

/* Returns FALSE if the strip is beyond the picture, or too far away to have a nearer point. */
static inline gboolean
search_strip (const DtSmoothEdge *self, int strip, DtXY from, Nearest *nearest)
{
  const DtDomain *domain = self->domain;
  const Point *points = self->points.items;
  double rise = fabs (from.y + 1 - (strip + 0.5) * STRIP) - STRIP / 2.0, reach;
  const guint32 *starts;

  rise = MAX (rise, 0) * domain->size_y;
  if (strip < 0 || strip > domain->height / STRIP || rise * rise >= nearest->square)
    return FALSE;

  reach = sqrt (nearest->square - rise * rise) / domain->size_x;
  starts = self->starts + strip * (domain->width + (gsize) 1);
  for (guint32 i = starts[(int) CLAMP (from.x + 1 - reach, 0, domain->width)],
               end = starts[(int) CLAMP (from.x + 1 + reach, 0, domain->width) + 1];
       i < end; i++)
    {
      DtXY step = dt_domain_scale (domain, (DtXY) { points[i].x - from.x, points[i].y - from.y });

      if (dt_xy_dot (step, step) < nearest->square)
        *nearest = (Nearest) { dt_xy_dot (step, step), points + i };
    }

  return TRUE;
}

/* Looks at the strips from the place's own outward, up to this @limit. */
static Nearest
find_nearest (const DtSmoothEdge *self, DtXY from, double limit)
{
  Nearest nearest = { limit * limit * (1 + 1e-9) };
  int own = (int) CLAMP (from.y + 1, 0, self->domain->height) / STRIP;

  for (int i = own; search_strip (self, i, from, &nearest);)
    i++;
  for (int i = own - 1; search_strip (self, i, from, &nearest);)
    i--;

  return nearest;
}

/* The center moves straight away from its nearest point. The radius then rises as fast as it moves,
 * and beyond the middle of the stroke it falls as fast. So the radius at one trial place tells
 * where the middle is. The trial step is at most the radius, lest it cross the far edge, and so a
 * center that starts very near the edge needs several turns. */
double
dt_smooth_edge_fit_disc (const DtSmoothEdge *self, DtXY *center, double guess)
{
  double pixel = self->domain->longer_side, radius = guess;
  Nearest nearest;

  if (self->points.n == 0)
    return INFINITY;

  while (!(nearest = find_nearest (self, *center, radius)).point)
    radius = 2 * radius + pixel;

  radius = sqrt (nearest.square);
  for (int turn = 0; nearest.point && radius > 0 && turn < MAX_TRIALS; turn++)
    {
      DtXY away = { (center->x - nearest.point->x) / radius,
                    (center->y - nearest.point->y) / radius };
      double trial = CLAMP (radius, MIN_TRIAL, 2 * pixel), shift;

      nearest = find_nearest (self, dt_xy_step (*center, away, trial), radius + trial);
      shift = (sqrt (nearest.square) - radius + trial) / 2;
      nearest = find_nearest (self, dt_xy_step (*center, away, shift), radius + shift);
      if (sqrt (nearest.square) <= radius)
        break;

      *center = dt_xy_step (*center, away, shift);
      radius = sqrt (nearest.square);
      if (trial >= pixel || shift < trial / 2)
        break;
    }

  return 2 * radius;
}
