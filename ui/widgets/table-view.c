#include "table-view.h"

#include "saving.h"

#include "ui/scenes/scene.h"

#include <glib/gi18n-lib.h>
#include <locale.h>
#include <math.h>

/* With more rows than this, GTK would take seconds to measure every cell. The columns then get
 * their widths from this many rows. */
#define MEASURED_ROWS 200

#define CELL_PADDING 5
#define ARROW_WIDTH 18 /* in the heading of the column that is sorted */

/* The store has only empty rows, and `order` says which row of the table each of them shows. That
 * sorts a hundred thousand rows at once, where GTK's own sorting takes seconds. */
struct _DtTableView
{
  GtkTreeView parent;
  const DtColumn *columns;
  DtTable *table;
  GtkListStore *store;
  GArray *order;
  int sort_column; /* or −1 */
  gboolean descending;
  DtCellTextFunc get_text;
  DtRowPictureFunc get_picture;
  gpointer data;
};

G_DEFINE_FINAL_TYPE (DtTableView, dt_table_view, GTK_TYPE_TREE_VIEW)

static int
get_row (DtTableView *self, GtkTreeIter *iter)
{
  g_autoptr (GtkTreePath) path = gtk_tree_model_get_path (GTK_TREE_MODEL (self->store), iter);

  return g_array_index (self->order, int, gtk_tree_path_get_indices (path)[0]);
}

/* Returns the index in the table of a column that is shown, or −1 for that of the pictures. */
static int
get_index (GtkTreeViewColumn *column)
{
  return GPOINTER_TO_INT (g_object_get_data (G_OBJECT (column), "number")) - 1;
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
  g_autofree char *text = get_text (self, get_row (self, iter), get_index (column));

  g_object_set (cell, "text", text, NULL);
}

static void
fill_picture (GtkTreeViewColumn *column, GtkCellRenderer *cell, GtkTreeModel *model,
              GtkTreeIter *iter, gpointer data)
{
  DtTableView *self = data;

  g_object_set (cell, "surface", self->get_picture (get_row (self, iter), self->data), NULL);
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
compare_rows (gconstpointer first, gconstpointer second, gpointer data)
{
  DtTableView *self = data;
  int a = *(const int *) first, b = *(const int *) second;
  int column = self->sort_column, sign = self->descending ? -1 : 1, order;

  if (self->columns[column].type == DT_COLUMN_TEXT)
    order = sign * compare_texts (self, a, b, column);
  else
    {
      double x = fmin (sign * dt_table_get_row (self->table, a)[column].number, INFINITY);
      double y = fmin (sign * dt_table_get_row (self->table, b)[column].number, INFINITY);

      order = (x > y) - (x < y);
    }

  return order ? order : a - b;
}

static void
select_row (DtTableView *self, int row, gboolean scroll)
{
  GtkTreeSelection *selection = gtk_tree_view_get_selection (GTK_TREE_VIEW (self));
  g_autoptr (GtkTreePath) path = NULL;
  int place = 0;

  if (row < 0)
    {
      gtk_tree_selection_unselect_all (selection);
      return;
    }

  while (g_array_index (self->order, int, place) != row)
    place++;
  path = gtk_tree_path_new_from_indices (place, -1);
  if (gtk_tree_selection_path_is_selected (selection, path))
    return;

  /* Moving the cursor too lets the arrow keys go on from there. It scrolls to the row. */
  if (scroll)
    gtk_tree_view_set_cursor (GTK_TREE_VIEW (self), path, NULL, FALSE);
  else
    gtk_tree_selection_select_path (selection, path);
}

static void
sort (DtTableView *self)
{
  int selected = dt_table_view_get_selected (self);

  if (self->sort_column >= 0)
    g_array_sort_with_data (self->order, compare_rows, self);
  select_row (self, selected, FALSE);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
heading_clicked (GtkTreeViewColumn *clicked, DtTableView *self)
{
  g_autoptr (GList) columns = gtk_tree_view_get_columns (GTK_TREE_VIEW (self));

  self->descending = self->sort_column == get_index (clicked) && !self->descending;
  self->sort_column = get_index (clicked);
  for (GList *link = columns; link; link = link->next)
    gtk_tree_view_column_set_sort_indicator (link->data, link->data == clicked);
  gtk_tree_view_column_set_sort_order (clicked,
                                       self->descending ? GTK_SORT_DESCENDING : GTK_SORT_ASCENDING);
  sort (self);
}

static int
measure_column (DtTableView *self, GtkTreeViewColumn *column)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), NULL);
  gint64 last = self->order->len - 1;
  int widest, width;

  gtk_widget_get_preferred_width (gtk_tree_view_column_get_button (column), NULL, &widest);
  if (!gtk_tree_view_column_get_sort_indicator (column))
    widest += ARROW_WIDTH;
  for (int i = 0; i <= MEASURED_ROWS; i++)
    {
      g_autofree char *text = get_text (self, (int) (last * i / MEASURED_ROWS), get_index (column));

      /* The extra digit is room for a row that was not measured. */
      g_autofree char *longer = g_strconcat (text, "0", NULL);

      pango_layout_set_text (layout, longer, -1);
      pango_layout_get_pixel_size (layout, &width, NULL);
      widest = MAX (widest, width + 3 * CELL_PADDING);
    }

  return widest;
}

