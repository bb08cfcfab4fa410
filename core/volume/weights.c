#include "weights.h"

/* No sum needs more bits than this, so DT_PACKED_FAR is larger than all of them. */
#define SUM_BITS 60

/* Between cubes, a step along one axis has the first weight, and each further axis adds the second.
 * The optimum is from Cuisenaire 1999. */
static const double cube_weights[][2] = {
  [DT_METRIC_CHAMFER] = { 3, 1 },      [DT_METRIC_CHAMFER_OPTIMAL] = { 1, 0.31401715832700 },
  [DT_METRIC_CITY_BLOCK] = { 1, 1 },   [DT_METRIC_CHESSBOARD] = { 1, 0 },
  [DT_METRIC_CHAMFER_3457] = { 3, 1 },
};

static double
dot (const double a[3], const double b[3])
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* The directions of the steps are points on a unit sphere. Sums of true lengths overestimate most
 * through the face of those points' convex hull that is nearest to the center. This returns the
 * distance from the center to the plane through three points, or 1 if that plane is not a face. */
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

/* Gives the steps their true lengths, and returns the factor that centers the relative error. */
static double
find_true_lengths (const double sides[3], double lengths[8])
{
  double points[8][3];
  double nearest = 1;

  for (int step = 1; step < 8; step++)
    {
      for (int axis = 0; axis < 3; axis++)
        points[step][axis] = (step >> axis & 1) * sides[axis];
      lengths[step] = sqrt (dot (points[step], points[step]));
      for (int axis = 0; axis < 3; axis++)
        points[step][axis] /= lengths[step];
    }

  for (int a = 1; a < 8; a++)
    for (int b = 1; b < a; b++)
      for (int c = 1; c < b; c++)
        nearest = fmin (nearest, face_distance (points, a, b, c));

  return 2 / (1 + 1 / nearest);
}

static gint64
round_to_even (double weight)
{
  return 2 * llrint (weight / 2);
}

/* Weights that are sums of others are added up after rounding, so that their ties stay exact. */
DtVolumeMask
dt_volume_mask_new (const DtVolumeProblem *problem)
{
  const double *cube = cube_weights[problem->options.metric];
  gboolean has_cubes = dt_volume_has_cubes (problem->spacing);
  double sides[3], lengths[8];
  DtVolumeMask mask = { .unit = dt_common_unit (problem->spacing, 3, sides) };
  double longest = 0;
  double scale;

  for (int axis = 0; axis < 3; axis++)
    longest += (has_cubes ? cube[0] : sides[axis]) * (problem->targets.size[axis] + 1);
  scale = ldexp (1, SUM_BITS - ilogb (longest) - 1);
  mask.unit /= scale;

  if (has_cubes)
    {
      mask.unit /= cube[0];
      for (int step = 1; step < 8; step++)
        mask.weights[step] = round_to_even (cube[0] * scale) +
                             (__builtin_popcount (step) - 1) * round_to_even (cube[1] * scale);
      if (problem->options.metric == DT_METRIC_CHAMFER_3457)
        mask.weights[DT_LONG_STEP] = round_to_even (7 * scale);
    }
  else if (problem->options.metric == DT_METRIC_CITY_BLOCK)
    for (int step = 1; step < 8; step++)
      mask.weights[step] = mask.weights[step & (step - 1)] +
                           MAX (round_to_even (sides[__builtin_ctz (step)] * scale), 2);
  else
    {
      mask.unit *= find_true_lengths (sides, lengths);
      for (int step = 1; step < 8; step++)
        mask.weights[step] = MAX (round_to_even (lengths[step] * scale), 2);
    }

  return mask;
}

double
dt_volume_mask_gain (const DtOptions *options, const double spacing[3])
{
  return options->units == DT_UNITS_MASK && options->metric != DT_METRIC_EUCLIDEAN &&
             dt_volume_has_cubes (spacing)
           ? cube_weights[options->metric][0]
           : 1;
}
