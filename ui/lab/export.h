/* These functions turn a slide into a picture or a file. They need no display. */

#pragma once

#include "slide.h"

#include <gio/gio.h>

/* Returns an image surface of @scale times the slide's size. */
cairo_surface_t *dt_slide_render (DtSlideFunc draw, gconstpointer state, gboolean dark,
                                  double scale);

/* Writes SVG or PNG, depending on the ending of the file's name. */
gboolean dt_slide_save (DtSlideFunc draw, gconstpointer state, gboolean dark, GFile *file,
                        GError **error);
