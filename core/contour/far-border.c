/* Each disc holds the middle of the box, so a ray from there crosses the border just once: where it
 * leaves the last disc. The range of directions is halved again and again, and each half keeps only
 * the discs that may be the last one somewhere in it. */

#include "far-border.h"

#include "xy.h"

#include "core/subpixel/edge.h"

/* The lines stay about this near to the true border, in pixels. */
#define TOLERANCE 0.01

typedef struct
{
  DtXY *centers;
  DtXY middle;
  double radius;
  double kept;
  DtArray *lines;
} Tracer;

typedef struct
{
  double angle;
  DtXY direction;
  double length; /* from the middle to the border */
  DtXY center;   /* of the last disc */
} Ray;

/* Returns how far a ray goes before it leaves the disc around a @center. */
static double
find_exit (const Tracer *self, const Ray *ray, DtXY center)
{
  DtXY offset = dt_xy_minus (center, self->middle);
  double aside = dt_xy_cross (offset, ray->direction);

  return dt_xy_dot (offset, ray->direction) + sqrt (self->radius * self->radius - aside * aside);
}

/* Only the first @n discs count. */
static Ray
cast (const Tracer *self, double angle, gsize n)
{
  Ray ray = { angle, { cos (angle), sin (angle) } };

  for (gsize i = 0; i < n; i++)
    {
      double length = find_exit (self, &ray, self->centers[i]);

      if (length > ray.length)
        ray = (Ray) { angle, ray.direction, length, self->centers[i] };
    }

  return ray;
}

/* Moves to the front those of the first @n discs that may become the last one, if the ray turns by
 * at most @turn. One disc gains on another by less than twice the turn times the distance between
 * their centers. Returns their number, and gives the largest such distance. */
static gsize
keep_rivals (const Tracer *self, const Ray *ray, double turn, gsize n, double *farthest)
{
  gsize n_kept = 0;

  *farthest = 0;
  for (gsize i = 0; i < n; i++)
    {
      DtXY center = self->centers[i];
      double apart = dt_xy_distance (center, ray->center);

      if (apart == 0 || find_exit (self, ray, center) + 2 * turn * apart >= ray->length)
        {
          self->centers[i] = self->centers[n_kept];
          self->centers[n_kept++] = center;
          *farthest = MAX (*farthest, apart);
        }
    }

  return n_kept;
}

/* Returns a point of the border between two rays, after it has moved toward its disc's center. If
 * the rays end on different discs, the border has a corner there, and the move makes it an arc. */
static DtXY
move_back (const Tracer *self, const Ray *from, const Ray *to, double share)
{
  DtXY at = dt_xy_mix (dt_xy_step (self->middle, from->direction, from->length),
                       dt_xy_step (self->middle, to->direction, to->length), share);
  DtXY inward = dt_xy_normalize (dt_xy_minus (dt_xy_mix (from->center, to->center, share), at));

  return dt_xy_step (at, inward, self->radius - self->kept);
}

static gboolean
add_lines (const Tracer *self, const Ray *from, const Ray *to, GError **error)
{
  int n = 1 + (int) dt_xy_distance (from->center, to->center);

  for (int i = 0; i < n; i++)
    {
      DtXY a = move_back (self, from, to, (double) i / n);
      DtXY b = move_back (self, from, to, (i + 1.0) / n);

      if (!dt_array_append (self->lines, &(DtEdgeLine) { a.x, a.y, b.x, b.y }, sizeof (DtEdgeLine),
                            error))
        return FALSE;
    }

  return TRUE;
}

/* NOLINTBEGIN(misc-no-recursion): each call halves the angle between the rays. */
static gboolean
trace_between (const Tracer *self, const Ray *from, const Ray *to, gsize n, GError **error)
{
  double turn = (to->angle - from->angle) / 2, farthest;
  Ray halfway = cast (self, from->angle + turn, n);

  /* A straight line between the rays' ends would cut off a corner, or else a disc's curve. */
  n = keep_rivals (self, &halfway, turn, n, &farthest);
  if (MAX (farthest * turn, self->radius * turn * turn) < TOLERANCE)
    return add_lines (self, from, to, error);

  return trace_between (self, from, &halfway, n, error) &&
         trace_between (self, &halfway, to, n, error);
}
/* NOLINTEND(misc-no-recursion) */

gboolean
dt_far_border_trace (const DtEdge *edge, DtBox box, double radius, double kept, DtArray *lines,
                     GError **error)
{
  g_auto (DtArray) centers = { 0 };
  Tracer self = {
    NULL, { (box.left + box.right) / 2.0, (box.top + box.bottom) / 2.0 }, radius, kept, lines
  };
  Ray first, last;

  if (!dt_edge_list_ends (edge, box, &centers, error))
    return FALSE;

  self.centers = centers.items;
  last = first = cast (&self, 0, centers.n);
  last.angle = 2 * G_PI;
  return centers.n == 0 || trace_between (&self, &first, &last, centers.n, error);
}
