/* Draws a frame of a blend. It mixes the two keys' distances, and its shape is where the mix is
 * positive. Limbs are drawn over that.
 *
 * Where the keys do not overlap, as a ring and a dot in its middle do not, the plain mix is
 * negative all the way from one to the other. Such keys are mixed by squares instead. Each key
 * gives how far a pixel is below its peak, and the root of the weighted squares of these two depths
 * has a valley that moves evenly from one key to the other. The valley is filled until the shape
 * has the area that is due at that time. */

#include "limbs.h"
#include "warp.h"

#include "core/base/spans.h"
#include "core/contour/xy.h"

/* Neighbors differ by at most 1, so a pixel whose value is larger than this is not on the edge. */
#define OFF_EDGE 0.75f

/* Where the mix is flatter than this, its edge is left soft. */
#define LEAST_SLOPE 0.05f

/* The valley's level is found from a histogram of its heights. */
#define BINS_PER_PIXEL 64

/* A key lies between the pixels of the frame, so four of its distances give each value. */
typedef struct
{
  const float *field;
  gssize offset; /* of the first of the four */
  float weights[4];
} Sampler;

typedef struct
{
  const DtBlend *blend;
  float time;
  Sampler keys[2];
  float level;    /* up to which the valley is filled */
  DtPoint corner; /* of the grid, in the picture */
  DtBox drawn;    /* the part of the grid that is drawn */
  DtXY rests[2];  /* where a pixel of the grid lies in each key, from its own place */
  guint8 *coverage;
} Frame;

static Sampler
make_sampler (const DtBlend *blend, int key, double x, double y)
{
  float right = (float) (x - floor (x)), below = (float) (y - floor (y));

  return (Sampler) {
    blend->fields[key],
    (gssize) floor (y) * dt_box_width (blend->grid) + (gssize) floor (x),
    { (1 - right) * (1 - below), right * (1 - below), (1 - right) * below, right * below },
  };
}

static inline float
sample (const Sampler *key, gssize index, gssize stride)
{
  const float *upper = key->field + (index + key->offset), *lower = upper + stride;

  return key->weights[0] * upper[0] + key->weights[1] * upper[1] + key->weights[2] * lower[0] +
         key->weights[3] * lower[1];
}

/* With a warp, each pixel has its own places in the keys. */
static void
mix_warped_span (const Frame *frame, int x, int y, int n, float *mix)
{
  const DtBlend *blend = frame->blend;
  DtXY rest = dt_xy_mix (frame->rests[0], frame->rests[1], 0.5);

  for (int i = 0; i < n; i++)
    {
      DtXY at = { x + i, y };
      DtXY drift = dt_blend_get_drift (blend, dt_xy_plus (at, rest), frame->time);

      mix[i] = 0;
      for (int key = 0; key < 2; key++)
        mix[i] += (key ? frame->time : 1 - frame->time) *
                  (float) dt_blend_sample (blend, key,
                                           dt_xy_step (dt_xy_plus (at, frame->rests[key]), drift,
                                                       (float) key - frame->time));

      /* Far from the edge only the sign matters, and the next pixels have the same. */
      for (int left = (int) fabsf (mix[i]) / 2 - 2; left > 0 && i + 1 < n; left--, i++)
        mix[i + 1] = mix[i];
    }
}

/* Mixes @n pixels of the grid from (@x, @y). */
static void
mix_span (const Frame *frame, int x, int y, int n, float *restrict mix)
{
  const DtBlend *blend = frame->blend;
  gssize stride = dt_box_width (blend->grid), first = y * stride + x;
  float t = frame->time;

  if (blend->warp.moves)
    {
      mix_warped_span (frame, x, y, n, mix);
      return;
    }

  for (int i = 0; i < n; i++)
    {
      float a = sample (&frame->keys[0], first + i, stride);
      float b = sample (&frame->keys[1], first + i, stride);
      float below_a = blend->peaks[0] - a, below_b = blend->peaks[1] - b;

      mix[i] = blend->by_squares
                 ? frame->level - sqrtf ((1 - t) * below_a * below_a + t * below_b * below_b)
                 : (1 - t) * a + t * b;
    }

  /* Limbs are drawn later, where they are at this time. Where one lies in a key, the mix would
   * leave a remnant of it, so only what both keys have stays there. */
  for (gssize i = first; blend->vacated && i < first + n; i++)
    if (blend->vacated[i])
      mix[i - first] =
        MIN (sample (&frame->keys[0], i, stride), sample (&frame->keys[1], i, stride));
}

/* Finds the level at which the root of the shape's area lies between those of the keys. While the
 * level is still 0, the mix is the negative of a pixel's height in the valley. */
