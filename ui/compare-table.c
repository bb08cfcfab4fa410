#include "compare-table.h"

#include "compare-row.h"
#include "worker.h"

#include "plugins/common/methods.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef enum
{
  COLUMN_METHOD,
  COLUMN_RMSE,
  COLUMN_LARGEST,
  COLUMN_PLACE,
  COLUMN_DIFFERING,
  COLUMN_TIME,
  N_COLUMNS
} Column;

/* A row is waiting until it has a result or a failure. */
typedef struct
{
  DtRowRequest request;
  DtRowResult *result;
  char *failure;
} Row;

struct DtCompareTable
{
  GtkTreeView *view;
  GtkListStore *store; /* has one column: the Row */
  GPtrArray *rows;
  Row *running;
  DtWorker *worker;
  DtFeatureCache cache; /* the worker's */
  void (*changed) (gpointer data);
  gpointer data;
};

static void
free_row (gpointer data)
{
  Row *row = data;

  g_clear_pointer (&row->result, dt_row_result_free);
  g_free (row->failure);
  g_free (row);
}

static Row *
get_row (GtkTreeModel *model, GtkTreeIter *iter)
{
  Row *row;

  gtk_tree_model_get (model, iter, 0, &row, -1);
  return row;
}

static const DtFigures *
get_figures (const Row *row)
{
  return row->result && row->result->thumbnail ? &row->result->figures : NULL;
}

static gboolean
is_held (const Row *row)
{
  return row->result && !get_figures (row);
}

static double
sort_key (const Row *row, Column column)
{
  const DtFigures *figures = get_figures (row);

  if (!figures)
    return INFINITY;

  return (double[]) {
    [COLUMN_RMSE] = figures->rmse,
    [COLUMN_LARGEST] = figures->max_error,
    [COLUMN_PLACE] = (double) figures->max_error_at.y * DT_MAX_SIDE + figures->max_error_at.x,
    [COLUMN_DIFFERING] = figures->differing_percent,
    [COLUMN_TIME] = figures->seconds,
  }[column];
}

static char *
cell_text (const Row *row, Column column)
{
  const DtFigures *figures = get_figures (row);

  if (column == COLUMN_METHOD)
    return dt_method_describe (&row->request.method);
  if (column == COLUMN_TIME && is_held (row))
    return dt_describe_duration (row->result->seconds_needed);
  if (!figures || (column == COLUMN_PLACE && figures->max_error == 0))
    return g_strdup (row->result || row->failure ? "–" : "…");

  switch (column)
    {
    case COLUMN_PLACE:
      return g_strdup_printf ("(%d, %d)", figures->max_error_at.x, figures->max_error_at.y);
    case COLUMN_DIFFERING:
      return g_strdup_printf ("%.3g%%", figures->differing_percent);
    case COLUMN_TIME:
      return g_strdup_printf ("%.*f ms", figures->seconds < 0.1, 1000 * figures->seconds);
    default:
      return dt_format_number (sort_key (row, column));
    }
}

static void
fill_text (GtkTreeViewColumn *view_column, GtkCellRenderer *cell, GtkTreeModel *model,
           GtkTreeIter *iter, gpointer column)
{
  g_autofree char *text = cell_text (get_row (model, iter), GPOINTER_TO_INT (column));

  g_object_set (cell, "text", text, NULL);
}

static void
fill_thumbnail (GtkTreeViewColumn *column, GtkCellRenderer *cell, GtkTreeModel *model,
                GtkTreeIter *iter, gpointer data)
{
  const Row *row = get_row (model, iter);

  g_object_set (cell, "surface", row->result ? row->result->thumbnail : NULL, NULL);
}

static int
compare_rows (GtkTreeModel *model, GtkTreeIter *a, GtkTreeIter *b, gpointer data)
{
  Column column = GPOINTER_TO_INT (data);
  double first = sort_key (get_row (model, a), column);
  double second = sort_key (get_row (model, b), column);
  g_autofree char *first_name = cell_text (get_row (model, a), COLUMN_METHOD);
  g_autofree char *second_name = cell_text (get_row (model, b), COLUMN_METHOD);

  if (column == COLUMN_METHOD || first == second)
    return g_utf8_collate (first_name, second_name);

  return first < second ? -1 : 1;
}

