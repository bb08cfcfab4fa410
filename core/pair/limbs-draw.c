/* Draws the limbs of a frame. The lengths and the angles of their bones are interpolated, so a limb
 * swings and does not shrink (Sederberg and others 1993). A pixel beside a bone then mixes the
 * distances that lie beside the same bone in the two keys (Cohen-Or, Levin and Solomovici 1998). */

#include "limbs.h"

#include "core/base/spans.h"
#include "core/contour/xy.h"

/* A limb is drawn up to this many times its radius from its bones. Around a free end that takes in
 * square corners. */
#define REACH 1.15
#define REACH_AT_TIP 1.5

/* Whatever the distances say, it is solid up to this share of its radius. */
#define SOLID 0.7

typedef struct
{
  DtXY start;
  DtXY along; /* a unit vector */
  double length;
} Bone;

typedef struct
{
  const DtBlend *blend;
  double time;
  guint8 *coverage;
  DtDetour *detours;
} Frame;

static Bone
get_bone (const DtXY *joints)
{
  DtXY step = dt_xy_minus (joints[1], joints[0]);
  double length = dt_xy_length (step);

  return (Bone) { *joints, length > 1e-6 ? dt_xy_normalize (step) : (DtXY) { 1, 0 }, length };
}

/* Writes where the joints are at this @time. */
static void
pose (const DtLimb *limb, double time, DtXY *joints)
{
  double turns[DT_MAX_JOINTS], turn = 0, mean_turn = 0;
  DtXY errors[DT_MAX_JOINTS] = { 0 }, mean_error = { 0, 0 };
  int last = limb->n_joints - 1;

  /* Each bone turns about as far as the one before, and the whole limb the shorter way round. */
  for (int i = 0; i < last; i++)
    {
      DtXY a = get_bone (limb->joints[0] + i).along, b = get_bone (limb->joints[1] + i).along;

      turn += remainder (atan2 (dt_xy_cross (a, b), dt_xy_dot (a, b)) - turn, 2 * G_PI);
      mean_turn += (turns[i] = turn) / last;
    }

  joints[0] = (DtXY) { 0, 0 };
  for (int i = 0; i < last; i++)
    {
      Bone a = get_bone (limb->joints[0] + i), b = get_bone (limb->joints[1] + i);
      double angle = atan2 (a.along.y, a.along.x) +
                     time * (turns[i] - mean_turn + remainder (mean_turn, 2 * G_PI));

      joints[i + 1] = dt_xy_step (joints[i], (DtXY) { cos (angle), sin (angle) },
                                  a.length + time * (b.length - a.length));
    }

  /* An end that is held goes straight from key to key, and so does the middle of a free limb. */
  for (int i = 0; i <= last; i++)
    {
      errors[i] = dt_xy_minus (dt_xy_mix (limb->joints[0][i], limb->joints[1][i], time), joints[i]);
      mean_error = dt_xy_step (mean_error, errors[i], 1.0 / (last + 1));
    }
  for (int i = 0; i <= last; i++)
    joints[i] =
      dt_xy_plus (joints[i], limb->is_held[0] || limb->is_held[1]
                               ? dt_xy_mix (errors[limb->is_held[0] ? 0 : last],
                                            errors[limb->is_held[1] ? last : 0], (double) i / last)
                               : mean_error);
}

/* Returns the place that is at an @offset, along and across, from a point on a bone. */
static DtXY
place_beside (Bone bone, double share, DtXY offset)
{
  return dt_xy_step (dt_xy_step (bone.start, bone.along, share * bone.length + offset.x),
                     (DtXY) { -bone.along.y, bone.along.x }, offset.y);
}

/* Returns a box that holds all pixels within this @reach of a bone. */
static DtBox
get_box (Bone bone, double reach)
{
  DtXY end = dt_xy_step (bone.start, bone.along, bone.length);
  DtBox box = dt_box_add_pixel ((DtBox) { 0 }, (int) bone.start.x, (int) bone.start.y);

  return dt_box_grow (dt_box_add_pixel (box, (int) end.x, (int) end.y), (int) reach + 2);
}

static double
get_radius (const DtBlend *blend, const DtLimb *limb, int key, int joint)
{
  int last = limb->n_joints - 1, root = MIN (DT_ROOT_JOINTS, last / 2);
  int clear = CLAMP (joint, limb->is_held[0] ? root : 0, limb->is_held[1] ? last - root : last);

  /* The distance peaks on the center line, and interpolating between pixels cuts that peak off. */
  return fmax (dt_blend_sample (blend, key, limb->joints[key][clear]) + 0.3, 0.5 / SOLID);
}

