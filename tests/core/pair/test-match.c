/* Tests matching against an exhaustive search, and on letters whose places are known. */

#include "shapes.h"

#include "core/pair/match.h"
#include "tests/core/oracle.h"

#include <math.h>

/* The exhaustive search follows the rules in dt-pair.h. */
typedef struct
{
  const DtOptions *options;
  const DtMatchOptions *match;
  GArray *points; /* from the pivot */
  DtPoint size;   /* of the shape's box */
  double center[2];
  double reach;
  int margin;
  int stride;
  double *distances;
  const DtFind *earlier;
  int n_earlier;
} Oracle;

static void
turn (const Oracle *self, double angle, double scale, double x, double y, double out[2])
{
  double aspect = self->options->spacing_y / self->options->spacing_x;
  double cosine = cos (angle * G_PI / 180), sine = sin (angle * G_PI / 180);

  out[0] = scale * (x * cosine - y * aspect * sine);
  out[1] = scale * (x / aspect * sine + y * cosine);
}

static void
read_template (Oracle *self, const DtPicture *pattern)
{
  const DtOptions *options = self->options;
  DtPoint low = { G_MAXINT, G_MAXINT }, high = { 0, 0 }, pivot;
  DtPoint *points;

  self->points = border_of (pattern);
  points = (DtPoint *) self->points->data;
  for (guint i = 0; i < self->points->len; i++)
    {
      low = (DtPoint) { MIN (low.x, points[i].x), MIN (low.y, points[i].y) };
      high = (DtPoint) { MAX (high.x, points[i].x), MAX (high.y, points[i].y) };
    }

  self->size = (DtPoint) { high.x - low.x + 1, high.y - low.y + 1 };
  pivot = (DtPoint) { low.x + self->size.x / 2, low.y + self->size.y / 2 };
  self->center[0] = (pattern->width - 1) / 2.0 - pivot.x;
  self->center[1] = (pattern->height - 1) / 2.0 - pivot.y;
  for (guint i = 0; i < self->points->len; i++)
    {
      double unit = MIN (options->spacing_x, options->spacing_y);

      points[i] = (DtPoint) { points[i].x - pivot.x, points[i].y - pivot.y };
      self->reach = fmax (self->reach, hypot (points[i].x * (options->spacing_x / unit),
                                              points[i].y * (options->spacing_y / unit)));
    }
}

static void
read_scene (Oracle *self, const DtPicture *scene)
{
  g_autoptr (GArray) border = border_of (scene);
  int margin = self->margin = (int) (self->reach * self->match->max_scale) + 2;
  int width = self->stride = scene->width + 2 * margin, height = scene->height + 2 * margin;
  g_autofree double *lengths = g_new (double, width *height);

  self->distances = g_new (double, width *height);
  for (int i = 0; i < width * height; i++)
    lengths[i] = oracle_length (self->options, i % width, i / width);
  for (int i = 0; i < width * height; i++)
    {
      double least = INFINITY;

      for (DtPoint *at = (DtPoint *) border->data; at < (DtPoint *) border->data + border->len;
           at++)
        least = MIN (
          least,
          lengths[ABS (i / width - margin - at->y) * width + ABS (i % width - margin - at->x)]);
      self->distances[i] = least;
    }
}

static DtPoint
pivot_of (const Oracle *self, const DtFind *find)
{
  double center[2];

  turn (self, find->angle, find->scale, self->center[0], self->center[1], center);
  return (DtPoint) { (int) lround (find->x - center[0]), (int) lround (find->y - center[1]) };
}

static gboolean
is_claimed (const Oracle *self, int x, int y)
{
  for (const DtFind *find = self->earlier; find < self->earlier + self->n_earlier; find++)
    {
      DtPoint pivot = pivot_of (self, find);
      double at[2];

      turn (self, -find->angle, 1 / find->scale, x - pivot.x, y - pivot.y, at);
      if (fabs (at[0]) <= MAX (self->size.x / 2.0, 3) * 1.000001 &&
          fabs (at[1]) <= MAX (self->size.y / 2.0, 3) * 1.000001)
        return TRUE;
    }

  return FALSE;
}

