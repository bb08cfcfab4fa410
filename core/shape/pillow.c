/* The square of the height solves Poisson's equation −Δu = 4, with u = 0 on the edge (Sýkora and
 * others 2014). Unlike a distance, it has no ridges.
 *
 * It is solved by multigrid. Gauss-Seidel sweeps remove the fine part of the error, and the smooth
 * rest is found on a grid of half the size. A cell of that grid is inside only if all four of its
 * finer cells are, so even the thinnest gap keeps two shapes apart. */

#include "pillow.h"

#include "core/base/base.h"

#define N_CYCLES 3
#define MAX_LEVELS 21

/* A pixel that is less deep than this gets its height from its neighbors in the end. */
#define LEAST_DEPTH 0.3f

/* Each array has a margin of one cell. */
typedef struct
{
  int width;
  int height;
  gssize stride;
  float *memory;
  float *u;        /* until the diagonal is known, this has the cells' depths */
  float *load;     /* the right side of the equations */
  float *diagonal; /* the factor of a cell's own u in its equation, or 0 if it is outside */
} Level;

typedef struct
{
  Level levels[MAX_LEVELS];
  int n_levels;
  DtOutside outside;
  float shoulder;
  const float *distance;
  gssize stride;
  DtControl control;
} Solver;

/* One pass over the rows of a level. */
typedef struct
{
  const Solver *solver;
  const Level *level;
  int color; /* of the cells that a sweep changes, as on a chessboard */
} Pass;

