/* The pieces of edge that one pixel holds. */

#pragma once

#include <glib.h>

/* Positions are in steps of this part of a pixel, which a float could not keep along a long side.
 */
#define DT_SEGMENT_STEPS 1024

/* Directions are in steps of this part. */
#define DT_DIRECTION_STEPS 16384

/* A segment lies within one pixel of its own pixel's center along each axis, and has a length. */
typedef struct
{
  gint32 x; /* of its middle */
  gint16 y;
  gint16 to_x; /* from there to an end */
  gint16 to_y;
} DtSegment;

#define DT_MAX_SEGMENTS 4

/* How far around a pixel its segments depend on. */
#define DT_SEGMENT_CONTEXT 5

/* Writes the segments of the pixel at @pixel, which is to have the place (@x, @y). Returns the end
 * of them. */
DtSegment *dt_trace_pixel (const guint8 *pixel, gssize stride, int x, int y, DtSegment *segments);
