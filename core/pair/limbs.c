/* Finds the limbs of both keys, and pairs those that are near each other and alike. */

#include "limbs.h"

#include "core/contour/plot.h"
#include "core/contour/xy.h"
#include "core/shape/skeleton.h"

/* Only this many of a key's largest limbs are paired. */
#define MAX_LIMBS 100

/* Limbs are compared at this many points. */
#define N_PROBES 17

/* Two limbs are not the same one if their lengths or their widths differ by more than this. */
#define LARGEST_RATIO 2.2

/* A limb is at least this many radii long, unless it is an object of its own. Shorter stretches are
 * bumps, which had better melt away than fly off. */
#define SHORTEST 5

/* In at least one key, the paired limbs must make up this share of all that lies far outside the
 * other key. Otherwise the keys are not two poses of one drawing, and a plain mix looks better. */
#define LEAST_PAIRED 0.7

/* A stretch is a limb of one key that has no partner yet. An end is held if it lies in what both
 * keys share, as the shoulder of an arm does. */
typedef struct
{
  DtStroke stroke;
  gsize first; /* its anchors in the stroke; they may go around the start of a closed one */
  gsize n;
  gboolean is_loop;
  gboolean is_held[2];
  double length;
  double radius;
  DtXY probes[N_PROBES];
  int partner; /* for a limb of the first key, or −1 */
} Stretch;

typedef struct
{
  DtLines lines;
  DtArray stretches;
  double stray_area; /* of all that lies far outside the other key */
} Side;

static void
clear_side (Side *self)
{
  dt_lines_clear (&self->lines);
  dt_array_clear (&self->stretches);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Side, clear_side)

/* How the second of two limbs is laid on the first. */
typedef struct
{
  double cost;
  gboolean is_reversed;
  double phase; /* where a loop starts, as a share of its length */
} Fit;

static DtXY
get_point (const Stretch *self, gsize i)
{
  g_assert (self->stroke.n > 0);
  return self->stroke.anchors[(self->first + i) % self->stroke.n].at;
}

static double
measure_step (const Stretch *self, gsize i)
{
  return dt_xy_distance (get_point (self, i + 1), get_point (self, i));
}

static double
get_size (const Stretch *stretch)
{
  return stretch->length + 2 * stretch->radius;
}

static double
get_area (const Stretch *stretch)
{
  return get_size (stretch) * 2 * stretch->radius;
}

/* Writes @n points that are evenly spaced along a limb. */
static void
resample (const Stretch *self, Fit fit, int n, DtXY *points)
{
  double passed = 0;
  gsize i = 0;

  for (int k = 0; k < n; k++)
    {
      double wanted = self->length * (fit.phase + k / (n - 1.0));

      while ((self->is_loop || i + 2 < self->n) && passed + measure_step (self, i) < wanted)
        passed += measure_step (self, i++);
      points[fit.is_reversed ? n - 1 - k : k] =
        dt_xy_mix (get_point (self, i), get_point (self, i + 1),
                   (wanted - passed) / MAX (measure_step (self, i), 1e-9));
    }
}

/* This is a quick look for a ridge of a key that is far outside the other. */
static gboolean
may_have_limbs (const DtBlend *blend, int key)
{
  gsize width = dt_box_width (blend->grid), n = dt_box_count_pixels (blend->grid);
  const float *own = blend->fields[key], *other = blend->fields[!key];

  for (gsize i = width; i + width < n; i++)
    if (own[i] > 0 && other[i] < -own[i] / 2 &&
        (own[i] + 0.5f > MAX (own[i - 1], own[i + 1]) &&
         own[i] + 0.5f > MAX (own[i - width], own[i + width])))
      return TRUE;

  return FALSE;
}

static gboolean
is_shared (const DtBlend *blend, int key, DtXY at)
{
  return dt_blend_sample (blend, !key, at) > dt_blend_sample (blend, key, at) / 2 - 0.5;
}

static gboolean
stands_alone (const DtBlend *blend, int key, const Stretch *stretch)
{
  double reach = stretch->length / 2 + 1.5 * stretch->radius + 1;

  for (int i = 0; i < 24; i++)
    if (dt_blend_sample (blend, key,
                         dt_xy_step (get_point (stretch, stretch->n / 2),
                                     (DtXY) { cos (i * G_PI / 12), sin (i * G_PI / 12) }, reach)) >
        0)
      return FALSE;

  return TRUE;
}

