/* Small questions about GEGL's buffers. */

#pragma once

#include <gegl.h>

/* Works like gegl_buffer_new(), but a long strip gets flat tiles, which it fills better. */
GeglBuffer *dt_buffer_new (const GeglRectangle *area, const Babl *format);

/* GEGL ends the process if it cannot get a tile, so this must come before an @area is filled. */
gboolean dt_buffer_check_memory (const GeglRectangle *area, const Babl *format, GError **error);

/* Returns a copy of @area, in which the corner of @buffer lies at (@x, @y) with zeros around it. */
GeglBuffer *dt_buffer_copy_placed (GeglBuffer *buffer, int x, int y, const GeglRectangle *area,
                                   GError **error);

/* Returns the bounds of @inner and of all the pixels around it that are not clear. */
GeglRectangle dt_buffer_find_visible (GeglBuffer *buffer, const GeglRectangle *inner);

/* Whether two buffers have the same bytes in @area, in the format of the first. */
gboolean dt_buffers_equal (GeglBuffer *a, GeglBuffer *b, const GeglRectangle *area);
