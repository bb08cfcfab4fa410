#include "drawing.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define BAR_HEIGHT 14
#define TICK_LENGTH 4
#define TICK_SPACING 70 /* at least */
#define UNIT_GAP 8

static void
use_ink (cairo_t *cr, GtkWidget *widget, double alpha)
{
  GtkStyleContext *style = gtk_widget_get_style_context (widget);
  GdkRGBA ink;

  gtk_style_context_get_color (style, gtk_style_context_get_state (style), &ink);
  cairo_set_source_rgba (cr, ink.red, ink.green, ink.blue, ink.alpha * alpha);
}

static void
use_accent (cairo_t *cr, double alpha)
{
  cairo_set_source_rgba (cr, 0.2, 0.52, 0.86, alpha);
}

/* Puts the point @align of the way along the text, and halfway down it, at (@x, @y). The text
 * shrinks to fit @room. */
static void
draw_text (cairo_t *cr, GtkWidget *widget, const char *text, double x, double y, double align,
           double room)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, text);
  int width, height;

  pango_layout_get_pixel_size (layout, &width, &height);
  cairo_save (cr);
  cairo_translate (cr, x, y);
  cairo_scale (cr, MIN (room / width, 1), MIN (room / width, 1));
  cairo_move_to (cr, -align * width, -height / 2.0);
  use_ink (cr, widget, 1);
  pango_cairo_show_layout (cr, layout);
  cairo_restore (cr);
}

static const DtStep *
find_step (const DtMask *mask, int dx, int dy)
{
  for (int i = 0; i < mask->n_steps; i++)
    if (mask->steps[i].dx == ABS (dx) && mask->steps[i].dy == ABS (dy))
      return &mask->steps[i];

  return NULL;
}

void
dt_draw_mask (cairo_t *cr, GtkWidget *widget, const DtMask *mask, double divisor, double size)
{
  int radius = 1;
  double cell;

  for (int i = 0; i < mask->n_steps; i++)
    radius = MAX (radius, mask->steps[i].dx);
  cell = floor (size / (2 * radius + 1));

  for (int dy = -radius; dy <= radius; dy++)
    for (int dx = -radius; dx <= radius; dx++)
      {
        const DtStep *step = find_step (mask, dx, dy);
        double weight = step ? step->weight / divisor : 0;
        g_autofree char *text = g_strdup_printf (weight < 1000 ? "%.3g" : "%.0f", weight);
        double x = floor (size / 2 + (dx - 0.5) * cell);
        double y = floor (size / 2 + (dy - 0.5) * cell);

        if (step)
          use_accent (cr, 0.3);
        else
          use_ink (cr, widget, dx || dy ? 0.06 : 0.25);
        cairo_rectangle (cr, x, y, cell - 1, cell - 1);
        cairo_fill (cr);
        if (step || (dx == 0 && dy == 0))
          draw_text (cr, widget, text, x + (cell - 1) / 2, y + (cell - 1) / 2, 0.5, cell - 3);
      }
}

void
dt_draw_no_mask (cairo_t *cr, GtkWidget *widget, double size)
{
  draw_text (cr, widget, _ ("No mask:"), size / 2, size / 2 - 12, 0.5, size);
  draw_text (cr, widget, "√(dx² + dy²)", size / 2, size / 2 + 12, 0.5, size);
}

/* Returns how far from the middle the mask's distance is 1, in the direction (@x, @y) of the first
 * quadrant. A path goes farthest by mixing two steps, so every pair of steps is tried, with their
 * mirror images. */
static double
reach_along (const DtMask *mask, double x, double y)
{
  double farthest = 0;

  for (int i = 0; i < 3 * mask->n_steps; i++)
    for (int j = 0; j < mask->n_steps; j++)
      {
        const DtStep *a = &mask->steps[i / 3];
        const DtStep *b = &mask->steps[j];
        double ax = i % 3 == 1 ? -a->dx : a->dx;
        double ay = i % 3 == 2 ? -a->dy : a->dy;
        double cross = ax * b->dy - ay * b->dx;
        double of_a = (x * b->dy - y * b->dx) / cross;
        double of_b = (ax * y - ay * x) / cross;

        if (cross != 0 && of_a >= 0 && of_b >= 0)
          farthest = MAX (farthest, mask->divisor / (of_a * a->weight + of_b * b->weight));
      }

  return farthest;
}

