/* The sequential algorithm of Borgefors 1986, equation 2, right up to the frame. */

#include "study.h"

#include "core/cells.h"

DtSolver *
dt_solve_two_pass (const DtProblem *problem, GError **error)
{
  DtCells cells = dt_cells_new (problem);
  g_autofree gint64 *plane = dt_cells_new_plane (&cells, error);
  int width = problem->seeds.width;
  int height = problem->seeds.height;

  if (!plane)
    return NULL;

  for (int pass = 0; pass < 2; pass++)
    for (int j = 0; j < height; j++)
      {
        int ahead = pass == 0 ? 1 : -1;
        int y = pass == 0 ? j : height - 1 - j;

        if (!dt_control_report (&problem->control, (pass + (double) j / height) / 2, error))
          return NULL;

        for (int x = pass == 0 ? 0 : width - 1; x >= 0 && x < width; x += ahead)
          for (int i = 0; i < problem->mask.n_steps; i++)
            for (int side = 1; side >= (i > 1 ? -1 : 1); side -= 2)
              {
                int u = x - ahead * side * problem->mask.steps[i].dx;
                int v = y - ahead * problem->mask.steps[i].dy;
                gint64 *cell = plane + (gsize) y * width + x;

                if (u >= 0 && u < width && v >= 0 && v < height)
                  *cell = MIN (*cell, plane[(gsize) v * width + u] + cells.weights[i]);
              }
      }

  return dt_cells_solver (&cells, g_steal_pointer (&plane), error);
}