static void
size_columns (DtTableView *self)
{
  g_autoptr (GList) columns = gtk_tree_view_get_columns (GTK_TREE_VIEW (self));
  gboolean fixed = self->order->len > MEASURED_ROWS && !self->get_picture;

  gtk_tree_view_set_fixed_height_mode (GTK_TREE_VIEW (self), FALSE);
  for (GList *link = columns; link; link = link->next)
    {
      gtk_tree_view_column_set_sizing (link->data, fixed ? GTK_TREE_VIEW_COLUMN_FIXED
                                                         : GTK_TREE_VIEW_COLUMN_GROW_ONLY);
      gtk_tree_view_column_set_fixed_width (link->data,
                                            fixed ? measure_column (self, link->data) : -1);
    }
  gtk_tree_view_set_fixed_height_mode (GTK_TREE_VIEW (self), fixed);
}

static void
add_column (DtTableView *self, int index)
{
  const DtColumn *column = &self->columns[index];
  gboolean is_text = column->type == DT_COLUMN_TEXT;
  GtkCellRenderer *cell = g_object_new (
    GTK_TYPE_CELL_RENDERER_TEXT, "xalign", is_text ? 0.0 : 1.0, "xpad", CELL_PADDING, "ellipsize",
    is_text && self->get_text ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);
  GtkTreeViewColumn *shown =
    g_object_new (GTK_TYPE_TREE_VIEW_COLUMN, "title", _ (column->label), "expand", is_text,
                  "alignment", is_text ? 0.0 : 1.0, "clickable", TRUE, NULL);

  gtk_tree_view_column_pack_start (shown, cell, TRUE);
  gtk_tree_view_column_set_cell_data_func (shown, cell, fill_text, self, NULL);
  g_object_set_data (G_OBJECT (shown), "number", GINT_TO_POINTER (index + 1));
  g_signal_connect (shown, "clicked", G_CALLBACK (heading_clicked), self);
  gtk_tree_view_append_column (GTK_TREE_VIEW (self), shown);
  if (column->help)
    gtk_widget_set_tooltip_text (gtk_tree_view_column_get_button (shown), _ (column->help));
}

static void
set_columns (DtTableView *self, const DtColumn *columns)
{
  g_autoptr (GList) shown = gtk_tree_view_get_columns (GTK_TREE_VIEW (self));

  for (GList *each = shown; each; each = each->next)
    if (g_object_get_data (each->data, "number"))
      gtk_tree_view_remove_column (GTK_TREE_VIEW (self), each->data);

  self->columns = columns;
  self->sort_column = -1;
  for (int i = 0; columns[i].name; i++)
    if (columns[i].label)
      add_column (self, i);
}

