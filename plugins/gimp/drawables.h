/* Small questions and changes that concern one drawable. */

#pragma once

#include "core/include/dt.h"

#include <libgimp/gimp.h>

/* The drawable's size, with its corner at the origin. */
GeglRectangle dt_drawable_get_area (GimpDrawable *drawable);

/* Where its corner lies on the canvas. */
DtPoint dt_drawable_get_corner (GimpDrawable *drawable);

/* Copies @area into this process, with the drawable's corner at (@x, @y) and zeros around it. */
GeglBuffer *dt_drawable_fetch (GimpDrawable *drawable, int x, int y, const GeglRectangle *area);

/* Copies the selection into @area, whose corner lies at @corner on the canvas. */
GeglBuffer *dt_selection_fetch (GimpImage *image, DtPoint corner, const GeglRectangle *area);

/* Whether any live filter on the drawable is switched on. */
gboolean dt_drawable_is_filtered (GimpDrawable *drawable);

/* Replaces all of a drawable's pixels. They change in one call, which is also one undo step. */
gboolean dt_drawable_write (GimpDrawable *drawable, GeglBuffer *pixels);

/* Does the same faster for a drawable that has just been made, and so has nothing to undo. */
gboolean dt_drawable_fill_new (GimpDrawable *drawable, GeglBuffer *pixels);

/* Makes a layer of the size of @area, without inserting it. */
GimpLayer *dt_layer_new (GimpImage *image, const char *name, const GeglRectangle *area,
                         gboolean alpha);

/* Makes an inserted copy of a layer visible, unlocked, opaque and normal, and drops its mask. */
gboolean dt_layer_reset (GimpLayer *layer);

/* Whether a drawable is a layer that has nothing but pixels: no text, path, link or children. */
gboolean dt_layer_is_plain (GimpDrawable *drawable);

/* Cuts a vector, link or text layer loose from what it was drawn from, as painting on it would.
 * Moving or resizing a vector layer would otherwise move the user's path. */
gboolean dt_layer_rasterize (GimpDrawable *drawable);

/* Returns a format with the colormap of an indexed drawable, and with alpha. */
const Babl *dt_drawable_get_palette_format (GimpDrawable *drawable);
