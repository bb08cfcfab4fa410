/* Draws a shape between two keys: it is where the mix of their signed distances is positive.
 *
 * Where the keys do not overlap, as a ring and a dot in its middle do not, that mix is negative all
 * the way from one to the other. Such keys are mixed by squares instead. Each key gives how far a
 * pixel is below its peak, and the root of the weighted squares of these two depths has a valley
 * that moves evenly from one key to the other. The valley is filled until the shape has the area
 * that is due at that time. */

#include "blend.h"

#define BLOCK DT_EDGE_BLOCK

/* Patches of one kind are drawn together, since long rows are read faster. A span is so many
 * patches with one more pixel at each end. */
#define MOST_PATCHES 128
#define SPAN (MOST_PATCHES * DT_PATCH + 2)

/* No edge touches a patch whose middle pixel has a larger value than this. It is the way from there
 * to the farthest corner, with a margin for the edge's own width. */
#define OFF_PATCH (DT_PATCH * 0.71f + 2)

#define BINS_PER_PIXEL 64

/* Neighbors differ by at most 1, so a pixel whose value is larger than this is not on the edge. */
#define OFF_EDGE 0.75f

/* Where the mix is flatter than this, its edge is left soft. */
#define LEAST_SLOPE 0.05f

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
  DtPoint corner; /* of the grid, in the picture */
  DtBox drawn;    /* the part of the grid that is in the picture and has an apron */
  Sampler samplers[2];
  float level; /* up to which the valley is filled */
  guint8 *coverage;
} Frame;

static Sampler
make_sampler (const DtBlend *blend, int key, double x, double y)
{
  float right = (float) (x - floor (x)), below = (float) (y - floor (y));

  return (Sampler) {
    blend->fields[key],
    (gssize) floor (y) * (gssize) dt_blend_get_stride (blend) + (gssize) floor (x),
    { (1 - right) * (1 - below), right * (1 - below), (1 - right) * below, right * below },
  };
}

static inline void
sample (const Sampler *sampler, gssize start, gssize stride, int n, float *restrict values)
{
  const float *upper = sampler->field + (start + sampler->offset), *lower = upper + stride;
  const float *weights = sampler->weights;

  for (int i = 0; i < n; i++)
    values[i] = weights[0] * upper[i] + weights[1] * upper[i + 1] + weights[2] * lower[i] +
                weights[3] * lower[i + 1];
}

/* Mixes @n pixels of the grid, at most SPAN, from (@x, @y). */
static inline void
mix_span (const Frame *frame, int x, int y, int n, float *restrict mix)
{
  const DtBlend *blend = frame->blend;
  gssize stride = (gssize) dt_blend_get_stride (blend);
  float t = frame->time;
  float a[SPAN], b[SPAN];

  sample (&frame->samplers[0], y * stride + x, stride, n, a);
  sample (&frame->samplers[1], y * stride + x, stride, n, b);
  if (blend->by_squares)
    for (int i = 0; i < n; i++)
      {
        float below_a = blend->peaks[0] - a[i], below_b = blend->peaks[1] - b[i];

        mix[i] = frame->level - sqrtf ((1 - t) * below_a * below_a + t * below_b * below_b);
      }
  else
    for (int i = 0; i < n; i++)
      mix[i] = (1 - t) * a[i] + t * b[i];
}

/* Sets the level at which the shape's side, the root of its area, lies between those of the keys.
 */
static gboolean
find_level (Frame *frame, GError **error)
{
  const DtBlend *blend = frame->blend;
  DtBox box = frame->drawn;
  double side = (1 - frame->time) * sqrt (blend->areas[0]) + frame->time * sqrt (blend->areas[1]);
  int n_bins = (blend->n_columns + blend->n_rows) * BLOCK * BINS_PER_PIXEL;
  g_autofree guint32 *counts = dt_alloc_zeroed (n_bins, sizeof *counts, error);
  double missing = side * side;
  int bin = 0;

  if (!counts)
    return FALSE;

  for (int y = box.top; y < box.bottom; y++)
    for (int x = box.left; x < box.right; x += SPAN)
      {
        int n = MIN (SPAN, box.right - x);
        float mix[SPAN];

        mix_span (frame, x, y, n, mix);
        for (int i = 0; i < n; i++)
          counts[(int) MIN (-mix[i] * BINS_PER_PIXEL, (float) (n_bins - 1))]++;
      }

  for (; bin < n_bins - 1 && missing > counts[bin]; bin++)
    missing -= counts[bin];

  frame->level = (float) (bin + missing / MAX (counts[bin], missing)) / BINS_PER_PIXEL;
  return TRUE;
}

/* The mix is flatter than a distance where the keys' edges face different ways. Dividing by its
 * slope keeps the edge one pixel wide. */
static inline guint8
cover (const float *mix, float above, float below)
{
  float dx = MAX (fabsf (mix[1] - *mix), fabsf (mix[-1] - *mix));
  float dy = MAX (fabsf (below - *mix), fabsf (above - *mix));
  float slope = sqrtf (dx * dx + dy * dy);
  float share = 0.5f + *mix / CLAMP (slope, LEAST_SLOPE, 1);

  return (guint8) (255 * CLAMP (share, 0, 1) + 0.5f);
}

