/* The shapes that the tests of dt-shape.h share. */

#pragma once

#include "core/include/dt-shape.h"

#include <math.h>

/* A figure has each pixel both as a byte and as a label, with noise between the rows. */
typedef struct
{
  DtShape shape;
  int width;
  int height;
  int n;
  guint8 *bytes;
  guint32 *labels;
} Figure;

/* The shape starts without labels, and with a spacing of 1. */
Figure *figure_new (int width, int height);
void figure_free (Figure *figure);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Figure, figure_free)

/* Returns noise, discs or boxes, with or without labels, and with any spacing and connectivity. */
Figure *figure_random (GRand *rand, int max_side);

/* Adds @count discs and boxes of up to this @radius, with a few labels and some holes. */
void figure_scatter (Figure *figure, GRand *rand, int count, double radius);

void figure_set (Figure *figure, int x, int y, guint32 label);
void figure_add_disc (Figure *figure, double x, double y, double radius, guint32 label);
void figure_add_box (Figure *figure, int x, int y, int width, int height, guint32 label);

/* Returns what the shape has at any place: 0 or 1 unless it uses the labels. */
guint32 figure_get (const Figure *figure, int x, int y);

double figure_square_length (const Figure *figure, double dx, double dy);

/* Numbers the connected groups of equal values but 0 in raster order, and returns their count. */
int number_groups (const guint32 *values, int width, int height, gboolean only_sides,
                   guint32 *numbers);

/* Does that for the figure. Free the result with g_free(). */
guint32 *figure_number_parts (const Figure *figure, int *count);

/* These abort on failure. Free the results with g_free(). */
float *centerline_of (const Figure *figure, double prune);
float *medial_axis_of (const Figure *figure);
float *thickness_of (const Figure *figure);
guint32 *pieces_of (const Figure *figure, double depth, guint32 *count);
DtObject *objects_of (const Figure *figure, guint32 *count);

/* Returns a GArray of DtXY for each stroke. A closed one repeats its first point. */
GPtrArray *strokes_of (const Figure *figure, double prune);
