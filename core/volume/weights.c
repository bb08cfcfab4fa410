/* The 3×3×3 masks, and what becomes of them when voxels are not cubes. */

#include "problem.h"

/* By the number of axes that a step changes. The optimum is from Cuisenaire 1999. */
static const double cube_weights[][4] = {
  [DT_METRIC_CHAMFER] = { 0, 3, 4, 5 },
  [DT_METRIC_CHAMFER_OPTIMAL] = { 0, 1, 1.31401715832700, 1.62803431665399 },
  [DT_METRIC_CITY_BLOCK] = { 0, 1, 2, 3 },
};

static double
dot (const double a[3], const double b[3])
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* Shrunk to length 1, steps of true length are points on a sphere. Their sums overestimate most
 * through the face of those points' hull that is nearest the centre. Returns the distance of the
 * plane through three of them, or 1 if it is no face. */
static double
face_distance (double points[8][3], int a, int b, int c)
{
  double normal[3], height;

  for (int i = 0; i < 3; i++)
    {
      int j = (i + 1) % 3;
      int k = (i + 2) % 3;

      normal[i] = (points[b][j] - points[a][j]) * (points[c][k] - points[a][k]) -
                  (points[b][k] - points[a][k]) * (points[c][j] - points[a][j]);
    }

  height = dot (normal, points[a]);
  for (int step = 1; step < 8; step++)
    if (height == 0 || dot (normal, points[step]) / height > 1 + 1e-12)
      return 1;

  return fabs (height) / sqrt (dot (normal, normal));
}

/* Gives steps their true lengths, over the divisor that centres the relative error. */
static void
weigh_balanced (DtVolumeProblem *problem)
{
  double points[8][3];
  double nearest = 1;

  for (int step = 1; step < 8; step++)
    {
      for (int axis = 0; axis < 3; axis++)
        points[step][axis] = (step >> axis & 1) * problem->spacing[axis];
      problem->weights[step] = sqrt (dot (points[step], points[step]));
      for (int axis = 0; axis < 3; axis++)
        points[step][axis] /= problem->weights[step];
    }

  for (int a = 1; a < 8; a++)
    for (int b = 1; b < a; b++)
      for (int c = 1; c < b; c++)
        nearest = fmin (nearest, face_distance (points, a, b, c));

  problem->divisor = (1 + 1 / nearest) / 2;
}

static void
weigh_by_axis (DtVolumeProblem *problem)
{
  for (int step = 1; step < 8; step++)
    for (int axis = 0; axis < 3; axis++)
      problem->weights[step] += (step >> axis & 1) * problem->spacing[axis];
}

void
dt_volume_weigh (DtVolumeProblem *problem)
{
  DtMetric metric = problem->options.metric;
  gboolean has_mask = metric != DT_METRIC_EUCLIDEAN && metric != DT_METRIC_CHESSBOARD;

  problem->gain = problem->divisor = 1;
  problem->half_step = problem->options.zero_at == DT_ZERO_AT_EDGE ? 0.5 : 0;

  if (has_mask && dt_volume_has_cubes (problem))
    {
      for (int step = 1; step < 8; step++)
        problem->weights[step] = cube_weights[metric][(step & 1) + (step >> 1 & 1) + (step >> 2)];
      problem->divisor = problem->weights[1] / problem->spacing[0];
      if (problem->options.units == DT_UNITS_MASK)
        problem->gain = problem->weights[1];
    }
  else if (metric == DT_METRIC_CITY_BLOCK)
    weigh_by_axis (problem);
  else if (has_mask)
    {
      weigh_balanced (problem);
      problem->half_step /= problem->divisor;
    }
}
