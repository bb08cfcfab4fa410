#include "bar-chart.h"

#include "ui/scenes/scene.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct
{
  DtBars bars;
  double low; /* the range of the heights, with 0 in it */
  double high;
  GtkWidget *area;
  GtkLabel *labels[3]; /* for the start, the tallest bar and the end */
} Chart;

/* A bar that is not 0 always shows. */
static gboolean
draw (GtkWidget *widget, cairo_t *cr, const Chart *self)
{
  int width = gtk_widget_get_allocated_width (widget),
      height = gtk_widget_get_allocated_height (widget);
  double scale = self->high > self->low ? (height - 4) / (self->high - self->low) : 0;

  for (int i = 0, n = self->bars.n; i < n; i++)
    {
      int left = i * width / n, right = (i + 1) * width / n;
      double bar = self->bars.heights[i] * scale;

      if (isfinite (bar))
        cairo_rectangle (cr, left, height + round (self->low * scale), MAX (right - left - 1, 1),
                         -copysign (ceil (fabs (bar)), bar));
    }

  cairo_set_source_rgb (cr, 0.2, 0.52, 0.86);
  cairo_fill (cr);
  return FALSE;
}

static gboolean
explain_bar (GtkWidget *widget, int x, int y, gboolean by_keys, GtkTooltip *tooltip,
             const Chart *self)
{
  const DtBars *bars = &self->bars;
  int i = MAX (MIN (x * bars->n / gtk_widget_get_allocated_width (widget), bars->n - 1), 0);
  g_autofree char *from = dt_format_length (bars->start + i * bars->width, bars->unit);
  g_autofree char *to = dt_format_length (bars->start + (i + 1) * bars->width, bars->unit);
  g_autofree char *height = dt_format_length (bars->heights[i], bars->height_unit);
  g_autofree char *text = g_strdup_printf (_ ("From %s to %s: %s"), from, to, height);

  gtk_tooltip_set_text (tooltip, text);
  return bars->n > 0 && !by_keys && !isnan (bars->heights[i]);
}

GtkWidget *
dt_bar_chart_new (int height)
{
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 2, "column-spacing", 6, NULL);
  Chart *self = g_new0 (Chart, 1);

  g_object_set_data_full (G_OBJECT (grid), "chart", self, g_free);
  self->area = g_object_new (GTK_TYPE_DRAWING_AREA, "height-request", height, "hexpand", TRUE,
                             "has-tooltip", TRUE, NULL);
  atk_object_set_name (gtk_widget_get_accessible (self->area), _ ("Histogram"));
  g_signal_connect (self->area, "draw", G_CALLBACK (draw), self);
  g_signal_connect (self->area, "query-tooltip", G_CALLBACK (explain_bar), self);
  gtk_grid_attach (
    grid, g_object_new (GTK_TYPE_FRAME, "shadow-type", GTK_SHADOW_IN, "child", self->area, NULL), 0,
    0, 3, 1);
  for (int i = 0; i < 3; i++)
    {
      self->labels[i] =
        g_object_new (GTK_TYPE_LABEL, "xalign", i / 2.0, "hexpand", i == 1, "ellipsize",
                      i == 1 ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);
      gtk_grid_attach (grid, GTK_WIDGET (self->labels[i]), i, 1, 1, 1);
    }

  return GTK_WIDGET (grid);
}

void
dt_bar_chart_set (GtkWidget *chart, const DtBars *bars)
{
  Chart *self = g_object_get_data (G_OBJECT (chart), "chart");
  g_autofree char *start = dt_format_number (bars->start);
  g_autofree char *end = dt_format_length (bars->start + bars->n * bars->width, bars->unit);
  g_autofree char *tallest = NULL;
  g_autofree char *middle = NULL;

  self->bars = *bars;
  self->low = self->high = 0;
  for (int i = 0; i < bars->n; i++)
    {
      self->low = fmin (self->low, bars->heights[i]);
      self->high = fmax (self->high, bars->heights[i]);
    }

  tallest = dt_format_length (self->high, bars->height_unit);
  middle = g_strdup_printf (_ ("Tallest: %s"), tallest);
  for (int i = 0; i < 3; i++)
    gtk_label_set_text (self->labels[i], bars->n == 0 ? ""
                                         : i == 0     ? start
                                         : i == 1     ? middle
                                                      : end);
  gtk_widget_queue_draw (self->area);
}
