/* The Distance Lab is a window in which a class sees how distance transforms work.
 *
 * It has four views. Each view has a state that needs no display (such as voronoi.c), a drawing of
 * that state (voronoi-drawing.c) and a page of controls (voronoi-page.c). */

#pragma once

#include "slide.h"
#include "steps.h"

#include <libgimp/gimp.h>

typedef struct
{
  const char *name;  /* Scripts know the view by this name. */
  const char *title; /* It is not translated yet. */
} DtLabViewInfo;

/* Lists the views. Returns NULL past the last one. */
const DtLabViewInfo *dt_lab_get_view (int index);

/* Returns the next picture of an animation and sets its @name, or returns NULL after the last one.
 * The caller frees both. */
typedef cairo_surface_t *(*DtFrameFunc) (gpointer animation, char **name);

/* The plug-in does these things with images on behalf of the lab. */
typedef struct
{
  /* Loads a part of the image's selected layer into the grid. */
  gboolean (*load_crop) (GimpImage *image, DtSteps *steps, GError **error);

  /* Runs the dialog of Distance Transform on the image, with these weights filled in. */
  gboolean (*open_transform) (GimpImage *image, const DtWeights *weights, GError **error);

  /* Makes a new image with one layer for each picture of an animation. */
  gboolean (*make_layers) (DtFrameFunc next_frame, gpointer animation, GError **error);
} DtLabHost;

/* Shows the lab, and returns when its window is closed. When the lab needs an image, it suggests
 * @image first. That may be NULL. */
void dt_lab_run (const DtLabHost *host, GimpImage *image);

/* Saves the slide with which a view opens. This needs no display. */
gboolean dt_lab_save (int view, gboolean dark, GFile *file, GError **error);
