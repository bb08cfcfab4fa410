/* These functions make the controls of a page, and connect them to its view. */

#include "page.h"

#include "ui/widgets/controls.h"

typedef struct
{
  DtPage *page;
  DtControlFunc func;
  int tag;
} Watcher;

typedef struct
{
  const DtPage *page;
  DtAllowsFunc allows;
} Restriction;

static void
on_control (GtkWidget *control, const Watcher *watcher)
{
  double value = watcher->tag;

  if (watcher->page->refreshing)
    return;

  if (GTK_IS_COMBO_BOX (control))
    value = gtk_combo_box_get_active (GTK_COMBO_BOX (control));
  else if (GTK_IS_SPIN_BUTTON (control))
    value = gtk_spin_button_get_value (GTK_SPIN_BUTTON (control));
  else if (GTK_IS_RANGE (control))
    value = gtk_range_get_value (GTK_RANGE (control));
  else if (GTK_IS_TOGGLE_BUTTON (control))
    value = gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (control));

  if (watcher->func)
    watcher->func (watcher->page, value);
  dt_page_update (watcher->page);
}

void
dt_page_watch (DtPage *page, GtkWidget *control, DtControlFunc func, int tag)
{
  Watcher *watcher = g_memdup2 (&(Watcher) { page, func, tag }, sizeof *watcher);

  g_object_set_data_full (G_OBJECT (control), "watcher", watcher, g_free);
  g_signal_connect (control,
                    GTK_IS_COMBO_BOX (control) ? "changed"
                    : GTK_IS_BUTTON (control)  ? "clicked"
                                               : "value-changed",
                    G_CALLBACK (on_control), watcher);
}

GtkWidget *
dt_box_add_labelled (GtkWidget *box, const char *label, GtkWidget *control,
                     GtkOrientation orientation)
{
  GtkWidget *pair =
    gtk_box_new (orientation, orientation == GTK_ORIENTATION_VERTICAL ? 2 : DT_PAGE_SPACING);

  gtk_box_pack_start (GTK_BOX (pair),
                      g_object_new (GTK_TYPE_LABEL, "label", label, "use-underline", TRUE, "xalign",
                                    0.0, "mnemonic-widget", control, NULL),
                      TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (pair), control);
  gtk_container_add (GTK_CONTAINER (box), pair);
  return control;
}

GtkWidget *
dt_page_add_choice (DtPage *page, GtkWidget *box, const char *label, DtControlFunc func)
{
  GtkWidget *choice = gtk_combo_box_text_new ();
  g_autoptr (GList) cells = gtk_cell_layout_get_cells (GTK_CELL_LAYOUT (choice));

  g_object_set (cells->data, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", 12, NULL);
  gtk_combo_box_set_popup_fixed_width (GTK_COMBO_BOX (choice), FALSE);
  dt_page_watch (page, choice, func, 0);
  return dt_box_add_labelled (box, label, choice, GTK_ORIENTATION_VERTICAL);
}

GtkWidget *
dt_page_add_metric_choice (DtPage *page, DtControlFunc func)
{
  GtkWidget *choice = dt_page_add_choice (page, page->sidebar, _ ("_Metric"), func);

  for (DtLabMetric metric = 0; metric < DT_LAB_N_METRICS; metric++)
    dt_choice_append (choice, dt_lab_metric_label (metric));

  return choice;
}

static void
apply_restriction (GtkCellLayout *layout, GtkCellRenderer *cell, GtkTreeModel *model,
                   GtkTreeIter *iter, gpointer data)
{
  const Restriction *restriction = data;
  g_autoptr (GtkTreePath) path = gtk_tree_model_get_path (model, iter);

  gtk_cell_renderer_set_sensitive (
    cell, restriction->allows (restriction->page, gtk_tree_path_get_indices (path)[0]));
}

void
dt_page_restrict_choice (DtPage *page, GtkWidget *choice, DtAllowsFunc allows)
{
  g_autoptr (GList) cells = gtk_cell_layout_get_cells (GTK_CELL_LAYOUT (choice));

  gtk_cell_layout_set_cell_data_func (
    GTK_CELL_LAYOUT (choice), cells->data, apply_restriction,
    g_memdup2 (&(Restriction) { page, allows }, sizeof (Restriction)), g_free);
}

void
dt_choice_append (GtkWidget *choice, const char *label)
{
  gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (choice), label);
}

GtkWidget *
dt_page_add_number (DtPage *page, GtkWidget *box, const char *label, double minimum, double maximum,
                    DtControlFunc func)
{
  GtkWidget *number = gtk_spin_button_new_with_range (minimum, maximum, 1);

  g_signal_connect (number, "output", G_CALLBACK (dt_spin_button_show_briefly), NULL);
  dt_page_watch (page, number, func, 0);
  return dt_box_add_labelled (box, label, number, GTK_ORIENTATION_HORIZONTAL);
}

GtkWidget *
dt_page_add_check (DtPage *page, GtkWidget *box, const char *label, DtControlFunc func)
{
  GtkWidget *check = gtk_check_button_new_with_mnemonic (label);

  dt_page_watch (page, check, func, 0);
  gtk_container_add (GTK_CONTAINER (box), check);
  return check;
}

GtkWidget *
dt_page_add_button (DtPage *page, GtkWidget *box, const char *label, DtControlFunc func, int tag)
{
  GtkWidget *button = gtk_button_new_with_mnemonic (label);

  dt_page_watch (page, button, func, tag);
  gtk_container_add (GTK_CONTAINER (box), button);
  return button;
}

static gboolean
is_in_scope (GtkWidget *button, guint signal_id, GtkWidget *scope)
{
  return gtk_widget_get_mapped (scope);
}

void
dt_button_add_shortcut (GtkWidget *button, GtkWidget *scope, GtkAccelGroup *shortcuts, guint key,
                        GdkModifierType modifiers)
{
  g_autofree char *name = gtk_accelerator_get_label (key, modifiers);

  gtk_widget_add_accelerator (button, "clicked", shortcuts, key, modifiers, 0);
  g_signal_connect (button, "can-activate-accel", G_CALLBACK (is_in_scope), scope);
  gtk_widget_set_tooltip_text (button, name);
}
