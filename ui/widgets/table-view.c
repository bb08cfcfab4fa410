#include "table-view.h"

#include "saving.h"

#include "ui/scenes/scene.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct _DtTableView
{
  GtkTreeView parent;
  const DtColumn *columns;
  DtTable *table;
  GtkListStore *store; /* has one column: the index of the row */
  GArray *iters;       /* of the store, for each row of the table */
  DtCellTextFunc get_text;
  DtRowPictureFunc get_picture;
  gpointer data;
};

G_DEFINE_FINAL_TYPE (DtTableView, dt_table_view, GTK_TYPE_TREE_VIEW)

static int
get_row (GtkTreeModel *model, GtkTreeIter *iter)
{
  int row;

  gtk_tree_model_get (model, iter, 0, &row, -1);
  return row;
}

static char *
get_text (DtTableView *self, int row, int column)
{
  char *text = self->get_text ? self->get_text (row, column, self->data) : NULL;
  DtCell cell = dt_table_get_row (self->table, row)[column];

  if (text)
    return text;
  if (self->columns[column].type == DT_COLUMN_TEXT)
    return g_strdup (cell.text);

  return isnan (cell.number) ? g_strdup ("–") : dt_format_number (cell.number);
}

static void
fill_text (GtkTreeViewColumn *column, GtkCellRenderer *cell, GtkTreeModel *model, GtkTreeIter *iter,
           gpointer self)
{
  g_autofree char *text =
    get_text (self, get_row (model, iter), gtk_tree_view_column_get_sort_column_id (column));

  g_object_set (cell, "text", text, NULL);
}

static void
fill_picture (GtkTreeViewColumn *column, GtkCellRenderer *cell, GtkTreeModel *model,
              GtkTreeIter *iter, gpointer data)
{
  DtTableView *self = data;

  g_object_set (cell, "surface", self->get_picture (get_row (model, iter), self->data), NULL);
}

static int
compare_texts (DtTableView *self, int a, int b, int column)
{
  g_autofree char *first = get_text (self, a, column);
  g_autofree char *second = get_text (self, b, column);

  return g_utf8_collate (first, second);
}

/* Unknown numbers come last, and rows that are equal keep the table's order. */
static int
compare_rows (GtkTreeModel *model, GtkTreeIter *first, GtkTreeIter *second, gpointer data)
{
  DtTableView *self = data;
  int a = get_row (model, first);
  int b = get_row (model, second);
  int column, order;

  gtk_tree_sortable_get_sort_column_id (GTK_TREE_SORTABLE (model), &column, NULL);
  if (self->columns[column].type == DT_COLUMN_TEXT)
    order = compare_texts (self, a, b, column);
  else
    {
      double x = fmin (dt_table_get_row (self->table, a)[column].number, INFINITY);
      double y = fmin (dt_table_get_row (self->table, b)[column].number, INFINITY);

      order = (x > y) - (x < y);
    }

  return order ? order : a - b;
}

static void
add_column (DtTableView *self, int index)
{
  const DtColumn *column = &self->columns[index];
  gboolean is_text = column->type == DT_COLUMN_TEXT;
  GtkCellRenderer *cell =
    g_object_new (GTK_TYPE_CELL_RENDERER_TEXT, "xalign", is_text ? 0.0 : 1.0, "xpad", 5,
                  "ellipsize", is_text ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);
  GtkTreeViewColumn *shown =
    g_object_new (GTK_TYPE_TREE_VIEW_COLUMN, "title", _ (column->label), "expand", is_text,
                  "alignment", is_text ? 0.0 : 1.0, "sort-column-id", index, NULL);

  gtk_tree_view_column_pack_start (shown, cell, TRUE);
  gtk_tree_view_column_set_cell_data_func (shown, cell, fill_text, self, NULL);
  gtk_tree_sortable_set_sort_func (GTK_TREE_SORTABLE (self->store), index, compare_rows, self,
                                   NULL);
  gtk_tree_view_append_column (GTK_TREE_VIEW (self), shown);
  if (column->help)
    gtk_widget_set_tooltip_text (gtk_tree_view_column_get_button (shown), _ (column->help));
}

DtTableView *
dt_table_view_new (const DtColumn *columns, DtCellTextFunc get_cell_text, gpointer data)
{
  DtTableView *self = g_object_new (DT_TYPE_TABLE_VIEW, "enable-search", FALSE, NULL);

  self->columns = columns;
  self->get_text = get_cell_text;
  self->data = data;
  for (int i = 0; columns[i].name; i++)
    if (columns[i].label)
      add_column (self, i);

  return self;
}

