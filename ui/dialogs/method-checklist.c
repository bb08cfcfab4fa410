#include "method-checklist.h"

#include "plugins/jobs/compare/compare.h"
#include "plugins/jobs/compare/methods.h"

#include <glib/gi18n-lib.h>

typedef enum
{
  GROUP_METRICS,
  GROUP_EXACT,
  GROUP_APPROXIMATE,
  N_GROUPS
} Group;

typedef struct
{
  DtForm *form;
  GObject *config;
  GPtrArray *boxes; /* each is named after its method */
} Checklist;

static void
free_checklist (gpointer self)
{
  g_ptr_array_unref (((Checklist *) self)->boxes);
  g_free (self);
}

/* Returns the names of the chosen methods. A list that cannot be read has none. */
static GPtrArray *
list_chosen (const Checklist *self)
{
  g_autofree DtSettings *settings = dt_form_read_settings (self->form);
  g_autoptr (GArray) methods =
    dt_methods_parse (((DtCompareSettings *) settings)->methods, settings, NULL);
  GPtrArray *names = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  for (guint i = 0; methods && i < methods->len; i++)
    g_ptr_array_add (names, dt_method_get_name (&g_array_index (methods, DtSettings, i)));

  return names;
}

static void
toggle_method (GtkWidget *box, const Checklist *self)
{
  g_autoptr (GPtrArray) names = list_chosen (self);
  g_autofree char *text = NULL;
  guint index;

  while (g_ptr_array_find_with_equal_func (names, gtk_widget_get_name (box), g_str_equal, &index))
    g_ptr_array_remove_index (names, index);
  if (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (box)))
    g_ptr_array_add (names, g_strdup (gtk_widget_get_name (box)));

  text = g_strjoinv (", ", (char **) names->pdata);
  g_object_set (self->config, "methods", text, NULL);
}

static void
show_chosen (const DtSettings *settings, gpointer data)
{
  Checklist *self = data;
  g_autoptr (GPtrArray) names = list_chosen (self);

  for (guint i = 0; i < self->boxes->len; i++)
    {
      GtkWidget *box = self->boxes->pdata[i];

      g_signal_handlers_block_by_func (box, toggle_method, self);
      gtk_toggle_button_set_active (
        GTK_TOGGLE_BUTTON (box),
        g_strv_contains ((const char **) names->pdata, gtk_widget_get_name (box)));
      g_signal_handlers_unblock_by_func (box, toggle_method, self);
    }
}

static Group
find_group (const DtSettings *method)
{
  if (method->algorithm == 0)
    return GROUP_METRICS;

  return dt_algorithm_get (method->algorithm)->exact ? GROUP_EXACT : GROUP_APPROXIMATE;
}

static GtkWidget *
make_groups (Checklist *self)
{
  static const char *const titles[N_GROUPS] = {
    N_ ("Metrics"),
    N_ ("Exact algorithms"),
    N_ ("Approximate algorithms"),
  };
  g_autoptr (GArray) methods = dt_methods_list ();
  GtkGrid *grid =
    g_object_new (GTK_TYPE_GRID, "column-spacing", 18, "row-spacing", 2, "border-width", 12, NULL);
  int n_rows[N_GROUPS] = { 0 };

  for (Group group = 0; group < N_GROUPS; group++)
    {
      GtkWidget *title =
        g_object_new (GTK_TYPE_LABEL, "label", _ (titles[group]), "xalign", 0.0, NULL);

      gimp_label_set_attributes (GTK_LABEL (title), PANGO_ATTR_WEIGHT, PANGO_WEIGHT_BOLD, -1);
      gtk_grid_attach (grid, title, group, 0, 1, 1);
    }

  for (guint i = 0; i < methods->len; i++)
    {
      const DtSettings *method = &g_array_index (methods, DtSettings, i);
      g_autofree char *name = dt_method_get_name (method);
      g_autofree char *label = dt_method_describe (method);
      GtkWidget *box = g_object_new (GTK_TYPE_CHECK_BUTTON, "label", label, "name", name, NULL);

      g_signal_connect (box, "toggled", G_CALLBACK (toggle_method), self);
      g_ptr_array_add (self->boxes, box);
      gtk_grid_attach (grid, box, find_group (method), ++n_rows[find_group (method)], 1, 1);
    }

  gtk_widget_show_all (GTK_WIDGET (grid));
  return GTK_WIDGET (grid);
}

GtkWidget *
dt_method_checklist_new (DtForm *form, GObject *config)
{
  Checklist *self = g_memdup2 (&(Checklist) { form, config, g_ptr_array_new () }, sizeof *self);
  GtkWidget *button = dt_form_make_button (form, GTK_TYPE_MENU_BUTTON, _ ("Pick Methods"));

  g_object_set_data_full (G_OBJECT (button), "checklist", self, free_checklist);
  gtk_menu_button_set_popover (GTK_MENU_BUTTON (button),
                               g_object_new (GTK_TYPE_POPOVER, "child", make_groups (self), NULL));
  dt_form_watch (form, show_chosen, self);
  return button;
}
