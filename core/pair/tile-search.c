/* This is a search by branch and bound. A branch is a range of angles, a range of scales, and the
 * squares of pivots that are still in the running. The template is laid down in the middle of both
 * ranges. Each of its points reads the least distance in the square from the pyramid, and takes off
 * how far it could move within the ranges. No pose of the branch costs less than the sum of the
 * squares of what is left, so a square whose sum is too large is dropped and nothing is lost. */

#include "tile-search.h"

/* The sums are looked at after each batch of this many points. */
#define BATCH 16

/* A range is halved while it moves the farthest point by more than this share of a square's side.
 */
#define MOST_PLAY 0.6

#define MOST_RUNS (DT_TILE_WIDTH / DT_LANES * DT_TILE_HEIGHT)

typedef guint8 Bytes __attribute__ ((vector_size (DT_LANES)));
typedef guint16 Words __attribute__ ((vector_size (DT_LANES)));

/* A run is DT_LANES squares side by side. Its corner counts from that of the tile. */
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

/* One point of the template, as a branch lays it down. */
typedef struct
{
  guint8 play[DT_LANES]; /* the same in every lane */
  const guint8 *bytes;   /* what it reads for the tile's first run */
} Probe;

typedef struct
{
  const DtSearch *search;
  DtBox tile;
  int worker;
  const DtClaim *claims[DT_MAX_FINDS]; /* those that reach into the tile */
  int n_claims;
  DtPose best;
  gboolean has_best;
  gsize effort; /* since the search was last asked whether it goes on */
  gboolean has_stopped;

  /* These belong to the branch that is being sifted. Probes are made as they are needed. */
  Branch branch;
  DtTurn turn;
  double turning; /* how far the angle can differ from that of the turn, in radians */
  double scaling; /* and by what share the scale can */
  Probe *probes;
  int n_probes;
} Searcher;

gsize
dt_search_get_scratch_size (const DtPattern *pattern)
{
  return pattern->n_points * sizeof (Probe);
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
  const DtPattern *pattern = self->search->pattern;
  double angle = get_middle (&pattern->angles, branch->angles);
  double scale = get_middle (&pattern->scales, branch->scales);

  self->branch = *branch;
  self->turn = dt_pattern_get_turn (pattern, angle, scale);
  self->turning = (dt_ladder_get (&pattern->angles, branch->angles[1]) - angle) * G_PI / 180;
  self->scaling = dt_ladder_get (&pattern->scales, branch->scales[1]) / scale - 1;
  self->n_probes = 0;
  return (self->turning + self->scaling) * scale * pattern->reach;
}

/* Returns by how many pixels a rounded coordinate can change if the true one changes by @move. */
static int
count_moves (double at, double move)
{
  return dt_round_to_pixel (fabs (at - dt_round_to_pixel (at)) + move + 1e-5);
}

/* Returns how far the pixel of a point that is @at this place can move within the branch. */
static double
find_move (const Searcher *self, DtXY at)
{
  DtXY pixel = self->search->pattern->pixel;
  double x = fabs (at.x) * pixel.x, y = fabs (at.y) * pixel.y;

  /* A turn moves the point sideways, and a little inwards. */
  double radial = self->scaling + self->turning * self->turning / 2;
  double sideways = self->turning * (1 + self->scaling);
  double dx = pixel.x * count_moves (at.x, (radial * x + sideways * y) / pixel.x);
  double dy = pixel.y * count_moves (at.y, (radial * y + sideways * x) / pixel.y);

  return sqrt (dx * dx + dy * dy);
}

static void
make_probes (Searcher *self, int end)
{
  const DtPyramid *pyramid = self->search->pyramid;
  int level = self->branch.level;

  for (; self->n_probes < end; self->n_probes++)
    {
      Probe *probe = &self->probes[self->n_probes];
      DtXY at = dt_turn_apply (&self->turn, self->search->pattern->points[self->n_probes]);
      double play = self->turning + self->scaling > 0
                      ? find_move (self, at) * pyramid->stretch * pyramid->steps + 0.999
                      : 0;

      memset (probe->play, (int) MIN (play, 255), DT_LANES);
      probe->bytes = pyramid->levels[level] +
                     dt_pyramid_locate (pyramid, level, self->tile.left + dt_round_to_pixel (at.x),
                                        self->tile.top + dt_round_to_pixel (at.y));
    }
}

/* Written with plain loops, this is left scalar by some compilers, and is then 20 times slower. */
static inline void
add_batch (const Probe *probes, int n, gsize offset, guint8 cap, float *restrict sums)
{
  Bytes caps = (Bytes) { 0 } + cap;
  Words evens = { 0 }, odds = { 0 };

  for (const Probe *probe = probes; probe < probes + n; probe++)
    {
      Bytes bytes, play, within;
      Words pairs;

      memcpy (&bytes, probe->bytes + offset, DT_LANES);
      memcpy (&play, probe->play, DT_LANES);
      bytes = (bytes - play) & (Bytes) (play <= bytes);
      within = (Bytes) (bytes <= caps);
      pairs = (Words) ((bytes & within) | (caps & ~within));
      evens += (pairs & 255) * (pairs & 255);
      odds += (pairs >> 8) * (pairs >> 8);
    }

  for (gsize i = 0; i < DT_LANES / 2; i++)
    {
      sums[2 * i + (G_BYTE_ORDER == G_BIG_ENDIAN)] += (float) evens[i];
      sums[2 * i + (G_BYTE_ORDER != G_BIG_ENDIAN)] += (float) odds[i];
    }
}

