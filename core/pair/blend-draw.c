/* Draws a shape between two keys. */

#include "blend-frame.h"

#define BLOCK DT_EDGE_BLOCK

/* No edge touches a patch whose middle pixel has a larger value than this. */
#define OFF_PATCH (DT_PATCH_REACH + 2)

static DtSampler
make_sampler (const DtBlend *blend, int key, double x, double y)
{
  float right = (float) (x - floor (x)), below = (float) (y - floor (y));

  return (DtSampler) {
    blend->fields[key],
    (gssize) floor (y) * (gssize) dt_blend_get_stride (blend) + (gssize) floor (x),
    { (1 - right) * (1 - below), right * (1 - below), (1 - right) * below, right * below },
  };
}

static guint8 *
get_pixel (const DtFrame *frame, int x, int y)
{
  return frame->coverage + (gsize) (y + frame->corner.y) * frame->blend->width +
         (x + frame->corner.x);
}

static void
draw_mixed (const DtFrame *frame, DtBox box)
{
  int width = box.right - box.left;
  float rows[3][DT_BLEND_SPAN];

  for (int i = 0; i < box.bottom - box.top + 2; i++)
    {
      dt_frame_mix (frame, box.left - 1, box.top - 1 + i, width + 2, rows[i % 3]);
      if (i >= 2)
        dt_kernels ()->cover_mix (rows[(i - 2) % 3] + 1, rows[(i - 1) % 3] + 1, rows[i % 3] + 1,
                                  width, get_pixel (frame, box.left, box.top + i - 2));
    }
}

/* Most patches of a mixed block are far from the edge at any one time. */
static DtBlockKind
classify_patch (const DtFrame *frame, int left, int top)
{
  DtBlockKind kind = dt_blend_get_kind (frame->blend, left, top);
  float middle;

  if (kind < DT_BLOCK_MIXED)
    return kind;

  middle = dt_frame_mix_middle (frame, left, top);
  return middle > OFF_PATCH    ? DT_BLOCK_INSIDE
         : middle < -OFF_PATCH ? DT_BLOCK_OUTSIDE
                               : DT_BLOCK_MIXED;
}

static void
draw_patches (const DtFrame *frame, DtBlockKind kind, DtBox box)
{
  box = dt_box_intersect (box, frame->drawn);
  if (dt_box_is_empty (box))
    return;

  if (kind == DT_BLOCK_MIXED)
    draw_mixed (frame, box);
  for (int y = box.top; kind == DT_BLOCK_INSIDE && y < box.bottom; y++)
    memset (get_pixel (frame, box.left, y), 255, box.right - box.left);
}

/* Patches of one kind are drawn together, since long rows are read faster. */
static void
draw_row (int row, int worker, gpointer data)
{
  const DtFrame *frame = data;
  int width = frame->blend->n_columns * BLOCK;

  for (int top = row * BLOCK; top < (row + 1) * BLOCK; top += DT_PATCH)
    {
      DtBlockKind kind = DT_BLOCK_OUTSIDE;
      int first = 0;

      for (int left = 0; left <= width; left += DT_PATCH)
        {
          DtBlockKind next = left < width ? classify_patch (frame, left, top) : DT_BLOCK_OUTSIDE;

          if (next == kind && left - first < DT_BLEND_PATCHES * DT_PATCH)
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
  DtFrame frame = { blend, .coverage = coverage };
  double x, y, rest_x, rest_y;
  DtControl leveling, drawing;
  int n_workers;

  if (!DT_REQUIRE (blend && control && coverage && time >= 0 && time <= 1, error))
    return FALSE;

  x = round (time * blend->travel[0]);
  y = round (time * blend->travel[1]);
  rest_x = x - time * blend->travel[0];
  rest_y = y - time * blend->travel[1];
  frame.mix = (DtMix) { .stride = (gssize) dt_blend_get_stride (blend),
                        (float) time,
                        blend->by_squares,
                        { blend->peaks[0], blend->peaks[1] } };
  frame.mix.keys[0] = make_sampler (blend, 0, rest_x, rest_y);
  frame.mix.keys[1] = make_sampler (blend, 1, rest_x + blend->travel[0] - blend->shift.x,
                                    rest_y + blend->travel[1] - blend->shift.y);
  frame.corner = (DtPoint) { blend->corner.x + (int) x, blend->corner.y + (int) y };
  frame.drawn = dt_blend_get_drawn (blend, (DtPoint) { (int) x, (int) y });
  leveling = dt_control_part (control, 0, blend->by_squares ? 0.5 : 0);
  drawing = dt_control_part (control, blend->by_squares ? 0.5 : 0, 1);
  if (blend->by_squares && !dt_frame_find_level (&frame, &leveling, error))
    return FALSE;

  memset (coverage, 0, (gsize) blend->width * blend->height);
  n_workers = dt_count_workers (control, dt_blend_get_stride (blend) * blend->n_rows * BLOCK);
  return dt_parallel (&drawing, n_workers, blend->n_rows, draw_row, &frame, error);
}
