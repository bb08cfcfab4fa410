#include "holes.h"

#include "components.h"

/* Each component has a fill: the label that its pixels are to get, or one of these. */
#define KEEP (-1)
#define UNDECIDED 0

/* Returns a fill for each component, which is KEEP if it has more than @max_area pixels. */
static gint64 *
plan_fills (const DtComponents *components, gsize max_area, GError **error)
{
  g_autofree guint32 *areas = dt_components_count_pixels (components, error);
  gint64 *fills = areas ? dt_alloc (components->count + (gsize) 1, sizeof *fills, error) : NULL;

  for (gsize i = 0; fills && i <= components->count; i++)
    fills[i] = i == 0 || areas[i] > max_area ? KEEP : UNDECIDED;

  return fills;
}

/* The @rule DT_REGION_FEATURES takes the labels, if there are any. */
static gboolean
find_components (DtComponents *components, const DtBinaryShape *shape, DtRegionRule rule,
                 DtConnectivity connectivity, const DtControl *control, GError **error)
{
  g_autofree DtRegion *region = dt_region_new (
    &shape->picture, rule == DT_REGION_FEATURES ? shape->labels : NULL, shape->depth, error);

  if (!region)
    return FALSE;

  region->rule = rule;
  return dt_components_init (components, region, (DtAdjacency) { connectivity }, control, error);
}

/* Finds the components of the background, and keeps all of them but the small holes. */
static gint64 *
find_holes (DtComponents *components, const DtBinaryShape *shape, DtRegionRule background,
            gsize max_area, const DtControl *control, GError **error)
{
  const DtRuns *runs = &components->runs;
  gint64 *fills;

  if (!find_components (components, shape, background,
                        shape->connectivity == DT_CONNECTIVITY_4 ? DT_CONNECTIVITY_8
                                                                 : DT_CONNECTIVITY_4,
                        control, error) ||
      !(fills = plan_fills (components, max_area, error)))
    return NULL;

  DT_FOR_RUNS (run, runs)
    {
      int y = run.row % runs->height, z = run.row / runs->height;

      if (run.left == 0 || run.right == runs->width || y == 0 || y == runs->height - 1 ||
          (shape->depth > 1 && (z == 0 || z == shape->depth - 1)))
        fills[components->of_run[run.number]] = KEEP;
    }

  return fills;
}

/* Writes @byte, and the fill if there are @labels, to each component that is not kept. Returns the
 * number of those. */
static gsize
apply_fills (const DtComponents *components, const gint64 *fills, guint8 byte,
             const DtPicture *picture, guint32 *labels)
{
  gsize n = 0;

  DT_FOR_RUNS (run, &components->runs)
    {
      gint64 fill = fills[components->of_run[run.number]];
      gsize row = run.row * picture->stride;

      if (fill == KEEP)
        continue;

      memset ((guint8 *) picture->pixels + row + run.left, byte, run.right - run.left);
      for (int x = run.left; labels && x < run.right; x++)
        labels[row + x] = (guint32) fill;
    }

  for (gsize i = 1; i <= components->count; i++)
    n += fills[i] != KEEP;

  return n;
}

static gboolean
touches_background (const DtPicture *coverage, int x, int y)
{
  for (int i = 0; i < 8; i++)
    {
      int other_x = x + DT_STEP_X[i], other_y = y + DT_STEP_Y[i];

      if ((guint) other_x < (guint) coverage->width && (guint) other_y < (guint) coverage->height &&
          dt_picture_row (coverage, other_y)[other_x] < 128)
        return TRUE;
    }

  return FALSE;
}

gboolean
dt_fill_holes (const DtPicture *coverage, DtConnectivity connectivity, const DtControl *control,
               GError **error)
{
  g_auto (DtComponents) components = { 0 };
  g_autofree gint64 *fills =
    find_holes (&components, &(DtBinaryShape) { *coverage, 1, NULL, connectivity },
                DT_REGION_UNCOVERED, G_MAXSIZE, control, error);

  if (!fills)
    return FALSE;

  apply_fills (&components, fills, 255, coverage, NULL);

  /* The partly covered pixels of the shape are filled too, unless they are on its outer edge. */
  for (int y = 0; y < coverage->height; y++)
    {
      guint8 *row = (guint8 *) dt_picture_row (coverage, y);

      for (int x = 0; x < coverage->width; x++)
        if (row[x] >= 128 && row[x] < 255 && !touches_background (coverage, x, y))
          row[x] = 255;
    }

  return TRUE;
}

