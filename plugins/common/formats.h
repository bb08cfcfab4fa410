/* Questions about babl's pixel formats, and storing data in them. */

#pragma once

#include "core/base/box.h"
#include "core/base/spans.h"

#include <gegl.h>

static inline gsize
dt_area_count_pixels (const GeglRectangle *area)
{
  return (gsize) area->width * area->height;
}

/* Returns an @area as a box that counts from the corner of another. */
static inline DtBox
dt_area_to_box (const GeglRectangle *area, const GeglRectangle *origin)
{
  return dt_box_move ((DtBox) { 0, 0, area->width, area->height }, area->x - origin->x,
                      area->y - origin->y);
}

gboolean dt_format_is_gray (const Babl *format);
gboolean dt_format_is_float (const Babl *format);
const char *dt_format_get_type_name (const Babl *format);
gboolean dt_format_has_type (const Babl *format, const char *type);

/* Returns a format with the tone curve and color space of @like. It is never premultiplied or
 * indexed. If @type is NULL, the samples have the type of @like too. */
const Babl *dt_format_like (const Babl *like, gboolean gray, gboolean alpha, const char *type);

/* These two keep the colors of @format as well. The first also keeps its alpha, or lack of it. */
const Babl *dt_format_with_type (const Babl *format, const char *type);
const Babl *dt_format_with_alpha (const Babl *format, const char *type);

/* Returns the bytes of a pixel without its alpha. */
gsize dt_format_get_color_size (const Babl *format);

/* These convert between GEGL's colors and four numbers, which are R'G'B'A in sRGB. */
GeglColor *dt_gegl_color_new (const double *rgba);
void dt_gegl_color_read (gpointer color, double *rgba);

/* Returns @format with the tone curve and color space of @other. Data that is given this format
 * keeps its numbers when babl converts it to @other. */
const Babl *dt_format_with_curve_of (const Babl *format, const Babl *other);

/* Returns the floats with alpha in which the pixels of a drawable in @format are mixed and shaded:
 * perceptual ones, as coverage is read, or the stored values of a mask. */
static inline const Babl *
dt_format_get_shades (const Babl *format, gboolean is_mask)
{
  return is_mask ? dt_format_like (format, FALSE, TRUE, "float")
                 : babl_format_with_space ("R'G'B'A float", format);
}

/* Stores data as it is, with no tone curve applied: @n pixels of @n_channels floats each, which are
 * gray, gray and alpha, RGB or RGBA. Gray fills red, green and blue, and missing alpha is 1. */
void dt_store_levels (const float *levels, int n_channels, int n, const Babl *format,
                      gpointer pixels);

/* Gives a buffer of data the tone curve of @other, and leaves its numbers as they are. */
static inline void
dt_buffer_relabel (GeglBuffer *data, const Babl *other)
{
  gegl_buffer_set_format (data, dt_format_with_curve_of (gegl_buffer_get_format (data), other));
}
