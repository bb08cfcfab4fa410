/* Slides as pictures and files. None of this needs a display. */

#pragma once

#include "slide.h"

#include <gio/gio.h>

/* Returns an image surface of @scale times the slide's size. */
cairo_surface_t *dt_slide_render (DtSlideFunc draw, gconstpointer state, gboolean dark,
                                  double scale);

/* Writes SVG or PNG, as the file's name says. */
gboolean dt_slide_save (DtSlideFunc draw, gconstpointer state, gboolean dark, GFile *file,
                        GError **error);