/* Setting a row anew redraws it and sorts it in. */
static void
refresh (DtCompareTable *self, Row *row)
{
  GtkTreeModel *model = GTK_TREE_MODEL (self->store);
  GtkTreeIter iter;

  for (gboolean valid = gtk_tree_model_get_iter_first (model, &iter); valid;
       valid = gtk_tree_model_iter_next (model, &iter))
    if (get_row (model, &iter) == row)
      {
        gtk_list_store_set (self->store, &iter, 0, row, -1);
        return;
      }
}

/* Points at the worst row, whose error is the most worth seeing. */
static void
select_worst (DtCompareTable *self)
{
  GtkTreeSelection *selection = gtk_tree_view_get_selection (self->view);
  GtkTreeModel *model = GTK_TREE_MODEL (self->store);
  GtkTreeIter iter, chosen;
  double worst = -1;

  for (gboolean valid = gtk_tree_model_get_iter_first (model, &iter); valid;
       valid = gtk_tree_model_iter_next (model, &iter))
    {
      const Row *row = get_row (model, &iter);
      double rmse = get_figures (row) ? get_figures (row)->rmse : -0.5;

      if (rmse > worst)
        chosen = iter;
      worst = MAX (worst, rmse);
    }

  if (worst > -1 && gtk_tree_selection_count_selected_rows (selection) == 0)
    gtk_tree_selection_select_iter (selection, &chosen);
}

static void
start_next (DtCompareTable *self)
{
  self->running = NULL;
  for (guint i = 0; !self->running && i < self->rows->len; i++)
    {
      Row *row = self->rows->pdata[i];

      if (!row->result && !row->failure)
        self->running = row;
    }

  if (self->running)
    dt_worker_request (self->worker, &self->running->request);
  else
    select_worst (self);
  self->changed (self->data);
}

static gpointer
measure (gconstpointer request, const DtControl *control, gpointer data, GError **error)
{
  return dt_row_measure (request, control, &((DtCompareTable *) data)->cache, error);
}

static void
take_result (gpointer result, const GError *error, gpointer data)
{
  DtCompareTable *self = data;

  self->running->result = result;
  self->running->failure = error ? g_strdup (error->message) : NULL;
  refresh (self, self->running);
  start_next (self);
}

/* Takes over the row that has these settings, if there is one. Their texts are interned. */
static Row *
take_row (GPtrArray *rows, const DtSettings *method)
{
  Row *row;

  for (guint i = 0; i < rows->len; i++)
    if (dt_settings_equal (dt_compare_settings, method, &((Row *) rows->pdata[i])->request.method))
      return g_ptr_array_steal_index (rows, i);

  row = g_new0 (Row, 1);
  row->request.method = *method;
  return row;
}

void
dt_compare_table_set_methods (DtCompareTable *self, const GArray *methods)
{
  g_autoptr (GPtrArray) old = self->rows;

  dt_worker_cancel (self->worker);
  self->running = NULL;
  self->rows = g_ptr_array_new_with_free_func (free_row);

  /* A view that loses its selected row selects the next, so it lets go of the store meanwhile. */
  gtk_tree_view_set_model (self->view, NULL);
  gtk_list_store_clear (self->store);
  for (guint i = 0; methods && i < methods->len; i++)
    {
      g_ptr_array_add (self->rows, take_row (old, &g_array_index (methods, DtSettings, i)));
      gtk_list_store_insert_with_values (self->store, NULL, -1, 0, self->rows->pdata[i], -1);
    }
  gtk_tree_view_set_model (self->view, GTK_TREE_MODEL (self->store));
  start_next (self);
}

void
dt_compare_table_run_held (DtCompareTable *self)
{
  for (guint i = 0; i < self->rows->len; i++)
    {
      Row *row = self->rows->pdata[i];

      if (is_held (row))
        {
          row->request.however_slow = TRUE;
          g_clear_pointer (&row->result, dt_row_result_free);
          refresh (self, row);
        }
    }

  if (!self->running)
    start_next (self);
}

