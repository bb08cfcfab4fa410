/* A partly covered pixel is read as cut by a straight edge: its neighbors give the direction,
 * and the coverage the place (Gustavson and Strand 2011). Where the neighbors contradict that, as
 * in a blur, a corner or a thin stroke, the edge is put where the coverage passes one half. */

#include "segments.h"

#include <math.h>
#include <stdlib.h>

/* Behind a pixel that a straight edge cuts, the next is at most this covered. */
#define MAX_BEHIND 26

/* And the two ways of finding the edge's place agree to this part of a pixel. */
#define MAX_DISAGREEMENT 0.15f

/* The second difference of the coverage along an edge, at which only the gradient is trusted. */
#define TIGHT_BEND 110

/* Strokes with less coverage across, a fifth of a pixel, count as noise. */
#define FAINTEST_STROKE 51

/* A pixel, seen so that it is less than half covered. Inside and outside are treated alike. */
typedef struct
{
  const guint8 *pixel;
  gssize stride;
  int flip;
  int x;
  int y;
} View;

static inline int
coverage (const View *view, int dx, int dy)
{
  return view->pixel[dy * view->stride + dx] ^ view->flip;
}

/* Rounds halves up, for sizes below 2. */
static inline int
to_steps (float value, int steps)
{
  return (int) (value * (float) steps + (2.0f * (float) steps + 0.5f)) - 2 * steps;
}

static inline DtSegment
make_segment (const View *view, float x, float y, float to_x, float to_y)
{
  DtSegment segment = {
    view->x * DT_SEGMENT_STEPS + to_steps (x, DT_SEGMENT_STEPS),
    (gint16) (view->y * DT_SEGMENT_STEPS + to_steps (y, DT_SEGMENT_STEPS)),
    (gint16) to_steps (to_x, DT_DIRECTION_STEPS),
    (gint16) to_steps (to_y, DT_DIRECTION_STEPS),
  };

  return segment;
}

/* The coverage of a line of five pixels that crosses the edge in steps of @ahead. It is taken as
 * rising to the ends, so that the far side of a stroke or of a gap stays out of it. */
static inline int
sum_across (const guint8 *pixel, gssize ahead, int flip)
{
  int before = pixel[-ahead] ^ flip;
  int after = pixel[ahead] ^ flip;

  return MIN (before, pixel[-2 * ahead] ^ flip) + before + (*pixel ^ flip) + after +
         MAX (after, pixel[2 * ahead] ^ flip);
}

/* The edge leaves a triangle or a trapezoid of the pixel covered. It is worked out with the first
 * axis running across the edge. The sums of the lines on both sides say where the edge crosses
 * them, which for a straight edge gives its exact slope. In a tight bend the 3×3 gradient, which
 * looks less far, does better. */
static inline gboolean
cut_pixel (const View *view, DtSegment *segment)
{
  int falling = coverage (view, 1, 1) - coverage (view, -1, -1);
  int rising = coverage (view, 1, -1) - coverage (view, -1, 1);
  int gx = falling + rising + 2 * (coverage (view, 1, 0) - coverage (view, -1, 0));
  int gy = falling - rising + 2 * (coverage (view, 0, 1) - coverage (view, 0, -1));
  int upright = abs (gx) >= abs (gy);
  int sign = (upright ? gx : gy) < 0 ? -1 : 1;
  gssize across = sign * (upright ? 1 : view->stride);
  gssize along = upright ? view->stride : 1;
  int ahead = view->pixel[across] ^ view->flip;
  int behind = view->pixel[-across] ^ view->flip;
  int next = sum_across (view->pixel + along, across, view->flip);
  int previous = sum_across (view->pixel - along, across, view->flip);
  int bend = next + previous - 2 * sum_across (view->pixel, across, view->flip);
  float doubt = MIN ((float) (bend * bend) * (1.0f / (TIGHT_BEND * TIGHT_BEND)), 1);
  float by_gradient = (float) (upright ? gy : gx) / (float) MAX (abs (upright ? gx : gy), 1);
  float tilt = doubt * by_gradient + (1 - doubt) * (float) (next - previous) * (1 / 510.0f);
  float turn = tilt < 0 ? -1 : 1;
  float slope = MIN (fabsf (tilt), 1);
  float area = (float) coverage (view, 0, 0) * (1 / 255.0f);
  float span = sqrtf (2 * area / MAX (slope, 2 * area));
  float depth = 0.5f - area / span;
  float side = 0.5f - span / 2;
  float middle[2] = { (float) sign * depth, turn * side };
  float to_end[2] = { (float) -sign * slope * span / 2, turn * span / 2 };
  float by_sum = 1.5f - area - (float) (ahead + behind) * (1 / 255.0f);

  *segment =
    make_segment (view, middle[!upright], middle[upright], to_end[!upright], to_end[upright]);
  return behind <= MAX_BEHIND && fabsf (depth + side * slope - by_sum) < MAX_DISAGREEMENT;
}

