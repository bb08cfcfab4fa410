/* Bars side by side along an axis, such as a histogram. Pointing at a bar tells its figures. */

#pragma once

#include <gtk/gtk.h>

#define DT_MAX_BARS 200

/* Bar i covers the stretch from `start` + i × `width`. A bar that is NaN is left out. */
typedef struct
{
  int n;
  double start;
  double width;
  double heights[DT_MAX_BARS];
  const char *unit; /* of the axis; these two must last, and may be NULL */
  const char *height_unit;
} DtBars;

GtkWidget *dt_bar_chart_new (int height);
void dt_bar_chart_set (GtkWidget *chart, const DtBars *bars);
