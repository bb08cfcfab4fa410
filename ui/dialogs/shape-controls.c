#include "shape-controls.h"

#include "plugins/common/shared-settings.h"
#include "ui/widgets/controls.h"

#include <glib/gi18n-lib.h>

/* The remark on what was found may grow to this many lines. */
#define FINDING_LINES 7

typedef enum
{
  SIDE_OUTSIDE,
  SIDE_INSIDE,
  SIDE_BOTH,
} Side;

GtkWidget *
dt_remark_new (void)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", "\n", "wrap", TRUE, "lines", 2,
                                   "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, "xalign",
                                   0.0, "yalign", 0.0, "visible", TRUE, NULL);
  int height;

  /* With room for two lines always, the controls below keep their places. */
  gimp_label_set_attributes (GTK_LABEL (label), PANGO_ATTR_STYLE, PANGO_STYLE_ITALIC, -1);
  gtk_widget_get_preferred_height (label, &height, NULL);
  gtk_widget_set_size_request (label, -1, height);
  return label;
}

void
dt_remark_set (GtkWidget *remark, const char *text)
{
  gtk_label_set_text (GTK_LABEL (remark), text);
  gtk_widget_set_tooltip_text (remark, text);
}

static void
choose_side (int side, gpointer config)
{
  g_object_set (config, dt_setting_invert.name, side == SIDE_INSIDE, dt_setting_zero_at.name,
                side == SIDE_BOTH ? "edge" : "features", NULL);
}

/* Voronoi tiles have no sign. */
static void
show_side (const DtSettings *settings, gpointer sides)
{
  gboolean has_sign = settings->output != DT_OUTPUT_VORONOI;

  gtk_widget_set_sensitive (dt_switch_get_button (sides, SIDE_BOTH), has_sign);
  if (has_sign && settings->options.zero_at != DT_ZERO_AT_FEATURES)
    dt_switch_set (sides, SIDE_BOTH);
  else
    dt_switch_set (sides, settings->reading.invert ? SIDE_INSIDE : SIDE_OUTSIDE);
}

static GtkWidget *
make_sides (DtForm *form, gpointer config)
{
  const char *labels[] = { _ ("Outside"), _ ("Inside"), _ ("Both"), NULL };
  GtkWidget *sides = dt_switch_new (labels, choose_side, config);
  GtkWidget *row;

  dt_form_add_switch_mnemonics (form, sides);
  row = dt_form_label_widget (form, _ ("Measure"), sides);
  gtk_widget_set_tooltip_text (row,
                               _ ("The side of the shape's edge on which distances are measured. "
                                  "With both, they are positive inside and negative outside"));
  dt_form_watch (form, show_side, sides);
  return row;
}

GtkWidget *
dt_shape_controls_new (DtForm *form, const DtDialogRequest *request, GtkWidget **finding)
{
  const DtJob *job = request->job;
  GtkWidget *box = dt_form_make_rows (form, "features", "feature-values", NULL);

  *finding = dt_remark_new ();
  gtk_container_add (GTK_CONTAINER (box), *finding);
  gtk_label_set_lines (GTK_LABEL (*finding), FINDING_LINES);
  if (dt_setting_find (job->settings, dt_setting_zero_at.name))
    gtk_container_add (GTK_CONTAINER (box), make_sides (form, request->config));

  return box;
}