/* Returns the least score of some pivots, which are indices into the distances. */
static double
least_score (const Oracle *self, const int *pivots, int n, double angle, double scale, double cap)
{
  guint n_points = self->points->len;
  g_autofree int *steps = g_new (int, n_points);
  double least = INFINITY;

  for (guint i = 0; i < n_points; i++)
    {
      DtPoint point = g_array_index (self->points, DtPoint, i);
      double at[2];

      turn (self, angle, scale, point.x, point.y, at);
      steps[i] = (int) floor (at[1] + 0.500001) * self->stride + (int) floor (at[0] + 0.500001);
    }
  for (int j = 0; j < n; j++)
    {
      double sum = 0;

      for (guint i = 0; i < n_points; i++)
        {
          double distance = MIN (self->distances[pivots[j] + steps[i]], cap);

          sum += distance * distance;
        }
      least = MIN (least, sum);
    }

  return sqrt (least / n_points);
}

static double
try_everything (const Oracle *self, const DtPicture *scene, double cap)
{
  const DtMatchOptions *match = self->match;
  double per_degree = MAX (ceil (self->reach * match->max_scale / 100), 1);
  double per_unit = 10 * MAX (ceil (self->reach / 10), 1);
  int last_angle = (int) ceil (match->max_angle * per_degree);
  g_autofree int *pivots = g_new (int, scene->width * scene->height);
  double least = INFINITY;
  int n = 0;

  for (int y = 0; y < scene->height; y++)
    for (int x = 0; x < scene->width; x++)
      if (!is_claimed (self, x, y))
        pivots[n++] = (y + self->margin) * self->stride + x + self->margin;

  for (int a = -last_angle; a <= last_angle; a++)
    for (int s = (int) (match->min_scale * per_unit); s <= ceil (match->max_scale * per_unit); s++)
      least =
        fmin (least, least_score (self, pivots, n,
                                  CLAMP (a / per_degree, -match->max_angle, match->max_angle),
                                  CLAMP (s / per_unit, match->min_scale, match->max_scale), cap));

  return least;
}

static void
check_against_oracle (const DtPicture *scene, const DtPicture *pattern, const DtOptions *options,
                      const DtMatchOptions *match)
{
  double unit = MIN (options->spacing_x, options->spacing_y);
  double cap = match->tolerance > 0 ? match->tolerance * unit : INFINITY;
  DtFind finds[4];
  Oracle self = { options, match, .earlier = finds };
  int n_finds;

  g_assert_true (dt_match (scene, pattern, options, match, finds, &n_finds, NULL));
  read_template (&self, pattern);
  read_scene (&self, scene);
  for (; self.n_earlier < n_finds; self.n_earlier++)
    {
      const DtFind *find = &finds[self.n_earlier];
      DtPoint pivot = pivot_of (&self, find);
      int index = (pivot.y + self.margin) * self.stride + pivot.x + self.margin;
      double slack = 2e-5 * (unit + find->score);

      g_assert_false (is_claimed (&self, pivot.x, pivot.y));
      g_assert_cmpfloat_with_epsilon (find->capped_score, try_everything (&self, scene, cap),
                                      slack);
      g_assert_cmpfloat_with_epsilon (
        find->capped_score, least_score (&self, &index, 1, find->angle, find->scale, cap), slack);
      g_assert_cmpfloat_with_epsilon (
        find->score, least_score (&self, &index, 1, find->angle, find->scale, INFINITY), slack);
    }
  if (n_finds < match->count)
    g_assert_cmpfloat (try_everything (&self, scene, cap), >=, cap * 0.9999);

  g_array_unref (self.points);
  g_free (self.distances);
}

