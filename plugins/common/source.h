/* The pixels that a job reads: one layer, or several as the slices of a volume. */

#pragma once

#include "formats.h"

#include "core/include/dt-map.h"
#include "core/include/dt-work.h"

typedef struct
{
  GeglBuffer *buffer;
  DtPoint offset; /* of the buffer's origin, in the coordinates of the source's area */

  /* The layer's own bounds in those coordinates. Pixels beyond them were added by a live filter
   * or belong to the bare canvas, so their being clear says nothing about the layer. */
  GeglRectangle bounds;
} DtSlice;

typedef struct
{
  GeglRectangle area; /* every slice is read here; what a buffer leaves uncovered is clear */
  const Babl *format; /* that of the slices, with alpha if any needs it */
  int depth;
  DtSlice *slices;
  GeglBuffer *selection; /* over the area; NULL for an operation, which has none */
  GeglRectangle canvas;  /* in the coordinates of the area; empty if it is not known */
  gboolean is_mask;      /* the stored values are the lightness, whatever their format says */
  gboolean is_signed;   /* the file had signed whole numbers, which GIMP has shifted to mid-range */
  gboolean is_inverted; /* the file showed zero as white, and GIMP has turned its bytes around */
  gboolean is_remote;   /* the tiles come from GIMP, so only the main thread may read them */
} DtSource;

/* Makes a source with no slices. Sources are reference-counted, so that threads can share one. */
DtSource *dt_source_new (const GeglRectangle *area);
DtSource *dt_source_ref (DtSource *source);
void dt_source_unref (DtSource *source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtSource, dt_source_unref)

/* Makes another source with no slices, whose numbers mean what those of @model do. */
DtSource *dt_source_new_like (const DtSource *model, const GeglRectangle *area);

/* Adds a slice, and takes a reference to its buffer. */
void dt_source_add_slice (DtSource *source, const DtSlice *slice);

/* Returns a source of the same size that has the selection in every slice. */
DtSource *dt_source_of_selection (const DtSource *source);

/* Returns a source that has only slice @z, over that slice's own bounds and in its own format. */
DtSource *dt_source_of_slice (const DtSource *source, int z);

/* Users count places from the layer's corner. The area begins before that if live filters draw
 * there. This returns such a @place as it counts from the corner of the area. */
static inline DtPoint
dt_source_from_layer (const DtSource *source, DtPoint place)
{
  return (DtPoint) { place.x - source->area.x, place.y - source->area.y };
}

static inline gsize
dt_source_count_pixels (const DtSource *source)
{
  return dt_area_count_pixels (&source->area) * source->depth;
}

/* Handles @n pixels from (@x, @y), counted from the corner of the area. The rows of each slice
 * follow those of the one before, so @y goes up to height × depth. @n is at most DT_LONGEST_SPAN.
 * No two threads have the same @worker at once. */
typedef void (*DtSpanFunc) (gconstpointer pixels, int x, int y, int n, int worker, gpointer data);

/* Calls @func for all of the source's pixels, converted to @format, on several threads. */
gboolean dt_source_read (const DtSource *source, const Babl *format, const DtControl *control,
                         DtSpanFunc func, gpointer data, GError **error);

/* Returns all the source's pixels, row after row. Free them with g_free(). */
guint8 *dt_source_copy (const DtSource *source, const Babl *format, const DtControl *control,
                        GError **error);

/* Returns the part of the area, counted from its corner, where slice @z has pixels. The rest is
 * bare canvas. */
GeglRectangle dt_source_get_covered (const DtSource *source, int z);

/* Copies a rectangle of slice @z, counted from the corner of the area. */
void dt_source_get (const DtSource *source, int z, const GeglRectangle *rectangle,
                    const Babl *format, gpointer pixels);
