/* Brings a job the pixels of GIMP's drawables. */

#pragma once

#include "plugins/common/plan.h"
#include "plugins/common/source.h"

#include <libgimp/gimp.h>

typedef enum
{
  DT_INPUT_ALL_LAYERS = 1 << 0,   /* read all layers, top first, as they lie on the canvas */
  DT_INPUT_IN_PLACE = 1 << 1,     /* the result will stay in the drawable; see seen.h */
  DT_INPUT_LOCAL = 1 << 2,        /* fetch all tiles now, so that any thread may read them */
  DT_INPUT_BOTTOM_FIRST = 1 << 3, /* all layers are read in the order of a file's pages */
  DT_INPUT_ONLY_VISIBLE = 1 << 4, /* these two leave some of all layers out */
  DT_INPUT_ONLY_SELECTED = 1 << 5,
  DT_INPUT_BEYOND_CANVAS = 1 << 6, /* what live filters draw off the canvas is read too */
} DtInputFlags;

/* Refuses a list that is empty, has a drawable of another image, or has more than one unless
 * @several are allowed. */
gboolean dt_input_check (GimpImage *image, GimpDrawable **drawables, gboolean several,
                         GError **error);

/* Describes an input. Until its @source has been opened, that is NULL, and what live filters draw
 * beyond the drawable is left out. */
DtInput dt_input_describe (GimpDrawable *drawable, DtInputFlags flags, const DtSource *source);

/* The place on the canvas from which an input's coordinates count. */
DtPoint dt_input_get_origin (GimpDrawable *drawable, DtInputFlags flags);

/* Returns the image's layers in the order in which they are read. Free the list with g_free(). */
GimpLayer **dt_input_list_layers (GimpImage *image, DtInputFlags flags);

/* Opens those layers over an @area of the canvas, or over all of it for NULL. */
DtSource *dt_input_open_layers (GimpImage *image, const GeglRectangle *area, DtInputFlags flags,
                                GError **error);

DtSource *dt_input_open (GimpDrawable *drawable, DtInputFlags flags, GError **error);

/* Opens a second drawable, in coordinates that count from @origin on the canvas. The source has
 * that @area, or the drawable's own if it is NULL. */
DtSource *dt_input_open_other (GimpDrawable *drawable, DtPoint origin, const GeglRectangle *area,
                               DtInputFlags flags, GError **error);

/* Gives a source the image's selection in @area. */
gboolean dt_input_add_selection (DtSource *source, GimpImage *image, DtPoint origin,
                                 const GeglRectangle *area, GError **error);
