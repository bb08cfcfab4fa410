/* Hands GIMP a result that was computed in this process. */

#pragma once

#include "order.h"

/* Puts @result where the order says, and returns the drawable that holds it. @source is what the
 * job read. */
GimpDrawable *dt_output_deliver (const DtOrder *order, const DtSource *source, GeglBuffer *result,
                                 GError **error);

/* Inserts a layer above the order's drawable, named after the job, with the corner of @area on the
 * drawable's own. */
gboolean dt_output_insert_layer (const DtOrder *order, GimpLayer *layer, const GeglRectangle *area);

/* Makes a 32-bit float image, with undo off, that exports its numbers unchanged. */
GimpImage *dt_output_new_data_image (int width, int height, gboolean gray);

/* Adds a layer of the image's size at the bottom, and fills it with @pixels. Those that are @data
 * are stored as they are, whatever their format's curve. */
GimpLayer *dt_output_append_layer (GimpImage *image, const char *name, GeglBuffer *pixels,
                                   gboolean data);

/* Gives a new image the resolution of @source, and switches undo on. */
void dt_output_finish_image (GimpImage *image, GimpImage *source);