void
dt_draw_unit_circle (cairo_t *cr, GtkWidget *widget, const DtMask *mask, double size)
{
  double radius = size * 0.42;

  if (mask->n_steps > 0)
    radius /= MAX (reach_along (mask, 1, 0), 1);

  cairo_new_path (cr);
  for (int degrees = 0; degrees < 360; degrees++)
    {
      double x = cos (degrees * G_PI / 180);
      double y = sin (degrees * G_PI / 180);
      double reach = mask->n_steps > 0 ? reach_along (mask, fabs (x), fabs (y)) : 1;

      cairo_line_to (cr, size / 2 + radius * reach * x, size / 2 + radius * reach * y);
    }
  cairo_close_path (cr);
  use_accent (cr, 0.3);
  cairo_fill_preserve (cr);
  use_accent (cr, 1);
  cairo_set_line_width (cr, 2);
  cairo_stroke (cr);

  cairo_save (cr);
  cairo_arc (cr, size / 2, size / 2, radius, 0, 2 * G_PI);
  use_ink (cr, widget, 0.9);
  cairo_set_line_width (cr, 1);
  cairo_set_dash (cr, (double[]) { 3 }, 1, 0);
  cairo_stroke (cr);
  cairo_restore (cr);
}

double
dt_find_round_step (double range, int n)
{
  double power = pow (10, floor (log10 (range / n)));
  double factor = range / n / power;

  return power * (factor <= 1 ? 1 : factor <= 2 ? 2 : factor <= 5 ? 5 : 10);
}

static int
measure_text (GtkWidget *widget, const char *text)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, text);
  int width;

  pango_layout_get_pixel_size (layout, &width, NULL);
  return width;
}

void
dt_draw_legend (cairo_t *cr, GtkWidget *widget, const DtLegend *legend)
{
  int total_width = gtk_widget_get_allocated_width (widget);
  int width = total_width - measure_text (widget, legend->unit) - UNIT_GAP;
  double range = legend->maximum - legend->minimum;
  double step = dt_find_round_step (range, MAX (width / TICK_SPACING, 2));

  cairo_save (cr);
  cairo_rectangle (cr, 0, 0, width, BAR_HEIGHT);
  cairo_scale (cr, (double) width / cairo_image_surface_get_width (legend->colors), BAR_HEIGHT);
  cairo_set_source_surface (cr, legend->colors, 0, 0);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_NEAREST);
  cairo_fill (cr);
  cairo_restore (cr);
  use_ink (cr, widget, 0.4);
  cairo_set_line_width (cr, 1);
  cairo_rectangle (cr, 0.5, 0.5, width - 1, BAR_HEIGHT - 1);
  cairo_stroke (cr);
  draw_text (cr, widget, legend->unit, total_width, BAR_HEIGHT / 2.0 + 1, 1, total_width);

  for (int i = (int) ceil (legend->minimum / step); i * step <= legend->maximum * 1.000001; i++)
    {
      g_autofree char *text = dt_format_number (i * step);
      double x = round ((width - 1) * (i * step - legend->minimum) / range);
      double half = measure_text (widget, text) / 2.0;

      use_ink (cr, widget, 0.8);
      cairo_rectangle (cr, x, BAR_HEIGHT, 1, TICK_LENGTH);
      cairo_fill (cr);
      draw_text (cr, widget, text, CLAMP (x, half, total_width - half),
                 (BAR_HEIGHT + TICK_LENGTH + DT_LEGEND_HEIGHT) / 2.0, 0.5, TICK_SPACING);
    }
}