static void
clear_solver (Solver *self)
{
  for (int i = 0; i < MAX_LEVELS; i++)
    {
      g_free (self->levels[i].memory);
      g_free (self->levels[i].u ? self->levels[i].u - self->levels[i].stride - 1 : NULL);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Solver, clear_solver)

/* Where the shape goes on beyond the picture, the margin repeats the far side or the near one. */
static void
fill_margin (const Solver *self, const Level *level)
{
  gboolean mirrors = self->outside == DT_OUTSIDE_FEATURE;
  gssize stride = level->stride, right = level->width - 1, bottom = (level->height - 1) * stride;
  float *u = level->u;

  for (gssize i = 0; (mirrors || dt_wraps_x (self->outside)) && i <= bottom; i += stride)
    {
      u[i - 1] = u[mirrors ? i : i + right];
      u[i + right + 1] = u[mirrors ? i + right : i];
    }
  for (gssize i = -1; (mirrors || dt_wraps_y (self->outside)) && i <= right + 1; i++)
    {
      u[i - stride] = u[mirrors ? i : i + bottom];
      u[i + bottom + stride] = u[mirrors ? i + bottom : i];
    }
}

static gboolean
run_pass (const Solver *self, const Level *level, DtItemFunc func, int color, GError **error)
{
  DtControl quiet = { self->control.threads };

  if (!dt_parallel_rows (level == self->levels ? &self->control : &quiet, level->width,
                         level->height, func, &(Pass) { self, level, color }, error))
    return FALSE;

  fill_margin (self, level);
  return TRUE;
}

static void
halve_depths (int y, int worker, gpointer data)
{
  const Level *level = ((Pass *) data)->level, *fine = level - 1;
  const float *upper = fine->u + fine->stride * 2 * y, *lower = upper + fine->stride;

  for (int x = 0; x < level->width; x++, upper += 2, lower += 2)
    level->u[y * level->stride + x] =
      MIN (MIN (upper[0], upper[1]), MIN (lower[0], lower[1])) > LEAST_DEPTH
        ? (upper[0] + upper[1] + lower[0] + lower[1]) / 4
        : 0;
}

/* Each neighbor that is inside adds 1 to a cell's diagonal. Toward one that is outside, u reaches 0
 * where the depth does, which is less than a step away, so that neighbor adds more. A coarse cell
 * takes the edge to lie straight ahead, as near as it can be. */
static void
set_up_row (int y, int worker, gpointer data)
{
  const Solver *solver = ((Pass *) data)->solver;
  const Level level = *((Pass *) data)->level;
  float size = (float) (1 << (((Pass *) data)->level - solver->levels));
  float leak = solver->shoulder > 0 ? 4 * size * size / (solver->shoulder * solver->shoulder) : 0;

  for (gssize i = y * level.stride; i < y * level.stride + level.width; i++)
    {
      const float *u = level.u + i, around[] = { u[-1], u[1], u[-level.stride], u[level.stride] };
      float sum = leak;

      for (int k = 0; k < 4 && *u > LEAST_DEPTH; k++)
        sum += around[k] > LEAST_DEPTH ? 1 : (size > 1 ? size : *u - around[k]) / *u;
      level.diagonal[i] = *u > LEAST_DEPTH ? MAX (sum, 0.5f) : 0;
      level.load[i] = 4;
    }
}

static void
sweep_row (int y, int worker, gpointer data)
{
  const Level level = *((Pass *) data)->level;
  float *u = level.u;

  for (gssize i = y * level.stride + (y + ((Pass *) data)->color) % 2;
       i < y * level.stride + level.width; i += 2)
    if (level.diagonal[i] > 0)
      u[i] = (level.load[i] + u[i - 1] + u[i + 1] + u[i - level.stride] + u[i + level.stride]) /
             level.diagonal[i];
}

/* Where the shape goes on beyond the picture, a cell may lie beside one of its own color. Otherwise
 * one color of cells can be skipped in the next two passes. */
static int
get_step (const Pass *pass)
{
  return pass->solver->outside == DT_OUTSIDE_BACKGROUND ? 2 : 1;
}

/* The cells that were swept last have no error of their own. */
static void
gather_errors (int y, int worker, gpointer data)
{
  const Level level = *((Pass *) data)->level, fine = ((Pass *) data)->level[-1];
  const gssize children[] = { 0, 1, fine.stride + 1, fine.stride };
  int step = get_step (data);

  for (int x = 0; x < level.width; x++)
    {
      gssize at = y * level.stride + x;
      float load = 0;

      for (int k = 0; k < 4 && level.diagonal[at] > 0; k += step)
        {
          gssize i = 2 * (y * fine.stride + x) + children[k];

          if (fine.diagonal[i] > 0)
            load += fine.load[i] + (fine.u[i - 1] + fine.u[i + 1]) +
                    (fine.u[i - fine.stride] + fine.u[i + fine.stride]) -
                    fine.diagonal[i] * fine.u[i];
        }
      level.u[at] = 0;
      level.load[at] = load;
    }
}

/* The next sweep overwrites the cells of the first color. */
static void
correct_row (int y, int worker, gpointer data)
{
  const Level level = *((Pass *) data)->level, coarse = ((Pass *) data)->level[1];
  const float *near = coarse.u + y / 2 * coarse.stride,
              *far = near + (y % 2 ? 1 : -1) * coarse.stride;
  int step = get_step (data);

  for (int x = (y + 1) % step; x < level.width; x += step)
    if (level.diagonal[y * level.stride + x] > 0)
      {
        int own = x / 2, beside = own + 2 * (x % 2) - 1;

        level.u[y * level.stride + x] +=
          (9 * near[own] + 3 * (near[beside] + far[own]) + far[beside]) / 16;
      }
}

static gboolean
sweep (const Solver *self, const Level *level, int n, GError **error)
{
  for (int i = 0; i < 2 * n; i++)
    if (!run_pass (self, level, sweep_row, i % 2, error))
      return FALSE;

  return TRUE;
}

/* NOLINTBEGIN(misc-no-recursion): it ends at the coarsest level. */
static gboolean
run_cycle (const Solver *self, const Level *level, GError **error)
{
  gboolean is_flat = MIN (level->width, level->height) <= 2;

  if (level == self->levels + self->n_levels - 1)
    return sweep (self, level, 4, error);

  return sweep (self, level, 1, error) && run_pass (self, level + 1, gather_errors, 0, error) &&
         run_cycle (self, level + 1, error) && (is_flat || run_cycle (self, level + 1, error)) &&
         run_pass (self, level, correct_row, 0, error) && sweep (self, level, 2, error);
}
/* NOLINTEND(misc-no-recursion) */

/* Near the edge u is proportional to the distance, with the factor that the pixels inside have. */
static void
extend_row (int row, int worker, gpointer data)
{
  const Solver *self = data;
  const Level level = *self->levels;

  for (int x = -1, y = row - 1; x <= level.width; x++)
    {
      float distance = self->distance[y * self->stride + x], sum = 0, depths = 1e-6f;

      if (distance < -2 || level.diagonal[y * level.stride + x] > 0)
        continue;

      for (int j = MAX (y - 2, 0); j <= MIN (y + 2, level.height - 1); j++)
        for (int i = MAX (x - 2, 0); i <= MIN (x + 2, level.width - 1); i++)
          if (level.diagonal[j * level.stride + i] > 0)
            {
              sum += level.u[j * level.stride + i];
              depths += self->distance[j * self->stride + i];
            }
      level.u[y * level.stride + x] = distance * sum / depths;
    }
}

static gboolean
add_level (Solver *self, int width, int height, GError **error)
{
  Level *level = &self->levels[self->n_levels++];
  gssize stride = width + 2, n = stride * (height + 2);
  float *u = dt_alloc_zeroed (n, sizeof (float), error);

  *level = (Level) { width, height, stride, .u = u ? u + stride + 1 : NULL };
  if (!u || !(level->memory = dt_alloc_zeroed (2 * n, sizeof (float), error)))
    return FALSE;

  level->load = level->memory + stride + 1;
  level->diagonal = level->load + n;
  for (int y = -1; level == self->levels && y <= height; y++)
    memcpy (level->u + y * stride - 1, self->distance + y * self->stride - 1, stride * sizeof *u);

  return (level == self->levels || run_pass (self, level, halve_depths, 0, error)) &&
         run_pass (self, level, set_up_row, 0, error);
}

float *
dt_pillow_inflate (const float *distance, gssize stride, int width, int height, DtOutside outside,
                   double shoulder, const DtControl *control, GError **error)
{
  g_auto (Solver) self = {
    .outside = outside, (float) shoulder, distance, stride, dt_control_part (control, 0, 0)
  };
  Level *finest = self.levels;

  for (int size = 1; size == 1 || size < MAX (width, height); size *= 2)
    if (!add_level (&self, dt_count_pieces (width, size), dt_count_pieces (height, size), error))
      return NULL;

  for (const Level *level = finest; level < finest + self.n_levels; level++)
    memset (level->u - level->stride - 1, 0, sizeof (float) * level->stride * (level->height + 2));

  for (int i = 1; i <= N_CYCLES; i++)
    {
      self.control = dt_control_part (control, i / (N_CYCLES + 1.0), i / (N_CYCLES + 1.0));
      if (!run_cycle (&self, finest, error))
        return NULL;
    }

  if (!dt_parallel_rows (&self.control, width, height + 2, extend_row, &self, error))
    return NULL;

  fill_margin (&self, finest);
  return (float *) g_steal_pointer (&finest->u) - finest->stride - 1;
}
