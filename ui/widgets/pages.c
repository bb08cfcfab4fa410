#include "pages.h"

#include "plugins/common/rules.h"
#include "plugins/common/wording.h"

#include <glib/gi18n-lib.h>

struct _DtPages
{
  GtkNotebook parent;
  DtForm *form;
  int n_first;
  GtkWidget *summary;
  GtkWidget *reset;
};

G_DEFINE_FINAL_TYPE (DtPages, dt_pages, GTK_TYPE_NOTEBOOK)

/* Returns the settings within a @page that have an effect and differ from their start values. */
static GPtrArray *
find_changes (DtPages *self, GtkWidget *page, const DtSettings *settings)
{
  const DtSetting *const *list = dt_form_get_list (self->form);
  const DtSettings *start = dt_form_get_start (self->form);
  GPtrArray *changes = g_ptr_array_new ();

  for (const DtSetting *const *each = list; *each; each++)
    {
      GtkWidget *widget = dt_form_get_widget (self->form, (*each)->name);

      if (widget && gtk_widget_is_ancestor (widget, page) && (*each)->type != DT_SETTING_DRAWABLE &&
          dt_setting_applies (*each, list, settings) && !dt_setting_equal (*each, settings, start))
        g_ptr_array_add (changes, (gpointer) *each);
    }

  return changes;
}

/* A widget shows nothing if it is hidden, or if it is a box of such widgets. */
static gboolean
shows_something (GtkWidget *widget)
{
  g_autoptr (GList) children = NULL;

  if (!gtk_widget_get_visible (widget) || !GTK_IS_BOX (widget))
    return gtk_widget_get_visible (widget);

  children = gtk_container_get_children (GTK_CONTAINER (widget));
  for (GList *child = children; child; child = child->next)
    if (shows_something (child->data))
      return TRUE;

  return FALSE;
}

static void
show_changes (const DtSettings *settings, gpointer data)
{
  DtPages *self = data;
  g_autoptr (GString) summary = g_string_new (NULL);
  GtkWidget *page;

  for (int i = 0; (page = gtk_notebook_get_nth_page (GTK_NOTEBOOK (self), i)); i++)
    {
      g_autoptr (GPtrArray) changes = find_changes (self, page, settings);

      gtk_widget_set_visible (page, shows_something (g_object_get_data (G_OBJECT (page), "rows")));
      if (!gtk_widget_get_visible (page))
        g_debug ("Page %d is empty.", i);
      gtk_widget_set_opacity (g_object_get_data (G_OBJECT (page), "mark"), changes->len > 0);
      for (guint k = 0; k < changes->len; k++)
        {
          g_autofree char *text = dt_wording_describe_value (changes->pdata[k], settings);

          g_string_append_printf (summary, "%s%s", summary->len > 0 ? "; " : "● ", text);
        }
    }

  g_debug ("Changed: [%s]", summary->str);
  gtk_label_set_text (GTK_LABEL (self->summary), summary->str);
  gtk_widget_set_tooltip_text (self->summary, summary->str);
  gtk_widget_set_opacity (self->reset, summary->len > 0);
  gtk_widget_set_sensitive (self->reset, summary->len > 0);
}

static void
reset (DtPages *self)
{
  g_autofree DtSettings *settings = dt_form_read_settings (self->form);
  g_autoptr (GPtrArray) changes = find_changes (self, GTK_WIDGET (self), settings);

  /* Resetting one setting may bring another into effect. */
  if (changes->len > 0)
    {
      dt_setting_write (changes->pdata[0], dt_form_get_start (self->form),
                        dt_form_get_config (self->form));
      reset (self);
    }
}

void
dt_pages_add (DtPages *self, const char *title, GtkWidget *rows, gboolean first)
{
  g_autoptr (GtkWidget) content = g_object_ref_sink (rows);
  g_autoptr (GList) children = gtk_container_get_children (GTK_CONTAINER (rows));
  GtkWidget *page, *tab, *mark;

  if (!children)
    return;

  /* A page scrolls if it must, so that rows can come and go without resizing the dialog. */
  page = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                       "overlay-scrolling", FALSE, "child", content, NULL);
  gtk_container_set_border_width (GTK_CONTAINER (content), 6);
  tab = g_object_new (GTK_TYPE_BOX, "spacing", 3, "child", gtk_label_new (title), NULL);
  gtk_container_add (GTK_CONTAINER (tab), mark = gtk_label_new ("●"));
  g_object_set_data (G_OBJECT (page), "mark", mark);
  g_object_set_data (G_OBJECT (page), "rows", rows);
  gtk_widget_show_all (tab);
  gtk_widget_show_all (page);
  gtk_notebook_insert_page (GTK_NOTEBOOK (self), page, tab, first ? self->n_first++ : -1);
  gtk_notebook_set_current_page (GTK_NOTEBOOK (self), 0);
}

static void
dt_pages_class_init (DtPagesClass *class)
{
}

static void
dt_pages_init (DtPages *self)
{
}

GtkWidget *
dt_pages_new (DtForm *form)
{
  DtPages *self = g_object_new (DT_TYPE_PAGES, NULL);

  self->form = form;
  self->summary = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                "max-width-chars", 1, NULL);
  self->reset = dt_form_make_button (form, GTK_TYPE_BUTTON, _ ("Use Defaults"));
  g_signal_connect_swapped (self->reset, "clicked", G_CALLBACK (reset), self);
  dt_form_watch (form, show_changes, self);
  return GTK_WIDGET (self);
}

GtkWidget *
dt_pages_make_summary (DtPages *self)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);

  gtk_container_add (GTK_CONTAINER (line), self->reset);
  gtk_box_pack_start (GTK_BOX (line), self->summary, TRUE, TRUE, 0);
  return line;
}
