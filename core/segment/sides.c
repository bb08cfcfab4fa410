/* The background is the side that has most of the frame. If neither has, it is the side that hangs
 * together, unless that is a thin minority, as a net of lines is. A thing that was cropped to its
 * size hangs together too, but leaves a few pieces of background that have all four corners. */

#include "sides.h"

#include "core/region/holes.h"

/* A side with less than this share of the frame, or else of the area, is the shape. */
#define MINORITY 0.25

/* With more pieces than this, a side may have all the corners by chance. */
#define FEW_PIECES 16

/* The sides are judged on a copy that has at most about this many pixels. */
#define JUDGED_PIXELS (1 << 18)

typedef struct
{
  const DtPicture *picture;
  const float *values;
  int level;
} Sides;

/* Returns 1 for a pixel that is put forward, 0 for one of the other side, and else −1. */
static inline int
get_side (const Sides *self, int x, int y)
{
  gsize at = y * self->picture->stride + x;

  return self->values && isnan (self->values[at]) ? -1 : self->picture->pixels[at] >= self->level;
}

/* Counts the first pixel that has a value on the way from (@x, @y) across the picture. */
static void
count_first (const Sides *self, int x, int y, DtPoint step, double counts[2])
{
  for (; (guint) x < (guint) self->picture->width && (guint) y < (guint) self->picture->height;
       x += step.x, y += step.y)
    if (get_side (self, x, y) >= 0)
      {
        counts[get_side (self, x, y)]++;
        return;
      }
}

static double
measure_frame_share (const Sides *self, int inset)
{
  int width = self->picture->width, height = self->picture->height;
  double counts[2] = { 0 };

  for (int x = inset; x < width - inset; x++)
    {
      count_first (self, x, inset, (DtPoint) { 0, 1 }, counts);
      count_first (self, x, height - 1 - inset, (DtPoint) { 0, -1 }, counts);
    }
  for (int y = inset; y < height - inset; y++)
    {
      count_first (self, inset, y, (DtPoint) { 1, 0 }, counts);
      count_first (self, width - 1 - inset, y, (DtPoint) { -1, 0 }, counts);
    }

  return counts[1] / MAX (counts[0] + counts[1], 1);
}

static gboolean
has_all_corners (const Sides *self, int side)
{
  int right = self->picture->width - 1, bottom = self->picture->height - 1;

  return get_side (self, 0, 0) == side && get_side (self, right, 0) == side &&
         get_side (self, 0, bottom) == side && get_side (self, right, bottom) == side;
}

gboolean
dt_judge_sides (const DtPicture *picture, const float *values, int level, DtVerdict *verdict,
                GError **error)
{
  Sides self = { picture, values, level };
  int step = (int) ceil (sqrt ((double) dt_picture_area (picture) / JUDGED_PIXELS));
  int width = dt_count_pieces (picture->width, step);
  int height = dt_count_pieces (picture->height, step), n = width * height;
  int areas[2] = { 0 };
  double frame = measure_frame_share (&self, 0), area;
  DtCohesion cohesions[2];
  gboolean is_thin;
  int broken;
  g_autofree guint8 *bytes = NULL;

  /* A frame that is only a thin line, such as the edge of a scan, does not tell. */
  is_thin = fabs (measure_frame_share (&self, dt_frame_depth (picture->width, picture->height)) -
                  frame) > 0.5;
  frame = is_thin ? 0.5 : frame;
  *verdict = (DtVerdict) { frame > 0.5, is_thin, frame };
  if (frame == 0 || frame == 1)
    return TRUE;
  if (!(bytes = dt_alloc (2, n, error)))
    return FALSE;

  for (int y = 0, i = 0; y < height; y++)
    for (int x = 0; x < width; x++, i++)
      {
        int side = get_side (&self, x * step, y * step);

        areas[0] += bytes[i] = side == 0;
        areas[1] += bytes[n + i] = side == 1;
      }

  area = (double) areas[1] / MAX (areas[0] + areas[1], 1);
  if (MIN (area, 1 - area) < MINORITY)
    {
      verdict->is_background = (MIN (frame, 1 - frame) < MINORITY ? frame : area) > 0.5;
      return TRUE;
    }

  for (int side = 0; side < 2; side++)
    if (!dt_measure_cohesion (
          &(DtBinaryShape) {
            { bytes + side * n, width, height, width }, 1, NULL, DT_CONNECTIVITY_4 },
          DT_REGION_FEATURES, &(DtControl) { 1 }, &cohesions[side], error))
      return FALSE;

  broken = cohesions[1].largest_share < cohesions[0].largest_share;
  if (MIN (frame, 1 - frame) >= MINORITY &&
      fabs (cohesions[1].largest_share - cohesions[0].largest_share) > 0.3)
    verdict->is_background =
      cohesions[broken].count <= FEW_PIECES && has_all_corners (&self, broken) ? broken : !broken;
  else
    verdict->is_close = fabs (frame - 0.5) < 0.1 ||
                        MAX (cohesions[0].largest_share, cohesions[1].largest_share) <= 0.5;

  return TRUE;
}