/* Adds the place where the coverage passes one half towards a neighbor, if that is in this pixel.
 */
static DtSegment *
add_crossing (const View *view, int dx, int dy, DtSegment *segments)
{
  int own = coverage (view, 0, 0);
  int rise = coverage (view, dx, dy) - own;
  float place, tilt, half, gx, gy;

  if (255 - 2 * own > rise)
    return segments;

  place = (127.5f - (float) own) / (float) rise;
  tilt = (float) (coverage (view, -dy, dx) + coverage (view, dx - dy, dy + dx) -
                  coverage (view, dy, -dx) - coverage (view, dx + dy, dy - dx)) /
         (float) (4 * rise);
  half = 0.5f / sqrtf (1 + tilt * tilt);
  gx = (float) dx - tilt * (float) dy;
  gy = (float) dy + tilt * (float) dx;
  *segments = make_segment (view, place * (float) dx, place * (float) dy, -gy * half, gx * half);
  return segments + 1;
}

/* A stroke that covers no pixel's center has no inside. It is kept as dots along its middle. */
static DtSegment *
add_hairline (const View *view, int dx, int dy, DtSegment *segments)
{
  int own = coverage (view, 0, 0);
  int before = coverage (view, -dx, -dy);
  int after = coverage (view, dx, dy);
  float place = (float) (after - before) / (float) (before + own + after);

  if (own < MAX (before, after) || before + own + after < FAINTEST_STROKE ||
      (before && coverage (view, -2 * dx, -2 * dy)) || (after && coverage (view, 2 * dx, 2 * dy)))
    return segments;

  *segments =
    make_segment (view, place * (float) dx, place * (float) dy, 1.0f / DT_DIRECTION_STEPS, 0);
  return segments + 1;
}

DtSegment *
dt_trace_pixel (const guint8 *pixel, gssize stride, int x, int y, DtSegment *segments)
{
  const View view = { pixel, stride, *pixel < 128 ? 0 : 255, x, y };
  DtSegment *end = segments;

  /* A hard edge is the side that two pixels share. */
  if (coverage (&view, 0, 0) == 0)
    {
      if (coverage (&view, 1, 0) == 255)
        *end++ = make_segment (&view, 0.5f, 0, 0, 0.5f);
      if (coverage (&view, 0, 1) == 255)
        *end++ = make_segment (&view, 0, 0.5f, 0.5f, 0);
      return end;
    }

  if (cut_pixel (&view, end))
    return end + 1;

  end = add_crossing (&view, 1, 0, end);
  end = add_crossing (&view, -1, 0, end);
  end = add_crossing (&view, 0, 1, end);
  end = add_crossing (&view, 0, -1, end);
  return end > segments ? end : add_hairline (&view, 0, 1, add_hairline (&view, 1, 0, end));
}