static guint8 *
get_pixel (const Frame *frame, int x, int y)
{
  return frame->coverage + (gsize) (y + frame->corner.y) * frame->blend->width +
         (x + frame->corner.x);
}

/* The three rows of the mix have a pixel to spare at each end. */
static void
cover_span (const float *above, const float *mix, const float *below, int n,
            guint8 *restrict pixels)
{
  for (int left = 0; left < n; left += BLOCK)
    {
      int right = MIN (left + BLOCK, n), n_near = 0;

      for (int x = left; x < right; x++)
        {
          pixels[x] = mix[x] > 0 ? 255 : 0;
          n_near += fabsf (mix[x]) < OFF_EDGE;
        }
      for (int x = left; n_near > 0 && x < right; x++)
        if (fabsf (mix[x]) < OFF_EDGE)
          pixels[x] = cover (mix + x, above[x], below[x]);
    }
}

static void
draw_mixed (const Frame *frame, DtBox box)
{
  int width = box.right - box.left;
  float rows[3][SPAN];

  for (int i = 0; i < box.bottom - box.top + 2; i++)
    {
      mix_span (frame, box.left - 1, box.top - 1 + i, width + 2, rows[i % 3]);
      if (i >= 2)
        cover_span (rows[(i - 2) % 3] + 1, rows[(i - 1) % 3] + 1, rows[i % 3] + 1, width,
                    get_pixel (frame, box.left, box.top + i - 2));
    }
}

/* Most patches of a mixed block are far from the edge at any one time. */
static DtBlockKind
classify_patch (const Frame *frame, int left, int top)
{
  const DtBlend *blend = frame->blend;
  DtBlockKind kind = blend->kinds[(gsize) (top / BLOCK) * blend->n_columns + left / BLOCK];
  float middle;

  if (kind != DT_BLOCK_MIXED)
    return kind;

  mix_span (frame, left + DT_PATCH / 2, top + DT_PATCH / 2, 1, &middle);
  return middle > OFF_PATCH ? DT_BLOCK_INSIDE : middle < -OFF_PATCH ? DT_BLOCK_OUTSIDE : kind;
}

static void
draw_patches (const Frame *frame, DtBlockKind kind, DtBox box)
{
  box = dt_box_intersect (box, frame->drawn);
  if (dt_box_is_empty (box))
    return;

  if (kind == DT_BLOCK_MIXED)
    draw_mixed (frame, box);
  for (int y = box.top; kind == DT_BLOCK_INSIDE && y < box.bottom; y++)
    memset (get_pixel (frame, box.left, y), 255, box.right - box.left);
}

static void
draw_row (int row, int worker, gpointer data)
{
  const Frame *frame = data;
  int width = frame->blend->n_columns * BLOCK;

  for (int top = row * BLOCK; top < (row + 1) * BLOCK; top += DT_PATCH)
    {
      DtBlockKind kind = DT_BLOCK_OUTSIDE;
      int first = 0;

      for (int left = 0; left <= width; left += DT_PATCH)
        {
          DtBlockKind next = left < width ? classify_patch (frame, left, top) : DT_BLOCK_OUTSIDE;

          if (next == kind && left - first < MOST_PATCHES * DT_PATCH)
            continue;

          draw_patches (frame, kind, (DtBox) { first, top, left, top + DT_PATCH });
          kind = next;
          first = left;
        }
    }
}

gboolean
dt_blend_draw (const DtBlend *blend, double time, const DtControl *control, guint8 *coverage,
               GError **error)
{
  Frame frame = { blend, (float) time, .coverage = coverage };
  double x, y, rest_x, rest_y;
  DtBox grid;

  if (!DT_REQUIRE (blend && control && coverage && time >= 0 && time <= 1, error))
    return FALSE;

  x = round (time * blend->travel[0]);
  y = round (time * blend->travel[1]);
  rest_x = x - time * blend->travel[0];
  rest_y = y - time * blend->travel[1];
  frame.samplers[0] = make_sampler (blend, 0, rest_x, rest_y);
  frame.samplers[1] = make_sampler (blend, 1, rest_x + blend->travel[0] - blend->shift.x,
                                    rest_y + blend->travel[1] - blend->shift.y);
  frame.corner = (DtPoint) { blend->corner.x + (int) x, blend->corner.y + (int) y };
  grid = (DtBox) { 0, 0, blend->n_columns * BLOCK, blend->n_rows * BLOCK };
  frame.drawn = dt_box_intersect (
    dt_box_grow (grid, -DT_BLEND_APRON),
    dt_box_move ((DtBox) { 0, 0, blend->width, blend->height }, -frame.corner.x, -frame.corner.y));
  if (blend->by_squares && !find_level (&frame, error))
    return FALSE;

  memset (coverage, 0, (gsize) blend->width * blend->height);
  return dt_parallel (control, dt_count_workers (control, (gsize) grid.right * grid.bottom),
                      blend->n_rows, draw_row, &frame, error);
}
