#include "tiles.h"

#include "core/include/dt-patterns.h"

#include <string.h>

#define N_PIXELS (DT_TILES_WIDTH * DT_TILES_HEIGHT)
#define PICKING_SQUARE 5

static int
square_between (DtPoint a, DtPoint b)
{
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

/* The core numbers sites in raster order, which changes as points move; the lab keeps its own. */
static void
find_owners (const DtTiles *tiles, DtLabMetric metric, DtTies ties, int *owners)
{
  guint8 features[DT_TILES_HEIGHT][DT_TILES_WIDTH] = { 0 };
  guint32 labels[N_PIXELS] = { 0 };
  DtPicture picture = { features[0], DT_TILES_WIDTH, DT_TILES_HEIGHT, DT_TILES_WIDTH };
  DtOptions options = dt_lab_metric_options (metric);
  int points_by_label[DT_TILES_MAX_POINTS + 1] = { 0 };

  for (int i = 0; i < tiles->n_points; i++)
    features[tiles->points[i].y][tiles->points[i].x] = 1;

  options.sites = DT_SITES_PIXELS;
  options.ties = ties;
  dt_voronoi (&picture, &options, labels, NULL);

  for (int i = 0; i < tiles->n_points; i++)
    points_by_label[labels[tiles->points[i].y * DT_TILES_WIDTH + tiles->points[i].x]] = i;
  for (int i = 0; i < N_PIXELS; i++)
    owners[i] = labels[i] > 0 ? points_by_label[labels[i]] : DT_TILES_TIED;
}

static void
update (DtTiles *tiles)
{
  int true_owners[N_PIXELS];
  int owners[N_PIXELS];

  find_owners (tiles, DT_LAB_EUCLIDEAN, DT_TIES_FIRST, true_owners);
  for (DtLabMetric metric = 0; metric < DT_LAB_N_METRICS; metric++)
    {
      DtTilesScore score = { 0 };

      find_owners (tiles, metric, DT_TIES_MARK, owners);
      for (int i = 0; i < N_PIXELS; i++)
        {
          DtPoint at = { i % DT_TILES_WIDTH, i / DT_TILES_WIDTH };
          DtTilesPixel pixel = { owners[i], true_owners[i] };

          pixel.wrong =
            pixel.owner != DT_TILES_TIED && square_between (at, tiles->points[pixel.owner]) >
                                              square_between (at, tiles->points[pixel.true_owner]);
          score.n_wrong += pixel.wrong;
          score.n_tied += pixel.owner == DT_TILES_TIED;
          if (metric == tiles->metric)
            tiles->pixels[at.y][at.x] = pixel;
        }
      tiles->scores[metric] = score;
    }
}

DtTiles *
dt_tiles_new (void)
{
  DtTiles *tiles = g_new0 (DtTiles, 1);

  tiles->metric = DT_LAB_CITY_BLOCK;
  tiles->shows_borders = TRUE;
  tiles->n_points = 1;
  dt_tiles_scatter (tiles);
  return tiles;
}

void
dt_tiles_set_metric (DtTiles *tiles, DtLabMetric metric)
{
  tiles->metric = metric;
  update (tiles);
}

void
dt_tiles_scatter (DtTiles *tiles)
{
  g_autofree guint8 *features = dt_pattern_draw (DT_PATTERN_KERNEL_POINTS, DT_TILES_WIDTH,
                                                 DT_TILES_HEIGHT, ++tiles->seed, NULL);

  if (!features)
    return;

  tiles->n_points = 0;
  tiles->chosen = -1;
  for (int i = 0; i < N_PIXELS; i++)
    if (features[i])
      tiles->points[tiles->n_points++] = (DtPoint) { i % DT_TILES_WIDTH, i / DT_TILES_WIDTH };

  update (tiles);
}

void
dt_tiles_pick (DtTiles *tiles, DtPoint at, gboolean may_add)
{
  tiles->chosen = tiles->pixels[at.y][at.x].true_owner;
  if (square_between (at, tiles->points[tiles->chosen]) <= PICKING_SQUARE)
    return;

  tiles->chosen = -1;
  if (may_add && tiles->n_points < DT_TILES_MAX_POINTS)
    {
      tiles->chosen = tiles->n_points++;
      tiles->points[tiles->chosen] = at;
      update (tiles);
    }
}

void
dt_tiles_move (DtTiles *tiles, DtPoint to)
{
  to = (DtPoint) { CLAMP (to.x, 0, DT_TILES_WIDTH - 1), CLAMP (to.y, 0, DT_TILES_HEIGHT - 1) };
  if (tiles->chosen < 0 ||
      square_between (to, tiles->points[tiles->pixels[to.y][to.x].true_owner]) == 0)
    return;

  tiles->points[tiles->chosen] = to;
  update (tiles);
}

void
dt_tiles_remove (DtTiles *tiles)
{
  if (tiles->chosen < 0 || tiles->n_points == 1)
    return;

  tiles->points[tiles->chosen] = tiles->points[--tiles->n_points];
  tiles->chosen = -1;
  update (tiles);
}
