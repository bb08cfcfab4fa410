/* The shapes that the tests of two shapes draw, and what they read from pictures. */

#pragma once

#include "core/include/dt-pair.h"
#include "tests/core/pictures.h"

/* These add coverage to a canvas. A ring whose hole is 0 is a disc. */
void draw_ring (Canvas *canvas, double x, double y, double hole, double radius);
void draw_box (Canvas *canvas, int x, int y, int width, int height, guint8 value);

/* Draws a crooked F, which has no symmetry, about a center. It is 0.8 × @size wide and @size tall.
 */
void draw_letter (Canvas *canvas, double x, double y, double size, double degrees);

Canvas *canvas_with_disc (int width, int height, double x, double y, double radius);

/* Returns the byte of a pixel, or 0 beyond the picture. */
int pixel_at (const DtPicture *picture, int x, int y);

/* Returns the DtPoints of the border, in raster order. */
GArray *border_of (const DtPicture *picture);

/* Sorts doubles from low to high. */
int compare_doubles (const void *a, const void *b);
