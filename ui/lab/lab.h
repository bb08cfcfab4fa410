/* The Distance Lab: a window in which a class sees how distance transforms work.
 *
 * Each view has a state that needs no display (steps.c), a drawing of that state (steps-drawing.c)
 * and a page of controls (steps-page.c). */

#pragma once

#include "slide.h"
#include "steps.h"

#include <gio/gio.h>

typedef struct
{
  const char *name;  /* for scripts */
  const char *title; /* untranslated */
} DtLabViewInfo;

/* Lists the views: returns NULL past the last. */
const DtLabViewInfo *dt_lab_get_view (int index);

/* Returns the next picture of an animation with its @name, or NULL past the last. The caller frees
 * both. */
typedef cairo_surface_t *(*DtFrameFunc) (gpointer frames, char **name);

/* What the lab asks of GIMP. */
typedef struct
{
  gboolean (*load_crop) (gpointer data, DtSteps *steps, GError **error);
  gboolean (*open_transform) (gpointer data, const DtWeights *weights, GError **error);
  gboolean (*make_layers) (DtFrameFunc next_frame, gpointer frames, GError **error);
  gpointer data;
} DtLabHost;

/* Opens the connection to the display, and returns when the window is closed. */
void dt_lab_run (const DtLabHost *host);

/* Saves a view as it opens, without a display. */
gboolean dt_lab_save (int view, gboolean dark, GFile *file, GError **error);
