/* A drawable's pixels as the user sees them, ready for a job. */

#pragma once

#include "plugins/common/feature-map.h"

#include <libgimp/gimp.h>

typedef enum
{
  DT_INPUT_SELECTION = 1 << 0, /* fill in DtSource.selection */
  DT_INPUT_LOCAL = 1 << 1,     /* fetch all tiles now, so that any thread may read them */
} DtInputFlags;

/* Refuses a list that is empty, has a drawable of another image, or has more than one unless
 * @several are allowed. */
gboolean dt_input_check (GimpImage *image, GimpDrawable **drawables, gboolean several,
                         GError **error);

DtSource *dt_input_open (GimpDrawable *drawable, DtInputFlags flags, GError **error);
void dt_input_close (DtSource *source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtSource, dt_input_close)

/* Opens a drawable just to pick its features. */
DtFeatureMap *dt_input_read_features (GimpDrawable *drawable, const DtSettings *settings,
                                      const DtControl *control, GError **error);

GeglRectangle dt_drawable_get_area (GimpDrawable *drawable);

/* Copies @area into this process, with the drawable's corner at (@x, @y) and zeros around it. */
GeglBuffer *dt_drawable_fetch (GimpDrawable *drawable, int x, int y, const GeglRectangle *area);

/* Copies the selection over a drawable, whose pixels are to fill @area. */
GeglBuffer *dt_selection_fetch (GimpDrawable *drawable, const GeglRectangle *area);

/* Whether any live filter on the drawable is switched on. */
gboolean dt_drawable_is_filtered (GimpDrawable *drawable);

/* Makes an inserted copy of a layer plain: visible, unlocked, opaque, normal, and without a mask.
 */
gboolean dt_layer_reset (GimpLayer *layer);

/* Whether a drawable is a layer that has nothing but pixels: no text, path, link or children. */
gboolean dt_layer_is_plain (GimpDrawable *drawable);

/* Cuts a vector, link or text layer loose from what it was drawn from, as painting on it would.
 * Moving or resizing a vector layer would otherwise move the user's path. */
gboolean dt_layer_rasterize (GimpDrawable *drawable);