/* Returns the squares of a run that may hold a pose as good as the best so far. */
static guint16
sift_run (Searcher *self, Run run, gboolean is_leaf)
{
  const DtPyramid *pyramid = self->search->pyramid;
  int n_points = self->search->pattern->n_points;
  gsize offset = (gsize) run.y * pyramid->width + (run.x >> self->branch.level);
  guint8 cap = (guint8) MIN (pyramid->cap * pyramid->steps, DT_MOST_STEPS);

  /* This allows for the rounding of the sums. */
  float limit =
    (float) (self->best.cost * pyramid->steps * pyramid->steps * (1.0001 + 1e-8 * n_points));
  float sums[DT_LANES];
  guint16 live = 0;

  for (int i = 0; i < DT_LANES; i++)
    sums[i] = run.live >> i & 1 ? 0 : INFINITY;

  for (int done = 0; done < n_points;)
    {
      int n = MIN (BATCH, n_points - done);
      int n_live = 0, n_doomed = 0;
      float pace;

      make_probes (self, done + n);
      add_batch (self->probes + done, n, offset, cap, sums);
      done += n;
      self->effort++;

      /* Keeping a square is always safe, so the rest is skipped if it is unlikely to drop one. */
      pace = limit * (float) done / (float) n_points;
      for (int i = 0; i < DT_LANES; i++)
        {
          n_live += sums[i] <= limit;
          n_doomed += (sums[i] <= limit) & (sums[i] > 0.7f * pace);
        }
      if (n_live == 0)
        return 0;
      if (n_doomed == 0 && !is_leaf)
        break;
    }

  for (int i = 0; i < DT_LANES; i++)
    live |= (sums[i] <= limit) << i;

  return live;
}

/* Drops the squares that lie beyond the scene, or wholly in the box of an earlier find. */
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

        pose.cost = dt_pose_measure (&pose, search->pattern, search->pyramid, search->pyramid->cap);
        if (self->has_best ? dt_pose_is_better (&pose, &self->best, search->pattern)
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
        runs[n] = trim_run (self,
                            (Run) { run->x + (i % 2 * DT_LANES << level), run->y + (i / 2 << level),
                                    double_bits (run->live >> (i % 2 * DT_LANES / 2) & 255) },
                            level);
        n += runs[n].live != 0;
      }

  return n;
}

/* Copies the runs that stay in the running to @kept, and returns their number. */
static int
sift (Searcher *self, const Run *runs, int n_runs, Run *kept)
{
  gboolean is_leaf = self->branch.level == 0 && self->turning + self->scaling == 0;
  int n = 0;

  for (int i = 0; i < n_runs; i++)
    {
      Run run = { runs[i].x, runs[i].y, sift_run (self, runs[i], is_leaf) };

      if (is_leaf)
        try_poses (self, run);
      else if (run.live)
        kept[n++] = run;
    }

  if (self->effort > 1 << 16)
    {
      self->effort = 0;
      self->has_stopped = !self->search->goes_on (self->worker, self->search->data);
    }

  return self->has_stopped ? 0 : n;
}

static void
explore (Searcher *self, Branch branch, const Run *runs, int n_runs) /* NOLINT(misc-no-recursion) */
{
  Run kept[MOST_RUNS];
  Branch second;
  int *lower, *upper;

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
  lower = self->turning > self->scaling ? branch.angles : branch.scales;
  upper = self->turning > self->scaling ? second.angles : second.scales;
  lower[1] = lower[0] + (lower[1] - lower[0]) / 2;
  upper[0] = lower[1] + 1;
  explore (self, branch, runs, n_runs);
  explore (self, second, runs, n_runs);
}

gboolean
dt_search_tile (const DtSearch *search, DtBox tile, double limit, int worker, gpointer scratch,
                DtPose *best)
{
  const DtPattern *pattern = search->pattern;
  Searcher self = { search, tile, worker, .best.cost = limit, .probes = scratch };
  Branch all = { DT_PYRAMID_LEVELS - 1,
                 { pattern->angles.first, pattern->angles.last },
                 { pattern->scales.first, pattern->scales.last } };
  Run runs[DT_TILE_HEIGHT];
  int n_runs = 0;

  for (int i = 0; i < search->n_claims; i++)
    if (!dt_box_is_empty (dt_box_intersect (search->claims[i].around, tile)))
      self.claims[self.n_claims++] = &search->claims[i];

  for (int y = 0; y < tile.bottom - tile.top; y += 1 << all.level)
    runs[n_runs++] = trim_run (&self, (Run) { 0, y, G_MAXUINT16 }, all.level);

  explore (&self, all, runs, n_runs);
  *best = self.best;
  return self.has_best;
}
