/* Finds a template in a scene by chamfer matching (Borgefors 1984).
 *
 * The scene is cut into tiles, and each keeps the best pose that is known in it. The exact search
 * (tile-search.c) is quick only if it may ignore all poses above a low cost. So it first looks only
 * for clear copies. If that is not enough, guess.c finds good poses, and their cost is the limit
 * for the next exact search. After each match, the tiles whose pose lies in its box are searched
 * again.
 *
 * If nothing fits well, proving that no pose is better could take hours. So the exact search has a
 * budget, and a tile that uses up its share keeps the best pose so far. Work is counted, not timed,
 * and the shares are fixed before each pass, so the result does not depend on the machine. */

#include "match.h"

#include "guess.h"

#include <stdlib.h>

/* The first round allows this mean square distance, which a turned copy of the template keeps. */
#define FIRST_LIMIT 0.6

/* It may use this share of the budget. */
#define FIRST_SHARE 0.25

/* For guessing, the pyramid's bytes are scaled to suit matches whose score is up to this. */
#define GUESSED_SCORE 3

/* A scene of more pixels than this gets a budget that is larger in proportion. */
#define USUAL_PIXELS (1 << 22)

typedef struct
{
  DtTemplate template;
  DtPyramid pyramid;
  DtSearch search;
  DtClaim *claims;
  DtTile *tiles;
  int n_tiles;
  DtTile **due;    /* the tiles of the present pass */
  DtPose *guesses; /* of all tiles; NULL until they are needed */
  double limit;    /* on the cost */
  double budget;   /* the effort that is left */
  double share;    /* of that, for each tile of the present pass */

  int n_workers;
  guint8 *scratch;
  DtControl control; /* of the present pass */
  double fraction;   /* of it that is done */
  int is_cancelled;  /* atomic */
} Matcher;

static void
clear_matcher (Matcher *self)
{
  g_free (self->template.points);
  dt_pyramid_clear (&self->pyramid);
  g_free (self->claims);
  g_free (self->tiles);
  g_free (self->due);
  g_free (self->guesses);
  g_free (self->scratch);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Matcher, clear_matcher)

static gboolean
goes_on (int worker, gpointer data)
{
  Matcher *self = data;

  if (worker == 0 && !g_atomic_int_get (&self->is_cancelled) &&
      !dt_control_report (&self->control, self->fraction, NULL))
    g_atomic_int_set (&self->is_cancelled, TRUE);

  return !g_atomic_int_get (&self->is_cancelled);
}

/* All of a pass's progress goes through goes_on(), so that the other workers hear of a Cancel. */
static gboolean
report_pass (double fraction, gpointer data)
{
  ((Matcher *) data)->fraction = fraction;
  return goes_on (0, data);
}

static gpointer
get_scratch (const Matcher *self, int worker)
{
  return self->scratch + worker * dt_search_get_scratch_size (&self->template);
}

static void
search_tile (int item, int worker, gpointer data)
{
  Matcher *self = data;

  dt_search_tile (&self->search, self->due[item], self->limit, self->share, worker,
                  get_scratch (self, worker));
}

static void
guess_tile (int item, int worker, gpointer data)
{
  Matcher *self = data;

  self->tiles[item].guesses = self->guesses + (gsize) item * dt_guess_count (&self->template);
  self->tiles[item].effort = 0;
  dt_guess_tile (&self->search, &self->tiles[item], worker, get_scratch (self, worker));
}

/* Nobody knows how many passes will follow, so one over the whole scene takes a third of what is
 * left of the @control. */
static gboolean
run_pass (Matcher *self, int n_tiles, DtItemFunc func, double score, DtControl *control,
          GError **error)
{
  DtControl standing = dt_control_part (control, 0, 0);
  double share = n_tiles / (3.0 * self->n_tiles);

  self->control = dt_control_part (control, 0, share);
  *control = dt_control_part (control, share, 1);
  return dt_pyramid_focus (&self->pyramid, score, &standing, error) &&
         dt_parallel (&(DtControl) { .progress = report_pass, .data = self }, self->n_workers,
                      n_tiles, func, self, error);
}

static int
count_unproven (const Matcher *self)
{
  int n = 0;

  for (int i = 0; i < self->n_tiles; i++)
    n += self->tiles[i].proven < self->limit;

  return n;
}

/* Proves the tiles up to the limit, as far as the budget goes. One that has given up tries again
 * only if the others have left it a much larger share. */
