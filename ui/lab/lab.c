/* The lab's window: a page for each view, and what they share. */

#include "lab.h"

#include "export.h"
#include "page.h"

#include "ui/saving.h"

#include <libgimp/gimpui.h>

static const DtLabView *const views[] = { &dt_steps_view, &dt_design_view, &dt_voronoi_view,
                                          &dt_order_view };

#define N_VIEWS ((int) G_N_ELEMENTS (views))

typedef struct
{
  GtkWidget *window;
  GtkNotebook *notebook;
  DtPage *pages[N_VIEWS];
} Lab;

const DtLabViewInfo *
dt_lab_get_view (int index)
{
  return index >= 0 && index < N_VIEWS ? &views[index]->info : NULL;
}

gboolean
dt_lab_save (int view, gboolean dark, GFile *file, GError **error)
{
  gpointer state = views[view]->new_state ();
  gboolean saved = dt_slide_save (views[view]->draw, state, dark, file, error);

  views[view]->free_state (state);
  return saved;
}

static void
on_save (Lab *lab)
{
  DtPage *page = lab->pages[gtk_notebook_get_current_page (lab->notebook)];
  g_autofree char *name = g_strconcat (_ (page->view->info.title), ".png", NULL);
  g_autoptr (GFile) file = dt_ask_for_file (lab->window, _ ("Save as PNG or SVG"), name);
  g_autoptr (GError) error = NULL;

  if (file && !dt_slide_save (page->view->draw, page->state, page->dark, file, &error))
    dt_show_error (page->root, error);
}

static void
on_dark (Lab *lab, GtkToggleButton *toggle)
{
  for (int i = 0; i < N_VIEWS; i++)
    lab->pages[i]->dark = gtk_toggle_button_get_active (toggle);

  gtk_widget_queue_draw (lab->window);
}

static void
on_full_screen (Lab *lab, GtkToggleButton *toggle)
{
  if (gtk_toggle_button_get_active (toggle))
    gtk_window_fullscreen (GTK_WINDOW (lab->window));
  else
    gtk_window_unfullscreen (GTK_WINDOW (lab->window));
}

static void
on_close (Lab *lab)
{
  gtk_window_close (GTK_WINDOW (lab->window));
}

static gboolean
has_dark_theme (GtkWidget *widget)
{
  GtkStyleContext *style = gtk_widget_get_style_context (widget);
  GdkRGBA text;

  gtk_style_context_get_color (style, gtk_style_context_get_state (style), &text);
  return text.red + text.green + text.blue > 1.5;
}

static GtkWidget *
make_actions (Lab *lab, GtkAccelGroup *shortcuts)
{
  const struct
  {
    GtkWidget *button;
    GCallback callback;
    guint key;
    GdkModifierType modifiers;
  } actions[] = {
    { gtk_check_button_new_with_mnemonic (_ ("Dar_k slide")), G_CALLBACK (on_dark), GDK_KEY_d,
      GDK_CONTROL_MASK },
    { gtk_check_button_new_with_mnemonic (_ ("_Full screen")), G_CALLBACK (on_full_screen),
      GDK_KEY_F11 },
    { gtk_button_new_with_mnemonic (_ ("_Save Slide…")), G_CALLBACK (on_save), GDK_KEY_s,
      GDK_CONTROL_MASK },
    { gtk_button_new_with_mnemonic (_ ("_Close")), G_CALLBACK (on_close), GDK_KEY_w,
      GDK_CONTROL_MASK },
  };
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "spacing", 6, "margin", 3, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (actions); i++)
    {
      g_signal_connect_swapped (actions[i].button, "clicked", actions[i].callback, lab);
      dt_button_add_shortcut (actions[i].button, shortcuts, actions[i].key, actions[i].modifiers);
      gtk_container_add (GTK_CONTAINER (box), actions[i].button);
    }

  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (actions[0].button),
                                has_dark_theme (lab->window));
  gtk_widget_show_all (box);
  return box;
}

/* GTK would leave the keys with the tabs. */
static gboolean
turn_to (DtPage *page)
{
  GtkNotebook *notebook = GTK_NOTEBOOK (gtk_widget_get_parent (page->root));

  gtk_notebook_set_current_page (notebook, gtk_notebook_page_num (notebook, page->root));
  gtk_widget_grab_focus (page->slide);
  return TRUE;
}

static GtkWidget *
make_tab (DtPage *page, int number)
{
  g_autofree char *title = g_strdup_printf ("_%d  %s", number, _ (page->view->info.title));
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", title, "use-underline", TRUE,
                                   "margin-start", 8, "margin-end", 8, NULL);

  g_signal_connect_swapped (label, "mnemonic-activate", G_CALLBACK (turn_to), page);
  return label;
}

void
dt_lab_run (const DtLabHost *host)
{
  g_autoptr (GtkAccelGroup) shortcuts = NULL;
  Lab lab;

  gimp_ui_init (GETTEXT_PACKAGE);
  shortcuts = gtk_accel_group_new ();
  lab.window = g_object_new (GTK_TYPE_WINDOW, "title", _ ("Distance Lab"), "role", "distance-lab",
                             "default-width", 1262, "default-height", 690, NULL);
  lab.notebook = g_object_new (GTK_TYPE_NOTEBOOK, "show-border", FALSE, "visible", TRUE, NULL);
  gtk_window_add_accel_group (GTK_WINDOW (lab.window), shortcuts);
  gtk_container_add (GTK_CONTAINER (lab.window), GTK_WIDGET (lab.notebook));

  for (int i = 0; i < N_VIEWS; i++)
    {
      lab.pages[i] = dt_page_new (views[i], host, shortcuts);
      gtk_notebook_append_page (lab.notebook, lab.pages[i]->root, make_tab (lab.pages[i], i + 1));
    }

  gtk_notebook_set_action_widget (lab.notebook, make_actions (&lab, shortcuts), GTK_PACK_END);
  g_signal_connect (lab.window, "destroy", G_CALLBACK (gtk_main_quit), NULL);
  turn_to (lab.pages[0]);
  gtk_widget_show (lab.window);
  gtk_main ();
  gdk_display_flush (gdk_display_get_default ());
}