DtCompareStatus
dt_compare_table_get_status (DtCompareTable *self)
{
  DtCompareStatus status = { self->running != NULL };
  GtkTreeModel *model;
  GtkTreeIter iter;

  for (guint i = 0; i < self->rows->len; i++)
    {
      const Row *row = self->rows->pdata[i];

      status.n_measured += get_figures (row) != NULL;
      status.n_held += is_held (row);
      status.failure = status.failure ? status.failure : row->failure;
    }
  if (status.busy)
    status.progress =
      (status.n_measured + fmax (dt_worker_get_progress (self->worker), 0)) / self->rows->len;
  if (gtk_tree_selection_get_selected (gtk_tree_view_get_selection (self->view), &model, &iter))
    status.selected = &get_row (model, &iter)->request.method;

  return status;
}

char *
dt_compare_table_to_csv (DtCompareTable *self)
{
  GtkTreeModel *model = GTK_TREE_MODEL (self->store);
  GString *csv = dt_csv_new ();
  GtkTreeIter iter;

  for (gboolean valid = gtk_tree_model_get_iter_first (model, &iter); valid;
       valid = gtk_tree_model_iter_next (model, &iter))
    {
      const Row *row = get_row (model, &iter);

      if (get_figures (row))
        dt_csv_add_row (csv, &row->request.method, get_figures (row));
    }

  return g_string_free (csv, FALSE);
}

static void
add_column (DtCompareTable *self, Column column, const char *title)
{
  gboolean is_name = column == COLUMN_METHOD;
  GtkCellRenderer *cell =
    g_object_new (GTK_TYPE_CELL_RENDERER_TEXT, "xalign", is_name ? 0.0 : 1.0, "xpad", 5, NULL);
  GtkTreeViewColumn *view_column =
    g_object_new (GTK_TYPE_TREE_VIEW_COLUMN, "title", title, "expand", is_name, "alignment",
                  is_name ? 0.0 : 1.0, "sort-column-id", column, NULL);

  if (is_name)
    g_object_set (cell, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_tree_view_column_pack_start (view_column, cell, TRUE);
  gtk_tree_view_column_set_cell_data_func (view_column, cell, fill_text, GINT_TO_POINTER (column),
                                           NULL);
  gtk_tree_sortable_set_sort_func (GTK_TREE_SORTABLE (self->store), column, compare_rows,
                                   GINT_TO_POINTER (column), NULL);
  gtk_tree_view_append_column (self->view, view_column);
}

DtCompareTable *
dt_compare_table_new (const DtSource *source, void (*changed) (gpointer data), gpointer data)
{
  static const char *const titles[N_COLUMNS] = {
    N_ ("Method"), N_ ("RMSE"), N_ ("Largest"), N_ ("Where"), N_ ("Differing"), N_ ("Time"),
  };
  DtCompareTable *self = g_new0 (DtCompareTable, 1);

  *self = (DtCompareTable) {
    g_object_ref_sink (g_object_new (GTK_TYPE_TREE_VIEW, "enable-search", FALSE, NULL)),
    gtk_list_store_new (1, G_TYPE_POINTER),
    g_ptr_array_new_with_free_func (free_row),
    .worker = dt_worker_new (measure, take_result, dt_row_result_free, sizeof (DtRowRequest), self),
    .cache = { source },
    .changed = changed,
    .data = data,
  };

  gtk_tree_view_insert_column_with_data_func (self->view, 0, _ ("Error"),
                                              g_object_new (GTK_TYPE_CELL_RENDERER_PIXBUF, "width",
                                                            DT_THUMBNAIL_WIDTH + 4, "height",
                                                            DT_THUMBNAIL_HEIGHT + 2, NULL),
                                              fill_thumbnail, NULL, NULL);
  for (Column column = 0; column < N_COLUMNS; column++)
    add_column (self, column, _ (titles[column]));
  g_signal_connect_swapped (gtk_tree_view_get_selection (self->view), "changed",
                            G_CALLBACK (changed), data);
  return self;
}

void
dt_compare_table_free (DtCompareTable *self)
{
  g_signal_handlers_disconnect_by_data (gtk_tree_view_get_selection (self->view), self->data);
  dt_worker_free (self->worker);
  gtk_widget_destroy (GTK_WIDGET (self->view));
  g_object_unref (self->view);
  g_object_unref (self->store);
  g_ptr_array_unref (self->rows);
  dt_feature_cache_clear (&self->cache);
  g_free (self);
}

GtkWidget *
dt_compare_table_get_widget (DtCompareTable *self)
{
  return GTK_WIDGET (self->view);
}
