/* Checks the arguments, draws the borders or numbers the sites, and chooses an engine. */

#include "neighbors.h"
#include "weights.h"

#include "core/map/options.h"
#include "core/region/components.h"

gboolean
dt_volume_check (const DtOptions *options, double spacing_z, GError **error)
{
  DtOptions flat, sideways;

  if (!DT_REQUIRE (options, error))
    return FALSE;

  if ((guint) options->metric <= DT_METRIC_CUSTOM && options->metric > DT_METRIC_CHESSBOARD)
    return dt_refuse (error,
                      _ ("The metric {metric:%s} has no form in three dimensions. Use "
                         "{metric=euclidean} or {metric=chamfer}."),
                      dt_metric_name (options->metric));

  if (dt_algorithm_find (options->algorithm) != dt_algorithm_get (0) ||
      options->outside != DT_OUTSIDE_IGNORE)
    return dt_refuse (error, _ ("A volume has no choice of algorithm or outside. "
                                "Leave them at their defaults."));

  if (options->metric == DT_METRIC_CHAMFER_3457 &&
      !dt_volume_has_cubes ((double[]) { options->spacing_x, options->spacing_y, spacing_z }))
    return dt_refuse (error,
                      _ ("The weights 3-4-5-7 need three equal spacings. Make them equal, or use "
                         "{metric=chamfer}, which suits its weights to them."));

  sideways = flat = dt_options_for_slice (options);
  sideways.spacing_y = spacing_z;
  return dt_options_check (&flat, error) && dt_options_check (&sideways, error);
}

gboolean
dt_volume_voronoi_check (const DtOptions *options, double spacing_z, GError **error)
{
  if (!dt_volume_check (options, spacing_z, error))
    return FALSE;

  if (options->metric == DT_METRIC_CHESSBOARD &&
      !dt_volume_has_cubes ((double[]) { options->spacing_x, options->spacing_y, spacing_z }))
    return dt_refuse (error, _ ("In a volume, chessboard distance gives tiles only if all three "
                                "spacings are equal. Make them equal, or use another metric."));

  return TRUE;
}

/* Checks the slices, and fills in their size. */
static gboolean
check_slices (DtVoxels *voxels, int depth, GError **error)
{
  DtRegion region = { voxels->pictures, voxels->labels, depth };

  if (!dt_region_check (&region, error))
    return FALSE;

  voxels->size[0] = dt_region_slice (&region, 0).width;
  voxels->size[1] = dt_region_slice (&region, 0).height;
  voxels->size[2] = depth;
  return TRUE;
}

/* Cuts @bytes, or else @labels, into slices of the size that the voxels have. */
static DtRegion *
cut_slices (const DtVoxels *voxels, const guint8 *bytes, const guint32 *labels, GError **error)
{
  const int *size = voxels->size;

  return dt_region_new (&(DtPicture) { bytes, size[0], size[1], size[0] }, labels, size[2], error);
}

static DtVolumeProblem
plan (const DtVoxels *voxels, double spacing_z, const DtOptions *options, DtMapKind kind)
{
  DtVolumeProblem problem = { *voxels,
                              *voxels,
                              dt_options_for_kind (options, kind),
                              { options->spacing_x, options->spacing_y, spacing_z } };

  problem.options.control = dt_control_part (&options->control, 0.1, 1);
  problem.to_edge = problem.options.zero_at == DT_ZERO_AT_EDGE;
  problem.to_boxes = problem.to_edge && !dt_volume_has_cubes (problem.spacing);
  problem.half_step = problem.to_edge && !problem.to_boxes ? spacing_z / 2 : 0;
  problem.gain = dt_volume_mask_gain (&problem.options, problem.spacing);
  problem.limit = options->max_distance > 0 ? options->max_distance : INFINITY;
  return problem;
}

static gboolean
has_something_to_measure_to (const DtVolumeProblem *problem)
{
  const DtVoxels *targets = &problem->targets;
  guint32 first = dt_voxels_get (targets, 0, 0, 0);

  for (int z = 0; z < targets->size[2]; z++)
    for (int y = 0; y < targets->size[1]; y++)
      for (int x = 0; x < targets->size[0]; x++)
        if (dt_voxels_get (targets, x, y, z) != first)
          return TRUE;

  return !problem->to_edge && dt_voxels_is_feature (targets, first);
}

static gboolean
fill_with_far (DtVolumeProblem problem, GError **error)
{
  const int *size = problem.targets.size;
  double far = 0;

  for (int axis = 0; axis < 3; axis++)
    far += size[axis] * problem.spacing[axis];

  problem.half_step = 0;
  for (DtVoxel at = { 0, 0, 0 }; at.z < size[2]; at.z++)
    for (at.y = 0; at.y < size[1]; at.y++)
      for (at.x = 0; at.x < size[0]; at.x++)
        if (problem.tiles)
          dt_volume_store_tile (&problem, at, far, (DtVoxel) { DT_NOWHERE }, FALSE);
        else
          dt_volume_store (&problem, at.x, at.y, at.z, far);

  return dt_control_report (&problem.options.control, 1, error);
}

