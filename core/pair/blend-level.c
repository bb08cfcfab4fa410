/* Finds how far the valley of a mix by squares is to be filled. The patches' middles give that
 * level roughly, and only the patches near it are then counted pixel by pixel. A pixel's height is
 * the root of the weighted squares of its two depths. While the level is 0, the mix is minus that.
 */

#include "blend-frame.h"

#define BINS_PER_PIXEL 64

/* The true level is less than this far from the rough one, which is a whole number. */
#define DOUBT (DT_PATCH_REACH + 1)
#define N_BINS (2 * DOUBT * BINS_PER_PIXEL + 2)

typedef struct
{
  const DtFrame *frame;
  int n_columns;  /* of patches */
  float *heights; /* of their middles */
  int rough;

  /* Each worker has N_BINS of its own. The first has all that is lower than the level can be, and
   * the last all that is higher. */
  guint32 *counts;
} Survey;

static DtBox
get_patch (const Survey *self, int column, int row)
{
  return dt_box_intersect (
    dt_box_move ((DtBox) { 0, 0, DT_PATCH, DT_PATCH }, column * DT_PATCH, row * DT_PATCH),
    self->frame->drawn);
}

/* Returns the bin in which the counts reach an @area, and lowers that by the bins before. */
static int
find_bin (const guint32 *counts, int n_bins, double *area)
{
  int bin = 0;

  for (; bin < n_bins - 1 && *area > counts[bin]; bin++)
    *area -= counts[bin];

  return bin;
}

static void
measure_middles (int row, int worker, gpointer data)
{
  Survey *self = data;

  for (int column = 0; column < self->n_columns; column++)
    self->heights[(gsize) row * self->n_columns + column] =
      -dt_frame_mix_middle (self->frame, column * DT_PATCH, row * DT_PATCH);
}

static gboolean
find_rough_level (Survey *self, int n_rows, double area, GError **error)
{
  int n_bins = (self->n_columns + n_rows) * DT_PATCH;
  g_autofree guint32 *counts = dt_alloc_zeroed (n_bins, sizeof *counts, error);
  const float *height = self->heights;

  if (!counts)
    return FALSE;

  for (int row = 0; row < n_rows; row++)
    for (int column = 0; column < self->n_columns; column++, height++)
      counts[(int) MIN (*height, (float) (n_bins - 1))] +=
        dt_box_count_pixels (get_patch (self, column, row));

  self->rough = find_bin (counts, n_bins, &area);
  return TRUE;
}

static void
count_box (const Survey *self, DtBox box, guint32 *counts)
{
  int lowest = (self->rough - DOUBT) * BINS_PER_PIXEL - 1;
  float mix[DT_BLEND_SPAN];

  for (int y = box.top; y < box.bottom && !dt_box_is_empty (box); y++)
    {
      dt_frame_mix (self->frame, box.left, y, box.right - box.left, mix);
      for (int i = 0; i < box.right - box.left; i++)
        counts[CLAMP ((int) (-mix[i] * BINS_PER_PIXEL) - lowest, 0, N_BINS - 1)]++;
    }
}

/* Says whether a patch whose middle has this @height may have pixels at the level. */
static inline gboolean
is_near (const Survey *self, float height)
{
  return fabsf (height - (float) self->rough) <= DOUBT + DT_PATCH_REACH;
}

static void
count_row (int row, int worker, gpointer data)
{
  Survey *self = data;
  const float *heights = self->heights + (gsize) row * self->n_columns;
  guint32 *counts = self->counts + (gsize) worker * N_BINS;

  for (int column = 0; column < self->n_columns;)
    if (is_near (self, heights[column]))
      {
        int end = MIN (self->n_columns, column + DT_BLEND_PATCHES);
        DtBox box = { 0 };

        for (; column < end && is_near (self, heights[column]); column++)
          box = dt_box_unite (box, get_patch (self, column, row));
        count_box (self, box, counts);
      }
    else
      {
        if (heights[column] < (float) self->rough)
          counts[0] += dt_box_count_pixels (get_patch (self, column, row));
        column++;
      }
}

/* At that level the shape's side, the root of its area, lies between those of the keys. */
gboolean
dt_frame_find_level (DtFrame *frame, const DtControl *control, GError **error)
{
  const DtBlend *blend = frame->blend;
  DtControl first = dt_control_part (control, 0, 0.5), second = dt_control_part (control, 0.5, 1);
  double side =
    (1 - frame->mix.time) * sqrt (blend->areas[0]) + frame->mix.time * sqrt (blend->areas[1]);
  double area = MIN (side * side, dt_box_count_pixels (frame->drawn));
  int n_columns = blend->n_columns * DT_BLOCK_PATCHES, n_rows = blend->n_rows * DT_BLOCK_PATCHES;
  int n_workers = dt_count_workers (control, dt_box_count_pixels (frame->drawn));
  g_autofree float *heights = dt_alloc (n_rows, n_columns * sizeof *heights, error);
  g_autofree guint32 *counts =
    heights ? dt_alloc_zeroed (n_workers, N_BINS * sizeof *counts, error) : NULL;
  Survey self = { frame, n_columns, heights, .counts = counts };
  int bin;

  if (!counts || !dt_parallel (&first, n_workers, n_rows, measure_middles, &self, error) ||
      !find_rough_level (&self, n_rows, area, error) ||
      !dt_parallel (&second, n_workers, n_rows, count_row, &self, error))
    return FALSE;

  for (int worker = 1; worker < n_workers; worker++)
    for (int i = 0; i < N_BINS; i++)
      counts[i] += counts[worker * N_BINS + i];

  bin = find_bin (counts, N_BINS, &area);
  frame->mix.level =
    (float) ((self.rough - DOUBT) * BINS_PER_PIXEL - 1 + bin + area / MAX (counts[bin], area)) /
    BINS_PER_PIXEL;
  return TRUE;
}
