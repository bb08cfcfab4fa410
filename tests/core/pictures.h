/* These are the pictures, options and short cuts that the core's tests share. */

#pragma once

#include "core/include/dt-subpixel.h"

typedef struct
{
  DtPicture picture;
  guint8 pixels[];
} Canvas;

/* Free a canvas with g_free(). */
Canvas *canvas_new (int width, int height);

/* Spaces separate the rows, and '#' is a feature. */
Canvas *canvas_from_text (const char *text);

/* Returns a picture of up to @max_side a side, with any density, and with noise between its rows.
 */
Canvas *canvas_random (GRand *rand, int max_side);

void canvas_set (Canvas *canvas, int x, int y);

/* Returns one of a few labels, some of which differ only in their highest bits. */
guint32 random_label (GRand *rand);

/* Returns random options that pass dt_options_check() with the algorithm "auto". */
DtOptions random_options (GRand *rand);
DtEdgeOptions random_edge_options (GRand *rand);

/* Switches to the CPU level whose @turn it is, among those that can run here. A negative turn
 * switches back to the level that the program started with. */
void use_level (int turn);

/* These abort on failure. Free the results with g_free(). */
float *distances_of (const Canvas *canvas, const DtOptions *options);
DtPoint *nearest_of (const Canvas *canvas, const DtOptions *options);
guint32 *labels_of (const Canvas *canvas, const DtOptions *options);
float *field_of (const Canvas *canvas, const DtEdgeOptions *options);
float *volume_distances_of (const guint8 *voxels, const int size[3], const double spacing[3],
                            DtOptions options);
