#include "column-chooser.h"

#include <glib/gi18n-lib.h>

#define BOXES_PER_COLUMN 16

typedef struct
{
  GObject *config;
  const char *name;
  GtkContainer *grid;
  DtColumnFitFunc fit;
  const DtColumn *shown;
  gboolean is_being_set;
} Chooser;

/* Returns the names in the setting, even if the job has refused them. If the setting is empty or
 * “all”, returns those of the columns that are shown. */
static GStrv
list_names (const Chooser *self)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  g_autofree char *text = NULL;
  g_auto (GStrv) words = NULL;

  g_object_get (self->config, self->name, &text, NULL);
  words = g_strsplit_set (text ? g_strstrip (text) : "", ",; ", -1);
  if (*words && !g_strv_contains ((const char **) words, "all"))
    return g_steal_pointer (&words);

  for (const DtColumn *column = self->shown; column && column->name; column++)
    g_strv_builder_add (names, column->name);
  return g_strv_builder_end (names);
}

/* A new column goes right after the label, where it is seen without scrolling. */
static void
toggled (GtkToggleButton *box, Chooser *self)
{
  const char *own = gtk_widget_get_name (GTK_WIDGET (box));
  gboolean is_due = gtk_toggle_button_get_active (box);
  g_auto (GStrv) names = list_names (self);
  g_autoptr (GString) text = g_string_new (NULL);

  if (self->is_being_set)
    return;

  for (char **name = names;; name++)
    {
      if (is_due && g_strcmp0 (*name, "label") != 0)
        {
          g_string_append_printf (text, ",%s", own);
          is_due = FALSE;
        }
      if (!*name)
        break;
      if (**name && !g_str_equal (*name, own))
        g_string_append_printf (text, ",%s", *name);
    }

  g_object_set (self->config, self->name, text->str + (text->len > 0), NULL);
}

static void
tick_boxes (Chooser *self)
{
  g_autoptr (GList) boxes = gtk_container_get_children (self->grid);
  g_auto (GStrv) names = list_names (self);

  self->is_being_set = TRUE;
  for (GList *box = boxes; box; box = box->next)
    gtk_toggle_button_set_active (
      box->data, g_strv_contains ((const char **) names, gtk_widget_get_name (box->data)));
  self->is_being_set = FALSE;
}

/* Columns that were chosen for a picture would else make the job refuse a volume, and the other way
 * round. */
static void
follow_volume (GtkWidget *button)
{
  Chooser *self = g_object_get_data (G_OBJECT (button), "chooser");
  g_autoptr (GList) boxes = gtk_container_get_children (self->grid);
  g_autoptr (GString) kept = g_string_new (NULL);
  g_autofree char *text = NULL;
  g_auto (GStrv) words = NULL;
  gboolean is_volume;

  g_object_get (self->config, self->name, &text, "volume", &is_volume, NULL);
  for (GList *box = boxes; box; box = box->next)
    {
      const char *name = gtk_widget_get_name (box->data);

      gtk_widget_set_sensitive (box->data, g_strcmp0 (self->fit (name, is_volume), name) == 0);
    }

  words = g_strsplit_set (text ? text : "", ",; ", -1);
  for (char **word = words; *word; word++)
    if (**word && self->fit (*word, is_volume))
      g_string_append_printf (kept, ",%s", self->fit (*word, is_volume));

  g_object_set (self->config, self->name, kept->str + (kept->len > 0), NULL);
}

GtkWidget *
dt_column_chooser_new (DtForm *form, const char *name, const DtColumn *columns, DtColumnFitFunc fit)
{
  GtkWidget *button = dt_form_make_button (form, GTK_TYPE_MENU_BUTTON, _ ("Choose Columns"));
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 12, "margin", 8, NULL);
  Chooser *self = g_memdup2 (
    &(Chooser) { dt_form_get_config (form), name, GTK_CONTAINER (grid), fit }, sizeof *self);

  for (int n = 0; columns->name; columns++)
    if (columns->label)
      {
        GtkWidget *box = g_object_new (GTK_TYPE_CHECK_BUTTON, "label", _ (columns->label), "name",
                                       columns->name, "tooltip-text", _ (columns->help), NULL);

        g_signal_connect (box, "toggled", G_CALLBACK (toggled), self);
        gtk_grid_attach (grid, box, n / BOXES_PER_COLUMN, n % BOXES_PER_COLUMN, 1, 1);
        n++;
      }

  gtk_widget_show_all (GTK_WIDGET (grid));
  g_object_set_data_full (G_OBJECT (button), "chooser", self, g_free);
  g_object_set (button, "direction", GTK_ARROW_UP, "popover",
                g_object_new (GTK_TYPE_POPOVER, "child", grid, NULL), NULL);
  g_signal_connect_swapped (button, "toggled", G_CALLBACK (tick_boxes), self);
  g_signal_connect_object (self->config, "notify::volume", G_CALLBACK (follow_volume), button,
                           G_CONNECT_SWAPPED);
  follow_volume (button);
  return button;
}

void
dt_column_chooser_show (GtkWidget *chooser, const DtColumn *shown)
{
  Chooser *self = g_object_get_data (G_OBJECT (chooser), "chooser");

  self->shown = shown;
  tick_boxes (self);
}