static void
add_clutter (Canvas *scene, GRand *rand, int n, int size)
{
  for (int i = 0; i < n; i++)
    {
      int x = g_rand_int_range (rand, 0, scene->picture.width);
      int y = g_rand_int_range (rand, 0, scene->picture.height);
      int width = g_rand_int_range (rand, 1, size), height = g_rand_int_range (rand, 1, size);

      if (i % 2)
        draw_box (scene, x, y, width, height, 255);
      else
        draw_ring (scene, x, y, MAX (width / 2.0 - 2, 0), width / 2.0);
    }
}

static void
test_exhaustive_search (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (61);

  for (int round = 0; round < (g_test_thorough () ? 3000 : 60); round++)
    {
      gboolean is_long = round % 10 == 1, is_tall = round % 10 == 2, turns_fully = round % 10 == 3;
      g_autofree Canvas *scene =
        canvas_new (is_long ? 270 : g_rand_int_range (rand, 1, 30),
                    is_tall ? 70 : g_rand_int_range (rand, 1, is_long ? 5 : 24));
      int side = round % 10 == 5 ? 36 : 12; /* a large template has several batches of points */
      g_autofree Canvas *pattern = canvas_new (g_rand_int_range (rand, 1, side + 4), side);
      DtMatchOptions match = { turns_fully ? 180 : round % 4 * 6.5, 1, 1, round % 3 * 1.7,
                               turns_fully ? 1 : g_rand_int_range (rand, 1, 5) };
      DtOptions options;

      do
        options = random_options (rand);
      while (options.spacing_x > 3 * options.spacing_y ||
             options.spacing_y > 3 * options.spacing_x);

      /* The oracle's table of lengths is too small for some masks on a long scene. */
      if (is_long && round > 60)
        options = dt_options_default ();
      if (round % 5 == 4)
        {
          match.min_scale = g_rand_double_range (rand, 0.5, 1.5);
          match.max_scale = match.min_scale + 0.3;
        }
      add_clutter (scene, rand, 2 + round % 6, 12);
      add_clutter (pattern, rand, side / 4, side / 2);
      use_level (round / 10);
      check_against_oracle (&scene->picture, &pattern->picture, &options, &match);
    }

  use_level (-1);
}

static int
find (const Canvas *scene, const Canvas *pattern, DtMatchOptions match, DtFind *finds)
{
  DtOptions options = dt_options_default ();
  int n_finds;

  g_assert_true (
    dt_match (&scene->picture, &pattern->picture, &options, &match, finds, &n_finds, NULL));
  return n_finds;
}

static void
test_letter_beside_a_block (void)
{
  g_autofree Canvas *scene = canvas_new (200, 50);
  g_autofree Canvas *pattern = canvas_new (41, 31);
  DtFind finds[3];

  draw_letter (pattern, 14, 15, 21, 0);
  draw_box (scene, 0, 0, 60, 50, 255);
  for (int i = 0; i < 5; i++)
    draw_letter (scene, 80 + 25 * i, 25, 21, i % 2 ? 0 : 180);

  g_assert_cmpint (find (scene, pattern, (DtMatchOptions) { 0, 1, 1, 3, 3 }, finds), ==, 3);
  for (int i = 0; i < 2; i++)
    {
      DtFind expected = { 111 + 50 * i, 25, 0, 1, 0, 0 };

      g_assert_cmpmem (&finds[i], sizeof (DtFind), &expected, sizeof (DtFind));
    }
  g_assert_cmpfloat (finds[2].score, >, 1);
}