/* A stretch that is nowhere far outside the other key survives the mix, and needs no help. */
static gboolean
add_stretch (Side *self, const DtBlend *blend, int key, Stretch stretch, GError **error)
{
  gboolean is_far = FALSE;

  for (gsize i = 0; i < stretch.n; i++)
    {
      double radius = MAX (dt_blend_sample (blend, key, get_point (&stretch, i)), 0.5);

      is_far |= dt_blend_sample (blend, !key, get_point (&stretch, i)) < -radius / 2;
      stretch.radius += radius / (double) stretch.n;
      stretch.length += i > 0 ? measure_step (&stretch, i - 1) : 0;
    }
  self->stray_area += is_far ? get_area (&stretch) : 0;
  if (!is_far ||
      (stretch.length < SHORTEST * stretch.radius && !stands_alone (blend, key, &stretch)))
    return TRUE;

  stretch.is_held[0] = is_shared (blend, key, get_point (&stretch, 0));
  stretch.is_held[1] = is_shared (blend, key, get_point (&stretch, stretch.n - 1));
  stretch.is_loop = stretch.stroke.closed && !stretch.is_held[0];
  stretch.partner = -1;
  resample (&stretch, (Fit) { 0 }, N_PROBES, stretch.probes);
  return dt_array_append (&self->stretches, &stretch, sizeof stretch, error);
}

/* A stroke is cut at each point that the keys share. */
static gboolean
cut_stroke (Side *self, const DtBlend *blend, int key, DtStroke stroke, GError **error)
{
  gsize first = 0, last;

  while (stroke.closed && first < stroke.n && !is_shared (blend, key, stroke.anchors[first].at))
    first++;

  last = first + stroke.n - !stroke.closed;
  for (gsize i = first + (stroke.n > 1); i <= last; i++)
    if (i == last || is_shared (blend, key, stroke.anchors[i < stroke.n ? i : i - stroke.n].at))
      {
        if (!add_stretch (self, blend, key, (Stretch) { stroke, first, i - first + 1 }, error))
          return FALSE;
        first = i;
      }

  return TRUE;
}

static gboolean
keep_stroke (const DtXY *points, int n_points, gboolean closed, gpointer lines, GError **error)
{
  return dt_lines_add_polygon (lines, points, n_points, closed, error);
}

static int
compare_sizes (const void *a, const void *b)
{
  return (get_size (a) < get_size (b)) - (get_size (a) > get_size (b));
}

static gboolean
list_stretches (Side *self, const DtBlend *blend, int key, DtControl control, GError **error)
{
  int width = dt_box_width (blend->grid), height = dt_box_height (blend->grid);
  g_autofree guint8 *inside = dt_alloc (height, width, error);
  DtShape shape = { { inside, width, height, width }, .control = control };

  for (gsize i = 0; inside && i < dt_box_count_pixels (blend->grid); i++)
    inside[i] = blend->fields[key][i] > 0;

  if (!inside ||
      !dt_skeleton_trace (&shape, DT_DEFAULT_PRUNE, keep_stroke, &self->lines, NULL, error) ||
      !dt_lines_join (&self->lines, NULL, 0, error))
    return FALSE;

  for (guint i = 0; i < dt_lines_count (&self->lines); i++)
    if (!cut_stroke (self, blend, key, dt_lines_get (&self->lines, i), error))
      return FALSE;

  if (self->stretches.n > MAX_LIMBS)
    qsort (self->stretches.items, self->stretches.n, sizeof (Stretch), compare_sizes);
  self->stretches.n = MIN (self->stretches.n, MAX_LIMBS);
  return TRUE;
}

/* The strokes of one key are traced on one thread, so the two keys are listed side by side. */
typedef struct
{
  const DtBlend *blend;
  Side *sides[2];
  const DtControl *control;
  int has_stopped; /* atomic */
} Listing;

static gboolean
goes_on (double fraction, gpointer data)
{
  return !g_atomic_int_get (&((Listing *) data)->has_stopped);
}

/* Only the caller's thread may report progress. The other one stops when that has. */
static gboolean
list_side (int key, int worker, gpointer data, GError **error)
{
  Listing *self = data;
  DtControl control = worker == 0 ? dt_control_part (self->control, key / 2.0, (key + 1) / 2.0)
                                  : (DtControl) { .threads = 1, .progress = goes_on, .data = self };
  gboolean success = list_stretches (self->sides[key], self->blend, key, control, error);

  if (!success && worker == 0)
    g_atomic_int_set (&self->has_stopped, TRUE);
  return success;
}

