/* Searches all poses of a tile by branch and bound.
 *
 * A branch is a set of poses: a range of angles, a range of scales, and some squares of the scene
 * in which the template's pivot may lie. For each square, kernels/probes.c finds a lower bound on
 * the cost of those poses. If that is above the best cost so far, the square is dropped, which
 * cannot lose the best pose. The other squares are quartered, and the ranges are halved, until only
 * single poses are left. Those are measured. */

#include "tile-search.h"

/* A range is halved while it moves the farthest point by more than this share of a square's side.
 */
#define MOST_PLAY 0.5

/* Laying a batch of probes, or measuring as many points, takes this many units of effort. */
#define EFFORT_OF_LAYING 5

#define MOST_RUNS (DT_TILE_WIDTH / DT_RUN_SQUARES * DT_TILE_HEIGHT)

/* A run is DT_RUN_SQUARES squares side by side. Its corner counts from that of the tile. */
typedef struct
{
  guint8 x;
  guint8 y;
  guint16 live; /* a bit for each square that is still in the running */
} Run;

typedef struct
{
  int level;
  int angles[2]; /* the first and the last rung */
  int scales[2];
} Branch;

typedef struct
{
  const DtSearch *search;
  DtBox tile;
  int worker;
  const DtClaim *claims[DT_MAX_FINDS]; /* those that reach into the tile */
  int n_claims;
  DtPose best;
  gboolean has_best;
  double effort;
  double most_effort;
  double next_report;
  gboolean has_stopped;
  DtProbes probes; /* of the branch that is being sifted */
  Branch branch;
} Searcher;

gsize
dt_search_get_scratch_size (const DtTemplate *template)
{
  return dt_count_pieces (template->n_points, DT_PROBE_BATCH) * sizeof (DtProbeBatch);
}

static double
get_middle (const DtLadder *ladder, const int rungs[2])
{
  return (dt_ladder_get (ladder, rungs[0]) + dt_ladder_get (ladder, rungs[1])) / 2;
}

/* Makes a branch the present one, and returns how far the farthest point can move within it. */
static double
enter (Searcher *self, const Branch *branch)
{
  const DtTemplate *template = self->search->template;
  double angle = get_middle (&template->angles, branch->angles);
  double scale = get_middle (&template->scales, branch->scales);
  DtProbes *probes = &self->probes;

  self->branch = *branch;
  probes->level = branch->level;
  probes->bytes = self->search->pyramid->levels[branch->level];
  probes->turn = dt_template_get_turn (template, angle, scale);
  probes->turning = (dt_ladder_get (&template->angles, branch->angles[1]) - angle) * G_PI / 180;
  probes->scaling = dt_ladder_get (&template->scales, branch->scales[1]) / scale - 1;
  self->effort += (1 + (double) probes->n_laid / DT_PROBE_BATCH) * EFFORT_OF_LAYING;
  probes->n_laid = 0;
  return (probes->turning + probes->scaling) * scale * template->reach;
}

/* Returns the squares of a run that may hold a pose as good as the best so far. */
static guint16
sift_run (Searcher *self, Run run, gboolean is_leaf)
{
  const DtPyramid *pyramid = self->search->pyramid;
  gsize offset = (gsize) run.y * pyramid->width + (run.x >> self->branch.level);

  /* This allows for the rounding of the sums. */
  double limit =
    self->best.cost * pyramid->steps * pyramid->steps * (1.0001 + 1e-8 * self->probes.n_points);

  return (guint16) dt_kernels ()->sift_squares (&self->probes, offset, run.live, (float) limit,
                                                is_leaf);
}

/* Drops the squares that lie beyond the scene, or wholly in the box of an earlier match. */
static Run
trim_run (const Searcher *self, Run run, int level)
{
  int last = (1 << level) - 1;
  int y = self->tile.top + run.y;

  if (y >= self->tile.bottom)
    run.live = 0;
  if (self->n_claims == 0 && self->tile.right - self->tile.left == DT_TILE_WIDTH)
    return run;

  for (int i = 0; run.live >> i; i++)
    {
      int x = self->tile.left + run.x + (i << level);
      gboolean is_out = !(run.live >> i & 1) || x >= self->tile.right;

      for (int j = 0; j < self->n_claims && !is_out; j++)
        is_out = dt_claim_covers (self->claims[j], x, y) &&
                 dt_claim_covers (self->claims[j], x + last, y) &&
                 dt_claim_covers (self->claims[j], x, y + last) &&
                 dt_claim_covers (self->claims[j], x + last, y + last);
      run.live &= ~(is_out << i);
    }

  return run;
}

static void
try_poses (Searcher *self, Run run)
{
  const DtSearch *search = self->search;

  for (int i = 0; run.live >> i; i++)
    if (run.live >> i & 1)
      {
        DtPose pose = { { self->tile.left + run.x + i, self->tile.top + run.y },
                        self->branch.angles[0],
                        self->branch.scales[0] };

        self->effort += (1 + (double) self->probes.n_points / DT_PROBE_BATCH) * EFFORT_OF_LAYING;
        pose.cost =
          dt_pose_measure (&pose, search->template, search->pyramid, search->pyramid->cap);
        if (self->has_best ? dt_pose_is_better (&pose, &self->best, search->template)
                           : pose.cost <= self->best.cost)
          {
            self->best = pose;
            self->has_best = TRUE;
          }
      }
}

/* Gives each of eight squares' bits to the two squares that it parts into. */
static guint16
double_bits (guint bits)
{
  bits = (bits | bits << 4) & 0x0f0f;
  bits = (bits | bits << 2) & 0x3333;
  bits = (bits | bits << 1) & 0x5555;
  return (guint16) (bits * 3);
}