static gboolean
search_tiles (Matcher *self, DtControl *control, GError **error)
{
  for (;;)
    {
      int n_due = 0;

      self->share =
        self->budget * (self->guesses ? 1 : FIRST_SHARE) / MAX (count_unproven (self), 1);
      for (DtTile *tile = self->tiles; tile < self->tiles + self->n_tiles; tile++)
        if (tile->proven < self->limit && self->share > 2 * tile->effort)
          self->due[n_due++] = tile;
      if (n_due == 0)
        return TRUE;

      if (!run_pass (self, n_due, search_tile, sqrt (self->limit / self->template.n_points),
                     control, error))
        return FALSE;

      for (int i = 0; i < n_due; i++)
        self->budget -= self->due[i]->effort;
    }
}

/* Returns the tile that has the best pose, or NULL if none is within the limit. */
static DtTile *
find_winner (const Matcher *self)
{
  DtTile *winner = self->tiles;

  for (DtTile *tile = self->tiles; tile < self->tiles + self->n_tiles; tile++)
    if (dt_pose_is_better (&tile->best, &winner->best, &self->template))
      winner = tile;

  return winner->best.cost <= self->limit ? winner : NULL;
}

/* No later match may have its pivot in the box of this @pose, which has come from the @winner. */
static void
claim_box (Matcher *self, DtPose pose, const DtTile *winner)
{
  DtClaim *claim = &self->claims[self->search.n_claims++];

  *claim = dt_claim_new (&pose, &self->template);
  for (DtTile *tile = self->tiles; tile < self->tiles + self->n_tiles; tile++)
    if (tile == winner || (tile->best.cost < INFINITY &&
                           dt_claim_covers (claim, tile->best.pivot.x, tile->best.pivot.y)))
      {
        *tile = (DtTile) { tile->box, { .cost = INFINITY }, -1, 0, tile->guesses };
        if (tile->guesses)
          dt_guess_apply (&self->search, tile);
      }
}

static int
compare_costs (const void *a, const void *b)
{
  const DtTile *first = *(DtTile *const *) a, *second = *(DtTile *const *) b;

  return (first->best.cost > second->best.cost) - (first->best.cost < second->best.cost);
}

/* Returns a limit under which @n_wanted tiles have a pose, or as many as have one at all. */
static double
choose_limit (Matcher *self, int n_wanted)
{
  int n = 0;

  for (DtTile *tile = self->tiles; tile < self->tiles + self->n_tiles; tile++)
    if (tile->best.cost < INFINITY)
      self->due[n++] = tile;

  qsort (self->due, n, sizeof (DtTile *), compare_costs);
  return n > 0 ? self->due[MIN (n, n_wanted) - 1]->best.cost : INFINITY;
}

static DtFind
describe (const Matcher *self, const DtPose *pose, double unit)
{
  const DtTemplate *template = &self->template;
  double angle = dt_ladder_get (&template->angles, pose->angle);
  double scale = dt_ladder_get (&template->scales, pose->scale);
  DtTurn turn = dt_template_get_turn (template, angle, scale);
  DtXY center = dt_turn_apply (&turn, template->center);

  return (DtFind) {
    pose->pivot.x - self->pyramid.scene.left + center.x,
    pose->pivot.y - self->pyramid.scene.top + center.y,
    angle,
    scale,
    unit * sqrt (dt_pose_measure (pose, template, &self->pyramid, INFINITY) / template->n_points),
    unit * sqrt (pose->cost / template->n_points),
  };
}

static gboolean
make_tiles (Matcher *self, int count, const DtControl *control, GError **error)
{
  DtBox scene = self->pyramid.scene;
  int width = scene.right - scene.left, height = scene.bottom - scene.top;
  int n_columns = dt_count_pieces (width, DT_TILE_WIDTH);
  gboolean is_rigid = self->template.angles.first == self->template.angles.last &&
                      self->template.scales.first == self->template.scales.last;

  self->n_tiles = n_columns * dt_count_pieces (height, DT_TILE_HEIGHT);
  self->n_workers = dt_count_workers (control, (gsize) width * height * (is_rigid ? 1 : 16));
  if (!(self->tiles = dt_alloc_zeroed (self->n_tiles, sizeof (DtTile), error)) ||
      !(self->due = dt_alloc (self->n_tiles, sizeof (DtTile *), error)) ||
      !(self->claims = dt_alloc (count, sizeof (DtClaim), error)) ||
      !(self->scratch =
          dt_alloc (self->n_workers, dt_search_get_scratch_size (&self->template), error)))
    return FALSE;

  for (int i = 0; i < self->n_tiles; i++)
    self->tiles[i] =
      (DtTile) { dt_box_intersect (dt_box_move ((DtBox) { 0, 0, DT_TILE_WIDTH, DT_TILE_HEIGHT },
                                                scene.left + i % n_columns * DT_TILE_WIDTH,
                                                scene.top + i / n_columns * DT_TILE_HEIGHT),
                                   scene),
                 { .cost = INFINITY },
                 -1 };

  self->search = (DtSearch) { &self->template, &self->pyramid, self->claims, 0, goes_on, self };
  return TRUE;
}

