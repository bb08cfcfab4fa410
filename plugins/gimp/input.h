/* A drawable's pixels as the user sees them, ready for a job. */

#pragma once

#include "plugins/common/source.h"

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

/* Opens an @area of a drawable, counted from its corner. */
DtSource *dt_input_open (GimpDrawable *drawable, const GeglRectangle *area, DtInputFlags flags,
                         GError **error);

/* Opens a drawable in the coordinates of the drawable @over. The source has the area of @over,
 * unless it is to be @whole. */
DtSource *dt_input_open_over (GimpDrawable *drawable, GimpDrawable *over, gboolean whole,
                              DtInputFlags flags, GError **error);

/* Opens all of an image's layers, top first, as they lie on the canvas. */
DtSource *dt_input_open_layers (GimpImage *image, DtInputFlags flags, GError **error);

/* Returns a format that holds the pixels of all those layers as they are. It is never indexed. */
const Babl *dt_input_get_layers_format (GimpImage *image);