/* Replaces runs by those of the next finer @level, and returns their number. */
static int
refine (const Searcher *self, Run *runs, int n_runs, int level)
{
  Run coarse[MOST_RUNS / 4];
  int n = 0;

  memcpy (coarse, runs, n_runs * sizeof (Run));
  for (const Run *run = coarse; run < coarse + n_runs; run++)
    for (int i = 0; i < 4; i++)
      {
        runs[n] =
          trim_run (self,
                    (Run) { run->x + (i % 2 * DT_RUN_SQUARES << level), run->y + (i / 2 << level),
                            double_bits (run->live >> (i % 2 * DT_RUN_SQUARES / 2) & 255) },
                    level);
        n += runs[n].live != 0;
      }

  return n;
}

/* Copies the runs that stay in the running to @kept, and returns their number. */
static int
sift (Searcher *self, const Run *runs, int n_runs, Run *kept)
{
  gboolean is_leaf = self->branch.level == 0 && self->probes.turning + self->probes.scaling == 0;
  int n = 0;

  for (int i = 0; i < n_runs; i++)
    {
      Run run = { runs[i].x, runs[i].y, sift_run (self, runs[i], is_leaf) };

      if (is_leaf)
        try_poses (self, run);
      else if (run.live)
        kept[n++] = run;
    }

  self->effort += (double) self->probes.n_read;
  self->probes.n_read = 0;
  if (self->effort > self->next_report)
    {
      self->next_report = self->effort + (1 << 16);
      self->has_stopped = !self->search->goes_on (self->worker, self->search->data);
    }

  self->has_stopped |= self->effort >= self->most_effort;
  return self->has_stopped ? 0 : n;
}

/* The ladder of angles is made for the largest scale. At a much smaller one, most of its rungs
 * would hardly move a point, and are skipped. Returns FALSE if the branch has no rung left. */
static gboolean
thin_angles (const DtTemplate *template, Branch *branch)
{
  double scale = dt_ladder_get (&template->scales, branch->scales[1]);
  double half_pixel = 90 / G_PI * template->angles.per_unit / MAX (scale * template->reach, 1);
  int stride =
    1 << (g_bit_storage ((gulong) MIN (half_pixel, template->scales.maximum / scale)) - 1);

  branch->angles[0] = (branch->angles[0] + stride - 1) & -stride;
  branch->angles[1] &= -stride;
  return branch->angles[0] <= branch->angles[1];
}

static void
explore (Searcher *self, Branch branch, const Run *runs, int n_runs) /* NOLINT(misc-no-recursion) */
{
  Run kept[MOST_RUNS];
  Branch second;
  int *lower, *upper;

  if (!thin_angles (self->search->template, &branch))
    return;

  /* Sifting is in vain while the points can move much farther than across a square. */
  while (enter (self, &branch) <= MOST_PLAY * (1 << branch.level) || branch.level == 0)
    {
      n_runs = sift (self, runs, n_runs, kept);
      runs = kept;
      if (branch.level == 0 || n_runs == 0)
        break;

      n_runs = refine (self, kept, n_runs, --branch.level);
    }
  if (n_runs == 0 || self->has_stopped)
    return;

  second = branch;
  lower = self->probes.turning > self->probes.scaling ? branch.angles : branch.scales;
  upper = self->probes.turning > self->probes.scaling ? second.angles : second.scales;
  lower[1] = lower[0] + (lower[1] - lower[0]) / 2;
  upper[0] = lower[1] + 1;
  explore (self, branch, runs, n_runs);
  explore (self, second, runs, n_runs);
}

DtProbes
dt_search_make_probes (const DtSearch *search, DtBox tile, gpointer scratch)
{
  const DtPyramid *pyramid = search->pyramid;

  return (DtProbes) {
    search->template->points,
    search->template->n_points,
    search->template->pixel,
    .width = pyramid->width,
    .cap = (guint8) MIN (pyramid->cap * pyramid->steps, DT_MOST_STEPS),
    .slope = (float) pyramid->stretch * pyramid->steps,
    .corner = { tile.left, tile.top },
    .batches = scratch,
  };
}

void
dt_search_tile (const DtSearch *search, DtTile *tile, double limit, double effort, int worker,
                gpointer scratch)
{
  const DtTemplate *template = search->template;
  DtBox box = tile->box;
  Searcher self = {
    search, box, worker, .best = tile->best, tile->best.cost <= limit, .most_effort = effort
  };
  Branch all = { DT_PYRAMID_LEVELS - 1,
                 { template->angles.first, template->angles.last },
                 { template->scales.first, template->scales.last } };
  Run runs[DT_TILE_HEIGHT];
  int n_runs = 0;

  self.best.cost = MIN (self.best.cost, limit);
  self.probes = dt_search_make_probes (search, box, scratch);
  for (int i = 0; i < search->n_claims; i++)
    if (!dt_box_is_empty (dt_box_intersect (search->claims[i].around, box)))
      self.claims[self.n_claims++] = &search->claims[i];

  for (int y = 0; y < box.bottom - box.top; y += 1 << all.level)
    runs[n_runs++] = trim_run (&self, (Run) { 0, y, G_MAXUINT16 }, all.level);

  explore (&self, all, runs, n_runs);
  tile->effort = self.effort;
  if (self.has_best)
    tile->best = self.best;
  if (!self.has_stopped)
    tile->proven = self.has_best ? INFINITY : limit;
}