/* Whether an end that is held moves so little that the limb swings about it. */
static gboolean
is_pivot (const Stretch *a, const Stretch *b, double slide)
{
  return slide < (a->length + b->length) / 6;
}

/* The cost grows with how far the points move, how differently they do, and how far the ends that
 * are held would slide. A limb that is held must swing about them, or else keep its form. */
static double
find_cost (const Stretch *a, const Stretch *b, gboolean is_reversed, int turn)
{
  DtXY moves[N_PROBES], mean = { 0, 0 };
  double cost = fabs (a->length - b->length), bending = 0, radius = (a->radius + b->radius) / 2;
  gboolean is_free = TRUE, swings = FALSE, is_torn = FALSE;

  for (int k = 0; k < N_PROBES; k++)
    {
      int other = (is_reversed ? N_PROBES - 1 - k : k) + turn;

      moves[k] =
        dt_xy_minus (b->probes[other < N_PROBES ? other : other - (N_PROBES - 1)], a->probes[k]);
      mean = dt_xy_step (mean, moves[k], 1.0 / N_PROBES);
    }
  for (int k = 0; k < N_PROBES; k++)
    {
      cost += dt_xy_length (moves[k]) / N_PROBES;
      bending += dt_xy_distance (moves[k], mean) / N_PROBES;
    }
  for (int end = 0; end < 2; end++)
    {
      int n_held = a->is_held[end] + b->is_held[end != is_reversed];
      double slide = dt_xy_length (moves[end ? N_PROBES - 1 : 0]);

      cost += n_held > 0 ? 2 * slide : 0;
      is_free &= n_held == 0;
      swings |= n_held > 0 && is_pivot (a, b, slide);
      is_torn |= n_held == 2 && !is_pivot (a, b, slide);
    }

  return is_free || (swings && !is_torn) || bending < radius + 1
           ? (cost + bending) * (cost + bending)
           : INFINITY;
}

static Fit
find_fit (const Stretch *a, const Stretch *b)
{
  Fit best = { INFINITY };

  if (MAX (get_size (a) / get_size (b), get_size (b) / get_size (a)) > LARGEST_RATIO ||
      MAX (a->radius / b->radius, b->radius / a->radius) > LARGEST_RATIO)
    return best;

  for (int turn = 0; turn < (b->is_loop ? N_PROBES - 1 : 1); turn++)
    for (int is_reversed = FALSE; is_reversed <= TRUE; is_reversed++)
      {
        Fit fit = { find_cost (a, b, is_reversed, turn), is_reversed, turn / (N_PROBES - 1.0) };

        best = fit.cost < best.cost ? fit : best;
      }

  return best;
}

/* The cheapest pairs are taken first. Then two pairs swap partners wherever that costs less. */
static void
pair_up (Stretch *own, int n, int n_others, const Fit *fits)
{
  gboolean is_taken[MAX_LIMBS] = { 0 }, has_changed = TRUE;

  for (int round = 0; round < n; round++)
    {
      int best = -1;

      for (int i = 0; i < n * n_others; i++)
        if (own[i / n_others].partner < 0 && !is_taken[i % n_others] &&
            fits[i].cost < (best < 0 ? INFINITY : fits[best].cost))
          best = i;
      if (best >= 0)
        is_taken[own[best / n_others].partner = best % n_others] = TRUE;
    }

  for (int round = 0; has_changed && round < n; round++)
    {
      has_changed = FALSE;
      for (int i = 0; i < n; i++)
        for (int j = 0; j < i; j++)
          {
            const Fit *of_i = fits + (gsize) i * n_others, *of_j = fits + (gsize) j * n_others;
            int a = own[i].partner, b = own[j].partner;

            if (a >= 0 && b >= 0 && of_i[b].cost + of_j[a].cost < of_i[a].cost + of_j[b].cost)
              {
                own[i].partner = b;
                own[j].partner = a;
                has_changed = TRUE;
              }
          }
    }
}

static double
get_shared_depth (const DtBlend *blend, DtXY at)
{
  return fmin (dt_blend_sample (blend, 0, at), dt_blend_sample (blend, 1, at));
}