DtTableView *
dt_table_view_new (const DtColumn *columns, DtCellTextFunc get_cell_text, gpointer data)
{
  DtTableView *self = g_object_new (DT_TYPE_TABLE_VIEW, "enable-search", FALSE, NULL);

  self->get_text = get_cell_text;
  self->data = data;
  set_columns (self, columns);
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
  int n_rows = table ? dt_table_count_rows (table) : 0;
  GtkTreeIter iter;

  /* A view that loses its selected row selects the next one, so it lets go of the store first. */
  gtk_tree_view_set_model (GTK_TREE_VIEW (self), NULL);
  for (int n = (int) self->order->len; n < n_rows; n++)
    gtk_list_store_append (self->store, &iter);
  if (gtk_tree_model_iter_nth_child (GTK_TREE_MODEL (self->store), &iter, NULL, n_rows))
    while (gtk_list_store_remove (self->store, &iter))
      ;

  g_clear_pointer (&self->table, dt_table_free);
  self->table = table;
  if (table && dt_table_get_columns (table) != self->columns)
    set_columns (self, dt_table_get_columns (table));
  g_array_set_size (self->order, n_rows);
  for (int row = 0; row < n_rows; row++)
    g_array_index (self->order, int, row) = row;

  sort (self);
  size_columns (self);
  gtk_tree_view_set_model (GTK_TREE_VIEW (self), GTK_TREE_MODEL (self->store));
}

gboolean
dt_table_view_has_table (DtTableView *self)
{
  return self->table != NULL;
}

void
dt_table_view_set_row (DtTableView *self, int row, const DtCell *cells)
{
  dt_table_set_row (self->table, row, cells);
  sort (self);
  for (guint i = 0; i < gtk_tree_view_get_n_columns (GTK_TREE_VIEW (self)); i++)
    gtk_tree_view_column_queue_resize (gtk_tree_view_get_column (GTK_TREE_VIEW (self), (int) i));
}

int
dt_table_view_get_selected (DtTableView *self)
{
  GtkTreeSelection *selection = gtk_tree_view_get_selection (GTK_TREE_VIEW (self));
  GtkTreeIter iter;

  return gtk_tree_view_get_model (GTK_TREE_VIEW (self)) &&
             gtk_tree_selection_get_selected (selection, NULL, &iter)
           ? get_row (self, &iter)
           : -1;
}

void
dt_table_view_select (DtTableView *self, int row)
{
  select_row (self, row, TRUE);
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
dt_table_view_copy_table (DtTableView *self, GError **error)
{
  g_autoptr (DtTable) copy = dt_table_new (self->columns);

  for (guint place = 0; place < self->order->len; place++)
    {
      const DtCell *cells = dt_table_get_row (self->table, g_array_index (self->order, int, place));

      if (!is_unknown (self->columns, cells) && !dt_table_add_row (copy, cells, error))
        return NULL;
    }

  return g_steal_pointer (&copy);
}

GtkWidget *
dt_table_view_make_frame (DtTableView *self, int width, int height)
{
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                       "shadow-type", GTK_SHADOW_IN, "width-request", width, "height-request",
                       height, "expand", TRUE, "child", self, NULL);
}

/* A spreadsheet reads numbers as the user's locale writes them. */
static char *
write_table (DtTableView *self, gboolean has_tabs, GError **error)
{
  g_autoptr (DtTable) table = dt_table_view_copy_table (self, error);
  DtCsvStyle style = { *localeconv ()->decimal_point == ',', .has_tabs = has_tabs };

  return table ? dt_table_to_styled_csv (table, style, error) : NULL;
}

void
dt_table_view_copy (DtTableView *self)
{
  GtkClipboard *clipboard = gtk_widget_get_clipboard (GTK_WIDGET (self), GDK_SELECTION_CLIPBOARD);
  g_autoptr (GError) error = NULL;
  g_autofree char *text = write_table (self, TRUE, &error);

  if (!text)
    {
      dt_show_error (GTK_WIDGET (self), error);
      return;
    }

  /* The desktop is asked to keep the text, since the plug-in ends with its dialog. */
  gtk_clipboard_set_text (clipboard, text, -1);
  gtk_clipboard_store (clipboard);
}

void
dt_table_view_export (DtTableView *self)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *csv = write_table (self, FALSE, &error);
  g_autoptr (GFile) file =
    csv ? dt_ask_for_file (GTK_WIDGET (self), _ ("Export CSV"), _ ("table.csv")) : NULL;

  if (file)
    g_file_replace_contents (file, csv, strlen (csv), NULL, FALSE, G_FILE_CREATE_NONE, NULL, NULL,
                             &error);
  if (error)
    dt_show_error (GTK_WIDGET (self), error);
}

static void
finalize (GObject *object)
{
  DtTableView *self = DT_TABLE_VIEW (object);

  g_object_unref (self->store);
  g_array_unref (self->order);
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
  self->order = g_array_new (FALSE, FALSE, sizeof (int));
  self->sort_column = -1;
}
