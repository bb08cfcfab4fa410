/* The one place where pixels come in and go out. */

#pragma once

#include "core/include/dt-map.h"
#include "core/include/dt-work.h"

#include <gegl.h>

/* What a job works on. */
typedef struct
{
  GeglBuffer *buffer;
  GeglRectangle area;    /* the layer, in the buffer */
  GeglBuffer *selection; /* in the same coordinates; NULL for an operation, which has none */
  gboolean is_mask;      /* the stored values are the lightness, whatever their format says */
  gboolean is_remote;    /* the tiles come from GIMP, so only the caller's thread may read them */
  GeglRectangle own;     /* the part of the area that live filters have not added; empty for all */
} DtSource;

/* Brings a value to the range from 0 to 1, and NaN to 0. */
static inline float
dt_clip (float value)
{
  value = value > 0 ? value : 0;
  return value < 1 ? value : 1;
}

gboolean dt_format_is_gray (const Babl *format);
gboolean dt_format_is_float (const Babl *format);
const char *dt_format_get_type_name (const Babl *format);
gboolean dt_format_has_type (const Babl *format, const char *type);

/* A format with the tone curve and color space of @like, and never premultiplied or indexed.
 * A NULL @type is that of @like. */
const Babl *dt_format_like (const Babl *like, gboolean gray, gboolean alpha, const char *type);

/* Handles @n pixels from (@x, @y), counted from the corner of the area. */
typedef void (*DtSpanFunc) (gconstpointer pixels, int x, int y, int n, gpointer data);

#define DT_LONGEST_SPAN 256

/* Calls @func, on several threads, for all of the source's area in @buffer: its own or its
 * selection. */
gboolean dt_source_read (const DtSource *source, GeglBuffer *buffer, const Babl *format,
                         const DtControl *control, DtSpanFunc func, gpointer data, GError **error);

/* Returns all the source's pixels, row after row. Free them with g_free(). */
guint8 *dt_source_copy (const DtSource *source, const Babl *format, const DtControl *control,
                        GError **error);

/* Stores data as it is, with no tone curve applied: @n pixels of @n_channels floats each, which are
 * gray, gray and alpha, RGB or RGBA. Gray fills red, green and blue, and missing alpha is 1. */
void dt_store_levels (const float *levels, int n_channels, int n, const Babl *format,
                      gpointer pixels);

/* Where a job's result goes. */
typedef struct
{
  GeglBuffer *buffer;
  GeglRectangle area;
  const Babl *format; /* in which the job is to write */
} DtTarget;

/* Fills @n_rows rows from row @y of the target's area. Without a map, @reader is NULL. */
typedef void (*DtFillFunc) (DtReader *reader, int y, int n_rows, int worker, guint8 *pixels,
                            gpointer data);

/* Writes the target a band at a time, on dt_target_count_workers() threads. @map, if any, has the
 * target's size. */
gboolean dt_target_fill (const DtTarget *target, const DtMap *map, const DtControl *control,
                         DtFillFunc func, gpointer data, GError **error);

int dt_target_count_workers (const DtTarget *target, const DtControl *control);