static gboolean
solve (const DtVolumeProblem *problem, GError **error)
{
  DtMetric metric = problem->options.metric;

  if (!has_something_to_measure_to (problem))
    return fill_with_far (*problem, error);
  if (metric == DT_METRIC_EUCLIDEAN || (metric == DT_METRIC_CHESSBOARD && !problem->tiles))
    return dt_volume_search (problem, error);

  return dt_volume_sweep (problem, error);
}

static gboolean
find_distances (DtVoxels voxels, int depth, double spacing_z, const DtOptions *options,
                float *distance, GError **error)
{
  DtControl drawing = dt_control_part (&options->control, 0, 0.1);
  g_autofree guint8 *border = NULL;
  g_autofree DtRegion *slices = NULL;
  DtVolumeProblem problem;

  if (!dt_volume_check (options, spacing_z, error) || !check_slices (&voxels, depth, error))
    return FALSE;

  problem = plan (&voxels, spacing_z, options, DT_MAP_DISTANCE);
  problem.distance = distance;
  if (options->zero_at == DT_ZERO_AT_FEATURES || options->zero_at == DT_ZERO_AT_EDGE)
    return solve (&problem, error);

  if (!(border = dt_voxels_draw_border (&voxels, options->zero_at, &drawing, error)) ||
      !(slices = cut_slices (&voxels, border, NULL, error)))
    return FALSE;

  problem.targets =
    (DtVoxels) { slices->pictures, .size = { voxels.size[0], voxels.size[1], depth } };
  return solve (&problem, error);
}

static guint32
find_largest_label (const DtVoxels *voxels)
{
  guint32 largest = 0;

  for (const DtLabelPicture *slice = voxels->labels; slice < voxels->labels + voxels->size[2];
       slice++)
    for (int y = 0; y < slice->height; y++)
      for (int x = 0; x < slice->width; x++)
        largest = MAX (largest, dt_labels_row (slice, y)[x]);

  return largest;
}

/* Returns the site of each voxel of a two-level volume, with 0 for the background. */
static guint32 *
number_sites (const DtVoxels *voxels, DtSiteKind kind, const DtControl *control, GError **error)
{
  g_autofree guint32 *sites = dt_alloc (dt_voxels_count (voxels), sizeof *sites, error);
  guint32 count;

  if (!sites || !dt_volume_components (&(DtVolume) { voxels->pictures, voxels->size[2] },
                                       dt_site_connectivity (kind), control, sites, &count, error))
    return NULL;

  for (gsize i = 0, n = 0; kind == DT_SITES_PIXELS && i < dt_voxels_count (voxels); i++)
    sites[i] = sites[i] ? ++n : 0;

  return g_steal_pointer (&sites);
}

static gboolean
find_tiles (DtVoxels voxels, int depth, double spacing_z, const DtOptions *options,
            DtVolumeTiles *tiles, GError **error)
{
  DtControl numbering = dt_control_part (&options->control, 0, 0.1);
  g_autofree guint32 *sites = NULL;
  g_autofree DtRegion *slices = NULL;
  DtVolumeProblem problem;

  if (!dt_volume_voronoi_check (options, spacing_z, error) || !check_slices (&voxels, depth, error))
    return FALSE;

  if (!voxels.labels)
    {
      if (!(sites = number_sites (&voxels, options->sites, &numbering, error)) ||
          !(slices = cut_slices (&voxels, NULL, sites, error)))
        return FALSE;

      voxels.pictures = NULL;
      voxels.labels = slices->labels;
    }

  problem = plan (&voxels, spacing_z, options, DT_MAP_VORONOI);
  problem.tiles = tiles;
  tiles->largest_label = find_largest_label (&voxels);
  return solve (&problem, error);
}

gboolean
dt_volume_distance (const DtVolume *volume, const DtOptions *options, float *distance,
                    GError **error)
{
  return DT_REQUIRE (volume && options && distance, error) &&
         find_distances ((DtVoxels) { volume->slices }, volume->depth, volume->spacing_z, options,
                         distance, error);
}

gboolean
dt_volume_voronoi (const DtVolume *volume, const DtOptions *options, DtVolumeTiles *tiles,
                   GError **error)
{
  return DT_REQUIRE (volume && options && tiles, error) &&
         find_tiles ((DtVoxels) { volume->slices }, volume->depth, volume->spacing_z, options,
                     tiles, error);
}

gboolean
dt_label_volume_distance (const DtLabelVolume *volume, DtLabelSide side, const DtOptions *options,
                          float *distance, GError **error)
{
  return DT_REQUIRE (volume && (guint) side <= DT_LABELS_INSIDE && options && distance, error) &&
         find_distances ((DtVoxels) { NULL, volume->slices, side }, volume->depth,
                         volume->spacing_z, options, distance, error);
}

gboolean
dt_label_volume_voronoi (const DtLabelVolume *volume, const DtOptions *options,
                         DtVolumeTiles *tiles, GError **error)
{
  return DT_REQUIRE (volume && options && tiles, error) &&
         find_tiles ((DtVoxels) { NULL, volume->slices }, volume->depth, volume->spacing_z, options,
                     tiles, error);
}