/* Returns the limit beyond which nothing counts as a match: no point is within the tolerance. */
static double
get_last_limit (const Matcher *self)
{
  const DtPyramid *pyramid = &self->pyramid;
  double longest = pyramid->stretch * (pyramid->width * self->template.pixel.x +
                                       pyramid->height * self->template.pixel.y);

  longest = MIN (longest, pyramid->cap);
  return (self->template.n_points - 0.001) * longest * longest;
}

static gboolean
guess (Matcher *self, DtControl *control, GError **error)
{
  self->guesses =
    dt_alloc (self->n_tiles, dt_guess_count (&self->template) * sizeof (DtPose), error);
  return self->guesses && run_pass (self, self->n_tiles, guess_tile, GUESSED_SCORE, control, error);
}

gboolean
dt_match_check (const DtMatchOptions *match, GError **error)
{
  if (!DT_REQUIRE (match && match->max_angle >= 0 && match->max_angle <= 180, error) ||
      !DT_REQUIRE (match->min_scale >= DT_MIN_MATCH_SCALE, error) ||
      !DT_REQUIRE (match->max_scale <= DT_MAX_MATCH_SCALE, error) ||
      !DT_REQUIRE (match->tolerance >= 0 && match->tolerance <= DT_MAX_SIDE, error) ||
      !DT_REQUIRE (match->count >= 1 && match->count <= DT_MAX_FINDS, error))
    return FALSE;

  return match->min_scale <= match->max_scale ||
         dt_refuse (error, _ ("The smallest scale is larger than the largest. Lower {min-scale~1}, "
                              "or raise {max-scale~1}."));
}

gboolean
dt_match_with_effort (const DtPicture *scene, const DtPicture *template, const DtOptions *options,
                      const DtMatchOptions *match, double effort, DtFind *finds, int *n_finds,
                      gboolean *is_proven, GError **error)
{
  g_auto (Matcher) self = { 0 };
  DtOptions measuring = dt_options_default ();
  DtControl rest;
  double unit, last_limit;

  if (!DT_REQUIRE (scene && template && options && finds && n_finds, error) ||
      !dt_match_check (match, error) || !dt_options_check (options, error) ||
      !dt_picture_check (scene, error) || !dt_picture_check (template, error))
    return FALSE;
  if (dt_picture_is_blank (scene))
    return dt_refuse (error, _ ("One of the two pictures has no shape."));

  unit = MIN (options->spacing_x, options->spacing_y);
  measuring.metric = options->metric;
  measuring.mask_size = options->mask_size;
  measuring.weights = options->weights;
  measuring.spacing_x = options->spacing_x / unit;
  measuring.spacing_y = options->spacing_y / unit;
  measuring.control = dt_control_part (&options->control, 0, 0.1);
  rest = dt_control_part (&options->control, 0.1, 1);
  if (!dt_template_init (&self.template, template,
                         (DtXY) { measuring.spacing_x, measuring.spacing_y }, match, error) ||
      !dt_pyramid_init (&self.pyramid, scene, &self.template, match->tolerance, &measuring,
                        error) ||
      !make_tiles (&self, match->count, &rest, error))
    return FALSE;

  last_limit = get_last_limit (&self);
  self.limit = MIN (FIRST_LIMIT * self.template.n_points, last_limit);
  self.budget = effort * MAX ((double) dt_picture_area (scene) / USUAL_PIXELS, 1);
  *is_proven = TRUE;
  for (*n_finds = 0; *n_finds < match->count;)
    {
      DtTile *winner;
      DtPose pose;

      if (!search_tiles (&self, &rest, error))
        return FALSE;

      winner = find_winner (&self);
      if (!self.guesses && (!winner || count_unproven (&self) > 0))
        {
          if (!guess (&self, &rest, error))
            return FALSE;
        }
      else if (winner || self.limit >= last_limit)
        {
          *is_proven &= count_unproven (&self) == 0;
          if (!winner)
            break;

          /* A guess may have stopped at the side of its tile. */
          pose = *is_proven ? winner->best
                            : dt_guess_polish (&self.search, winner->best, self.pyramid.scene, 0,
                                               self.scratch);
          finds[(*n_finds)++] = describe (&self, &pose, unit);
          claim_box (&self, pose, winner);
          continue;
        }

      self.limit = fmin (choose_limit (&self, match->count - *n_finds), last_limit);
    }

  return dt_control_report (&options->control, 1, error);
}

gboolean
dt_match (const DtPicture *scene, const DtPicture *template, const DtOptions *options,
          const DtMatchOptions *match, DtFind *finds, int *n_finds, GError **error)
{
  gboolean is_proven;

  return dt_match_with_effort (scene, template, options, match, DT_MATCH_EFFORT, finds, n_finds,
                               &is_proven, error);
}
