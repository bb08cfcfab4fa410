#include "compare-dialog.h"

#include "compare-row.h"
#include "compare-table.h"
#include "preview.h"
#include "saving.h"

#include "plugins/common/methods.h"

#include <glib/gi18n-lib.h>

#define TABLE_WIDTH 740
#define TABLE_HEIGHT 300
#define PROGRESS_INTERVAL_MS 200

typedef struct
{
  DtForm *form;
  GObject *config;
  DtCompareTable *table;
  GtkWidget *preview;
  GtkWidget *message;
  GtkWidget *progress;
  GtkWidget *run_held;
  GtkWidget *save;
  GError *error;    /* in the settings */
  DtSettings shown; /* in the preview */
} Dialog;

static void
update_status (gpointer data)
{
  Dialog *self = data;
  DtCompareStatus status = dt_compare_table_get_status (self->table);
  gboolean complete = !status.busy && status.n_measured > 0;

  gtk_label_set_text (GTK_LABEL (self->message),
                      self->error ? self->error->message : status.failure);
  gtk_widget_set_visible (self->progress, status.busy);
  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->progress), status.progress);
  gtk_widget_set_visible (self->run_held, status.n_held > 0);
  gtk_widget_set_sensitive (self->save, complete);
  gtk_dialog_set_response_sensitive (dt_form_get_dialog (self->form), GTK_RESPONSE_OK, complete);
  gtk_widget_set_opacity (self->preview, status.selected ? 1 : 0.3);

  if (status.selected && !dt_settings_equal (dt_compare_settings, status.selected, &self->shown))
    {
      self->shown = dt_row_error_settings (status.selected);
      dt_preview_update (DT_PREVIEW (self->preview), &self->shown);
    }
}

static gboolean
tick (gpointer data)
{
  update_status (data);
  return G_SOURCE_CONTINUE;
}

static void
update (const DtSettings *settings, gpointer data)
{
  Dialog *self = data;
  g_autoptr (GArray) methods = NULL;

  g_clear_error (&self->error);
  methods = dt_methods_parse (settings, &self->error);

  /* While a name is half typed, the table stays as it is. */
  if (methods)
    dt_compare_table_set_methods (self->table, methods);
  update_status (self);
}

static void
add_method (GtkWidget *item, Dialog *self)
{
  DtSettings settings = dt_settings_from_object (dt_compare_settings, self->config);
  g_autofree char *list =
    g_strconcat (settings.methods, *settings.methods ? ", " : "", gtk_widget_get_name (item), NULL);

  g_object_set (self->config, "methods", list, NULL);
}

static GtkWidget *
make_menu (Dialog *self)
{
  g_autoptr (GArray) methods = dt_methods_list ();
  GtkWidget *menu = gtk_menu_new ();
  int n_rows = dt_count_pieces (methods->len, 2);

  for (int i = 0; i < (int) methods->len; i++)
    {
      const DtSettings *method = &g_array_index (methods, DtSettings, i);
      g_autofree char *label = dt_method_describe (method);
      GtkWidget *item = g_object_new (GTK_TYPE_MENU_ITEM, "label", label, "name", method->methods,
                                      "visible", TRUE, NULL);

      g_signal_connect (item, "activate", G_CALLBACK (add_method), self);
      gtk_menu_attach (GTK_MENU (menu), item, i / n_rows, i / n_rows + 1, i % n_rows,
                       i % n_rows + 1);
    }

  return menu;
}

static void
save (Dialog *self)
{
  g_autofree char *csv = dt_compare_table_to_csv (self->table);
  g_autoptr (GFile) file = dt_ask_for_file (self->save, _ ("Export CSV"), "methods.csv");
  g_autoptr (GError) error = NULL;

  if (file && !g_file_replace_contents (file, csv, strlen (csv), NULL, FALSE, G_FILE_CREATE_NONE,
                                        NULL, NULL, &error))
    dt_show_error (self->save, error);
}

static GtkWidget *
make_footer (Dialog *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);

  self->message = g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "xalign", 0.0, "hexpand", TRUE,
                                "width-chars", 40, "max-width-chars", 40, NULL);
  self->progress = g_object_new (GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_CENTER, NULL);
  self->run_held = dt_form_make_button (self->form, GTK_TYPE_BUTTON, _ ("Run Slow Methods"));
  self->save = dt_form_make_button (self->form, GTK_TYPE_BUTTON, _ ("Export CSV…"));
  g_signal_connect_swapped (self->run_held, "clicked", G_CALLBACK (dt_compare_table_run_held),
                            self->table);
  g_signal_connect_swapped (self->save, "clicked", G_CALLBACK (save), self);

  gtk_container_add (GTK_CONTAINER (box), self->message);
  gtk_container_add (GTK_CONTAINER (box), self->progress);
  gtk_container_add (GTK_CONTAINER (box), self->run_held);
  gtk_container_add (GTK_CONTAINER (box), self->save);
  return box;
}

static GtkWidget *
make_content (Dialog *self)
{
  DtForm *form = self->form;
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 8, "column-spacing", 12, NULL);
  GtkWidget *table =
    g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "shadow-type",
                  GTK_SHADOW_IN, "width-request", TABLE_WIDTH, "height-request", TABLE_HEIGHT,
                  "expand", TRUE, "child", dt_compare_table_get_widget (self->table), NULL);
  GtkWidget *options = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 24);
  GtkWidget *add;

  gtk_grid_attach (grid, dt_form_make_rows (form, "methods", NULL), 0, 0, 2, 1);
  add = dt_form_make_button (form, GTK_TYPE_MENU_BUTTON, _ ("Add"));
  gtk_menu_button_set_popup (GTK_MENU_BUTTON (add), make_menu (self));
  gtk_container_add (GTK_CONTAINER (gtk_widget_get_parent (dt_form_get_widget (form, "methods"))),
                     add);

  gtk_grid_attach (grid, table, 0, 1, 1, 1);
  gtk_grid_attach (grid, self->preview, 1, 1, 1, 2);
  gtk_grid_attach (grid, make_footer (self), 0, 2, 1, 1);

  gtk_container_add (GTK_CONTAINER (options),
                     dt_form_make_rows (form, "features", "threshold", NULL));
  gtk_container_add (GTK_CONTAINER (options), dt_form_make_rows (form, "zero-at", "outside", NULL));
  gtk_container_add (GTK_CONTAINER (options),
                     dt_form_make_rows (form, "spacing-x", "spacing-y", NULL));
  gtk_container_add (GTK_CONTAINER (options), dt_form_make_rows (form, "margin", NULL));
  gtk_grid_attach (grid, options, 0, 3, 2, 1);
  return GTK_WIDGET (grid);
}

char *
dt_compare_dialog_run (GimpProcedure *procedure, GimpProcedureConfig *config,
                       const DtSource *source)
{
  g_autoptr (DtForm) form =
    dt_form_new (procedure, config, dt_compare_settings, _ ("Compare Methods"));
  DtFeatureCache cache = { source };
  Dialog self = { form, G_OBJECT (config) };
  guint timer = g_timeout_add (PROGRESS_INTERVAL_MS, tick, &self);
  char *csv = NULL;

  self.table = dt_compare_table_new (source, update_status, &self);
  self.preview = dt_preview_new (dt_transform_scene_new, &cache);
  dt_form_watch (form, update, &self);
  if (dt_form_run (form, make_content (&self)))
    csv = dt_compare_table_to_csv (self.table);

  g_source_remove (timer);
  dt_compare_table_free (self.table);
  gtk_widget_destroy (self.preview);
  dt_feature_cache_clear (&cache);
  g_clear_error (&self.error);
  return csv;
}