/* Gives each hole the label of the pixels that share a side with it, or keeps it if they differ. */
static void
find_labels_around (const DtComponents *components, const DtBinaryShape *shape, gint64 *fills)
{
  DtNeighborhood sides = dt_neighborhood (shape->depth > 1 ? 3 : 2, DT_CONNECTIVITY_4);

  DT_FOR_RUNS (run, &components->runs)
    {
      gint64 *fill = &fills[components->of_run[run.number]];

      for (int x = run.left; x < run.right && *fill != KEEP; x++)
        for (const DtVoxel *step = sides.steps; step < sides.steps + sides.n; step++)
          {
            gsize row = run.row + step->y + step->z * shape->picture.height;
            guint32 beside = shape->labels[row * shape->picture.stride + x + step->x];

            if (beside && *fill != beside)
              *fill = *fill == UNDECIDED ? (gint64) beside : KEEP;
          }
    }

  for (gsize i = 1; i <= components->count; i++)
    if (fills[i] == UNDECIDED)
      fills[i] = KEEP;
}

gboolean
dt_fill_small_holes (const DtBinaryShape *shape, gsize max_area, const DtControl *control,
                     gsize *n_filled, GError **error)
{
  g_auto (DtComponents) components = { 0 };
  g_autofree gint64 *fills =
    find_holes (&components, shape, DT_REGION_BACKGROUND, max_area, control, error);
  gsize n;

  if (!fills)
    return FALSE;

  if (shape->labels)
    find_labels_around (&components, shape, fills);
  n = apply_fills (&components, fills, 1, &shape->picture, shape->labels);
  if (n_filled)
    *n_filled = n;
  return TRUE;
}

gboolean
dt_drop_small_components (const DtBinaryShape *shape, gsize max_area, const DtControl *control,
                          gsize *n_dropped, GError **error)
{
  g_auto (DtComponents) components = { 0 };
  g_autofree gint64 *fills = NULL;
  gsize n;

  if (!find_components (&components, shape, DT_REGION_FEATURES, shape->connectivity, control,
                        error) ||
      !(fills = plan_fills (&components, max_area, error)))
    return FALSE;

  n = apply_fills (&components, fills, 0, &shape->picture, shape->labels);
  if (n_dropped)
    *n_dropped = n;
  return TRUE;
}

gboolean
dt_measure_cohesion (const DtBinaryShape *shape, DtRegionRule rule, const DtControl *control,
                     DtCohesion *cohesion, GError **error)
{
  g_auto (DtComponents) components = { 0 };
  g_autofree guint32 *areas = NULL;
  double largest = 0, sum = 0;

  if (!find_components (&components, shape, rule, shape->connectivity, control, error) ||
      !(areas = dt_components_count_pixels (&components, error)))
    return FALSE;

  for (guint32 i = 1; i <= components.count; i++)
    {
      largest = MAX (largest, areas[i]);
      sum += areas[i];
    }

  *cohesion = (DtCohesion) { components.count, largest / MAX (sum, 1) };
  return TRUE;
}

#define PINHOLE_AREA 4

/* Of the square around a pinhole's first pixel. */
#define PINHOLE_REACH 6

/* Returns the area of the pinhole that begins at this pixel, or 0 if it is none. */
static int
measure_pinhole (const guint8 *pixel, gssize stride)
{
  int area = 0;

  for (int y = -PINHOLE_REACH; y <= PINHOLE_REACH; y++)
    for (int x = -PINHOLE_REACH; x <= PINHOLE_REACH; x++)
      if (!pixel[y * stride + x] && (++area > PINHOLE_AREA || MAX (ABS (x), ABS (y)) > 2))
        return 0;

  return area;
}

int
dt_find_largest_pinhole (const DtPicture *picture)
{
  gssize stride = (gssize) picture->stride;
  int largest = 0;

  for (int y = PINHOLE_REACH; y < picture->height - PINHOLE_REACH; y++)
    {
      const guint8 *row = picture->pixels + y * stride;

      for (int x = PINHOLE_REACH; x < picture->width - PINHOLE_REACH; x++)
        if (!row[x] && row[x - 1] && row[x - stride])
          {
            int area = measure_pinhole (row + x, stride);

            largest = MAX (largest, area);
          }
    }

  return largest;
}
