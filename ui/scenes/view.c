#include "view.h"

#include <math.h>

double
dt_view_get_fitting_zoom (const DtView *view, int width, int height)
{
  return MIN (MIN ((double) view->width / width, (double) view->height / height), DT_MAX_ZOOM);
}

/* A picture that fits is centered. One that does not is moved so that it leaves no gap. */
static double
place_side (double length, int room, double center)
{
  return round (length <= room ? (room - length) / 2
                               : CLAMP (room / 2.0 - center * length, room - length, 0));
}

DtPlacement
dt_view_place (const DtView *view, int width, int height)
{
  double zoom = view->zoom > 0 ? view->zoom : dt_view_get_fitting_zoom (view, width, height);

  return (DtPlacement) { zoom, place_side (width * zoom, view->width, view->center_x),
                         place_side (height * zoom, view->height, view->center_y) };
}

/* Samples lie on multiples of the step, so that the picture does not shimmer as it moves. */
static void
cover_side (double start, double zoom, int room, int length, int step, int *first, int *count)
{
  *first = (int) CLAMP (-start / zoom, 0, length - 1) / step * step;
  *count = ((int) CLAMP ((room - start) / zoom, 0, length - 1) - *first) / step + 1;
}

DtGrid
dt_view_get_grid (const DtView *view, int width, int height)
{
  DtPlacement at = dt_view_place (view, width, height);
  DtGrid grid = { .step = MAX ((int) (1 / (at.zoom * view->device_scale)), 1),
                  .slice = view->slice };

  cover_side (at.left, at.zoom, view->width, width, grid.step, &grid.x, &grid.width);
  cover_side (at.top, at.zoom, view->height, height, grid.step, &grid.y, &grid.height);
  return grid;
}