static gboolean
find_level (Frame *frame, const DtControl *control, GError **error)
{
  const DtBlend *blend = frame->blend;
  DtBox box = frame->drawn;
  double side = (1 - frame->time) * sqrt (blend->areas[0]) + frame->time * sqrt (blend->areas[1]);
  double area = MIN (side * side, dt_box_count_pixels (box));
  int last = (dt_box_width (blend->grid) + dt_box_height (blend->grid)) * BINS_PER_PIXEL, bin = 0;
  g_autofree guint32 *counts = dt_alloc_zeroed (last + 1, sizeof *counts, error);

  if (!counts)
    return FALSE;

  for (int y = box.top; y < box.bottom; y++)
    {
      for (int x = box.left; x < box.right; x += DT_LONGEST_SPAN)
        {
          int n = MIN (DT_LONGEST_SPAN, box.right - x);
          float mix[DT_LONGEST_SPAN];

          mix_span (frame, x, y, n, mix);
          for (int i = 0; i < n; i++)
            counts[MIN ((int) (-mix[i] * BINS_PER_PIXEL), last)]++;
        }
      if (y % DT_BAND_ROWS == 0 && !dt_control_report (control, (double) y / box.bottom, error))
        return FALSE;
    }

  for (; bin < last && area > counts[bin]; bin++)
    area -= counts[bin];

  frame->level = (float) (bin + area / MAX (counts[bin], area)) / BINS_PER_PIXEL;
  return TRUE;
}

/* The mix is flatter than a distance where the keys' edges face different ways. Dividing by its
 * slope keeps the edge one pixel wide. */
static guint8
cover (const float *mix, float above, float below)
{
  float dx, dy, slope;

  if (fabsf (*mix) >= OFF_EDGE)
    return *mix > 0 ? 255 : 0;

  dx = MAX (fabsf (mix[1] - *mix), fabsf (mix[-1] - *mix));
  dy = MAX (fabsf (below - *mix), fabsf (above - *mix));
  slope = sqrtf (dx * dx + dy * dy);
  return (guint8) (255 * dt_clip (0.5f + *mix / CLAMP (slope, LEAST_SLOPE, 1)) + 0.5f);
}

/* The @box is at most a span wide. Its rows are mixed one ahead of the row that is drawn. */
static void
draw_box (const Frame *frame, DtBox box)
{
  float rows[3][DT_LONGEST_SPAN + 2] = { 0 };
  int n = dt_box_width (box);

  mix_span (frame, box.left - 1, box.top - 1, n + 2, rows[(box.top - 1) % 3]);
  mix_span (frame, box.left - 1, box.top, n + 2, rows[box.top % 3]);
  for (int y = box.top; y < box.bottom; y++)
    {
      float *above = rows[(y - 1) % 3], *own = rows[y % 3], *below = rows[(y + 1) % 3];
      guint8 *coverage = frame->coverage + (gsize) (y + frame->corner.y) * frame->blend->width +
                         (box.left + frame->corner.x);

      mix_span (frame, box.left - 1, y + 1, n + 2, below);
      for (int i = 1; i <= n; i++)
        coverage[i - 1] = cover (own + i, above[i], below[i]);
    }
}

static void
draw_band (int band, int worker, gpointer data)
{
  const Frame *frame = data;
  int top = frame->drawn.top + band * DT_BAND_ROWS;

  for (int x = frame->drawn.left; x < frame->drawn.right; x += DT_LONGEST_SPAN)
    draw_box (frame, dt_box_intersect ((DtBox) { x, top, x + DT_LONGEST_SPAN, top + DT_BAND_ROWS },
                                       frame->drawn));
}

gboolean
dt_blend_draw_with_detours (const DtBlend *blend, double time, const DtControl *control,
                            guint8 *coverage, DtDetour *detours, GError **error)
{
  Frame frame = { blend, (float) time, .coverage = coverage };
  DtControl leveling, drawing, carrying;
  DtPoint move;
  DtXY rest;

  if (!DT_REQUIRE (blend && control && coverage && time >= 0 && time <= 1, error))
    return FALSE;

  move = (DtPoint) { (int) round (time * blend->travel.x), (int) round (time * blend->travel.y) };
  rest = (DtXY) { move.x - time * blend->travel.x, move.y - time * blend->travel.y };
  frame.rests[0] = rest;
  frame.rests[1] =
    (DtXY) { rest.x + blend->travel.x - blend->shift.x, rest.y + blend->travel.y - blend->shift.y };
  for (int key = 0; key < 2; key++)
    frame.keys[key] = make_sampler (blend, key, frame.rests[key].x, frame.rests[key].y);
  frame.corner = (DtPoint) { blend->grid.left + move.x, blend->grid.top + move.y };
  frame.drawn = dt_blend_get_visible (blend, DT_BLEND_APRON, move);
  leveling = dt_control_part (control, 0, blend->by_squares ? 0.5 : 0);
  drawing = dt_control_part (control, blend->by_squares ? 0.5 : 0, 0.8);
  carrying = dt_control_part (control, 0.8, 1);
  if (blend->by_squares && !find_level (&frame, &leveling, error))
    return FALSE;

  memset (coverage, 0, (gsize) blend->width * blend->height);
  if (detours)
    memset (detours, 0, sizeof *detours * blend->width * blend->height);
  return dt_parallel (&drawing, dt_count_workers (control, dt_box_count_pixels (frame.drawn)),
                      dt_count_pieces (dt_box_height (frame.drawn), DT_BAND_ROWS), draw_band,
                      &frame, error) &&
         dt_blend_draw_limbs (blend, time, &carrying, coverage, detours, error) &&
         dt_control_report (control, 1, error);
}

gboolean
dt_blend_draw (const DtBlend *blend, double time, const DtControl *control, guint8 *coverage,
               GError **error)
{
  return dt_blend_draw_with_detours (blend, time, control, coverage, NULL, error);
}