static void
test_turned_scaled_and_hidden (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (5);
  g_autofree Canvas *pattern = canvas_new (101, 101);

  draw_letter (pattern, 50, 50, 99, 0);
  for (int round = 0; round < (g_test_thorough () ? 100 : 3); round++)
    {
      g_autofree Canvas *scene = canvas_new (250, 220);
      double x = g_rand_double_range (rand, 80, 170), y = g_rand_double_range (rand, 80, 140);
      double angle = g_rand_double_range (rand, -170, 170);
      double scale = g_rand_double_range (rand, 0.9, 1.1);
      DtFind found;

      add_clutter (scene, rand, 25, 25);
      draw_letter (scene, x, y, 99 * scale, angle);
      draw_box (scene, (int) x - 70, (int) y - 5, 140, 20, round % 2 * 255);
      find (scene, pattern, (DtMatchOptions) { 180, 0.9, 1.1, 3, 1 }, &found);
      g_assert_cmpfloat_with_epsilon (found.x, x, 1);
      g_assert_cmpfloat_with_epsilon (found.y, y, 1);
      g_assert_cmpfloat_with_epsilon (found.angle, angle, 1);
      g_assert_cmpfloat_with_epsilon (found.scale, scale, 0.025);
    }
}

/* With no effort to spare for the exact search, the guesses alone must find two copies. */
static void
test_guesses (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (7);
  g_autofree Canvas *pattern = canvas_new (61, 61);
  DtOptions options = dt_options_default ();

  draw_letter (pattern, 30, 30, 59, 0);
  for (int round = 0; round < (g_test_thorough () ? 100 : 3); round++)
    {
      g_autofree Canvas *scene = canvas_new (300, 150);
      double angle = g_rand_double_range (rand, -170, 170),
             scale = g_rand_double_range (rand, 0.7, 1.5);
      DtFind found[2];
      gboolean is_proven;
      int n;

      add_clutter (scene, rand, 15, 20);
      draw_letter (scene, 70, 80, 59 * scale, angle);
      draw_letter (scene, 220, 70, 59 * scale, angle);
      g_assert_true (dt_match_with_effort (&scene->picture, &pattern->picture, &options,
                                           &(DtMatchOptions) { 180, 0.6, 2.5, 3, 2 }, 0, found, &n,
                                           &is_proven, NULL));
      g_assert_true (n == 2 && !is_proven);
      g_assert_cmpfloat_with_epsilon (fmin (found[0].x, found[1].x), 70, 2);
      g_assert_cmpfloat_with_epsilon (fmax (found[0].x, found[1].x), 220, 2);
      g_assert_cmpfloat_with_epsilon (found[0].angle, angle, 2.5);
      g_assert_cmpfloat_with_epsilon (found[0].scale, scale, 0.06);
    }
}

static void
test_refusals (void)
{
  static const DtMatchOptions wrong[] = {
    { 181, 1, 1, 0, 1 }, { NAN, 1, 1, 0, 1 }, { 0, 0, 1, 0, 1 }, { 0, 1, 11, 0, 1 },
    { 0, 2, 1, 0, 1 },   { 0, 1, 1, -1, 1 },  { 0, 1, 1, 0, 0 }, { 0, 1, 1, 0, DT_MAX_FINDS + 1 },
  };
  g_autofree Canvas *disc = canvas_with_disc (20, 20, 9, 9, 5);
  g_autofree Canvas *empty = canvas_new (20, 20);
  DtOptions options = dt_options_default ();

  for (gsize i = 0, n = G_N_ELEMENTS (wrong); i < n + 2; i++)
    {
      g_autoptr (GError) error = NULL;
      DtFind found;
      int n_finds;

      g_assert_false (dt_match (&(i == n ? empty : disc)->picture, &(i > n ? empty : disc)->picture,
                                &options, i < n ? &wrong[i] : &(DtMatchOptions) { 0, 1, 1, 0, 1 },
                                &found, &n_finds, &error));
      g_assert_error (error, DT_ERROR, DT_ERROR_INVALID);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/match/exhaustive-search", test_exhaustive_search);
  g_test_add_func ("/match/letter-beside-a-block", test_letter_beside_a_block);
  g_test_add_func ("/match/turned-scaled-and-hidden", test_turned_scaled_and_hidden);
  g_test_add_func ("/match/guesses", test_guesses);
  g_test_add_func ("/match/refusals", test_refusals);
  return g_test_run ();
}