void
dt_table_view_add_pictures (DtTableView *self, const char *title, int width, int height,
                            DtRowPictureFunc get_picture)
{
  self->get_picture = get_picture;
  gtk_tree_view_insert_column_with_data_func (
    GTK_TREE_VIEW (self), 0, title,
    g_object_new (GTK_TYPE_CELL_RENDERER_PIXBUF, "width", width + 4, "height", height + 2, NULL),
    fill_picture, self, NULL);
}

void
dt_table_view_set_table (DtTableView *self, DtTable *table)
{
  /* A view that loses its selected row selects the next one, so it lets go of the store first. */
  gtk_tree_view_set_model (GTK_TREE_VIEW (self), NULL);
  gtk_list_store_clear (self->store);
  g_clear_pointer (&self->table, dt_table_free);

  self->table = table;
  g_array_set_size (self->iters, table ? dt_table_count_rows (table) : 0);
  for (guint row = 0; row < self->iters->len; row++)
    gtk_list_store_insert_with_values (self->store, &g_array_index (self->iters, GtkTreeIter, row),
                                       -1, 0, row, -1);
  gtk_tree_view_set_model (GTK_TREE_VIEW (self), GTK_TREE_MODEL (self->store));
}

void
dt_table_view_set_row (DtTableView *self, int row, const DtCell *cells)
{
  dt_table_set_row (self->table, row, cells);
  gtk_list_store_set (self->store, &g_array_index (self->iters, GtkTreeIter, row), 0, row, -1);
}

int
dt_table_view_get_selected (DtTableView *self)
{
  GtkTreeSelection *selection = gtk_tree_view_get_selection (GTK_TREE_VIEW (self));
  GtkTreeModel *model;
  GtkTreeIter iter;

  return gtk_tree_selection_get_selected (selection, &model, &iter) ? get_row (model, &iter) : -1;
}

void
dt_table_view_select (DtTableView *self, int row)
{
  gtk_tree_selection_select_iter (gtk_tree_view_get_selection (GTK_TREE_VIEW (self)),
                                  &g_array_index (self->iters, GtkTreeIter, row));
}

static gboolean
is_unknown (const DtColumn *columns, const DtCell *cells)
{
  gboolean any_number = FALSE;

  for (int i = 0; columns[i].name; i++)
    if (columns[i].type != DT_COLUMN_TEXT)
      {
        if (!isnan (cells[i].number))
          return FALSE;
        any_number = TRUE;
      }

  return any_number;
}

DtTable *
dt_table_view_copy_table (DtTableView *self)
{
  GtkTreeModel *model = GTK_TREE_MODEL (self->store);
  DtTable *copy = dt_table_new (self->columns);
  GtkTreeIter iter;

  for (gboolean valid = gtk_tree_model_get_iter_first (model, &iter); valid;
       valid = gtk_tree_model_iter_next (model, &iter))
    {
      const DtCell *cells = dt_table_get_row (self->table, get_row (model, &iter));

      if (!is_unknown (self->columns, cells))
        dt_table_add_row (copy, cells);
    }

  return copy;
}

GtkWidget *
dt_table_view_make_frame (DtTableView *self, int width, int height)
{
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                       "shadow-type", GTK_SHADOW_IN, "width-request", width, "height-request",
                       height, "expand", TRUE, "child", self, NULL);
}

void
dt_table_view_export (DtTableView *self)
{
  g_autoptr (DtTable) table = dt_table_view_copy_table (self);
  g_autofree char *csv = dt_table_to_csv (table);
  g_autoptr (GFile) file = dt_ask_for_file (GTK_WIDGET (self), _ ("Export CSV"), _ ("table.csv"));
  g_autoptr (GError) error = NULL;

  if (file && !g_file_replace_contents (file, csv, strlen (csv), NULL, FALSE, G_FILE_CREATE_NONE,
                                        NULL, NULL, &error))
    dt_show_error (GTK_WIDGET (self), error);
}

static void
finalize (GObject *object)
{
  DtTableView *self = DT_TABLE_VIEW (object);

  g_object_unref (self->store);
  g_array_unref (self->iters);
  g_clear_pointer (&self->table, dt_table_free);
  G_OBJECT_CLASS (dt_table_view_parent_class)->finalize (object);
}

static void
dt_table_view_class_init (DtTableViewClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
dt_table_view_init (DtTableView *self)
{
  self->store = gtk_list_store_new (1, G_TYPE_INT);
  self->iters = g_array_new (FALSE, FALSE, sizeof (GtkTreeIter));
}
