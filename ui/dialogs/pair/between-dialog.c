/* The dialog of Compare Shapes shows the figures on its first page, where they can be copied. */

#include "between-scene.h"
#include "second-layer.h"

#include "ui/dialogs/dialogs.h"
#include "ui/dialogs/job-dialog.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const DtColumn *columns;
  GtkLabel *values[DT_BETWEEN_N_COLUMNS];
} Figures;

static void
show_figures (DtPreview *preview, const Figures *self)
{
  const DtScene *scene = dt_preview_get_scene (preview);
  const DtBetween *between = dt_between_scene_get_measures (scene);
  DtCell row[DT_BETWEEN_N_COLUMNS];

  if (between)
    dt_between_get_row (between, row);
  for (int i = 0; i < DT_BETWEEN_N_COLUMNS; i++)
    {
      g_autofree char *number = between ? dt_format_number (row[i].number) : NULL;
      g_autofree char *text =
        number ? g_strjoin (" ", number, i == DT_BETWEEN_DICE ? NULL : scene->legend.unit, NULL)
               : NULL;

      gtk_label_set_text (self->values[i], text ? text : "—");
      if (text)
        g_debug ("Figure %s: %s", self->columns[i].name, text);
    }
}

static GtkWidget *
make_figures (Figures *self)
{
  GtkGrid *grid =
    g_object_new (GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 18, "margin-top", 12, NULL);
  g_autoptr (PangoAttrList) bold = pango_attr_list_new ();

  pango_attr_list_insert (bold, pango_attr_weight_new (PANGO_WEIGHT_BOLD));
  for (int i = 0; i < DT_BETWEEN_N_COLUMNS; i++)
    {
      const char *help = _ (self->columns[i].help);

      self->values[i] = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "selectable", TRUE,
                                      "attributes", bold, "tooltip-text", help, NULL);
      gtk_grid_attach (grid,
                       g_object_new (GTK_TYPE_LABEL, "label", _ (self->columns[i].label), "xalign",
                                     0.0, "tooltip-text", help, NULL),
                       0, i, 1, 1);
      gtk_grid_attach (grid, GTK_WIDGET (self->values[i]), 1, i, 1, 1);
    }

  return GTK_WIDGET (grid);
}

gboolean
dt_between_dialog_run (const DtDialogRequest *request)
{
  g_autoptr (DtJobDialog) dialog = NULL;
  Figures figures = { request->job->columns };
  GtkWidget *page;

  dt_second_layer_suggest (request);
  dialog = dt_job_dialog_new (request);
  page = dt_form_make_rows (dt_job_dialog_get_form (dialog), "other", "mark", NULL);
  gtk_container_add (GTK_CONTAINER (page), make_figures (&figures));
  dt_job_dialog_add_page (dialog, _ ("Comparison"), page, TRUE);
  g_signal_connect (dt_job_dialog_get_preview (dialog), "scene-changed", G_CALLBACK (show_figures),
                    &figures);
  dt_job_dialog_set_scene (dialog, dt_between_scene_new);
  return dt_job_dialog_run (dialog);
}
