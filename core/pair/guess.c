/* The template is tried on a coarse grid of places, angles and scales, with a sample of its points.
 * The grid grows with the template, so each octave of scales takes about the same time. In each
 * cell of the tile, the best pose of each octave is then moved downhill in ever smaller steps.
 * Octaves do not compete before that, because a small template fits anything at first sight. */

#include "guess.h"

#define CELL_SIDE 32
#define CELL_COLUMNS (DT_TILE_WIDTH / CELL_SIDE)
#define N_CELLS (CELL_COLUMNS * (DT_TILE_HEIGHT / CELL_SIDE))

/* The grid's step is at least this share of the template's reach, and less than twice that. */
#define GRID_SHARE (1.0 / 20)

#define SAMPLE_POINTS (2 * DT_PROBE_BATCH)
#define MOST_MOVES 8 /* with one length of step */

#define NEAR 4 /* in pixels */
#define POLISHING_EFFORT 4e4

static int
count_octaves (const DtTemplate *template)
{
  return MAX ((int) ceil (log2 (template->scales.maximum / template->scales.minimum)), 1);
}

int
dt_guess_count (const DtTemplate *template)
{
  return count_octaves (template) * N_CELLS;
}

/* These return how many rungs it takes to move the farthest point by @length pixels. */
static int
count_angle_rungs (const DtTemplate *template, int scale, double length)
{
  double reach = MAX (template->reach * dt_ladder_get (&template->scales, scale), 1);

  return MAX ((int) (length / reach * 180 / G_PI * template->angles.per_unit), 1);
}

static int
count_scale_rungs (const DtTemplate *template, double length)
{
  return MAX ((int) (length / MAX (template->reach, 1) * template->scales.per_unit), 1);
}

static gboolean
is_allowed (const DtSearch *search, const DtPose *pose, DtBox tile)
{
  const DtTemplate *template = search->template;

  for (int i = 0; i < search->n_claims; i++)
    if (dt_claim_covers (&search->claims[i], pose->pivot.x, pose->pivot.y))
      return FALSE;

  return pose->pivot.x >= tile.left && pose->pivot.x < tile.right && pose->pivot.y >= tile.top &&
         pose->pivot.y < tile.bottom && pose->angle >= template->angles.first &&
         pose->angle <= template->angles.last && pose->scale >= template->scales.first &&
         pose->scale <= template->scales.last;
}

/* Moves a pose by @step pixels at a time, as long as that lowers the cost of @n_points. */
static void
descend (const DtSearch *search, DtPose *pose, DtBox tile, int step, int n_points)
{
  DtTemplate sample = *search->template;
  float cap = MAX (search->pyramid->cap, step > 1 ? 2.0f * (float) step : 0);
  int n_angles = sample.angles.last - sample.angles.first + 1;

  sample.n_points = MIN (sample.n_points, n_points);
  pose->cost = dt_pose_measure (pose, &sample, search->pyramid, cap);
  for (int i = 0, n_failures = 0; n_failures < 8 && i < 8 * MOST_MOVES; i++)
    {
      DtPose next = *pose;
      int sign = i % 2 ? 1 : -1, what = i / 2 % 4;

      next.pivot.x += what == 0 ? sign * step : 0;
      next.pivot.y += what == 1 ? sign * step : 0;
      next.angle += what == 2 ? sign * count_angle_rungs (&sample, pose->scale, step) : 0;
      next.scale += what == 3 ? sign * count_scale_rungs (&sample, step) : 0;
      if (sample.angles.maximum == 180)
        next.angle =
          sample.angles.first + (next.angle - sample.angles.first + 8 * n_angles) % n_angles;

      n_failures++;
      if (is_allowed (search, &next, tile) &&
          (next.cost = dt_pose_measure (&next, &sample, search->pyramid, cap)) < pose->cost)
        {
          *pose = next;
          n_failures = 0;
        }
    }
}

/* Tries one angle and scale on all squares of the probes' level, and keeps the best of each cell.
 */
static void
try_squares (const DtSearch *search, DtProbes *probes, DtPose pose, DtBox tile, DtPose *cells)
{
  const DtTemplate *template = search->template;
  int level = probes->level, side = 1 << level;

  probes->turn = dt_template_get_turn (template, dt_ladder_get (&template->angles, pose.angle),
                                       dt_ladder_get (&template->scales, pose.scale));
  probes->n_laid = 0;
  for (int y = 0; y < dt_box_height (tile); y += side)
    for (int left = 0; left < dt_box_width (tile); left += DT_RUN_SQUARES * side)
      {
        DtPose *row = cells + y / CELL_SIDE * CELL_COLUMNS;
        int n = MIN (dt_count_pieces (dt_box_width (tile) - left, side), DT_RUN_SQUARES);
        double worst = 0;
        guint live;

        for (int x = left; x < left + n * side; x += CELL_SIDE)
          worst = MAX (worst, row[x / CELL_SIDE].cost);
        live = dt_kernels ()->sift_squares (probes, (gsize) y * probes->width + (left >> level),
                                            (1u << n) - 1, (float) worst - 0.5f, TRUE);

        for (; live; live &= live - 1)
          {
            int i = __builtin_ctz (live), x = left + i * side;

            if (probes->sums[i] < row[x / CELL_SIDE].cost)
              row[x / CELL_SIDE] = (DtPose) { { MIN (tile.left + x + side / 2, tile.right - 1),
                                                MIN (tile.top + y + side / 2, tile.bottom - 1) },
                                              pose.angle,
                                              pose.scale,
                                              probes->sums[i] };
          }
      }
}

