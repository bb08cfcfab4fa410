#include "page.h"

#include "ui/form.h"

#define SIDEBAR_WIDTH 240
#define SPACING 6

typedef struct
{
  DtPage *page;
  DtControlFunc func;
  int tag;
} Watcher;

void
dt_page_update (DtPage *page)
{
  page->refreshing = TRUE;
  page->view->refresh (page);
  page->refreshing = FALSE;
  gtk_widget_queue_draw (page->root);
}

/* From the slide's coordinates to the widget's: as large as fits, in the middle. */
static cairo_matrix_t
slide_matrix (GtkWidget *widget)
{
  double width = gtk_widget_get_allocated_width (widget);
  double height = gtk_widget_get_allocated_height (widget);
  double scale = MIN (width / DT_SLIDE_WIDTH, height / DT_SLIDE_HEIGHT);

  return (cairo_matrix_t) { scale,
                            0,
                            0,
                            scale,
                            floor ((width - scale * DT_SLIDE_WIDTH) / 2),
                            floor ((height - scale * DT_SLIDE_HEIGHT) / 2) };
}

static gboolean
on_draw (GtkWidget *widget, cairo_t *cr, DtPage *page)
{
  cairo_matrix_t matrix = slide_matrix (widget);

  cairo_save (cr);
  cairo_transform (cr, &matrix);
  dt_slide_draw (cr, page->dark, page->view->draw, page->state);
  cairo_restore (cr);

  if (gtk_widget_has_visible_focus (widget))
    dt_slide_frame_box (&(DtSlide) { cr, page->dark },
                        (DtBox) { 1, 1, gtk_widget_get_allocated_width (widget) - 2,
                                  gtk_widget_get_allocated_height (widget) - 2 },
                        DT_INK_BLUE, 2);

  return TRUE;
}

static gboolean
on_pointer (GtkWidget *widget, GdkEvent *event, DtPage *page)
{
  cairo_matrix_t matrix = slide_matrix (widget);
  DtPointerAction action = DT_POINTER_DRAG;
  double x, y;

  if (event->type == GDK_BUTTON_PRESS)
    action = event->button.button == GDK_BUTTON_PRIMARY ? DT_POINTER_PRESS : DT_POINTER_OTHER_PRESS;
  else if (event->type != GDK_MOTION_NOTIFY)
    return FALSE;

  gtk_widget_grab_focus (widget);
  gdk_event_get_coords (event, &x, &y);
  cairo_matrix_invert (&matrix);
  cairo_matrix_transform_point (&matrix, &x, &y);
  page->view->point (page, action, x, y);
  dt_page_update (page);
  return TRUE;
}

static gboolean
on_key (GtkWidget *widget, GdkEventKey *event, DtPage *page)
{
  guint key = event->keyval;
  DtPoint arrow = { (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                    (key == GDK_KEY_Down) - (key == GDK_KEY_Up) };

  if (!page->view->press_key (page, key, arrow))
    return FALSE;

  dt_page_update (page);
  return TRUE;
}

static GtkWidget *
make_slide (DtPage *page)
{
  GtkWidget *slide = g_object_new (GTK_TYPE_DRAWING_AREA, "expand", TRUE, "width-request",
                                   DT_SLIDE_WIDTH / 2, "height-request", DT_SLIDE_HEIGHT / 2, NULL);

  atk_object_set_name (gtk_widget_get_accessible (slide), _ (page->view->info.title));
  g_signal_connect (slide, "draw", G_CALLBACK (on_draw), page);
  if (page->view->point)
    {
      gtk_widget_set_can_focus (slide, TRUE);
      gtk_widget_add_events (slide, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                      GDK_BUTTON1_MOTION_MASK);
      g_signal_connect (slide, "button-press-event", G_CALLBACK (on_pointer), page);
      g_signal_connect (slide, "motion-notify-event", G_CALLBACK (on_pointer), page);
      g_signal_connect (slide, "key-press-event", G_CALLBACK (on_key), page);
    }

  return slide;
}

static void
free_page (gpointer data)
{
  DtPage *page = data;

  page->view->free_state (page->state);
  g_free (page->controls);
  g_free (page);
}

DtPage *
dt_page_new (const DtLabView *view, const DtLabHost *host, GtkAccelGroup *shortcuts)
{
  DtPage *page = g_new (DtPage, 1);
  GtkWidget *stage = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  g_autoptr (GList) in_foot = NULL;

  *page = (DtPage) { view, host, view->new_state (), g_malloc0 (view->controls_size),
                     .shortcuts = shortcuts };
  page->root = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  page->slide = make_slide (page);
  page->sidebar =
    g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", SPACING,
                  "margin", 10, "width-request", SIDEBAR_WIDTH, "hexpand", FALSE, NULL);
  page->bottom_bar = g_object_new (GTK_TYPE_BOX, "spacing", SPACING, "margin", SPACING, NULL);
  g_object_set_data_full (G_OBJECT (page->root), "page", page, free_page);

  gtk_container_add (GTK_CONTAINER (stage), page->slide);
  gtk_container_add (GTK_CONTAINER (stage), page->bottom_bar);
  gtk_container_add (GTK_CONTAINER (page->root), page->sidebar);
  gtk_container_add (GTK_CONTAINER (page->root), stage);

  page->refreshing = TRUE;
  view->build (page);
  if (view->hint)
    gtk_box_pack_end (GTK_BOX (page->sidebar),
                      g_object_new (GTK_TYPE_LABEL, "label", _ (view->hint), "wrap", TRUE,
                                    "max-width-chars", 20, "xalign", 0.0, NULL),
                      FALSE, FALSE, 0);

  gtk_widget_show_all (page->root);
  in_foot = gtk_container_get_children (GTK_CONTAINER (page->bottom_bar));
  gtk_widget_set_visible (page->bottom_bar, in_foot != NULL);
  dt_page_update (page);
  return page;
}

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

/* The control's parent holds it and its label alone, and so can hide both. */
static GtkWidget *
add_labelled (GtkWidget *box, const char *label, GtkWidget *control, GtkOrientation orientation)
{
  GtkWidget *pair =
    gtk_box_new (orientation, orientation == GTK_ORIENTATION_VERTICAL ? 2 : SPACING);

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
  return add_labelled (box, label, choice, GTK_ORIENTATION_VERTICAL);
}

void
dt_choice_append (GtkWidget *choice, const char *label)
{
  gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (choice), label);
}

GtkWidget *
dt_page_add_number (DtPage *page, GtkWidget *box, const char *label, double least, double most,
                    DtControlFunc func)
{
  GtkWidget *number = gtk_spin_button_new_with_range (least, most, 1);

  g_signal_connect (number, "output", G_CALLBACK (dt_spin_button_show_briefly), NULL);
  dt_page_watch (page, number, func, 0);
  return add_labelled (box, label, number, GTK_ORIENTATION_HORIZONTAL);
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

void
dt_button_add_shortcut (GtkWidget *button, GtkAccelGroup *shortcuts, guint key,
                        GdkModifierType modifiers)
{
  g_autofree char *name = gtk_accelerator_get_label (key, modifiers);

  gtk_widget_add_accelerator (button, "clicked", shortcuts, key, modifiers, 0);
  gtk_widget_set_tooltip_text (button, name);
}