/* A center line bends toward what holds it. This lets a limb start straight from one pivot in both
 * keys. The pivot goes toward the point where the two lines meet, as long as that leaves it a
 * @radius deep in what the keys share. */
static void
straighten_root (const DtBlend *blend, DtLimb *limb, int end, double radius)
{
  int first = end * (limb->n_joints - 1), step = end ? -1 : 1,
      clear = first + step * DT_ROOT_JOINTS;
  DtXY pivot = dt_xy_mix (limb->joints[0][first], limb->joints[1][first], 0.5), next = pivot,
       feet[2];

  for (int turn = 0; turn < 20; turn++)
    {
      for (int key = 0; key < 2; key++)
        {
          const DtXY *at = &limb->joints[key][clear];
          DtXY along = dt_xy_normalize (dt_xy_minus (at[2 * step], *at));

          feet[key] = dt_xy_step (*at, along, dt_xy_dot (dt_xy_minus (next, *at), along));
        }
      next = dt_xy_mix (feet[0], feet[1], 0.5);
      if (get_shared_depth (blend, next) >= fmin (get_shared_depth (blend, pivot), radius))
        pivot = next;
    }

  for (int key = 0; key < 2 && get_shared_depth (blend, pivot) > 0; key++)
    for (int i = 0; i < DT_ROOT_JOINTS; i++)
      limb->joints[key][first + i * step] =
        dt_xy_mix (pivot, limb->joints[key][clear], (double) i / DT_ROOT_JOINTS);
}

static gboolean
add_limb (DtBlend *blend, const Stretch *a, const Stretch *b, Fit fit, GError **error)
{
  double spacing = MAX (a->radius + b->radius, 6);
  DtLimb limb = { (int) MIN (2 + (a->length + b->length) / spacing, DT_MAX_JOINTS) };

  resample (a, (Fit) { 0 }, limb.n_joints, limb.joints[0]);
  resample (b, fit, limb.n_joints, limb.joints[1]);
  for (int end = 0; end < 2; end++)
    {
      int at = end * (limb.n_joints - 1),
          n_held = a->is_held[end] + b->is_held[end != fit.is_reversed];
      gboolean swings =
        n_held > 0 && is_pivot (a, b, dt_xy_distance (limb.joints[0][at], limb.joints[1][at]));

      if (swings && limb.n_joints > DT_ROOT_JOINTS + 2)
        straighten_root (blend, &limb, end, (a->radius + b->radius) / 2);
      limb.is_held[end] = swings || n_held == 2 || (a->is_loop && b->is_loop);
    }

  return dt_array_append (&blend->limbs, &limb, sizeof limb, error);
}

gboolean
dt_blend_find_limbs (DtBlend *blend, const DtControl *control, GError **error)
{
  g_auto (Side) from = { 0 };
  g_auto (Side) to = { 0 };
  g_autofree Fit *fits = NULL;
  Stretch *own, *others;
  double paired[2] = { 0, 0 };

  if (!may_have_limbs (blend, 0) || !may_have_limbs (blend, 1))
    return TRUE;
  if (!dt_parallel_fallible (&(DtControl) { control->threads },
                             dt_count_workers (control, dt_box_count_pixels (blend->grid)), 2,
                             list_side, &(Listing) { blend, { &from, &to }, control }, error) ||
      !(fits = dt_alloc (from.stretches.n * to.stretches.n, sizeof (Fit), error)))
    return FALSE;

  own = from.stretches.items;
  others = to.stretches.items;
  for (gsize i = 0; i < from.stretches.n * to.stretches.n; i++)
    fits[i] = find_fit (&own[i / to.stretches.n], &others[i % to.stretches.n]);
  pair_up (own, (int) from.stretches.n, (int) to.stretches.n, fits);

  for (gsize i = 0; i < from.stretches.n; i++)
    if (own[i].partner >= 0)
      {
        const Stretch *other = &others[own[i].partner];

        paired[0] += get_area (&own[i]);
        paired[1] += get_area (other);
        if (!add_limb (blend, &own[i], other, fits[i * to.stretches.n + own[i].partner], error))
          return FALSE;
      }

  if (paired[0] < LEAST_PAIRED * from.stray_area && paired[1] < LEAST_PAIRED * to.stray_area)
    dt_array_clear (&blend->limbs);

  return TRUE;
}
