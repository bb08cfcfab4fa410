/* Pictures for the core's tests. */

#pragma once

#include "core/include/dt-subpixel.h"

typedef struct
{
  DtPicture picture;
  guint8 pixels[];
} Canvas;

/* Free a canvas with g_free(). */
Canvas *canvas_new (int width, int height);

/* Rows are parted by spaces, and '#' is a feature. */
Canvas *canvas_from_text (const char *text);

/* Up to @max_side a side, with any density, and noise between the rows. */
Canvas *canvas_random (GRand *rand, int max_side);

void canvas_set (Canvas *canvas, int x, int y);

/* Returns one of a few labels, some of which differ only in their highest bits. */
guint32 random_label (GRand *rand);

/* Any options that pass dt_options_check() with the algorithm "auto". */
DtOptions random_options (GRand *rand);
DtEdgeOptions random_edge_options (GRand *rand);

/* These abort on failure. Free the results with g_free(). */
float *distances_of (const Canvas *canvas, const DtOptions *options);
DtPoint *nearest_of (const Canvas *canvas, const DtOptions *options);
guint32 *labels_of (const Canvas *canvas, const DtOptions *options);
float *field_of (const Canvas *canvas, const DtEdgeOptions *options);
