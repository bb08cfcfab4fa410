/* A result that is prepared for the whole layer, and drawn a view at a time. */

#pragma once

#include "plugins/common/palette.h"
#include "plugins/common/settings.h"

#include <cairo.h>

/* Every @step-th pixel of a part of a scene: @width × @height of them, from (@x, @y). */
typedef struct
{
  int x;
  int y;
  int step;
  int width;
  int height;
} DtGrid;

/* What is in sight. */
typedef struct
{
  int width; /* of the widget */
  int height;
  int device_scale;
  double zoom;     /* 0 fits the picture in */
  double center_x; /* as a share of the picture's size */
  double center_y;
} DtView;

#define DT_LEGEND_COLORS 256

typedef struct
{
  gboolean shown;
  double least;
  double most;
  const char *unit;
  DtColor colors[DT_LEGEND_COLORS];
} DtScale;

typedef struct DtScene DtScene;

/* The start of a larger struct. Only `draw` and `describe` may run at the same time. */
struct DtScene
{
  int width;
  int height;
  char *notice;  /* shown in place of the picture, or NULL */
  char *summary; /* figures, or NULL */
  DtScale scale;

  gboolean (*draw) (DtScene *scene, const DtGrid *grid, DtColor *pixels, const DtControl *control,
                    GError **error);
  char *(*describe) (DtScene *scene, int x, int y);
  void (*clear) (DtScene *scene);
};

/* Called off the main thread, and never twice at once. @view is what will be drawn first. */
typedef DtScene *(*DtSceneFunc) (const DtSettings *settings, const DtView *view,
                                 const DtControl *control, gpointer data, GError **error);

/* Allocates @size bytes of zeros. */
gpointer dt_scene_new (gsize size);
DtScene *dt_scene_ref (DtScene *scene);
void dt_scene_unref (DtScene *scene);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtScene, dt_scene_unref)

/* Returns a surface with a pixel for each of the grid's. */
cairo_surface_t *dt_scene_render (DtScene *scene, const DtGrid *grid, const DtControl *control,
                                  GError **error);

/* Writes a number for people, with about five digits. Free it with g_free(). */
char *dt_format_number (double value);