static void
draw_bone (const Frame *frame, const DtLimb *limb, const DtXY *joints, int index)
{
  const DtBlend *blend = frame->blend;
  double t = frame->time, radii[2], reach;
  Bone bone = get_bone (joints + index);
  Bone keys[2] = { get_bone (limb->joints[0] + index), get_bone (limb->joints[1] + index) };
  DtXY corner = { blend->grid.left + t * blend->shift.x, blend->grid.top + t * blend->shift.y };
  gboolean is_tip =
    (index == 0 && !limb->is_held[0]) || (index == limb->n_joints - 2 && !limb->is_held[1]);
  gboolean is_root =
    !is_tip && ((limb->is_held[0] && index < DT_ROOT_JOINTS) ||
                (limb->is_held[1] && index + 1 + DT_ROOT_JOINTS >= limb->n_joints));
  DtBox box;

  bone.start = dt_xy_plus (bone.start, corner);
  for (int i = 0; i < 2; i++)
    radii[i] =
      (1 - t) * get_radius (blend, limb, 0, index + i) + t * get_radius (blend, limb, 1, index + i);
  reach = MAX (radii[0], radii[1]);
  if (!is_root)
    reach = (is_tip ? REACH_AT_TIP : REACH) * reach + 1;
  box = dt_box_intersect (get_box (bone, reach), (DtBox) { 0, 0, blend->width, blend->height });

  for (int y = box.top; y < box.bottom; y++)
    for (int x = box.left; x < box.right; x++)
      {
        DtXY from = { x - bone.start.x, y - bone.start.y };
        double along = dt_xy_dot (from, bone.along), foot = CLAMP (along, 0, bone.length);
        double share = foot / MAX (bone.length, 1e-6), depth;
        DtXY offset = { along - foot, dt_xy_cross (bone.along, from) };
        DtXY places[2] = { place_beside (keys[0], share, offset),
                           place_beside (keys[1], share, offset) };
        gsize at = (gsize) y * blend->width + x;
        guint8 covered;

        if (dt_xy_length (offset) > reach + 0.5)
          continue;

        depth = (1 - t) * dt_blend_sample (blend, 0, places[0]) +
                t * dt_blend_sample (blend, 1, places[1]);
        depth =
          MAX (depth, (is_root ? 1 : SOLID) * MIN (radii[0], radii[1]) - dt_xy_length (offset));
        covered =
          (guint8) (255 * dt_clip ((float) MIN (depth, reach - dt_xy_length (offset)) + 0.5f) +
                    0.5f);
        for (int key = 0;
             frame->detours && covered > 0 && covered >= frame->coverage[at] && key < 2; key++)
          {
            frame->detours[at].x[key] =
              (gint16) CLAMP (round (places[key].x + corner.x - x), G_MININT16, G_MAXINT16);
            frame->detours[at].y[key] =
              (gint16) CLAMP (round (places[key].y + corner.y - y), G_MININT16, G_MAXINT16);
          }
        frame->coverage[at] = MAX (frame->coverage[at], covered);
      }
}

gboolean
dt_blend_draw_limbs (const DtBlend *blend, double time, const DtControl *control, guint8 *coverage,
                     DtDetour *detours, GError **error)
{
  for (gsize i = 0; i < blend->limbs.n; i++)
    {
      const DtLimb *limb = &dt_array_index (&blend->limbs, DtLimb, i);
      DtXY joints[DT_MAX_JOINTS];

      pose (limb, time, joints);
      for (int bone = 0; bone < limb->n_joints - 1; bone++)
        draw_bone (&(Frame) { blend, time, coverage, detours }, limb, joints, bone);
      if (!dt_control_report (control, (i + 1.0) / (double) blend->limbs.n, error))
        return FALSE;
    }

  return TRUE;
}

static void
vacate_bone (const DtBlend *blend, const DtLimb *limb, int key, int index)
{
  Bone bone = get_bone (limb->joints[key] + index);
  double reach = REACH_AT_TIP * fmax (get_radius (blend, limb, key, index),
                                      get_radius (blend, limb, key, index + 1)) +
                 2;
  DtBox box = dt_box_intersect (get_box (bone, reach),
                                dt_box_move (blend->grid, -blend->grid.left, -blend->grid.top));

  for (int y = box.top; y < box.bottom; y++)
    for (int x = box.left; x < box.right; x++)
      {
        DtXY from = { x - bone.start.x, y - bone.start.y };
        double along = dt_xy_dot (from, bone.along);

        /* What lies beyond an end that is held is no part of the limb. */
        if (dt_xy_length (dt_xy_step (from, bone.along, -CLAMP (along, 0, bone.length))) < reach &&
            !(limb->is_held[0] && along < -index * bone.length) &&
            !(limb->is_held[1] && along > (limb->n_joints - 1 - index) * bone.length))
          blend->vacated[(gsize) y * dt_box_width (blend->grid) + x] = TRUE;
      }
}

gboolean
dt_blend_vacate (DtBlend *blend, GError **error)
{
  const DtLimb *limbs = blend->limbs.items;

  if (!(blend->vacated = dt_alloc_zeroed (dt_box_count_pixels (blend->grid), 1, error)))
    return FALSE;

  for (const DtLimb *limb = limbs; limb < limbs + blend->limbs.n; limb++)
    for (int i = 0; i < 2 * (limb->n_joints - 1); i++)
      vacate_bone (blend, limb, i % 2, i / 2);

  return TRUE;
}
