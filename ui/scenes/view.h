/* The part of a picture that a preview shows. */

#pragma once

#include <glib.h>

#define DT_MAX_ZOOM 64

/* Every @step-th pixel of a part of a slice: @width × @height of them, from (@x, @y). */
typedef struct
{
  int x;
  int y;
  int step;
  int width;
  int height;
  int slice;
} DtGrid;

typedef struct
{
  int width; /* of the widget */
  int height;
  int device_scale;
  double zoom;     /* 0 fits the picture in */
  double center_x; /* as a share of the picture's size */
  double center_y;
  int slice;
  gboolean from_side; /* the view is of dt_side_scene_new() */
} DtView;

/* Where a picture lies in the widget. */
typedef struct
{
  double zoom;
  double left;
  double top;
} DtPlacement;

/* Each of these takes the size of the picture. */
double dt_view_get_fitting_zoom (const DtView *view, int width, int height);
DtPlacement dt_view_place (const DtView *view, int width, int height);

/* Returns the pixels that it takes to fill the view. */
DtGrid dt_view_get_grid (const DtView *view, int width, int height);
