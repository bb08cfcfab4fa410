/* Finds the gaps in walls, and draws a straight bridge across each.
 *
 * Every pixel is given its nearest wall pixel. In the middle of a gap, two neighbors have different
 * ones, one on each side of the gap, and lie halfway between them. If those two wall pixels are
 * near enough to each other, the bridge joins them. A morphological closing would not do, because
 * its disc reaches into a gap in a thin line from both sides, and leaves it open. */

#include "gaps.h"

#include "core/region/components.h"

/* This marks, for a while, the pixels of a room that have space for a disc wider than a gap. */
#define WIDE (DT_GROUND_NARROW + 1)

typedef struct
{
  guint8 *ground;
  int width;
  int height;
  double widest;
} Plot;

static gboolean
is_wall (const Plot *plot, int x, int y)
{
  return (guint) x >= (guint) plot->width || (guint) y >= (guint) plot->height ||
         plot->ground[(gsize) y * plot->width + x] == DT_GROUND_WALL;
}

/* The pixels of the line touch at least at their corners, and no path slips through there. */
static void
draw_bridge (Plot *plot, DtPoint a, DtPoint b)
{
  int n = MAX (ABS (b.x - a.x), ABS (b.y - a.y));

  for (int i = 1; i < n; i++)
    {
      int x = (int) floor (a.x + (double) (b.x - a.x) * i / n + 0.5);
      int y = (int) floor (a.y + (double) (b.y - a.y) * i / n + 0.5);

      if (!is_wall (plot, x, y))
        plot->ground[(gsize) y * plot->width + x] = DT_GROUND_NARROW;
    }
}

/* @a and @b are the nearest walls of two neighbors, whose coordinates add up to @sum. */
static void
try_bridge (Plot *plot, DtPoint a, DtPoint b, DtPoint sum)
{
  DtPoint apart;
  DtPoint off;

  if (a.x == DT_NOWHERE || b.x == DT_NOWHERE)
    return;

  apart = (DtPoint) { ABS (b.x - a.x), ABS (b.y - a.y) };
  off = (DtPoint) { ABS (a.x + b.x - sum.x), ABS (a.y + b.y - sum.y) };
  if (MAX (apart.x, apart.y) < 2 || off.x + off.y > 2 ||
      hypot (apart.x, apart.y) - 1 > plot->widest)
    return;

  /* Two stairs of one slanted wall have no gap between them. */
  if (MAX (apart.x, apart.y) == 2 && (is_wall (plot, (a.x + b.x) >> 1, (a.y + b.y) >> 1) ||
                                      is_wall (plot, (a.x + b.x + 1) >> 1, (a.y + b.y + 1) >> 1)))
    return;

  draw_bridge (plot, a, b);
}

static gboolean
draw_bridges (Plot *plot, const DtPicture *walls, const DtControl *control, GError **error)
{
  DtControl later = dt_control_part (control, 0.2, 1);
  DtOptions options = dt_options_default ();
  double wide = (plot->widest + 1) / 2;
  g_autofree DtPoint *above = NULL;
  g_autoptr (DtMap) map = NULL;
  g_autoptr (DtReader) reader = NULL;

  options.outside = DT_OUTSIDE_FEATURE;
  options.max_distance = wide + 3;
  options.control = dt_control_part (control, 0, 0.2);
  if (!(above = dt_alloc (plot->width, sizeof *above, error)) ||
      !(map = dt_map_new (walls, &options, DT_MAP_NEAREST, error)) ||
      !(reader = dt_reader_new (map, error)))
    return FALSE;

  for (int y = 0; y < plot->height; y++)
    {
      const DtPoint *nearest = dt_reader_read (reader, y)->nearest;
      guint8 *ground = plot->ground + (gsize) y * plot->width;

      if (y % DT_BAND_ROWS == 0 && !dt_control_report (&later, (double) y / plot->height, error))
        return FALSE;

      for (int x = 0; x < plot->width; x++)
        {
          double dx = (double) nearest[x].x - x;
          double dy = (double) nearest[x].y - y;

          if (ground[x] == DT_GROUND_ROOM && dx * dx + dy * dy > wide * wide)
            ground[x] = WIDE;

          /* Beyond each side of the picture, a pixel is its own nearest wall. */
          try_bridge (plot, nearest[x], x > 0 ? nearest[x - 1] : (DtPoint) { -1, y },
                      (DtPoint) { 2 * x - 1, 2 * y });
          try_bridge (plot, nearest[x], y > 0 ? above[x] : (DtPoint) { x, -1 },
                      (DtPoint) { 2 * x, 2 * y - 1 });
          if (x == plot->width - 1)
            try_bridge (plot, nearest[x], (DtPoint) { x + 1, y }, (DtPoint) { 2 * x + 1, 2 * y });
          if (y == plot->height - 1)
            try_bridge (plot, nearest[x], (DtPoint) { x, y + 1 }, (DtPoint) { 2 * x, 2 * y + 1 });
        }
      memcpy (above, nearest, plot->width * sizeof *above);
    }

  return TRUE;
}

/* Walls and bridges cut the picture into components. Those with no wide pixel are narrow. */
static gboolean
mark_pockets (Plot *plot, const DtControl *control, GError **error)
{
  gsize n = (gsize) plot->width * plot->height;
  g_autofree guint8 *open = dt_alloc (n, 1, error);
  DtPicture picture = { open, plot->width, plot->height, plot->width };
  g_autofree guint8 *is_room = NULL;
  g_auto (DtComponents) components = { 0 };

  for (gsize i = 0; open && i < n; i++)
    open[i] = plot->ground[i] == DT_GROUND_ROOM || plot->ground[i] == WIDE;

  if (!open ||
      !dt_components_init (&components, &(DtRegion) { &picture, .depth = 1 },
                           (DtAdjacency) { DT_CONNECTIVITY_4 }, control, error) ||
      !(is_room = dt_alloc_zeroed (components.count + 1, 1, error)))
    return FALSE;

  DT_FOR_RUNS (run, &components.runs)
    if (memchr (plot->ground + (gsize) run.row * plot->width + run.left, WIDE,
                run.right - run.left))
      is_room[components.of_run[run.number]] = TRUE;

  DT_FOR_RUNS (run, &components.runs)
    memset (plot->ground + (gsize) run.row * plot->width + run.left,
            is_room[components.of_run[run.number]] ? DT_GROUND_ROOM : DT_GROUND_NARROW,
            run.right - run.left);

  return TRUE;
}

guint8 *
dt_find_gaps (const DtPicture *walls, double widest, const DtControl *control, GError **error)
{
  g_autofree guint8 *ground = dt_alloc (dt_picture_area (walls), 1, error);
  Plot plot = { ground, walls->width, walls->height, widest };
  DtControl bridging = dt_control_part (control, 0, 0.7);
  DtControl marking = dt_control_part (control, 0.7, 1);

  if (!ground)
    return NULL;

  for (int y = 0; y < walls->height; y++)
    for (int x = 0; x < walls->width; x++)
      ground[(gsize) y * walls->width + x] =
        dt_picture_row (walls, y)[x] ? DT_GROUND_WALL : DT_GROUND_ROOM;

  return draw_bridges (&plot, walls, &bridging, error) && mark_pockets (&plot, &marking, error)
           ? g_steal_pointer (&ground)
           : NULL;
}
