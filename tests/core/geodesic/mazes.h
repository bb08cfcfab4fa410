/* Seeded pictures of walls, and a short way to solve them. */

#pragma once

#include "core/geodesic/travel.h"
#include "tests/core/pictures.h"

typedef enum
{
  WALLS_ROOMS,
  WALLS_MAZE,
  WALLS_BLOBS,
  WALLS_LINES,
  WALLS_NOISE,
  N_WALL_KINDS
} WallKind;

Canvas *walls_random (GRand *rand, WallKind kind, int width, int height);

/* Draws a line one pixel thick, and leaves out what lies beyond the canvas. */
void canvas_draw_line (Canvas *canvas, DtPoint from, DtPoint to);

static inline gboolean
canvas_get (const Canvas *canvas, int x, int y)
{
  return canvas->picture.pixels[y * canvas->picture.stride + x] != 0;
}

typedef struct
{
  DtMazeMap map;
  DtWays *ways;
} Solution;

/* Asks for every result, and aborts on failure. */
Solution solve_maze (const DtMaze *maze, const DtOptions *options);
Solution solve_travel (const DtMaze *maze, DtTravel travel, const DtOptions *options);
void solution_clear (Solution *solution);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Solution, solution_clear)