/* The octave has the rungs of scale from @first to @last. */
static void
guess_octave (const DtSearch *search, DtProbes *probes, DtBox tile, int first, int last,
              DtPose *cells)
{
  const DtTemplate *template = search->template;
  double share = GRID_SHARE * template->reach * dt_ladder_get (&template->scales, last);
  int step = 1 << MAX ((int) ceil (log2 (MAX (share, 1))), 1);
  int scale_rungs = count_scale_rungs (template, step);

  probes->level = MIN (__builtin_ctz (step), DT_PYRAMID_LEVELS - 1);
  probes->bytes = search->pyramid->levels[probes->level];
  for (int scale = first + (last - first) % scale_rungs / 2; scale <= last; scale += scale_rungs)
    {
      int rungs = count_angle_rungs (template, scale, step);

      for (int angle = template->angles.first / rungs * rungs; angle <= template->angles.last;
           angle += rungs)
        try_squares (search, probes, (DtPose) { .angle = angle, scale }, tile, cells);
    }

  for (DtPose *pose = cells; pose < cells + N_CELLS; pose++)
    if (pose->cost < INFINITY)
      {
        for (int length = step / 2; length > 0; length /= 2)
          descend (search, pose, tile, length, SAMPLE_POINTS);
        pose->cost = dt_pose_measure (pose, template, search->pyramid, search->pyramid->cap);
      }
}

DtPose
dt_guess_polish (const DtSearch *search, DtPose pose, DtBox box, int worker, gpointer scratch)
{
  DtTemplate template = *search->template;
  DtSearch narrowed = *search;
  int angles = count_angle_rungs (&template, pose.scale, NEAR),
      scales = count_scale_rungs (&template, NEAR);
  DtBox around = dt_box_grow (dt_box_add_pixel ((DtBox) { 0 }, pose.pivot.x, pose.pivot.y), NEAR);
  DtTile near = { dt_box_intersect (around, box), pose };

  template.angles.first = MAX (template.angles.first, pose.angle - angles);
  template.angles.last = MIN (template.angles.last, pose.angle + angles);
  template.scales.first = MAX (template.scales.first, pose.scale - scales);
  template.scales.last = MIN (template.scales.last, pose.scale + scales);
  narrowed.template = &template;
  dt_search_tile (&narrowed, &near, pose.cost, POLISHING_EFFORT, worker, scratch);
  return near.best;
}

void
dt_guess_tile (const DtSearch *search, DtTile *tile, int worker, gpointer scratch)
{
  const DtLadder *scales = &search->template->scales;
  DtProbes probes = dt_search_make_probes (search, tile->box, scratch);
  DtSearch unclaimed = *search;
  int n = count_octaves (search->template);

  unclaimed.n_claims = 0;
  probes.n_points = MIN (probes.n_points, SAMPLE_POINTS);
  for (int i = 0; i < n * N_CELLS; i++)
    tile->guesses[i].cost = INFINITY;

  for (int i = 0, first = scales->first; i < n && search->goes_on (worker, search->data); i++)
    {
      int last = i == n - 1 ? scales->last
                            : (int) (scales->per_unit * scales->minimum *
                                     pow (scales->maximum / scales->minimum, (i + 1.0) / n));

      if (first <= last)
        guess_octave (&unclaimed, &probes, tile->box, first, last, tile->guesses + i * N_CELLS);
      first = MAX (first, last + 1);
    }

  dt_guess_apply (search, tile);
  if (tile->best.cost < INFINITY)
    tile->best = dt_guess_polish (search, tile->best, tile->box, worker, scratch);
}

void
dt_guess_apply (const DtSearch *search, DtTile *tile)
{
  DtPose best = { .cost = INFINITY };

  for (int i = 0, n = dt_guess_count (search->template); i < n; i++)
    if (tile->guesses[i].cost < best.cost && is_allowed (search, &tile->guesses[i], tile->box))
      best = tile->guesses[i];
  if (best.cost == INFINITY)
    return;

  descend (search, &best, tile->box, 1, G_MAXINT);
  if (dt_pose_is_better (&best, &tile->best, search->template))
    tile->best = best;
}
