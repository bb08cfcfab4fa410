/* Follows each border of a shape from one side of a pixel to the next, and puts a point where the
 * depth passes zero between the two pixels on that side. */

#include "grow.h"

#include <math.h>

typedef struct
{
  const DtOffset *offset;
  GeglRectangle area;
  guint8 *passed; /* for each pixel of the area, whether a border has gone along its top */
} Tracer;

/* The shape is cut off at the sides of the area. */
static float
get_depth (const Tracer *self, DtPoint at)
{
  const DtOffset *offset = self->offset;
  const GeglRectangle *area = &self->area;
  int x = CLAMP (at.x, area->x, area->x + area->width - 1);
  int y = CLAMP (at.y, area->y, area->y + area->height - 1);
  float depth = offset->depth[dt_offset_get_index (offset, x, y)];

  if (x == at.x && y == at.y)
    return depth;

  depth = -MAX (fabsf (depth), 1e-6f);
  return (guint) (at.x + offset->margin) < (guint) offset->width &&
             (guint) (at.y + offset->margin) < (guint) offset->height
           ? MIN (depth, offset->depth[dt_offset_get_index (offset, at.x, at.y)])
           : depth;
}

static guint8 *
find_mark (const Tracer *self, DtPoint at)
{
  return self->passed + (gsize) (at.y - self->area.y) * self->area.width + (at.x - self->area.x);
}

static DtPoint
add (DtPoint a, DtPoint b)
{
  return (DtPoint) { a.x + b.x, a.y + b.y };
}

/* Goes round with the shape on the right, from the top of the pixel @start. */
static void
follow (const Tracer *self, DtPoint start, GArray *points)
{
  DtPoint inner = start, out = { 0, -1 };

  do
    {
      DtPoint ahead = { -out.y, out.x };
      float in_depth = get_depth (self, inner), out_depth = get_depth (self, add (inner, out));
      float next_in = get_depth (self, add (inner, ahead));
      float next_out = get_depth (self, add (add (inner, ahead), out));
      double share = in_depth / (in_depth - out_depth);

      g_array_append_vals (points, &(DtXY) { inner.x + share * out.x, inner.y + share * out.y }, 1);
      if (out.y < 0)
        *find_mark (self, inner) = TRUE;

      /* Two pixels that touch at a corner are joined if the depth in that corner is positive. */
      if (next_out > 0 && (next_in > 0 || in_depth + out_depth + next_in + next_out > 0))
        {
          inner = add (add (inner, ahead), out);
          out = (DtPoint) { -ahead.x, -ahead.y };
        }
      else if (next_in > 0)
        inner = add (inner, ahead);
      else
        out = ahead;
    }
  while (inner.x != start.x || inner.y != start.y || out.y >= 0);
}

static void
pass_border (const Tracer *self, DtPoint start, DtBorderFunc func, gpointer data)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (DtXY));
  g_autoptr (GArray) sharp = NULL;

  follow (self, start, points);
  sharp = dt_offset_refine (self->offset, points);
  func (&g_array_index (sharp, DtXY, 0), (int) sharp->len, data);
}

gboolean
dt_offset_trace (const DtOffset *offset, const GeglRectangle *area, const DtControl *control,
                 DtBorderFunc func, gpointer data, GError **error)
{
  g_autofree guint8 *passed = dt_alloc_zeroed (dt_area_count_pixels (area), 1, error);
  Tracer self = { offset, *area, passed };

  for (int y = area->y; passed && y < area->y + area->height; y++)
    {
      const float *depth = offset->depth + dt_offset_get_index (offset, 0, y);

      for (int x = area->x; x < area->x + area->width; x++)
        if (depth[x] > 0 && (y == area->y || depth[x - offset->width] <= 0) &&
            !*find_mark (&self, (DtPoint) { x, y }))
          pass_border (&self, (DtPoint) { x, y }, func, data);

      if ((y - area->y) % DT_BAND_ROWS == 0 &&
          !dt_control_report (control, (double) (y - area->y) / area->height, error))
        return FALSE;
    }

  return passed != NULL;
}
