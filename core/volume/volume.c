/* From options to an engine: checks them, draws the seeds, and adds sign and units. */

#include "problem.h"

#include "core/metric/metrics.h"

/* What is noted of a voxel while borders are drawn. */
enum
{
  BORDER_IN_SLICE = 1 << 0,
  BORDER_ACROSS = 1 << 1,
};

gboolean
dt_volume_check (const DtOptions *options, double spacing_z, GError **error)
{
  DtOptions sideways = *options;

  if ((guint) options->metric <= DT_METRIC_CUSTOM && options->metric > DT_METRIC_CHESSBOARD)
    return dt_refuse (error,
                      _ ("The metric “%s” has no form in three dimensions. Use “euclidean” or "
                         "“chamfer”."),
                      dt_metric_name (options->metric));

  if (dt_algorithm_find (options->algorithm) != dt_algorithm_get (0) ||
      options->outside != DT_OUTSIDE_IGNORE || options->max_distance != 0)
    return dt_refuse (error, _ ("A volume has no choice of algorithm, outside or max-distance. "
                                "Leave them at their defaults."));

  sideways.spacing_y = spacing_z;
  return dt_options_check (options, error) && dt_options_check (&sideways, error);
}

gboolean
dt_volume_size_check (gint64 width, gint64 height, gint64 depth, GError **error)
{
  if (!dt_size_check (width, height, error) || !dt_size_check (1, depth, error))
    return FALSE;
  if (width * height * depth <= DT_MAX_PIXELS)
    return TRUE;

  g_set_error (error, DT_ERROR, DT_ERROR_TOO_LARGE,
               _ ("A volume of %.0f voxels is too large: the limit is %.0f. Crop it or scale it "
                  "down."),
               (double) (width * height * depth), (double) DT_MAX_PIXELS);
  return FALSE;
}

/* Adds to the border within slice @z what the slice @other makes a border. */
static void
draw_across (const DtVolumeProblem *problem, guint8 **storage, int z, int other)
{
  gsize i = 0;

  for (int y = 0; y < problem->size[1]; y++)
    for (int x = 0; x < problem->size[0]; x++, i++)
      {
        gboolean own = dt_picture_row (&problem->features[z], y)[x] != 0;
        gboolean next = dt_picture_row (&problem->features[other], y)[x] != 0;

        if ((own != next && (own || problem->rule != DT_SEEDS_INNER_BORDER)) ||
            (problem->rule == DT_SEEDS_BORDER_8 && storage[other][i] & BORDER_IN_SLICE))
          storage[z][i] |= BORDER_ACROSS;
      }
}

static gboolean
draw_seeds (const DtVolumeProblem *problem, DtPicture *seeds, guint8 **storage, GError **error)
{
  DtPadding padding = dt_padding_new (problem->size[0], problem->size[1], DT_OUTSIDE_IGNORE, TRUE);
  DtControl silent = { problem->options.control.threads };
  gboolean borders = problem->rule != DT_SEEDS_FEATURES && problem->rule != DT_SEEDS_BACKGROUND;

  for (int z = 0; z < problem->size[2]; z++)
    {
      if (!dt_padding_draw_seeds (&padding, &problem->features[z], problem->rule, &silent,
                                  &seeds[z], &storage[z], error))
        return FALSE;

      if (borders && z > 0)
        {
          draw_across (problem, storage, z, z - 1);
          draw_across (problem, storage, z - 1, z);
        }
    }

  return TRUE;
}

static gboolean
fill_with_far (DtVolumeProblem problem, GError **error)
{
  const int *size = problem.size;
  double far = 0;

  for (int axis = 0; axis < 3; axis++)
    far += size[axis] * problem.spacing[axis];

  problem.half_step = 0;
  for (int z = 0; z < size[2]; z++)
    for (int y = 0; y < size[1]; y++)
      for (int x = 0; x < size[0]; x++)
        dt_volume_store (&problem, x, y, z, far, (int[3]) { 0 });

  return dt_control_report (&problem.options.control, 1, error);
}

static gboolean
solve (const DtVolumeProblem *problem, GError **error)
{
  gboolean blank = TRUE;

  for (int z = 0; blank && z < problem->size[2]; z++)
    blank = dt_picture_is_blank (&problem->seeds[z]);

  if (blank)
    return fill_with_far (*problem, error);

  return problem->weights[1] > 0 ? dt_volume_sweep (problem, error)
                                 : dt_volume_search (problem, error);
}

static gboolean
solve_side (DtVolumeProblem problem, GError **error)
{
  int depth = problem.size[2];
  g_autofree DtPicture *seeds = dt_alloc (depth, sizeof *seeds, error);
  g_autofree guint8 **storage = seeds ? dt_alloc_zeroed (depth, sizeof *storage, error) : NULL;
  gboolean success;

  problem.seeds = seeds;
  success = storage && draw_seeds (&problem, seeds, storage, error) && solve (&problem, error);

  for (int z = 0; storage && z < depth; z++)
    g_free (storage[z]);

  return success;
}

static gboolean
check_slices (const DtVolume *volume, GError **error)
{
  const DtPicture *first = volume->slices;

  if (!dt_volume_size_check (volume->depth > 0 ? first->width : 0,
                             volume->depth > 0 ? first->height : 0, volume->depth, error))
    return FALSE;

  for (const DtPicture *slice = first; slice < first + volume->depth; slice++)
    {
      if (!dt_picture_check (slice, error))
        return FALSE;
      if (slice->width != first->width || slice->height != first->height)
        return dt_refuse (error, _ ("The slices of a volume must all have one size."));
    }

  return TRUE;
}

gboolean
dt_volume_distance (const DtVolume *volume, const DtOptions *options, float *distance,
                    GError **error)
{
  DtVolumeProblem problem;
  int n_sides;

  g_return_val_if_fail (volume && options && distance, FALSE);

  if (!dt_volume_check (options, volume->spacing_z, error) || !check_slices (volume, error))
    return FALSE;

  problem = (DtVolumeProblem) {
    .features = volume->slices,
    .size = { volume->slices->width, volume->slices->height, volume->depth },
    .spacing = { options->spacing_x, options->spacing_y, volume->spacing_z },
    .options = *options,
    .distance = distance,
  };
  dt_volume_weigh (&problem);

  n_sides = options->zero_at == DT_ZERO_AT_EDGE ? 2 : 1;
  for (int side = 0; side < n_sides; side++)
    {
      problem.rule = dt_seed_rule (options->zero_at, side > 0);
      problem.options.control =
        dt_control_part (&options->control, (double) side / n_sides, (side + 1.0) / n_sides);
      if (!solve_side (problem, error))
        return FALSE;
    }

  return TRUE;
}
