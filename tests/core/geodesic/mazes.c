#include "mazes.h"

#include <math.h>

static void
plot (Canvas *canvas, int x, int y)
{
  if (x >= 0 && y >= 0 && x < canvas->picture.width && y < canvas->picture.height)
    canvas_set (canvas, x, y);
}

void
canvas_draw_line (Canvas *canvas, DtPoint from, DtPoint to)
{
  int n = MAX (MAX (ABS (to.x - from.x), ABS (to.y - from.y)), 1);

  for (int i = 0; i <= n; i++)
    plot (canvas, (int) lround (from.x + (to.x - from.x) * (double) i / n),
          (int) lround (from.y + (to.y - from.y) * (double) i / n));
}

/* Cuts a room in two by a wall with a door, and goes on with both halves. */
static void
divide (Canvas *canvas, GRand *rand, DtPoint first, DtPoint last, int smallest, int door)
{
  gboolean upright = last.x - first.x > last.y - first.y;
  DtPoint low = upright ? first : (DtPoint) { first.y, first.x };
  DtPoint high = upright ? last : (DtPoint) { last.y, last.x };
  int at;
  int gap;

  if (high.x - low.x < smallest)
    return;

  at = g_rand_int_range (rand, low.x + 1, high.x);
  gap = g_rand_int_range (rand, low.y, high.y + 1);
  for (int i = low.y; i <= high.y; i++)
    if (i < gap || i >= gap + door)
      plot (canvas, upright ? at : i, upright ? i : at);

  divide (canvas, rand, first,
          upright ? (DtPoint) { at - 1, last.y } : (DtPoint) { last.x, at - 1 }, smallest, door);
  divide (canvas, rand, upright ? (DtPoint) { at + 1, first.y } : (DtPoint) { first.x, at + 1 },
          last, smallest, door);
}

static void
draw_blob (Canvas *canvas, GRand *rand, DtPoint center, double largest)
{
  double a = g_rand_double_range (rand, 0.5, largest);
  double b = g_rand_double_range (rand, 0.5, largest);
  double angle = g_rand_double_range (rand, 0, G_PI);

  for (int y = (int) -largest; y <= largest; y++)
    for (int x = (int) -largest; x <= largest; x++)
      if (hypot ((x * cos (angle) + y * sin (angle)) / a, (y * cos (angle) - x * sin (angle)) / b) <
          1)
        plot (canvas, center.x + x, center.y + y);
}

Canvas *
walls_random (GRand *rand, WallKind kind, int width, int height)
{
  Canvas *canvas = canvas_new (width, height);
  DtPoint last = { width - 1, height - 1 };
  int side = MAX (width, height);
  int count = g_rand_int_range (rand, 1, 12);

  if (kind == WALLS_ROOMS)
    divide (canvas, rand, (DtPoint) { 0 }, last, side / 3 + 2, count);
  else if (kind == WALLS_MAZE)
    divide (canvas, rand, (DtPoint) { 0 }, last, side / 10 + 2, count % 3 + 1);
  else if (kind == WALLS_NOISE)
    count = MIN (width * height * count / 30, 12 * count) + 1;

  for (int i = 0; kind >= WALLS_BLOBS && i < count; i++)
    {
      DtPoint at = { g_rand_int_range (rand, 0, width), g_rand_int_range (rand, 0, height) };
      DtPoint to = { at.x + g_rand_int_range (rand, -side / 3, side / 3 + 1),
                     at.y + g_rand_int_range (rand, -side / 3, side / 3 + 1) };

      if (kind == WALLS_BLOBS)
        draw_blob (canvas, rand, at, side / 7.0 + 1);
      else
        canvas_draw_line (canvas, at, kind == WALLS_LINES ? to : at);
    }

  return canvas;
}

Solution
solve_maze (const DtMaze *maze, const DtOptions *options)
{
  return solve_travel (maze, (DtTravel) { 0 }, options);
}

Solution
solve_travel (const DtMaze *maze, DtTravel travel, const DtOptions *options)
{
  int n = maze->walls.width * maze->walls.height;
  Solution solution = { { g_new (float, n), g_new (guint32, n), g_new (DtPoint, n) } };
  GError *error = NULL;

  dt_geodesic_travel (maze, travel, options, &solution.map, &solution.ways, &error);
  g_assert_no_error (error);
  return solution;
}

void
solution_clear (Solution *solution)
{
  g_free (solution->map.distance);
  g_free (solution->map.labels);
  g_free (solution->map.nearest);
  dt_ways_free (solution->ways);
}
