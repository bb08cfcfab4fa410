/* Small drawings, in a widget's own font and color. */

#pragma once

#include "ui/scenes/scene.h"

#include <gtk/gtk.h>

/* Draws a mask as a square of side @size with its corner at the origin: each step's weight, over
 * @divisor, in the cell that it leads to. */
void dt_draw_mask (cairo_t *cr, GtkWidget *widget, const DtMask *mask, double divisor, double size);

/* Says, in such a square, that Euclidean distance has no mask. */
void dt_draw_no_mask (cairo_t *cr, GtkWidget *widget, double size);

/* Draws, in such a square, the points at distance 1 from the middle over the true circle. A mask
 * without steps is Euclidean. */
void dt_draw_unit_circle (cairo_t *cr, GtkWidget *widget, const DtMask *mask, double size);

/* Returns the least of 1, 2 and 5 times a power of ten that divides @range in at most @n parts. */
double dt_find_round_step (double range, int n);

/* Draws a bar of a legend's colors with round numbers below it, over all the widget. */
void dt_draw_legend (cairo_t *cr, GtkWidget *widget, const DtLegend *legend);

#define DT_LEGEND_HEIGHT 34
